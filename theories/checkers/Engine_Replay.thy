section \<open>Replaying a run on the engine\<close>

theory Engine_Replay
  imports Example_Runs Engine
begin

subsection \<open>The transitions as a function\<close>

definition after_work :: "setting \<Rightarrow> activity \<Rightarrow> engine \<Rightarrow> event \<Rightarrow> body_step \<Rightarrow> engine" where
  "after_work E A S e x = (let T = worked (name A) (after_step E x e (task S (name A))) (changes x) S in
    if target x = None then closed A (remdups (nexts A)) T else T)"

definition branches_by :: "setting \<Rightarrow> act \<Rightarrow> state \<Rightarrow> event \<Rightarrow> act \<times> expr \<Rightarrow> bool" where
  "branches_by E a s e x \<longleftrightarrow> (\<exists>l. phase s = Running l) \<and> e = Send a (fst x) Trigger \<and> holds (meaning E) (mem s) (snd x)"

definition after_branch :: "activity \<Rightarrow> engine \<Rightarrow> act \<times> expr \<Rightarrow> engine" where
  "after_branch A S x = closed A [fst x] S"

definition work_results :: "setting \<Rightarrow> activity \<Rightarrow> engine \<Rightarrow> event \<Rightarrow> engine list" where
  "work_results E A S e = map (after_work E A S e) (filter (takes E (task S (name A)) e) (steps A)) @
    map (after_branch A S) (filter (branches_by E (name A) (task S (name A)) e) (branches A))"

lemma works_iff_result: "works E A S e T \<longleftrightarrow> owner e = name A \<and> T \<in> set (work_results E A S e)"
proof
  assume "works E A S e T"
  then show "owner e = name A \<and> T \<in> set (work_results E A S e)"
  proof cases
    case (works_step s x U)
    then have "T = after_work E A S e x" "takes E (task S (name A)) e x" by (simp_all add: after_work_def takes_def Let_def)
    with \<open>x \<in> set (steps A)\<close> \<open>owner e = name A\<close> show ?thesis by (simp add: work_results_def)
  next
    case (works_branch l b g)
    then have "T = after_branch A S (b, g)" "branches_by E (name A) (task S (name A)) e (b, g)" "owner e = name A"
      by (simp_all add: after_branch_def branches_by_def)
    with \<open>(b, g) \<in> set (branches A)\<close> show ?thesis by (simp add: work_results_def)
  qed
next
  assume result: "owner e = name A \<and> T \<in> set (work_results E A S e)"
  then consider (step) x where "x \<in> set (steps A)" "takes E (task S (name A)) e x" "T = after_work E A S e x"
    | (branch) b g where "(b, g) \<in> set (branches A)" "branches_by E (name A) (task S (name A)) e (b, g)" "T = closed A [b] S"
    by (auto simp: work_results_def after_branch_def)
  then show "works E A S e T"
  proof cases
    case step
    with result show ?thesis unfolding after_work_def Let_def takes_def by (blast intro: works_step)
  next
    case branch
    then show ?thesis by (auto simp: branches_by_def intro: works_branch)
  qed
qed

primrec doer :: "engine_event \<Rightarrow> act" where
  "doer (Opens a _) = a"
| "doer (Works e) = owner e"
| "doer (Passes _ e) = owner e"

primrec engine_successors :: "setting \<Rightarrow> activity \<Rightarrow> engine \<Rightarrow> engine_event \<Rightarrow> engine list" where
  "engine_successors E A S (Opens _ r) = (if \<not> instant A \<and> can_open A S r then [opened A r S] else [])"
| "engine_successors E A S (Works e) = (if instant A then [] else work_results E A S e)"
| "engine_successors E A S (Passes r e) = (if instant A \<and> can_open A S r then work_results E A (opened A r S) e else [])"

lemma engine_step_iff_successor:
  "engine_step E As S e T \<longleftrightarrow> (\<exists>A \<in> set As. doer e = name A \<and> T \<in> set (engine_successors E A S e))"
proof
  assume "engine_step E As S e T"
  then show "\<exists>A \<in> set As. doer e = name A \<and> T \<in> set (engine_successors E A S e)"
    by cases (force simp: works_iff_result)+
next
  assume "\<exists>A \<in> set As. doer e = name A \<and> T \<in> set (engine_successors E A S e)"
  then obtain A where "A \<in> set As" "doer e = name A" "T \<in> set (engine_successors E A S e)" by blast
  then show "engine_step E As S e T"
    by (cases e) (auto simp: works_iff_result intro: engine_step.intros split: if_splits)
qed

subsection \<open>Runs of a workflow\<close>

text \<open>Each event comes with its activity, so that none has to be looked up.\<close>

type_synonym script = "(activity \<times> engine_event) list"

primrec plays :: "setting \<Rightarrow> script \<Rightarrow> engine \<Rightarrow> bool" where
  "plays E [] S \<longleftrightarrow> True"
| "plays E (x # xs) S \<longleftrightarrow> list_ex (plays E xs) (engine_successors E (fst x) S (snd x))"

definition well_cast :: "activity list \<Rightarrow> script \<Rightarrow> bool" where
  "well_cast As xs \<longleftrightarrow> set (map fst xs) \<subseteq> set As \<and> map (doer \<circ> snd) xs = map (name \<circ> fst) xs"

