section \<open>The claims for an observer with secret regions\<close>

theory Region_Security
  imports Region_Unwinding
begin

lemma participation_started:
  assumes "t \<in> composed E As"
  shows "(a, u) \<in> participations t \<longleftrightarrow> Start a u \<in> set t"
proof
  assume "(a, u) \<in> participations t"
  then obtain e where "e \<in> set t" "participation e = Some (a, u)" by (auto simp: participations_def)
  moreover from this obtain before rest where "t = before @ e # rest" by (meson split_list)
  ultimately show "Start a u \<in> set t" using started_before[of before e rest E As a u] assms by auto
qed (force simp: participations_def)

lemma started_by_fit_user:
  assumes "t \<in> composed E As" and "Start a u \<in> set t"
  shows "u \<in> staff E \<and> may_take u a"
proof -
  from assms obtain A s s' where "step E A s (Start a u) s'" using composed_last_step by (metis split_list)
  then show ?thesis by cases (auto elim: offersE)
qed

lemma step_begun:
  assumes "begins_once A" and "step E A s e t"
  shows "(begun s \<longrightarrow> begun t) \<and> (e \<in> range (Start a) \<longrightarrow> \<not> begun s \<and> begun t)"
  using assms(2)
proof cases
  case (body x)
  with assms(1) show ?thesis by (auto simp: begins_once_def list_all_iff elim: offersE)
qed (use assms(1) in \<open>auto simp: begins_once_def\<close>)

context placed_workflow
begin

lemma run_has_crew:
  assumes t: "t \<in> composed E (activities W)" and "dutiful W (participations t)"
  shows "crew W P (staff E) (participations t)"
proof -
  have "u = u'" if "one_user (place P a)" "Start a u \<in> set t" "Start a u' \<in> set t" for a u u'
  proof -
    from t that(2) have a: "a \<in> names" by (force simp: composed_def names_def)
    with t node_listed[OF a] obtain s where "run (step E (node a)) (initial (node a)) (filter (\<lambda>e. owner e = a) t) s"
      by (force simp: composed_def activity_traces_def traces_from_def)
    from at_most_once[OF this, where Q = begun and Es = "range (Start a)", OF step_begun[OF one_user_fits[OF a that(1)], of E],
        THEN bspec, of "Start a u'", THEN conjunct2, THEN bspec, of "Start a u"] that(2,3)
    show ?thesis by simp
  qed
  with assms(2) started_by_fit_user[OF t] show ?thesis unfolding crew_def participation_started[OF t] by blast
qed

lemma platform_traces:
  "composed E (activities W) = traces_from (system.moves E names node) (system.outset node)"
proof -
  interpret system E names node by unfold_locales (simp_all add: names_finite)
  show ?thesis by (rule composed_traces[OF names_def]) (simp add: listed)
qed

lemma platform_unwinds:
  assumes "crew W P (staff E) X" and "set (users W) \<subseteq> staff E"
  shows "\<exists>Y I R. X \<subseteq> Y \<and> dutiful W Y \<and>
    unwinding (system.moves E names node) (system.outset node) (global_view W d) I R {e. \<forall>a u. e = Start a u \<longrightarrow> (a, u) \<in> Y}"
proof -
  obtain Crew where Crew: "X \<subseteq> Crew" "dutiful W Crew" "provides E Crew" using crew_found[OF assms] .
  interpret on_platform W d P E Crew by unfold_locales (fact Crew(3))
  from Crew system_unwinds show ?thesis by blast
qed

theorem workflow_secure: "secure (global_view W d) (traces W U F)"
proof -
  let ?E = "Setting (set (users W) \<union> U) F"
  have "crew W P (staff ?E) {}" by (simp add: crew_def dutiful_def separated_def bound_def)
  from platform_unwinds[OF this] show ?thesis
    by (auto simp: traces_def platform_traces dest: unwinding.unwinding_BSD unwinding.unwinding_BSIA)
qed

theorem dutiful_workflow_secure: "secure (global_view W d) (dutiful_traces W U F)"
  unfolding dutiful_traces_def traces_def platform_traces
proof (rule secure_with_duties[where start = Start], fold platform_traces)
  show "global_view W d (Start a u) \<noteq> Confidential" for a u by (simp add: global_view_def)
qed (erule participation_started, rule platform_unwinds[OF run_has_crew], simp_all)

end

end
