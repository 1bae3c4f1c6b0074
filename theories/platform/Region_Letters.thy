section \<open>Fetching the letters that a tracked activity receives\<close>

theory Region_Letters
  imports Region_Drive
begin

context on_platform
begin

lemma fetch_trigger:
  assumes sound: "sound S'" and trails: "S \<preceq> S'" and "(b, a, Trigger) \<in> set (pool S)" and a: "tracked P a"
  obtains U b' where "advances S' U" "(b', a, Trigger) \<in> set (pool U)" "lane P b' a = lane P b a"
proof -
  obtain U where U: "advances S' U" and rest: "\<And>a. a \<in> names \<Longrightarrow> \<not> tracked P a \<Longrightarrow> at_rest U a" using come_to_rest[OF sound] by blast
  have "Way (Some b) a \<in> set (afloat S)" using assms(3) by (simp add: marked)
  from promise_arrives[OF trails_poorer[OF trails_trans[OF trails advances_trails[OF U]]]
      rest_drained[OF sound_orderly[OF advances_sound[OF U sound]] rest] this a]
  obtain p where "Way p a \<in> set (afloat U)" "aims P p a = lane P b a" by blast
  with a rest that[OF U] show thesis unfolding marked at_rest_def by blast
qed

lemma fetch_ack:
  assumes sound: "sound S" and crossing: "crossing w b i" and "\<not> over S w" and "0 < due w b i S"
  shows "\<exists>U. advances S U \<and> (b, w, Ack i) \<in> set (pool U)" (is "?fetched S")
proof -
  have b: "b \<in> names" "\<not> tracked P b" and input: "(w, i) \<in> set (inputs (core b))" using crossing by (simp_all add: crossing_def)
  note facts = harmless_def gentle_def smooth_def shift_of_def b untracked_high[OF b]
  have answer: "?fetched U" if U: "sound U" "phase (state_of U b) = Waiting" "(w, i) \<in> aqueue (state_of U b)" for U
  proof -
    from send_ack[OF U(2,3), of E "core b"] obtain t where "harmless b (state_of U b) (Send b w (Ack i)) t" by (force simp: facts)
    from advance(1)[OF U(1) b(1) this] show ?thesis by (force simp: pool_after_def)
  qed
  have waiting: "?fetched U" if U: "sound U" "phase (state_of U b) = Waiting" "0 < due w b i U" for U
  proof -
    from U(2,3) have "0 < balance (Receipts w b i) U \<or> 0 < balance (Deliveries w b i) U \<or> (w, i) \<in> aqueue (state_of U b)"
      by (cases "(w, i) \<in> aqueue (state_of U b)") (simp_all add: due_def unanswered_def listening_def)
    then have "(b, w, Ack i) \<in> set (pool U) \<or> (\<exists>v. (w, b, Data i v) \<in> set (pool U)) \<or> (w, i) \<in> aqueue (state_of U b)"
      by (auto simp: pending_positive)
    then consider "(b, w, Ack i) \<in> set (pool U)" | "(w, i) \<in> aqueue (state_of U b)"
      | (unread) v where "(w, b, Data i v) \<in> set (pool U)" "(w, i) \<notin> aqueue (state_of U b)" by blast
    then show ?thesis
    proof cases
      case unread
      have "fits i v" using orderly_genuine[OF sound_orderly[OF U(1)] unread(1)] by simp
      from recv_data[OF U(2) input unread(2) this, of E] U(2) obtain t where
        t: "harmless b (state_of U b) (Recv b w (Data i v)) t" "phase t = Waiting" "(w, i) \<in> aqueue t" by (force simp: facts)
      have first: "advances U (after (Recv b w (Data i v)) t U)" using unread(1) by (intro advance(1)[OF U(1) b(1) t(1)]) simp_all
      with answer[OF advances_sound[OF first U(1)]] t(2,3) advances_trans[OF first] show ?thesis by auto
    qed (use answer U advances_refl in blast)+
  qed
  from assms(4) consider "(b, w, Ack i) \<in> set (pool S)" | "phase (state_of S b) = Waiting" | (again) "rearms (node b)" "phase (state_of S b) \<noteq> Waiting"
    by (auto simp: due_def listening_def pending_positive split: if_splits)
  then show ?thesis
  proof cases
    case again
    with untracked_acknowledges[OF b input] crossing orderly_awake[OF sound_orderly[OF sound] b(1)] have "drive (place P b) \<noteq> None"
      by (simp add: acknowledges_def crossing_def hidden_input_def awake_def cleared_def)
    then obtain U where U: "advances S U" "phase (state_of U b) = Waiting" using back_to_waiting[OF sound b _ again(1)] by blast
    with trails_due[OF advances_trails[OF U(1)] crossing assms(3)] assms(4) have "0 < due w b i U" by linarith
    with waiting[OF advances_sound[OF U(1) sound] U(2)] advances_trans[OF U(1)] show ?thesis by blast
  qed (use waiting sound assms(4) advances_refl in blast)+
qed

lemma fetch_lockstep: "S \<preceq> S' \<Longrightarrow> l \<in> set (pool S) \<Longrightarrow> lockstep l \<Longrightarrow> l \<in> set (pool S')"
  using trails_mail[of S S' l] pending_positive[of "booked (Mail l)" "pool S"] pending_positive[of "booked (Mail l)" "pool S'"]
  by (simp del: lockstep.simps)

lemma fetch_letter:
  assumes sound: "sound S" "sound S'" and trails: "S \<preceq> S'" and enabled: "enabled S (Recv a b m) t" and a: "tracked P a"
    and open_letter: "high P a \<Longrightarrow> high_view P (Recv a b m) = Visible"
  shows "\<exists>U b'. advances S' U \<and> (b', a, m) \<in> set (pool U) \<and> twins (Recv a b m) (Recv a b' m)"
proof (cases "lockstep (b, a, m)")
  case True
  with enabledD(4)[OF enabled refl] have "(b, a, m) \<in> set (pool S')" by (intro fetch_lockstep[OF trails]) simp_all
  then show ?thesis using advances_refl twins_same by blast
next
  case False
  note step = enabledD[OF enabled, of a, simplified] and orderly = sound_orderly[OF sound(1)]
  show ?thesis
  proof (cases m)
    case Trigger
    with step(4) obtain U b' where U: "advances S' U" "(b', a, Trigger) \<in> set (pool U)" "lane P b' a = lane P b a"
      using fetch_trigger[OF sound(2) trails _ a] by blast
    from U(3) a merges_fits[OF step(1) a] have "twins (Recv a b Trigger) (Recv a b' Trigger)"
      by (cases "merges (place P a)") (simp add: twins_received, simp add: aims_def twins_same)
    with U Trigger show ?thesis by blast
  next
    case (Data i v)
    from core_step[OF orderly enabled refl] Data have input: "(b, i) \<in> set (inputs (core a))" by cases auto
    with step(1) open_letter Data have "\<not> hidden P b a i"
      by (cases "high P a") (simp_all add: hidden_def[of P b] live_fields live_input_def split: if_splits)
    with False Data a tracked_input[OF step(1) a input] show ?thesis by simp
  next
    case (Ack i)
    have "\<not> hidden P a b i" using open_letter Ack by (cases "high P a") (simp split: if_splits, simp add: hidden_def dead_def)
    with False Ack a step(1) orderly_genuine[OF orderly step(4)] have crossing: "crossing a b i" by (simp add: crossing_def)
    from step(2) Ack have "phase (state_of S a) \<noteq> Triggering" by cases auto
    then have "\<not> over S a" and alive: "\<not> over S' a"
      using similar_phase[OF trails_similar[OF trails step(1) a], of Triggering] by (simp_all add: over_def)
    moreover have "0 < balance (Receipts a b i) S" using step(4) Ack crossing by (simp add: pending_positive)
    ultimately have "0 < due a b i S'" using trails_due[OF trails crossing] unfolding due_def[of a b i S] by linarith
    with fetch_ack[OF sound(2) crossing alive] Ack show ?thesis using twins_same by blast
  qed
qed

end

end
