section \<open>What holds in every run on the platform\<close>

theory Platform_Order
  imports Platform_Spots
begin

context on_platform
begin

fun genuine :: "spot list \<Rightarrow> letter \<Rightarrow> bool" where
  "genuine M (a, b, Trigger) \<longleftrightarrow> True"
| "genuine M (a, b, Data i v) \<longleftrightarrow> awake M a \<and> fits i v \<and> may_hold (gives (place P a)) i v"
| "genuine M (a, b, Ack i) \<longleftrightarrow> a \<in> names \<and> (b, i) \<in> set (inputs (core a))"

text \<open>An activity that never starts again may still receive data, of which nothing is known.\<close>

definition tidy :: "spot list \<Rightarrow> act \<Rightarrow> state \<Rightarrow> bool" where
  "tidy M a s \<longleftrightarrow> sane (core a) s \<and> (triggered s \<or> awaited s = set (awaits (node a))) \<and> (phase s \<noteq> Waiting \<longrightarrow> awake M a) \<and>
    (informed P (node a) s \<or> phase s = Waiting \<and> extinct M a)"

definition orderly :: "config \<Rightarrow> bool" where
  "orderly S \<longleftrightarrow> settled (marking S) \<and> (\<forall>l \<in> set (pool S). genuine (marking S) l) \<and> (\<forall>a \<in> names. tidy (marking S) a (state_of S a))"

lemma
  assumes "orderly S"
  shows orderly_settled: "settled (marking S)"
    and orderly_genuine: "l \<in> set (pool S) \<Longrightarrow> genuine (marking S) l"
    and orderly_tidy: "a \<in> names \<Longrightarrow> tidy (marking S) a (state_of S a)"
    and orderly_sane: "a \<in> names \<Longrightarrow> sane (core a) (state_of S a)"
    and orderly_awake: "a \<in> names \<Longrightarrow> phase (state_of S a) \<noteq> Waiting \<Longrightarrow> awake (marking S) a"
  using assms unfolding orderly_def tidy_def by blast+

lemma orderly_knows:
  "orderly S \<Longrightarrow> a \<in> names \<Longrightarrow> phase (state_of S a) = Running l \<Longrightarrow> allows (knows (place P (name (node a)))) (mem (state_of S a))"
  by (drule (1) orderly_tidy) (simp add: tidy_def informed_def)

lemma orderly_outset: "orderly outset"
proof -
  have "spots (core a) (initial (node a)) = first_spots (\<lambda>a. full_way (node a)) a" if "a \<in> names" for a
    using that by (simp add: spots_def initial_def held_def status_def first_spots_def full_way_def)
  then have "settled (marking outset)"
    by (intro settled_outset[of "\<lambda>a. full_way (node a)"]) (simp add: full_way_def way_in_def, simp add: marking_of_def outset_def load_gather)
  then show ?thesis by (simp add: orderly_def outset_def tidy_def sane_def initial_def typed_def informed_def allows_def)
qed

lemma never_too_late:
  assumes orderly: "orderly S" and enabled: "enabled S (Recv a b (Data i v)) t"
  shows "\<not> too_late P b a"
proof -
  from enabledD(2)[OF enabled refl] have "phase (state_of S a) = Waiting" by cases auto
  moreover have "awake (marking S) b" using enabledD(4)[OF enabled refl] by (auto dest: orderly_genuine[OF orderly])
  ultimately show ?thesis by (auto simp: too_late_def awake_def cleared_def marked over_def)
qed

lemma enabled_core:
  assumes orderly: "orderly S" and a: "a \<in> names" and step: "step E (core a) (state_of S a) e t"
    and "set (taken e) \<subseteq> set (pool S)" and "e = Tau a Ack_Timeout \<Longrightarrow> times_out (node a)"
  shows "enabled S e t" and "owner e = a"
