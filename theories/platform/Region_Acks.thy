section \<open>Advancing unseen, with or without a timeout\<close>

theory Region_Acks
  imports Region_Steps
begin

context on_platform
begin

definition advances :: "config \<Rightarrow> config \<Rightarrow> bool" where
  "advances S U \<longleftrightarrow> (\<exists>\<delta>. run moves S \<delta> U \<and> (\<forall>e \<in> set \<delta>. quiet e)) \<and> S \<preceq> U \<and> load effort (afloat U) \<le> load effort (afloat S)"

lemma advances_refl: "advances S S"
  by (auto simp: advances_def trails_refl intro: exI[of _ "[]"])

lemma advances_trans:
  assumes "advances R S" and "advances S T"
  shows "advances R T"
proof -
  from assms obtain \<gamma> \<delta> where "run moves R \<gamma> S" "run moves S \<delta> T" "\<forall>e \<in> set (\<gamma> @ \<delta>). quiet e" unfolding advances_def by force
  with assms trails_trans[of R S T] show ?thesis unfolding advances_def by (meson le_trans run_append)
qed

lemma advances_trails: "advances S U \<Longrightarrow> S \<preceq> U"
  by (simp add: advances_def)

lemma advances_sound: "advances S U \<Longrightarrow> sound S \<Longrightarrow> sound U"
  unfolding advances_def by (elim conjE exE, erule run_preserves) (auto simp: moves_def sound_after)

text \<open>A step of a high activity that the other run need not follow.\<close>

definition harmless :: "act \<Rightarrow> state \<Rightarrow> event \<Rightarrow> state \<Rightarrow> bool" where
  "harmless a s e t \<longleftrightarrow> step E (core a) s e t \<and> quiet e \<and> (if tracked P a then high_view P e \<noteq> Visible \<and> similar a s t else gentle a s e)"

lemma advance:
  assumes "sound S" and a: "a \<in> names" and harmless: "harmless a (state_of S a) e t"
    and "set (taken e) \<subseteq> set (pool S)" and "e = Tau a Ack_Timeout \<Longrightarrow> times_out (node a)"
  shows "advances S (after e t S)" and "enabled S e t" and "owner e = a"
proof -
  note orderly = sound_orderly[OF assms(1)]
  show enabled: "enabled S e t" "owner e = a" using enabled_core[OF orderly a _ assms(4,5)] harmless unfolding harmless_def by blast+
  then have "run moves S [e] (after e t S)" by (auto simp: moves_def)
  moreover have "S \<preceq> after e t S \<and> load effort (afloat (after e t S)) \<le> load effort (afloat S)"
  proof (cases "tracked P a")
    case True
    with harmless invisible_step[OF enabled True] show ?thesis by (simp add: harmless_def)
  next
    case False
    with harmless have "gentle a (state_of S a) e" by (simp add: harmless_def)
    with gentle_step[OF orderly enabled False] untracked_tokens[OF orderly enabled False] show ?thesis by (meson add_leD1)
  qed
  ultimately show "advances S (after e t S)" using harmless unfolding advances_def harmless_def by (metis empty_iff list.set(1) set_ConsD)
qed

lemma back_from_triggering:
  assumes "sound S" and a: "a \<in> names" "\<not> tracked P a" "rearms (node a)" and "phase (state_of S a) = Triggering"
  shows "\<exists>U. advances S U \<and> phase (state_of U a) = Waiting \<and> (\<forall>b. b \<noteq> a \<longrightarrow> state_of U b = state_of S b)"
  using assms(1,5)
proof (induction "card (squeue (state_of S a))" arbitrary: S rule: less_induct)
  case less
  let ?s = "state_of S a"
  note facts = harmless_def gentle_def shift_of_def smooth_def a untracked_high[OF a(1,2)]
  show ?case
  proof (cases "squeue ?s = {}")
    case True
    from rearm[OF less.prems(2) True, of "core a" E] obtain t where t: "harmless a ?s (Tau a Rearm) t" "phase t = Waiting"
      by (force simp: facts)
    with advance(1)[OF less.prems(1) a(1) t(1)] show ?thesis by force
  next
    case False
    then obtain b where b: "b \<in> squeue ?s" by blast
    let ?T = "after (Send a b Trigger) (?s\<lparr>squeue := squeue ?s - {b}\<rparr>) S"
    have first: "advances S ?T"
      using send_trigger[OF less.prems(2) b, of E "core a"] less.prems(2) by (intro advance(1)[OF less.prems(1) a(1)]) (simp_all add: facts)
    from card_Diff1_less[OF sane_finite(3)[OF orderly_sane[OF sound_orderly[OF less.prems(1)] a(1)]] b]
      less.hyps[OF _ advances_sound[OF first less.prems(1)]] less.prems(2) advances_trans[OF first]
    show ?thesis by force
  qed
