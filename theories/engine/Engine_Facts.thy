section \<open>What holds of every engine\<close>

theory Engine_Facts
  imports Value_Facts Crews
begin

definition on_opening :: "activity \<Rightarrow> memory \<Rightarrow> state \<Rightarrow> state" where
  "on_opening A m s = s\<lparr>phase := Running 0, worker := None, mem := override_on (mem s) m (snd ` set (inputs A))\<rparr>"

definition on_closing :: "activity \<Rightarrow> state \<Rightarrow> state" where
  "on_closing A s = s\<lparr>phase := if rearms A then Waiting else Triggering\<rparr>"

lemma opened_fields:
  "tokens (opened A r S) = fold (\<lambda>b. remove1 (b, name A)) (came_by r) (tokens S)" "store (opened A r S) = store S"
  "task (opened A r S) a = (if a = name A then on_opening A (store S) (task S a) else task S a)"
  "unsaved (opened A r S) a = (if a = name A then {} else unsaved S a)"
  by (simp_all add: opened_def on_opening_def Let_def)

lemma worked_fields:
  "tokens (worked b s docs S) = tokens S" "store (worked b s docs S) = store S"
  "task (worked b s docs S) a = (if a = b then s else task S a)"
  "unsaved (worked b s docs S) a = (if a = b then unsaved S a \<union> docs else unsaved S a)"
  by (simp_all add: worked_def)

lemma closed_fields:
  "tokens (closed A bs S) = map (\<lambda>b. (Some (name A), b)) bs @ tokens S"
  "store (closed A bs S) = override_on (store S) (mem (task S (name A))) (unsaved S (name A))"
  "task (closed A bs S) a = (if a = name A then on_closing A (task S a) else task S a)" "unsaved (closed A bs S) = unsaved S"
  by (simp_all add: closed_def on_closing_def Let_def)

lemmas engine_fields = opened_fields worked_fields closed_fields

abbreviation stepped :: "setting \<Rightarrow> act \<Rightarrow> body_step \<Rightarrow> event \<Rightarrow> engine \<Rightarrow> engine" where
  "stepped E a x e S \<equiv> worked a (after_step E x e (task S a)) (set (changed x)) S"

definition concluded :: "activity \<Rightarrow> location option \<Rightarrow> engine \<Rightarrow> engine" where
  "concluded A to S = (if to = None then closed A (remdups (nexts A)) S else S)"

lemma works_iff: "works E A S e T \<longleftrightarrow>
    (\<exists>x. performs E A (task S (name A)) x e \<and> T = concluded A (target x) (stepped E (name A) x e S)) \<or>
    (\<exists>b. chooses E A (task S (name A)) b \<and> e = Send (name A) b Trigger \<and> T = closed A [b] S)"
  unfolding works.simps performs_def chooses_def concluded_def changes_changed by blast

lemma worksE:
  assumes "works E A S e T"
  obtains (body) x where "performs E A (task S (name A)) x e" "T = concluded A (target x) (stepped E (name A) x e S)"
  | (branch) b where "chooses E A (task S (name A)) b" "e = Send (name A) b Trigger" "T = closed A [b] S"
  using assms unfolding works_iff by blast

lemma works_frame:
  assumes "works E A S e T"
  shows "owner e = name A" "a \<noteq> name A \<Longrightarrow> task T a = task S a" "\<exists>l. phase (task S (name A)) = Running l"
    "phase (task T (name A)) \<noteq> Finished"
    "worker (task T (name A)) = (case e of Start _ u \<Rightarrow> Some u | _ \<Rightarrow> worker (task S (name A)))"
  using assms by (auto simp: performs_def chooses_def concluded_def engine_fields on_closing_def split: if_splits elim!: worksE)

lemma works_user:
  assumes "works E A S e T" and "participation e = Some (a, u)"
  shows "a = name A \<and> (e = Start a u \<and> u \<in> staff E \<and> may_take u a \<or> e \<noteq> Start a u \<and> worker (task S a) = Some u)"
  using assms by (auto simp: performs_def elim!: worksE offersE)

lemma instant_works:
  assumes "instant A" and "works E A S e T"
  shows "((\<exists>k. e = Tau (name A) k) \<or> (\<exists>b. e = Send (name A) b Trigger)) \<and> phase (task T (name A)) \<in> {Waiting, Triggering}"
  using assms by (cases "steps A") (auto simp: instant_def performs_def concluded_def engine_fields on_closing_def elim!: worksE split: if_splits)