proof -
  have "step E (node a) (state_of S a) e t"
    using live_step[OF values_fit[OF a] sane_typed[OF orderly_sane[OF orderly a]] orderly_knows[OF orderly a] step] a assms(5) by simp
  from enabledI[OF a this assms(4)] show "enabled S e t" "owner e = a" .
qed

context
  fixes S :: config and e :: event and t :: state and a :: act
  assumes orderly: "orderly S" and enabled: "enabled S e t" "owner e = a"
begin

lemma core_step: "step E (core a) (state_of S a) e t"
proof -
  note step = enabledD[OF enabled]
  have "e = Recv r w (Data i v) \<Longrightarrow> \<not> dead P w r" for r w i v using never_too_late[OF orderly] enabled(1) by (simp add: dead_def)
  with orderly_knows[OF orderly step(1)] show ?thesis
    by (intro step_live[OF values_fit[OF step(1)] sane_typed[OF orderly_sane[OF orderly step(1)]] _ step(2)])
qed

lemma step_shifts: "X a \<Longrightarrow> shifts (core a) (shift_of (core a) (state_of S a) e) (marking_of X S) (marking_of X (after e t S))"
  by (rule marking_shifts[OF enabled _ orderly_sane[OF orderly enabledD(1)[OF enabled]] core_step])

lemmas shifted = orderly_settled[OF orderly] enabledD(1)[OF enabled] step_shifts[of "\<lambda>_. True", OF TrueI]

lemma informed_after: "informed P (node a) t \<or> phase t = Waiting \<and> extinct (marking S) a"
proof (cases "informed P (node a) (state_of S a)")
  case True
  note a = enabledD(1)[OF enabled]
  from core_step show ?thesis
  proof cases
    case (recv_data w i v)
    with a enabledD(4)[OF enabled] have sent: "awake (marking S) w" "may_hold (gives (place P w)) i v"
      by (auto dest: orderly_genuine[OF orderly])
    have input: "(w, i) \<in> set (inputs (node a))" using recv_data(4) by (simp add: live_fields)
    show ?thesis
    proof (cases "earlier P a w")
      case False
      with never_too_late[OF orderly] enabled(1) recv_data(1) a have "\<not> misses P w (name (node a))" by (simp add: misses_def)
      note known = input_known[OF values_fit[OF a] input this sent(2)]
      with input_given[OF values_fit[OF a] _ known] imageI[OF input, of snd] True recv_data(2) show ?thesis
        by (simp add: informed_def allows_def)
    qed (use sent(1) recv_data(2,3) in \<open>simp add: awake_def\<close>)
  next
    case (body x)
    then have "performs E (core a) (state_of S a) x e" by (simp add: performs_def)
    with informed_step[OF values_fit[OF a] True] body(1) show ?thesis by blast
  qed (use True in \<open>simp_all add: informed_def\<close>)
next
  case False
  with orderly_tidy[OF orderly enabledD(1)[OF enabled]] have idle: "phase (state_of S a) = Waiting" "extinct (marking S) a"
    by (simp_all add: tidy_def)
  with entering_alive[OF shifted] have "e \<noteq> Tau b Activate" for b by (auto simp: shift_of_def)
  with core_step idle show ?thesis by cases auto
qed

lemma tidy_after: "tidy (marking (after e t S)) a t"
proof -
  note a = enabledD(1)[OF enabled]
  have "awake (marking (after e t S)) a" if "phase t \<noteq> Waiting"
  proof (cases "phase (state_of S a) = Waiting")
    case True
    from core_step True that have "phase t = Running 0" by cases auto
    with a enabled(2) show ?thesis by (intro inside_awake[OF settled_after[OF shifted]]) (simp add: marked)
  qed (intro awake_after[OF shifted] orderly_awake[OF orderly a])
  moreover from core_step orderly_tidy[OF orderly a] have "triggered t \<or> awaited t = set (awaits (node a))"
    by cases (auto simp: tidy_def)
  ultimately show ?thesis
    using sane_step[OF orderly_sane[OF orderly a] core_step] informed_after extinct_after[OF shifted] unfolding tidy_def by blast
