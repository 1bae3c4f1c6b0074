section \<open>The claims for an observer with secret regions\<close>

theory Region_Security
  imports Region_Unwinding Workflow_Security
begin

subsection \<open>Spare users break no duty constraint\<close>

lemma started_by_fit_user:
  assumes "t \<in> composed E As" and "(a, u) \<in> participations t"
  shows "Start a u \<in> set t \<and> may_take u a"
proof -
  obtain e where "e \<in> set t" "participation e = Some (a, u)" using assms(2) by (auto simp: participations_def)
  moreover from this obtain before rest where "t = before @ e # rest" by (meson split_list)
  ultimately have started: "Start a u \<in> set t" using started_before[of before e rest E As a u] assms(1) by auto
  then obtain A s s' where "step E A s (Start a u) s'" using assms(1) composed_last_step by (metis split_list)
  then have "may_take u a" by cases (auto elim: offersE)
  with started show ?thesis ..
qed

lemma dutiful_with_spares:
  assumes "dutiful W Y" and X: "\<And>a u. (a, u) \<in> X \<Longrightarrow> may_take u a \<and> ((a, u) \<in> Y \<or> unconstrained W u a)"
  shows "dutiful W X"
proof -
  have "separated as bs X" if sides: "(as, bs) \<in> set (separations W)" for as bs
  proof -
    have "unconstrained W u a \<Longrightarrow> far_from u a as bs \<and> far_from u a bs as" for u a
      using sides by (auto simp: unconstrained_def list_all_iff)
    then have "False" if "(a, u) \<in> X" "(b, u) \<in> X" "a \<in> set as" "b \<in> set bs" for a b u
      using that X[OF that(1)] X[OF that(2)] assms(1) sides
      unfolding far_from_def list_all_iff dutiful_def separated_def by (fastforce split: if_splits)
    then show ?thesis unfolding separated_def by blast
  qed
  moreover have "bound as X" if "as \<in> set (bindings W)" for as
  proof (rule constraintD[OF binding_constraint])
    show "bound as Y" using assms(1) that by (simp add: dutiful_def)
    show "p \<in> X \<Longrightarrow> fst p \<in> set as \<Longrightarrow> p \<in> Y" for p
      using X[of "fst p" "snd p"] that by (auto simp: unconstrained_def list_all_iff)
  qed
  ultimately show ?thesis by (auto simp: dutiful_def)
qed

lemma dutiful_correction:
  assumes "t' \<in> composed E As" and "dutiful W (participations t)"
    and "\<And>a u. Start a u \<in> set t' \<Longrightarrow> Start a u \<in> set t \<or> unconstrained W u a"
  shows "dutiful W (participations t')"
proof (rule dutiful_with_spares[OF assms(2)])
  have "Start a u \<in> set t \<Longrightarrow> (a, u) \<in> participations t" for a u by (force simp: participations_def)
  then show "(a, u) \<in> participations t' \<Longrightarrow> may_take u a \<and> ((a, u) \<in> participations t \<or> unconstrained W u a)" for a u
    using started_by_fit_user[OF assms(1)] assms(3) by blast
qed

subsection \<open>Workflows\<close>

definition placed :: "workflow \<Rightarrow> plan \<Rightarrow> activity \<Rightarrow> bool" where
  "placed W P A \<longleftrightarrow> fits_place W P (live P A) \<and> (tracked P (name A) \<longrightarrow> certified P (live P A))"

lemma placed_unwound: "unwinds P (live P A) R rows \<Longrightarrow> fits_place W P (live P A) \<Longrightarrow> placed W P A"
  by (simp add: placed_def certified_high)

lemma placed_otherwise: "(tracked P (name A) \<longrightarrow> \<not> high P (name A)) \<and> fits_place W P (live P A) \<Longrightarrow> placed W P A"
  by (simp add: placed_def certified_def live_def)

definition outside_regions :: "plan \<Rightarrow> activity \<Rightarrow> bool" where
  "outside_regions P A \<longleftrightarrow> tracked P (name A) \<and> (\<forall>b \<in> set (targets A). lane P (name A) b = To b)"

locale placed_workflow =
  fixes W :: workflow and d :: domain and P :: plan
  assumes names: "distinct (map name (activities W))"
    and observes: "observes W d P"
    and all_placed: "list_all (placed W P) (activities W)"
begin

theorem activities_secure:
  assumes "A \<in> set (activities W)" and "outside_regions P A"
  shows "secure (local_view P) (activity_traces E (live P A))"
proof (rule certified_secure)
  show "certified P (live P A)" using assms all_placed by (simp add: list_all_iff placed_def outside_regions_def)
  show "b \<in> set (targets (live P A)) \<Longrightarrow> lane P (name (live P A)) b = To b" for b
    using assms(2) by (simp add: outside_regions_def live_def targets_def comp_def without_target)
qed

lemma unwound_system:
  obtains T :: "config \<Rightarrow> event \<Rightarrow> config \<Rightarrow> bool" and S\<^sub>0 I R where "traces W U F = traces_from T S\<^sub>0"
    "unwinding T S\<^sub>0 (global_view W d) I R {e. \<forall>a u. e = Start a u \<longrightarrow> unconstrained W u a}"
