section \<open>The tokens of the paper's platform\<close>

theory Platform_Spots
  imports Drives Whole_System
begin

subsection \<open>One activity\<close>

definition held :: "activity \<Rightarrow> state \<Rightarrow> act option list" where
  "held A s = (if phase s \<noteq> Waiting then [] else if awaits A = [] then if triggered s then [None] else []
    else map Some (filter (\<lambda>p. p \<notin> awaited s) (remdups (awaits A))))"

definition spots :: "activity \<Rightarrow> state \<Rightarrow> spot list" where
  "spots A s = status A (phase s) @ map (\<lambda>p. Way p (name A)) (held A s) @
    map (Way (Some (name A))) (filter (\<lambda>b. b \<in> squeue s) (remdups (nexts A)))"

lemma in_spots:
  "Inside a \<in> set (spots A s) \<longleftrightarrow> a = name A \<and> phase s \<noteq> Waiting \<and> phase s \<noteq> Triggering"
  "Fresh a \<in> set (spots A s) \<longleftrightarrow> a = name A \<and> \<not> rearms A \<and> phase s = Waiting"
  "Over a \<in> set (spots A s) \<longleftrightarrow> a = name A \<and> \<not> rearms A \<and> phase s = Triggering"
  "Way p b \<in> set (spots A s) \<longleftrightarrow> b = name A \<and> p \<in> set (held A s) \<or> p = Some (name A) \<and> b \<in> squeue s \<and> b \<in> set (nexts A)"
  by (auto simp: spots_def in_status)

fun mailed :: "letter list \<Rightarrow> spot list" where
  "mailed [] = []"
| "mailed ((a, b, m) # ls) = (if m = Trigger then [Way (Some a) b] else []) @ mailed ls"

lemma in_mailed: "s \<in> set (mailed ls) \<longleftrightarrow> (\<exists>a b. s = Way (Some a) b \<and> (a, b, Trigger) \<in> set ls)"
  by (induction ls rule: mailed.induct) auto

lemma mailed_after:
  assumes "set (taken e) \<subseteq> set ls"
  shows "load w (mailed (pool_after e ls)) + load w (mailed (taken e)) = load w (mailed ls) + load w (mailed (posted e))"
proof -
  have "l \<in> set ls \<Longrightarrow> load w (mailed ls) = load w (mailed (remove1 l ls)) + load w (mailed [l])" for l
    by (induction ls rule: mailed.induct) auto
  with assms show ?thesis by (cases e) (simp_all add: pool_after_def)
qed

definition full_way :: "activity \<Rightarrow> act option list" where
  "full_way A = (if awaits A = [] then [None] else map Some (remdups (awaits A)))"

definition shift_of :: "activity \<Rightarrow> state \<Rightarrow> event \<Rightarrow> shift" where
  "shift_of A s e = (case e of
      Recv _ p Trigger \<Rightarrow>
        if awaits A = [] then if triggered s then Lose (Some p) else Take (Some p) else if p \<in> awaited s then Stay else Lose (Some p)
    | Send _ b Trigger \<Rightarrow> if phase s = Triggering then Stay else Leave [b]
    | Tau _ Activate \<Rightarrow> Enter (full_way A)
    | Tau _ Queue_Triggers \<Rightarrow> Leave (remdups (nexts A))
    | _ \<Rightarrow> Stay)"

lemma shift_of_body: "offers E x s e \<Longrightarrow> shift_of A s e = Stay \<and> taken e = [] \<and> posted e = []"
  by (erule offersE) (simp_all add: shift_of_def)

lemma load_filter_more:
  "distinct xs \<Longrightarrow> x \<in> set xs \<Longrightarrow> Q x \<Longrightarrow> load w (filter Q xs) = w x + load w (filter (\<lambda>y. Q y \<and> y \<noteq> x) xs)"
  by (induction xs) (auto intro!: arg_cong[where f = "load w"] filter_cong)

lemma step_spots:
  assumes sane: "sane A s" and "step E A s e t"
  defines "x \<equiv> shift_of A s e"
  shows "allowed A x \<and> set (used A x) \<subseteq> set (spots A s) \<union> set (mailed (taken e)) \<and>
    load w (spots A t) + load w (mailed (posted e)) + load w (used A x) =
    load w (spots A s) + load w (mailed (taken e)) + load w (made A x)"
