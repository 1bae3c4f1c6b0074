section \<open>Replaying a run\<close>

theory Replay
  imports Workflow_Security Message_Pool
begin

subsection \<open>The transitions as a function\<close>

definition given :: "bool \<Rightarrow> state \<Rightarrow> state list" where
  [computing]: "given condition t = (if condition then [t] else [])"

fun protocol :: "setting \<Rightarrow> activity \<Rightarrow> state \<Rightarrow> event \<Rightarrow> state list" where
  "protocol E A s (Recv _ b (Data i v)) = given (phase s = Waiting \<and> (b, i) \<in> set (inputs A) \<and> (b, i) \<notin> aqueue s \<and> fits i v)
    (s\<lparr>mem := (mem s)(i \<mapsto> v), aqueue := insert (b, i) (aqueue s)\<rparr>)"
| "protocol E A s (Send _ b (Ack i)) = given (phase s = Waiting \<and> (b, i) \<in> aqueue s) (s\<lparr>aqueue := aqueue s - {(b, i)}\<rparr>)"
| "protocol E A s (Recv _ b Trigger) = given (phase s = Waiting) (s\<lparr>triggered := True, awaited := awaited s - {b}\<rparr>)"
| "protocol E A s (Send _ b (Data i v)) = given (phase s = Sending \<and> (b, i) \<in> mqueue s \<and> mem s i = Some v)
    (s\<lparr>mqueue := mqueue s - {(b, i)}, aqueue := insert (b, i) (aqueue s)\<rparr>)"
| "protocol E A s (Recv _ b (Ack i)) = given (phase s = Sending \<and> (b, i) \<in> aqueue s) (s\<lparr>aqueue := aqueue s - {(b, i)}\<rparr>)"
| "protocol E A s (Send _ b Trigger) = (case phase s of
      Running _ \<Rightarrow> given (list_ex (\<lambda>x. fst x = b \<and> holds (meaning E) (mem s) (snd x)) (branches A)) (s\<lparr>phase := Triggering\<rparr>)
    | p \<Rightarrow> given (p = Triggering \<and> b \<in> squeue s) (s\<lparr>squeue := squeue s - {b}\<rparr>))"
| "protocol E A s (Tau _ t) = (case t of
      Activate \<Rightarrow> given (phase s = Waiting \<and> triggered s \<and> awaited s = {} \<and> aqueue s = {}) (s\<lparr>phase := Running 0\<rparr>)
    | Compute _ \<Rightarrow> []
    | Queue_Data \<Rightarrow> given (phase s = Finished)
        (s\<lparr>phase := Sending, mqueue := set (filter (\<lambda>c. mem s (snd c) \<noteq> None) (outputs A))\<rparr>)
    | Ack_Timeout \<Rightarrow> given (phase s = Sending \<and> times_out A) (s\<lparr>aqueue := {}\<rparr>)
    | Queue_Triggers \<Rightarrow> given (phase s = Sending \<and> mqueue s = {} \<and> aqueue s = {})
        (s\<lparr>phase := Triggering, squeue := set (nexts A)\<rparr>)
    | Rearm \<Rightarrow> given (phase s = Triggering \<and> squeue s = {} \<and> rearms A)
        (s\<lparr>phase := Waiting, triggered := False, awaited := set (awaits A), worker := None\<rparr>))"
| "protocol E A s _ = []"

primrec body_successors :: "setting \<Rightarrow> state \<Rightarrow> event \<Rightarrow> body_step list \<Rightarrow> state list" where
  "body_successors E s e [] = []"
| "body_successors E s e (x # xs) =
    (if phase s = Running (origin x) \<and> offers E (action x) s e \<and> holds (meaning E) (mem s) (guard x)
     then after_step E x e s # body_successors E s e xs else body_successors E s e xs)"

definition successors :: "setting \<Rightarrow> activity \<Rightarrow> event \<Rightarrow> state \<Rightarrow> state list" where
  [computing]: "successors E A e s = (if owner e = name A then protocol E A s e @ body_successors E s e (steps A) else [])"

lemma in_body_successors:
  "t \<in> set (body_successors E s e xs) \<longleftrightarrow> (\<exists>x \<in> set xs. t = after_step E x e s \<and>
    phase s = Running (origin x) \<and> offers E (action x) s e \<and> holds (meaning E) (mem s) (guard x))"
  by (induction xs) auto

lemma in_given: "t \<in> set (given condition s) \<longleftrightarrow> condition \<and> t = s"
  by (auto simp: given_def)

lemma protocol_step: "t \<in> set (protocol E A s e) \<Longrightarrow> owner e = name A \<Longrightarrow> step E A s e t"
  by (induction E A s e rule: protocol.induct)
    (auto simp: in_given list_ex_iff simp del: not_None_eq intro: step.intros split: phase.splits internal.splits)

