section \<open>Composition: Theorem 2\<close>

theory Composition
  imports Weakening Workflow
begin

subsection \<open>The platform\<close>

lemma platform_snoc_iff:
  "t @ [e] \<in> platform \<longleftrightarrow> t \<in> platform \<and> (\<forall>a b m. e = Recv a b m \<longrightarrow> count_list t e < count_list t (Send b a m))"
  by (auto elim: platform.cases intro: platform_snoc)

lemma platform_prefix: "t @ u \<in> platform \<Longrightarrow> t \<in> platform"
  by (induction u rule: rev_induct) (simp_all add: platform_snoc_iff flip: append_assoc)

lemma count_observed: "v e = Visible \<Longrightarrow> count_list (observed v t) e = count_list t e"
  by (induction t) auto

text \<open>
  A family of local views, taken together as one view, is C-preserving if every message is visible
  at both ends, or else confidential where it is received. The paper's other two conditions say
  that the global view is weaker than this one.
\<close>

definition C_preserving :: "event view \<Rightarrow> bool" where
  "C_preserving v \<longleftrightarrow> (\<forall>a b m. v (Recv a b m) = (if v (Send b a m) = Visible then Visible else Confidential))"

lemma C_preserving_Recv:
  assumes "C_preserving v" and "v (Recv a b m) \<noteq> Confidential"
  shows "v (Recv a b m) = Visible" and "v (Send b a m) = Visible"
  using assms by (auto simp: C_preserving_def split: if_splits)

lemma platform_observed:
  assumes "C_preserving v" and "t \<in> platform"
  shows "observed v t \<in> platform"
  using assms(2)
proof (induction rule: platform.induct)
  case (platform_snoc t e)
  have "v (Send b a m) = Visible" if "v (Recv a b m) = Visible" for a b m
    using C_preserving_Recv(2)[OF assms(1)] that by simp
  with platform_snoc show ?case by (auto simp: platform_snoc_iff count_observed)
qed (simp add: platform_Nil)

text \<open>Without confidential events, the platform minds only what is visible.\<close>

lemma platform_extend:
  assumes "C_preserving v" "\<beta> \<in> platform" "observed v (\<beta> @ \<alpha>) \<in> platform" "secret_free v \<alpha>"
  shows "\<beta> @ \<alpha> \<in> platform"
  using assms(3,4)
proof (induction \<alpha> rule: rev_induct)
  case (snoc e \<alpha>)
  have whole: "observed v (\<beta> @ \<alpha>) @ observed v [e] \<in> platform"
    using snoc.prems(1) by (simp only: observed_simps(3) append_assoc)
  then have "\<beta> @ \<alpha> \<in> platform" using snoc.IH snoc.prems(2) platform_prefix by (meson secret_free_simps(3))
  moreover have "count_list (\<beta> @ \<alpha>) e < count_list (\<beta> @ \<alpha>) (Send b a m)" if e: "e = Recv a b m" for a b m
  proof -
    have visible: "v e = Visible" "v (Send b a m) = Visible"
      using C_preserving_Recv[OF assms(1)] snoc.prems(2) e by auto
    then have "observed v [e] = [e]" by simp
    with whole e have "count_list (observed v (\<beta> @ \<alpha>)) e < count_list (observed v (\<beta> @ \<alpha>)) (Send b a m)"
      by (simp only: platform_snoc_iff)
    with visible show ?thesis by (simp only: count_observed)
  qed
  ultimately show ?case using platform_snoc[of "\<beta> @ \<alpha>" e] by simp
qed (simp add: assms(2))

subsection \<open>Components\<close>

text \<open>One component's events can be exchanged for others that look the same.\<close>

lemma exchange:
  assumes "\<forall>e \<in> set \<gamma>. P e" and "observed v \<gamma> = observed v (filter P \<alpha>)"
  shows "\<exists>\<alpha>'. filter P \<alpha>' = \<gamma> \<and> filter (\<lambda>e. \<not> P e) \<alpha>' = filter (\<lambda>e. \<not> P e) \<alpha> \<and> observed v \<alpha>' = observed v \<alpha>"
  using assms
