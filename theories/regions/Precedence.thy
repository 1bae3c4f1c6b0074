section \<open>What holds of the tokens in every run\<close>

theory Precedence
  imports Threads
begin

context placed_workflow
begin

definition cleared :: "spot list \<Rightarrow> act \<Rightarrow> bool" where
  "cleared M a \<longleftrightarrow> \<not> asleep (place P a) \<and> (\<forall>x \<in> set (behind (place P a)). Over x \<in> set M)"

fun sanctioned :: "spot list \<Rightarrow> spot \<Rightarrow> bool" where
  "sanctioned M (Way p b) \<longleftrightarrow> (inner P b \<longrightarrow> b \<in> names) \<and> (cleared M b \<or>
    joins (place P b) \<noteq> [] \<and> (\<exists>q. p = Some q \<and> \<not> blocked P b q \<and> (\<forall>x. passed P x q \<longrightarrow> Over x \<in> set M)))"
| "sanctioned M (Inside a) \<longleftrightarrow> cleared M a"
| "sanctioned M _ \<longleftrightarrow> True"

definition settled :: "spot list \<Rightarrow> bool" where
  "settled M \<longleftrightarrow> (\<forall>\<theta> k. load (early \<theta> k) M \<le> 1) \<and> (\<forall>s \<in> set M. sanctioned M s) \<and>
    (\<forall>b \<in> names. \<forall>\<theta> \<in> set (strands P b). once (place P b) \<longrightarrow> Fresh b \<notin> set M \<longrightarrow> load (early \<theta> (Suc (level P \<theta> b))) M = 0)"

lemma
  assumes "settled M"
  shows one_token: "load (early \<theta> k) M \<le> 1"
    and settled_spot: "s \<in> set M \<Longrightarrow> sanctioned M s"
    and spent_past: "b \<in> names \<Longrightarrow> \<theta> \<in> set (strands P b) \<Longrightarrow> once (place P b) \<Longrightarrow> s \<in> set M \<Longrightarrow>
      0 < early \<theta> (Suc (level P \<theta> b)) s \<Longrightarrow> Fresh b \<in> set M"
  using assms unfolding settled_def load_zero by (blast, blast, metis less_irrefl)

lemma settled_outset:
  assumes ways: "\<And>a. a \<in> names \<Longrightarrow> way_in (node a) (ws a)" and M: "\<And>w. load w M = load w (gather (first_spots ws))"
  shows "settled M"
proof -
  have member: "s \<in> set M \<longleftrightarrow> (\<exists>a \<in> names. s \<in> set (first_spots ws a))" for s
    unfolding in_gather[symmetric] by (simp only: member_by_load[of s] M)
  have "a \<in> names \<Longrightarrow> starts (node a) \<Longrightarrow> cleared M a" for a using order_fits[of a] by (simp add: in_order_def cleared_def)
  then have "\<forall>s \<in> set M. sanctioned M s" by (auto simp: member first_spots_def permit_def split: if_splits)
  moreover have "b \<in> names \<Longrightarrow> once (place P b) \<Longrightarrow> Fresh b \<in> set M" for b
    unfolding member by (rule bexI[of _ b]) (simp_all add: first_spots_def permit_def once_only)
  ultimately show ?thesis using early_outset[OF ways] by (simp add: settled_def M)
qed

lemma entry_cleared:
  assumes settled: "settled M" and a: "a \<in> names" and way: "way_in (node a) ws" and marked: "\<And>p. p \<in> set ws \<Longrightarrow> Way p a \<in> set M"
  shows "cleared M a"
proof (rule ccontr)
  assume not: "\<not> cleared M a"
  with settled_spot[OF settled marked] have sent: "joins (place P a) \<noteq> [] \<and>
      (\<exists>q. p = Some q \<and> \<not> blocked P a q \<and> (\<forall>x. passed P x q \<longrightarrow> Over x \<in> set M))" if "p \<in> set ws" for p
    using that by fastforce
  with way_in_distinct[OF way] have "joins (place P a) \<noteq> []" by (meson list.set_sel(1))
  with order_fits[OF a] a have fits: "fits_join P (core a)" and "awaits (node a) \<noteq> []" by (auto simp: in_order_def fits_join_def)
  with way sent[of None] have "q \<in> set (awaits (node a)) \<Longrightarrow> Some q \<in> set ws" for q by (auto simp: way_in_def)
  with sent have "\<forall>q \<in> set (awaits (node a)). \<not> blocked P a q \<and> (\<forall>x. passed P x q \<longrightarrow> Over x \<in> set M)" by blast
  with fits not a show False by (auto simp: fits_join_def cleared_def awaited_past_def list_all_iff list_ex_iff split: if_splits)
