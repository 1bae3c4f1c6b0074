section \<open>Activities that are over, and inputs that never arrive\<close>

theory Precedence
  imports Whole_System Local_Views
begin

definition targets :: "activity \<Rightarrow> act list" where
  [computing]: "targets A = nexts A @ map fst (branches A)"

definition precedes :: "plan \<Rightarrow> activity \<Rightarrow> act \<Rightarrow> bool" where
  [computing]: "precedes P A b \<longleftrightarrow> \<not> asleep (place P b) \<and>
    list_all (\<lambda>x. x = name A \<and> \<not> rearms A \<or> x \<in> set (behind (place P (name A)))) (behind (place P b))"

definition starves :: "plan \<Rightarrow> activity \<Rightarrow> doc \<Rightarrow> bool" where
  [computing]: "starves P A i \<longleftrightarrow> steps A = [] \<and> list_all (\<lambda>c. snd c = i \<longrightarrow> too_late P (fst c) (name A)) (inputs A)"

definition in_order :: "plan \<Rightarrow> activity \<Rightarrow> bool" where
  [computing]: "in_order P A \<longleftrightarrow> list_all (starves P A) (unset (place P (name A))) \<and>
    (if asleep (place P (name A)) then \<not> starts A
     else (starts A \<longrightarrow> behind (place P (name A)) = []) \<and> list_all (precedes P A) (targets A))"

text \<open>The live part of an activity has no dead inputs, and its branches test no unset documents.\<close>

definition live_input :: "plan \<Rightarrow> act \<Rightarrow> channel \<Rightarrow> bool" where
  [computing]: "live_input P a c \<longleftrightarrow> \<not> dead P (fst c) a"

primrec without :: "doc list \<Rightarrow> act \<times> expr \<Rightarrow> act \<times> expr" where
  "without [] b = b"
| "without (i # rest) b = without rest (fst b, substitute (Read i) None (snd b))"

definition live :: "plan \<Rightarrow> activity \<Rightarrow> activity" where
  [computing]: "live P A = A\<lparr>inputs := filter (live_input P (name A)) (inputs A),
    branches := map (without (unset (place P (name A)))) (branches A)\<rparr>"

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

locale ordered_system = system +
  fixes P :: plan
  assumes in_order: "\<And>a. a \<in> names \<Longrightarrow> in_order P (node a)"
begin

definition over :: "config \<Rightarrow> act \<Rightarrow> bool" where
  "over S a \<longleftrightarrow> \<not> rearms (node a) \<and> phase (state_of S a) = Triggering"

definition awake :: "config \<Rightarrow> act \<Rightarrow> bool" where
  "awake S a \<longleftrightarrow> \<not> asleep (place P a) \<and> (\<forall>x \<in> set (behind (place P a)). over S x)"

fun genuine :: "config \<Rightarrow> letter \<Rightarrow> bool" where
  "genuine S (a, b, Trigger) \<longleftrightarrow> a \<in> names \<and> b \<in> set (targets (node a)) \<and> \<not> asleep (place P a) \<and> awake S b"
| "genuine S (a, b, Data i v) \<longleftrightarrow> awake S a \<and> fits i v"
| "genuine S (a, b, Ack i) \<longleftrightarrow> a \<in> names \<and> (b, i) \<in> set (inputs (node a))"

definition orderly :: "config \<Rightarrow> bool" where
  "orderly S \<longleftrightarrow> (\<forall>l \<in> set (pool S). genuine S l) \<and>
    (\<forall>a \<in> names. sane (node a) (state_of S a) \<and> (triggered (state_of S a) \<longrightarrow> awake S a))"

lemma orderly_sane: "orderly S \<Longrightarrow> a \<in> names \<Longrightarrow> sane (node a) (state_of S a)"
  and orderly_genuine: "orderly S \<Longrightarrow> l \<in> set (pool S) \<Longrightarrow> genuine S l"
  by (simp_all add: orderly_def del: split_paired_Ball_Sigma)

