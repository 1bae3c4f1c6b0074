section \<open>Unwinding the whole system\<close>

theory Region_Unwinding
  imports Region_Letters
begin

context on_platform
begin

abbreviation free :: "event set" where
  "free \<equiv> {e. \<forall>a u. e = Start a u \<longrightarrow> (a, u) \<in> Crew}"

lemma advances_run:
  assumes "advances S U"
  obtains \<delta> where "run moves S \<delta> U" "corrects (global_view W d) \<delta> []" "set \<delta> \<subseteq> free"
proof -
  from assms obtain \<delta> where "run moves S \<delta> U" "\<forall>e \<in> set \<delta>. quiet e" unfolding advances_def by blast
  then show thesis by (intro that[of \<delta>]) (auto simp: quiet_def observed_def secret_free_def filter_empty_conv)
qed

lemma advances_by_drift:
  assumes "unwound P (core a) (relation_of a) rows" "a \<in> names" "tracked P a" "high P a"
    and "unwound.drifts E P (core a) (relation_of a) s r" "sound S" "state_of S a = s"
  shows "\<exists>U. advances S U \<and> state_of U a = r"
proof -
  interpret unwound E P "core a" "relation_of a" rows by fact
  from assms(5-7) show ?thesis
  proof (induction arbitrary: S rule: drifts.induct)
    case (drifts_step s e q t)
    have "taken e = [] \<and> quiet e"
      using drifts_step(2) step_owner[OF drifts_step(1)] assms(2,4)
      by (cases "(P, e)" rule: high_view.cases) (simp_all split: if_splits)
    with drifts_step(1-3) drifts_step.prems assms(3) obtain T where T: "advances S T" "state_of T a = q"
      using advance_alone[OF drifts_step.prems(1) assms(2,4), of e q] by (auto simp: harmless_def)
    with drifts_step.IH[OF advances_sound[OF T(1) drifts_step.prems(1)]] advances_trans show ?case by blast
  qed (use advances_refl in blast)
qed

text \<open>The step of a tracked activity needs no answer.\<close>

definition negligible :: "config \<Rightarrow> event \<Rightarrow> state \<Rightarrow> bool" where
  "negligible S e t \<longleftrightarrow> high P (owner e) \<and> high_view P e \<noteq> Visible \<and> similar (owner e) (state_of S (owner e)) t"

lemma confidential_negligible:
  assumes "sound S" "enabled S e t" "tracked P (owner e)" "high P (owner e)" "high_view P e = Confidential"
  shows "negligible S e t"
proof -
  note a = enabledD(1)[OF assms(2) refl] and orderly = sound_orderly[OF assms(1)]
  obtain rows where "unwound P (core (owner e)) (relation_of (owner e)) rows" using tracked_unwound[OF a assms(3,4)] .
  from unwound.confidential_related[OF this orderly_sane[OF orderly a] core_step[OF orderly assms(2) refl] assms(5)] assms(4,5)
  show ?thesis by (simp add: negligible_def)
qed

