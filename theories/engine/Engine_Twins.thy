section \<open>A tracked activity in both runs\<close>

theory Engine_Twins
  imports Engine_Relation
begin

lemma spread_keeps: "i \<in> set L \<Longrightarrow> i \<notin> fst ` set us \<Longrightarrow> i \<in> set (spread splits us L)"
  by (induction splits us L rule: spread.induct) auto

context on_engine
begin

context
  fixes a :: act
  assumes a: "a \<in> names" "tracked P a"
begin

lemma twin_change:
  assumes trails: "S \<preceq> S'" and "shifts (core a) x (positions S) (positions T)" "shifts (core a) x' (positions S') (positions T')"
    and same: "\<And>w. load (worth w) (used (core a) x') = load (worth w) (used (core a) x) \<and>
      load (worth w) (made (core a) x') = load (worth w) (made (core a) x)"
    and "beside a S T" "beside a S' T'" "matched a T T'" "\<And>i. watched T i \<Longrightarrow> store T i = store T' i"
  shows "T \<preceq> T'"
proof (rule trails_change[OF trails assms(5-8)])
  have "load (worth w) (positions T) \<le> load (worth w) (positions T')" if "load (worth w) (positions S) \<le> load (worth w) (positions S')" for w
    using that same[of w] assms(2,3)[THEN shifts_load, of "worth w"] by linarith
  with trails_poorer[OF trails] show "poorer (positions T) (positions T')" by (simp add: poorer_def)
qed

lemma inputs_agree:
  "S \<preceq> S' \<Longrightarrow> phase (task S a) = Waiting \<Longrightarrow> i \<in> snd ` set (inputs (node a)) \<Longrightarrow> i \<notin> set (loose_waiting (relation_of a)) \<Longrightarrow> store S i = store S' i"
  by (erule trails_store) (use a in \<open>auto simp: watched_def intro!: bexI[of _ a]\<close>)

lemma twin_opened:
  assumes orderly: "orderly S" "orderly S'" and trails: "S \<preceq> S'" and can: "can_open (node a) S r" "can_open (node a) S' r'"
    and aims: "map (\<lambda>p. aims P p a) (came_by r') = map (\<lambda>p. aims P p a) (came_by r)"
  shows "opened (node a) r S \<preceq> opened (node a) r' S'"
proof (rule twin_change[OF trails can[THEN opened_shifts[OF a(1)]]])
  have waiting: "phase (task S a) = Waiting" using can(1) a by (simp add: can_open_def)
  have "aqueue (task S a) = {}" "aqueue (task S' a) = {}" using orderly[THEN orderly_tidy, OF a(1)] by (simp_all add: tidy_def)
  with trails_similar[OF trails a] waiting inputs_agree[OF trails waiting] loose_opening[OF a]
  show "matched a (opened (node a) r S) (opened (node a) r' S')"
    by (simp add: matched_def engine_fields a(1) on_opening_def related_def agree_def override_on_def) blast
  show "store (opened (node a) r S) i = store (opened (node a) r' S') i" if "watched (opened (node a) r S) i" for i
    using trails_store[OF trails watched_before[OF that, of a]] waiting by (simp add: engine_fields a(1))
  show "load (worth w) (used (core a) (Enter (came_by r'))) = load (worth w) (used (core a) (Enter (came_by r))) \<and>
      load (worth w) (made (core a) (Enter (came_by r'))) = load (worth w) (made (core a) (Enter (came_by r)))" for w
    using arg_cong[OF aims, of "load (load w)"] by (simp add: load_map a(1))
qed (simp_all add: engine_fields a(1))

lemma twin_closed:
  assumes orderly: "orderly S" "orderly S'" and trails: "S \<preceq> S'" and active: "active (task S a)"
    and leaving: "set (loose (relation_of a) (phase (task S a))) \<subseteq> set (loose_leaving (relation_of a))"
    and allowed: "allowed (core a) (Leave bs)" "allowed (core a) (Leave bs')" and lanes: "map (lane P a) bs' = map (lane P a) bs"
  shows "closed (node a) bs S \<preceq> closed (node a) bs' S'"
proof -
  note similar = trails_similar[OF trails a] and tidy = orderly[THEN orderly_tidy, OF a(1)]
  have active': "active (task S' a)" using similar_loose[OF similar] active by blast
  have same: "mem (task S a) i = mem (task S' a) i \<and> (i \<in> unsaved S a \<longleftrightarrow> i \<in> unsaved S' a)" if "i \<notin> set (loose_leaving (relation_of a))" for i
    using trails_matched[OF trails a] active leaving that by (auto simp: matched_def related_def agree_def)
  show ?thesis
  proof (rule twin_change[OF trails closed_shifts[OF a(1) active allowed(1)] closed_shifts[OF a(1) active' allowed(2)]])
    have "aqueue (task S a) = {}" "aqueue (task S' a) = {}" using tidy by (simp_all add: tidy_def)
    with similar same loose_closing[OF a] show "matched a (closed (node a) bs S) (closed (node a) bs' S')"
      by (simp add: matched_def engine_fields a(1) on_closing_def related_def agree_def) blast
  next
    fix i assume watched: "watched (closed (node a) bs S) i"
    have "store S i = store S' i" using trails_store[OF trails watched_before[OF watched, of a]] active by (simp add: engine_fields a(1))
    moreover have False if "i \<in> set (loose_leaving (relation_of a))" "i \<in> set (writes (node a))"
    proof -
      from watched obtain r where r: "r \<in> names" "tracked P r" "i \<in> snd ` set (inputs (node r))"
        "phase (task (closed (node a) bs S) r) \<noteq> Triggering" "i \<notin> set (loose_waiting (relation_of r))" unfolding watched_def by blast
      with disturbed_loose[OF orderly(1) a(1) active that(2,1) r(1-3)] loose_closing[OF a _ that(1)] show False
        by (auto simp: engine_fields a(1) on_closing_def split: if_splits)
    qed
    ultimately show "store (closed (node a) bs S) i = store (closed (node a) bs' S') i"
      using same[of i] tidy by (auto simp: engine_fields a(1) override_on_def tidy_def)
  next
    show "load (worth w) (used (core a) (Leave bs')) = load (worth w) (used (core a) (Leave bs)) \<and>
        load (worth w) (made (core a) (Leave bs')) = load (worth w) (made (core a) (Leave bs))" for w
      using arg_cong[OF lanes, of "load (load w)"] by (simp add: load_map a(1))
  qed (simp_all add: engine_fields a(1))
qed

lemma twin_worked:
  assumes trails: "S \<preceq> S'" and active: "active (task S a)" "active s" "active s'"
    and "matched a (worked a s docs S) (worked a s' docs' S')"
  shows "worked a s docs S \<preceq> worked a s' docs' S'"
proof (rule twin_change[OF trails worked_shifts[OF a(1) active(1,2)] worked_shifts[OF a(1) _ active(3)] _ _ _ assms(5)])
  show "active (task S' a)" using similar_loose[OF trails_similar[OF trails a]] active by blast
  show "store (worked a s docs S) i = store (worked a s' docs' S') i" if "watched (worked a s docs S) i" for i
    using trails_store[OF trails watched_before[OF that, of a]] active by (simp add: engine_fields)
qed (simp_all add: engine_fields)

lemma unnoticed_stepped:
  assumes performs: "performs E (core a) (task S a) x e" and unnoticed: "unnoticed (relation_of a) x" "action x \<noteq> Begin"
  shows "stepped E a x e S \<preceq> S \<and> strides 0 S (stepped E a x e S) \<and> target x \<noteq> None"
proof -
  let ?T = "stepped E a x e S"
  have at: "phase (task S a) = Running (origin x)" and "offers E (action x) (task S a) e" using performs by (simp_all add: performs_def)
  with unnoticed_related[OF unnoticed(1) _ _ unnoticed(2)] unnoticed(1) have matched: "matched a S ?T"
    by (auto simp: matched_def engine_fields unnoticed_def within_def list_all_iff changed_def)
  have idle: "worked a (task S a) {} S = S" by (cases S) (simp add: worked_def)
  have active: "active (task S a)" "active (after_step E x e (task S a))" using at by simp_all
  have "?T \<preceq> S" using twin_worked[OF trails_refl active active(1), of _ "{}"] matched_sym[OF matched] by (simp add: idle)
  moreover have "S \<preceq> ?T" using twin_worked[OF trails_refl active(1) active, of "{}"] matched by (simp add: idle)
  moreover have "target x \<noteq> None" using unnoticed(1) by (cases "target x") (simp_all add: unnoticed_def)
  ultimately show ?thesis using shifts_load[OF worked_shifts[OF a(1) active], of effort] by (simp add: strides_def)
qed

lemma twin_stepped:
  assumes orderly: "orderly S" "orderly S'" and trails: "S \<preceq> S'"
    and performs: "performs E (core a) (task S a) x e" "performs E (core a) (task S' a) x e"
    and similar: "similar a (after_step E x e (task S a)) (after_step E x e (task S' a))"
    and kept: "set (loose (relation_of a) (Running (origin x))) - set (changed x) \<subseteq> set (loose (relation_of a) (goto (target x)))"
  shows "concluded (node a) (target x) (stepped E a x e S) \<preceq> concluded (node a) (target x) (stepped E a x e S')"
proof -
  have at: "phase (task S a) = Running (origin x)" using performs by (simp add: performs_def)
  with trails_matched[OF trails a] similar kept have first: "stepped E a x e S \<preceq> stepped E a x e S'"
    by (intro twin_worked[OF trails]) (auto simp: matched_def engine_fields)
  note leaves = performs_leaves[OF performs(1)]
  from twin_closed[OF orderly_stepped[OF orderly(1) a(1) performs(1)] orderly_stepped[OF orderly(2) a(1) performs(2)] first leaves(1) _ leaves(2,2)]
    first show ?thesis by (simp add: concluded_def engine_fields)
qed

text \<open>The other run's event is the same, or a trigger that the observer cannot tell from it.\<close>

lemma twin_works:
  assumes orderly: "orderly S" "orderly S'" and trails: "S \<preceq> S'" and works: "works E (core a) S e T"
    and at: "phase (task S' a) \<in> {phase (task S a), stage (relation_of a) (phase (task S a))}"
  shows "high P a \<and> T \<preceq> S \<and> active (task T a) \<or>
    (\<exists>e' T'. works E (core a) S' e' T' \<and> T \<preceq> T' \<and> (e' = e \<or> high P a \<and> (\<exists>b b'. e = Send a b Trigger \<and> e' = Send a b' Trigger)))"
proof (cases "high P a")
  case False
  note same = similar_low[OF False trails_similar[OF trails a]]
  from works a(1) show ?thesis
  proof (cases rule: core_worksE)
    case (body x)
    with same twin_stepped[OF orderly trails body(1)] core_performs[OF a(1), of S' x e] show ?thesis
      by (auto simp: related_refl low_loose[OF False])
  next
    case (branch b)
    with same twin_closed[OF orderly trails chooses_leaves(1)[OF branch(1)] _ chooses_leaves(2,2)[OF branch(1)]] core_chooses[OF a(1), of S' b]
    show ?thesis by (auto simp: low_loose[OF False])
  qed
next
  case True
  obtain rows where "unwound P (core a) (relation_of a) rows" using tracked_unwound[OF a True] .
  then interpret unwound E P "core a" "relation_of a" rows .
  note similar = trails_similar[OF trails a] and sane = orderly[THEN orderly_sane, OF a(1)]
  from works a(1) show ?thesis
  proof (cases rule: core_worksE)
    case (body x)
    then have x: "x \<in> set (steps (core a))" "offers E (action x) (task S a) e" "owner e = name (core a)"
      and here: "phase (task S a) = Running (origin x)" "holds (meaning E) (mem (task S a)) (guard x)" by (simp_all add: performs_def)
    from x show ?thesis
    proof (cases rule: step_kinds)
      case ignored
      with unnoticed_stepped[OF body(1)] performs_leaves(1)[OF body(1)] body(2) True show ?thesis by (auto simp: concluded_def)
    next
      case (taken splits)
      with at here have there: "phase (task S' a) = Running (origin x)" by simp
      note twin = same_step[OF taken(3)[folded here(1)] x(1) here(1) there sane similar here(2) x(3,2)]
      with x there have performs: "performs E (core a) (task S' a) x e" by (simp add: performs_def)
      have "set (loose (relation_of a) (Running (origin x))) - set (changed x) \<subseteq> set (loose (relation_of a) (goto (target x)))"
        using taken(3) spread_keeps[of _ "filter (\<lambda>i. i \<notin> set (asked (action x))) (loose (relation_of a) (Running (origin x)))" "updates x" splits]
        unfolding in_step_def within_def list_all_iff changed_def set_append set_map set_filter by blast
      with twin_stepped[OF orderly trails body(1) performs twin(2)] core_performs[OF a(1) performs] body(2) show ?thesis by blast
    qed
  next
    case (branch b)
    then obtain l g where "phase (task S a) = Running l" "(b, g) \<in> set (branches (core a))" "holds (meaning E) (mem (task S a)) g"
      by (auto simp: chooses_def)
    then obtain l' b' g' where "phase (task S' a) = Running l'" "(b', g') \<in> set (branches (core a))" "holds (meaning E) (mem (task S' a)) g'"
      "lane P (name (core a)) b' = lane P (name (core a)) b" "within (loose (relation_of a) (phase (task S a))) (loose_leaving (relation_of a))"
      by (rule reroute[OF sane similar])
    with a(1) have b': "chooses E (core a) (task S' a) b'" "lane P a b' = lane P a b"
      and "within (loose (relation_of a) (phase (task S a))) (loose_leaving (relation_of a))" by (auto simp: chooses_def)
    then have "T \<preceq> closed (node a) [b'] S'" unfolding branch(3)
      by (intro twin_closed[OF orderly trails] chooses_leaves[OF branch(1)] chooses_leaves(2)[OF b'(1)]) (auto simp: within_def list_all_iff)
    with core_chooses[OF a(1) b'(1)] True branch(2) show ?thesis by blast
  qed
qed

end

end

end