proof (induction \<alpha> arbitrary: \<gamma>)
  case Nil
  then show ?case by (intro exI[of _ \<gamma>]) simp
next
  case (Cons e \<alpha>)
  show ?case
  proof (cases "P e \<and> v e = Visible")
    case True
    with Cons.prems(2) have "filter (\<lambda>e. v e = Visible) \<gamma> = e # observed v (filter P \<alpha>)"
      by (simp add: observed_def)
    from filter_eq_ConsD[OF this] obtain \<delta> \<gamma>' where
      \<gamma>: "\<gamma> = \<delta> @ e # \<gamma>'" "observed v \<delta> = []" "observed v \<gamma>' = observed v (filter P \<alpha>)"
      by (auto simp: observed_def)
    with Cons.IH[of \<gamma>'] Cons.prems(1) obtain \<alpha>' where
      "filter P \<alpha>' = \<gamma>'" "filter (\<lambda>e. \<not> P e) \<alpha>' = filter (\<lambda>e. \<not> P e) \<alpha>" "observed v \<alpha>' = observed v \<alpha>"
      by auto
    with \<gamma> True Cons.prems(1) show ?thesis by (intro exI[of _ "\<delta> @ e # \<alpha>'"]) simp
  next
    case False
    with Cons.prems(2) have "observed v \<gamma> = observed v (filter P \<alpha>)" by (auto split: if_splits)
    with Cons.IH Cons.prems(1) obtain \<alpha>' where
      "filter P \<alpha>' = \<gamma>" "filter (\<lambda>e. \<not> P e) \<alpha>' = filter (\<lambda>e. \<not> P e) \<alpha>" "observed v \<alpha>' = observed v \<alpha>"
      by blast
    with False show ?thesis by (intro exI[of _ "if P e then \<alpha>' else e # \<alpha>'"]) auto
  qed
qed

text \<open>A component is one activity or a group of them, with a set of traces over its own events.\<close>

locale components =
  fixes component :: "event \<Rightarrow> 'k" and Tr :: "'k \<Rightarrow> event list set" and v :: "event view"
  assumes own_events: "\<And>k t e. t \<in> Tr k \<Longrightarrow> e \<in> set t \<Longrightarrow> component e = k"
    and preserving: "C_preserving v"
    and locally_secure: "\<And>k. secure v (Tr k)"
begin

abbreviation part :: "'k \<Rightarrow> event list \<Rightarrow> event list" where
  "part k \<equiv> filter (\<lambda>e. component e = k)"

definition whole :: "event list set" where
  "whole = {t \<in> platform. \<forall>k. part k t \<in> Tr k}"

text \<open>A perturbation concerns one component, and that component's correction is enough.\<close>

lemma correct_one_component:
  assumes trace: "\<beta> @ \<alpha> \<in> whole" and free: "secret_free v \<alpha>"
    and perturbed: "\<beta>' \<in> platform" "observed v \<beta>' = observed v \<beta>" "\<And>j. j \<noteq> k \<Longrightarrow> part j \<beta>' = part j \<beta>"
    and corrected: "part k \<beta>' @ \<gamma> \<in> Tr k" "corrects v \<gamma> (part k \<alpha>)"
  shows "\<exists>\<alpha>'. \<beta>' @ \<alpha>' \<in> whole \<and> corrects v \<alpha>' \<alpha>"
proof -
  have "\<forall>e \<in> set \<gamma>. component e = k" using own_events[OF corrected(1)] by simp
  then obtain \<alpha>' where own: "part k \<alpha>' = \<gamma>" and same: "observed v \<alpha>' = observed v \<alpha>"
    and others: "filter (\<lambda>e. component e \<noteq> k) \<alpha>' = filter (\<lambda>e. component e \<noteq> k) \<alpha>"
    using exchange[of \<gamma> "\<lambda>e. component e = k" v \<alpha>] corrected(2) by blast
  have "set \<alpha>' \<subseteq> set (part k \<alpha>') \<union> set (filter (\<lambda>e. component e \<noteq> k) \<alpha>')" by auto
  then have "set \<alpha>' \<subseteq> set \<gamma> \<union> set \<alpha>" unfolding own others by auto
  then have free': "secret_free v \<alpha>'" using free corrected(2) by (auto simp: secret_free_def)
  have "observed v (\<beta>' @ \<alpha>') \<in> platform"
    using platform_observed[OF preserving, of "\<beta> @ \<alpha>"] trace same perturbed(2) by (simp add: whole_def)
  then have "\<beta>' @ \<alpha>' \<in> platform" using platform_extend[OF preserving perturbed(1)] free' by blast
  moreover have "part j (\<beta>' @ \<alpha>') \<in> Tr j" for j
  proof (cases "j = k")
    case False
    then have "part j t = part j (filter (\<lambda>e. component e \<noteq> k) t)" for t by (induction t) auto
    then have "part j \<alpha>' = part j \<alpha>" using others by metis
    with False trace perturbed(3) show ?thesis by (simp add: whole_def)
  qed (use own corrected(1) in simp)
  ultimately show ?thesis using same free' unfolding whole_def by blast
qed

theorem composition: "secure v whole"
proof (intro conjI BSDI BSIAI)
  fix \<beta> c \<alpha> assume c: "v c = Confidential" and trace: "\<beta> @ c # \<alpha> \<in> whole" and free: "secret_free v \<alpha>"
  let ?k = "component c"
  have "part ?k (\<beta> @ c # \<alpha>) \<in> Tr ?k" using trace unfolding whole_def by blast
  moreover have "secret_free v (part ?k \<alpha>)" using free by (simp add: secret_free_def)
  ultimately obtain \<gamma> where "part ?k \<beta> @ \<gamma> \<in> Tr ?k" "corrects v \<gamma> (part ?k \<alpha>)"
    using BSDE[of v "Tr ?k" c "part ?k \<beta>" "part ?k \<alpha>"] locally_secure c by auto
  moreover have "\<beta> \<in> platform" using trace platform_prefix by (auto simp: whole_def)
  ultimately show "\<exists>\<alpha>'. \<beta> @ \<alpha>' \<in> whole \<and> corrects v \<alpha>' \<alpha>"
    using trace free c by (intro correct_one_component[of "\<beta> @ [c]" \<alpha> \<beta> ?k \<gamma>]) auto
next
  fix \<beta> c \<alpha> assume c: "v c = Confidential" and trace: "\<beta> @ \<alpha> \<in> whole" and free: "secret_free v \<alpha>"
    and admissible: "\<beta> @ [c] \<in> whole"
  let ?k = "component c"
  have "part ?k (\<beta> @ \<alpha>) \<in> Tr ?k" "part ?k (\<beta> @ [c]) \<in> Tr ?k" using trace admissible unfolding whole_def by blast+
  moreover have "secret_free v (part ?k \<alpha>)" using free by (simp add: secret_free_def)
  ultimately obtain \<gamma> where "part ?k \<beta> @ c # \<gamma> \<in> Tr ?k" "corrects v \<gamma> (part ?k \<alpha>)"
    using BSIAE[of v "Tr ?k" c "part ?k \<beta>" "part ?k \<alpha>"] locally_secure c by auto
  moreover have "\<beta> @ [c] \<in> platform" using admissible by (simp add: whole_def)
  ultimately have "\<exists>\<alpha>'. (\<beta> @ [c]) @ \<alpha>' \<in> whole \<and> corrects v \<alpha>' \<alpha>"
    using trace free c by (intro correct_one_component[of \<beta> \<alpha> "\<beta> @ [c]" ?k \<gamma>]) auto
  then show "\<exists>\<alpha>'. \<beta> @ c # \<alpha>' \<in> whole \<and> corrects v \<alpha>' \<alpha>" by simp
qed

end

end
