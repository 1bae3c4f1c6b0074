section \<open>Where the tokens are\<close>

theory Token_Net
  imports Placed_Workflows
begin

text \<open>Both meanings of a workflow move tokens in the same few ways.\<close>

datatype (plugins only:) spot = Way "act option" act | Inside act | Fresh act | Over act

subsection \<open>Weighing a list\<close>

definition load :: "('a \<Rightarrow> nat) \<Rightarrow> 'a list \<Rightarrow> nat" where
  "load w M = sum_list (map w M)"

lemma load_simps [simp]: "load w [] = 0" "load w (s # M) = w s + load w M" "load w (M @ N) = load w M + load w N"
  by (simp_all add: load_def)

lemma load_map: "load w (map f M) = load (\<lambda>x. w (f x)) M"
  and load_concat: "load w (concat (map g M)) = load (\<lambda>x. load w (g x)) M"
  by (induction M) simp_all

lemma load_zero: "load w M = 0 \<longleftrightarrow> (\<forall>s \<in> set M. w s = 0)"
  and load_positive: "0 < load w M \<longleftrightarrow> (\<exists>s \<in> set M. 0 < w s)"
  by (induction M) auto

lemma load_remove1: "s \<in> set M \<Longrightarrow> load w M = w s + load w (remove1 s M)"
  by (induction M) auto

lemma load_member: "s \<in> set M \<Longrightarrow> w s \<le> load w M"
  by (simp add: load_remove1)

lemma load_two: "s \<in> set M \<Longrightarrow> t \<in> set M \<Longrightarrow> s \<noteq> t \<Longrightarrow> w s + w t \<le> load w M"
  by (simp add: load_remove1[of s M] load_member)

lemma load_mono: "(\<And>s. s \<in> set M \<Longrightarrow> w s \<le> w' s) \<Longrightarrow> load w M \<le> load w' M"
  by (simp add: load_def sum_list_mono)

lemma load_cong: "(\<And>s. s \<in> set M \<Longrightarrow> w s = w' s) \<Longrightarrow> load w M = load w' M"
  by (induction M) simp_all

lemma load_bound: "(\<And>s. s \<in> set M \<Longrightarrow> w s \<le> n) \<Longrightarrow> load w M \<le> length M * n"
  by (induction M) (simp_all add: add_mono)

lemma load_single: "distinct M \<Longrightarrow> (\<And>s. s \<in> set M \<Longrightarrow> s \<noteq> t \<Longrightarrow> w s = 0) \<Longrightarrow> load w M = (if t \<in> set M then w t else 0)"
  by (induction M) auto

lemma load_same_bag: "same_bag M N \<Longrightarrow> load w M = load w N"
  by (induction M arbitrary: N) (auto simp: load_remove1)

lemma member_by_load: "s \<in> set M \<longleftrightarrow> 0 < load (\<lambda>x. of_bool (x = s)) M"
  by (simp add: load_positive)

subsection \<open>Shifts\<close>

definition permit :: "activity \<Rightarrow> spot list" where
  "permit A = (if rearms A then [] else [Fresh (name A)])"

definition closure :: "activity \<Rightarrow> spot list" where
  "closure A = (if rearms A then [] else [Over (name A)])"

definition status :: "activity \<Rightarrow> phase \<Rightarrow> spot list" where
  "status A p = (if p = Waiting then permit A else if p = Triggering then closure A else [Inside (name A)])"

lemma in_status: "s \<in> set (status A p) \<longleftrightarrow>
    (if p = Waiting then \<not> rearms A \<and> s = Fresh (name A) else if p = Triggering then \<not> rearms A \<and> s = Over (name A) else s = Inside (name A))"
  by (simp add: status_def permit_def closure_def)

datatype (plugins only:) shift = Stay | Take "act option" | Lose "act option" | Enter "act option list" | Leave "act list"

primrec allowed :: "activity \<Rightarrow> shift \<Rightarrow> bool" where
  "allowed A Stay \<longleftrightarrow> True"