qed

lemma exit_sanctioned:
  assumes a: "a \<in> names" and "cleared N a" and over: "\<not> rearms (node a) \<Longrightarrow> Over a \<in> set N" and b: "b \<in> set (targets (core a))"
  shows "sanctioned N (Way (Some a) b)"
proof -
  have awake: "\<not> asleep (place P a)" using assms(2) by (simp add: cleared_def)
  with order_fits[OF a] a b have "precedes P (core a) b" "shut (place P a) = [] \<or> nexts (node a) = []"
    by (simp_all add: in_order_def list_all_iff)
  moreover from this(2) b a awake have "\<not> blocked P b a" by (auto simp: blocked_def targets_def live_fields live_branch_def)
  ultimately show ?thesis using triggers_fit[OF a awake b] assms(2) over once_only[OF a] a
    by (auto simp: precedes_def cleared_def passed_def list_all_iff)
qed

text \<open>It never starts again.\<close>

definition extinct :: "spot list \<Rightarrow> act \<Rightarrow> bool" where
  "extinct M r \<longleftrightarrow> (\<exists>\<theta> \<in> set (strands P r). load (early \<theta> (Suc (level P \<theta> r))) M = 0)"

text \<open>What holds from when an activity first runs.\<close>

definition awake :: "spot list \<Rightarrow> act \<Rightarrow> bool" where
  "awake M a \<longleftrightarrow> cleared M a \<and> (\<forall>r. earlier P r a \<longrightarrow> extinct M r)"

context
  fixes M N :: "spot list" and a :: act and x :: shift
  assumes settled: "settled M" and a: "a \<in> names" and shifts: "shifts (core a) x M N"
begin

lemma shift_allowed: "allowed (core a) x" and shift_used: "s \<in> set (used (core a) x) \<Longrightarrow> s \<in> set M"
  using shifts by (auto simp: shifts_def)

lemma leaving_cleared: "x = Leave bs \<Longrightarrow> cleared M a"
  using settled_spot[OF settled shift_used, of "Inside a"] a by simp

lemma early_after: "load (early \<theta> k) N \<le> load (early \<theta> k) M"
  using early_shift[OF a shift_allowed, of \<theta> k] leaving_cleared shifts_load[OF shifts, of "early \<theta> k"]
  unfolding cleared_def by fastforce

lemma cleared_after: "cleared M b \<Longrightarrow> cleared N b"
  using over_kept[OF shifts] by (simp add: cleared_def)

lemma extinct_after: "extinct M r \<Longrightarrow> extinct N r"
  unfolding extinct_def using early_after by (metis le_zero_eq)

lemma awake_after: "awake M b \<Longrightarrow> awake N b"
  by (simp add: awake_def cleared_after extinct_after)

lemma entering_alive:
  assumes x: "x = Enter ws"
  shows "\<not> extinct M a"
proof
  assume "extinct M a"
  then obtain \<theta> where \<theta>: "\<theta> \<in> set (strands P a)" "load (early \<theta> (Suc (level P \<theta> a))) M = 0" by (auto simp: extinct_def)
  with shift_used have "load (early \<theta> (Suc (level P \<theta> a))) (used (core a) x) = 0" unfolding load_zero by blast
  with early_entry[OF a, of ws] shift_allowed x \<theta>(1) show False by (simp del: used.simps)
qed

lemma made_sanctioned:
  assumes "s \<in> set (made (core a) x)"
  shows "sanctioned N s"
proof (cases x)
  case (Take p)
  with shift_allowed have "way_in (node a) [p]" by (cases p) (simp_all add: way_in_def)
  with Take shift_used a have "cleared M a" by (intro entry_cleared[OF settled a]) auto
  with Take assms a show ?thesis by (simp add: cleared_after)
next
  case (Enter ws)
  with shift_allowed shift_used a have "cleared M a" by (intro entry_cleared[OF settled a, of ws]) auto
  with Enter assms a show ?thesis by (simp add: cleared_after)
next
  case (Leave bs)
  then have "\<not> rearms (node a) \<Longrightarrow> Over a \<in> set N" using a by (intro over_kept[OF shifts]) (simp add: closure_def)
  from exit_sanctioned[OF a cleared_after[OF leaving_cleared[OF Leave]] this leave_targets[OF shift_allowed[unfolded Leave]]]
  show ?thesis using assms Leave a by (auto simp: closure_def split: if_splits simp del: sanctioned.simps(1))
qed (use assms in simp_all)

lemma settled_after: "settled N"
  unfolding settled_def
