section \<open>The composed system as one state machine\<close>

theory Whole_System
  imports Activity_Facts Message_Pool
begin

datatype (plugins only:) config = Config (state_of: "act \<Rightarrow> state") (pool: "letter list")

definition after :: "event \<Rightarrow> state \<Rightarrow> config \<Rightarrow> config" where
  "after e t S = Config ((state_of S)(owner e := t)) (pool_after e (pool S))"

lemma after_simps [simp]:
  "state_of (after e t S) a = (if a = owner e then t else state_of S a)"
  "pool (after e t S) = pool_after e (pool S)"
  by (simp_all add: after_def)

locale system =
  fixes E :: setting and names :: "act set" and node :: "act \<Rightarrow> activity"
  assumes finite_names: "finite names" and name_node: "\<And>a. a \<in> names \<Longrightarrow> name (node a) = a"
begin

text \<open>The event can happen, and leaves its owner in state \<open>t\<close>.\<close>

definition enabled :: "config \<Rightarrow> event \<Rightarrow> state \<Rightarrow> bool" where
  "enabled S e t \<longleftrightarrow> owner e \<in> names \<and> set (taken e) \<subseteq> set (pool S) \<and>
    step E (node (owner e)) (state_of S (owner e)) e t"

definition moves :: "config \<Rightarrow> event \<Rightarrow> config \<Rightarrow> bool" where
  "moves S e U \<longleftrightarrow> (\<exists>t. enabled S e t \<and> U = after e t S)"

definition outset :: config where
  "outset = Config (\<lambda>a. initial (node a)) []"

lemma enabledI:
  assumes "a \<in> names" "step E (node a) (state_of S a) e t" "set (taken e) \<subseteq> set (pool S)"
  shows "enabled S e t" and "owner e = a"
  using assms step_owner[OF assms(2)] by (simp_all add: enabled_def name_node)

lemma enabledD:
  assumes "enabled S e t" and "owner e = a"
  shows "a \<in> names" "step E (node a) (state_of S a) e t" "name (node a) = a" "set (taken e) \<subseteq> set (pool S)"
  using assms by (auto simp: enabled_def name_node)

lemma moves_deterministic:
  assumes "\<And>a. a \<in> names \<Longrightarrow> unambiguous (node a)"
  shows "deterministic moves"
  using step_deterministic[OF assms, of _ E] unfolding deterministic_def moves_def enabled_def by blast

lemma traces_of_parts:
  "t \<in> traces_from moves S \<longleftrightarrow> delivers t (pool S) \<and> owner ` set t \<subseteq> names \<and>
    (\<forall>a \<in> names. filter (\<lambda>e. owner e = a) t \<in> traces_from (step E (node a)) (state_of S a))"
proof (induction t arbitrary: S)
  case Nil
  show ?case by simp
next
  case (Cons e t)
  let ?fits = "\<lambda>t S. \<forall>a \<in> names. filter (\<lambda>e. owner e = a) t \<in> traces_from (step E (node a)) (state_of S a)"
  have "?fits (e # t) S \<longleftrightarrow> (\<exists>s. step E (node (owner e)) (state_of S (owner e)) e s \<and> ?fits t (after e s S))"
    if "owner e \<in> names"
    using that by (auto simp: traces_from_Cons)
  moreover have "e # t \<in> traces_from moves S \<longleftrightarrow> (\<exists>s. enabled S e s \<and> t \<in> traces_from moves (after e s S))"
    unfolding traces_from_Cons moves_def by blast
  ultimately show ?case unfolding Cons.IH enabled_def delivers.simps after_simps(2) list.set image_insert insert_subset by blast
qed

lemma composed_traces:
  assumes "names = name ` set As" and "\<And>A. A \<in> set As \<Longrightarrow> node (name A) = A"
  shows "composed E As = traces_from moves outset"
  unfolding set_eq_iff traces_of_parts
  by (simp add: composed_def outset_def delivers_iff assms activity_traces_def)

text \<open>What is conserved lies partly in the pool and partly in the activities.\<close>

definition total :: "(letter \<Rightarrow> bool) \<Rightarrow> (act \<Rightarrow> state \<Rightarrow> nat) \<Rightarrow> config \<Rightarrow> nat" where
  "total Q stock S = pending Q (pool S) + (\<Sum>a \<in> names. stock a (state_of S a))"

lemma total_at:
  "a \<in> names \<Longrightarrow> total Q stock S = pending Q (pool S) + stock a (state_of S a) + (\<Sum>b \<in> names - {a}. stock b (state_of S b))"
  by (simp add: total_def sum.remove[OF finite_names])

lemma total_after:
  assumes "enabled S e t"
  shows "total Q stock (after e t S) + pending Q (taken e) + stock (owner e) (state_of S (owner e)) =
    total Q stock S + pending Q (posted e) + stock (owner e) t"
  using enabledD[OF assms refl] pending_after[of e "pool S" Q] by (simp add: total_at[of "owner e"])

end

end
