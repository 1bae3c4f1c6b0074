section \<open>What the moves of a witness achieve\<close>

theory Witness_Moves
  imports Unwinding_Check
begin

subsection \<open>A relation is an equivalence\<close>

lemma stage_eq [simp]:
  "stage R p = Waiting \<longleftrightarrow> p = Waiting" "stage R p = Finished \<longleftrightarrow> p = Finished"
  "stage R p = Sending \<longleftrightarrow> p = Sending" "stage R p = Triggering \<longleftrightarrow> p = Triggering"
  by (cases p; simp)+

lemma stage_Running: "stage R p = Running h \<longleftrightarrow> (\<exists>l. p = Running l \<and> anchor R l = h)"
  by (cases p) auto

lemma same_stage:
  assumes "stage R p = stage R q"
  shows "loose R p = loose R q" and "loose_entries R p = loose_entries R q"
  using assms by (cases p; cases q; simp add: loose.simps loose_entries_def)+

lemma related_refl: "related R s s"
  by (simp add: related_def agree_def)

lemma related_sym: "related R s s' \<Longrightarrow> related R s' s"
  using same_stage[of R "phase s'" "phase s"] by (simp add: related_def agree_def)

lemma related_trans: "related R r s \<Longrightarrow> related R s t \<Longrightarrow> related R r t"
  using same_stage[of R "phase s" "phase r"] by (simp add: related_def agree_def)

lemma agree_within: "agree L m m' \<Longrightarrow> within L L' \<Longrightarrow> agree L' m m'"
  by (auto simp: agree_def within_def list_all_iff)

lemma unnoticed_related:
  assumes "unnoticed R x" "phase s = Running (origin x)" "offers E (action x) s e" "action x \<noteq> Begin"
  shows "related R s (after_step E x e s)"
proof -
  have "mem s i = assign (meaning E) (updates x) (typed_in e (mem s)) i" if "i \<notin> set (loose R (phase s))" for i
  proof -
    from that assms(1,2) have "i \<notin> fst ` set (updates x)" "i \<notin> set (asked (action x))"
      by (auto simp: unnoticed_def within_def list_all_iff)
    with assms(3) show ?thesis by (elim offersE) (auto simp: assign_other typed_in_def)
  qed
  moreover have "worker (after_step E x e s) = worker s" using assms(3,4) by (elim offersE) auto
  ultimately show ?thesis using assms(1,2) by (simp add: related_def agree_def unnoticed_def)
qed

subsection \<open>Invisible moves\<close>

locale unwound =
  fixes E :: setting and P :: plan and A :: activity and R :: relation and rows :: "row list"
  assumes unwinds: "unwinds P A R rows"
begin

lemma is_high: "high P (name A)"
  and is_unambiguous: "unambiguous A"
  and loose_input: "c \<in> set (loose_inputs R) \<longleftrightarrow> c \<in> set (inputs A) \<and> hidden P (fst c) (name A) (snd c)"
  and loose_output: "c \<in> set (loose_outputs R) \<longleftrightarrow> c \<in> set (outputs A) \<and> hidden P (name A) (fst c) (snd c)"
  and detours_converge: "d \<in> set (detours R) \<Longrightarrow> converges A R d"
  using unwinds by (auto simp: unwinds_def well_framed_def hidden_input_def hidden_output_def list_all_iff)

lemma answered:
  assumes "c \<in> set (osc_cases A)"
  obtains ms splits where "answers P A R ms splits c"
proof -
  from unwinds have "osc_cases A = map row_case rows" by (simp add: unwinds_def well_framed_def)
  with assms obtain r where "c = row_case r" "r \<in> set rows" by auto
  then obtain ms splits where "Row c ms splits \<in> set rows" by (cases r) auto
  with unwinds that show thesis unfolding unwinds_def all_answered_def by blast
qed

text \<open>From \<open>s\<close>, neutral events lead to the related state \<open>t\<close>.\<close>

inductive drifts :: "state \<Rightarrow> state \<Rightarrow> bool" where
  drifts_refl: "drifts s s"
| drifts_step: "step E A s e r \<Longrightarrow> high_view P e = Neutral \<Longrightarrow> related R s r \<Longrightarrow> drifts r t \<Longrightarrow> drifts s t"

lemma drifts_trans: "drifts r s \<Longrightarrow> drifts s t \<Longrightarrow> drifts r t"
  by (induction rule: drifts.induct) (auto intro: drifts_step)

