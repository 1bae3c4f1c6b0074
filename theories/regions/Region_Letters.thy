section \<open>Fetching the letters that a tracked activity receives\<close>

theory Region_Letters
  imports Region_Drive
begin

context regions
begin

subsection \<open>A token reaches the exit\<close>

lemma pick_up_token:
  assumes sound: "sound S" and a: "a \<in> names" "inner P a" and letter: "(x, a, Trigger) \<in> set (pool S)"
  shows "\<exists>U. advances S U \<and> 0 < held a (state_of U a)"
proof (cases "phase (state_of S a) = Waiting \<and> triggered (state_of S a)")
  case True
  then show ?thesis by (intro exI[of _ S]) (simp add: advances_refl held_def)
next
  case False
  have "phase (state_of S a) \<noteq> Waiting \<Longrightarrow> rearms (node a)"
    using no_second_token[OF _ a letter] sound orderly_sane[OF _ a(1), of S] by (simp add: sound_def sane_def)
  moreover have "drive (place P a) \<noteq> None" using inner_fits[OF a] by (simp add: fits_inner_def name_node[OF a(1)])
  ultimately obtain U where
    U: "advances S U" "set (pool S) \<subseteq> set (pool U)" "phase (state_of U a) = Waiting" "\<not> triggered (state_of U a)"
    using False back_to_waiting[OF sound a(1)] a(2) advances_refl by (metis subset_refl)
  from advances_trans[OF U(1) advance_gently[OF advances_sound[OF U(1) sound] a(1) _ recv_trigger[OF U(3), of E "node a" x]]]
  show ?thesis using U letter a by (force simp: gentle_def quiet_def name_node held_def)
qed

abbreviation at_exit :: "act \<Rightarrow> config \<Rightarrow> bool" where
  "at_exit r U \<equiv> \<exists>x b. (x, b, Trigger) \<in> set (pool U) \<and> onward P x b \<and> region P x = r \<and> tracked P b"

lemma drive_to_exit:
  assumes "sound S" "a \<in> names" "inner P a" "0 < held a (state_of S a)"
  shows "\<exists>U. advances S U \<and> at_exit (region P a) U"
  using assms
proof (induction "rank P a" arbitrary: a S rule: less_induct)
  case less
  obtain D where "drive (place P a) = Some D"
    using inner_fits[OF less.prems(2,3)] by (auto simp: fits_inner_def name_node[OF less.prems(2)])
  moreover have "busy a (state_of S a)"
    using orderly_sane[OF sound_orderly[OF less.prems(1)] less.prems(2)] less.prems(3,4)
    by (cases "phase (state_of S a) = Waiting") (simp_all add: busy_def sane_def held_def)
  ultimately obtain U b where U: "advances S U" "(a, b, Trigger) \<in> set (pool U)" "onward P a b" "nearer P a b"
    using wind_down[OF less.prems(1,2)] less.prems(3,4) by blast
  note sound = advances_sound[OF U(1) less.prems(1)]
  show ?case
  proof (cases "tracked P b")
    case False
    with U(4) less.prems(3) have b: "inner P b" "rank P b < rank P a" by (simp_all add: nearer_def)
    with trigger_to_inner[OF trigger_in_pool[OF sound_orderly[OF sound] U(2)]] have "b \<in> names" "region P a = region P b" by simp_all
    moreover obtain V where V: "advances U V" "0 < held b (state_of V b)" using pick_up_token[OF sound \<open>b \<in> names\<close> b(1) U(2)] by blast
    moreover note less.hyps[OF b(2) advances_sound[OF V(1) sound] \<open>b \<in> names\<close> b(1) V(2)]
    ultimately show ?thesis using advances_trans[OF advances_trans[OF U(1) V(1)]] by (simp only:) blast
  qed (use U in blast)
qed

lemma fetch_token:
  assumes sound: "sound S" and "0 < tokens r S"
  shows "\<exists>U. advances S U \<and> at_exit r U"
proof -
  from assms(2) consider (posted) "0 < balance (Tokens r) S" | (kept) a where "a \<in> names" "0 < holding r a (state_of S a)"
    using sum_eq_0_iff[OF finite_names, of "\<lambda>a. holding r a (state_of S a)"] unfolding total_def by force
  then show ?thesis
  proof cases
    case posted
    then obtain x b where letter: "(x, b, Trigger) \<in> set (pool S)" "onward P x b" "region P x = r"
      by (auto simp: pending_positive)
    show ?thesis
    proof (cases "tracked P b")
      case False
      with letter(2) have b: "inner P b" by (auto simp: onward_def lane_def)
      with trigger_to_inner[OF trigger_in_pool[OF sound_orderly[OF sound] letter(1)]] letter(3)
      have "b \<in> names" "r = region P b" by simp_all
      moreover obtain V where V: "advances S V" "0 < held b (state_of V b)"
        using pick_up_token[OF sound \<open>b \<in> names\<close> b letter(1)] by blast
      moreover note drive_to_exit[OF advances_sound[OF V(1) sound] \<open>b \<in> names\<close> b V(2)]
      ultimately show ?thesis using advances_trans[OF V(1)] by blast
    qed (use letter advances_refl in blast)
  next
    case kept
    with drive_to_exit[OF sound kept(1)] show ?thesis by (simp add: holding_def split: if_splits)
  qed
qed

subsection \<open>An acknowledgement that is due is sent\<close>

lemma fetch_ack:
  assumes sound: "sound S" and crossing: "crossing w b i" and "0 < due w b i S"
  shows "\<exists>U. advances S U \<and> (b, w, Ack i) \<in> set (pool U)" (is "?fetched S")
