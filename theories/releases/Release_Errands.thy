section \<open>What a derived activity does with the relays and the ear\<close>

theory Release_Errands
  imports Release_Facts Whole_System
begin

definition node_in :: "activity list \<Rightarrow> act \<Rightarrow> activity" where
  "node_in As = the_inv_into (set As) name"

lemma node_in_name: "distinct (map name As) \<Longrightarrow> A \<in> set As \<Longrightarrow> node_in As (name A) = A"
  by (simp add: node_in_def distinct_map the_inv_into_f_f)

lemma system_of_list: "distinct (map name As) \<Longrightarrow> system (name ` set As) (node_in As)"
  by unfold_locales (auto simp: node_in_name)

definition resting :: "state \<Rightarrow> bool" where
  "resting s \<longleftrightarrow> phase s = Waiting \<and> aqueue s = {} \<and> awaited s = {} \<and> squeue s = {}"

locale first_claim_runs = first_claim + fixes E :: setting
begin

sublocale real: system E "name ` set (activities W)" "node_in (activities W)"
  by (rule system_of_list[OF real_names])

sublocale made: system E "name ` set (activities derived)" "node_in (activities derived)"
  by (rule system_of_list[OF derived_names])

abbreviation kept :: "event list \<Rightarrow> event list" where "kept \<equiv> filter (\<lambda>e. \<not> own_event e)"

definition idle :: "(act \<Rightarrow> state) \<Rightarrow> bool" where
  "idle st \<longleftrightarrow> (\<forall>B \<in> set helpers. resting (st (name B)))"

text \<open>
  Activity \<open>A\<close> gets from \<open>s\<close> to \<open>t\<close> and the pool from \<open>p\<close> to \<open>q\<close>. The helpers are at rest before and after,
  and no other activity moves.
\<close>

