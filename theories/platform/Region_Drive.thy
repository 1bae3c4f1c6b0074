section \<open>Driving the regions until nothing moves\<close>

theory Region_Drive
  imports Region_Acks
begin

context on_platform
begin

subsection \<open>One activity\<close>

primrec phases_left :: "phase \<Rightarrow> nat" where
  "phases_left Waiting = 4" | "phases_left (Running _) = 3" | "phases_left Finished = 2"
| "phases_left Sending = 1" | "phases_left Triggering = 0"

definition closer :: "drive \<Rightarrow> state rel" where
  "closer D = measures [\<lambda>s. phases_left (phase s), \<lambda>s. case phase s of Running l \<Rightarrow> altitude D l | _ \<Rightarrow> 0,
    \<lambda>s. card (mqueue s), \<lambda>s. card (aqueue s)]"

definition busy :: "act \<Rightarrow> state \<Rightarrow> bool" where
  "busy a s \<longleftrightarrow> phase s \<noteq> Triggering \<and> (phase s = Waiting \<longrightarrow> inner P a \<and> triggered s \<and> awaited s = {})"

lemma progress:
  assumes a: "a \<in> names" "\<not> tracked P a" "drive (place P a) = Some D" and sane: "sane (core a) s" and busy: "busy a s"
  shows "\<exists>e t. harmless a s e t \<and> taken e = [] \<and>
    (busy a t \<and> (t, s) \<in> closer D \<or> phase t = Triggering \<and> (\<exists>bs. shift_of (core a) s e = Leave bs))"
proof -
  have by_step: ?thesis if "step E (core a) s e t" "quiet e \<and> gentle a s e \<and> taken e = [] \<and>
      (busy a t \<and> (t, s) \<in> closer D \<or> phase t = Triggering \<and> (\<exists>bs. shift_of (core a) s e = Leave bs))" for e t
    using that a(2) by (intro exI[of _ e] exI[of _ t]) (simp add: harmless_def)
  note high = untracked_high[OF a(1,2)]
  note facts = gentle_def smooth_def shift_of_def busy_def closer_def a(1) high and smaller = sane_finite[OF sane, THEN card_Diff1_less]
  consider (ack) b i where "phase s = Waiting" "(b, i) \<in> aqueue s" | (ready) "phase s = Waiting" "aqueue s = {}"
    | (running) l where "phase s = Running l" | (finished) "phase s = Finished"
    | (data) b i where "phase s = Sending" "(b, i) \<in> mqueue s" | (stalled) "phase s = Sending" "aqueue s \<noteq> {}"
    | (sent) "phase s = Sending" "mqueue s = {}" "aqueue s = {}"
    using busy unfolding busy_def by (metis equals0I phase.exhaust surj_pair)
  then show ?thesis
  proof cases
    case ack
    with busy smaller(1)[OF ack(2)] show ?thesis by (intro by_step[OF send_ack[OF ack]]) (simp add: facts)
  next
    case ready
    with busy show ?thesis by (intro by_step[OF activate]) (simp_all add: facts)
  next
    case running
    from a(1) high a(3) sane running show ?thesis
    proof (cases rule: way_down)
      case (branch b)
      with running show ?thesis by (intro by_step[OF chooses_step[OF branch(1)]]) (simp add: facts)
    next
      case (body x e)
      then have "offers E (action x) s e" by (simp add: performs_def)
      with body(2,3) running show ?thesis
        by (intro by_step[OF performs_step[OF body(1)]], cases "target x")
          (auto simp: gentle_def smooth_def shift_of_body busy_def closer_def)
    qed
  next
    case finished
    then show ?thesis by (intro by_step[OF queue_data]) (simp_all add: facts)
  next
    case data
    with sane obtain v where "mem s i = Some v" by (force simp: sane_def)
    with data smaller(2)[OF data(2)] show ?thesis by (intro by_step[OF send_data[OF data, of v]]) (simp_all add: facts)
  next
    case stalled
    with sane drive_fits[OF a(1,3)] have "times_out (core a)" by (auto simp: sane_def drivable_def)
    with stalled sane_finite[OF sane] show ?thesis by (intro by_step[OF ack_timeout]) (simp_all add: facts card_gt_0_iff)
  next
    case sent
    with sane show ?thesis by (intro by_step[OF queue_triggers]) (simp_all add: facts sane_def)
  qed
qed

lemma wind_down:
  assumes "sound S" and a: "a \<in> names" "\<not> tracked P a" "drive (place P a) = Some D" and "busy a (state_of S a)"
  shows "\<exists>U. advances S U \<and> phase (state_of U a) = Triggering \<and> (inner P a \<longrightarrow> load effort (afloat U) < load effort (afloat S))"
