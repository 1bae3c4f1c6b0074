section \<open>Leaving out inputs that never arrive\<close>

theory Live_Parts
  imports Precedence
begin

text \<open>The live part of an activity has no dead inputs, and its branches test no unset documents.\<close>

definition live_input :: "plan \<Rightarrow> act \<Rightarrow> channel \<Rightarrow> bool" where
  [computing]: "live_input P a c \<longleftrightarrow> \<not> dead P (fst c) a"

primrec without :: "doc list \<Rightarrow> act \<times> expr \<Rightarrow> act \<times> expr" where
  "without [] b = b"
| "without (i # rest) b = without rest (fst b, substitute (Read i) None (snd b))"

definition live :: "plan \<Rightarrow> activity \<Rightarrow> activity" where
  "live P A = A\<lparr>inputs := filter (live_input P (name A)) (inputs A),
    branches := map (without (unset (place P (name A)))) (branches A)\<rparr>"

lemma live_fields [computing]:
  "inputs (live P A) = filter (live_input P (name A)) (inputs A)"
  "branches (live P A) = map (without (unset (place P (name A)))) (branches A)"
  "name (live P A) = name A" "starts (live P A) = starts A" "awaits (live P A) = awaits A"
  "steps (live P A) = steps A" "outputs (live P A) = outputs A" "times_out (live P A) = times_out A"
  "nexts (live P A) = nexts A" "rearms (live P A) = rearms A"
  by (simp_all add: live_def)

lemma without_target: "fst (without docs b) = fst b"
  by (induction docs arbitrary: b) simp_all

lemma without_guard: "\<forall>i \<in> set docs. m i = None \<Longrightarrow> evaluate F m (snd (without docs b)) = evaluate F m (snd b)"
  by (induction docs arbitrary: b) (simp_all add: evaluate_substitute)

lemma step_input: "step E A s (Recv a b (Data i v)) t \<Longrightarrow> a = name A \<and> (b, i) \<in> set (inputs A) \<and> phase s = Waiting"
  by (cases rule: step.cases) auto

lemma step_rewired:
  assumes "step E A s e t" and B: "B = A\<lparr>inputs := cs, branches := bs\<rparr>"
    and received: "\<And>a b i v. e = Recv a b (Data i v) \<Longrightarrow> (b, i) \<in> set cs"
    and chosen: "\<And>x. x \<in> set (branches A) \<Longrightarrow>
      \<exists>y \<in> set bs. fst y = fst x \<and> evaluate (meaning E) (mem s) (snd y) = evaluate (meaning E) (mem s) (snd x)"
  shows "step E B s e t"
  using assms(1)
proof cases
  case (branch l b g)
  with chosen[OF branch(4)] step.branch[of s l b _ B E] B show ?thesis by force
next
  case (body x)
  with step.body[of s x B E e] B show ?thesis by simp
qed (use B received step.intros(1-11)[where A = B and s = s and E = E] in \<open>simp_all del: fun_upd_apply\<close>)

lemma step_live:
  assumes "\<forall>i \<in> set (unset (place P (name A))). mem s i = None"
  shows "step E (live P A) s e t \<longleftrightarrow> step E A s e t \<and> (\<forall>a b i v. e = Recv a b (Data i v) \<longrightarrow> \<not> dead P b a)"
proof (intro iffI conjI)
  note facts = live_def live_input_def without_target without_guard[OF assms]
  assume step: "step E (live P A) s e t"
  then have received: "e = Recv a b (Data i v) \<Longrightarrow> (b, i) \<in> set (inputs A) \<and> \<not> dead P b a" for a b i v
    by (auto dest!: step_input simp: facts)
  then show "\<forall>a b i v. e = Recv a b (Data i v) \<longrightarrow> \<not> dead P b a" by blast
  have "A = (live P A)\<lparr>inputs := inputs A, branches := branches A\<rparr>" by (simp add: live_def)
  then show "step E A s e t"
  proof (rule step_rewired[OF step])
    fix x assume "x \<in> set (branches (live P A))"
    then obtain y where "y \<in> set (branches A)" "x = without (unset (place P (name A))) y" by (auto simp: live_def)
    then show "\<exists>y \<in> set (branches A). fst y = fst x \<and> evaluate (meaning E) (mem s) (snd y) = evaluate (meaning E) (mem s) (snd x)"
      by (intro bexI[of _ y]) (simp_all add: facts)
  qed (use received in blast)
