section \<open>An activity does what its live part does\<close>

theory Value_Facts
  imports Value_Check
begin

definition performs :: "setting \<Rightarrow> activity \<Rightarrow> state \<Rightarrow> body_step \<Rightarrow> event \<Rightarrow> bool" where
  "performs E A s x e \<longleftrightarrow> phase s = Running (origin x) \<and> x \<in> set (steps A) \<and> holds (meaning E) (mem s) (guard x) \<and>
    owner e = name A \<and> offers E (action x) s e"

definition chooses :: "setting \<Rightarrow> activity \<Rightarrow> state \<Rightarrow> act \<Rightarrow> bool" where
  "chooses E A s b \<longleftrightarrow> (\<exists>l. phase s = Running l) \<and> (\<exists>g. (b, g) \<in> set (branches A) \<and> holds (meaning E) (mem s) g)"

lemma performs_step: "performs E A s x e \<Longrightarrow> step E A s e (after_step E x e s)"
  by (simp add: performs_def step.body)

lemma chooses_step: "chooses E A s b \<Longrightarrow> step E A s (Send (name A) b Trigger) (s\<lparr>phase := Triggering\<rparr>)"
  by (auto simp: chooses_def intro: step.branch)

lemma unchanged_by_step:
  assumes "offers E (action x) s e" and "i \<notin> set (changed x)"
  shows "mem (after_step E x e s) i = mem s i"
  using assms(2) by (simp add: changed_def assign_other typed_in_other[OF assms(1)])

lemma assign_among:
  assumes "\<forall>u \<in> set us. fst u = i \<longrightarrow> among vs (snd u)" and "set_option (m i) \<subseteq> set vs"
  shows "set_option (assign F us m i) \<subseteq> set vs"
  using assms
proof (induction us arbitrary: m)
  case (Cons u us)
  obtain j e where u: "u = (j, e)" by fastforce
  have "set_option ((m(j := stored j (evaluate F m e))) i) \<subseteq> set vs"
    using Cons.prems amongD[of vs e F m] u by (cases "evaluate F m e") auto
  with Cons u show ?case by (simp del: fun_upd_apply)
qed simp

lemma allows_iff: "allows K m \<longleftrightarrow> (\<forall>i vs v. (i, vs) \<in> set K \<longrightarrow> m i = Some v \<longrightarrow> v \<in> set vs)"
  by (auto simp: allows_def may_hold_def)

definition informed :: "plan \<Rightarrow> activity \<Rightarrow> state \<Rightarrow> bool" where
  "informed P A s \<longleftrightarrow> allows (gives (place P (name A))) (mem s) \<and>
    (rearms A \<or> phase s = Waiting \<or> (\<exists>l. phase s = Running l) \<longrightarrow> allows (knows (place P (name A))) (mem s))"

context
  fixes P :: plan and A :: activity
  assumes checked: "fits_values P A"
begin

lemma known_fact: "(i, vs) \<in> set (knows (place P (name A))) \<Longrightarrow> is_known P A (i, vs)"
  and given_fact: "(i, vs) \<in> set (gives (place P (name A))) \<Longrightarrow> is_given P A (i, vs)"
  using checked by (simp_all add: fits_values_def list_all_iff)

lemma input_known:
  assumes "(w, i) \<in> set (inputs A)" "\<not> misses P w (name A)" "may_hold (gives (place P w)) i v"
  shows "may_hold (knows (place P (name A))) i v"
  unfolding may_hold_def
proof (intro allI impI)
  fix vs assume "(i, vs) \<in> set (knows (place P (name A)))"
  with assms(1) have "brings P (name A) (i, vs) (w, i)" by (auto dest!: known_fact simp: is_known_def list_all_iff)
  with assms(2,3) show "v \<in> set vs" by (simp add: brings_def impliedD)
qed

lemma own_known:
  assumes "x \<in> set (steps A)" "i \<in> set (changed x)" "rearms A \<or> target x \<noteq> None" "may_hold (gives (place P (name A))) i v"
  shows "may_hold (knows (place P (name A))) i v"
  unfolding may_hold_def
proof (intro allI impI)
  fix vs assume "(i, vs) \<in> set (knows (place P (name A)))"
  with assms(1) have "spares_fact P A (i, vs) x" by (auto dest!: known_fact simp: is_known_def list_all_iff)
  with assms(2-4) show "v \<in> set vs" by (auto simp: spares_fact_def impliedD)
qed

lemma input_given:
  assumes "i \<in> snd ` set (inputs A)" and "may_hold (knows (place P (name A))) i v"
  shows "may_hold (gives (place P (name A))) i v"
  using given_fact impliedD[OF _ assms(2)] assms(1) by (simp add: is_given_def may_hold_def)

lemma informed_step:
  assumes informed: "informed P A s" and performs: "performs E (live P A) s y e"
  shows "informed P A (after_step E y e s)"
