section \<open>What the tokens in the secret regions are worth\<close>

theory Promises
  imports Precedence
begin

context placed_workflow
begin

text \<open>
  A price is put on the flows into tracked activities and joins. It is fair if the flows into each
  inner join together cost what the join promises. Two runs are compared under all fair prices.
\<close>

definition fair :: "(flow \<Rightarrow> nat) \<Rightarrow> bool" where
  "fair w \<longleftrightarrow> (\<forall>b. inner_join W P b \<longrightarrow> load w (ports P b) = load w (promise (place P b)))"

fun worth :: "(flow \<Rightarrow> nat) \<Rightarrow> spot \<Rightarrow> nat" where
  "worth w (Way p b) = load w (aims P p b)"
| "worth w (Inside a) = (if inner P a then load w (promise (place P a)) else 0)"
| "worth w _ = 0"

definition fan :: nat where
  "fan = 2 * (\<Sum>a \<in> names. length (nexts (node a))) + 3"

text \<open>A bound on the steps that drive a token out.\<close>

fun effort :: "spot \<Rightarrow> nat" where
  "effort (Way _ b) = (if inner P b then 2 * fan ^ Suc (rank (place P b)) else 0)"
| "effort (Inside a) = (if inner P a then fan ^ Suc (rank (place P a)) else 0)"
| "effort _ = 0"

lemma fan_positive [simp]: "0 < fan"
  by (simp add: fan_def)

definition smooth :: "act \<Rightarrow> shift \<Rightarrow> bool" where
  "smooth a x \<longleftrightarrow> (case x of Lose _ \<Rightarrow> False
    | Leave bs \<Rightarrow> steps (core a) \<noteq> [] \<and> bs = remdups (nexts (node a)) \<or> (\<exists>b. bs = [b] \<and> nearer P a b) | _ \<Rightarrow> True)"

lemma flags_weightless [simp]:
  "load (worth w) (permit A) = 0" "load (worth w) (closure A) = 0" "load effort (permit A) = 0" "load effort (closure A) = 0"
  by (simp_all add: permit_def closure_def)

subsection \<open>Shifts of an inner activity\<close>

context
  fixes a :: act
  assumes a: "a \<in> names" and inner: "inner P a"
begin

lemma worth_entry:
  assumes "fair w" and "way_in (node a) ws"
  shows "load (worth w) (map (\<lambda>p. Way p a) ws) = load w (promise (place P a))"
  using assms(2)
proof (cases rule: way_in_cases)
  case all
  with a inner have "inner_join W P a" by (simp add: inner_join_def inner_joins set_activity_names)
  with assms(1) have "load w (ports P a) = load w (promise (place P a))" by (simp add: fair_def)
  with all a inner show ?thesis by (simp add: load_map ports_def aims_def inner_joins)
qed (simp_all add: aims_def a inner inner_joins)

lemma worth_nexts:
  assumes "fair w" and "steps (core a) \<noteq> []"
  shows "load (worth w) (map (Way (Some a)) (remdups (nexts (node a)))) = load w (promise (place P a))"
proof -
  have kept: "keeps_promise W P a (remdups (nexts (node a)))" using inner_fits[OF a inner] assms(2) a by (simp add: fits_inner_def)
  with assms(1) have "load (\<lambda>b. load w (aims P None b)) (folds (place P a)) = load (\<lambda>b. load w (ports P b)) (folds (place P a))"
    by (intro load_cong) (auto simp: keeps_promise_def list_all_iff fair_def, simp add: inner_join_def aims_def)
  with kept show ?thesis by (auto simp: keeps_promise_def load_concat load_map dest!: load_same_bag[where w = w])
qed

lemma worth_inner:
  assumes "fair w" and allowed: "allowed (core a) x"
  shows "load (worth w) (made (core a) x) \<le> load (worth w) (used (core a) x) \<and>
    (smooth a x \<longrightarrow> load (worth w) (used (core a) x) \<le> load (worth w) (made (core a) x))"
proof (cases x)
  case (Take p)
  with allowed show ?thesis by (simp add: a inner aims_def inner_joins)
next
  case (Enter ws)
  with allowed show ?thesis by (simp add: a inner worth_entry[OF assms(1)])
next
  case (Leave bs)
  show ?thesis
  proof (cases "steps (core a) \<noteq> [] \<and> bs = remdups (nexts (node a))")
    case True
    with Leave show ?thesis by (simp add: a inner worth_nexts[OF assms(1)])
  next
    case False
    with Leave allowed obtain b g where b: "(b, g) \<in> set (branches (core a))" "bs = [b]" by auto
    with inner_fits[OF a inner] a have "within_promise P a (b, g)" by (simp add: fits_inner_def list_all_iff)
    with Leave False b(2) show ?thesis by (auto simp: a inner within_promise_def smooth_def nearer_def)
  qed