definition performs :: "activity \<Rightarrow> state \<Rightarrow> letter list \<Rightarrow> event list \<Rightarrow> state \<Rightarrow> letter list \<Rightarrow> bool" where
  "performs A s p out t q \<longleftrightarrow> (\<forall>st. idle st \<longrightarrow> st (name A) = s \<longrightarrow> (\<exists>es st'.
    run made.moves (Config st p) es (Config st' q) \<and> kept es = out \<and> participations es \<subseteq> participations out \<and>
    idle st' \<and> st' (name A) = t \<and> (\<forall>b \<in> name ` set (activities W) - {name A}. st' b = st b)))"

lemma solo:
  assumes B: "B \<in> set (activities derived)"
  shows "run (step E B) (st (name B)) es t \<Longrightarrow> delivers es p \<Longrightarrow>
    run made.moves (Config st p) es (Config (st(name B := t)) (fold pool_after es p))"
proof (induction es arbitrary: st p)
  case (Cons e es)
  then obtain r where first: "step E B (st (name B)) e r" and rest: "run (step E B) r es t" by auto
  have "made.enabled (Config st p) e r"
    using B first Cons.prems(2) by (simp add: made.enabled_def step_owner[OF first] node_in_name[OF derived_names])
  then have "made.moves (Config st p) e (Config (st(name B := r)) (pool_after e p))"
    by (auto simp: made.moves_def after_def step_owner[OF first])
  moreover have "run made.moves (Config (st(name B := r)) (pool_after e p)) es (Config (st(name B := t)) (fold pool_after (e # es) p))"
    using Cons.IH[of "st(name B := r)" "pool_after e p"] rest Cons.prems(2) by (simp del: fun_upd_apply add: fun_upd_same)
  ultimately show ?case by (rule run_Cons)
qed simp

lemma performs_trans [trans]:
  assumes "performs A r p out s q" and "performs A s q out' t q'"
  shows "performs A r p (out @ out') t q'"
  unfolding performs_def
proof (intro allI impI)
  let ?same = "\<lambda>st' st. \<forall>b \<in> name ` set (activities W) - {name A}. st' b = st b"
  fix st assume "idle st" "st (name A) = r"
  with assms(1) obtain es st' where first: "run made.moves (Config st p) es (Config st' q)" "kept es = out"
      "participations es \<subseteq> participations out" "idle st'" "st' (name A) = s" "?same st' st"
    unfolding performs_def by blast
  with assms(2) obtain es' st'' where second: "run made.moves (Config st' q) es' (Config st'' q')" "kept es' = out'"
      "participations es' \<subseteq> participations out'" "idle st''" "st'' (name A) = t" "?same st'' st'"
    unfolding performs_def by blast
  have "participations (xs @ ys) = participations xs \<union> participations ys" for xs ys by (auto simp: participations_def)
  with first second show "\<exists>es st'. run made.moves (Config st p) es (Config st' q') \<and> kept es = out @ out' \<and>
      participations es \<subseteq> participations (out @ out') \<and> idle st' \<and> st' (name A) = t \<and> ?same st' st"
    by (intro exI[of _ "es @ es'"] exI[of _ st'']) auto
qed

lemma performs_nothing: "performs A s p [] s p"
  unfolding performs_def by (intro allI impI exI[of _ "[]"]) simp

lemma performs_step:
  assumes A: "A \<in> set (activities W)" and step: "step E (adapted A) s e t" and "set (taken e) \<subseteq> set p"
  shows "performs A s p (kept [e]) t (pool_after e p)"
  unfolding performs_def
proof (intro allI impI exI conjI)
  fix st assume st: "idle st" "st (name A) = s"
  show "run made.moves (Config st p) [e] (Config (st(name A := t)) (pool_after e p))"
    using solo[of "adapted A" st "[e]" t p] assms st(2) by (simp add: derived_fields)
  show "idle (st(name A := t))" using st(1) helper_name A by (force simp: idle_def)
  show "participations [e] \<subseteq> participations (kept [e])"
    using step_owner[OF step] A by (cases e) (auto simp: participations_def own_event_def)
qed simp_all

lemma performs_helper:
  assumes A: "A \<in> set (activities W)" and B: "B \<in> set helpers" and "delivers es p"
    and own: "\<forall>e \<in> set es. owner e = name B \<and> participation e = None"
    and errand: "\<And>r. resting r \<Longrightarrow> \<exists>r'. run (step E B) r es r' \<and> resting r'"
  shows "performs A s p [] s (fold pool_after es p)"
  unfolding performs_def
proof (intro allI impI)
  fix st assume st: "idle st" "st (name A) = s"
  then obtain r where r: "run (step E B) (st (name B)) es r" "resting r" using errand B by (force simp: idle_def)
  have other: "C \<in> set (activities W) \<Longrightarrow> name C \<noteq> name B" for C using helper_name[OF B] by (metis imageI)
  have "run made.moves (Config st p) es (Config (st(name B := r)) (fold pool_after es p))"
    using B by (intro solo r assms) (simp add: derived_fields)
  moreover have "kept es = []" "participations es = {}"
    using own helper_name[OF B] by (auto simp: own_event_def filter_empty_conv participations_def)
  moreover have "idle (st(name B := r))" using st(1) r(2) by (simp add: idle_def)
  ultimately show "\<exists>es' st'. run made.moves (Config st p) es' (Config st' (fold pool_after es p)) \<and> kept es' = [] \<and>
      participations es' \<subseteq> participations [] \<and> idle st' \<and> st' (name A) = s \<and>
      (\<forall>b \<in> name ` set (activities W) - {name A}. st' b = st b)"
    using st(2) other A by (intro exI[of _ es] exI[of _ "st(name B := r)"]) (auto simp del: fun_upd_apply simp: fun_upd_other)
qed

lemma relay_passes:
  assumes A: "A \<in> set (activities W)" and w: "(a, b) \<in> set ways"
  shows "performs A s ((a, via (a, b) b, Trigger) # p) [] s ((via (a, b) a, b, Trigger) # p)"
proof -
  let ?B = "relay (a, b)" let ?r = "name ?B"
  let ?es = "[Recv ?r a Trigger, Tau ?r Activate, Send ?r b Trigger, Tau ?r Rearm]"
  have "performs A s ((a, ?r, Trigger) # p) [] s (fold pool_after ?es ((a, ?r, Trigger) # p))"
  proof (rule performs_helper[OF A])
    show "?B \<in> set helpers" using w by (simp add: helpers_def)
    fix r assume "resting r"
    then show "\<exists>r'. run (step E ?B) r ?es r' \<and> resting r'"
      by (simp add: step.simps resting_def relay_def)
  qed (simp_all add: pool_after_def)
  with w show ?thesis by (simp add: pool_after_def relay_def via_def)
qed

lemma ear_helps: "A \<in> set (activities W) \<Longrightarrow> speaks A \<Longrightarrow> ear \<in> set helpers"
  by (auto simp: helpers_def)

lemma ear_name: "name ear = ear_name"
  by (simp add: ear_def)

lemma tell_trigger:
  assumes A: "A \<in> set (activities W)" "speaks A" and s: "phase s = Triggering" "ear_name \<in> squeue s"
  shows "performs A s p [] (s\<lparr>squeue := squeue s - {ear_name}\<rparr>) p"
proof -
  let ?t = "s\<lparr>squeue := squeue s - {ear_name}\<rparr>" and ?q = "(name A, ear_name, Trigger) # p"
  have "performs A s p [] ?t ?q"
    using performs_step[OF A(1) step.send_trigger[OF s], of p] by (simp add: own_event_def pool_after_def)
  moreover have "performs A ?t ?q [] ?t (fold pool_after [Recv (name ear) (name A) Trigger] ?q)"
  proof (rule performs_helper[OF A(1) ear_helps[OF A]])
    show "resting r \<Longrightarrow> \<exists>r'. run (step E ear) r [Recv (name ear) (name A) Trigger] r' \<and> resting r'" for r
      by (simp add: step.simps resting_def)
  qed (simp_all add: ear_name)
  ultimately show ?thesis using performs_trans by (fastforce simp: pool_after_def ear_name)
qed

lemma tell_datum:
  assumes A: "A \<in> set (activities W)" "speaks A" and j: "j \<in> set (told A)" "mem s j = Some v" "fits j v"
    and s: "phase s = Sending" "(ear_name, j) \<in> mqueue s" "aqueue s = {}"
  shows "performs A s p [] (s\<lparr>mqueue := mqueue s - {(ear_name, j)}\<rparr>) p"
proof -
  let ?t = "s\<lparr>mqueue := mqueue s - {(ear_name, j)}, aqueue := {(ear_name, j)}\<rparr>"
  let ?datum = "(name A, ear_name, Data j v) # p" and ?ack = "(ear_name, name A, Ack j) # p"
  let ?es = "[Recv (name ear) (name A) (Data j v), Send (name ear) (name A) (Ack j)]"
  have sent: "performs A s p [] ?t ?datum"
    using performs_step[OF A(1) step.send_data[OF s(1,2) j(2)], of p] s(3) by (simp add: own_event_def pool_after_def)
  have "performs A ?t ?datum [] ?t (fold pool_after ?es ?datum)"
  proof (rule performs_helper[OF A(1) ear_helps[OF A]])
    have "(name A, j) \<in> set (inputs ear)" using A j by (auto simp: ear_def)
    then show "resting r \<Longrightarrow> \<exists>r'. run (step E ear) r ?es r' \<and> resting r'" for r
      by (simp add: step.simps resting_def j)
  qed (simp_all add: ear_name)
  then have heard: "performs A ?t ?datum [] ?t ?ack" by (simp add: pool_after_def ear_name)
  have "?t\<lparr>aqueue := {}\<rparr> = s\<lparr>mqueue := mqueue s - {(ear_name, j)}\<rparr>" using s(3) by simp
  then have "performs A ?t ?ack [] (s\<lparr>mqueue := mqueue s - {(ear_name, j)}\<rparr>) p"
    using performs_step[OF A(1) step.recv_ack[of ?t ear_name j], of ?ack] s(1) by (simp add: own_event_def pool_after_def)
  from performs_trans[OF performs_trans[OF sent heard] this] show ?thesis by simp
qed

lemma tell_data:
  assumes A: "A \<in> set (activities W)" "speaks A" and s: "phase s = Sending" "aqueue s = {}" "typed (mem s)"
    and "finite J" and "\<forall>j \<in> J. j \<in> set (told A) \<and> mem s j \<noteq> None \<and> (ear_name, j) \<notin> mqueue s"
  shows "performs A (s\<lparr>mqueue := mqueue s \<union> Pair ear_name ` J\<rparr>) p [] s p"
  using assms(6,7)
proof (induction J)
  case empty
  show ?case by (simp add: performs_nothing)
next
  case (insert j J)
  let ?s = "\<lambda>J. s\<lparr>mqueue := mqueue s \<union> Pair ear_name ` J\<rparr>"
  from insert.prems obtain v where v: "mem s j = Some v" by auto
  have "performs A (?s (insert j J)) p [] ((?s (insert j J))\<lparr>mqueue := mqueue (?s (insert j J)) - {(ear_name, j)}\<rparr>) p"
    using insert.prems v s by (intro tell_datum[OF A, where v = v]) (auto simp: typed_def)
  moreover have "mqueue (?s (insert j J)) - {(ear_name, j)} = mqueue s \<union> Pair ear_name ` J" using insert by auto
  ultimately have "performs A (?s (insert j J)) p [] (?s J) p" by simp
  from performs_trans[OF this insert.IH] insert.prems show ?case by simp
qed

text \<open>At its further location an open service can take the outcome that the memory \<open>r\<close> holds.\<close>

lemma take_outcome:
  assumes A: "A \<in> set (activities W)" and "typed r" and s: "phase s = Running (further A)" "typed (mem s)"
    and "set docs \<subseteq> set (outcome A)"
  shows "\<exists>m. performs A s p [] (s\<lparr>mem := m\<rparr>) p \<and> typed m \<and>
    (\<forall>i. real_doc A i \<longrightarrow> m i = (if i \<in> set docs \<and> r i \<noteq> None then r i else mem s i))"
  using assms(5)
proof (induction docs)
  case Nil
  show ?case using s(2) by (intro exI[of _ "mem s"]) (simp add: performs_nothing)
next
  case (Cons i docs)
  then obtain m where m: "performs A s p [] (s\<lparr>mem := m\<rparr>) p" "typed m"
    "\<forall>i. real_doc A i \<longrightarrow> m i = (if i \<in> set docs \<and> r i \<noteq> None then r i else mem s i)" by auto
  show ?case
  proof (cases "r i")
    case None
    with m show ?thesis by (intro exI[of _ m]) auto
  next
    case (Some v)
    let ?x = "Step (further A) always (Fetch (copy i)) [(i, Read (copy i))] (Some (further A))"
    let ?e = "Fetched (name A) (copy i) v" and ?m = "m(copy i \<mapsto> v, i \<mapsto> v)"
    have i: "i \<in> set (outcome A)" using Cons.prems by simp
    have fit: "fits i v" "fits (copy i) v" using Some \<open>typed r\<close> by (simp_all add: typed_def copy_def)
    have "step E (adapted A) (s\<lparr>mem := m\<rparr>) ?e (after_step E ?x ?e (s\<lparr>mem := m\<rparr>))"
      using s(1) i outcome_released[OF i] fit by (intro step.body) (auto simp: adapted_steps speaks_iff any_outcome_def)
    moreover have "after_step E ?x ?e (s\<lparr>mem := m\<rparr>) = s\<lparr>mem := ?m\<rparr>" using s(1) fit by (simp add: after_step_def)
    ultimately have "performs A (s\<lparr>mem := m\<rparr>) p [] (s\<lparr>mem := ?m\<rparr>) p"
      using performs_step[OF A, of _ ?e _ p] copy_fresh[OF A i] by (simp add: own_event_def pool_after_def)
    from performs_trans[OF m(1) this] have "performs A s p [] (s\<lparr>mem := ?m\<rparr>) p" by simp
    moreover have "typed ?m" by (intro typed_update m(2) fit)
    moreover have "\<forall>j. real_doc A j \<longrightarrow> ?m j = (if j \<in> set (i # docs) \<and> r j \<noteq> None then r j else mem s j)"
      using m(3) Some copy_fresh[OF A i] by auto
    ultimately show ?thesis by blast
  qed
qed

end

end
