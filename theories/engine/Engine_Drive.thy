section \<open>Driving the engine unseen\<close>

theory Engine_Drive
  imports Engine_Twins
begin

context on_engine
begin

abbreviation free :: "engine_event set" where
  "free \<equiv> {e. \<forall>a u. e = Works (Start a u) \<longrightarrow> (a, u) \<in> Crew}"

definition advances :: "nat \<Rightarrow> engine \<Rightarrow> engine \<Rightarrow> bool" where
  "advances n S U \<longleftrightarrow> (\<exists>\<delta>. run turns S \<delta> U \<and> corrects (engine_view W d) \<delta> [] \<and> set \<delta> \<subseteq> free) \<and> strides n S U"

lemma advances_refl: "advances 0 S S"
  by (auto simp: advances_def strides_def trails_refl intro: exI[of _ "[]"])

lemma advances_trans:
  assumes "advances m R S" and "advances n S T" and "k \<le> m + n"
  shows "advances k R T"
proof -
  from assms obtain \<gamma> \<delta> where "run turns R \<gamma> S" "run turns S \<delta> T" "corrects (engine_view W d) (\<gamma> @ \<delta>) []" "set (\<gamma> @ \<delta>) \<subseteq> free"
    unfolding advances_def by force
  with assms strides_trans[of m R S n T k] show ?thesis unfolding advances_def by (meson run_append)
qed

lemma advances_trails: "advances n S U \<Longrightarrow> S \<preceq> U"
  by (simp add: advances_def strides_def)

lemma advances_sound: "advances n S U \<Longrightarrow> sound S \<Longrightarrow> sound U"
  unfolding advances_def by (elim conjE exE, erule run_preserves) (auto intro: sound_turns)

lemma advance: "turns S e T \<Longrightarrow> engine_view W d e = Neutral \<Longrightarrow> e \<in> free \<Longrightarrow> strides n S T \<Longrightarrow> advances n S T"
  unfolding advances_def by (intro conjI exI[of _ "[e]"]) simp_all

lemma opens_view: "engine_view W d (Opens a r) = (if high P a then Neutral else Visible)"
  by (simp add: observes_flows_to[OF observes] high_def)

subsection \<open>From a detour to its anchor\<close>

lemma converge_unseen:
  assumes "sound S" and a: "a \<in> names" "tracked P a" "high P a" and "phase (task S a) = Running l"
  shows "\<exists>U. advances 0 S U \<and> phase (task U a) = Running (anchor (relation_of a) l)"
  using assms(1,5)
proof (induction "distance (relation_of a) l" arbitrary: S l rule: less_induct)
  case less
  note orderly = sound_orderly[OF less.prems(1)]
  show ?case
  proof (cases "map_of (detours (relation_of a)) l = None")
    case True
    with advances_refl less.prems(2) show ?thesis by (auto simp: anchor_def)
  next
    case False
    obtain rows where "unwound P (core a) (relation_of a) rows" using tracked_unwound[OF a] .
    from unwound.detour_step[OF this sane_typed[OF orderly_sane[OF orderly a(1)]] False, of "meaning E"] obtain x k l' where
      x: "x \<in> set (steps (core a))" "holds (meaning E) (mem (task S a)) (guard x)" "origin x = l" "action x = Silent k"
        "unnoticed (relation_of a) x" "target x = Some l'" "anchor (relation_of a) l' = anchor (relation_of a) l"
        "distance (relation_of a) l' < distance (relation_of a) l" by blast
    let ?e = "Tau a (Compute k)"
    have performs: "performs E (core a) (task S a) x ?e" using x less.prems(2) a(1) by (simp add: performs_def)
    have "\<not> instant (node a)" using less.prems a(1) by (auto simp: sound_def)
    from turns_works[OF orderly a(1) this core_performs[OF a(1) performs]] unnoticed_stepped[OF a(1,2) performs x(5)] x(4,6) a(3)
    have first: "advances 0 S (stepped E a x ?e S)"
      by (intro advance[of _ "Works ?e"]) (simp_all add: concluded_def global_view_eq[OF observes])
    from less.hyps[OF x(8) advances_sound[OF first less.prems(1)]] x(6,7) advances_trans[OF first, of 0 _ 0] show ?thesis
      by (auto simp: engine_fields)
  qed
qed

subsection \<open>Through the regions\<close>