proof -
  have "wf (inv_image (closer D) (\<lambda>S. state_of S a))" by (simp add: closer_def)
  then show ?thesis using assms(1,5)
  proof (induction S rule: wf_induct_rule)
    case (less S)
    note orderly = sound_orderly[OF less.prems(1)]
    from progress[OF a orderly_sane[OF orderly a(1)] less.prems(2)] obtain e t where e: "harmless a (state_of S a) e t" "taken e = []"
      and "busy a t \<and> (t, state_of S a) \<in> closer D \<or> phase t = Triggering \<and> (\<exists>bs. shift_of (core a) (state_of S a) e = Leave bs)"
      by blast
    then consider (on) "busy a t" "(t, state_of S a) \<in> closer D"
      | (out) bs where "phase t = Triggering" "shift_of (core a) (state_of S a) e = Leave bs" by blast
    then show ?case
    proof cases
      case on
      obtain T where T: "advances S T" "state_of T a = t" using advance_alone[OF less.prems(1) a(1) untracked_high[OF a(1,2)] e] by blast
      with less.IH[OF _ advances_sound[OF T(1) less.prems(1)]] on obtain U where
        U: "advances T U" "phase (state_of U a) = Triggering" "inner P a \<longrightarrow> load effort (afloat U) < load effort (afloat T)" by auto
      with advances_trans[OF T(1) U(1)] T(1) show ?thesis by (intro exI[of _ U]) (auto simp: advances_def[of S T])
    next
      case out
      then have "set (taken e) \<subseteq> set (pool S)" "e = Tau a Ack_Timeout \<Longrightarrow> times_out (node a)" using e(2) by (auto simp: shift_of_def)
      note moved = advance[OF less.prems(1) a(1) e(1) this]
      with untracked_tokens[OF orderly moved(2,3) a(2)] e(1) a(2) out show ?thesis
        by (intro exI[of _ "after e t S"]) (auto simp: harmless_def)
    qed
  qed
qed

lemma back_to_waiting:
  assumes sound: "sound S" and a: "a \<in> names" "\<not> tracked P a" "drive (place P a) \<noteq> None" "rearms (node a)"
  obtains U where "advances S U" "phase (state_of U a) = Waiting"
proof (cases "phase (state_of S a) = Waiting")
  case False
  then obtain T where T: "advances S T" "phase (state_of T a) = Triggering"
    using wind_down[OF sound a(1,2)] a(3) advances_refl unfolding busy_def by blast
  with back_from_triggering[OF advances_sound[OF T(1) sound] a(1,2,4)] advances_trans that show thesis by blast
qed (use advances_refl in blast)

subsection \<open>All of them\<close>

definition backlog :: "config \<Rightarrow> nat" where
  "backlog = total (\<lambda>l. snd (snd l) = Trigger) (\<lambda>a s. 2 * card (squeue s) + of_bool (phase s = Triggering))"

definition at_rest :: "config \<Rightarrow> act \<Rightarrow> bool" where
  "at_rest S a \<longleftrightarrow> squeue (state_of S a) = {} \<and> (inner P a \<longrightarrow> \<not> busy a (state_of S a) \<and> (phase (state_of S a) = Triggering \<longrightarrow> \<not> rearms (node a)) \<and>
    (\<forall>p. (p, a, Trigger) \<in> set (pool S) \<longrightarrow> phase (state_of S a) = Waiting \<longrightarrow>
      (if awaits (node a) = [] then triggered (state_of S a) else p \<notin> awaited (state_of S a))))"

lemma stir:
  assumes sound: "sound S" and a: "a \<in> names" "\<not> tracked P a" and "\<not> at_rest S a"
  shows "\<exists>U. advances S U \<and> (load effort (afloat U) < load effort (afloat S) \<or> backlog U < backlog S)"
proof -
  let ?s = "state_of S a"
  note sane = orderly_sane[OF sound_orderly[OF sound] a(1)] and high = untracked_high[OF a]
  have by_step: ?thesis if "step E (core a) ?s e t" "quiet e \<and> gentle a ?s e \<and> set (taken e) \<subseteq> set (pool S) \<and> e \<noteq> Tau a Ack_Timeout \<and>
      pending (\<lambda>l. snd (snd l) = Trigger) (posted e) + 2 * card (squeue t) + of_bool (phase t = Triggering) <
      pending (\<lambda>l. snd (snd l) = Trigger) (taken e) + 2 * card (squeue ?s) + of_bool (phase ?s = Triggering)" for e t
  proof -
    have "harmless a ?s e t" "set (taken e) \<subseteq> set (pool S)" "e = Tau a Ack_Timeout \<Longrightarrow> times_out (node a)"
      using that a(2) by (simp_all add: harmless_def)
    then have moved: "advances S (after e t S)" "enabled S e t" "owner e = a" using advance[OF sound a(1), of e t] by blast+
    have "backlog (after e t S) < backlog S"
      using total_after[OF moved(2), of "\<lambda>l. snd (snd l) = Trigger" "\<lambda>a s. 2 * card (squeue s) + of_bool (phase s = Triggering)"]
        that(2)[THEN conjunct2, THEN conjunct2, THEN conjunct2, THEN conjunct2]
      unfolding backlog_def moved(3) by linarith
    with moved(1) show ?thesis by blast
  qed
  note facts = gentle_def smooth_def shift_of_def a(1) high
  from assms(4) consider (queued) b where "b \<in> squeue ?s" | (busy) "inner P a" "busy a ?s"
    | (spent) "phase ?s = Triggering" "squeue ?s = {}" "rearms (node a)"
    | (called) p where "phase ?s = Waiting" "(p, a, Trigger) \<in> set (pool S)"
        "\<not> (if awaits (node a) = [] then triggered ?s else p \<notin> awaited ?s)"
    unfolding at_rest_def by blast
  then show ?thesis
  proof cases
    case queued
    with sane have at: "phase ?s = Triggering" by (cases "phase ?s") (auto simp: sane_def)
    with card_Diff1_less[OF sane_finite(3)[OF sane] queued] show ?thesis
      by (intro by_step[OF send_trigger[OF at queued]]) (simp add: facts del: card_Diff_insert)
  next
    case busy
    with wind_down[OF sound a] inner_drive[OF a(1)] show ?thesis by blast
  next
    case spent
    then show ?thesis by (intro by_step[OF rearm]) (simp_all add: facts)
  next
    case called
    then show ?thesis by (intro by_step[OF recv_trigger[of _ _ _ p]]) (simp_all add: facts split: if_splits)
  qed
