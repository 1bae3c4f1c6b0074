section \<open>Driving a region to its exit\<close>

theory Region_Drive
  imports Region_Relation
begin

context regions
begin

text \<open>The observer does not see a quiet event, and no duty constraint forbids it.\<close>

definition quiet :: "event \<Rightarrow> bool" where
  "quiet e \<longleftrightarrow> (case e of Setval _ _ _ _ \<Rightarrow> False | Outval _ _ _ _ \<Rightarrow> False | Fetched _ _ _ \<Rightarrow> False
    | Start a u \<Rightarrow> unconstrained W u a | _ \<Rightarrow> True)"

inductive advances :: "config \<Rightarrow> config \<Rightarrow> bool" where
  advances_refl: "advances S S"
| advances_step: "enabled S e t \<Longrightarrow> high P (owner e) \<Longrightarrow> quiet e \<Longrightarrow> S \<preceq> after e t S \<Longrightarrow> advances (after e t S) U \<Longrightarrow>
    advances S U"

lemma advances_trans: "advances R S \<Longrightarrow> advances S T \<Longrightarrow> advances R T"
  by (induction rule: advances.induct) (auto intro: advances_step)

lemma advances_trails: "advances S U \<Longrightarrow> S \<preceq> U"
  by (induction rule: advances.induct) (auto intro: trails_refl trails_trans)

lemma advances_sound: "advances S U \<Longrightarrow> sound S \<Longrightarrow> sound U"
  by (induction rule: advances.induct) (auto intro: sound_after)

lemma advance_gently:
  assumes "sound S" "a \<in> names" "\<not> tracked P a" "step E (node a) (state_of S a) e t"
    and "set (taken e) \<subseteq> set (pool S)" "gentle a (state_of S a) e" "quiet e"
  shows "advances S (after e t S)"
  using enabledI[OF assms(2,4,5)] gentle_step[OF sound_orderly[OF assms(1)]] untracked_high assms
  by (blast intro: advances_step advances_refl)

subsection \<open>One activity\<close>

primrec phases_left :: "phase \<Rightarrow> nat" where
  "phases_left Waiting = 4" | "phases_left (Running _) = 3" | "phases_left Finished = 2"
| "phases_left Sending = 1" | "phases_left Triggering = 0"

definition closer :: "drive \<Rightarrow> state rel" where
  "closer D = measures [\<lambda>s. phases_left (phase s), \<lambda>s. case phase s of Running l \<Rightarrow> altitude D l | _ \<Rightarrow> 0,
    \<lambda>s. card (mqueue s), \<lambda>s. card (aqueue s), \<lambda>s. card (squeue s)]"

definition busy :: "act \<Rightarrow> state \<Rightarrow> bool" where
  "busy a s \<longleftrightarrow> triggered s \<and> (phase s = Waiting \<longrightarrow> inner P a)"

abbreviation progresses :: "act \<Rightarrow> drive \<Rightarrow> state \<Rightarrow> event \<Rightarrow> state \<Rightarrow> bool" where
  "progresses a D s e t \<equiv> step E (node a) s e t \<and> taken e = [] \<and> gentle a s e \<and> quiet e \<and> busy a t \<and> (t, s) \<in> closer D"

lemma body_progress:
  assumes a: "a \<in> names" "drive (place P a) = Some D" and sane: "sane (node a) s" and at: "phase s = Running l"
  shows "\<exists>e t. progresses a D s e t"
proof (cases "steps (node a) = []")
  case True
  with drive_fits[OF a] obtain b g where b: "(b, g) \<in> set (branches (node a))" "holds (meaning E) (mem s) g" "nearer P a b"
    by (auto simp: drivable_def nearer_branch_def name_node[OF a(1)] dest!: coversD[OF _ sane_typed[OF sane], where F = "meaning E"])
  with branch[OF at b(1,2)] sane at have "progresses a D s (Send (name (node a)) b Trigger) (s\<lparr>phase := Triggering\<rparr>)"
    by (simp add: gentle_def quiet_def busy_def closer_def sane_def)
  then show ?thesis by blast