qed (simp_all add: smooth_def)

lemma effort_inner:
  assumes allowed: "allowed (core a) x" and smooth: "smooth a x"
  shows "load effort (made (core a) x) + of_bool (\<exists>bs ws. x = Leave bs \<or> x = Enter ws) \<le> load effort (used (core a) x)"
proof (cases x)
  case (Enter ws)
  with allowed obtain p rest where "ws = p # rest" by (cases ws) (auto dest: way_in_distinct)
  moreover have "0 < fan ^ Suc (rank (place P a))" by simp
  ultimately show ?thesis using Enter by (simp add: a inner del: power_Suc zero_less_power nat_zero_less_power_iff)
next
  case (Leave bs)
  let ?unit = "fan ^ rank (place P a)"
  have "length (remdups (nexts (node a))) \<le> (\<Sum>a \<in> names. length (nexts (node a)))"
    by (rule le_trans[OF length_remdups_leq member_le_sum[OF a _ names_finite]]) simp
  with smooth Leave have few: "length bs * 2 < fan" by (auto simp: smooth_def fan_def)
  have "lower P a b" if "b \<in> set bs" for b
    using that smooth Leave inner inner_fits[OF a inner] a
    by (auto simp: smooth_def nearer_def fits_inner_def keeps_promise_def list_all_iff)
  moreover have "m < n \<Longrightarrow> fan ^ Suc m \<le> fan ^ n" for m n by (rule power_increasing) (simp_all add: fan_def)
  ultimately have "load effort (map (Way (Some a)) bs) \<le> length bs * (2 * ?unit)"
    unfolding load_map by (intro load_bound) (force simp: lower_def simp del: power_Suc)
  also have "\<dots> < fan * ?unit" using few by (simp flip: mult.assoc)
  finally show ?thesis using Leave by (simp add: a inner)
qed (use smooth in \<open>simp_all add: smooth_def a\<close>)

end

subsection \<open>Shifts of any untracked activity\<close>

definition poorer :: "spot list \<Rightarrow> spot list \<Rightarrow> bool" where
  "poorer M N \<longleftrightarrow> (\<forall>w. fair w \<longrightarrow> load (worth w) M \<le> load (worth w) N)"

lemma poorer_refl: "poorer M M"
  and poorer_trans: "poorer L M \<Longrightarrow> poorer M N \<Longrightarrow> poorer L N"
  unfolding poorer_def by (blast, meson le_trans)

lemma untracked_shift:
  assumes a: "a \<in> names" "\<not> tracked P a" and shifts: "shifts (core a) x M N" and awake: "\<And>bs. x = Leave bs \<Longrightarrow> \<not> asleep (place P a)"
  shows "poorer N M \<and> (smooth a x \<longrightarrow> poorer M N \<and>
    load effort N + of_bool (inner P a \<and> (\<exists>bs ws. x = Leave bs \<or> x = Enter ws)) \<le> load effort M)"
proof -
  have allowed: "allowed (core a) x" using shifts by (simp add: shifts_def)
  note loads = shifts_load[OF shifts]
  show ?thesis
  proof (cases "inner P a")
    case True
    have "load (worth w) N \<le> load (worth w) M \<and> (smooth a x \<longrightarrow> load (worth w) M \<le> load (worth w) N)" if "fair w" for w
      using worth_inner[OF a(1) True that allowed] loads[of "worth w"] by auto
    with True effort_inner[OF a(1) True allowed] loads[of effort] show ?thesis by (auto simp: poorer_def)
  next
    case False
    with a(2) have dark: "dark P a" by (cases "role (place P a)") simp_all
    have "x = Leave bs \<Longrightarrow> b \<in> set bs \<Longrightarrow> dark P b" for bs b using triggers_fit[OF a(1) awake] leave_targets allowed dark by blast
    with dark a(1) have "\<forall>s \<in> set (used (core a) x @ made (core a) x). worth w s = 0 \<and> effort s = 0" for w
      by (cases x) (auto simp: aims_def permit_def closure_def)
    then have "load (worth w) (used (core a) x @ made (core a) x) = 0 \<and> load effort (used (core a) x @ made (core a) x) = 0" for w
      unfolding load_zero by blast
    with loads[of effort] loads[of "worth w" for w] False show ?thesis by (simp add: poorer_def)
  qed
qed

subsection \<open>When nothing in the regions can move, all that was promised has arrived\<close>