lemma plays_iff:
  assumes "distinct (map name As)" "well_cast As xs"
  shows "plays E xs S \<longleftrightarrow> map snd xs \<in> traces_from (engine_step E As) S"
  using assms(2)
proof (induction xs arbitrary: S)
  case (Cons x xs)
  then have x: "fst x \<in> set As" "doer (snd x) = name (fst x)" and "well_cast As xs" by (simp_all add: well_cast_def)
  moreover have "engine_step E As S (snd x) T \<longleftrightarrow> T \<in> set (engine_successors E (fst x) S (snd x))" for T
    using x same_name[OF assms(1)] unfolding engine_step_iff_successor by metis
  ultimately show ?case using Cons.IH by (auto simp: list_ex_iff traces_from_Cons)
qed simp

primrec deeds :: "engine_event \<Rightarrow> event list" where
  "deeds (Opens _ _) = []"
| "deeds (Works e) = [e]"
| "deeds (Passes _ _) = []"

definition launched :: "act list \<Rightarrow> engine" where
  "launched as = Engine (map (Pair None) as) Map.empty (task (launch [])) (\<lambda>_. {})"

theorem engine_replay:
  assumes "distinct (map name (activities W))" "users W = us" "map name (filter starts (activities W)) = as"
    and "well_cast (activities W) xs"
  shows "map snd xs \<in> engine_traces W {} F \<longleftrightarrow>
    plays (Setting (set us) F) xs (launched as) \<and> dutiful W (participations (concat (map (deeds \<circ> snd) xs)))"
proof -
  have "launch (activities W) = launched as" using assms(3) by (auto simp: launch_def launched_def)
  moreover have "e \<in> set (deeds d) \<longleftrightarrow> d = Works e" for d e by (cases d) auto
  then have "{p. \<exists>e. Works e \<in> set (map snd xs) \<and> participation e = Some p} = participations (concat (map (deeds \<circ> snd) xs))"
    by (force simp: participations_def)
  ultimately show ?thesis by (simp only: engine_traces_def plays_iff[OF assms(1,4)] assms(2) mem_Collect_eq Un_empty_right)
qed

definition playable :: "workflow \<Rightarrow> script \<Rightarrow> bool" where
  "playable W xs \<longleftrightarrow> (\<exists>F. map snd xs \<in> engine_traces W {} F)"

lemma playable_by_replay:
  assumes "distinct (map name (activities W))" "users W = us" "map name (filter starts (activities W)) = as"
    and "plays (Setting (set us) F) xs (launched as)"
    and "well_cast (activities W) xs" "obeys W (concat (map takers (map (deeds \<circ> snd) xs)))"
  shows "playable W xs"
  using engine_replay[OF assms(1,2,3,5)] assms(4) obeys_dutiful[OF assms(6)] unfolding playable_def by blast

theorem engine_not_empty: "playable W xs \<Longrightarrow> xs \<noteq> [] \<Longrightarrow> \<exists>F. \<exists>t \<in> engine_traces W {} F. t \<noteq> []"
  unfolding playable_def by (metis list.map_disc_iff)

subsection \<open>Runs that hold a secret\<close>

primrec tells :: "plan \<Rightarrow> engine_event list \<Rightarrow> bool" where
  "tells P [] \<longleftrightarrow> False"
| "tells P (e # t) \<longleftrightarrow> (if list_ex (about_secret P) (deeds e) then \<not> list_all (high P \<circ> doer) t else tells P t)"

theorem engine_not_empty_talk:
  assumes "observes W d P" "playable W xs" "tells P (map snd xs)"
  shows "\<exists>F \<beta> c \<alpha>. \<beta> @ c # \<alpha> \<in> engine_traces W {} F \<and> engine_view W d c = Confidential \<and> observed (engine_view W d) \<alpha> \<noteq> []"
proof -
  have "about_secret P c \<Longrightarrow> global_view W d c = Confidential" for c by (cases c) (simp_all add: global_view_eq[OF assms(1)])
  then have secret: "list_ex (about_secret P) (deeds e) \<Longrightarrow> engine_view W d e = Confidential" for e by (cases e) simp_all
  have "\<not> high P (doer e) \<Longrightarrow> engine_view W d e = Visible" for e
    by (cases e) (simp_all add: global_view_def observes_flows_to[OF assms(1)] high_def)
  then have seen: "\<not> list_all (high P \<circ> doer) t \<Longrightarrow> observed (engine_view W d) t \<noteq> []" for t
    by (auto simp: observed_def list_all_iff filter_empty_conv)
  have "\<exists>\<beta> c \<alpha>. t = \<beta> @ c # \<alpha> \<and> engine_view W d c = Confidential \<and> observed (engine_view W d) \<alpha> \<noteq> []" if "tells P t" for t
    using that
  proof (induction t)
    case (Cons e t)
    then show ?case using secret[of e] seen[of t] by (metis append_Cons append_Nil tells.simps(2))
  qed simp
  with assms(2,3) show ?thesis unfolding playable_def by metis
qed

text \<open>With these, simplification plays a script.\<close>

lemmas playing = launched_def launch_def[of "[]"] well_cast_def instant_def can_open_def way_in_def opened_def closed_def
  worked_def changes_def work_results_def after_work_def after_branch_def branches_by_def override_on_insert Let_def

end