proof -
  let ?m = "mem (after_step E y e s)"
  have y: "y \<in> set (steps (live P A))" and offers: "offers E (action y) s e"
    and knew: "allows (knows (place P (name A))) (mem s)"
    using performs informed by (simp_all add: performs_def informed_def)
  have gives: "allows (gives (place P (name A))) ?m"
    unfolding allows_iff
  proof (intro allI impI)
    fix i vs v assume fact: "(i, vs) \<in> set (gives (place P (name A)))" and "?m i = Some v"
    from given_fact[OF fact] y have "assigns_among (i, vs) y" by (simp add: is_given_def list_all_iff)
    with fact informed typed_in_other[OF offers, of i] have "set_option (?m i) \<subseteq> set vs"
      unfolding after_step_simps by (intro assign_among) (auto simp: assigns_among_def list_all_iff informed_def allows_iff)
    with \<open>?m i = Some v\<close> show "v \<in> set vs" by simp
  qed
  from y obtain x where x: "x \<in> set (steps A)" "changed x = changed y" "target x = target y" by (auto simp: live_fields)
  have "may_hold (knows (place P (name A))) i v" if "rearms A \<or> target y \<noteq> None" "?m i = Some v" for i v
  proof (cases "i \<in> set (changed y)")
    case True
    with that gives x show ?thesis by (intro own_known[OF x(1)]) (simp_all add: allows_def)
  next
    case False
    with that(2) knew show ?thesis unfolding allows_def unchanged_by_step[OF offers False] by blast
  qed
  with gives show ?thesis by (auto simp: informed_def allows_def)
qed

context
  fixes s :: state
  assumes typed: "typed (mem s)" and knows: "\<And>l. phase s = Running l \<Longrightarrow> allows (knows (place P (name A))) (mem s)"
begin

lemma chooses_live: "chooses E (live P A) s b \<longleftrightarrow> chooses E A s b"
proof (cases "\<exists>l. phase s = Running l")
  case True
  with knows have same: "evaluate (meaning E) (mem s) (given (knows (place P (name A))) g) = evaluate (meaning E) (mem s) g" for g
    by (blast intro: evaluate_given)
  have "live_branch P (name A) (b, g)" if "(b, g) \<in> set (branches A)" "holds (meaning E) (mem s) g" for g
  proof -
    have "\<not> fails (residue splits (given (knows (place P (name A))) g))" for splits
      using evaluate_residue[OF typed, of "meaning E" splits "given (knows (place P (name A))) g"] that(2)
      by (auto simp: same fails_def literal_Some)
    moreover have "rightly_shut P (name A) (b, g)" using checked that(1) by (simp add: fits_values_def list_all_iff)
    ultimately show ?thesis by (simp add: rightly_shut_def live_branch_def split: option.splits)
  qed
  moreover have "(b, h) \<in> set (branches (live P A)) \<longleftrightarrow>
      (\<exists>g. h = given (knows (place P (name A))) g \<and> (b, g) \<in> set (branches A) \<and> live_branch P (name A) (b, g))" for h
    by (force simp: live_fields)
  ultimately show ?thesis unfolding chooses_def using same by metis
qed (simp add: chooses_def)

lemma performs_live:
  assumes "performs E A s x e"
  obtains y where "performs E (live P A) s y e" "after_step E y e s = after_step E x e s" "changed y = changed x" "target y = target x"
  using assms knows[of "origin x"]
  by (intro that[of "given_step (knows (place P (name A))) x"]) (simp_all add: performs_def live_fields evaluate_given after_given)

lemma live_performs:
  assumes "performs E (live P A) s y e"
  obtains x where "performs E A s x e" "after_step E y e s = after_step E x e s" "changed y = changed x" "target y = target x"
proof -
  from assms obtain x where "x \<in> set (steps A)" "y = given_step (knows (place P (name A))) x"
    by (auto simp: performs_def live_fields)
  with assms knows[of "origin x"] show thesis by (intro that[of x]) (auto simp: performs_def evaluate_given after_given)
qed

lemma step_live:
  assumes "step E A s e t" and "\<And>a b i v. e = Recv a b (Data i v) \<Longrightarrow> \<not> dead P b a"
  shows "step E (live P A) s e t"
  using assms(1)
proof cases
  case (branch l b g)
  then have "chooses E (live P A) s b" unfolding chooses_live by (auto simp: chooses_def)
  from chooses_step[OF this] branch(1,2) show ?thesis by simp
next
  case (body x)
  then have "performs E A s x e" by (simp add: performs_def)
  then show ?thesis using performs_step body(1) by (metis performs_live)
qed (use assms(2) step.intros(1-11)[where A = "live P A" and s = s and E = E] in
    \<open>simp_all add: live_fields live_input_def del: fun_upd_apply\<close>)

lemma live_step:
  assumes "step E (live P A) s e t" and "e = Tau (name A) Ack_Timeout \<Longrightarrow> times_out A"
  shows "step E A s e t"
  using assms(1)
proof cases
  case (branch l b g)
  then have "chooses E A s b" unfolding chooses_live[symmetric] by (auto simp: chooses_def)
  from chooses_step[OF this] branch(1,2) show ?thesis by simp
next
  case (body x)
  then have "performs E (live P A) s x e" by (simp add: performs_def)
  then show ?thesis using performs_step body(1) by (metis live_performs)
qed (use assms(2) step.intros(1-11)[where A = A and s = s and E = E] in \<open>simp_all add: live_fields del: fun_upd_apply\<close>)

end

end

end
