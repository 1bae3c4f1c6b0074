section \<open>How steps keep the relation\<close>

theory Region_Steps
  imports Region_Relation
begin

context on_platform
begin

subsection \<open>Steps of inner and dark activities\<close>

text \<open>A gentle step loses no token and no acknowledgement.\<close>

definition gentle :: "act \<Rightarrow> state \<Rightarrow> event \<Rightarrow> bool" where
  "gentle a s e \<longleftrightarrow> smooth a (shift_of (core a) s e) \<and> (e = Tau a Activate \<longrightarrow> rearms (node a) \<or> inner P a)"

context
  fixes S :: config and e :: event and t :: state and a :: act
  assumes orderly: "orderly S" and enabled: "enabled S e t" "owner e = a" and untracked: "\<not> tracked P a"
begin

lemma untracked_mail: "balance (Mail l) (after e t S) = balance (Mail l) S"
  using balance_after[OF enabled(1), of "Mail l"] enabled(2) untracked by (cases e) simp_all

lemma untracked_tokens:
  defines "x \<equiv> shift_of (core a) (state_of S a) e"
  shows "poorer (afloat (after e t S)) (afloat S) \<and> (gentle a (state_of S a) e \<longrightarrow> poorer (afloat S) (afloat (after e t S)) \<and>
    load effort (afloat (after e t S)) + of_bool (inner P a \<and> (\<exists>bs ws. x = Leave bs \<or> x = Enter ws)) \<le> load effort (afloat S))"
proof -
  have "x = Leave bs \<Longrightarrow> \<not> asleep (place P a)" for bs
    using leaving_cleared[OF shifted[OF orderly enabled]] unfolding x_def cleared_def by blast
  with untracked_shift[OF enabledD(1)[OF enabled] untracked step_shifts[OF orderly enabled, of "\<lambda>a. \<not> tracked P a", OF untracked]]
  show ?thesis unfolding gentle_def x_def by blast
qed

lemma untracked_due:
  assumes crossing: "crossing w b i"
  shows "(listening b (state_of (after e t S) b) \<longrightarrow> listening b (state_of S b)) \<and> due w b i (after e t S) \<le> due w b i S \<and>
    (gentle a (state_of S a) e \<and> \<not> over S w \<longrightarrow>
      (listening b (state_of S b) \<longrightarrow> listening b (state_of (after e t S) b)) \<and> due w b i S \<le> due w b i (after e t S))"
proof -
  note balances = balance_after[OF enabled(1), of "Receipts w b i"] balance_after[OF enabled(1), of "Deliveries w b i"]
  note step = enabledD[OF enabled]
  have writer: "a \<noteq> w" "w \<noteq> a" using crossing untracked by (auto simp: crossing_def)
  show ?thesis
  proof (cases "b = a")
    case False
    with balances writer enabled(2) show ?thesis by (cases e) (simp_all add: due_def)
  next
    case True
    note facts = due_def listening_def unanswered_def step(3) enabled(2) writer True crossing[unfolded True]
    from step(2) show ?thesis
    proof cases
      case activate
      have "awake (marking (after e t S)) a" using tidy_after[OF orderly enabled] activate(2) by (simp add: tidy_def)
      then have "\<not> rearms (node a) \<Longrightarrow> inner P a \<Longrightarrow> over S w"
        using untracked_acknowledges[OF step(1) untracked, of "(w, i)"] crossing True writer enabled(2)
        by (auto simp: crossing_def acknowledges_def hidden_input_def step(3) awake_def cleared_def marked over_def)
      with activate balances show ?thesis by (auto simp: facts gentle_def)
    next
      case (body x)
      with balances shift_of_body[OF body(6)] show ?thesis by (simp add: facts)
    next
      case rearm
      then have "aqueue (state_of S a) = {}" using orderly_sane[OF orderly step(1)] by (simp add: sane_def)
      with rearm balances show ?thesis by (simp add: facts)
    next
      case (recv_data x j v)
      with balances show ?thesis by (cases "x = w \<and> j = i") (auto simp: facts)
    next
      case (send_ack x j)
      with balances show ?thesis by (cases "x = w \<and> j = i") (auto simp: facts)
    qed (use balances in \<open>simp_all add: facts\<close>)
  qed
qed

lemma others_similar: "tracked P b \<Longrightarrow> state_of (after e t S) b = state_of S b"
  using untracked enabled(2) by auto

lemma untracked_step: "after e t S \<preceq> S"
proof (rule trailsI)
  show "poorer (afloat (after e t S)) (afloat S)" using untracked_tokens by blast
  show "tracked P b \<Longrightarrow> similar b (state_of (after e t S) b) (state_of S b)" for b by (simp only: others_similar related_refl)
  show "balance (Mail l) (after e t S) \<le> balance (Mail l) S" for l by (simp only: untracked_mail order_refl)
qed (use untracked_due in blast)

lemma gentle_step: "gentle a (state_of S a) e \<Longrightarrow> S \<preceq> after e t S"
  using untracked_tokens untracked_due
  by (intro trailsI) (simp_all only: untracked_mail others_similar related_refl order_refl, blast+)

end

subsection \<open>Steps of tracked activities\<close>

lemma tracked_afloat:
  assumes "enabled S e t" and "tracked P (owner e)"
  shows "load w (afloat (after e t S)) + load w (mailed (taken e)) = load w (afloat S) + load w (mailed (posted e))"
  using marking_after[OF assms(1) refl, of w "\<lambda>a. \<not> tracked P a"] assms(2) by simp

