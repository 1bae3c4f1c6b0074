section \<open>Every real run is a run of the first claim\<close>

theory Real_Runs
  imports Release_Errands
begin

context first_claim_runs
begin

definition follows :: "activity \<Rightarrow> state \<Rightarrow> state \<Rightarrow> bool" where
  "follows A s s' \<longleftrightarrow> (\<exists>m aw. s' = s\<lparr>mem := m, awaited := aw\<rparr> \<and> typed m \<and> (\<forall>i. real_doc A i \<longrightarrow> m i = mem s i) \<and>
    aw \<subseteq> (\<lambda>b. via (b, name A) b) ` awaited s)"

lemma followsI:
  "s' = s\<lparr>mem := mem s', awaited := awaited s'\<rparr> \<Longrightarrow> typed (mem s') \<Longrightarrow> (\<And>i. real_doc A i \<Longrightarrow> mem s' i = mem s i) \<Longrightarrow>
    awaited s' \<subseteq> (\<lambda>b. via (b, name A) b) ` awaited s \<Longrightarrow> follows A s s'"
  unfolding follows_def by blast

fun routed :: "letter \<Rightarrow> letter" where
  "routed (a, b, m) = (if m = Trigger then via (a, b) a else a, b, m)"

definition routed_pool :: "event \<Rightarrow> letter list \<Rightarrow> letter list" where
  "routed_pool e p = map routed (posted e) @ fold remove1 (map routed (taken e)) p"

subsection \<open>One step of one activity\<close>

lemma follow_body:
  assumes A: "A \<in> set (activities W)" and "typed (mem s)" and "follows A s s'"
    and x: "phase s = Running (origin x)" "x \<in> set (steps A)" "holds (meaning E) (mem s) (guard x)"
    and e: "owner e = name A" "offers E (action x) s e"
  shows "\<exists>t'. performs A s' p (kept [e]) t' p \<and> follows A (after_step E x e s) t'"
