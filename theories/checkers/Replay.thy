section \<open>Replaying a run\<close>

theory Replay
  imports Workflow_Security Message_Pool
begin

subsection \<open>The transitions as a function\<close>

primrec given :: "bool \<Rightarrow> state \<Rightarrow> state list" where
  "given True t = [t]"
| "given False t = []"

definition takes :: "setting \<Rightarrow> state \<Rightarrow> event \<Rightarrow> body_step \<Rightarrow> bool" where
  [computing]: "takes E s e x \<longleftrightarrow> phase s = Running (origin x) \<and> offers E (action x) s e \<and> holds (meaning E) (mem s) (guard x)"

definition taking :: "setting \<Rightarrow> state \<Rightarrow> event \<Rightarrow> body_step \<Rightarrow> state" where
  [computing]: "taking E s e x = after_step E x e s"

abbreviation by_body :: "setting \<Rightarrow> activity \<Rightarrow> state \<Rightarrow> event \<Rightarrow> state list" where
  "by_body E A s e \<equiv> map (taking E s e) (filter (takes E s e) (steps A))"

definition chosen :: "setting \<Rightarrow> state \<Rightarrow> act \<Rightarrow> act \<times> expr \<Rightarrow> bool" where
  [computing]: "chosen E s b x \<longleftrightarrow> fst x = b \<and> holds (meaning E) (mem s) (snd x)"

fun successors :: "setting \<Rightarrow> activity \<Rightarrow> state \<Rightarrow> event \<Rightarrow> state list" where
  "successors E A s (Recv _ b (Data i v)) = given (phase s = Waiting \<and> (b, i) \<in> set (inputs A) \<and> (b, i) \<notin> aqueue s \<and> fits i v)
    (s\<lparr>mem := (mem s)(i \<mapsto> v), aqueue := insert (b, i) (aqueue s)\<rparr>)"
| "successors E A s (Send _ b (Ack i)) = given (phase s = Waiting \<and> (b, i) \<in> aqueue s) (s\<lparr>aqueue := aqueue s - {(b, i)}\<rparr>)"
| "successors E A s (Recv _ b Trigger) = given (phase s = Waiting) (s\<lparr>triggered := True, awaited := awaited s - {b}\<rparr>)"
| "successors E A s (Send _ b (Data i v)) = given (phase s = Sending \<and> (b, i) \<in> mqueue s \<and> mem s i = Some v)
    (s\<lparr>mqueue := mqueue s - {(b, i)}, aqueue := insert (b, i) (aqueue s)\<rparr>)"
| "successors E A s (Recv _ b (Ack i)) = given (phase s = Sending \<and> (b, i) \<in> aqueue s) (s\<lparr>aqueue := aqueue s - {(b, i)}\<rparr>)"
| "successors E A s (Send _ b Trigger) = (case phase s of
      Running _ \<Rightarrow> given (list_ex (chosen E s b) (branches A)) (s\<lparr>phase := Triggering\<rparr>)
    | p \<Rightarrow> given (p = Triggering \<and> b \<in> squeue s) (s\<lparr>squeue := squeue s - {b}\<rparr>))"
| "successors E A s (Tau a t) = (case t of
      Activate \<Rightarrow> given (phase s = Waiting \<and> triggered s \<and> awaited s = {} \<and> aqueue s = {}) (s\<lparr>phase := Running 0\<rparr>)
    | Compute k \<Rightarrow> by_body E A s (Tau a (Compute k))
    | Queue_Data \<Rightarrow> given (phase s = Finished)
        (s\<lparr>phase := Sending, mqueue := set (filter (\<lambda>c. mem s (snd c) \<noteq> None) (outputs A))\<rparr>)
    | Ack_Timeout \<Rightarrow> given (phase s = Sending \<and> times_out A) (s\<lparr>aqueue := {}\<rparr>)
    | Queue_Triggers \<Rightarrow> given (phase s = Sending \<and> mqueue s = {} \<and> aqueue s = {})
        (s\<lparr>phase := Triggering, squeue := set (nexts A)\<rparr>)
    | Rearm \<Rightarrow> given (phase s = Triggering \<and> squeue s = {} \<and> rearms A)
        (s\<lparr>phase := Waiting, triggered := False, awaited := set (awaits A), worker := None\<rparr>))"
| "successors E A s e = by_body E A s e"

lemma in_given: "t \<in> set (given condition s) \<longleftrightarrow> condition \<and> t = s"
  by (cases condition) simp_all

lemma step_iff_successor: "step E A s e t \<longleftrightarrow> owner e = name A \<and> t \<in> set (successors E A s e)"
proof
  assume "step E A s e t"
  then show "owner e = name A \<and> t \<in> set (successors E A s e)"
  proof cases
    case (body x)
    have "successors E A s e = by_body E A s e" using body(6) by (elim offersE) simp_all
    with body show ?thesis by (force simp: takes_def taking_def)
  qed (force simp: in_given list_ex_iff chosen_def)+
next
  show "owner e = name A \<and> t \<in> set (successors E A s e) \<Longrightarrow> step E A s e t"
    by (induction E A s e rule: successors.induct)
      (auto simp: in_given list_ex_iff chosen_def takes_def taking_def simp del: not_None_eq
        intro: step.intros split: phase.splits internal.splits)
qed

primrec accepts :: "setting \<Rightarrow> activity \<Rightarrow> event list \<Rightarrow> state \<Rightarrow> bool" where
  "accepts E A [] s \<longleftrightarrow> True"
| "accepts E A (e # t) s \<longleftrightarrow> owner e = name A \<and> list_ex (accepts E A t) (successors E A s e)"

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
  List.insert_def [computing]

end