qed

lemma come_to_rest: "sound S \<Longrightarrow> \<exists>U. advances S U \<and> (\<forall>a \<in> names. \<not> tracked P a \<longrightarrow> at_rest U a)"
proof (induction S rule: wf_induct_rule[OF wf_measures[of "[\<lambda>S. load effort (afloat S), backlog]"]])
  case (1 S)
  show ?case
  proof (cases "\<forall>a \<in> names. \<not> tracked P a \<longrightarrow> at_rest S a")
    case False
    with stir[OF 1(2)] obtain T where T: "advances S T" "load effort (afloat T) < load effort (afloat S) \<or> backlog T < backlog S" by blast
    then have "(T, S) \<in> measures [\<lambda>S. load effort (afloat S), backlog]" by (auto simp: advances_def)
    with 1(1)[OF _ advances_sound[OF T(1) 1(2)]] advances_trans[OF T(1)] show ?thesis by blast
  qed (use advances_refl in blast)
qed

lemma rest_drained:
  assumes orderly: "orderly S" and rest: "\<And>a. a \<in> names \<Longrightarrow> \<not> tracked P a \<Longrightarrow> at_rest S a"
  shows "drained (afloat S)"
proof -
  have whole: "s \<in> set (afloat S) \<Longrightarrow> s \<in> set (marking S)" for s by (auto simp: in_marking_of)
  have False if a: "a \<in> names" "inner P a" and way: "way_in (node a) ws" and all: "\<And>p. p \<in> set ws \<Longrightarrow> Way p a \<in> set (afloat S)" for a ws
  proof -
    let ?s = "state_of S a"
    have still: "at_rest S a" using rest a by simp
    then have waiting: "phase ?s = Waiting"
      using no_second_token[OF orderly_settled[OF orderly] a _ way whole[OF all]] a(2) by (auto simp: at_rest_def busy_def marked)
    have "p \<in> set (held (core a) ?s) \<or> (\<exists>q. p = Some q \<and> (q, a, Trigger) \<in> set (pool S))" if "p \<in> set ws" for p
      using all[OF that] rest unfolding marked at_rest_def by blast
    with still a(2) waiting have got: "if awaits (node a) = [] then triggered ?s else \<exists>q. p = Some q \<and> q \<notin> awaited ?s" if "p \<in> set ws" for p
      using that by (fastforce simp: at_rest_def held_def split: if_splits)
    have "awaited ?s \<subseteq> set (awaits (node a))" "triggered ?s \<or> awaited ?s = set (awaits (node a))"
      using orderly_tidy[OF orderly a(1)] by (simp_all add: tidy_def sane_def)
    moreover have "q \<notin> awaited ?s" if "q \<in> set (awaits (node a))" for q
      using way that got[of None] got[of "Some q"] by (auto simp: way_in_def split: if_splits)
    moreover have "awaits (node a) = [] \<Longrightarrow> triggered ?s" using got[OF hd_in_set] way_in_distinct[OF way] by simp
    ultimately have "triggered ?s \<and> awaited ?s = {}" by (metis equals0I set_empty subsetD)
    with still a(2) waiting show False by (simp add: at_rest_def busy_def)
  qed
  moreover have "inner P a \<Longrightarrow> Inside a \<notin> set (afloat S)" for a using rest[of a] by (auto simp: marked at_rest_def busy_def)
  moreover have "inner P a \<Longrightarrow> Way p a \<in> set (afloat S) \<Longrightarrow> a \<in> names" for a p
    using settled_spot[OF orderly_settled[OF orderly] whole, of "Way p a"] by simp
  ultimately show ?thesis unfolding drained_def by blast
qed

end

end