proof -
  let ?E = "Setting (set (users W) \<union> U) F" and ?names = "name ` set (activities W)"
  define node where "node = the_inv_into (set (activities W)) name"
  define relation_of where "relation_of a = (SOME R. \<exists>rows. unwinds P (live P (node a)) R rows)" for a
  have node: "A \<in> set (activities W) \<Longrightarrow> node (name A) = A" for A
    using names by (simp add: node_def distinct_map the_inv_into_f_f)
  have placed: "placed W P (node a)" and name: "name (node a) = a" "name (live P (node a)) = a" if "a \<in> ?names" for a
    using that all_placed by (auto simp: node list_all_iff live_def)
  interpret whole: ordered_system ?E ?names node P
    using placed by unfold_locales (simp_all add: name placed_def fits_place_def in_order_live)
  interpret pruned: ordered_system ?E ?names "\<lambda>a. live P (node a)" P by (rule whole.live_system)
  interpret pruned: observed_regions ?E ?names "\<lambda>a. live P (node a)" P W relation_of d
  proof unfold_locales
    fix a assume a: "a \<in> ?names"
    show "fits_place W P (live P (node a))" using placed[OF a] by (simp add: placed_def)
    show "c \<in> set (inputs (live P (node a))) \<Longrightarrow> \<not> dead P (fst c) a" for c by (simp add: live_def live_input_def name(1)[OF a])
    assume "tracked P a" "high P a"
    with placed[OF a] have "\<exists>R rows. unwinds P (live P (node a)) R rows" by (simp add: placed_def certified_def name[OF a])
    then show "\<exists>rows. unwinds P (live P (node a)) (relation_of a) rows" unfolding relation_of_def by (rule someI_ex)
  qed (simp_all add: activity_names_def observes)
  have "traces W U F = traces_from pruned.moves pruned.outset"
    unfolding traces_def whole.live_traces by (rule whole.composed_traces[OF refl node])
  then show thesis using pruned.system_unwinds by (rule that)
qed

theorem workflow_secure: "secure (global_view W d) (traces W U F)"
  by (rule unwound_system[of U F]) (simp add: unwinding.unwinding_BSD unwinding.unwinding_BSIA)

theorem dutiful_workflow_secure: "secure (global_view W d) (dutiful_traces W U F)"
proof -
  let ?v = "global_view W d" and ?free = "{e. \<forall>a u. e = Start a u \<longrightarrow> unconstrained W u a}"
  obtain T :: "config \<Rightarrow> event \<Rightarrow> config \<Rightarrow> bool" and S\<^sub>0 I R where
    traces: "traces W U F = traces_from T S\<^sub>0" and "unwinding T S\<^sub>0 ?v I R ?free" by (rule unwound_system)
  interpret unwinding T S\<^sub>0 ?v I R ?free by fact
  have corrected: "t' \<in> dutiful_traces W U F"
    if "t' \<in> traces W U F" "t \<in> dutiful_traces W U F" "set t' \<subseteq> set t \<union> ?free" for t t'
    using that dutiful_correction[of t' _ _ W t] unfolding dutiful_traces_def traces_def by blast
  have unconstrained: "t \<in> dutiful_traces W U F \<Longrightarrow> t \<in> traces W U F" for t by (simp add: dutiful_traces_def)
  show ?thesis
  proof (intro conjI BSDI BSIAI)
    fix \<beta> c \<alpha> assume c: "?v c = Confidential" and trace: "\<beta> @ c # \<alpha> \<in> dutiful_traces W U F" and free: "secret_free ?v \<alpha>"
    from deletion[folded traces, OF c unconstrained[OF trace] free] obtain \<alpha>' where
      \<alpha>': "\<beta> @ \<alpha>' \<in> traces W U F" "corrects ?v \<alpha>' \<alpha>" "set \<alpha>' \<subseteq> set \<alpha> \<union> ?free" by blast
    have "\<beta> @ \<alpha>' \<in> dutiful_traces W U F" by (rule corrected[OF \<alpha>'(1) trace]) (use \<alpha>'(3) in auto)
    with \<alpha>'(2) show "\<exists>\<alpha>'. \<beta> @ \<alpha>' \<in> dutiful_traces W U F \<and> corrects ?v \<alpha>' \<alpha>" by blast
  next
    fix \<beta> c \<alpha> assume c: "?v c = Confidential" and trace: "\<beta> @ \<alpha> \<in> dutiful_traces W U F" and free: "secret_free ?v \<alpha>"
      and admissible: "\<beta> @ [c] \<in> dutiful_traces W U F"
    from insertion[folded traces, OF c unconstrained[OF trace] free unconstrained[OF admissible]] obtain \<alpha>' where
      \<alpha>': "\<beta> @ c # \<alpha>' \<in> traces W U F" "corrects ?v \<alpha>' \<alpha>" "set \<alpha>' \<subseteq> set \<alpha> \<union> ?free" by blast
    have "c \<in> ?free" using c by (auto simp: global_view_def split: if_splits)
    then have "\<beta> @ c # \<alpha>' \<in> dutiful_traces W U F" by (intro corrected[OF \<alpha>'(1) trace]) (use \<alpha>'(3) in auto)
    with \<alpha>'(2) show "\<exists>\<alpha>'. \<beta> @ c # \<alpha>' \<in> dutiful_traces W U F \<and> corrects ?v \<alpha>' \<alpha>" by blast
  qed
qed

end

end