lemma drifts_related: "drifts s t \<Longrightarrow> related R s t"
  by (induction rule: drifts.induct) (auto intro: related_refl related_trans)

lemma drifts_sane: "drifts s t \<Longrightarrow> sane A s \<Longrightarrow> sane A t"
  by (induction rule: drifts.induct) (auto intro: sane_step)

lemma send_acks:
  assumes "phase s = Waiting" and "aqueue s \<subseteq> set (loose_inputs R)"
  shows "\<exists>t. drifts s t \<and> aqueue t = {}"
  using assms
proof (induction "card (aqueue s)" arbitrary: s rule: less_induct)
  case less
  show ?case
  proof (cases "aqueue s = {}")
    case False
    then obtain b i where c: "(b, i) \<in> aqueue s" by auto
    let ?r = "s\<lparr>aqueue := aqueue s - {(b, i)}\<rparr>"
    have "card (aqueue ?r) < card (aqueue s)"
      using card_Diff1_less[OF finite_subset[OF less.prems(2)] c] by simp
    then have "\<exists>t. drifts ?r t \<and> aqueue t = {}" by (rule less.hyps) (use less.prems in auto)
    then obtain t where "drifts ?r t" "aqueue t = {}" by blast
    moreover have "hidden P b (name A) i" using c less.prems(2) loose_input by force
    moreover have "related R s ?r" using c less.prems by (auto simp: related_def agree_def loose_entries_def)
    ultimately show ?thesis using drifts_step[OF send_ack[OF less.prems(1) c]] by auto
  qed (blast intro: drifts_refl)
qed

lemma send_queued:
  assumes "sane A s" "phase s = Sending" "mqueue s \<subseteq> set (loose_outputs R)"
  shows "\<exists>t. drifts s t \<and> mqueue t = {} \<and> aqueue t = aqueue s \<union> mqueue s"
  using assms
proof (induction "card (mqueue s)" arbitrary: s rule: less_induct)
  case less
  show ?case
  proof (cases "mqueue s = {}")
    case False
    then obtain b i where c: "(b, i) \<in> mqueue s" by auto
    with less.prems(1,2) obtain v where v: "mem s i = Some v" by (force simp: sane_def)
    let ?r = "s\<lparr>mqueue := mqueue s - {(b, i)}, aqueue := insert (b, i) (aqueue s)\<rparr>"
    note sent = send_data[OF less.prems(2) c v, of E A]
    have "card (mqueue ?r) < card (mqueue s)" using card_Diff1_less[OF sane_finite(2)[OF less.prems(1)] c] by simp
    then have "\<exists>t. drifts ?r t \<and> mqueue t = {} \<and> aqueue t = aqueue ?r \<union> mqueue ?r"
      by (rule less.hyps[OF _ sane_step[OF less.prems(1) sent]]) (use less.prems in auto)
    moreover have "aqueue ?r \<union> mqueue ?r = aqueue s \<union> mqueue s" using c by auto
    ultimately obtain t where "drifts ?r t" "mqueue t = {}" "aqueue t = aqueue s \<union> mqueue s" by metis
    moreover have "hidden P (name A) b i" using c less.prems(3) loose_output by force
    moreover have "related R s ?r" using c less.prems(2,3) by (auto simp: related_def agree_def loose_entries_def)
    ultimately show ?thesis using drifts_step[OF sent] by auto
  qed (auto intro: drifts_refl)
qed

lemma clears_acks_sound:
  assumes "clears_acks pending ms" "phase s = Waiting" "aqueue s \<subseteq> set (loose_inputs R)" "\<not> pending \<Longrightarrow> aqueue s = {}"
  shows "\<exists>t. drifts s t \<and> aqueue t = {}"
proof (cases "Send_Acks \<in> set ms")
  case True
  show ?thesis using send_acks assms(2,3) .
next
  case False
  with assms(1,4) show ?thesis by (cases ms) (auto intro: drifts_refl split: if_splits)
qed

lemma clears_queues_sound:
  assumes "clears_queues A unsent unanswered ms" "sane A s" "phase s = Sending"
    and "mqueue s \<union> aqueue s \<subseteq> set (loose_outputs R)" "\<not> unsent \<longrightarrow> mqueue s = {}" "\<not> unanswered \<longrightarrow> aqueue s = {}"
  shows "\<exists>t. drifts s t \<and> mqueue t = {} \<and> aqueue t = {}"
  using assms
