section \<open>A thread has one token, which only moves on\<close>

theory Threads
  imports Token_Net
begin

context placed_workflow
begin

text \<open>Counts the tokens of a thread below a level.\<close>

fun early :: "thread \<Rightarrow> nat \<Rightarrow> spot \<Rightarrow> nat" where
  "early \<theta> k (Way p b) = of_bool (\<theta> \<in> set (strands P b) \<and> feeds P p b \<theta> \<and> level P \<theta> b < k)"
| "early \<theta> k (Inside b) = of_bool (\<theta> \<in> set (strands P b) \<and> level P \<theta> b + of_bool (once (place P b)) < k)"
| "early \<theta> k (Fresh b) = of_bool (\<theta> \<in> set (strands P b) \<and> feed_of P \<theta> b = First_Run \<and> level P \<theta> b < k)"
| "early \<theta> k (Over b) = 0"

lemma early_mono: "k \<le> k' \<Longrightarrow> early \<theta> k s \<le> early \<theta> k' s"
  by (cases s) auto

lemma thread_fits: "a \<in> names \<Longrightarrow> \<theta> \<in> set (strands P a) \<Longrightarrow> fits_thread P (core a) \<theta>"
  using order_fits by (simp add: in_order_def list_all_iff)

lemma early_ways:
  assumes a: "a \<in> names" and "way_in (node a) ws"
  shows "load (early \<theta> k) (map (\<lambda>p. Way p a) ws) = early \<theta> k (Way None a)"
proof (cases "\<theta> \<in> set (strands P a)")
  case True
  note fits = thread_fits[OF a True, unfolded fits_thread_def, simplified, unfolded node_name[OF a]]
  from assms(2) show ?thesis
  proof (cases rule: way_in_cases)
    case (one b)
    with fits show ?thesis by (cases "feed_of P \<theta> a") (simp_all add: feeds_def)
  next
    case all
    show ?thesis
    proof (cases "feed_of P \<theta> a")
      case (Flow_From q)
      with all fits show ?thesis by (subst load_single[where t = "Way (Some q) a"]) (auto simp: feeds_def distinct_map inj_on_def)
    qed (use all fits in \<open>simp_all add: feeds_def load_zero\<close>)
  qed simp
qed (simp add: load_zero)

lemma early_entry:
  assumes a: "a \<in> names" and "way_in (node a) ws"
  shows "load (early \<theta> k) (used (core a) (Enter ws)) = of_bool (\<theta> \<in> set (strands P a) \<and> level P \<theta> a < k)"
  using thread_fits[OF a, of \<theta>] by (cases "feed_of P \<theta> a") (auto simp: a early_ways[OF assms] permit_def feeds_def fits_thread_def)

lemma early_exit:
  assumes a: "a \<in> names" and "\<not> asleep (place P a)" and allowed: "allowed (core a) (Leave bs)"
  shows "load (early \<theta> k) (map (Way (Some a)) bs) \<le> early \<theta> k (Inside a)"
proof -
  have handed: "\<And>b. b \<in> set bs \<Longrightarrow> hands_on P a b" and apart: "distinct (concat (map (fed P a) (remdups (nexts (node a)))))"
    using order_fits[OF a] assms(2) leave_targets[OF allowed] by (simp_all add: in_order_def list_all_iff a)
  show ?thesis
  proof (cases "early \<theta> k (Inside a) = 0")
    case True
    have "early \<theta> k (Way (Some a) b) = 0" if "b \<in> set bs" for b
      using handed[OF that] True by (fastforce simp: hands_on_def list_all_iff fed_def holds_token_def)
    then have "load (early \<theta> k) (map (Way (Some a)) bs) = 0" by (simp add: load_zero del: early.simps)
    then show ?thesis by linarith
  next
    case False
    have "distinct (concat (map (fed P a) cs)) \<Longrightarrow> load (early \<theta> k) (map (Way (Some a)) cs) \<le> 1" for cs
    proof (induction cs)
      case (Cons c cs)
      have "early \<theta> k (Way (Some a) b) = 0" if "\<theta> \<notin> set (fed P a b)" for b using that by (auto simp: fed_def)
      with Cons.prems have "early \<theta> k (Way (Some a) c) = 0 \<or> load (early \<theta> k) (map (Way (Some a)) cs) = 0"
        by (cases "\<theta> \<in> set (fed P a c)") (auto simp: load_zero simp del: early.simps)
      with Cons show ?case by auto
    qed simp
    with apart allowed have "load (early \<theta> k) (map (Way (Some a)) bs) \<le> 1" by auto
    with False show ?thesis by linarith
  qed
qed

lemma early_shift:
  assumes a: "a \<in> names" and allowed: "allowed (core a) x" and awake: "\<And>bs. x = Leave bs \<Longrightarrow> \<not> asleep (place P a)"
  shows "load (early \<theta> k) (made (core a) x) \<le> load (early \<theta> k) (used (core a) x)"
proof (cases x)
  case (Take p)
  with allowed have "way_in (node a) [p]" by (cases p) (simp_all add: way_in_def)
  from early_ways[OF a this, of \<theta> k] Take a show ?thesis by (simp del: early.simps)
next
  case (Enter ws)
  with allowed early_entry[OF a, of ws \<theta> k] a show ?thesis by (simp del: used.simps)
next
  case (Leave bs)
  with early_exit[OF a awake[OF Leave] allowed[unfolded Leave], of \<theta> k] a show ?thesis
    by (simp add: closure_def del: early.simps(2))
qed simp_all

definition first_spots :: "(act \<Rightarrow> act option list) \<Rightarrow> act \<Rightarrow> spot list" where
  "first_spots ws a = permit (core a) @ (if starts (node a) then map (\<lambda>p. Way p a) (ws a) else [])"

lemma early_outset:
  assumes "\<And>a. a \<in> names \<Longrightarrow> way_in (node a) (ws a)"
  shows "load (early \<theta> k) (gather (first_spots ws)) \<le> 1"
proof -
  have "load (early \<theta> k) (first_spots ws a) \<le> (if a = source \<theta> then 1 else 0)" if a: "a \<in> names" for a
  proof -
    have "load (early \<theta> k) (first_spots ws a) =
        of_bool (\<not> rearms (node a)) * early \<theta> k (Fresh a) + of_bool (starts (node a)) * early \<theta> k (Way None a)"
      by (simp add: first_spots_def early_ways[OF a assms[OF a]] permit_def a del: early.simps)
    moreover have "\<theta> \<in> set (strands P a) \<Longrightarrow> starts (node a) \<or> feed_of P \<theta> a = First_Run \<Longrightarrow> a = source \<theta>"
      using thread_fits[OF a, of \<theta>] unfolding fits_thread_def live_same node_name[OF a] by (metis feed.case(3))
    then have "a \<noteq> source \<theta> \<Longrightarrow> \<theta> \<in> set (strands P a) \<Longrightarrow> \<not> starts (node a) \<and> feed_of P \<theta> a \<noteq> First_Run" by blast
    ultimately show ?thesis by (cases "feed_of P \<theta> a = First_Run") (auto simp: feeds_def)
  qed
  then have "load (early \<theta> k) (gather (first_spots ws)) \<le> (\<Sum>a \<in> names. if a = source \<theta> then 1 else 0)"
    unfolding load_gather by (rule sum_mono)
  then show ?thesis by (simp add: names_finite split: if_splits)
qed

end

end
