section \<open>Unwinding the whole system\<close>

theory Region_Unwinding
  imports Region_Letters
begin

locale observed_regions = regions +
  fixes d :: domain
  assumes observes: "observes W d P"
    and live_inputs: "\<And>a c. a \<in> names \<Longrightarrow> c \<in> set (inputs (node a)) \<Longrightarrow> \<not> dead P (fst c) a"
begin

abbreviation free :: "event set" where
  "free \<equiv> {e. \<forall>a u. e = Start a u \<longrightarrow> unconstrained W u a}"

lemma advances_run: "advances S U \<Longrightarrow> \<exists>\<delta>. run moves S \<delta> U \<and> corrects (global_view W d) \<delta> [] \<and> set \<delta> \<subseteq> free"
proof (induction rule: advances.induct)
  case (advances_refl S)
  show ?case by (intro exI[of _ "[]"]) simp
next
  case (advances_step S e t U)
  then obtain \<delta> where "run moves (after e t S) \<delta> U" "corrects (global_view W d) \<delta> []" "set \<delta> \<subseteq> free" by blast
  moreover have "global_view W d e = Neutral" "e \<in> free"
    using advances_step(2,3) by (cases e; simp add: global_view_eq[OF observes] quiet_def)+
  moreover have "moves S e (after e t S)" using advances_step(1) moves_def by blast
  ultimately show ?case by (intro exI[of _ "e # \<delta>"]) auto
qed

lemma advances_by_drift:
  assumes "unwound P (node a) (relation_of a) rows" "a \<in> names" "tracked P a" "high P a"
    and "unwound.drifts E P (node a) (relation_of a) s r" "state_of S a = s"
  shows "\<exists>U. advances S U \<and> set (pool S) \<subseteq> set (pool U) \<and> state_of U a = r"
proof -
  interpret unwound E P "node a" "relation_of a" rows by fact
  from assms(5,6) show ?thesis
  proof (induction arbitrary: S rule: drifts.induct)
    case (drifts_step s e q t)
    have quiet: "taken e = [] \<and> quiet e"
      using drifts_step(2) by (cases "(P, e)" rule: high_view.cases) (simp_all add: quiet_def split: if_splits)
    then have enabled: "enabled S e q" "owner e = a" using enabledI[OF assms(2), of S e q] drifts_step by simp_all
    have "S \<preceq> after e q S" using invisible_step(2)[OF enabled assms(3)] drifts_step assms(4) by (simp add: similar_def)
    moreover obtain U where "advances (after e q S) U" "set (pool S) \<subseteq> set (pool U)" "state_of U a = t"
      using drifts_step.IH[of "after e q S"] enabled(2) quiet by (auto simp: pool_after_bounds(2))
    ultimately show ?case using advances_step[OF enabled(1)] enabled(2) assms(4) quiet by blast
  qed (use advances_refl in blast)
qed

text \<open>The step of a tracked activity needs no answer.\<close>

definition negligible :: "config \<Rightarrow> event \<Rightarrow> state \<Rightarrow> bool" where
  "negligible S e t \<longleftrightarrow> high P (owner e) \<and> high_view P e \<noteq> Visible \<and> similar (owner e) (state_of S (owner e)) t"

lemma confidential_negligible:
  assumes "sound S" "enabled S e t" "tracked P (owner e)" "high P (owner e)" "high_view P e = Confidential"
  shows "negligible S e t"
proof -
  note step = enabledD[OF assms(2) refl]
  obtain rows where "unwound P (node (owner e)) (relation_of (owner e)) rows"
    using tracked_unwinds[OF step(1) assms(3,4)] unwound.intro by blast
  from unwound.confidential_related[OF this orderly_sane[OF sound_orderly[OF assms(1)] step(1)] step(2) assms(5)] assms(4,5)
  show ?thesis by (simp add: negligible_def similar_def)
qed

lemma local_answer:
  assumes sound: "sound S" "sound S'" and trails: "S \<preceq> S'" and enabled: "enabled S e t" "owner e = a"
    and a: "tracked P a" and "\<not> negligible S e t"
  shows "\<exists>U e' t'. advances S' U \<and> set (pool S') \<subseteq> set (pool U) \<and> step E (node a) (state_of U a) e' t' \<and>
    twins e e' \<and> taken e' = taken e \<and> similar a t t'"
proof -
  note step = enabledD[OF enabled]
  note similar = trails_similar[OF trails step(1) a]
  show ?thesis
  proof (cases "high P a")
    case False
    with similar step(2) have "step E (node a) (state_of S' a) e t" by (simp add: similar_def)
    then show ?thesis using advances_refl twins_same similar_refl by blast
  next
    case True
    then obtain rows where unwound: "unwound P (node a) (relation_of a) rows"
      using tracked_unwinds[OF step(1) a] unwound.intro by blast
    interpret unwound E P "node a" "relation_of a" rows by (fact unwound)
    have related: "related (relation_of a) (state_of S a) (state_of S' a)" using similar True by (simp add: similar_def)
    have "high_view P e \<noteq> Confidential" using confidential_negligible[OF sound(1) enabled(1)] assms(5-7) True by blast
    with sound[THEN sound_orderly, THEN orderly_sane, OF step(1)] related step(2) have "matches (state_of S' a) e t"
      by (rule matches_all)
    moreover have "\<not> (high_view P e = Neutral \<and> related (relation_of a) t (state_of S' a))"
      using assms(5,7) True related_trans[OF related related_sym] by (auto simp: negligible_def similar_def)
    ultimately obtain r e' t' where r: "drifts (state_of S' a) r" "step E (node a) r e' t'" "alike e e'" "related (relation_of a) t t'"
      unfolding matches_def by blast
    have "twins e e' \<and> taken e' = taken e" using r(3) True by (auto simp: alike_def step(3) intro: twins.intros)
    moreover have "similar a t t'" using r(4) True by (simp add: similar_def)
    ultimately show ?thesis using advances_by_drift[OF unwound step(1) a True r(1) refl] r(2) by blast
  qed
