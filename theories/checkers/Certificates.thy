section \<open>What generated theories build on\<close>

theory Certificates
  imports Engine_Replay Region_Security Engine_Security
begin

text \<open>Activities are numbered in order, which shows in linear time that their names differ.\<close>

primrec numbered :: "int \<Rightarrow> activity list \<Rightarrow> int \<Rightarrow> bool" where
  "numbered m [] n \<longleftrightarrow> m = n"
| "numbered m (A # As) n \<longleftrightarrow> number (name A) = m \<and> numbered (m + 1) As n"

lemma numbered_append: "numbered l As m \<Longrightarrow> numbered m Bs n \<Longrightarrow> numbered l (As @ Bs) n"
  by (induction As arbitrary: l) auto

lemma numbered_distinct: "numbered m As n \<Longrightarrow> distinct (map name As)"
proof -
  have "numbered m As n \<Longrightarrow> distinct (map name As) \<and> (\<forall>A \<in> set As. m \<le> number (name A))"
    by (induction As arbitrary: m) force+
  then show "numbered m As n \<Longrightarrow> distinct (map name As)" by blast
qed

text \<open>Activities of one shape share a proof, which holds for all numbers that differ.\<close>

fun increasing :: "int list \<Rightarrow> bool" where
  "increasing (m # n # rest) \<longleftrightarrow> m < n \<and> increasing (n # rest)"
| "increasing _ \<longleftrightarrow> True"

lemma increasing_apart: "increasing ns \<Longrightarrow> distinct ns \<and> distinct (rev ns)"
proof -
  have "increasing ns \<Longrightarrow> sorted_wrt (<) ns" by (induction ns rule: increasing.induct) auto
  then show "increasing ns \<Longrightarrow> distinct ns \<and> distinct (rev ns)" by (simp add: strict_sorted_iff)
qed

text \<open>Large constants stay folded, and the checks look up only the fields that they need.\<close>

lemma activity_fields:
  assumes "A = \<lparr>name = a, starts = start, awaits = joined, inputs = ins, steps = body, branches = ways,
    outputs = outs, times_out = timeout, nexts = following, rearms = again\<rparr>"
  shows "name A = a" "starts A = start" "awaits A = joined" "inputs A = ins" "steps A = body" "branches A = ways"
    "outputs A = outs" "times_out A = timeout" "nexts A = following" "rearms A = again"
  using assms by simp_all

lemma enumeration:
  assumes "T = One_Of ts"
  shows "few_values T = few_values (One_Of ts)" "admits T v \<longleftrightarrow> admits (One_Of ts) v"
  using assms by simp_all

lemma plan_fields:
  assumes "P = Plan ds adapt locate"
  shows "lows P = ds" "adaptation P a = adapt a" "place P a = locate a"
  using assms by simp_all

lemma placement_fields:
  assumes "p = \<lparr>role = r, merges = m, promise = goals, rank = k, folds = js, drive = D, one_user = single,
    acked = sure, owes = cs, joins = ps, once = one, asleep = never, behind = xs, threads = ts, shut = bs, knows = K, gives = G\<rparr>"
  shows "role p = r" "merges p = m" "promise p = goals" "rank p = k" "folds p = js" "drive p = D" "one_user p = single"
    "acked p = sure" "owes p = cs" "joins p = ps" "once p = one" "asleep p = never" "behind p = xs" "threads p = ts"
    "shut p = bs" "knows p = K" "gives p = G"
  using assms by simp_all

text \<open>The simplifier goes through the chosen branch of an \<open>if\<close> again, which is quadratic on large terms.\<close>

primrec pick :: "bool \<Rightarrow> 'a \<Rightarrow> 'a \<Rightarrow> 'a" where
  "pick True x y = x"
| "pick False x y = y"

lemma if_pick: "(if c then x else y) = pick c x y"
  by simp

lemmas cheap_branches = fold_unary_def fold_binary_def fold_choice_def join_cases_def join_ranges_def substitute.simps(2, 4, 5)

lemma filter_pick [computing]: "filter Q (x # xs) = pick (Q x) [x] [] @ filter Q xs"
  by simp

lemma remove_other [computing]: "x \<noteq> y \<Longrightarrow> insert x X - {y} = insert x (X - {y})"
  by blast

text \<open>From here on, simplification runs the checks.\<close>

declare computing [simp] filter.simps(2) [simp del] cheap_branches [simp del] cheap_branches [unfolded if_pick, simp]

end