lemma tracked_change:
  assumes trails: "S \<preceq> S'" and a: "tracked P a" and similar: "similar a (state_of U a) (state_of U' a)"
    and others: "\<And>b. b \<noteq> a \<Longrightarrow> state_of U b = state_of S b" "\<And>b. b \<noteq> a \<Longrightarrow> state_of U' b = state_of S' b"
    and over: "\<And>b. over S b \<Longrightarrow> over U b" and poorer: "poorer (afloat U) (afloat U')"
    and delivered: "\<And>w b i. balance (Deliveries w b i) S \<le> balance (Deliveries w b i) U"
    and same_change: "\<And>k. balance k U + balance k S' = balance k U' + balance k S"
  shows "U \<preceq> U'"
proof (rule trailsI[OF _ _ poorer])
  show "similar b (state_of U b) (state_of U' b)" if "b \<in> names" "tracked P b" for b
    using trails_similar[OF trails that] similar others by (cases "b = a") simp_all
  show "balance (Mail l) U \<le> balance (Mail l) U'" for l
    using trails_mail[OF trails, of l] same_change[of "Mail l"] by linarith
next
  fix w b i assume crossing: "crossing w b i" and "\<not> over U w"
  then have "b \<noteq> a" "\<not> over S w" using a over by (auto simp: crossing_def)
  with trails_due[OF trails crossing] same_change[of "Receipts w b i"] same_change[of "Deliveries w b i"] delivered[of w b i]
  show "(listening b (state_of U b) \<longrightarrow> listening b (state_of U' b)) \<and> due w b i U \<le> due w b i U'"
    by (auto simp: due_def others split: if_splits)
qed

lemma invisible_step:
  assumes enabled: "enabled S e t" "owner e = a" and a: "tracked P a"
    and invisible: "high_view P e \<noteq> Visible" and similar: "similar a (state_of S a) t"
  shows "after e t S \<preceq> S" and "S \<preceq> after e t S" and "load w (afloat (after e t S)) = load w (afloat S)"
proof -
  have "mailed (taken e) = [] \<and> mailed (posted e) = []" using invisible by (cases "(P, e)" rule: high_view.cases) simp_all
  then show same: "load w (afloat (after e t S)) = load w (afloat S)" for w using tracked_afloat[OF enabled(1), of w] enabled(2) a by simp
  have "pending (booked k) (taken e) = 0 \<and> pending (booked k) (posted e) = 0" for k
    using invisible enabled(2) a
    by (cases "(P, e)" rule: high_view.cases; cases k) (auto simp: crossing_def split: if_splits)
  then have "balance k (after e t S) = balance k S" for k using balance_after[OF enabled(1), of k] by simp
  with similar related_sym[OF similar] enabled(2) over_after[OF enabled(1)]
  show "after e t S \<preceq> S" and "S \<preceq> after e t S" by (auto simp: poorer_def same intro!: tracked_change[OF trails_refl[of S] a])
qed

text \<open>The same event, or triggers of a high activity that differ only in their way through a region.\<close>

inductive twins :: "event \<Rightarrow> event \<Rightarrow> bool" where
  twins_same: "twins e e"
| twins_sent: "high P a \<Longrightarrow> lane P a b' = lane P a b \<Longrightarrow> twins (Send a b Trigger) (Send a b' Trigger)"
| twins_received: "high P a \<Longrightarrow> awaits (node a) = [] \<Longrightarrow> lane P b' a = lane P b a \<Longrightarrow> twins (Recv a b Trigger) (Recv a b' Trigger)"

lemma twin_steps:
  assumes trails: "S \<preceq> S'" and enabled: "enabled S e t" "enabled S' e' t'" and twins: "twins e e'"
    and a: "tracked P (owner e)" and similar: "similar (owner e) t t'"
  shows "after e t S \<preceq> after e' t' S'"
proof -
  have owner: "owner e' = owner e" using twins by cases simp_all
  have "pending (booked k) (taken e') = pending (booked k) (taken e) \<and> pending (booked k) (posted e') = pending (booked k) (posted e)" for k
    using twins by cases (cases k; simp)+
  then have "balance k (after e t S) + balance k S' = balance k (after e' t' S') + balance k S" for k
    using balance_after[OF enabled(1), of k] balance_after[OF enabled(2), of k] by (simp del: after_simps)
  moreover have "balance (Deliveries w b i) S \<le> balance (Deliveries w b i) (after e t S)" for w b i
    using balance_after[OF enabled(1), of "Deliveries w b i"] a by (cases e; cases "owner e = b") (auto simp: crossing_def)
  moreover have "poorer (afloat (after e t S)) (afloat (after e' t' S'))"
    unfolding poorer_def
  proof (intro allI impI)
    fix w assume "fair w"
    with trails_poorer[OF trails] have "load (worth w) (afloat S) \<le> load (worth w) (afloat S')" by (simp add: poorer_def)
    moreover have "load (worth w) (mailed (taken e')) = load (worth w) (mailed (taken e)) \<and>
        load (worth w) (mailed (posted e')) = load (worth w) (mailed (posted e))"
      using twins by cases simp_all
    ultimately show "load (worth w) (afloat (after e t S)) \<le> load (worth w) (afloat (after e' t' S'))"
      using tracked_afloat[OF enabled(1) a, of "worth w"] tracked_afloat[OF enabled(2) a[folded owner], of "worth w"] by linarith
  qed
  ultimately show ?thesis using similar owner over_after[OF enabled(1)] by (intro tracked_change[OF trails a]) simp_all
qed

end

end