qed

lemma genuine_posted: "l \<in> set (posted e) \<Longrightarrow> genuine (marking S) l"
  using core_step orderly_tidy[OF orderly enabledD(1)[OF enabled]] enabledD(1)[OF enabled]
  by cases (auto simp: tidy_def sane_def informed_def allows_def typed_def dest: shift_of_body)

lemma orderly_after: "orderly (after e t S)"
proof -
  let ?N = "marking (after e t S)"
  have "genuine (marking S) (w, r, m) \<Longrightarrow> genuine ?N (w, r, m)" for w r m by (cases m) (simp_all add: awake_after[OF shifted])
  then have "genuine ?N l" if "l \<in> set (pool_after e (pool S))" for l
    using that pool_after_bounds(1) genuine_posted orderly_genuine[OF orderly] by (cases l) blast
  moreover have "tidy (marking S) b s \<Longrightarrow> tidy ?N b s" for b s
    using awake_after[OF shifted] extinct_after[OF shifted] unfolding tidy_def by blast
  ultimately show ?thesis using settled_after[OF shifted] tidy_after orderly_tidy[OF orderly] enabled(2) by (simp add: orderly_def)
qed

end

lemma over_after: "enabled S e t \<Longrightarrow> over S a \<Longrightarrow> over (after e t S) a"
  by (auto simp: enabled_def over_def elim: step.cases)

subsection \<open>No letter is dropped\<close>

definition en_route :: "config \<Rightarrow> act \<Rightarrow> act \<Rightarrow> doc \<Rightarrow> bool" where
  "en_route S w r i \<longleftrightarrow> (\<exists>v. (w, r, Data i v) \<in> set (pool S)) \<or> (r, w, Ack i) \<in> set (pool S) \<or>
    phase (state_of S r) = Waiting \<and> (w, i) \<in> aqueue (state_of S r)"

definition sound :: "config \<Rightarrow> bool" where
  "sound S \<longleftrightarrow> orderly S \<and> (\<forall>w r i. phase (state_of S w) = Sending \<longrightarrow> (r, i) \<in> aqueue (state_of S w) \<longrightarrow> en_route S w r i)"

lemma sound_outset: "sound outset"
  using orderly_outset by (simp add: sound_def outset_def initial_def)

lemma sound_orderly: "sound S \<Longrightarrow> orderly S"
  by (simp add: sound_def)

lemma sound_after:
  assumes sound: "sound S" and enabled: "enabled S e t"
  shows "sound (after e t S)"
proof -
  note orderly = sound_orderly[OF sound] and step = enabledD[OF enabled refl]
  define a where "a = owner e"
  have local: "step E (node a) (state_of S a) e t" "name (node a) = a" "sane (core a) (state_of S a)"
    using step orderly_sane[OF orderly] by (simp_all add: a_def)
  have "en_route (after e t S) w r i" if "phase (state_of (after e t S) w) = Sending" "(r, i) \<in> aqueue (state_of (after e t S) w)" for w r i
  proof -
    note owed = that[unfolded after_simps a_def[symmetric]]
    from local(1) owed local(2,3) have "(\<exists>v. e = Send w r (Data i v)) \<or>
        e \<noteq> Recv w r (Ack i) \<and> phase (state_of S w) = Sending \<and> (r, i) \<in> aqueue (state_of S w)"
      by cases (auto simp: sane_def split: if_splits)
    moreover have "en_route (after e t S) w r i" if "en_route S w r i" "e \<noteq> Recv w r (Ack i)"
      using local(1) that local(2) unfolding en_route_def after_simps a_def[symmetric]
      by cases (auto simp: pool_after_def dest: shift_of_body)
    ultimately show ?thesis using sound by (auto simp: sound_def en_route_def[of "after _ _ _"] pool_after_def[of "Send _ _ _"])
  qed
  with orderly_after[OF orderly enabled refl] show ?thesis unfolding sound_def by blast
qed

end

end