proof -
  note facts = x_def shift_of_def spots_def held_def status_def
  from assms(2) show ?thesis
  proof cases
    case (recv_trigger p)
    show ?thesis
    proof (cases "p \<in> awaited s")
      case True
      with sane have "p \<in> set (awaits A)" by (auto simp: sane_def)
      moreover have "(\<lambda>q. (q \<in> awaited s \<longrightarrow> q = p) \<and> q \<noteq> p) = (\<lambda>q. q \<notin> awaited s)" using True by auto
      ultimately show ?thesis using recv_trigger True
          load_filter_more[of "remdups (awaits A)" p "\<lambda>q. q \<in> awaited s \<longrightarrow> q = p" "\<lambda>q. w (Way (Some q) (name A))"]
        by (auto simp: facts load_map)
    qed (simp add: recv_trigger facts)
  next
    case activate
    with sane show ?thesis by (auto simp: facts full_way_def way_in_def sane_def)
  next
    case queue_triggers
    with sane show ?thesis by (simp add: facts sane_def)
  next
    case (send_trigger b)
    with sane have "b \<in> set (nexts A)" by (auto simp: sane_def)
    with send_trigger load_filter_more[of "remdups (nexts A)" b "\<lambda>c. c \<in> squeue s" "\<lambda>c. w (Way (Some (name A)) c)"]
    show ?thesis by (simp add: facts load_map)
  next
    case rearm
    then show ?thesis by (simp add: facts permit_def closure_def)
  next
    case (body y)
    then show ?thesis by (simp add: x_def shift_of_body spots_def held_def status_def)
  next
    case (branch l b g)
    then show ?thesis by (auto simp: facts)
  qed (simp_all add: facts)
qed

subsection \<open>The whole system\<close>

locale on_platform = witnessed
begin

sublocale system E names node
  by unfold_locales (simp_all add: names_finite)

definition marking_of :: "(act \<Rightarrow> bool) \<Rightarrow> config \<Rightarrow> spot list" where
  "marking_of X S = mailed (pool S) @ gather (\<lambda>a. if X a then spots (core a) (state_of S a) else [])"

abbreviation marking :: "config \<Rightarrow> spot list" where
  "marking \<equiv> marking_of (\<lambda>_. True)"

abbreviation afloat :: "config \<Rightarrow> spot list" where
  "afloat \<equiv> marking_of (\<lambda>a. \<not> tracked P a)"

definition over :: "config \<Rightarrow> act \<Rightarrow> bool" where
  "over S a \<longleftrightarrow> \<not> rearms (node a) \<and> phase (state_of S a) = Triggering"

lemma in_marking_of: "s \<in> set (marking_of X S) \<longleftrightarrow> s \<in> set (mailed (pool S)) \<or> (\<exists>a \<in> names. X a \<and> s \<in> set (spots (core a) (state_of S a)))"
  by (auto simp: marking_of_def in_gather split: if_splits)

lemma marked:
  "Inside a \<in> set (marking_of X S) \<longleftrightarrow> a \<in> names \<and> X a \<and> phase (state_of S a) \<noteq> Waiting \<and> phase (state_of S a) \<noteq> Triggering"
  "Fresh a \<in> set (marking S) \<longleftrightarrow> a \<in> names \<and> \<not> rearms (node a) \<and> phase (state_of S a) = Waiting"
  "Over a \<in> set (marking S) \<longleftrightarrow> a \<in> names \<and> over S a"
  "Way p b \<in> set (marking_of X S) \<longleftrightarrow> b \<in> names \<and> X b \<and> p \<in> set (held (core b) (state_of S b)) \<or>
    (\<exists>a. p = Some a \<and> ((a, b, Trigger) \<in> set (pool S) \<or> a \<in> names \<and> X a \<and> b \<in> squeue (state_of S a) \<inter> set (nexts (node a))))"
  unfolding in_marking_of in_mailed in_spots over_def by (auto cong: bex_cong)

lemma marking_after:
  assumes "enabled S e t" and "owner e = a"
  shows "load w (marking_of X (after e t S)) + load w (mailed (taken e)) + load w (if X a then spots (core a) (state_of S a) else []) =
    load w (marking_of X S) + load w (mailed (posted e)) + load w (if X a then spots (core a) t else [])"
proof -
  let ?f = "\<lambda>S a. if X a then spots (core a) (state_of S a) else []"
  have "load w (gather (?f (after e t S))) + load w (?f S a) = load w (gather (?f S)) + load w (?f (after e t S) a)"
    using enabledD(1)[OF assms] by (rule load_gather_update) (simp add: assms(2))
  moreover have "state_of (after e t S) a = t" using assms(2) by simp
  ultimately show ?thesis using mailed_after[OF enabledD(4)[OF assms], of w]
    unfolding marking_of_def load_simps after_simps(2) by (simp only:)
qed

lemma marking_shifts:
  assumes enabled: "enabled S e t" "owner e = a" and "X a"
    and "sane (core a) (state_of S a)" "step E (core a) (state_of S a) e t"
  shows "shifts (core a) (shift_of (core a) (state_of S a) e) (marking_of X S) (marking_of X (after e t S))"
proof -
  let ?x = "shift_of (core a) (state_of S a) e"
  note local = step_spots[OF assms(4,5)]
  have "set (spots (core a) (state_of S a)) \<union> set (mailed (taken e)) \<subseteq> set (marking_of X S)"
    using enabledD(1,4)[OF enabled] assms(3) unfolding subset_iff Un_iff in_marking_of in_mailed by blast
  moreover have "load w (marking_of X (after e t S)) + load w (used (core a) ?x) = load w (marking_of X S) + load w (made (core a) ?x)" for w
    using local[of w] marking_after[OF enabled, of w X] unfolding if_P[of "X a", OF assms(3)] by linarith
  ultimately show ?thesis using local unfolding shifts_def by blast
qed

end

end