lemma inner_work:
  assumes orderly: "orderly S" and a: "a \<in> names" "inner P a" "drive (place P a) = Some D" and at: "phase (task S a) = Running l"
  obtains e T where "works E (core a) S e T" "quiet e"
    "strides 1 S T \<or> strides 0 S T \<and> (\<exists>l'. phase (task T a) = Running l' \<and> altitude D l' < altitude D l)"
proof -
  have untracked: "\<not> tracked P a" using a(2) by simp
  note high = untracked_high[OF a(1) untracked] and effect = untracked_works[OF orderly a(1) untracked]
  from a(1) high a(3) orderly_sane[OF orderly a(1)] at show thesis
  proof (cases rule: way_down)
    case (branch b)
    note works = core_chooses[OF a(1) branch(1)]
    from effect[OF works] branch(2) a high show thesis by (intro that[OF works]) (simp_all add: engine_fields on_closing_def split: if_splits)
  next
    case (body x e)
    note works = core_performs[OF a(1) body(1)]
    have "e \<noteq> Send a b Trigger" for b using body(1) by (auto simp: performs_def)
    with effect[OF works] body(3) a show thesis
      by (intro that[OF works body(2)], cases "target x") (simp_all add: concluded_def engine_fields on_closing_def split: if_splits)
  qed
qed

lemma finish_task:
  assumes "sound S" and a: "a \<in> names" "inner P a" "drive (place P a) = Some D" and "phase (task S a) = Running l"
  shows "\<exists>U. advances 1 S U"
  using assms(1,5)
proof (induction "altitude D l" arbitrary: S l rule: less_induct)
  case less
  note orderly = sound_orderly[OF less.prems(1)]
  obtain e T where e: "works E (core a) S e T" "quiet e"
    and result: "strides 1 S T \<or> strides 0 S T \<and> (\<exists>l'. phase (task T a) = Running l' \<and> altitude D l' < altitude D l)"
    using inner_work[OF orderly a less.prems(2)] .
  have "\<not> instant (node a)" using less.prems a(1) by (auto simp: sound_def)
  from turns_works[OF orderly a(1) this e(1)] e(2) have first: "strides n S T \<Longrightarrow> advances n S T" for n
    by (intro advance[of _ "Works e"]) (simp_all add: quiet_def)
  with result less.hyps[OF _ advances_sound[OF first less.prems(1)]] advances_trans[OF first, of 0 1 _ 1] show ?case by fastforce
qed

lemma start_task:
  assumes sound: "sound S" and a: "a \<in> names" "inner P a" and can: "can_open (node a) S r"
  shows "\<exists>U. advances 1 S U"
proof -
  note orderly = sound_orderly[OF sound]
  have first: "strides 1 S (opened (node a) r S)" using untracked_opened[OF orderly a(1) _ can] a(2) by simp
  show ?thesis
  proof (cases "instant (node a)")
    case True
    obtain D where "drive (place P a) = Some D" using inner_drive[OF a] by blast
    moreover have "phase (task (opened (node a) r S) a) = Running 0" by (simp add: engine_fields on_opening_def a(1))
    ultimately obtain e T n where e: "works E (core a) (opened (node a) r S) e T" "quiet e" "strides n (opened (node a) r S) T"
      using inner_work[OF orderly_opened[OF orderly a(1) can] a] by metis
    from advance[OF turns_passes[OF orderly a(1) True can e(1)] _ _ strides_trans[OF first e(3), of 1]] e(2) show ?thesis
      by (auto simp: quiet_def)
  next
    case False
    from advance[OF turns_opens[OF orderly a(1) False can] _ _ first] untracked_high[OF a(1)] a(2) show ?thesis
      unfolding opens_view by auto
  qed
qed

definition arriving :: "act \<Rightarrow> act option list \<Rightarrow> engine \<Rightarrow> arrival" where
  "arriving a ws S = Arrival ws (map (\<lambda>c. store S (snd c)) (inputs (node a)))"

lemma stir:
  assumes sound: "sound S" and "\<not> drained (positions S)"
  shows "\<exists>U. advances 1 S U"
proof (cases "\<exists>a \<in> names. inner P a \<and> active (task S a)")
  case True
  with finish_task[OF sound] inner_drive sound_running[OF sound] show ?thesis by metis