lemma works_deterministic:
  assumes "unambiguous A" and "works E A S e T" and "works E A S e T'"
  shows "T = T'"
proof -
  have "x = y" if "performs E A s x e" "performs E A s y e" for s x y
  proof -
    from that have "action x = action y" by (auto simp: performs_def elim!: offersE)
    with that assms(1) show ?thesis by (auto simp: performs_def unambiguous_def distinct_map inj_on_def)
  qed
  moreover have "\<not> performs E A s x (Send a b m)" for s x a b m by (simp add: performs_def)
  ultimately show ?thesis using assms(2,3) by (elim worksE) blast+
qed

primrec actor :: "engine_event \<Rightarrow> act" where
  "actor (Opens a _) = a" | "actor (Works e) = owner e" | "actor (Passes _ e) = owner e"

lemma engine_deterministic:
  assumes "distinct (map name As)" and "\<And>A. A \<in> set As \<Longrightarrow> unambiguous A"
  shows "deterministic (engine_step E As)"
proof -
  have same: "A \<in> set As \<Longrightarrow> B \<in> set As \<Longrightarrow> name A = name B \<Longrightarrow> A = B" for A B using assms(1) by (auto simp: distinct_map inj_on_def)
  have "T = T'" if first: "engine_step E As S e T" and second: "engine_step E As S e T'" for S e T T'
    using first second by (cases; elim engine_step.cases; simp) (metis same works_frame(1) works_deterministic assms(2))+
  then show ?thesis unfolding deterministic_def by blast
qed

subsection \<open>Users\<close>

abbreviation workers :: "engine_event list \<Rightarrow> (act \<times> user) set" where
  "workers t \<equiv> {p. \<exists>e. Works e \<in> set t \<and> participation e = Some p}"

lemma worker_step:
  assumes "engine_step E As S e T" and "worker (task T a) = Some u"
  shows "e = Works (Start a u) \<or> worker (task S a) = Some u"
  using assms(1)
proof cases
  case (engine_works A x)
  with works_frame(1,5)[OF engine_works(4)] works_frame(2)[OF engine_works(4), of a] assms(2) show ?thesis
    by (cases "a = name A"; cases x) simp_all
next
  case (engine_passes A r x)
  with instant_works[OF engine_passes(3,5)] works_frame(5)[OF engine_passes(5)] works_frame(2)[OF engine_passes(5), of a] assms(2)
  show ?thesis by (cases "a = name A") (auto simp: engine_fields on_opening_def)
qed (use assms(2) in \<open>simp add: engine_fields on_opening_def split: if_splits\<close>)

lemma workers_started:
  assumes "run (engine_step E As) (launch As) t S"
  shows "(a, u) \<in> workers t \<or> worker (task S a) = Some u \<longrightarrow> Works (Start a u) \<in> set t \<and> u \<in> staff E \<and> may_take u a"
  using assms
proof (induction t arbitrary: S rule: rev_induct)
  case (snoc e t)
  then obtain R where R: "run (engine_step E As) (launch As) t R" "engine_step E As R e S" by auto
  have "e = Works (Start a u) \<and> u \<in> staff E \<and> may_take u a \<or> worker (task R a) = Some u"
    if "e = Works x" "participation x = Some (a, u)" for x
    using R(2) that by cases (auto dest: works_user)
  from this this[of "Start a u"] worker_step[OF R(2), of a u] snoc.IH[OF R(1)] show ?case by auto
qed (simp add: launch_def)

lemma engine_begun:
  assumes "engine_step E As S e T" and once: "\<And>A. A \<in> set As \<Longrightarrow> name A = a \<Longrightarrow> begins_once A"
  shows "(begun (task S a) \<longrightarrow> begun (task T a)) \<and> (e \<in> range (\<lambda>u. Works (Start a u)) \<longrightarrow> \<not> begun (task S a) \<and> begun (task T a))"
  using assms(1)
proof cases
  case (engine_works A x)
  show ?thesis
  proof (cases "a = name A")
    case True
    with once[OF engine_works(2)] engine_works(1,4) show ?thesis
      by (auto simp: begins_once_def list_all_iff performs_def concluded_def engine_fields on_closing_def split: if_splits elim!: worksE offersE)
  qed (use works_frame(1,2)[OF engine_works(4)] engine_works(1) in auto)
next
  case (engine_passes A r x)
  with works_frame(2)[OF engine_passes(5), of a] show ?thesis by (cases "a = name A") (auto simp: can_open_def engine_fields)
qed (auto simp: can_open_def engine_fields)

end
