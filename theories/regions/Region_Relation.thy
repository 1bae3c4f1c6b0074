section \<open>The unwinding relation on the whole system\<close>

theory Region_Relation
  imports Region_Tokens Activity_Security
begin

datatype (plugins only:) account = Mail letter | Tokens act | Deliveries act act doc | Receipts act act doc

context regions
begin

definition similar :: "act \<Rightarrow> state \<Rightarrow> state \<Rightarrow> bool" where
  "similar a s s' \<longleftrightarrow> (if high P a then related (relation_of a) s s' else s' = s)"

lemma similar_refl: "similar a s s"
  and similar_sym: "similar a s t \<Longrightarrow> similar a t s"
  and similar_trans: "similar a r s \<Longrightarrow> similar a s t \<Longrightarrow> similar a r t"
  by (auto simp: similar_def related_refl intro: related_sym related_trans split: if_splits)

lemma similar_Triggering: "similar a s t \<Longrightarrow> phase t = Triggering \<longleftrightarrow> phase s = Triggering"
  by (auto simp: similar_def related_def dest: sym split: if_splits)

text \<open>Letters that both runs send and receive at the same time.\<close>

fun lockstep :: "letter \<Rightarrow> bool" where
  "lockstep (a, b, m) \<longleftrightarrow> tracked P a \<and> tracked P b \<and>
    (case m of Trigger \<Rightarrow> \<not> onward P a b | Data i _ \<Rightarrow> \<not> hidden P a b i | Ack i \<Rightarrow> \<not> hidden P b a i)"

text \<open>Channels on which a tracked writer minds the acknowledgements of an untracked reader.\<close>

definition crossing :: "act \<Rightarrow> act \<Rightarrow> doc \<Rightarrow> bool" where
  "crossing w b i \<longleftrightarrow> w \<in> names \<and> b \<in> names \<and> tracked P w \<and> \<not> tracked P b \<and>
    (w, i) \<in> set (inputs (node b)) \<and> \<not> hidden P w b i"

fun booked :: "account \<Rightarrow> letter \<Rightarrow> bool" where
  "booked (Mail l) x \<longleftrightarrow> x = l \<and> lockstep x"
| "booked (Tokens r) (a, b, m) \<longleftrightarrow> m = Trigger \<and> onward P a b \<and> region P a = r"
| "booked (Deliveries w b i) (x, y, m) \<longleftrightarrow> crossing w b i \<and> x = w \<and> y = b \<and> (\<exists>v. m = Data i v)"
| "booked (Receipts w b i) x \<longleftrightarrow> crossing w b i \<and> x = (b, w, Ack i)"

abbreviation balance :: "account \<Rightarrow> config \<Rightarrow> nat" where
  "balance k S \<equiv> pending (booked k) (pool S)"

definition holding :: "act \<Rightarrow> act \<Rightarrow> state \<Rightarrow> nat" where
  "holding r a s = (if inner P a \<and> region P a = r then held a s else 0)"

abbreviation tokens :: "act \<Rightarrow> config \<Rightarrow> nat" where
  "tokens r \<equiv> total (booked (Tokens r)) (holding r)"

definition listening :: "act \<Rightarrow> state \<Rightarrow> bool" where
  "listening b s \<longleftrightarrow> phase s = Waiting \<or> rearms (node b)"

definition unanswered :: "channel \<Rightarrow> state \<Rightarrow> nat" where
  "unanswered c s = of_bool (phase s = Waiting \<and> c \<in> aqueue s)"

text \<open>The acknowledgements that the writer can still get.\<close>

definition due :: "act \<Rightarrow> act \<Rightarrow> doc \<Rightarrow> config \<Rightarrow> nat" where
  "due w b i S = balance (Receipts w b i) S +
    (if listening b (state_of S b) then balance (Deliveries w b i) S + unanswered (w, i) (state_of S b) else 0)"

text \<open>\<open>S'\<close> has tracked activities like those of \<open>S\<close>, and at least as much under way to them.\<close>

