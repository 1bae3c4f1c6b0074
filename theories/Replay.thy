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

definition own_part :: "setting \<Rightarrow> event list \<Rightarrow> activity \<Rightarrow> bool" where
  [computing]: "own_part E t A \<longleftrightarrow> accepts E A (filter (\<lambda>e. owner e = name A) t) (initial A)"

text \<open>Only the activities \<open>As\<close> that have events in the run need to be looked at.\<close>

definition replays :: "setting \<Rightarrow> activity list \<Rightarrow> event list \<Rightarrow> bool" where
  [computing]: "replays E As t \<longleftrightarrow> delivers t [] \<and> list_all (own_part E t) As"

definition involves :: "activity list \<Rightarrow> event list \<Rightarrow> bool" where
  [computing]: "involves As t \<longleftrightarrow> list_all (\<lambda>e. owner e \<in> set (map name As)) t"

lemma replays_iff:
  assumes "distinct (map name Ws)" "set As \<subseteq> set Ws" "involves As t"
  shows "t \<in> composed E Ws \<longleftrightarrow> replays E As t"
proof -
  have owners: "owner ` set t \<subseteq> name ` set As" using assms(3) by (auto simp: involves_def list_all_iff)
  have "filter (\<lambda>e. owner e = name A) t = []" if "A \<in> set Ws" "A \<notin> set As" for A
    using that owners assms(2) same_name[OF assms(1)] by (fastforce simp: filter_empty_conv)
  moreover have "[] \<in> activity_traces E A" for A by (simp add: activity_traces_def)
  ultimately have "(\<forall>A \<in> set Ws. own_part E t A) \<longleftrightarrow> (\<forall>A \<in> set As. own_part E t A)"
    using assms(2) unfolding own_part_def accepts_iff by (metis subsetD)
  moreover have "owner ` set t \<subseteq> name ` set Ws" using owners assms(2) by blast
  ultimately show ?thesis by (simp add: composed_def replays_def delivers_iff list_all_iff own_part_def accepts_iff)
qed

subsection \<open>A run that holds a secret\<close>

text \<open>The meaning under which the listed calls give the listed results, and all others nothing.\<close>

definition results :: "((int \<times> val option list) \<times> val option) list \<Rightarrow> meaning" where
  [computing]: "results table f args = (case map_of table (f, args) of Some v \<Rightarrow> v | None \<Rightarrow> None)"

primrec takers :: "event list \<Rightarrow> (act \<times> user) list" where
  "takers [] = []"
| "takers (e # t) = (case participation e of Some p \<Rightarrow> List.insert p (takers t) | None \<Rightarrow> takers t)"

definition users_of :: "(act \<times> user) list \<Rightarrow> act list \<Rightarrow> user list" where
  [computing]: "users_of ps as = map snd (filter (\<lambda>p. fst p \<in> set as) ps)"

definition kept_apart :: "(act \<times> user) list \<Rightarrow> act list \<times> act list \<Rightarrow> bool" where
  [computing]: "kept_apart ps sides \<longleftrightarrow> set (users_of ps (fst sides)) \<inter> set (users_of ps (snd sides)) = {}"

definition kept_together :: "(act \<times> user) list \<Rightarrow> act list \<Rightarrow> bool" where
  [computing]: "kept_together ps as \<longleftrightarrow> set (users_of ps as) \<subseteq> set (take 1 (users_of ps as))"

definition obeys :: "workflow \<Rightarrow> (act \<times> user) list \<Rightarrow> bool" where
  [computing]: "obeys W ps \<longleftrightarrow> list_all (kept_apart ps) (separations W) \<and> list_all (kept_together ps) (bindings W)"

lemma obeys_dutiful:
  assumes "obeys W (takers t)"
  shows "dutiful W (participations t)"
proof -
  have member: "(a, u) \<in> set ps \<Longrightarrow> a \<in> set as \<Longrightarrow> u \<in> set (users_of ps as)" for ps as a u
    by (force simp: users_of_def)
  have "separated as bs (set ps)" if "kept_apart ps (as, bs)" for ps as bs
    using that member[of _ _ ps as] member[of _ _ ps bs] unfolding kept_apart_def separated_def by (clarsimp, blast)
  moreover have "bound as (set ps)" if "kept_together ps as" for ps as
  proof -
    have "\<forall>u \<in> set us. u = hd us" if "set us \<subseteq> set (take 1 us)" for us :: "user list"
      using that by (cases us) auto
    from this[OF that[unfolded kept_together_def]] have "(a, u) \<in> set ps \<Longrightarrow> a \<in> set as \<Longrightarrow> u = hd (users_of ps as)" for a u
      using member by blast
    then show ?thesis unfolding bound_def by clarify metis
  qed
  moreover have "participations t = set (takers t)" by (induction t) (auto split: option.split)
  ultimately show ?thesis using assms by (auto simp: obeys_def dutiful_def list_all_iff)
qed

fun about_secret :: "plan \<Rightarrow> event \<Rightarrow> bool" where
  "about_secret P (Setval a _ i _) \<longleftrightarrow> high P a \<and> secret P i"
| "about_secret P (Outval a _ i _) \<longleftrightarrow> high P a \<and> secret P i"
| "about_secret P _ \<longleftrightarrow> False"

primrec exhibits :: "plan \<Rightarrow> event list \<Rightarrow> bool" where
  "exhibits P [] \<longleftrightarrow> False"
| "exhibits P (e # t) \<longleftrightarrow> (if about_secret P e then list_ex (\<lambda>x. \<not> high P (owner x)) t else exhibits P t)"

lemma exhibits_secret:
  assumes "observes W d P" and "exhibits P t"
  shows "secret_then_visible (global_view W d) t"
  using assms(2)
proof (induction t)
  case (Cons e t)
  show ?case
  proof (cases "about_secret P e")
    case True
    then have "global_view W d e = Confidential" by (cases e) (simp_all add: global_view_eq[OF assms(1)])
    moreover have "observed (global_view W d) t \<noteq> []"
      using True Cons.prems by (auto simp: observed_def filter_empty_conv list_ex_iff global_view_eq[OF assms(1)])
    ultimately show ?thesis unfolding secret_then_visible_def by (metis append_Nil)
  next
    case False
    with Cons have "secret_then_visible (global_view W d) t" by simp
    then show ?thesis unfolding secret_then_visible_def by (metis append_Cons)
  qed
qed simp

definition possible :: "workflow \<Rightarrow> event list \<Rightarrow> bool" where
  "possible W t \<longleftrightarrow> (\<exists>F. t \<in> dutiful_traces W {} F)"

lemma possible_by_replay:
  assumes "distinct (map name (activities W))" and "set As \<subseteq> set (activities W)"
    and "involves As t" "replays (Setting (set (users W)) F) As t" "obeys W (takers t)"
  shows "possible W t"
  using replays_iff[OF assms(1-3)] assms(4) obeys_dutiful[OF assms(5)]
  by (auto simp: possible_def dutiful_traces_def traces_def)

theorem not_empty_talk:
  assumes "observes W d P" "possible W t" "exhibits P t"
  shows "\<exists>F. \<exists>t \<in> dutiful_traces W {} F. secret_then_visible (global_view W d) t"
  using assms(2) exhibits_secret[OF assms(1,3)] unfolding possible_def by blast

declare initial_def [computing] after_step_def [computing] may_take_def [computing] goto_def [computing]
  insert_Diff_if [computing] List.insert_def [computing]

end
