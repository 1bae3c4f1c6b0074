section \<open>Leaving out what never happens\<close>

theory Live_Parts
  imports Unwinding_Check
begin

subsection \<open>Expressions, given what the documents may hold\<close>

definition may_hold :: "facts \<Rightarrow> doc \<Rightarrow> val \<Rightarrow> bool" where
  "may_hold K i v \<longleftrightarrow> (\<forall>vs. (i, vs) \<in> set K \<longrightarrow> v \<in> set vs)"

definition allows :: "facts \<Rightarrow> memory \<Rightarrow> bool" where
  "allows K m \<longleftrightarrow> (\<forall>i v. m i = Some v \<longrightarrow> may_hold K i v)"

primrec given :: "facts \<Rightarrow> expr \<Rightarrow> expr" where
  "given [] e = e"
| "given (f # K) e = (if snd f = [] \<or> Read (fst f) \<in> set (parts e)
    then by_cases (given K) (Read (fst f)) e (map Some (snd f) @ [None]) else given K e)"

lemma evaluate_given: "allows K m \<Longrightarrow> evaluate F m (given K e) = evaluate F m e"
proof (induction K arbitrary: e)
  case (Cons f K)
  have rest: "allows K m" using Cons.prems by (simp add: allows_def may_hold_def)
  have "m (fst f) \<in> set (map Some (snd f) @ [None])"
    using Cons.prems by (cases f; cases "m (fst f)") (auto simp: allows_def may_hold_def)
  then have "evaluate F m (by_cases (given K) (Read (fst f)) e (map Some (snd f) @ [None])) = evaluate F m e"
    by (intro evaluate_by_cases Cons.IH[OF rest]) auto
  then show ?case by (simp only: given.simps Cons.IH[OF rest] split: if_split) simp
qed simp

definition forget :: "doc list \<Rightarrow> facts \<Rightarrow> facts" where
  [computing]: "forget docs K = filter (\<lambda>f. fst f \<notin> set docs) K"

lemma allows_forget: "allows K m \<Longrightarrow> (\<And>i. i \<notin> set docs \<Longrightarrow> m' i = m i) \<Longrightarrow> allows (forget docs K) m'"
  by (auto simp: allows_def may_hold_def forget_def)

primrec given_updates :: "facts \<Rightarrow> (doc \<times> expr) list \<Rightarrow> (doc \<times> expr) list" where
  "given_updates K [] = []"
| "given_updates K (u # us) = (fst u, given K (snd u)) # given_updates (forget [fst u] K) us"

lemma assign_given: "allows K m \<Longrightarrow> assign F (given_updates K us) m = assign F us m"
proof (induction us arbitrary: K m)
  case (Cons u us)
  have "allows (forget [fst u] K) (m(fst u := x))" for x using Cons.prems by (rule allows_forget) simp
  with Cons show ?case by (cases u) (simp add: evaluate_given del: fun_upd_apply)
qed simp

primrec given_step :: "facts \<Rightarrow> body_step \<Rightarrow> body_step" where
  "given_step K (Step l g x us to) = Step l (given K g) x (given_updates (forget (asked x) K) us) to"

definition changed :: "body_step \<Rightarrow> doc list" where
  [computing]: "changed x = map fst (updates x) @ asked (action x)"

lemma changes_changed: "changes x = set (changed x)"
  by (cases "action x") (simp_all add: changes_def changed_def)

lemma given_step_fields [simp]:
  "origin (given_step K x) = origin x" "action (given_step K x) = action x" "target (given_step K x) = target x"
  "guard (given_step K x) = given K (guard x)" "changed (given_step K x) = changed x"
proof -
  have "map fst (given_updates K us) = map fst us" for K us by (induction us arbitrary: K) simp_all
  then show "changed (given_step K x) = changed x" by (cases x) (simp add: changed_def)
qed (cases x; simp)+

lemma given_nothing: "map (given_step []) xs = xs"
proof -
  have "given_updates [] us = us" for us by (induction us) (simp_all add: forget_def)
  then have "given_step [] x = x" for x by (cases x) (simp add: forget_def)
  then show ?thesis by (simp add: map_idI)
qed

lemma typed_in_other: "offers E x s e \<Longrightarrow> i \<notin> set (asked x) \<Longrightarrow> typed_in e m i = m i"
  by (erule offersE) (simp_all add: typed_in_def)

lemma after_given:
  assumes "allows K (mem s)" and "offers E (action x) s e"
  shows "after_step E (given_step K x) e s = after_step E x e s"
proof -
  have "allows (forget (asked (action x)) K) (typed_in e (mem s))"
    using assms(1) typed_in_other[OF assms(2)] by (rule allows_forget)
  then show ?thesis by (cases x) (simp add: after_step_def assign_given typed_in_def)
qed

subsection \<open>The live part of an activity\<close>

definition live_input :: "plan \<Rightarrow> act \<Rightarrow> channel \<Rightarrow> bool" where
  [computing]: "live_input P a c \<longleftrightarrow> \<not> dead P (fst c) a"

definition live_branch :: "plan \<Rightarrow> act \<Rightarrow> act \<times> expr \<Rightarrow> bool" where
  [computing]: "live_branch P a b \<longleftrightarrow> map_of (shut (place P a)) (fst b) = None"

text \<open>Where acknowledgements are sure to come, a timeout stands for waiting for them.\<close>

definition live :: "plan \<Rightarrow> activity \<Rightarrow> activity" where
  "live P A = A\<lparr>inputs := filter (live_input P (name A)) (inputs A),
    steps := map (given_step (knows (place P (name A)))) (steps A),
    branches := map (apsnd (given (knows (place P (name A))))) (filter (live_branch P (name A)) (branches A)),
    times_out := times_out A \<or> acked (place P (name A))\<rparr>"

lemma live_same [simp]:
  "name (live P A) = name A" "starts (live P A) = starts A" "awaits (live P A) = awaits A"
  "outputs (live P A) = outputs A" "nexts (live P A) = nexts A" "rearms (live P A) = rearms A"
  by (simp_all add: live_def)

lemma live_fields:
  "inputs (live P A) = filter (live_input P (name A)) (inputs A)"
  "steps (live P A) = map (given_step (knows (place P (name A)))) (steps A)"
  "branches (live P A) = map (apsnd (given (knows (place P (name A))))) (filter (live_branch P (name A)) (branches A))"
  "times_out (live P A) \<longleftrightarrow> times_out A \<or> acked (place P (name A))"
  by (simp_all add: live_def)

lemma live_steps [computing]:
  "steps (live P A) = (if knows (place P (name A)) = [] then steps A else map (given_step (knows (place P (name A)))) (steps A))"
  by (simp add: live_fields given_nothing)

declare live_fields(1,3,4) [computing]

lemma live_ordinary:
  assumes "without_regions P"
  shows "live P A = A"
proof -
  have "map (apsnd (given [])) bs = bs" for bs :: "(act \<times> expr) list" by (induction bs) auto
  with assms show ?thesis
    by (simp add: live_def without_regions_def given_nothing live_input_def live_branch_def dead_def too_late_def)
qed

end
