section \<open>The check implies osc, lrf and lrb: Theorem 1\<close>

theory Activity_Security
  imports Witness_Moves
begin

context unwound
begin

subsection \<open>Confidential events\<close>

lemma step_view:
  assumes "offers E (action x) s e" and "owner e = name A"
  shows "high_view P e = Confidential \<longleftrightarrow> list_ex (concealed P (name A)) (asked (action x) @ shown (action x))"
  using assms by (elim offersE) auto

lemma step_kinds:
  assumes "x \<in> set (steps A)" "offers E (action x) s e" "owner e = name A"
  obtains (ignored) "unnoticed R x" "action x \<noteq> Begin" "high_view P e \<noteq> Visible"
  | (taken) splits where "high_view P e \<noteq> Confidential" "anchor R (origin x) = origin x" "in_step R splits x (loose R (Running (origin x)))"
proof -
  obtain ms splits where checked: "answers P A R ms splits (On_Step x)"
    using answered[of "On_Step x"] assms(1) by (auto simp: osc_cases_def simp del: answers.simps)
  have "silent (action x) \<Longrightarrow> high_view P e = Neutral \<and> action x \<noteq> Begin" using assms(2) by (auto elim: offersE)
  moreover have "high_view P e = Confidential \<Longrightarrow> action x \<noteq> Begin" using assms(2) by auto
  ultimately show thesis using checked step_view[OF assms(2,3)] ignored taken[of splits]
    by (auto simp del: list_ex_append split: if_splits)
qed

lemma ack_related:
  assumes "sane A s" "step E A s e t" "e = Send a b (Ack i)" "hidden P b a i"
  shows "related R s t"
  using assms(2,1,3,4) by cases (auto simp: related_def agree_def loose_entries_def loose_input sane_def)

lemma confidential_related:
  assumes sane: "sane A s" and step: "step E A s e t" and confidential: "high_view P e = Confidential"
  shows "related R s t"
  using step
proof cases
  case (recv_data b i v)
  obtain ms splits where "answers P A R ms splits (On_Recv_Data (b, i))"
    using answered[of "On_Recv_Data (b, i)"] recv_data by (auto simp: osc_cases_def simp del: answers.simps)
  with recv_data confidential show ?thesis
    by (auto simp: related_def agree_def loose_entries_def loose_input hidden_input_def split: if_splits)
next
  case (recv_ack b i)
  with sane have "(b, i) \<in> set (outputs A)" by (auto simp: sane_def)
  with recv_ack confidential show ?thesis
    by (auto simp: related_def agree_def loose_entries_def loose_output split: if_splits)
next
  case (body x)
  from body(3,6,5) show ?thesis by (cases rule: step_kinds) (use body confidential in \<open>simp_all add: unnoticed_related\<close>)
qed (use confidential in \<open>simp_all split: if_splits\<close>)

subsection \<open>Other events\<close>

text \<open>The same event, or a trigger that the observer can never tell from it.\<close>

definition alike :: "event \<Rightarrow> event \<Rightarrow> bool" where
  "alike e e' \<longleftrightarrow> e' = e \<or>
    (\<exists>b b'. e = Send (name A) b Trigger \<and> e' = Send (name A) b' Trigger \<and> lane P (name A) b' = lane P (name A) b)"

text \<open>State \<open>s'\<close> has a witness for an event \<open>e\<close> that has led to \<open>t\<close>.\<close>