| "allowed A (Take p) \<longleftrightarrow> awaits A = []"
| "allowed A (Lose p) \<longleftrightarrow> True"
| "allowed A (Enter ws) \<longleftrightarrow> way_in A ws"
| "allowed A (Leave bs) \<longleftrightarrow> steps A \<noteq> [] \<and> bs = remdups (nexts A) \<or> (\<exists>b g. (b, g) \<in> set (branches A) \<and> bs = [b])"

primrec used :: "activity \<Rightarrow> shift \<Rightarrow> spot list" where
  "used A Stay = []"
| "used A (Take p) = [Way p (name A)]"
| "used A (Lose p) = [Way p (name A)]"
| "used A (Enter ws) = permit A @ map (\<lambda>p. Way p (name A)) ws"
| "used A (Leave bs) = [Inside (name A)]"

primrec made :: "activity \<Rightarrow> shift \<Rightarrow> spot list" where
  "made A Stay = []"
| "made A (Take p) = [Way None (name A)]"
| "made A (Lose p) = []"
| "made A (Enter ws) = [Inside (name A)]"
| "made A (Leave bs) = closure A @ map (Way (Some (name A))) bs"

definition shifts :: "activity \<Rightarrow> shift \<Rightarrow> spot list \<Rightarrow> spot list \<Rightarrow> bool" where
  "shifts A x M N \<longleftrightarrow> allowed A x \<and> set (used A x) \<subseteq> set M \<and> (\<forall>w. load w N + load w (used A x) = load w M + load w (made A x))"

lemma shifts_load: "shifts A x M N \<Longrightarrow> load w N + load w (used A x) = load w M + load w (made A x)"
  by (simp add: shifts_def)

lemma
  assumes "shifts A x M N"
  shows shifts_new: "s \<in> set N \<Longrightarrow> s \<in> set M \<or> s \<in> set (made A x)"
    and shifts_kept: "s \<in> set M \<or> s \<in> set (made A x) \<Longrightarrow> s \<in> set N \<or> s \<in> set (used A x)"
  using shifts_load[OF assms, of "\<lambda>x. of_bool (x = s)"] unfolding member_by_load[of s] by linarith+

lemma over_kept:
  assumes "shifts A x M N" and "Over a \<in> set M \<or> Over a \<in> set (made A x)"
  shows "Over a \<in> set N"
  using shifts_kept[OF assms] by (cases x) (auto simp: permit_def split: if_splits)

lemma leave_targets: "allowed A (Leave bs) \<Longrightarrow> b \<in> set bs \<Longrightarrow> b \<in> set (targets A)"
  by (auto simp: targets_def intro: rev_image_eqI)

lemma way_in_cases:
  assumes "way_in A ws"
  obtains (outside) "ws = [None]" | (one) b where "awaits A = []" "ws = [Some b]"
  | (all) "awaits A \<noteq> []" "ws = map Some (remdups (awaits A))"
  using assms by (auto simp: way_in_def split: if_splits)

lemma way_in_distinct: "way_in A ws \<Longrightarrow> distinct ws \<and> ws \<noteq> []"
  by (erule way_in_cases) (simp_all add: distinct_map)

lemma way_in_live [simp]: "way_in (live P A) = way_in A"
  by (simp add: way_in_def fun_eq_iff)

subsection \<open>The spots of several activities\<close>

context placed_workflow
begin

definition gather :: "(act \<Rightarrow> spot list) \<Rightarrow> spot list" where
  "gather f = concat (map f (activity_names W))"

lemma in_gather: "s \<in> set (gather f) \<longleftrightarrow> (\<exists>a \<in> names. s \<in> set (f a))"
  by (simp add: gather_def set_activity_names)

lemma load_gather: "load w (gather f) = (\<Sum>a \<in> names. load w (f a))"
  using distinct_names unfolding gather_def load_concat
  by (simp add: load_def sum_list_distinct_conv_sum_set flip: activity_names_def add: set_activity_names)

lemma load_gather_update:
  assumes "a \<in> names" and "\<And>b. b \<noteq> a \<Longrightarrow> g b = f b"
  shows "load w (gather g) + load w (f a) = load w (gather f) + load w (g a)"
  using assms by (simp add: load_gather sum.remove[OF names_finite])

end

end
