section \<open>Duty constraints: Theorem 3\<close>

theory Duties
  imports Weakening Workflow
begin

lemma participations_simps [simp]:
  "participations [] = {}"
  "participations (e # t) = set_option (participation e) \<union> participations t"
  "participations (t @ u) = participations t \<union> participations u"
  by (auto simp: participations_def)

text \<open>A constraint looks only at who takes part in the activities \<open>S\<close>, and forbids combinations.\<close>

definition constraint :: "act set \<Rightarrow> ((act \<times> user) set \<Rightarrow> bool) \<Rightarrow> bool" where
  "constraint S allowed \<longleftrightarrow> (\<forall>X Y. allowed Y \<longrightarrow> (\<forall>p \<in> X. fst p \<in> S \<longrightarrow> p \<in> Y) \<longrightarrow> allowed X)"

lemma constraintD:
  assumes "constraint S allowed" "allowed Y" "\<And>p. p \<in> X \<Longrightarrow> fst p \<in> S \<Longrightarrow> p \<in> Y"
  shows "allowed X"
  using assms unfolding constraint_def by blast

lemma separation_constraint: "constraint (set as \<union> set bs) (separated as bs)"
  unfolding constraint_def separated_def by (simp add: Ball_def) blast

lemma binding_constraint: "constraint (set as) (bound as)"
  unfolding constraint_def bound_def by (simp add: Ball_def) blast

lemma dutiful_constraint: "constraint UNIV (dutiful W)"
proof -
  have "X \<subseteq> Y \<Longrightarrow> separated as bs Y \<Longrightarrow> separated as bs X" "X \<subseteq> Y \<Longrightarrow> bound as Y \<Longrightarrow> bound as X" for X Y as bs
    by (erule constraintD[OF separation_constraint] constraintD[OF binding_constraint]; blast)+
  then show ?thesis unfolding constraint_def dutiful_def case_prod_beta by (meson UNIV_I subsetI)
qed

definition obeying :: "((act \<times> user) set \<Rightarrow> bool) \<Rightarrow> event list set \<Rightarrow> event list set" where
  "obeying allowed Tr = {t \<in> Tr. allowed (participations t)}"

subsection \<open>The three conditions\<close>

text \<open>Users take part only once they are assigned, and that is not confidential.\<close>

definition assigned_openly :: "event view \<Rightarrow> event list set \<Rightarrow> bool" where
  "assigned_openly v Tr \<longleftrightarrow> (\<exists>Assign. (\<forall>e \<in> Assign. v e \<noteq> Confidential) \<and>
    (\<forall>t e p. t @ [e] \<in> Tr \<longrightarrow> participation e = Some p \<longrightarrow> (\<exists>e' \<in> set (t @ [e]) \<inter> Assign. participation e' = Some p)))"

text \<open>No user event of the activities with this place in the view ever happens.\<close>

definition disabled :: "visibility \<Rightarrow> act set \<Rightarrow> event view \<Rightarrow> event list set \<Rightarrow> bool" where
  "disabled place S v Tr \<longleftrightarrow> (\<forall>t \<in> Tr. \<forall>e \<in> set t. \<forall>p. participation e = Some p \<longrightarrow> fst p \<in> S \<longrightarrow> v e \<noteq> place)"

definition enforced :: "((act \<times> user) set \<Rightarrow> bool) \<Rightarrow> event list set \<Rightarrow> bool" where
  "enforced allowed Tr \<longleftrightarrow> (\<forall>t \<in> Tr. allowed (participations t))"

context
  fixes v :: "event view"
  assumes users_not_neutral: "\<And>e. participation e \<noteq> None \<Longrightarrow> v e \<noteq> Neutral"
begin

lemma participations_observed:
  assumes "secret_free v t"
  shows "participations (observed v t) = participations t"
  using assms
proof (induction t)
  case (Cons e t)
  then show ?case using users_not_neutral[of e] by (cases "v e"; cases "participation e") auto
qed simp

lemma participations_corrected:
  "corrects v \<alpha>' \<alpha> \<Longrightarrow> secret_free v \<alpha> \<Longrightarrow> participations \<alpha>' = participations \<alpha>"
  using participations_observed by metis

lemma obeying_BSD:
  assumes "BSD v Tr" and "constraint S allowed"
  shows "BSD v (obeying allowed Tr)"