lemma orderly_awake:
  "orderly S \<Longrightarrow> a \<in> names \<Longrightarrow> triggered (state_of S a) \<or> phase (state_of S a) \<noteq> Waiting \<Longrightarrow> awake S a"
  unfolding orderly_def sane_def by blast

lemma orderly_outset: "orderly outset"
  using in_order sane_initial name_node
  by (fastforce simp: orderly_def outset_def awake_def in_order_def initial_def split: if_splits)

lemma over_after: "enabled S e t \<Longrightarrow> over S a \<Longrightarrow> over (after e t S) a"
  by (auto simp: enabled_def over_def elim: step.cases)

lemma awake_after: "enabled S e t \<Longrightarrow> awake S a \<Longrightarrow> awake (after e t S) a"
  by (simp add: awake_def over_after)

lemma genuine_after: "genuine S l \<Longrightarrow> enabled S e t \<Longrightarrow> genuine (after e t S) l"
  by (induction S l rule: genuine.induct) (simp_all add: awake_after)

lemma genuine_posted:
  assumes orderly: "orderly S" and enabled: "enabled S (Send a b m) t"
  shows "genuine (after (Send a b m) t S) (a, b, m)"
proof -
  note step = enabledD[OF enabled, of a, simplified]
  note sane = orderly_sane[OF orderly step(1)]
  have awake: "phase (state_of S a) \<noteq> Waiting \<Longrightarrow> awake (after (Send a b m) t S) a"
    using awake_after[OF enabled orderly_awake[OF orderly step(1)]] by blast
  show ?thesis
  proof (cases m)
    case Trigger
    from step(2) Trigger have "phase t = Triggering \<and> (phase (state_of S a) = Triggering \<and> b \<in> squeue (state_of S a) \<or>
        phase (state_of S a) \<noteq> Waiting \<and> b \<in> fst ` set (branches (node a)))"
      by (auto simp: step.simps intro: rev_image_eqI)
    with sane have "b \<in> set (targets (node a)) \<and> phase t = Triggering \<and> phase (state_of S a) \<noteq> Waiting"
      by (auto simp: targets_def sane_def)
    with Trigger awake in_order[OF step(1)] step(1,3) show ?thesis
      by (fastforce simp: awake_def in_order_def precedes_def list_all_iff over_def)
  next
    case (Data i v)
    from step(2) Data have "phase (state_of S a) \<noteq> Waiting \<and> mem (state_of S a) i = Some v" by cases auto
    with Data awake sane_typed[OF sane] show ?thesis by (simp add: typed_def)
  next
    case (Ack i)
    from step(2) Ack sane step(1) show ?thesis by cases (auto simp: sane_def)
  qed
qed

lemma orderly_after:
  assumes orderly: "orderly S" and enabled: "enabled S e t"
  shows "orderly (after e t S)"
proof -
  note step = enabledD[OF enabled refl]
  have "genuine (after e t S) l" if "l \<in> set (posted e)" for l
    using that genuine_posted[OF orderly] enabled by (cases e) auto
  then have "genuine (after e t S) l" if "l \<in> set (pool_after e (pool S))" for l
    using that pool_after_bounds(1) genuine_after[OF orderly_genuine[OF orderly] enabled] by blast
  moreover have "awake S (owner e)" if "triggered t"
  proof -
    from step(2) that have "triggered (state_of S (owner e)) \<or> (\<exists>a b. e = Recv a b Trigger)" by cases auto
    moreover have "e = Recv a b Trigger \<Longrightarrow> awake S (owner e)" for a b
      using orderly_genuine[OF orderly, of "(b, a, Trigger)"] step(4) by simp
    ultimately show ?thesis using orderly_awake[OF orderly step(1)] by blast
  qed
  moreover note sane_step[OF orderly_sane[OF orderly step(1)] step(2)]
  ultimately show ?thesis using orderly awake_after[OF enabled] by (simp add: orderly_def)
qed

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