next
  note facts = live_def live_input_def without_target without_guard[OF assms]
  assume "step E A s e t \<and> (\<forall>a b i v. e = Recv a b (Data i v) \<longrightarrow> \<not> dead P b a)"
  then show "step E (live P A) s e t"
    by (intro step_rewired[OF _ live_def]) (force dest: step_input simp: facts)+
qed

lemma in_order_live: "in_order P (live P A) \<longleftrightarrow> in_order P A"
proof -
  have "starves P (live P A) = starves P A"
    by (auto simp: fun_eq_iff starves_def live_def live_input_def dead_def list_all_iff)
  then show ?thesis by (simp add: in_order_def) (simp add: live_def targets_def precedes_def[abs_def] comp_def without_target)
qed

context ordered_system
begin

lemma never_too_late:
  assumes orderly: "orderly S" and enabled: "enabled S (Recv a b (Data i v)) t"
  shows "\<not> too_late P b a"
proof -
  have "phase (state_of S a) = Waiting" using step_input[OF enabledD(2)[OF enabled refl]] by simp
  moreover have "awake S b" using enabledD(4)[OF enabled refl] by (auto dest: orderly_genuine[OF orderly])
  ultimately show ?thesis by (auto simp: too_late_def awake_def over_def)
qed

definition starved :: "config \<Rightarrow> bool" where
  "starved S \<longleftrightarrow> (\<forall>a \<in> names. \<forall>i \<in> set (unset (place P a)). mem (state_of S a) i = None)"

lemma starved_after:
  assumes "orderly S" "starved S" "enabled S e t"
  shows "starved (after e t S)"
proof -
  note step = enabledD[OF assms(3) refl]
  have "mem t i = mem (state_of S (owner e)) i" if "i \<in> set (unset (place P (owner e)))" for i
  proof -
    from that in_order[OF step(1)] have starves: "starves P (node (owner e)) i" by (simp add: in_order_def list_all_iff step(3))
    from step(2) show ?thesis
    proof cases
      case (recv_data b j v)
      have "\<not> too_late P b (name (node (owner e)))" using never_too_late[OF assms(1)] assms(3) recv_data(1) by metis
      with starves recv_data(2-) show ?thesis by (auto simp: starves_def list_all_iff)
    next
      case (body x)
      from body(3) starves show ?thesis by (simp add: starves_def)
    qed simp_all
  qed
  with assms(2) show ?thesis by (simp add: starved_def)
qed

lemma live_system: "ordered_system names (\<lambda>a. live P (node a)) P"
  by unfold_locales (simp_all add: finite_names in_order in_order_live, simp add: live_def name_node)

theorem live_traces:
  "traces_from (system.moves E names (\<lambda>a. live P (node a))) (system.outset (\<lambda>a. live P (node a))) = traces_from moves outset"
proof -
  interpret pruned: system E names "\<lambda>a. live P (node a)" using live_system by (rule ordered_system.axioms)
  have "pruned.enabled S e t \<longleftrightarrow> enabled S e t" if "orderly S" "starved S" for S e t
  proof -
    have "owner e \<in> names \<Longrightarrow> \<forall>i \<in> set (unset (place P (name (node (owner e))))). mem (state_of S (owner e)) i = None"
      using that(2) by (simp add: starved_def name_node)
    from step_live[OF this] have "pruned.enabled S e t \<longleftrightarrow> enabled S e t \<and> (\<forall>a b i v. e = Recv a b (Data i v) \<longrightarrow> \<not> dead P b a)"
      by (cases "owner e \<in> names") (simp_all add: pruned.enabled_def enabled_def)
    with never_too_late[OF that(1)] show ?thesis unfolding dead_def by blast
  qed
  note same = this
  have "orderly S \<Longrightarrow> starved S \<Longrightarrow> t \<in> traces_from pruned.moves S \<longleftrightarrow> t \<in> traces_from moves S" for S t
  proof (induction t arbitrary: S)
    case (Cons e t)
    have "pruned.moves S e U \<longleftrightarrow> moves S e U" for U by (simp add: moves_def pruned.moves_def same[OF Cons.prems])
    moreover have "moves S e U \<Longrightarrow> t \<in> traces_from pruned.moves U \<longleftrightarrow> t \<in> traces_from moves U" for U
      using Cons.prems by (intro Cons.IH) (auto simp: moves_def orderly_after starved_after)
    ultimately show ?case by (auto simp: traces_from_Cons)
  qed simp
  moreover have "starved outset" by (simp add: starved_def outset_def initial_def)
  moreover have "pruned.outset = outset" unfolding pruned.outset_def outset_def by (simp add: initial_def live_def cong: if_cong)
  ultimately show ?thesis using orderly_outset by auto
qed

end

end