proof -
  have b: "b \<in> names" "\<not> tracked P b" and input: "(w, i) \<in> set (inputs (node b))" using crossing by (simp_all add: crossing_def)
  note facts = gentle_def quiet_def name_node[OF b(1)]
  have answer: "?fetched U" if "sound U" "phase (state_of U b) = Waiting" "(w, i) \<in> aqueue (state_of U b)" for U
    using advance_gently[OF that(1) b send_ack[OF that(2,3)]] by (force simp: facts pool_after_def)
  have receive: "?fetched U" if U: "sound U" "phase (state_of U b) = Waiting" "(w, b, Data i v) \<in> set (pool U)" for U v
  proof (cases "(w, i) \<in> aqueue (state_of U b)")
    case False
    have "fits i v" using orderly_genuine[OF sound_orderly[OF U(1)] U(3)] by simp
    from advance_gently[OF U(1) b recv_data[OF U(2) input False this]] U(2,3)
    obtain V where "advances U V" "phase (state_of V b) = Waiting" "(w, i) \<in> aqueue (state_of V b)" by (force simp: facts)
    then show ?thesis using answer advances_sound U(1) advances_trans by meson
  qed (use answer U in blast)
  from assms(3) consider "(b, w, Ack i) \<in> set (pool S)" | "phase (state_of S b) = Waiting" "(w, i) \<in> aqueue (state_of S b)"
    | (delivered) v where "listening b (state_of S b)" "(w, b, Data i v) \<in> set (pool S)"
    by (auto simp: due_def unanswered_def pending_positive split: if_splits)
  then show ?thesis
  proof cases
    case delivered
    show ?thesis
    proof (cases "phase (state_of S b) = Waiting")
      case False
      with delivered have rearms: "rearms (node b)" by (simp add: listening_def)
      then have "drive (place P b) \<noteq> None"
        using untracked_acknowledges[OF b input] crossing by (simp add: acknowledges_def crossing_def hidden_input_def name_node)
      then obtain U where "advances S U" "set (pool S) \<subseteq> set (pool U)" "phase (state_of U b) = Waiting"
        using back_to_waiting[OF sound b _ rearms False] by metis
      with delivered(2) receive advances_sound[OF _ sound] show ?thesis by (meson advances_trans subsetD)
    qed (use receive sound delivered in blast)
  qed (use answer sound advances_refl in blast)+
qed

subsection \<open>Every letter that is not hidden\<close>

lemma fetch_lockstep: "S \<preceq> S' \<Longrightarrow> l \<in> set (pool S) \<Longrightarrow> lockstep l \<Longrightarrow> l \<in> set (pool S')"
  using trails_mail[of S S' l] pending_positive[of "booked (Mail l)" "pool S"] pending_positive[of "booked (Mail l)" "pool S'"]
  by (simp del: lockstep.simps)

lemma fetch_letter:
  assumes sound: "sound S" "sound S'" and trails: "S \<preceq> S'" and enabled: "enabled S (Recv a b m) t" and a: "tracked P a"
    and open_letter: "high P a \<Longrightarrow> high_view P (Recv a b m) = Visible"
    and live: "\<And>c. c \<in> set (inputs (node a)) \<Longrightarrow> \<not> dead P (fst c) a"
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
    have may: "may_trigger W P b a" using trigger_in_pool[OF orderly] step(4) Trigger by simp
    with False Trigger a have onward: "onward P b a" by (auto simp: may_trigger_def split: if_splits)
    with may a have exit: "exit (place P (region P b)) = Some a" "high P a" by (simp_all add: may_trigger_def split: if_splits)
    have "0 < balance (Tokens (region P b)) S" using step(4) Trigger onward by (force simp: pending_positive)
    then have "0 < tokens (region P b) S'" using trails_tokens[OF trails, of "region P b"] unfolding total_def by linarith
    then obtain U x y where U: "advances S' U" "(x, y, Trigger) \<in> set (pool U)" "onward P x y" "region P x = region P b" "tracked P y"
      using fetch_token[OF sound(2)] by blast
    have "y = a" using trigger_in_pool[OF sound_orderly[OF advances_sound[OF U(1) sound(2)]] U(2)] U(3-5) exit(1)
      by (simp add: may_trigger_def split: if_splits)
    with U Trigger twins_received[OF exit(2) onward] show ?thesis by blast
  next
    case (Data i v)
    from step(2) Data have input: "(b, i) \<in> set (inputs (node a))" by cases auto
    with live[OF input] open_letter Data have "\<not> hidden P b a i" by (cases "high P a") (simp_all add: hidden_def[of P b] split: if_splits)
    with False Data a input tracked_fits[OF step(1) a] show ?thesis
      by (force simp: fits_tracked_def list_all_iff hidden_input_def step(3))
  next
    case (Ack i)
    have "\<not> hidden P a b i" using open_letter Ack by (cases "high P a") (simp split: if_splits, simp add: hidden_def dead_def)
    with False Ack a step(1) orderly_genuine[OF orderly step(4)] have crossing: "crossing a b i" by (simp add: crossing_def)
    from step(2) Ack have "\<not> over S a" by cases (auto simp: over_def)
    moreover have "0 < balance (Receipts a b i) S" using step(4) Ack crossing by (simp add: pending_positive)
    ultimately have "0 < due a b i S'" using trails_due[OF trails crossing] unfolding due_def[of a b i S] by linarith
    with fetch_ack[OF sound(2) crossing] Ack show ?thesis using twins_same by blast
  qed
qed

end

end