definition trails :: "config \<Rightarrow> config \<Rightarrow> bool" (infix \<open>\<preceq>\<close> 50) where
  "S \<preceq> S' \<longleftrightarrow> (\<forall>a \<in> names. tracked P a \<longrightarrow> similar a (state_of S a) (state_of S' a)) \<and>
    (\<forall>l. balance (Mail l) S \<le> balance (Mail l) S') \<and> (\<forall>r. tokens r S \<le> tokens r S') \<and>
    (\<forall>w b i. crossing w b i \<longrightarrow> \<not> over S w \<longrightarrow>
      (listening b (state_of S b) \<longrightarrow> listening b (state_of S' b)) \<and> due w b i S \<le> due w b i S')"

lemma trailsI:
  assumes "\<And>a. a \<in> names \<Longrightarrow> tracked P a \<Longrightarrow> similar a (state_of S a) (state_of S' a)"
    and "\<And>l. balance (Mail l) S \<le> balance (Mail l) S'" and "\<And>r. tokens r S \<le> tokens r S'"
    and "\<And>w b i. crossing w b i \<Longrightarrow> \<not> over S w \<Longrightarrow>
      (listening b (state_of S b) \<longrightarrow> listening b (state_of S' b)) \<and> due w b i S \<le> due w b i S'"
  shows "S \<preceq> S'"
  using assms unfolding trails_def by blast

lemma
  assumes "S \<preceq> S'"
  shows trails_similar: "a \<in> names \<Longrightarrow> tracked P a \<Longrightarrow> similar a (state_of S a) (state_of S' a)"
    and trails_mail: "balance (Mail l) S \<le> balance (Mail l) S'"
    and trails_tokens: "tokens r S \<le> tokens r S'"
    and trails_due: "crossing w b i \<Longrightarrow> \<not> over S w \<Longrightarrow>
      (listening b (state_of S b) \<longrightarrow> listening b (state_of S' b)) \<and> due w b i S \<le> due w b i S'"
  using assms unfolding trails_def by blast+

lemma trails_refl: "S \<preceq> S"
  by (rule trailsI) (simp_all add: similar_refl)

lemma trails_trans:
  assumes first: "R \<preceq> S" and second: "S \<preceq> T"
  shows "R \<preceq> T"
proof (rule trailsI)
  fix w b i assume crossing: "crossing w b i" and "\<not> over R w"
  moreover from this have "\<not> over S w"
    using similar_Triggering[OF trails_similar[OF first, of w]] by (simp add: over_def crossing_def)
  ultimately show "(listening b (state_of R b) \<longrightarrow> listening b (state_of T b)) \<and> due w b i R \<le> due w b i T"
    using trails_due[OF first crossing] trails_due[OF second crossing] by simp
qed (use similar_trans[OF trails_similar[OF first] trails_similar[OF second]]
    le_trans[OF trails_mail[OF first] trails_mail[OF second]] le_trans[OF trails_tokens[OF first] trails_tokens[OF second]] in blast)+

lemma balance_after:
  "enabled S e t \<Longrightarrow> balance k (after e t S) + pending (booked k) (taken e) = balance k S + pending (booked k) (posted e)"
  by (simp add: enabled_def pending_after)

subsection \<open>Steps of inner and dark activities\<close>

context
  fixes S :: config and e :: event and t :: state and a :: act
  assumes orderly: "orderly S" and enabled: "enabled S e t" "owner e = a" and untracked: "\<not> tracked P a"
begin

lemma untracked_mail: "balance (Mail l) (after e t S) = balance (Mail l) S"
  using balance_after[OF enabled(1), of "Mail l"] enabled(2) untracked by (cases e) simp_all

lemma untracked_tokens:
  "tokens r (after e t S) \<le> tokens r S \<and> (gentle a (state_of S a) e \<longrightarrow> tokens r S \<le> tokens r (after e t S))"
proof -
  let ?member = "inner P a \<and> region P a = r"
  have "may_trigger W P a b" if "e = Send a b Trigger" for b
    using genuine_posted[OF orderly enabled(1)[unfolded that]] by (simp add: triggers_fit)
  then have "pending (booked (Tokens r)) (posted e) = (if ?member then passed_on e else 0)"
    using enabled(2) untracked by (cases e) (auto simp: passed_on_def may_trigger_def split: message.split)
  moreover have "inner P a \<longrightarrow> onward P b a \<and> region P b = region P a" if "e = Recv a b Trigger" for b
    using trigger_to_inner[OF trigger_in_pool[OF orderly], of b a] enabledD(4)[OF enabled] that by simp
  then have "pending (booked (Tokens r)) (taken e) = (if ?member then picked_up e else 0)"
    using enabled(2) untracked by (cases e) (auto simp: picked_up_def onward_def lane_def split: message.split)
  ultimately show ?thesis
    using total_after[OF enabled(1), of "booked (Tokens r)" "holding r"] held_step[OF orderly enabled] held_gentle_step[OF orderly enabled]
    unfolding enabled(2) holding_def[of r a] by (cases ?member) (simp_all only: if_True if_False, auto)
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
      have "\<not> rearms (node a) \<Longrightarrow> inner P a \<Longrightarrow> over S w"
        using untracked_acknowledges[OF step(1) untracked, of "(w, i)"] crossing True activate(4) orderly_awake[OF orderly step(1)]
        by (simp add: crossing_def acknowledges_def hidden_input_def step(3) awake_def)
      with activate balances show ?thesis by (auto simp: facts gentle_def)
    next
      case (body x)
      then have "taken e = []" "posted e = []" by (auto elim: offersE)
      with body(1,2) balances show ?thesis by (simp add: facts)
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

lemma untracked_step: "after e t S \<preceq> S"
  using untracked enabled(2) untracked_tokens untracked_due
  by (intro trailsI) (auto simp only: untracked_mail, auto simp: similar_refl)

lemma gentle_step: "gentle a (state_of S a) e \<Longrightarrow> S \<preceq> after e t S"
  using untracked enabled(2) untracked_tokens untracked_due
  by (intro trailsI) (auto simp only: untracked_mail, auto simp: similar_refl)

end

subsection \<open>Steps of tracked activities\<close>

lemma tracked_change:
  assumes trails: "S \<preceq> S'" and a: "tracked P a" and similar: "similar a (state_of U a) (state_of U' a)"
    and others: "\<And>b. b \<noteq> a \<Longrightarrow> state_of U b = state_of S b" "\<And>b. b \<noteq> a \<Longrightarrow> state_of U' b = state_of S' b"
    and over: "\<And>b. over S b \<Longrightarrow> over U b"
    and delivered: "\<And>w b i. balance (Deliveries w b i) S \<le> balance (Deliveries w b i) U"
    and same_change: "\<And>k. balance k U + balance k S' = balance k U' + balance k S"
  shows "U \<preceq> U'"
proof (rule trailsI)
  show "similar b (state_of U b) (state_of U' b)" if "b \<in> names" "tracked P b" for b
    using trails_similar[OF trails that] similar others by (cases "b = a") simp_all
  show "balance (Mail l) U \<le> balance (Mail l) U'" for l
    using trails_mail[OF trails, of l] same_change[of "Mail l"] by linarith
  have "holding r b (state_of U b) = holding r b (state_of S b)" "holding r b (state_of U' b) = holding r b (state_of S' b)" for r b
    using a others by (cases "b = a"; simp add: holding_def)+
  then show "tokens r U \<le> tokens r U'" for r
    using trails_tokens[OF trails, of r] same_change[of "Tokens r"] by (simp add: total_def)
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
  shows "after e t S \<preceq> S" and "S \<preceq> after e t S"
proof -
  have "pending (booked k) (taken e) = 0 \<and> pending (booked k) (posted e) = 0" for k
    using invisible enabled(2) a
    by (cases "(P, e)" rule: high_view.cases; cases k) (auto simp: crossing_def split: if_splits)
  then have "balance k (after e t S) = balance k S" for k using balance_after[OF enabled(1), of k] by simp
  with similar similar_sym[OF similar] enabled(2) over_after[OF enabled(1)]
  show "after e t S \<preceq> S" and "S \<preceq> after e t S" by (auto intro: tracked_change[OF trails_refl[of S] a])
qed

text \<open>The same event, or triggers of a high activity that differ only in their way through a region.\<close>

inductive twins :: "event \<Rightarrow> event \<Rightarrow> bool" where
  twins_same: "twins e e"
| twins_sent: "high P a \<Longrightarrow> lane P a b' = lane P a b \<Longrightarrow> twins (Send a b Trigger) (Send a b' Trigger)"
| twins_received: "high P a \<Longrightarrow> onward P b a \<Longrightarrow> onward P b' a \<Longrightarrow> region P b' = region P b \<Longrightarrow>
    twins (Recv a b Trigger) (Recv a b' Trigger)"

lemma twin_steps:
  assumes trails: "S \<preceq> S'" and enabled: "enabled S e t" "enabled S' e' t'" and twins: "twins e e'"
    and a: "tracked P (owner e)" and similar: "similar (owner e) t t'"
  shows "after e t S \<preceq> after e' t' S'"
proof -
  have owner: "owner e' = owner e" using twins by cases simp_all
  have "pending (booked k) (taken e') = pending (booked k) (taken e) \<and> pending (booked k) (posted e') = pending (booked k) (posted e)" for k
    using twins
  proof cases
    case (twins_sent a b' b)
    then have "b' = b \<or> onward P a b' \<and> onward P a b \<or> dark P b' \<and> dark P b \<and> \<not> onward P a b' \<and> \<not> onward P a b"
      by (auto simp: onward_def lane_def split: if_splits)
    with twins_sent(1,2) show ?thesis by (cases k) auto
  qed (cases k; simp)+
  then have "balance k (after e t S) + balance k S' = balance k (after e' t' S') + balance k S" for k
    using balance_after[OF enabled(1), of k] balance_after[OF enabled(2), of k] by (simp del: after_simps)
  moreover have "balance (Deliveries w b i) S \<le> balance (Deliveries w b i) (after e t S)" for w b i
    using balance_after[OF enabled(1), of "Deliveries w b i"] a by (cases e; cases "owner e = b") (auto simp: crossing_def)
  ultimately show ?thesis using similar owner over_after[OF enabled(1)] by (intro tracked_change[OF trails a]) simp_all
qed

end

end