lemma local_answer:
  assumes sound: "sound S" "sound S'" and trails: "S \<preceq> S'" and enabled: "enabled S e t" "owner e = a"
    and a: "tracked P a" and "\<not> negligible S e t"
  shows "\<exists>U e' t'. advances S' U \<and> step E (core a) (state_of U a) e' t' \<and> twins e e' \<and> taken e' = taken e \<and> similar a t t' \<and>
    (taken e \<noteq> [] \<longrightarrow> U = S')"
proof -
  note named = enabledD(1)[OF enabled] and step = core_step[OF sound_orderly[OF sound(1)] enabled]
  note similar = trails_similar[OF trails named a] and sane = sound[THEN sound_orderly, THEN orderly_sane, OF named]
  show ?thesis
  proof (cases "high P a")
    case False
    with similar_low[OF False similar] step have "step E (core a) (state_of S' a) e t" by simp
    then show ?thesis using advances_refl twins_same related_refl by blast
  next
    case True
    then obtain rows where unwound: "unwound P (core a) (relation_of a) rows" using tracked_unwound[OF named a] by blast
    interpret unwound E P "core a" "relation_of a" rows by (fact unwound)
    have open_event: "high_view P e \<noteq> Confidential" using confidential_negligible[OF sound(1) enabled(1)] assms(5-7) True by blast
    show ?thesis
    proof (cases "taken e = []")
      case False
      then obtain r b m where "e = Recv r b m" by (cases e) simp_all
      with matches_receipt[OF sane similar step open_event] advances_refl twins_same show ?thesis by blast
    next
      case quiet: True
      have "\<not> (high_view P e = Neutral \<and> similar a t (state_of S' a))"
        using assms(5,7) True related_trans[OF similar related_sym] by (auto simp: negligible_def)
      with matches_all[OF sane similar step open_event] obtain r e' t' where
        r: "drifts (state_of S' a) r" "step E (core a) r e' t'" "alike e e'" "similar a t t'" unfolding matches_def by blast
      have "twins e e' \<and> taken e' = taken e" using r(3) True by (auto simp: alike_def named intro: twins.intros)
      with advances_by_drift[OF unwound named a True r(1) sound(2) refl] r(2,4) quiet show ?thesis by blast
    qed
  qed
qed

lemma receive_twin:
  assumes "sane (core a) s" and step: "step E (core a) s (Recv a b m) t" and "twins (Recv a b m) (Recv a b' m)"
  shows "step E (core a) s (Recv a b' m) t"
  using assms(3)
proof cases
  case twins_received
  with assms(1) have "awaited s = {}" by (simp add: sane_def)
  with step twins_received(1) recv_trigger[of s E "core a" b'] show ?thesis by (auto elim: step.cases)
qed (use step in simp)

lemma tracked_answer:
  assumes sound: "sound S" "sound S'" and trails: "S \<preceq> S'" and enabled: "enabled S e t"
    and a: "tracked P (owner e)" and matters: "\<not> negligible S e t"
  shows "\<exists>U e' t'. advances S' U \<and> enabled U e' t' \<and> twins e e' \<and> similar (owner e) t t'"
proof (cases "taken e = []")
  case True
  from local_answer[OF sound trails enabled refl a matters] obtain U e' t' where U: "advances S' U"
    "step E (core (owner e)) (state_of U (owner e)) e' t'" "twins e e'" "taken e' = taken e" "similar (owner e) t t'" by blast
  have "times_out (node (owner e))" if "e' = Tau (owner e) Ack_Timeout"
  proof -
    from U(3) that have "\<exists>b. e = Tau b Ack_Timeout" by cases auto
    with enabledD(2)[OF enabled refl] show ?thesis by cases auto
  qed
  with enabled_core(1)[OF sound_orderly[OF advances_sound[OF U(1) sound(2)]] enabledD(1)[OF enabled refl] U(2)] U(4) True
  have "enabled U e' t'" by simp
  with U show ?thesis by blast
next
  case False
  then obtain a b m where e: "e = Recv a b m" by (cases e) simp_all
  have named: "a \<in> names" and tracked: "tracked P a" using enabledD(1)[OF enabled refl] a e by simp_all
  have "high P a \<Longrightarrow> high_view P (Recv a b m) = Visible"
    using confidential_negligible[OF sound(1) enabled a] matters e by (cases m) auto
  from fetch_letter[OF sound trails enabled[unfolded e] tracked this] obtain V b' where
    V: "advances S' V" "(b', a, m) \<in> set (pool V)" "twins (Recv a b m) (Recv a b' m)" by blast
  note sound' = advances_sound[OF V(1) sound(2)]
  obtain e' t' where U: "step E (core a) (state_of V a) e' t'" "taken e' = taken e" "similar a t t'"
    using local_answer[OF sound(1) sound' trails_trans[OF trails advances_trails[OF V(1)]] enabled _ tracked matters] e by auto
  have "e' = Recv a b m" using U(2) e by (cases e') simp_all
  with receive_twin[OF orderly_sane[OF sound_orderly[OF sound'] named] _ V(3)] U(1) V(2)
  have "enabled V (Recv a b' m) t'" by (intro enabled_core(1)[OF sound_orderly[OF sound'] named]) auto
  with V(1,3) U(3) e show ?thesis by auto
qed

lemma output_step_consistent:
  assumes sound: "sound S" "sound S'" and trails: "S \<preceq> S'" and enabled: "enabled S e t"
    and open_event: "global_view W d e \<noteq> Confidential"
  shows "\<exists>\<gamma> U'. run moves S' \<gamma> U' \<and> corrects (global_view W d) \<gamma> [e] \<and> set \<gamma> \<subseteq> insert e free \<and> after e t S \<preceq> U'"
proof (cases "tracked P (owner e) \<and> \<not> negligible S e t")
  case False
  then have "high P (owner e) \<and> after e t S \<preceq> S"
    using untracked_step[OF sound_orderly[OF sound(1)] enabled refl] invisible_step(1)[OF enabled refl]
      untracked_high[OF enabledD(1)[OF enabled refl]] unfolding negligible_def by blast
  with unseen_high[of e] trails_trans[OF _ trails] show ?thesis by (intro exI[of _ "[]"]) simp
next
  case True
  then obtain U e' t' where U: "advances S' U" "enabled U e' t'" "twins e e'" "similar (owner e) t t'"
    using tracked_answer[OF sound trails enabled] by blast
  obtain \<delta> where "run moves S' \<delta> U" "corrects (global_view W d) \<delta> []" "set \<delta> \<subseteq> free" using advances_run[OF U(1)] by blast
  moreover have "moves U e' (after e' t' U)" using U(2) moves_def by blast
  moreover have "after e t S \<preceq> after e' t' U"
    using twin_steps[OF trails_trans[OF trails advances_trails[OF U(1)]] enabled U(2,3) _ U(4)] True by blast
  moreover have "corrects (global_view W d) [e'] [e] \<and> e' \<in> insert e free"
    using U(3) open_event by cases (simp_all, simp_all add: global_view_eq[OF observes])
  ultimately show ?thesis
    by (intro exI[of _ "\<delta> @ [e']"] exI[of _ "after e' t' U"]) (auto simp del: observed_simps(2) secret_free_simps(2))
qed

lemma locally_respects:
  assumes sound: "sound S" and enabled: "enabled S c t" and "global_view W d c = Confidential"
  shows "after c t S \<preceq> S \<and> S \<preceq> after c t S"
proof -
  note c = confidential_high[OF assms(3)]
  then have "gentle (owner c) (state_of S (owner c)) c" by (cases c) (simp_all add: gentle_def smooth_def shift_of_def)
  with c show ?thesis
    using confidential_negligible[OF sound enabled] invisible_step(1,2)[OF enabled refl]
      untracked_step[OF sound_orderly[OF sound] enabled refl] gentle_step[OF sound_orderly[OF sound] enabled refl]
    unfolding negligible_def by blast
qed

theorem system_unwinds: "unwinding moves outset (global_view W d) sound (\<preceq>) free"
proof (rule unwinding.intro)
  show "deterministic moves" by (intro moves_deterministic is_clear)
  show "sound S \<Longrightarrow> sound S' \<Longrightarrow> S \<preceq> S' \<Longrightarrow> moves S e U \<Longrightarrow> global_view W d e \<noteq> Confidential \<Longrightarrow>
      \<exists>\<gamma> U'. run moves S' \<gamma> U' \<and> corrects (global_view W d) \<gamma> [e] \<and> set \<gamma> \<subseteq> insert e free \<and> U \<preceq> U'" for S S' e U
    unfolding moves_def[of S] by (elim exE conjE, hypsubst) (rule output_step_consistent)
qed (auto simp: moves_def sound_outset sound_after locally_respects)

end

end