definition matches :: "state \<Rightarrow> event \<Rightarrow> state \<Rightarrow> bool" where
  "matches s' e t \<longleftrightarrow> high_view P e = Neutral \<and> related R t s' \<or>
    (\<exists>r e' t'. drifts s' r \<and> step E A r e' t' \<and> alike e e' \<and> related R t t')"

lemma by_no_event: "high_view P e = Neutral \<Longrightarrow> related R s t \<Longrightarrow> related R s s' \<Longrightarrow> matches s' e t"
  unfolding matches_def by (blast intro: related_sym related_trans)

lemma by_moves: "drifts s' r \<Longrightarrow> step E A r e t' \<Longrightarrow> related R t t' \<Longrightarrow> matches s' e t"
  unfolding matches_def alike_def by blast

lemmas by_same_event = by_moves[OF drifts_refl]

lemma same_step:
  assumes checked: "in_step R splits x (loose R (phase s))" and x: "x \<in> set (steps A)"
    and at: "phase s = Running (origin x)" "phase r = Running (origin x)"
    and sane: "sane A s" "sane A r" and related: "related R s r"
    and enabled: "holds (meaning E) (mem s) (guard x)" "owner e = name A" "offers E (action x) s e"
  shows "step E A r e (after_step E x e r)" and "related R (after_step E x e s) (after_step E x e r)"
    and "holds (meaning E) (mem r) (guard x)" and "offers E (action x) r e"
proof -
  let ?L = "loose R (phase s)"
  have agree: "agree ?L (mem s) (mem r)" and worker: "worker r = worker s" using related by (simp_all add: related_def)
  note typed = sane_typed[OF sane(1)] sane_typed[OF sane(2)]
  show "holds (meaning E) (mem r) (guard x)"
    using steadyD[OF _ typed agree] checked enabled(1) unfolding in_step_def by metis
  moreover show "offers E (action x) r e"
    using enabled(3) checked agree worker by (elim offersE) (auto simp: in_step_def agree_def)
  ultimately show "step E A r e (after_step E x e r)" using at x enabled(2) by (intro body)
  have "agree (filter (\<lambda>i. i \<notin> set (asked (action x))) ?L) (typed_in e (mem s)) (typed_in e (mem r))"
    using enabled(3) agree by (elim offersE) (auto simp: agree_def typed_in_def)
  from spreadD[OF this typed_typed_in[OF enabled(3) typed(1)] typed_typed_in[OF enabled(3) typed(2)]] checked
  have "agree (loose R (goto (target x))) (mem (after_step E x e s)) (mem (after_step E x e r))"
    unfolding in_step_def after_step_simps by (blast intro: agree_within)
  with related at show "related R (after_step E x e s) (after_step E x e r)"
    by (simp add: related_def loose_entries_def split: event.split)
qed

context
  fixes s s' :: state
  assumes sane: "sane A s" and sane': "sane A s'" and related: "related R s s'"
begin

lemma same_phase: "phase s \<in> {Waiting, Finished, Sending, Triggering} \<Longrightarrow> phase s' = phase s"
  using related by (auto simp: related_def)

lemma matches_step:
  assumes x: "x \<in> set (steps A)" and at: "phase s = Running (origin x)"
    and enabled: "holds (meaning E) (mem s) (guard x)" "owner e = name A" "offers E (action x) s e"
    and "high_view P e \<noteq> Confidential"
  shows "matches s' e (after_step E x e s)"
  using x enabled(3,2)
proof (cases rule: step_kinds)
  case ignored
  with assms(6) have "high_view P e = Neutral" by (cases "high_view P e") simp_all
  then show ?thesis using by_no_event unnoticed_related ignored at enabled(3) related by blast
next
  case (taken splits)
  obtain l where "phase s' = Running l" "anchor R l = origin x"
    using related at taken(2) by (auto simp: related_def stage_Running)
  then obtain r where r: "drifts s' r" "phase r = Running (origin x)" using converge[OF sane'] by metis
  from same_step(1,2)[OF taken(3)[folded at] x at r(2) sane drifts_sane[OF r(1) sane'] related_trans[OF related drifts_related[OF r(1)]] enabled]
  show ?thesis by (rule by_moves[OF r(1)])
qed

lemma reroute:
  assumes at: "phase s = Running l" and branch: "(b, g) \<in> set (branches A)" and holds: "holds (meaning E) (mem s) g"
  obtains l' b' g' where "phase s' = Running l'" "(b', g') \<in> set (branches A)" "holds (meaning E) (mem s') g'"
    "lane P (name A) b' = lane P (name A) b" "within (loose R (phase s)) (loose_leaving R)"
proof -
  let ?guards = "map snd (filter (same_lane P (name A) (lane P (name A) b)) (branches A))"
  have "On_Branch b \<in> set (osc_cases A)" using imageI[OF branch, of "\<lambda>b. On_Branch (fst b)"] by (simp add: osc_cases_def)
  then obtain ms splits where checked: "answers P A R ms splits (On_Branch b)" by (rule answered)
  then have "l = 0" using sane at by (simp add: sane_def in_locations)
  then have agree: "agree (loose R (Running 0)) (mem s) (mem s')" using related at by (simp add: related_def)
  have "holds (meaning E) (mem s) (one_of ?guards)" using branch holds by (force simp: evaluate_one_of same_lane_def)
  then have "holds (meaning E) (mem s') (one_of ?guards)"
    using steadyD[OF _ sane_typed[OF sane] sane_typed[OF sane'] agree] checked by (metis answers.simps(6))
  then obtain b' g' where b': "(b', g') \<in> set (branches A)" "holds (meaning E) (mem s') g'" "lane P (name A) b' = lane P (name A) b"
    by (auto simp: evaluate_one_of same_lane_def)
  obtain l' where "phase s' = Running l'" using related at by (auto simp: related_def stage_Running)
  from that[OF this b'] checked at \<open>l = 0\<close> show thesis by simp
qed

lemma matches_branch:
  assumes at: "phase s = Running l" and "(b, g) \<in> set (branches A)" and "holds (meaning E) (mem s) g"
  shows "matches s' (Send (name A) b Trigger) (s\<lparr>phase := Triggering\<rparr>)"
proof (rule reroute[OF assms])
  fix l' b' g' assume b': "phase s' = Running l'" "(b', g') \<in> set (branches A)" "holds (meaning E) (mem s') g'"
    and lane: "lane P (name A) b' = lane P (name A) b" and "within (loose R (phase s)) (loose_leaving R)"
  then have "related R (s\<lparr>phase := Triggering\<rparr>) (s'\<lparr>phase := Triggering\<rparr>)"
    using related at by (auto simp: related_def loose_entries_def intro: agree_within)
  with step.branch[OF b'] lane drifts_refl show ?thesis unfolding matches_def alike_def by blast
qed

lemma matches_activate:
  assumes "phase s = Waiting" "triggered s" "awaited s = {}" "aqueue s = {}"
  shows "matches s' (Tau (name A) Activate) (s\<lparr>phase := Running 0\<rparr>)"
proof -
  have "On_Activate \<in> set (osc_cases A)" by (simp add: osc_cases_def)
  then obtain ms splits where checked: "answers P A R ms splits On_Activate" by (rule answered)
  have "aqueue s' \<subseteq> set (loose_inputs R)" using related assms by (auto simp: related_def loose_entries_def)
  then obtain r where r: "drifts s' r" "aqueue r = {}"
    using clears_acks_sound[of "loose_inputs R \<noteq> []" ms s'] checked same_phase assms(1) by (cases "loose_inputs R = []") auto
  have "related R s r" using related_trans[OF related drifts_related[OF r(1)]] .
  with assms r(2) checked show ?thesis
    by (intro by_moves[OF r(1) activate]) (auto simp: related_def intro: agree_within)
qed

lemma matches_queue_triggers:
  assumes "phase s = Sending" "mqueue s = {}" "aqueue s = {}"
  shows "matches s' (Tau (name A) Queue_Triggers) (s\<lparr>phase := Triggering, squeue := set (nexts A)\<rparr>)"
proof -
  have "On_Queue_Triggers \<in> set (osc_cases A)" using sane assms(1) by (simp add: osc_cases_def sane_def)
  then obtain ms splits where "answers P A R ms splits On_Queue_Triggers" by (rule answered)
  moreover have "mqueue s' \<union> aqueue s' \<subseteq> set (loose_outputs R)"
    using related assms by (auto simp: related_def loose_entries_def)
  ultimately obtain r where r: "drifts s' r" "mqueue r = {}" "aqueue r = {}"
    using clears_queues_sound[OF _ sane', of "loose_outputs R \<noteq> []" "loose_outputs R \<noteq> []" ms] same_phase assms(1)
    by (cases "loose_outputs R = []") auto
  have "related R s r" using related_trans[OF related drifts_related[OF r(1)]] .
  with assms r(2,3) show ?thesis by (intro by_moves[OF r(1) queue_triggers]) (auto simp: related_def)
qed

lemma matches_send_data:
  assumes "phase s = Sending" "(b, i) \<in> mqueue s" "mem s i = Some v"
  shows "matches s' (Send (name A) b (Data i v)) (s\<lparr>mqueue := mqueue s - {(b, i)}, aqueue := insert (b, i) (aqueue s)\<rparr>)"
proof -
  have out: "(b, i) \<in> set (outputs A)" using sane assms by (auto simp: sane_def)
  then have "On_Send_Data (b, i) \<in> set (osc_cases A)" by (simp add: osc_cases_def)
  then obtain ms splits where checked: "answers P A R ms splits (On_Send_Data (b, i))" by (rule answered)
  show ?thesis
  proof (cases "hidden P (name A) b i")
    case True
    with out assms(1) show ?thesis
      by (intro by_no_event[OF _ _ related]) (auto simp: related_def agree_def loose_entries_def loose_output)
  next
    case False
    with checked have "(b, i) \<notin> set (loose_outputs R)" "i \<notin> set (loose_leaving R)"
      by (simp_all add: loose_output hidden_output_def)
    with related assms show ?thesis
      by (intro by_same_event[OF send_data]) (auto simp: related_def agree_def loose_entries_def)
  qed
qed

lemma by_receipt: "step E A s' e t' \<Longrightarrow> related R t t' \<Longrightarrow> \<exists>t'. step E A s' e t' \<and> related R t t'"
  by blast

lemma matches_receipt:
  assumes "step E A s e t" and open_event: "high_view P e \<noteq> Confidential" and receipt: "e = Recv r w m"
  shows "\<exists>t'. step E A s' e t' \<and> related R t t'"
  using assms(1)
proof cases
  case (recv_data b i v)
  with open_event have "(b, i) \<notin> set (loose_inputs R)" by (simp add: loose_input split: if_splits)
  with related recv_data(3-) show ?thesis unfolding recv_data(1,2)
    by (intro by_receipt[OF step.recv_data]) (auto simp: related_def agree_def loose_entries_def)
next
  case (recv_trigger b)
  with related show ?thesis unfolding recv_trigger(1,2)
    by (intro by_receipt[OF step.recv_trigger]) (simp_all add: related_def)
next
  case (recv_ack b i)
  with open_event have "(b, i) \<notin> set (loose_outputs R)" by (simp add: loose_output split: if_splits)
  with related recv_ack(3-) show ?thesis unfolding recv_ack(1,2)
    by (intro by_receipt[OF step.recv_ack]) (auto simp: related_def loose_entries_def)
qed (use receipt in simp_all)

lemma matches_all:
  assumes "step E A s e t" and open_event: "high_view P e \<noteq> Confidential"
  shows "matches s' e t"
  using assms(1)
proof cases
  case (send_ack b i)
  then have input: "(b, i) \<in> set (inputs A)" using sane by (auto simp: sane_def)
  show ?thesis
  proof (cases "hidden P b (name A) i")
    case True
    with input send_ack show ?thesis
      by (intro by_no_event[OF _ _ related]) (auto simp: related_def agree_def loose_entries_def loose_input)
  next
    case False
    then have "(b, i) \<notin> set (loose_inputs R)" by (simp add: loose_input)
    with related send_ack(3-) show ?thesis unfolding send_ack(1,2)
      by (intro by_same_event[OF step.send_ack]) (auto simp: related_def loose_entries_def)
  qed
next
  case queue_data
  then have "On_Queue_Data \<in> set (osc_cases A)" using sane by (simp add: osc_cases_def sane_def)
  then obtain ms splits where "answers P A R ms splits On_Queue_Data" by (rule answered)
  have "mem s' (snd c) = mem s (snd c)" if "c \<in> set (outputs A)" "c \<notin> set (loose_outputs R)" for c
  proof -
    from \<open>answers P A R ms splits On_Queue_Data\<close> that(1) have "may_send P (name A) R c" by (simp add: list_all_iff)
    with that have "snd c \<notin> set (loose_leaving R)" by (auto simp: may_send_def hidden_output_def loose_output)
    with related queue_data(3) show ?thesis by (simp add: related_def agree_def)
  qed
  then have "{c \<in> set (outputs A). mem s' (snd c) \<noteq> None} - set (loose_outputs R) =
      {c \<in> set (outputs A). mem s (snd c) \<noteq> None} - set (loose_outputs R)" by force
  with related queue_data(3) show ?thesis unfolding queue_data(1,2)
    by (intro by_same_event[OF step.queue_data]) (simp_all add: related_def loose_entries_def)
next
  case ack_timeout
  with related show ?thesis unfolding ack_timeout(1,2)
    by (intro by_same_event[OF step.ack_timeout]) (simp_all add: related_def)
next
  case (send_trigger b)
  with related show ?thesis unfolding send_trigger(1,2)
    by (intro by_same_event[OF step.send_trigger]) (simp_all add: related_def)
next
  case rearm
  then have "On_Rearm \<in> set (osc_cases A)" by (simp add: osc_cases_def)
  then obtain ms splits where "answers P A R ms splits On_Rearm" by (rule answered)
  moreover have "aqueue s = {}" "aqueue s' = {}" using sane sane' same_phase rearm(3) by (simp_all add: sane_def)
  ultimately show ?thesis using related rearm(3-) unfolding rearm(1,2)
    by (intro by_same_event[OF step.rearm]) (auto simp: related_def intro: agree_within)
qed (use open_event matches_receipt[OF assms] in
    \<open>auto simp: matches_activate matches_send_data matches_queue_triggers matches_step matches_branch intro: by_same_event\<close>)

end

subsection \<open>Theorem 1\<close>

lemma view_of_step: "step E A s e t \<Longrightarrow> local_view P e = high_view P e"
  using is_high by (simp add: local_view_def step_owner)

lemma drifts_run: "drifts s t \<Longrightarrow> \<exists>\<delta>. run (step E A) s \<delta> t \<and> corrects (local_view P) \<delta> []"
proof (induction rule: drifts.induct)
  case (drifts_refl s)
  show ?case by (intro exI[of _ "[]"]) simp
next
  case (drifts_step s e r t)
  then obtain \<delta> where "run (step E A) r \<delta> t" "corrects (local_view P) \<delta> []" by blast
  with drifts_step show ?case by (intro exI[of _ "e # \<delta>"]) (auto simp: view_of_step)
qed

lemma unwinding_conditions:
  assumes "\<And>b. b \<in> set (targets A) \<Longrightarrow> tracked P b"
  shows "unwinding (step E A) (initial A) (local_view P) (sane A) (related R) UNIV"
proof
  fix s s' e t
  assume "sane A s" "sane A s'" "related R s s'" and step: "step E A s e t" and open_event: "local_view P e \<noteq> Confidential"
  then have "matches s' e t" by (simp add: matches_all view_of_step)
  moreover have "e' = e" if "alike e e'" "drifts s' r" "step E A r e' t'" for r e' t'
    using that(1,3) step assms trigger_sent[OF \<open>sane A s\<close>] trigger_sent[OF drifts_sane[OF that(2) \<open>sane A s'\<close>]]
    unfolding alike_def by (fastforce simp: aims_def)
  ultimately consider "local_view P e = Neutral" "related R t s'" | r t' where "drifts s' r" "step E A r e t'" "related R t t'"
    unfolding matches_def view_of_step[OF step] by blast
  then show "\<exists>\<gamma> t'. run (step E A) s' \<gamma> t' \<and> corrects (local_view P) \<gamma> [e] \<and> set \<gamma> \<subseteq> insert e UNIV \<and> related R t t'"
  proof cases
    case 1
    then show ?thesis by (intro exI[of _ "[]"]) simp
  next
    case (2 r t')
    then obtain \<delta> where "run (step E A) s' \<delta> r" "corrects (local_view P) \<delta> []" using drifts_run by blast
    with 2 open_event show ?thesis by (intro exI[of _ "\<delta> @ [e]"] exI[of _ t']) auto
  qed
next
  fix s c t assume "sane A s" "step E A s c t" "local_view P c = Confidential"
  then show "related R s t" by (simp add: confidential_related view_of_step)
  then show "related R t s" by (rule related_sym)
qed (auto intro: step_deterministic is_unambiguous sane_initial sane_step)

end

theorem activity_secure:
  assumes "unwinds P A R rows" and "\<And>b. b \<in> set (targets A) \<Longrightarrow> tracked P b"
  shows "secure (local_view P) (activity_traces E A)"
proof -
  interpret unwinding "step E A" "initial A" "local_view P" "sane A" "related R" UNIV
    using assms by (intro unwound.unwinding_conditions unwound.intro)
  show ?thesis unfolding activity_traces_def using unwinding_BSD unwinding_BSIA ..
qed

end