lemma step_iff_successor: "step E A s e t \<longleftrightarrow> t \<in> set (successors E A e s)"
proof
  show "step E A s e t \<Longrightarrow> t \<in> set (successors E A e s)"
    by (cases rule: step.cases) (force simp: successors_def in_given in_body_successors list_ex_iff)+
  show "t \<in> set (successors E A e s) \<Longrightarrow> step E A s e t"
    by (auto simp: successors_def in_body_successors intro: protocol_step body split: if_splits)
qed

primrec accepts :: "setting \<Rightarrow> activity \<Rightarrow> event list \<Rightarrow> state \<Rightarrow> bool" where
  "accepts E A [] s \<longleftrightarrow> True"
| "accepts E A (e # t) s \<longleftrightarrow> list_ex (accepts E A t) (successors E A e s)"

lemma accepts_iff: "accepts E A t (initial A) \<longleftrightarrow> t \<in> activity_traces E A"
proof -
  have "accepts E A t s \<longleftrightarrow> t \<in> traces_from (step E A) s" for s
    by (induction t arbitrary: s) (auto simp: list_ex_iff step_iff_successor traces_from_Cons)
  then show ?thesis by (simp add: activity_traces_def)
qed

subsection \<open>Runs of a workflow\<close>

text \<open>
  A run is given in turns, each of one activity, since simplification is slow on one long list.
  Only the activities \<open>As\<close> that have a turn need to be looked at.
\<close>

type_synonym turns = "event list list"

definition one_turn :: "act list \<Rightarrow> event list \<Rightarrow> bool" where
  [computing]: "one_turn as es \<longleftrightarrow> owner (hd es) \<in> set as \<and> list_all (\<lambda>e. owner e = owner (hd es)) es"

definition involves :: "activity list \<Rightarrow> turns \<Rightarrow> bool" where
  [computing]: "involves As ts \<longleftrightarrow> list_all (one_turn (map name As)) ts"

primrec share :: "act \<Rightarrow> turns \<Rightarrow> event list" where
  "share a [] = []"
| "share a (es # ts) = (if owner (hd es) = a then es else []) @ share a ts"

primrec delivers_all :: "turns \<Rightarrow> letter list \<Rightarrow> bool" where
  "delivers_all [] p \<longleftrightarrow> True"
| "delivers_all (es # ts) p \<longleftrightarrow> delivers es p \<and> delivers_all ts (fold pool_after es p)"

definition own_part :: "setting \<Rightarrow> turns \<Rightarrow> activity \<Rightarrow> bool" where
  [computing]: "own_part E ts A \<longleftrightarrow> accepts E A (share (name A) ts) (initial A)"

lemma share_filter: "list_all (one_turn as) ts \<Longrightarrow> share a ts = filter (\<lambda>e. owner e = a) (concat ts)"
proof (induction ts)
  case (Cons es ts)
  then obtain b where "owner (hd es) = b" "\<forall>e \<in> set es. owner e = b" by (simp add: one_turn_def list_all_iff)
  with Cons show ?case by simp
qed simp

lemma delivers_concat: "delivers_all ts p \<longleftrightarrow> delivers (concat ts) p"
proof -
  have "delivers (t @ u) p \<longleftrightarrow> delivers t p \<and> delivers u (fold pool_after t p)" for t u p by (induction t arbitrary: p) simp_all
  then show ?thesis by (induction ts arbitrary: p) simp_all
qed

theorem replay:
  assumes "distinct (map name Ws)" "set As \<subseteq> set Ws" "involves As ts"
  shows "concat ts \<in> composed E Ws \<longleftrightarrow> delivers_all ts [] \<and> list_all (own_part E ts) As"
proof -
  have owners: "owner ` set (concat ts) \<subseteq> name ` set As"
    using assms(3) by (auto simp: involves_def one_turn_def list_all_iff)
  have own: "own_part E ts A \<longleftrightarrow> filter (\<lambda>e. owner e = name A) (concat ts) \<in> activity_traces E A" for A
    using assms(3) by (simp add: own_part_def involves_def accepts_iff share_filter)
  have "own_part E ts A" if "A \<in> set Ws" "A \<notin> set As" for A
  proof -
    have "name A \<notin> name ` set As" using that assms(2) same_name[OF assms(1)] by blast
    with owners have "filter (\<lambda>e. owner e = name A) (concat ts) = []" by (metis (mono_tags, lifting) filter_False image_subset_iff)
    then show ?thesis by (simp add: own activity_traces_def)
  qed
  then have "(\<forall>A \<in> set Ws. own_part E ts A) \<longleftrightarrow> (\<forall>A \<in> set As. own_part E ts A)" using assms(2) by blast
  moreover have "owner ` set (concat ts) \<subseteq> name ` set Ws" using owners assms(2) by blast
  ultimately show ?thesis by (simp add: composed_def delivers_concat delivers_iff list_all_iff own del: set_concat)
qed

declare initial_def [computing] after_step_def [computing] may_take_def [computing] goto_def [computing]
  insert_Diff_if [computing] List.insert_def [computing]

end
