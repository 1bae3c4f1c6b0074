section \<open>Views and their weakening\<close>

theory Weakening
  imports Security
begin

lemma observed_simps [simp]:
  "observed v [] = []"
  "observed v (e # t) = (if v e = Visible then e # observed v t else observed v t)"
  "observed v (t @ u) = observed v t @ observed v u"
  by (simp_all add: observed_def)

lemma secret_free_simps [simp]:
  "secret_free v []"
  "secret_free v (e # t) \<longleftrightarrow> v e \<noteq> Confidential \<and> secret_free v t"
  "secret_free v (t @ u) \<longleftrightarrow> secret_free v t \<and> secret_free v u"
  by (auto simp: secret_free_def)

abbreviation corrects :: "'e view \<Rightarrow> 'e list \<Rightarrow> 'e list \<Rightarrow> bool" where
  "corrects v \<alpha>' \<alpha> \<equiv> observed v \<alpha>' = observed v \<alpha> \<and> secret_free v \<alpha>'"

lemma BSDI:
  assumes "\<And>\<beta> c \<alpha>. v c = Confidential \<Longrightarrow> \<beta> @ c # \<alpha> \<in> Tr \<Longrightarrow> secret_free v \<alpha> \<Longrightarrow>
    \<exists>\<alpha>'. \<beta> @ \<alpha>' \<in> Tr \<and> corrects v \<alpha>' \<alpha>"
  shows "BSD v Tr"
  using assms unfolding BSD_def by blast

lemma BSDE:
  assumes "BSD v Tr" "v c = Confidential" "\<beta> @ c # \<alpha> \<in> Tr" "secret_free v \<alpha>"
  obtains \<alpha>' where "\<beta> @ \<alpha>' \<in> Tr" "corrects v \<alpha>' \<alpha>"
  using assms unfolding BSD_def by blast

lemma BSIAI:
  assumes "\<And>\<beta> c \<alpha>. v c = Confidential \<Longrightarrow> \<beta> @ \<alpha> \<in> Tr \<Longrightarrow> secret_free v \<alpha> \<Longrightarrow> \<beta> @ [c] \<in> Tr \<Longrightarrow>
    \<exists>\<alpha>'. \<beta> @ c # \<alpha>' \<in> Tr \<and> corrects v \<alpha>' \<alpha>"
  shows "BSIA v Tr"
  using assms unfolding BSIA_def by blast

lemma BSIAE:
  assumes "BSIA v Tr" "v c = Confidential" "\<beta> @ \<alpha> \<in> Tr" "secret_free v \<alpha>" "\<beta> @ [c] \<in> Tr"
  obtains \<alpha>' where "\<beta> @ c # \<alpha>' \<in> Tr" "corrects v \<alpha>' \<alpha>"
  using assms unfolding BSIA_def by blast

lemma secure_without_secrets:
  assumes "\<And>t. t \<in> Tr \<Longrightarrow> secret_free v t"
  shows "secure v Tr"
  unfolding BSD_def BSIA_def by (auto dest!: assms)

text \<open>BSD deletes all confidential events of a suffix, the last one first.\<close>

lemma delete_secrets:
  assumes "BSD v Tr" and "\<beta> @ \<alpha> \<in> Tr"
  shows "\<exists>\<alpha>'. \<beta> @ \<alpha>' \<in> Tr \<and> corrects v \<alpha>' \<alpha>"
  using assms(2)
proof (induction \<alpha> arbitrary: \<beta>)
  case Nil
  then show ?case by (intro exI[of _ "[]"]) simp
next
  case (Cons e \<alpha>)
  obtain \<gamma> where \<gamma>: "\<beta> @ e # \<gamma> \<in> Tr" "corrects v \<gamma> \<alpha>"
    using Cons.IH[of "\<beta> @ [e]"] Cons.prems by auto
  show ?case
  proof (cases "v e = Confidential")
    case True
    then obtain \<alpha>' where "\<beta> @ \<alpha>' \<in> Tr" "corrects v \<alpha>' \<gamma>"
      using BSDE[OF assms(1) True \<gamma>(1)] \<gamma>(2) by blast
    with True \<gamma> show ?thesis by auto
  next
    case False
    with \<gamma> show ?thesis by (intro exI[of _ "e # \<gamma>"]) simp
  qed
qed

definition weaker :: "'e view \<Rightarrow> 'e view \<Rightarrow> bool" where
  "weaker w v \<longleftrightarrow> (\<forall>e. w e \<noteq> Neutral \<longrightarrow> v e = w e)"

lemma weaker_corrects:
  assumes "weaker w v" and "corrects v \<alpha>' \<alpha>"
  shows "corrects w \<alpha>' \<alpha>"
proof
  have "observed w t = observed w (observed v t)" for t
    using assms(1) by (induction t) (auto simp: weaker_def)
  then show "observed w \<alpha>' = observed w \<alpha>" using assms(2) by metis
  show "secret_free w \<alpha>'" using assms by (force simp: weaker_def secret_free_def)
qed

text \<open>Weakening BSIA needs BSD too: the suffix may hold events that only the stronger view hides.\<close>

theorem weakening:
  assumes "secure v Tr" and weaker: "weaker w v"
  shows "secure w Tr"
proof (intro conjI BSDI BSIAI)
  fix \<beta> c \<alpha> assume c: "w c = Confidential" and "\<beta> @ c # \<alpha> \<in> Tr"
  then obtain \<alpha>' where "\<beta> @ \<alpha>' \<in> Tr" "corrects v \<alpha>' (c # \<alpha>)"
    using delete_secrets assms(1) by blast
  with weaker_corrects[OF weaker this(2)] c show "\<exists>\<alpha>'. \<beta> @ \<alpha>' \<in> Tr \<and> corrects w \<alpha>' \<alpha>" by auto
next
  fix \<beta> c \<alpha> assume c: "w c = Confidential" and "\<beta> @ \<alpha> \<in> Tr" and admissible: "\<beta> @ [c] \<in> Tr"
  then obtain \<gamma> where \<gamma>: "\<beta> @ \<gamma> \<in> Tr" "corrects v \<gamma> \<alpha>"
    using delete_secrets assms(1) by blast
  have "v c = Confidential" using c weaker by (simp add: weaker_def)
  then obtain \<alpha>' where "\<beta> @ c # \<alpha>' \<in> Tr" "corrects v \<alpha>' \<gamma>"
    using BSIAE[of v Tr c \<beta> \<gamma>] assms(1) \<gamma> admissible by blast
  then show "\<exists>\<alpha>'. \<beta> @ c # \<alpha>' \<in> Tr \<and> corrects w \<alpha>' \<alpha>"
    using weaker_corrects[OF weaker, of \<alpha>' \<alpha>] \<gamma>(2) by auto
qed

end