proof -
  let ?t = "after_step E x e s"
  obtain m aw where s': "s' = s\<lparr>mem := m, awaited := aw\<rparr>" "typed m" "\<forall>i. real_doc A i \<longrightarrow> m i = mem s i"
    "aw \<subseteq> (\<lambda>b. via (b, name A) b) ` awaited s" using assms(3) by (auto simp: follows_def)
  have real: "\<forall>i \<in> set (step_documents x). real_doc A i" using x(2) mentioned_real[OF A] by (auto simp: mentioned_def)
  then have "evaluate (meaning E) m (guard x) = evaluate (meaning E) (mem s) (guard x)"
    using s'(3) by (intro evaluate_cong) (simp add: step_documents_def)
  moreover have offered: "offers E (action x) s' e" using e(2) real s'(1,3) by (cases "action x") (auto simp: step_documents_def)
  moreover have quiet: "taken e = []" "posted e = []" using e(2) by (cases "action x"; auto)+
  ultimately have taken: "performs A s' p (kept [e]) (after_step E y e s') p"
    if "y \<in> set (steps (adapted A))" "origin y = origin x" "guard y = guard x" "action y = action x" for y
    using performs_step[OF A step.body, of s' y e p] that x e(1) by (simp add: s'(1) pool_after_def)
  define n where "n = assign (meaning E) (updates x) (typed_in e m)"
  have "typed n" using typed_typed_in[OF offered s'(2)] by (simp add: n_def typed_assign)
  have "\<forall>i. real_doc A i \<longrightarrow> typed_in e m i = typed_in e (mem s) i" using s'(3) by (simp add: typed_in_def split: event.split)
  then have n: "\<forall>i. real_doc A i \<longrightarrow> n i = mem ?t i"
    unfolding n_def after_step_simps by (rule assign_alike) (use real in \<open>auto simp: step_documents_def\<close>)
  show ?thesis
  proof (cases "speaks A \<and> target x = None")
    case False
    then have "x \<in> set (steps (adapted A))" using x(2) by (auto simp: adapted_steps ending_def intro: rev_image_eqI)
    moreover have "follows A ?t (after_step E x e s')"
      using n \<open>typed n\<close> s'(4) by (intro followsI) (simp_all add: s'(1) n_def split: event.split)
    ultimately show ?thesis using taken by blast
  next
    case True
    then have "released A" by (simp add: speaks_iff)
    let ?cleared = "[(j, Lit None). i \<leftarrow> outcome A, j \<leftarrow> [i, copy i]]"
    define u where "u = ?t\<lparr>phase := Running (further A), mem := assign (meaning E) ?cleared n, awaited := aw\<rparr>"
    have "u = after_step E (ending A x) e s'"
      using True \<open>released A\<close> by (simp add: u_def n_def ending_def s'(1) assign_appended split: event.split)
    moreover have "ending A x \<in> set (steps (adapted A))" using True x(2) by (simp add: adapted_steps)
    ultimately have ended: "performs A s' p (kept [e]) u p" by (simp only:, intro taken) (simp_all add: ending_def)
    have "typed (mem ?t)" using typed_typed_in[OF e(2) assms(2)] by (simp add: typed_assign)
    from take_outcome[OF A this, of u "outcome A" p] obtain k where k: "performs A u p [] (u\<lparr>mem := k\<rparr>) p" "typed k"
        "\<forall>i. real_doc A i \<longrightarrow> k i = (if i \<in> set (outcome A) \<and> mem ?t i \<noteq> None then mem ?t i else mem u i)"
      using typed_assign[OF \<open>typed n\<close>] by (auto simp: u_def simp del: after_step_simps)
    let ?y = "Step (further A) always (Silent 0) [] None" and ?last = "Tau (name A) (Compute 0)"
    have "step E (adapted A) (u\<lparr>mem := k\<rparr>) ?last (after_step E ?y ?last (u\<lparr>mem := k\<rparr>))"
      using True by (intro step.body) (simp_all add: u_def adapted_steps any_outcome_def)
    from performs_step[OF A this, of p] \<open>released A\<close>
    have "performs A (u\<lparr>mem := k\<rparr>) p [] (after_step E ?y ?last (u\<lparr>mem := k\<rparr>)) p" by (simp add: own_event_def pool_after_def)
    note whole = performs_trans[OF performs_trans[OF ended k(1)] this, unfolded append_Nil2]
    have "mem u i = (if i \<in> set (outcome A) then None else n i)" if "real_doc A i" for i
    proof -
      have "i \<in> fst ` set ?cleared \<longleftrightarrow> i \<in> set (outcome A)" using that copy_fresh[OF A] by force
      then show ?thesis using assign_unset[of ?cleared "meaning E" n i] by (simp add: u_def)
    qed
    with k(3) n have "real_doc A i \<Longrightarrow> k i = mem ?t i" for i by (auto simp del: after_step_simps)
    then have "follows A ?t (after_step E ?y ?last (u\<lparr>mem := k\<rparr>))"
      using True k(2) s'(4) by (intro followsI) (simp_all add: u_def typed_in_def[of ?last])
    with whole show ?thesis by blast
  qed
qed

lemma follow_step:
  assumes A: "A \<in> set (activities W)" and sane: "sane A s" and "follows A s s'"
    and "step E A s e t" and pool: "set (map routed (taken e)) \<subseteq> set p"
  shows "\<exists>t'. performs A s' p (kept [relayed e]) t' (routed_pool e p) \<and> follows A t t'"
proof -
  obtain m aw where s': "s' = s\<lparr>mem := m, awaited := aw\<rparr>" "typed m" "\<forall>i. real_doc A i \<longrightarrow> m i = mem s i"
    "aw \<subseteq> (\<lambda>b. via (b, name A) b) ` awaited s" using assms(3) by (auto simp: follows_def)
  have same: ?thesis if "step E (adapted A) s' e' t'" "e' = relayed e" "follows A t t'"
    "taken e' = map routed (taken e)" "posted e' = map routed (posted e)" for e' t'
    using performs_step[OF A that(1), of p] that(2-5) pool by (auto simp: pool_after_def routed_pool_def)
  have sent: "c \<in> set (outputs A) \<Longrightarrow> real_doc A (snd c)" for c by (simp add: mentioned_real[OF A] mentioned_def)
  from assms(4) show ?thesis
  proof cases
    case (recv_data b i v)
    with s' show ?thesis by (intro same[OF step.recv_data[of s' b i _ v]] followsI) (auto simp: typed_update)
  next
    case (send_ack b i)
    with s' show ?thesis by (intro same[OF step.send_ack[of s' b i]] followsI) auto
  next
    case (recv_trigger b)
    with s' show ?thesis by (intro same[OF step.recv_trigger[where b = "via (b, name A) b"]] followsI) auto
  next
    case activate
    with s' show ?thesis by (intro same[OF step.activate] followsI) auto
  next
    case queue_data
    let ?t = "t\<lparr>mem := m, awaited := aw\<rparr>" and ?J = "{j \<in> set (told A). m j \<noteq> None}"
    have "{c \<in> set (outputs (adapted A)). m (snd c) \<noteq> None} = mqueue ?t \<union> Pair ear_name ` ?J"
      using queue_data s'(3) sent by force
    then have "performs A s' p (kept [e]) (?t\<lparr>mqueue := mqueue ?t \<union> Pair ear_name ` ?J\<rparr>) p"
      using performs_step[OF A step.queue_data, of s' p] queue_data
      by (elim ssubst[where P = "\<lambda>Q. performs A s' p _ (?t\<lparr>mqueue := Q\<rparr>) p", OF sym]) (cases s, simp add: s'(1) pool_after_def)
    moreover have "performs A (?t\<lparr>mqueue := mqueue ?t \<union> Pair ear_name ` ?J\<rparr>) p [] ?t p"
    proof (cases "outcome A = []")
      case True
      then have "?t\<lparr>mqueue := mqueue ?t \<union> Pair ear_name ` ?J\<rparr> = ?t" by (simp add: set_told)
      then show ?thesis by (simp only: performs_nothing)
    next
      case False
      then have "speaks A" using outcome_released[of "hd (outcome A)" A] by (simp add: speaks_iff)
      have "j \<in> set (told A) \<Longrightarrow> (ear_name, j) \<notin> set (outputs A)" for j using sent copy_fresh[OF A] by (force simp: set_told)
      then show ?thesis using queue_data sane s'(2) by (intro tell_data[OF A \<open>speaks A\<close>]) (auto simp: sane_def)
    qed
    moreover have "follows A t ?t" using queue_data s' by (intro followsI) auto
    ultimately show ?thesis using performs_trans queue_data(1) by (fastforce simp: routed_pool_def)
  next
    case (send_data b i v)
    then have "real_doc A i" using sane sent[of "(b, i)"] by (auto simp: sane_def)
    with send_data s' show ?thesis by (intro same[OF step.send_data[of s' b i v]] followsI) auto
  next
    case (recv_ack b i)
    with s' show ?thesis by (intro same[OF step.recv_ack[of s' b i]] followsI) auto
  next
    case ack_timeout
    with s' show ?thesis by (intro same[OF step.ack_timeout] followsI) auto
  next
    case queue_triggers
    show ?thesis
    proof (cases "speaks A")
      case False
      with queue_triggers s' show ?thesis by (intro same[OF step.queue_triggers] followsI) auto
    next
      case True
      let ?u = "s'\<lparr>phase := Triggering, squeue := set (nexts (adapted A))\<rparr>"
      have "performs A s' p (kept [e]) ?u p"
        using performs_step[OF A step.queue_triggers, of s' p] queue_triggers by (simp add: s'(1) pool_after_def)
      moreover have "performs A ?u p [] (?u\<lparr>squeue := squeue ?u - {ear_name}\<rparr>) p" using True by (intro tell_trigger A) simp_all
      moreover have "follows A t (?u\<lparr>squeue := squeue ?u - {ear_name}\<rparr>)"
        using queue_triggers s' True ear_fresh[OF A] by (intro followsI) (auto simp: speaks_iff)
      ultimately show ?thesis using performs_trans queue_triggers(1) by (fastforce simp: routed_pool_def)
    qed
  next
    case (send_trigger b)
    then have "(name A, b) \<notin> set ways" using sane one_body[OF A] by (auto simp: way_from[OF A] sane_def)
    then have "via (name A, b) c = c" for c by (simp add: via_def)
    with send_trigger s' show ?thesis by (intro same[OF step.send_trigger[of s' b]] followsI) auto
  next
    case rearm
    with s' show ?thesis by (intro same[OF step.rearm] followsI) (auto simp: adapted_awaits)
  next
    case (body x)
    have "relayed e = e" "routed_pool e p = p" using body(6) by (cases "action x"; auto simp: routed_pool_def)+
    with follow_body[OF A sane_typed[OF sane] assms(3) body(2-6)] body(1) show ?thesis by simp
  next
    case (branch l b g)
    let ?t = "s'\<lparr>phase := Triggering\<rparr>" and ?b = "via (name A, b) b"
    have "\<not> released A \<Longrightarrow> m = mem s" using s'(3) by (auto simp: real_doc_def)
    with branch have "step E (adapted A) s' (Send (name (adapted A)) ?b Trigger) ?t"
      by (intro step.branch[where l = l and g = "if released A then always else g"])
        (auto simp: s'(1) adapted_def intro: rev_image_eqI)
    from performs_step[OF A this, of p] have "performs A s' p (kept [relayed e]) ?t ((name A, ?b, Trigger) # p)"
      by (simp add: branch(1) pool_after_def)
    moreover have "performs A ?t ((name A, ?b, Trigger) # p) [] ?t (routed_pool e p)"
      using relay_passes[OF A, of "name A" b]
      by (cases "(name A, b) \<in> set ways") (simp_all add: branch(1) routed_pool_def via_def performs_nothing)
    moreover have "follows A t ?t" using branch s' by (intro followsI) auto
    ultimately show ?thesis using performs_trans by fastforce
  qed
qed

subsection \<open>The whole system\<close>

definition mirrors :: "config \<Rightarrow> config \<Rightarrow> bool" where
  "mirrors S S' \<longleftrightarrow> idle (state_of S') \<and> (\<forall>l. count_list (pool S') l = count_list (map routed (pool S)) l) \<and>
    (\<forall>A \<in> set (activities W). sane A (state_of S (name A)) \<and> follows A (state_of S (name A)) (state_of S' (name A)))"

lemma mirrored_pool:
  assumes counts: "\<forall>l. count_list q l = count_list (map routed p) l" and taken: "set (taken e) \<subseteq> set p"
  shows "set (map routed (taken e)) \<subseteq> set q" and "count_list (routed_pool e q) l = count_list (map routed (pool_after e p)) l"
proof -
  have there: "x \<in> set p \<Longrightarrow> routed x \<in> set q" for x using counts count_positive by (metis imageI set_map)
  then show "set (map routed (taken e)) \<subseteq> set q" using taken by (auto simp del: routed.simps)
  have "x \<in> set p \<Longrightarrow> count_list (map routed p) l = count_list (map routed (remove1 x p)) l + of_bool (routed x = l)" for x
    by (induction p) (auto simp del: routed.simps)
  then have "x \<in> set p \<Longrightarrow> count_list (remove1 (routed x) q) l = count_list (map routed (remove1 x p)) l" for x
    using counts[rule_format, of l] by (simp add: count_remove1 del: routed.simps)
  then show "count_list (routed_pool e q) l = count_list (map routed (pool_after e p)) l"
    using taken counts[rule_format, of l] by (cases e) (simp_all add: routed_pool_def pool_after_def del: routed.simps)
qed

lemma mirror_move:
  assumes "mirrors S S'" and "real.moves S e U"
  obtains es U' where "run made.moves S' es U'" "kept es = kept [relayed e]" "participations es = participations [e]" "mirrors U U'"
proof -
  obtain t where enabled: "real.enabled S e t" and U: "U = after e t S" using assms(2) by (auto simp: real.moves_def)
  then obtain A where A: "A \<in> set (activities W)" "owner e = name A" and step: "step E A (state_of S (name A)) e t"
    by (auto simp: real.enabled_def node_in_name[OF real_names])
  have counts: "\<forall>l. count_list (pool S') l = count_list (map routed (pool S)) l" and "idle (state_of S')"
    and here: "sane A (state_of S (name A))" "follows A (state_of S (name A)) (state_of S' (name A))"
    using assms(1) A(1) unfolding mirrors_def by blast+
  note pool = mirrored_pool[OF counts real.enabledD(4)[OF enabled refl]]
  from follow_step[OF A(1) here step pool(1)] \<open>idle (state_of S')\<close> obtain es st where
    run: "run made.moves (Config (state_of S') (pool S')) es (Config st (routed_pool e (pool S')))" and
    es: "kept es = kept [relayed e]" "participations es \<subseteq> participations (kept [relayed e])" and
    st: "idle st" "follows A t (st (name A))" "\<forall>b \<in> name ` set (activities W) - {name A}. st b = state_of S' b"
    unfolding performs_def by metis
  have "participations (kept [relayed e]) = participations [e]"
    using A by (cases e rule: relayed.cases) (auto simp: participations_def own_event_def)
  moreover have "participations (kept es) \<subseteq> participations es" by (auto simp: participations_def)
  ultimately have "participations es = participations [e]" using es by (metis subset_antisym)
  moreover have "B \<in> set (activities W) \<Longrightarrow> name B = name A \<Longrightarrow> B = A" for B
    using A(1) real_names by (auto simp: distinct_map inj_on_def)
  then have "mirrors U (Config st (routed_pool e (pool S')))"
    using assms(1) st pool(2) sane_step[OF here(1) step] by (auto simp: mirrors_def U A(2))
  ultimately show thesis using that run es(1) by simp
qed

lemma mirror_run:
  "run real.moves S t U \<Longrightarrow> mirrors S S' \<Longrightarrow>
    \<exists>t' U'. run made.moves S' t' U' \<and> kept t' = kept (map relayed t) \<and> participations t' = participations t"
proof (induction arbitrary: S' rule: run.induct)
  case (run_Nil S)
  show ?case by (intro exI[of _ "[]"]) simp
next
  case (run_Cons S e V t U)
  obtain es V' where first: "run made.moves S' es V'" "kept es = kept [relayed e]" "participations es = participations [e]"
    and "mirrors V V'" using mirror_move[OF run_Cons.prems run_Cons.hyps(1)] .
  with run_Cons.IH obtain t' U' where rest: "run made.moves V' t' U'" "kept t' = kept (map relayed t)"
    "participations t' = participations t" by blast
  have split: "participations (xs @ ys) = participations xs \<union> participations ys" for xs ys by (auto simp: participations_def)
  have "participations (es @ t') = participations ([e] @ t)" by (simp only: split first(3) rest(3))
  with first(1,2) rest(1,2) show ?case by (intro exI[of _ "es @ t'"] exI[of _ U']) auto
qed

lemma mirrors_outset: "mirrors real.outset made.outset"
proof -
  have node: "B \<in> set (activities derived) \<Longrightarrow> node_in (activities derived) (name B) = B" for B
    by (rule node_in_name[OF derived_names])
  have "B \<in> set helpers \<Longrightarrow> resting (initial B)" for B
    by (auto simp: helpers_def relay_def ear_def resting_def initial_def split: if_splits)
  moreover have "follows A (initial A) (initial (adapted A))" for A
    by (rule followsI) (simp_all add: initial_def typed_def adapted_awaits)
  moreover have "A \<in> set (activities W) \<Longrightarrow> node_in (activities derived) (name A) = adapted A" for A
    using node[of "adapted A"] by (simp add: derived_fields)
  moreover have "B \<in> set helpers \<Longrightarrow> node_in (activities derived) (name B) = B" for B
    using node[of B] by (simp add: derived_fields)
  ultimately show ?thesis
    by (simp add: mirrors_def real.outset_def made.outset_def idle_def node_in_name[OF real_names] sane_initial)
qed

lemma real_run:
  assumes "t \<in> composed E (activities W)"
  shows "\<exists>t' \<in> composed E (activities derived). kept t' = kept (map relayed t) \<and> participations t' = participations t"
proof -
  have real: "composed E (activities W) = traces_from real.moves real.outset"
    by (rule real.composed_traces[OF refl node_in_name[OF real_names]])
  have made: "composed E (activities derived) = traces_from made.moves made.outset"
    by (rule made.composed_traces[OF refl node_in_name[OF derived_names]])
  from assms mirror_run[OF _ mirrors_outset] show ?thesis unfolding real made traces_from_def by blast
qed

end

theorem (in first_claim) real_runs: has_real_runs
  unfolding has_real_runs_def traces_def derived_fields(2)
proof (intro allI ballI)
  fix U F t assume "t \<in> composed (Setting (set (users W) \<union> U) F) (activities W)"
  interpret first_claim_runs W Rs d M "Setting (set (users W) \<union> U) F" ..
  from \<open>t \<in> _\<close> show "\<exists>t' \<in> composed (Setting (set (users W) \<union> U) F) (activities derived).
      kept t' = kept (map relayed t) \<and> participations t' = participations t" by (rule real_run)
qed

end