next
  case False
  with drive_fits[OF a] sane at have "descends (node a) D l" by (simp add: drivable_def sane_def list_all_iff)
  then obtain x where x: "x \<in> set (steps (node a))" "holds (meaning E) (mem s) (guard x)" "lowers (node a) D l x"
    by (auto simp: descends_def split: option.splits dest!: coversD[OF _ sane_typed[OF sane], where F = "meaning E"])
  then have origin: "origin x = l" by (simp add: lowers_def split: if_splits)
  from x(3) consider k where "action x = Silent k" | u where "action x = Begin" "spare D = Some u"
    | "action x = Finish" "begins_with_user (node a)"
    by (cases "action x") (auto simp: lowers_def origin)
  then have "\<exists>e. owner e = a \<and> offers E (action x) s e \<and> taken e = [] \<and> gentle a s e \<and> quiet e"
  proof cases
    case (1 k)
    then show ?thesis by (intro exI[of _ "Tau a (Compute k)"]) (simp add: gentle_def quiet_def)
  next
    case (2 u)
    with drive_fits[OF a] staffed show ?thesis
      by (intro exI[of _ "Start a u"]) (auto simp: gentle_def quiet_def drivable_def name_node[OF a(1)])
  next
    case 3
    with x(1) origin have "l \<noteq> 0" by (auto simp: begins_with_user_def list_all_iff)
    with 3 sane at obtain u where "worker s = Some u" by (auto simp: sane_def)
    with 3 show ?thesis by (intro exI[of _ "End a u"]) (simp add: gentle_def quiet_def)
  qed
  then obtain e where e: "owner e = a" "offers E (action x) s e" "taken e = []" "gentle a s e" "quiet e" by blast
  have "step E (node a) s e (after_step E x e s)" using at origin x e name_node[OF a(1)] by (intro body) simp_all
  moreover have "(after_step E x e s, s) \<in> closer D"
    using x(3) at by (cases "target x") (simp_all add: closer_def lowers_def origin)
  moreover have "busy a (after_step E x e s)" using sane at by (simp add: busy_def sane_def)
  ultimately show ?thesis using e by blast
qed

lemma progress:
  assumes a: "a \<in> names" "drive (place P a) = Some D" and sane: "sane (node a) s" and busy: "busy a s"
    and unfinished: "\<not> (phase s = Triggering \<and> squeue s = {})"
  shows "\<exists>e t. progresses a D s e t"
proof -
  have by_step: ?thesis if "step E (node a) s e t" "taken e = [] \<and> gentle a s e \<and> quiet e \<and> busy a t \<and> (t, s) \<in> closer D" for e t
    using that by blast
  note facts = gentle_def quiet_def busy_def closer_def and smaller = sane_finite[OF sane, THEN card_Diff1_less]
  consider (ack) b i where "phase s = Waiting" "(b, i) \<in> aqueue s" | (ready) "phase s = Waiting" "aqueue s = {}"
    | (running) l where "phase s = Running l" | (finished) "phase s = Finished"
    | (data) b i where "phase s = Sending" "(b, i) \<in> mqueue s" | (stalled) "phase s = Sending" "aqueue s \<noteq> {}"
    | (sent) "phase s = Sending" "mqueue s = {}" "aqueue s = {}" | (trigger) b where "phase s = Triggering" "b \<in> squeue s"
    using unfinished by (metis equals0I phase.exhaust surj_pair)
  then show ?thesis
  proof cases
    case ack
    with busy smaller(1)[OF ack(2)] show ?thesis by (intro by_step[OF send_ack[OF ack]]) (simp add: facts)
  next
    case ready
    with busy sane inner_fits[OF a(1)] have "awaited s = {}" by (simp add: busy_def sane_def fits_inner_def)
    with ready busy show ?thesis by (intro by_step[OF activate]) (simp_all add: facts)
  next
    case running
    then show ?thesis by (rule body_progress[OF a sane])
  next
    case finished
    with busy show ?thesis by (intro by_step[OF queue_data]) (simp_all add: facts)
  next
    case data
    with sane obtain v where "mem s i = Some v" by (force simp: sane_def)
    with data busy smaller(2)[OF data(2)] show ?thesis by (intro by_step[OF send_data[OF data, of v]]) (simp_all add: facts)
  next
    case stalled
    with sane drive_fits[OF a] have "times_out (node a)" by (auto simp: sane_def drivable_def)
    with stalled busy sane_finite[OF sane] show ?thesis by (intro by_step[OF ack_timeout]) (simp_all add: facts card_gt_0_iff)
  next
    case sent
    with busy show ?thesis by (intro by_step[OF queue_triggers]) (simp_all add: facts)
  next
    case trigger
    with busy smaller(3)[OF trigger(2)] show ?thesis by (intro by_step[OF send_trigger[OF trigger]]) (simp add: facts)
  qed
qed

abbreviation handed_on :: "act \<Rightarrow> config \<Rightarrow> bool" where
  "handed_on a U \<equiv> \<exists>b. (a, b, Trigger) \<in> set (pool U) \<and> onward P a b \<and> nearer P a b"