qed

subsection \<open>Collecting an acknowledgement\<close>

lemma hidden_letter_harmless:
  assumes a: "a \<in> names" "high P a" and sane: "sane (core a) s" and step: "step E (core a) s e t"
    and e: "e = Recv a b (Data i v) \<or> e = Recv a b (Ack i) \<or> e = Send a b (Ack i)" and hidden: "tracked P a \<Longrightarrow> high_view P e \<noteq> Visible"
  shows "harmless a s e t"
proof (cases "tracked P a")
  case True
  then obtain rows where unwound: "unwound P (core a) (relation_of a) rows" using tracked_unwound a by blast
  from e hidden[OF True] unwound.confidential_related[OF unwound sane step] unwound.ack_related[OF unwound sane step]
  have "similar a s t" by (auto split: if_splits)
  with True e step hidden a show ?thesis by (auto simp: harmless_def)
qed (use e step a in \<open>auto simp: harmless_def gentle_def shift_of_def smooth_def\<close>)

context
  fixes w r :: act and i :: doc
  assumes w: "w \<in> names" "high P w" and r: "r \<in> names" and owed: "(w, i) \<in> set (owes (place P r))"
begin

lemma owed_facts: "(w, i) \<in> set (inputs (core r))" "high P r" "w \<noteq> r" "tracked P r \<Longrightarrow> hidden P w r i"
  using owes_fits[OF r owed] r by (simp_all add: is_owed_def hidden_input_def)

lemma reader_waits:
  assumes sound: "sound S" and sending: "phase (state_of S w) = Sending"
  obtains U where "advances S U" "phase (state_of U r) = Waiting" "state_of U w = state_of S w"
proof (cases "phase (state_of S r) = Waiting")
  case False
  note orderly = sound_orderly[OF sound]
  have inside: "Inside w \<in> set (marking S)" using w sending by (simp add: marked)
  from orderly_awake[OF orderly r False] sending have "\<not> asleep (place P r)" "w \<notin> set (behind (place P r))"
    by (auto simp: awake_def cleared_def marked over_def)
  with owes_fits[OF r owed] r later_fresh[OF orderly_settled[OF orderly] inside _ r] False
  have again: "rearms (node r)" "\<not> tracked P r" "together P w r" by (auto simp: is_owed_def marked split: if_splits)
  with inside_alone[OF orderly_settled[OF orderly] inside again(3)] owed_facts(3) r False have "phase (state_of S r) = Triggering"
    by (auto simp: marked)
  with back_from_triggering[OF sound r again(2,1)] owed_facts(3) that show thesis by blast
qed (use advances_refl in blast)

lemma reader_answers:
  assumes sound: "sound S" and "phase (state_of S r) = Waiting" and "en_route S w r i"
  shows "\<exists>U. advances S U \<and> (r, w, Ack i) \<in> set (pool U) \<and> state_of U w = state_of S w"
proof -
  let ?answered = "\<lambda>S. \<exists>U. advances S U \<and> (r, w, Ack i) \<in> set (pool U) \<and> state_of U w = state_of S w"
  note harmless = hidden_letter_harmless[OF r owed_facts(2) orderly_sane[OF sound_orderly r], where b = w and i = i]
  have answer: "?answered T" if T: "sound T" "phase (state_of T r) = Waiting" "(w, i) \<in> aqueue (state_of T r)" for T
    using advance(1)[OF T(1) r harmless[OF T(1) send_ack[OF T(2,3)]]] owed_facts r by (force simp: pool_after_def)
  from assms(3) consider "(r, w, Ack i) \<in> set (pool S)" | "(w, i) \<in> aqueue (state_of S r)"
    | (unread) v where "(w, r, Data i v) \<in> set (pool S)" "(w, i) \<notin> aqueue (state_of S r)" by (auto simp: en_route_def)
  then show ?thesis
  proof cases
    case unread
    have "fits i v" using orderly_genuine[OF sound_orderly[OF sound] unread(1)] by simp
    from advance(1)[OF sound r harmless[OF sound recv_data[OF assms(2) owed_facts(1) unread(2) this], of v]] unread(1) assms(2) owed_facts r
    obtain T where T: "advances S T" "phase (state_of T r) = Waiting" "(w, i) \<in> aqueue (state_of T r)" "state_of T w = state_of S w"
      by force
    with answer[OF advances_sound[OF T(1) sound] T(2,3)] advances_trans[OF T(1)] show ?thesis by auto
  qed (use advances_refl answer[OF sound assms(2)] in blast)+
qed