definition drained :: "spot list \<Rightarrow> bool" where
  "drained M \<longleftrightarrow> (\<forall>a. inner P a \<longrightarrow> Inside a \<notin> set M \<and> (\<forall>p. Way p a \<in> set M \<longrightarrow> a \<in> names)) \<and>
    (\<forall>a \<in> names. \<forall>ws. inner P a \<longrightarrow> way_in (node a) ws \<longrightarrow> (\<exists>p \<in> set ws. Way p a \<notin> set M))"

text \<open>The price that counts one goal, and puts the whole of a join's promise on a flow that it picks.\<close>

function price :: "flow \<Rightarrow> (act \<Rightarrow> act) \<Rightarrow> act option \<Rightarrow> act \<Rightarrow> nat" where
  "price g pick p b = (if inner P b
    then if p = Some (pick b) then sum_list (map (\<lambda>f. price g pick (fst f) (snd f)) (filter (\<lambda>f. lower P b (snd f)) (promise (place P b)))) else 0
    else of_bool ((p, b) = g))"
  by pat_completeness auto
termination
  by (relation "measure (\<lambda>(_, _, _, b). if inner P b then Suc (rank (place P b)) else 0)") (auto simp: lower_def)

declare price.simps [simp del]

lemma price_fair:
  assumes "\<And>b. inner_join W P b \<Longrightarrow> pick b \<in> set (joins (place P b))"
  shows "fair (\<lambda>f. price g pick (fst f) (snd f))"
  unfolding fair_def
proof (intro allI impI)
  fix b assume join: "inner_join W P b"
  then have b: "b \<in> names" "inner P b" "joins (place P b) \<noteq> []" by (simp_all add: inner_join_def set_activity_names)
  have "load (\<lambda>f. price g pick (fst f) (snd f)) (ports P b) = price g pick (Some (pick b)) b"
    unfolding ports_def load_map using assms[OF join] b(2)
    by (subst load_single[where t = "pick b"]) (simp_all add: price.simps[of g pick "Some q" b for q])
  moreover have "filter (\<lambda>f. lower P b (snd f)) (promise (place P b)) = promise (place P b)"
    using inner_fits[OF b(1,2)] b by (auto simp: fits_inner_def list_all_iff intro!: filter_True)
  ultimately show "load (\<lambda>f. price g pick (fst f) (snd f)) (ports P b) = load (\<lambda>f. price g pick (fst f) (snd f)) (promise (place P b))"
    using b(2) by (simp add: price.simps[of g pick "Some (pick b)" b] load_def)
qed

theorem promise_arrives:
  assumes "poorer M N" and drained: "drained N" and "Way p b \<in> set M" and b: "tracked P b"
  obtains p' where "Way p' b \<in> set N" "aims P p' b = aims P p b"
proof -
  have missing: "\<exists>p \<in> set ws. Way p a \<notin> set N" if "a \<in> names" "inner P a" "way_in (node a) ws" for a ws
    using drained that by (simp add: drained_def)
  have "\<exists>q. inner_join W P a \<longrightarrow> q \<in> set (joins (place P a)) \<and> Way (Some q) a \<notin> set N" for a
    using missing[of a "map Some (remdups (awaits (node a)))"] inner_joins[of a]
    by (auto simp: inner_join_def set_activity_names way_in_def)
  then obtain pick where pick: "\<And>a. inner_join W P a \<Longrightarrow> pick a \<in> set (joins (place P a)) \<and> Way (Some (pick a)) a \<notin> set N" by metis
  define g where "g = (if merges (place P b) then None else p, b)"
  define w where "w f = price g pick (fst f) (snd f)" for f
  have "fair w" unfolding w_def using pick by (intro price_fair) blast
  moreover have "0 < worth w (Way p b)" using b by (simp add: aims_def w_def price.simps g_def)
  ultimately have "0 < load (worth w) N" using assms(1) load_member[OF assms(3), of "worth w"] unfolding poorer_def by fastforce
  then obtain s where s: "s \<in> set N" "0 < worth w s" by (auto simp: load_positive)
  with drained obtain p' a where way: "s = Way p' a" by (cases s) (auto simp: drained_def split: if_splits)
  have "\<not> inner P a"
  proof
    assume inner: "inner P a"
    with drained s(1) way have a: "a \<in> names" by (auto simp: drained_def)
    with missing[OF a inner, of "[p']"] s(1) way inner have "p' \<noteq> None \<and> joins (place P a) \<noteq> []"
      by (cases p') (auto simp: way_in_def inner_joins)
    with pick[of a] s way inner a show False
      by (auto simp: aims_def w_def price.simps[of g pick _ a] inner_join_def set_activity_names split: if_splits)
  qed
  with s(2) way b have "a = b \<and> aims P p' b = aims P p b"
    by (cases "role (place P a)") (auto simp: aims_def w_def price.simps g_def)
  with s(1) way that show thesis by blast
qed

end

end
