section \<open>The claim about the engine\<close>

theory Engine_Security
  imports Engine_Drive
begin

context on_engine
begin

abbreviation answers_turn :: "engine \<Rightarrow> engine_event \<Rightarrow> engine \<Rightarrow> bool" where
  "answers_turn S' e T \<equiv> \<exists>\<gamma> T'. run turns S' \<gamma> T' \<and> corrects (engine_view W d) \<gamma> [e] \<and> set \<gamma> \<subseteq> insert e free \<and> T \<preceq> T'"

lemma actor_unseen: "high P (actor e) \<Longrightarrow> engine_view W d e \<noteq> Visible"
  by (cases e) (simp_all add: opens_view unseen_high del: engine_view.simps(1))

lemma by_nothing: "high P (actor e) \<Longrightarrow> T \<preceq> S' \<Longrightarrow> answers_turn S' e T"
  by (intro exI[of _ "[]"]) (simp add: actor_unseen)

lemma by_turn:
  assumes "advances 0 S' U" "turns U e' T'" "T \<preceq> T'" "engine_view W d e \<noteq> Confidential"
    and "e' = e \<or> high P (actor e) \<and> engine_view W d e' = Neutral \<and> e' \<in> free"
  shows "answers_turn S' e T"
proof -
  from assms(1) obtain \<delta> where "run turns S' \<delta> U" "corrects (engine_view W d) \<delta> []" "set \<delta> \<subseteq> free" unfolding advances_def by blast
  with assms(2-5) actor_unseen[of e] show ?thesis by (intro exI[of _ "\<delta> @ [e']"] exI[of _ T']) auto
qed

lemma untracked_turn:
  assumes "turns S e T" and orderly: "orderly S" and untracked: "\<not> tracked P (actor e)"
  shows "high P (actor e) \<and> T \<preceq> S"
  using assms(1,2)
proof (cases rule: turnsE)
  case (opens a r)
  with untracked untracked_opened[OF orderly] untracked_high show ?thesis by simp
next
  case (works a x)
  with untracked untracked_works[OF orderly works(1) _ works(3)] untracked_high show ?thesis by simp
next
  case (passes a r x)
  with untracked have a: "a \<in> names" "\<not> tracked P a" by simp_all
  with untracked_works[OF orderly_opened[OF orderly a(1) passes(3)] a passes(4)] untracked_opened[OF orderly a passes(3)]
  have "T \<preceq> S" by (blast intro: trails_trans)
  with untracked_high[OF a] passes(5,6) show ?thesis by simp
qed

lemma tracked_turn:
  assumes sound: "sound S" "sound S'" and trails: "S \<preceq> S'" and "turns S e T"
    and tracked: "tracked P (actor e)" and open_event: "engine_view W d e \<noteq> Confidential"
  shows "answers_turn S' e T"
  using assms(4) sound_orderly[OF sound(1)]
proof (cases rule: turnsE)
  case (opens a r)
  with tracked obtain U r' where U: "advances 0 S' U" "can_open (node a) U r'" "T \<preceq> opened (node a) r' U" "high P a \<or> r' = r"
    using fetch_tokens[OF sound trails opens(1) _ opens(3)] by auto
  from U(4) opens(4) show ?thesis
    by (intro by_turn[OF U(1) turns_opens[OF sound_orderly[OF advances_sound[OF U(1) sound(2)]] opens(1,2) U(2)] U(3) open_event])
      (auto simp: opens_view simp del: engine_view.simps)
next
  case (works a x)
  with tracked have a: "a \<in> names" "tracked P a" by simp_all
  note similar = trails_similar[OF trails a]
  have "\<exists>U. advances 0 S' U \<and> phase (task U a) \<in> {phase (task S a), stage (relation_of a) (phase (task S a))}"
  proof (cases "high P a")
    case True
    from works_frame(3)[OF works(3)] similar a(1) obtain l where
      "phase (task S' a) = Running l" "stage (relation_of a) (phase (task S a)) = Running (anchor (relation_of a) l)"
      by (auto simp: related_def stage_Running)
    with converge_unseen[OF sound(2) a True] show ?thesis by fastforce
  qed (use advances_refl similar_low[OF _ similar] in fastforce)
  then obtain U where U: "advances 0 S' U" "phase (task U a) \<in> {phase (task S a), stage (relation_of a) (phase (task S a))}" by blast
  note orderly' = sound_orderly[OF advances_sound[OF U(1) sound(2)]]
  from twin_works[OF a sound_orderly[OF sound(1)] orderly' trails_trans[OF trails advances_trails[OF U(1)]] works(3) U(2)]
  show ?thesis
  proof (elim disjE[of "_ \<and> _"] exE conjE)
    assume "high P a" "T \<preceq> S"
    with works(4,5) show ?thesis by (intro by_nothing trails_trans[OF _ trails]) simp_all
  next
    fix x' T' assume twin: "works E (core a) U x' T'" "T \<preceq> T'" "x' = x \<or> high P a \<and> (\<exists>b b'. x = Send a b Trigger \<and> x' = Send a b' Trigger)"
    from twin(3) works(4) show ?thesis
      by (intro by_turn[OF U(1) turns_works[OF orderly' works(1,2) twin(1)] twin(2) open_event]) (auto simp: global_view_eq[OF observes])
  qed
next
  case (passes a r x)
  with tracked have a: "a \<in> names" "tracked P a" by simp_all
  obtain U r' where U: "advances 0 S' U" "can_open (node a) U r'" "opened (node a) r S \<preceq> opened (node a) r' U" "high P a \<or> r' = r"
    using fetch_tokens[OF sound trails a passes(3)] .
  note orderly' = sound_orderly[OF advances_sound[OF U(1) sound(2)]]
  have "phase (task (opened (node a) r' U) a) = phase (task (opened (node a) r S) a)" by (simp add: engine_fields on_opening_def a(1))
  with twin_works[OF a orderly_opened[OF sound_orderly[OF sound(1)] a(1) passes(3)] orderly_opened[OF orderly' a(1) U(2)] U(3) passes(4)]
    instant_core[OF passes(1,2,4)]
  obtain x' T' where twin: "works E (core a) (opened (node a) r' U) x' T'" "T \<preceq> T'" and "x' = x \<or> high P a" by blast
  moreover have "high P a \<Longrightarrow> global_view W d x' = Neutral"
    using instant_core[OF passes(1,2) twin(1), THEN conjunct1] by (auto simp: global_view_eq[OF observes])
  ultimately have "Passes r' x' = e \<or> high P (actor e) \<and> engine_view W d (Passes r' x') = Neutral \<and> Passes r' x' \<in> free"
    using U(4) passes(5,6) by (cases "high P a") simp_all
  then show ?thesis by (rule by_turn[OF U(1) turns_passes[OF orderly' passes(1,2) U(2) twin(1)] twin(2) open_event])
qed

lemma locally_respects:
  assumes "turns S c T" and orderly: "orderly S" and confidential: "engine_view W d c = Confidential"
  shows "T \<preceq> S \<and> S \<preceq> T"
  using assms(1,2)
proof (cases rule: turnsE)
  case (works a e)
  with confidential_high[of e] confidential have e: "high P a" "high_view P e = Confidential" "\<And>b. e \<noteq> Send a b Trigger" by auto
  show ?thesis
  proof (cases "tracked P a")
    case True
    from works(3,1) e(3) obtain x where x: "performs E (core a) (task S a) x e" "T = concluded (node a) (target x) (stepped E a x e S)"
      by (auto elim: core_worksE)
    obtain rows where "unwound P (core a) (relation_of a) rows" using tracked_unwound[OF works(1) True e(1)] .
    from unwound.step_kinds[OF this, of x E "task S a" e] x(1) e(2) have "unnoticed (relation_of a) x \<and> action x \<noteq> Begin"
      unfolding performs_def by blast
    with unnoticed_stepped[OF works(1) True x(1)] x(2) show ?thesis by (auto simp: concluded_def strides_def)
  next
    case False
    with untracked_works[OF orderly works(1) False works(3)] e(3) show ?thesis by (simp add: strides_def)
  qed
next
  case (passes a r e)
  with instant_core[OF passes(1,2,4)] confidential_high[of e] confidential show ?thesis by auto
qed (use confidential in \<open>simp split: if_splits\<close>)

theorem engine_unwinds: "unwinding turns (launch (activities W)) (engine_view W d) sound (\<preceq>) free"
proof (rule unwinding.intro)
  show "deterministic turns" using is_clear listed by (intro engine_deterministic distinct_names) metis
  fix S S' e T assume sound: "sound S" "sound S'" and trails: "S \<preceq> S'" and turn: "turns S e T" and open_event: "engine_view W d e \<noteq> Confidential"
  show "answers_turn S' e T"
  proof (cases "tracked P (actor e)")
    case False
    note unseen = untracked_turn[OF turn sound_orderly[OF sound(1)] False]
    show ?thesis by (rule by_nothing[OF unseen[THEN conjunct1] trails_trans[OF unseen[THEN conjunct2] trails]])
  qed (erule tracked_turn[OF sound trails turn _ open_event])
qed (use sound_launch sound_turns locally_respects[OF _ sound_orderly] in blast)+

end

context placed_workflow
begin

lemma engine_run_has_crew:
  assumes run: "run (engine_step E (activities W)) (launch (activities W)) t S" and "dutiful W (workers t)"
  shows "crew W P (staff E) (workers t)"
proof -
  have "u = u'" if one: "one_user (place P a)" and "Works (Start a u) \<in> set t" "Works (Start a u') \<in> set t" for a u u'
  proof -
    have "A \<in> set (activities W) \<Longrightarrow> name A = a \<Longrightarrow> begins_once A" for A using one_user_fits[OF _ one] listed by metis
    then have "\<forall>e \<in> set t \<inter> range (\<lambda>u. Works (Start a u)). \<not> begun (task (launch (activities W)) a) \<and>
        (\<forall>e' \<in> set t \<inter> range (\<lambda>u. Works (Start a u)). e' = e)"
      by (intro at_most_once[OF run, where Q = "\<lambda>S. begun (task S a)"] engine_begun[of E "activities W"])
    from this[THEN bspec, of "Works (Start a u')", THEN conjunct2, THEN bspec, of "Works (Start a u)"] that(2,3) show ?thesis by simp
  qed
  with assms(2) workers_started[OF run] show ?thesis unfolding crew_def by meson
qed

theorem engine_secure:
  assumes wired: "list_all (wired T) (activities W)"
  shows "secure (engine_view W d) (engine_traces W U F)"
  unfolding engine_traces_def
proof (rule secure_with_duties[where start = "\<lambda>a u. Works (Start a u)" and takers_of = workers])
  let ?E = "Setting (set (users W) \<union> U) F"
  show "engine_view W d (Works (Start a u)) \<noteq> Confidential" for a u by (simp add: global_view_def)
  fix t assume "t \<in> traces_from (engine_step ?E (activities W)) (launch (activities W))"
  then obtain S where run: "run (engine_step ?E (activities W)) (launch (activities W)) t S" by (auto simp: traces_from_def)
  show "(a, u) \<in> workers t \<longleftrightarrow> Works (Start a u) \<in> set t" for a u using workers_started[OF run, of a u] by force
  assume "dutiful W (workers t)"
  moreover have "set (users W) \<subseteq> staff ?E" by simp
  ultimately obtain Crew where Crew: "workers t \<subseteq> Crew" "dutiful W Crew" "provides ?E Crew"
    by (rule crew_found[OF engine_run_has_crew[OF run]])
  interpret on_engine W d P ?E Crew T by unfold_locales (fact Crew(3) wired)+
  from Crew engine_unwinds show "\<exists>Y I R. workers t \<subseteq> Y \<and> dutiful W Y \<and> unwinding (engine_step ?E (activities W)) (launch (activities W))
      (engine_view W d) I R {e. \<forall>a u. e = Works (Start a u) \<longrightarrow> (a, u) \<in> Y}" by blast
qed

end

theorem (in certified_workflow) engine_secure:
  assumes "list_all (wired T) (activities W)"
  shows "secure (engine_view W d) (engine_traces W U F)"
  using assms by (intro placed_workflow.engine_secure[OF placed assms]) (simp add: list_all_iff wired_def)

end