qed

text \<open>A join never waits for a token, so it does not matter which activity sent one.\<close>

lemma receive_twin:
  assumes "orderly S" and a: "a \<in> names" "tracked P a"
    and step: "step E (node a) (state_of S a) (Recv a b m) t" and "twins (Recv a b m) (Recv a b' m)"
  shows "step E (node a) (state_of S a) (Recv a b' m) t"
  using assms(5)
proof cases
  case twins_received
  then have "b \<notin> awaited (state_of S a)" "b' \<notin> awaited (state_of S a)"
    using orderly_sane[OF assms(1) a(1)] tracked_fits[OF a] by (auto simp: sane_def fits_tracked_def list_all_iff name_node[OF a(1)])
  with step twins_received(1) recv_trigger[of "state_of S a" E "node a" b'] show ?thesis by (auto elim: step.cases)
qed (use step in simp)

lemma tracked_answer:
  assumes sound: "sound S" "sound S'" and trails: "S \<preceq> S'" and enabled: "enabled S e t"
    and a: "tracked P (owner e)" and matters: "\<not> negligible S e t"
  shows "\<exists>U e' t'. advances S' U \<and> enabled U e' t' \<and> twins e e' \<and> similar (owner e) t t'"
proof (cases "taken e = []")
  case True
  with local_answer[OF sound trails enabled refl a matters] enabledI(1)[OF enabledD(1)[OF enabled refl]] show ?thesis by force
next
  case False
  then obtain a b m where e: "e = Recv a b m" by (cases e) simp_all
  have named: "a \<in> names" and tracked: "tracked P a" using enabledD(1)[OF enabled refl] a e by simp_all
  have "high P a \<Longrightarrow> high_view P (Recv a b m) = Visible"
    using confidential_negligible[OF sound(1) enabled a] matters e by (cases m) auto
  from fetch_letter[OF sound trails enabled[unfolded e] tracked this live_inputs[OF named]] obtain V b' where
    V: "advances S' V" "(b', a, m) \<in> set (pool V)" "twins (Recv a b m) (Recv a b' m)" by blast
  note sound' = advances_sound[OF V(1) sound(2)]
  obtain U e' t' where U: "advances V U" "set (pool V) \<subseteq> set (pool U)" "step E (node a) (state_of U a) e' t'"
    "taken e' = taken e" "similar a t t'"
    using local_answer[OF sound(1) sound' trails_trans[OF trails advances_trails[OF V(1)]] enabled _ tracked matters] e by auto
  have "e' = Recv a b m" using U(4) e by (cases e') simp_all
  with receive_twin[OF sound_orderly[OF advances_sound[OF U(1) sound']] named tracked _ V(3)] U(2,3) V(2)
  have "enabled U (Recv a b' m) t'" by (intro enabledI(1)[OF named]) auto
  with advances_trans[OF V(1) U(1)] V(3) U(5) e show ?thesis by auto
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
  moreover from this have "global_view W d e \<noteq> Visible" by (simp add: global_view_eq[OF observes] split: event.split)
  ultimately show ?thesis using trails_trans[OF _ trails] by (intro exI[of _ "[]"]) simp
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
  have c: "high P (owner c) \<and> high_view P c = Confidential \<and> gentle (owner c) (state_of S (owner c)) c"
    using assms(3) by (cases c) (simp_all add: global_view_eq[OF observes] concealed_def gentle_def split: if_splits)
  then show ?thesis
    using confidential_negligible[OF sound enabled] invisible_step[OF enabled refl]
      untracked_step[OF sound_orderly[OF sound] enabled refl] gentle_step[OF sound_orderly[OF sound] enabled refl]
    unfolding negligible_def by blast
qed

theorem system_unwinds: "unwinding moves outset (global_view W d) sound (\<preceq>) free"
proof (rule unwinding.intro)
  show "deterministic moves" using fits_place by (intro moves_deterministic) (simp add: fits_place_def)
  show "sound S \<Longrightarrow> sound S' \<Longrightarrow> S \<preceq> S' \<Longrightarrow> moves S e U \<Longrightarrow> global_view W d e \<noteq> Confidential \<Longrightarrow>
      \<exists>\<gamma> U'. run moves S' \<gamma> U' \<and> corrects (global_view W d) \<gamma> [e] \<and> set \<gamma> \<subseteq> insert e free \<and> U \<preceq> U'" for S S' e U
    unfolding moves_def[of S] by (elim exE conjE, hypsubst) (rule output_step_consistent)
qed (auto simp: moves_def sound_outset sound_after locally_respects)

end

end