proof (rule BSDI)
  fix \<beta> c \<alpha> assume c: "v c = Confidential" and trace: "\<beta> @ c # \<alpha> \<in> obeying allowed Tr" and free: "secret_free v \<alpha>"
  then obtain \<alpha>' where \<alpha>': "\<beta> @ \<alpha>' \<in> Tr" "corrects v \<alpha>' \<alpha>"
    using BSDE[OF assms(1) c] unfolding obeying_def by blast
  have "allowed (participations (\<beta> @ \<alpha>'))"
    by (rule constraintD[OF assms(2), of "participations (\<beta> @ c # \<alpha>)"])
      (use trace participations_corrected[OF \<alpha>'(2) free] in \<open>auto simp: obeying_def\<close>)
  with \<alpha>' show "\<exists>\<alpha>'. \<beta> @ \<alpha>' \<in> obeying allowed Tr \<and> corrects v \<alpha>' \<alpha>" unfolding obeying_def by blast
qed

lemma obeying_BSIA:
  assumes "BSIA v Tr" and constraint: "constraint S allowed"
    and condition: "assigned_openly v Tr \<or> disabled Visible S v Tr \<or> disabled Confidential S v Tr \<or> enforced allowed Tr"
  shows "BSIA v (obeying allowed Tr)"
proof (rule BSIAI)
  fix \<beta> c \<alpha> assume c: "v c = Confidential" and free: "secret_free v \<alpha>"
    and "\<beta> @ \<alpha> \<in> obeying allowed Tr" "\<beta> @ [c] \<in> obeying allowed Tr"
  then have traces: "\<beta> @ \<alpha> \<in> Tr" "\<beta> @ [c] \<in> Tr"
    and allowed: "allowed (participations (\<beta> @ \<alpha>))" "allowed (participations (\<beta> @ [c]))"
    unfolding obeying_def by blast+
  obtain \<alpha>' where \<alpha>': "\<beta> @ c # \<alpha>' \<in> Tr" "corrects v \<alpha>' \<alpha>" using BSIAE[OF assms(1) c traces(1) free traces(2)] .
  note same = participations_corrected[OF \<alpha>'(2) free]
  from condition have "allowed (participations (\<beta> @ c # \<alpha>'))"
  proof (elim disjE)
    assume "assigned_openly v Tr"
    then obtain Assign where "\<forall>e \<in> Assign. v e \<noteq> Confidential"
      and assigned: "\<forall>t e p. t @ [e] \<in> Tr \<longrightarrow> participation e = Some p \<longrightarrow> (\<exists>e' \<in> set (t @ [e]) \<inter> Assign. participation e' = Some p)"
      unfolding assigned_openly_def by (elim exE conjE)
    with c have "c \<notin> Assign" by blast
    then have "p \<in> participations \<beta>" if "participation c = Some p" for p
      using assigned[rule_format, OF traces(2) that] by (auto simp: participations_def)
    then show ?thesis using same by (intro constraintD[OF constraint allowed(1)]) auto
  next
    assume "disabled Visible S v Tr"
    with traces(1) have "\<forall>e \<in> set (\<beta> @ \<alpha>). \<forall>p. participation e = Some p \<longrightarrow> fst p \<in> S \<longrightarrow> v e \<noteq> Visible"
      unfolding disabled_def by blast
    then have "fst p \<notin> S" if "p \<in> participations (observed v \<alpha>)" for p
      using that by (cases p) (auto simp: participations_def observed_def)
    then show ?thesis using same participations_observed[OF free] by (intro constraintD[OF constraint allowed(2)]) auto
  next
    assume "disabled Confidential S v Tr"
    then have "participation c = Some p \<Longrightarrow> fst p \<notin> S" for p
      using traces(2) c unfolding disabled_def by (metis in_set_conv_decomp)
    then show ?thesis using same by (intro constraintD[OF constraint allowed(1)]) auto
  next
    assume "enforced allowed Tr"
    then show ?thesis using \<alpha>'(1) unfolding enforced_def by blast
  qed
  with \<alpha>' show "\<exists>\<alpha>'. \<beta> @ c # \<alpha>' \<in> obeying allowed Tr \<and> corrects v \<alpha>' \<alpha>" unfolding obeying_def by blast
qed

theorem duties:
  assumes "secure v Tr" and "constraint S allowed"
    and "assigned_openly v Tr \<or> disabled Visible S v Tr \<or> disabled Confidential S v Tr \<or> enforced allowed Tr"
  shows "secure v (obeying allowed Tr)"
  using assms obeying_BSD obeying_BSIA by blast

end

lemmas separation_of_duty = duties[OF _ _ separation_constraint]

lemmas binding_of_duty = duties[OF _ _ binding_constraint]

end