lemma token_kept_or_handed_on:
  assumes orderly: "orderly S" and enabled: "enabled S e t" "owner e = a" and inner: "inner P a"
    and gentle: "gentle a (state_of S a) e" and "0 < held a (state_of S a)" "held a t = 0"
  shows "handed_on a (after e t S)"
proof -
  note step = enabledD[OF enabled]
  have "0 < passed_on e" using held_gentle_step[OF assms(1-5)] assms(6,7) by linarith
  then obtain b where e: "e = Send a b Trigger" "onward P a b"
    using enabled(2) by (simp add: passed_on_def split: event.splits message.splits)
  from step(2) have "nearer P a b"
    using e gentle orderly_sane[OF orderly step(1)] inner_fits[OF step(1) inner]
    by cases (auto simp: gentle_def sane_def fits_inner_def list_all_iff step(3))
  with e show ?thesis by (auto simp: pool_after_def)
qed

lemma wind_down:
  assumes "sound S" and a: "a \<in> names" "\<not> tracked P a" "drive (place P a) = Some D" and "busy a (state_of S a)"
  shows "\<exists>U. advances S U \<and> set (pool S) \<subseteq> set (pool U) \<and> phase (state_of U a) = Triggering \<and> squeue (state_of U a) = {} \<and>
    (inner P a \<longrightarrow> 0 < held a (state_of S a) \<longrightarrow> handed_on a U)"
proof -
  have "wf (inv_image (closer D) (\<lambda>S. state_of S a))" by (simp add: closer_def)
  then show ?thesis using assms(1,5)
  proof (induction S rule: wf_induct_rule)
    case (less S)
    note orderly = sound_orderly[OF less.prems(1)]
    show ?case
    proof (cases "phase (state_of S a) = Triggering \<and> squeue (state_of S a) = {}")
      case True
      then show ?thesis by (intro exI[of _ S]) (simp add: advances_refl held_def)
    next
      case False
      then obtain e t where e: "progresses a D (state_of S a) e t"
        using progress[OF a(1,3) orderly_sane[OF orderly a(1)] less.prems(2)] by blast
      then have enabled: "enabled S e t" "owner e = a" and first: "advances S (after e t S)"
        using enabledI[OF a(1), of S e t] advance_gently[OF less.prems(1) a(1,2)] by simp_all
      from less.IH[OF _ sound_after[OF less.prems(1) enabled(1)]] e enabled(2) obtain U where
        U: "advances (after e t S) U" "phase (state_of U a) = Triggering" "squeue (state_of U a) = {}"
          "inner P a \<longrightarrow> 0 < held a t \<longrightarrow> handed_on a U" and kept: "set (pool (after e t S)) \<subseteq> set (pool U)" by auto
      have "set (pool S) \<subseteq> set (pool U)" using e kept by (simp add: pool_after_bounds(2))
      moreover have "handed_on a U" if "inner P a" "0 < held a (state_of S a)"
      proof (cases "held a t = 0")
        case True
        with e have "handed_on a (after e t S)" by (intro token_kept_or_handed_on[OF orderly enabled that(1) _ that(2)]) simp_all
        with kept show ?thesis by blast
      qed (use U(4) that(1) in simp)
      ultimately show ?thesis using advances_trans[OF first U(1)] U(2,3) by (intro exI[of _ U]) simp
    qed
  qed
qed

lemma back_to_waiting:
  assumes sound: "sound S" and a: "a \<in> names" "\<not> tracked P a" "drive (place P a) \<noteq> None" "rearms (node a)"
    and "phase (state_of S a) \<noteq> Waiting"
  obtains U where "advances S U" "set (pool S) \<subseteq> set (pool U)" "phase (state_of U a) = Waiting" "\<not> triggered (state_of U a)"
proof -
  have "busy a (state_of S a)" using orderly_sane[OF sound_orderly[OF sound] a(1)] assms(6) by (simp add: busy_def sane_def)
  then obtain U where U: "advances S U" "set (pool S) \<subseteq> set (pool U)" "phase (state_of U a) = Triggering" "squeue (state_of U a) = {}"
    using wind_down[OF sound a(1,2)] a(3) by blast
  note rearmed = advance_gently[OF advances_sound[OF U(1) sound] a(1,2) rearm[OF U(3,4) a(4)]]
  show thesis
    by (rule that[OF advances_trans[OF U(1) rearmed]]) (simp_all add: U(2) gentle_def quiet_def name_node[OF a(1)] pool_after_def)
qed

end

end