lemma collect_ack:
  assumes sound: "sound S" and "phase (state_of S w) = Sending" "(r, i) \<in> aqueue (state_of S w)" and hidden: "tracked P w \<Longrightarrow> hidden P w r i"
  shows "\<exists>U. advances S U \<and> state_of U w = (state_of S w)\<lparr>aqueue := aqueue (state_of S w) - {(r, i)}\<rparr>"
proof -
  obtain T where T: "advances S T" "phase (state_of T r) = Waiting" "state_of T w = state_of S w" using reader_waits[OF assms(1,2)] .
  note sound' = advances_sound[OF T(1) sound]
  with T(3) assms(2,3) have "en_route T w r i" by (simp add: sound_def)
  with reader_answers[OF sound' T(2)] advances_trans[OF T(1)] T(3) obtain U where
    U: "advances S U" "(r, w, Ack i) \<in> set (pool U)" "state_of U w = state_of S w" by auto
  note sound'' = advances_sound[OF U(1) sound]
  let ?t = "(state_of S w)\<lparr>aqueue := aqueue (state_of S w) - {(r, i)}\<rparr>"
  have "harmless w (state_of U w) (Recv w r (Ack i)) ?t"
    using recv_ack[OF assms(2,3), of E "core w"] w hidden U(3)
    by (intro hidden_letter_harmless[OF w orderly_sane[OF sound_orderly[OF sound''] w(1)], where b = r and i = i]) simp_all
  from advances_trans[OF U(1) advance(1)[OF sound'' w(1) this]] U(2) show ?thesis by force
qed

end

lemma collect_acks:
  assumes "sound S" and a: "a \<in> names" "high P a" "acked (place P a)" and "phase (state_of S a) = Sending"
    and "\<And>c. c \<in> aqueue (state_of S a) \<Longrightarrow> tracked P a \<Longrightarrow> hidden_output P a c"
  shows "\<exists>U. advances S U \<and> state_of U a = (state_of S a)\<lparr>aqueue := {}\<rparr>"
  using assms(1,5,6)
proof (induction "card (aqueue (state_of S a))" arbitrary: S rule: less_induct)
  case less
  note sane = orderly_sane[OF sound_orderly[OF less.prems(1)] a(1)]
  show ?case
  proof (cases "aqueue (state_of S a) = {}")
    case True
    with advances_refl show ?thesis by (intro exI[of _ S]) simp
  next
    case False
    then obtain r i where c: "(r, i) \<in> aqueue (state_of S a)" by auto
    with sane less.prems(2) have "is_acked W P a (r, i)" by (intro acked_fits[OF a(1,3)]) (auto simp: sane_def)
    with less.prems(3)[OF c] have "r \<in> names" "(a, i) \<in> set (owes (place P r))" "tracked P a \<Longrightarrow> hidden P a r i"
      by (auto simp: is_acked_def set_activity_names hidden_output_def split: if_splits)
    from collect_ack[OF a(1,2) this(1,2) less.prems(1,2) c this(3)] obtain T where
      T: "advances S T" "state_of T a = (state_of S a)\<lparr>aqueue := aqueue (state_of S a) - {(r, i)}\<rparr>" by blast
    have "\<exists>U. advances T U \<and> state_of U a = (state_of T a)\<lparr>aqueue := {}\<rparr>"
      using card_Diff1_less[OF sane_finite(1)[OF sane] c] less.prems(2,3)
      by (intro less.hyps advances_sound[OF T(1) less.prems(1)]) (simp_all add: T(2))
    with advances_trans[OF T(1)] T(2) show ?thesis by auto
  qed
qed

lemma advance_alone:
  assumes sound: "sound S" and a: "a \<in> names" "high P a" and harmless: "harmless a (state_of S a) e t" and "taken e = []"
  shows "\<exists>U. advances S U \<and> state_of U a = t"
proof (cases "e = Tau a Ack_Timeout \<and> \<not> times_out (node a)")
  case True
  from harmless have "step E (core a) (state_of S a) e t" by (simp add: harmless_def)
  from this True a(1) have t: "t = (state_of S a)\<lparr>aqueue := {}\<rparr>" "phase (state_of S a) = Sending" "acked (place P a)"
    by (cases; auto simp: live_fields)+
  have "hidden_output P a c" if "c \<in> aqueue (state_of S a)" "tracked P a" for c
  proof -
    obtain rows where "unwound P (core a) (relation_of a) rows" using tracked_unwound a \<open>tracked P a\<close> by blast
    from unwound.loose_output[OF this, of c] that harmless t(1,2) a(1) show ?thesis
      by (auto simp: harmless_def related_def loose_entries_def hidden_output_def)
  qed
  with collect_acks[OF sound a t(3,2)] t(1) show ?thesis by blast
next
  case False
  with advance[OF sound a(1) harmless] assms(5) show ?thesis by force
qed

end

end