proof (induction ms arbitrary: unsent unanswered s)
  case (Cons m ms)
  consider (send) "m = Send_Queued" | (time_out) "m = Time_Out" | (ready) "\<not> unsent" "\<not> unanswered"
    using Cons.prems(1) by (auto split: if_splits)
  then show ?case
  proof cases
    case send
    obtain r where r: "drifts s r" "mqueue r = {}" "aqueue r = aqueue s \<union> mqueue s"
      using send_queued Cons.prems(2-4) by blast
    have "phase r = Sending" using drifts_related[OF r(1)] Cons.prems(3) by (simp add: related_def)
    then have "\<exists>t. drifts r t \<and> mqueue t = {} \<and> aqueue t = {}"
      using Cons.prems send r drifts_sane by (intro Cons.IH[of False "unsent \<or> unanswered"]) auto
    with r(1) show ?thesis using drifts_trans by blast
  next
    case time_out
    let ?r = "s\<lparr>aqueue := {}\<rparr>"
    have timed_out: "step E A s (Tau (name A) Ack_Timeout) ?r" using Cons.prems time_out by (intro ack_timeout) auto
    have "related R s ?r" using Cons.prems(3,4) by (auto simp: related_def agree_def loose_entries_def)
    moreover have "\<exists>t. drifts ?r t \<and> mqueue t = {} \<and> aqueue t = {}"
      using Cons.prems time_out sane_step[OF _ timed_out] by (intro Cons.IH[of unsent False]) auto
    ultimately show ?thesis using drifts_step[OF timed_out] by auto
  next
    case ready
    with Cons.prems(5,6) show ?thesis by (blast intro: drifts_refl)
  qed
qed simp

lemma detour_step:
  assumes "typed m" and "map_of (detours R) l \<noteq> None"
  obtains x k l' where "x \<in> set (steps A)" "holds F m (guard x)" "origin x = l" "action x = Silent k" "unnoticed R x"
    "target x = Some l'" "anchor R l' = anchor R l" "distance R l' < distance R l"
proof -
  from assms(2) obtain d where d: "map_of (detours R) l = Some d" by blast
  then have "covers (descent_splits (snd d)) (map guard (filter (descends_to_anchor R l) (steps A)))"
    using detours_converge[OF map_of_SomeD[OF d]] by (cases d) simp
  from coversD[OF this assms(1), of F] obtain x where
    x: "x \<in> set (steps A)" "holds F m (guard x)" "descends_to_anchor R l x" by auto
  then have origin: "origin x = l" and "silent (action x)" and unnoticed: "unnoticed R x"
    and nearer: "distance R (the (target x)) < distance R l"
    by (simp_all add: descends_to_anchor_def split: if_splits)
  then obtain k where k: "action x = Silent k" by (cases "action x") auto
  obtain l' where "target x = Some l'" "anchor R l' = anchor R l" using unnoticed origin by (auto simp: unnoticed_def stage_Running)
  with nearer show thesis by (intro that[OF x(1,2) origin k unnoticed, of l']) simp_all
qed

lemma converge:
  assumes "sane A s" and "phase s = Running l"
  shows "\<exists>t. drifts s t \<and> phase t = Running (anchor R l)"
  using assms
proof (induction "distance R l" arbitrary: s l rule: less_induct)
  case less
  show ?case
  proof (cases "map_of (detours R) l = None")
    case True
    with less.prems show ?thesis by (auto simp: anchor_def intro: drifts_refl)
  next
    case False
    then obtain x k l' where x: "x \<in> set (steps A)" "holds (meaning E) (mem s) (guard x)" "origin x = l" "action x = Silent k"
      "unnoticed R x" "target x = Some l'" "anchor R l' = anchor R l" "distance R l' < distance R l"
      by (rule detour_step[OF sane_typed[OF less.prems(1)]])
    let ?e = "Tau (name A) (Compute k)"
    have moved: "step E A s ?e (after_step E x ?e s)" using x less.prems(2) by (intro body) auto
    have "related R s (after_step E x ?e s)" using x less.prems(2) by (intro unnoticed_related) auto
    moreover obtain t where "drifts (after_step E x ?e s) t" "phase t = Running (anchor R l)"
      using less.hyps[OF x(8) sane_step[OF less.prems(1) moved]] x(6,7) by auto
    ultimately show ?thesis using drifts_step[OF moved] by auto
  qed
qed

end

end