next
  case False
  note settled = orderly_settled[OF sound_orderly[OF sound]]
  have "inner P a \<Longrightarrow> Way p a \<in> set (positions S) \<Longrightarrow> a \<in> names" for a p using settled_spot[OF settled, of "Way p a"] by simp
  with False assms(2) obtain a ws where a: "a \<in> names" "inner P a" and way: "way_in (node a) ws"
    and all: "\<And>p. p \<in> set ws \<Longrightarrow> Way p a \<in> set (positions S)" unfolding drained_def in_positions(2) by blast
  have "phase (task S a) = Waiting"
    using False a no_second_token[OF settled a _ way all] orderly_tidy[OF sound_orderly[OF sound] a(1)] by (auto simp: tidy_def in_positions)
  with way all a(1) have "can_open (node a) S (arriving a ws S)" by (simp add: can_open_def arriving_def in_positions)
  then show ?thesis by (rule start_task[OF sound a])
qed

lemma drain: "sound S \<Longrightarrow> \<exists>U. advances 0 S U \<and> drained (positions U)"
proof (induction "load effort (positions S)" arbitrary: S rule: less_induct)
  case less
  show ?case
  proof (cases "drained (positions S)")
    case False
    with stir[OF less.prems] obtain T where T: "advances 1 S T" by blast
    then have "load effort (positions T) < load effort (positions S)" by (simp add: advances_def strides_def)
    with less.hyps[OF _ advances_sound[OF T less.prems]] advances_trans[OF T, of 0 _ 0] show ?thesis by blast
  qed (use advances_refl in blast)
qed

lemma fetch_tokens:
  assumes sound: "sound S" "sound S'" and trails: "S \<preceq> S'" and a: "a \<in> names" "tracked P a" and can: "can_open (node a) S r"
  obtains U r' where "advances 0 S' U" "can_open (node a) U r'" "opened (node a) r S \<preceq> opened (node a) r' U" "high P a \<or> r' = r"
proof -
  obtain U where U: "advances 0 S' U" "drained (positions U)" using drain[OF sound(2)] by blast
  note later = trails_trans[OF trails advances_trails[OF U(1)]]
  have way: "way_in (node a) (came_by r)" and waiting: "phase (task S a) = Waiting" using can a by (simp_all add: can_open_def)
  have arrives: "\<exists>p'. (p', a) \<in> set (tokens U) \<and> aims P p' a = aims P p a" if "p \<in> set (came_by r)" for p
    using promise_arrives[OF trails_poorer[OF later] U(2) _ a(2), of p] can that a(1) by (simp add: in_positions can_open_def) blast
  have "\<exists>ws. way_in (node a) ws \<and> (\<forall>p \<in> set ws. (p, a) \<in> set (tokens U)) \<and>
      map (\<lambda>p. aims P p a) ws = map (\<lambda>p. aims P p a) (came_by r) \<and> (high P a \<or> ws = came_by r)"
  proof (cases "merges (place P a)")
    case True
    with merges_fits[OF a] way obtain p where p: "came_by r = [p]" "high P a" "awaits (node a) = []" by (auto simp: way_in_def)
    with arrives obtain p' where "(p', a) \<in> set (tokens U)" "aims P p' a = aims P p a" by force
    with p show ?thesis by (intro exI[of _ "[p']"], cases p') (simp_all add: way_in_def)
  next
    case False
    with arrives a(2) way show ?thesis by (intro exI[of _ "came_by r"]) (simp add: aims_def)
  qed
  then obtain ws where ws: "way_in (node a) ws" "\<forall>p \<in> set ws. (p, a) \<in> set (tokens U)"
    "map (\<lambda>p. aims P p a) ws = map (\<lambda>p. aims P p a) (came_by r)" "high P a \<or> ws = came_by r" by blast
  have can': "can_open (node a) U (arriving a ws U)"
    using ws similar_phase[OF trails_similar[OF later a], of Waiting] waiting a(1) by (simp add: can_open_def arriving_def)
  moreover have "arriving a ws U = r" if "\<not> high P a"
  proof -
    have "c \<in> set (inputs (node a)) \<Longrightarrow> store U (snd c) = store S (snd c)" for c
      using inputs_agree[OF a later waiting, of "snd c"] low_loose[OF that, of Waiting] by simp
    with ws(4) that can show ?thesis by (cases r) (simp add: arriving_def can_open_def)
  qed
  moreover have "opened (node a) r S \<preceq> opened (node a) (arriving a ws U) U"
    using ws(3) by (intro twin_opened[OF a _ _ later can can'] sound_orderly sound advances_sound[OF U(1)]) (simp add: arriving_def)
  ultimately show thesis using that[OF U(1)] by blast
qed

end

end
