section \<open>The platform as a pool of letters\<close>

theory Message_Pool
  imports Case_Analysis Composition
begin

type_synonym letter = "act \<times> act \<times> message"

fun posted :: "event \<Rightarrow> letter list" where
  "posted (Send a b m) = [(a, b, m)]"
| "posted _ = []"

fun taken :: "event \<Rightarrow> letter list" where
  "taken (Recv a b m) = [(b, a, m)]"
| "taken _ = []"

definition pool_after :: "event \<Rightarrow> letter list \<Rightarrow> letter list" where
  [computing]: "pool_after e p = posted e @ fold remove1 (taken e) p"

primrec delivers :: "event list \<Rightarrow> letter list \<Rightarrow> bool" where
  "delivers [] p \<longleftrightarrow> True"
| "delivers (e # t) p \<longleftrightarrow> set (taken e) \<subseteq> set p \<and> delivers t (pool_after e p)"

lemma delivers_snoc: "delivers (t @ [e]) p \<longleftrightarrow> delivers t p \<and> set (taken e) \<subseteq> set (fold pool_after t p)"
  by (induction t arbitrary: p) auto

lemma count_remove1: "count_list (remove1 x xs) y = count_list xs y - (if x = y then 1 else 0)"
  by (induction xs) auto

lemma count_positive: "0 < count_list xs x \<longleftrightarrow> x \<in> set xs"
  by (induction xs) auto

lemma pool_count:
  "delivers t [] \<Longrightarrow> count_list t (Send a b m) = count_list t (Recv b a m) + count_list (fold pool_after t []) (a, b, m)"
proof (induction t rule: rev_induct)
  case (snoc e t)
  then show ?case
    by (cases e) (auto simp: delivers_snoc pool_after_def[of _ "fold pool_after t []"] count_remove1 count_positive)
qed simp

lemma delivers_iff: "delivers t [] \<longleftrightarrow> t \<in> platform"
proof (induction t rule: rev_induct)
  case (snoc e t)
  then show ?case by (cases e) (auto simp: delivers_snoc platform_snoc_iff pool_count count_positive)
qed (simp add: platform_Nil)

definition pending :: "(letter \<Rightarrow> bool) \<Rightarrow> letter list \<Rightarrow> nat" where
  "pending Q p = length (filter Q p)"

lemma pending_simps [simp]: "pending Q [] = 0" "pending Q (l # p) = of_bool (Q l) + pending Q p"
  by (simp_all add: pending_def)

lemma pending_positive: "0 < pending Q p \<longleftrightarrow> (\<exists>l \<in> set p. Q l)"
  by (induction p) auto

lemma pending_after:
  assumes "set (taken e) \<subseteq> set p"
  shows "pending Q (pool_after e p) + pending Q (taken e) = pending Q p + pending Q (posted e)"
proof -
  have "l \<in> set p \<Longrightarrow> pending Q (remove1 l p) + of_bool (Q l) = pending Q p" for l by (induction p) auto
  with assms show ?thesis by (cases e) (simp_all add: pool_after_def)
qed

lemma pool_after_bounds:
  "set (pool_after e p) \<subseteq> set (posted e) \<union> set p"
  "taken e = [] \<Longrightarrow> set (pool_after e p) = set (posted e) \<union> set p"
  by (cases e; auto simp: pool_after_def dest: subsetD[OF set_remove1_subset])+

end
