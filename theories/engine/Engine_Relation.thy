section \<open>The unwinding relation on the engine\<close>

theory Engine_Relation
  imports Engine_Turns
begin

context on_engine
begin

definition matched :: "act \<Rightarrow> engine \<Rightarrow> engine \<Rightarrow> bool" where
  "matched a S S' \<longleftrightarrow> similar a (task S a) (task S' a) \<and> (active (task S a) \<longrightarrow>
    (\<forall>i. i \<notin> set (loose (relation_of a) (phase (task S a))) \<longrightarrow> (i \<in> unsaved S a \<longleftrightarrow> i \<in> unsaved S' a)))"

text \<open>A tracked activity may yet read the document, and takes it to be the same in both runs.\<close>

definition watched :: "engine \<Rightarrow> doc \<Rightarrow> bool" where
  "watched S i \<longleftrightarrow> (\<exists>r \<in> names. tracked P r \<and> i \<in> snd ` set (inputs (node r)) \<and> phase (task S r) \<noteq> Triggering \<and>
    i \<notin> set (loose_waiting (relation_of r)))"

definition trails :: "engine \<Rightarrow> engine \<Rightarrow> bool" (infix \<open>\<preceq>\<close> 50) where
  "S \<preceq> S' \<longleftrightarrow> (\<forall>a \<in> names. tracked P a \<longrightarrow> matched a S S') \<and> (\<forall>i. watched S i \<longrightarrow> store S i = store S' i) \<and>
    poorer (positions S) (positions S')"

lemma
  assumes "S \<preceq> S'"
  shows trails_matched: "a \<in> names \<Longrightarrow> tracked P a \<Longrightarrow> matched a S S'"
    and trails_similar: "a \<in> names \<Longrightarrow> tracked P a \<Longrightarrow> similar a (task S a) (task S' a)"
    and trails_store: "watched S i \<Longrightarrow> store S i = store S' i"
    and trails_poorer: "poorer (positions S) (positions S')"
  using assms unfolding trails_def matched_def by blast+

lemma similar_loose: "similar a s t \<Longrightarrow> loose (relation_of a) (phase t) = loose (relation_of a) (phase s) \<and> (active t \<longleftrightarrow> active s)"
  using similar_phase[of a s t] same_stage(1)[of "relation_of a" "phase t" "phase s"] by (simp add: related_def)

lemma matched_refl: "matched a S S"
  by (simp add: matched_def related_refl)

lemma matched_sym: "matched a S T \<Longrightarrow> matched a T S"
  unfolding matched_def by (metis related_sym similar_loose)

lemma matched_trans: "matched a R S \<Longrightarrow> matched a S T \<Longrightarrow> matched a R T"
  unfolding matched_def by (metis related_trans similar_loose)

lemma trails_refl: "S \<preceq> S"
  by (simp add: trails_def matched_refl poorer_refl)

lemma trails_trans:
  assumes first: "R \<preceq> S" and second: "S \<preceq> T"
  shows "R \<preceq> T"
proof -
  have "watched R i \<Longrightarrow> watched S i" for i using similar_phase[OF trails_similar[OF first], of _ Triggering] by (auto simp: watched_def)
  with assms matched_trans poorer_trans show ?thesis unfolding trails_def by metis
qed

abbreviation beside :: "act \<Rightarrow> engine \<Rightarrow> engine \<Rightarrow> bool" where
  "beside a S T \<equiv> \<forall>b. b \<noteq> a \<longrightarrow> task T b = task S b \<and> unsaved T b = unsaved S b"

lemma trails_change:
  assumes "S \<preceq> S'" "beside a S T" "beside a S' T'" "tracked P a \<Longrightarrow> matched a T T'"
    and "\<And>i. watched T i \<Longrightarrow> store T i = store T' i" and "poorer (positions T) (positions T')"
  shows "T \<preceq> T'"
proof -
  have "b \<in> names \<Longrightarrow> tracked P b \<Longrightarrow> matched b T T'" for b
    using trails_matched[OF assms(1), of b] assms(2-4) by (cases "b = a") (simp_all add: matched_def)
  with assms(5,6) show ?thesis by (simp add: trails_def)
qed

lemma watched_before: "watched T i \<Longrightarrow> beside a S T \<Longrightarrow> phase (task S a) \<noteq> Triggering \<Longrightarrow> watched S i"
  unfolding watched_def by metis

subsection \<open>What the local checks say about the store\<close>

context
  fixes a :: act
  assumes a: "a \<in> names" "tracked P a"
begin

lemma tracked_answers:
  assumes "high P a" and "c \<in> set (osc_cases (core a))"
  obtains ms splits where "answers P (core a) (relation_of a) ms splits c"
  using tracked_unwound[OF a assms(1)] unwound.answered[OF _ assms(2)] by metis

lemma loose_opening: "i \<in> set (loose_waiting (relation_of a)) \<Longrightarrow> i \<in> set (loose (relation_of a) (Running 0))"
  by (cases "high P a", rule tracked_answers[of On_Activate]) (auto simp: osc_cases_def within_def list_all_iff relation_of_def[of a] split: if_splits)

lemma loose_closing: "rearms (node a) \<Longrightarrow> i \<in> set (loose_leaving (relation_of a)) \<Longrightarrow> i \<in> set (loose_waiting (relation_of a))"
  by (cases "high P a", rule tracked_answers[of On_Rearm]) (auto simp: osc_cases_def within_def list_all_iff relation_of_def[of a] split: if_splits)

lemma hidden_loose:
  assumes input: "(w, i) \<in> set (inputs (core a))" and hidden: "hidden P w a i"
  shows "i \<in> set (loose_waiting (relation_of a))"
proof (rule tracked_answers[of "On_Recv_Data (w, i)"])
  show "high P a" using assms a by (simp add: hidden_def live_fields live_input_def)
qed (use assms a in \<open>simp_all add: osc_cases_def hidden_input_def\<close>)

lemma leaving_hidden:
  assumes "i \<in> set (loose_leaving (relation_of a))" "i \<in> set (writes (node a))" "(r, i) \<in> set (outputs (node a))"
  shows "hidden P a r i"
proof (rule tracked_answers[of On_Queue_Data])
  show "high P a" using assms(1) by (rule contrapos_pp) (simp add: relation_of_def)
  show "On_Queue_Data \<in> set (osc_cases (core a))" using assms(2) by (auto simp: osc_cases_def writes_def live_fields)
qed (use assms a in \<open>force simp: list_all_iff may_send_def hidden_output_def\<close>)

end

lemma disturbed_loose:
  assumes orderly: "orderly S" and w: "w \<in> names" "active (task S w)" "i \<in> set (writes (node w))"
    and disturbed: "tracked P w \<Longrightarrow> i \<in> set (loose_leaving (relation_of w))"
    and r: "r \<in> names" "tracked P r" "i \<in> snd ` set (inputs (node r))" "phase (task S r) \<noteq> Triggering" "w \<noteq> r"
  shows "i \<in> set (loose_waiting (relation_of r))"
proof -
  note channel = channel_listed[OF w(1) r(1,5) w(3) r(3)]
  from orderly_awake[OF orderly w(1,2)] r(4) have "\<not> dead P w r" by (auto simp: dead_def too_late_def awake_def cleared_def in_positions)
  with channel r(1) have input: "(w, i) \<in> set (inputs (core r))" by (simp add: live_fields live_input_def)
  with tracked_input[OF r(1,2)] leaving_hidden[OF w(1) _ disturbed w(3)] channel have "hidden P w r i" by blast
  then show ?thesis by (rule hidden_loose[OF r(1,2) input])
qed

subsection \<open>Steps of inner and dark activities\<close>

definition strides :: "nat \<Rightarrow> engine \<Rightarrow> engine \<Rightarrow> bool" where
  "strides n S T \<longleftrightarrow> S \<preceq> T \<and> load effort (positions T) + n \<le> load effort (positions S)"

lemma strides_trans: "strides m R S \<Longrightarrow> strides n S T \<Longrightarrow> k \<le> m + n \<Longrightarrow> strides k R T"
  by (auto simp: strides_def intro: trails_trans)

context
  fixes S :: engine and a :: act
  assumes orderly: "orderly S" and a: "a \<in> names" "\<not> tracked P a"
begin

lemma untracked_change:
  assumes shifts: "shifts (core a) x (positions S) (positions T)" and beside: "beside a S T"
    and store: "\<And>i. watched S i \<Longrightarrow> store T i = store S i"
  shows "T \<preceq> S \<and> (smooth a x \<longrightarrow> strides (of_bool (inner P a \<and> (\<exists>bs ws. x = Leave bs \<or> x = Enter ws))) S T)"
proof -
  have "x = Leave bs \<Longrightarrow> \<not> asleep (place P a)" for bs
    using leaving_cleared[OF orderly_settled[OF orderly] a(1) shifts] by (simp add: cleared_def)
  note tokens = untracked_shift[OF a shifts this]
  have "watched T i \<Longrightarrow> watched S i" for i using beside a(2) unfolding watched_def by metis
  with tokens store a(2) have "T \<preceq> S" by (intro trails_change[OF trails_refl[of S] beside]) blast+
  moreover have "smooth a x \<Longrightarrow> S \<preceq> T" using tokens store a(2) by (intro trails_change[OF trails_refl[of S] _ beside]) auto
  ultimately show ?thesis using tokens unfolding strides_def by blast
qed

lemma untracked_opened: "can_open (node a) S r \<Longrightarrow> opened (node a) r S \<preceq> S \<and> strides (of_bool (inner P a)) S (opened (node a) r S)"
  using untracked_change[OF opened_shifts[OF a(1)], of r] by (simp add: engine_fields a(1) smooth_def)

lemma untracked_stepped: "performs E (core a) (task S a) x e \<Longrightarrow> stepped E a x e S \<preceq> S \<and> strides 0 S (stepped E a x e S)"
  using untracked_change[OF worked_shifts[OF a(1)], of "after_step E x e (task S a)" "set (changed x)"]
  by (simp add: engine_fields smooth_def performs_def)

lemma untracked_closed:
  assumes active: "active (task S a)" and "allowed (core a) (Leave bs)"
  shows "closed (node a) bs S \<preceq> S \<and> (smooth a (Leave bs) \<longrightarrow> strides (of_bool (inner P a)) S (closed (node a) bs S))"
proof -
  have "i \<notin> unsaved S a" if "watched S i" for i
    using that orderly_tidy[OF orderly a(1)] disturbed_loose[OF orderly a(1) active] a(2) unfolding watched_def tidy_def by blast
  with untracked_change[OF closed_shifts[OF a(1) assms]] show ?thesis by (simp add: engine_fields a(1))
qed

end

lemma untracked_works:
  assumes orderly: "orderly S" and a: "a \<in> names" "\<not> tracked P a" and "works E (core a) S e T"
  shows "T \<preceq> S \<and> ((\<forall>b. e = Send a b Trigger \<longrightarrow> nearer P a b) \<longrightarrow> strides (of_bool (inner P a \<and> \<not> active (task T a))) S T)"
  using assms(4) a(1)
proof (cases rule: core_worksE)
  case (body x)
  note first = untracked_stepped[OF orderly a body(1)] and leaves = performs_leaves[OF body(1)]
  have "smooth a (Leave (remdups (nexts (node a))))" using body(1) by (auto simp: smooth_def performs_def)
  with untracked_closed[OF orderly_stepped[OF orderly a(1) body(1)] a leaves(1,2)] have last:
    "closed (node a) (remdups (nexts (node a))) (stepped E a x e S) \<preceq> stepped E a x e S"
    "strides (of_bool (inner P a)) (stepped E a x e S) (closed (node a) (remdups (nexts (node a))) (stepped E a x e S))" by blast+
  show ?thesis
  proof (cases "target x = None")
    case True
    with trails_trans[OF last(1) first[THEN conjunct1]] strides_trans[OF first[THEN conjunct2] last(2)] body(2) show ?thesis
      by (simp add: concluded_def)
  next
    case False
    with body(2) have "T = stepped E a x e S" unfolding concluded_def by (simp only: if_False)
    with first leaves(1) show ?thesis by simp
  qed
next
  case (branch b)
  with untracked_closed[OF orderly a chooses_leaves[OF branch(1)]] show ?thesis by (auto simp: smooth_def strides_def)
qed

end

end