proof (intro conjI allI ballI impI)
  show "load (early \<theta> k) N \<le> 1" for \<theta> k using early_after one_token[OF settled] by (rule le_trans)
  have "sanctioned M s \<Longrightarrow> sanctioned N s" for s using over_kept[OF shifts] cleared_after by (cases s) auto
  then show "s \<in> set N \<Longrightarrow> sanctioned N s" for s using shifts_new[OF shifts] settled_spot[OF settled] made_sanctioned by blast
next
  fix b \<theta> assume b: "b \<in> names" "\<theta> \<in> set (strands P b)" "once (place P b)" and spent: "Fresh b \<notin> set N"
  let ?w = "early \<theta> (Suc (level P \<theta> b))"
  show "load ?w N = 0"
  proof (cases "Fresh b \<in> set M")
    case True
    with spent shifts_kept[OF shifts] have "Fresh b \<in> set (used (core a) x)" by blast
    with a obtain ws where x: "x = Enter ws" "b = a" by (cases x) (auto simp: permit_def split: if_splits)
    with shift_allowed early_entry[OF a, of ws] b have "load ?w (used (core a) x) = 1" "load ?w (made (core a) x) = 0"
      by (simp_all del: used.simps)
    with shifts_load[OF shifts, of ?w] one_token[OF settled, of \<theta> "Suc (level P \<theta> b)"] show ?thesis by linarith
  next
    case False
    with settled b have "load ?w M = 0" unfolding settled_def by blast
    with early_after[of \<theta> "Suc (level P \<theta> b)"] show ?thesis by linarith
  qed
qed

end

subsection \<open>While an activity runs\<close>

context
  fixes M :: "spot list" and a :: act
  assumes settled: "settled M" and inside: "Inside a \<in> set M"
begin

lemma only_token:
  assumes "\<theta> \<in> set (strands P a)" "s \<in> set M" "0 < early \<theta> k s"
  shows "s = Inside a"
proof (rule ccontr)
  let ?k = "k + level P \<theta> a + 2"
  assume "s \<noteq> Inside a"
  from load_two[OF assms(2) inside this, of "early \<theta> ?k"] one_token[OF settled, of \<theta> ?k] early_mono[of k ?k \<theta> s] assms(1,3)
  show False by (cases "once (place P a)") simp_all
qed

lemma inside_awake: "awake M a"
proof -
  have "load (early \<theta> (Suc (level P \<theta> r))) M = 0" if "\<theta> \<in> set (strands P a)" "level P \<theta> r < level P \<theta> a" for \<theta> r
    unfolding load_zero using only_token[OF that(1), of _ "Suc (level P \<theta> r)"] that(2) by fastforce
  with settled_spot[OF settled inside] show ?thesis by (auto simp: awake_def extinct_def earlier_iff)
qed

lemma inside_alone:
  assumes "together P a b" and "Inside b \<in> set M"
  shows "b = a"
proof -
  from assms(1) obtain \<theta> where "\<theta> \<in> set (strands P a)" "\<theta> \<in> set (strands P b)" by (auto simp: together_def list_ex_iff)
  with only_token[OF this(1) assms(2), of "level P \<theta> b + 2"] show ?thesis by (cases "once (place P b)") simp_all
qed

lemma later_fresh:
  assumes "earlier P a b" "b \<in> names" "once (place P b)"
  shows "Fresh b \<in> set M"
proof -
  from assms(1) obtain \<theta> where "\<theta> \<in> set (strands P a)" "\<theta> \<in> set (strands P b)" "level P \<theta> a < level P \<theta> b"
    by (auto simp: earlier_iff)
  then show ?thesis by (intro spent_past[OF settled assms(2) _ assms(3) inside, of \<theta>]) simp_all
qed

end

lemma no_second_token:
  assumes settled: "settled M" and a: "a \<in> names" "inner P a" "\<not> rearms (node a)"
    and way: "way_in (node a) ws" and marked: "\<And>p. p \<in> set ws \<Longrightarrow> Way p a \<in> set M"
  shows "Fresh a \<in> set M"
proof -
  from inner_fits[OF a(1,2)] a obtain \<theta> where \<theta>: "\<theta> \<in> set (strands P a)" "feeds P None a \<theta>" and once: "once (place P a)"
    by (auto simp: fits_inner_def list_ex_iff)
  then have "0 < load (early \<theta> (Suc (level P \<theta> a))) (map (\<lambda>p. Way p a) ws)" by (simp add: early_ways[OF a(1) way])
  then obtain p where "p \<in> set ws" "0 < early \<theta> (Suc (level P \<theta> a)) (Way p a)" by (auto simp: load_positive simp del: early.simps)
  with marked show ?thesis by (intro spent_past[OF settled a(1) \<theta>(1) once])
qed

end

end
