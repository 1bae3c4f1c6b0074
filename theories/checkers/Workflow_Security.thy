section \<open>From the activities to the workflow\<close>

theory Workflow_Security
  imports Activity_Security Duties
begin

lemma same_name: "distinct (map name As) \<Longrightarrow> A \<in> set As \<Longrightarrow> B \<in> set As \<Longrightarrow> name A = name B \<longleftrightarrow> A = B"
  by (auto simp: distinct_map inj_on_def)

subsection \<open>Theorem 2 for workflows\<close>

lemma composed_secure:
  assumes names: "distinct (map name As)" and "C_preserving v"
    and activities: "\<And>A. A \<in> set As \<Longrightarrow> secure v (activity_traces E A)"
  shows "secure v (composed E As)"
proof -
  define Tr where "Tr a = (if a \<in> name ` set As then \<Union>A \<in> {A \<in> set As. name A = a}. activity_traces E A else {[]})" for a
  have known: "Tr (name A) = activity_traces E A" if "A \<in> set As" for A
    using that same_name[OF names] by (auto simp: Tr_def)
  have unknown: "a \<notin> name ` set As \<Longrightarrow> Tr a = {[]}" for a by (simp add: Tr_def)
  interpret components owner Tr v
  proof
    show "t \<in> Tr a \<Longrightarrow> e \<in> set t \<Longrightarrow> owner e = a" for a t e
      by (auto simp: Tr_def trace_owner split: if_splits)
    show "secure v (Tr a)" for a
      using known unknown activities secure_without_secrets[of "{[]}" v] by (cases "a \<in> name ` set As") auto
  qed fact
  have by_name: "(\<forall>a. Q a) \<longleftrightarrow> (\<forall>a. a \<notin> X \<longrightarrow> Q a) \<and> (\<forall>a \<in> X. Q a)" for Q and X :: "act set" by blast
  have "(\<forall>a. part a t \<in> Tr a) \<longleftrightarrow> owner ` set t \<subseteq> name ` set As \<and> (\<forall>A \<in> set As. part (name A) t \<in> activity_traces E A)" for t
    unfolding by_name[of "\<lambda>a. part a t \<in> Tr a" "name ` set As"] by (simp add: known unknown filter_empty_conv) blast
  then have "whole = composed E As" by (simp add: whole_def composed_def)
  with composition show ?thesis by simp
qed

subsection \<open>Theorem 3 for workflows\<close>

lemma composed_last_step:
  assumes "t @ e # u \<in> composed E As"
  obtains A s s' where "run (step E A) (initial A) (filter (\<lambda>x. owner x = name A) t) s" "step E A s e s'"
proof -
  from assms obtain A where "A \<in> set As" and owner: "owner e = name A" by (auto simp: composed_def)
  with assms have "filter (\<lambda>x. owner x = name A) (t @ e # u) \<in> activity_traces E A" unfolding composed_def by blast
  with owner that show thesis by (auto simp: activity_traces_def traces_from_def)
qed

lemma started_before:
  assumes "t @ e # rest \<in> composed E As" and "participation e = Some (a, u)"
  shows "Start a u \<in> set (t @ [e])"
proof -
  obtain A s s' where run: "run (step E A) (initial A) (filter (\<lambda>x. owner x = name A) t) s" and "step E A s e s'"
    using composed_last_step[OF assms(1)] .
  from this(2) assms(2) have "e = Start a u \<or> a = name A \<and> worker s = Some u"
    by cases (auto elim: offersE)
  with worker_started[OF run] show ?thesis by auto
qed

lemma composed_assigned_openly:
  assumes "\<And>a u. v (Start a u) \<noteq> Confidential"
  shows "assigned_openly v (composed E As)"
  unfolding assigned_openly_def
proof (intro exI[of _ "{e. \<exists>a u. e = Start a u}"] conjI allI impI)
  fix t e p assume "t @ [e] \<in> composed E As" "participation e = Some p"
  then have "Start (fst p) (snd p) \<in> set (t @ [e])" by (intro started_before[of t e "[]"]) auto
  then show "\<exists>e' \<in> set (t @ [e]) \<inter> {e. \<exists>a u. e = Start a u}. participation e' = Some p"
    by (intro bexI[of _ "Start (fst p) (snd p)"]) auto
qed (use assms in auto)

subsection \<open>The claims for an observer without secret regions\<close>

definition certified :: "plan \<Rightarrow> activity \<Rightarrow> bool" where
  "certified P A \<longleftrightarrow> (high P (name A) \<longrightarrow> (\<exists>R rows. unwinds P A R rows))"

lemma certified_high: "unwinds P A R rows \<Longrightarrow> certified P A"
  by (auto simp: certified_def)

lemma certified_low: "\<not> high P (name A) \<Longrightarrow> certified P A"
  by (simp add: certified_def)

lemma certified_secure:
  assumes "certified P A" and "\<And>b. b \<in> set (targets A) \<Longrightarrow> tracked P b"
  shows "secure (local_view P) (activity_traces E A)"
proof (cases "high P (name A)")
  case True
  with assms(1) obtain R rows where "unwinds P A R rows" by (auto simp: certified_def)
  then show ?thesis using assms(2) by (rule activity_secure)
next
  case False
  then show ?thesis by (intro secure_without_secrets) (simp add: secret_free_def local_view_def trace_owner)
qed

locale certified_workflow =
  fixes W :: workflow and d :: domain and P :: plan
  assumes names: "distinct (map name (activities W))"
    and observes: "observes W d P"
    and no_regions: "without_regions P"
    and all_certified: "list_all (certified P) (activities W)"
begin

theorem activities_secure:
  assumes "A \<in> set (activities W)"
  shows "secure (local_view P) (activity_traces E A)"
  using assms all_certified no_regions by (intro certified_secure) (simp_all add: list_all_iff without_regions_def)

lemma secure_in_composed_view: "secure (local_view P) (traces W U F)"
  unfolding traces_def using composed_secure[OF names local_views_C_preserving[OF no_regions] activities_secure] .

theorem workflow_secure: "secure (global_view W d) (traces W U F)"
  using weakening[OF secure_in_composed_view global_view_weaker[OF observes]] .

text \<open>The global view leaves some user events neutral, so Theorem 3 is applied before weakening.\<close>

theorem dutiful_workflow_secure: "secure (global_view W d) (dutiful_traces W U F)"
proof (rule weakening[OF _ global_view_weaker[OF observes]])
  have "participation e \<noteq> None \<Longrightarrow> local_view P e \<noteq> Neutral" for e by (cases e) (auto simp: local_view_def)
  moreover have "assigned_openly (local_view P) (traces W U F)"
    unfolding traces_def by (rule composed_assigned_openly) (simp add: local_view_def)
  ultimately have "secure (local_view P) (obeying (dutiful W) (traces W U F))"
    using duties[OF _ secure_in_composed_view dutiful_constraint] by blast
  then show "secure (local_view P) (dutiful_traces W U F)" by (simp add: obeying_def dutiful_traces_def)
qed

end

end
