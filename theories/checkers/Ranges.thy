section \<open>Splitting on the ranges of a number\<close>

theory Ranges
  imports Substitution
begin

text \<open>A range includes its ends, and may lack either.\<close>

type_synonym range = "int option \<times> int option"

definition in_range :: "range \<Rightarrow> int \<Rightarrow> bool" where
  "in_range r n \<longleftrightarrow> (\<forall>l. fst r = Some l \<longrightarrow> l \<le> n) \<and> (\<forall>h. snd r = Some h \<longrightarrow> n \<le> h)"

fun ordered_by :: "(int \<Rightarrow> int \<Rightarrow> bool) \<Rightarrow> int option \<Rightarrow> int option \<Rightarrow> bool" where
  "ordered_by rel (Some m) (Some n) \<longleftrightarrow> rel m n"
| "ordered_by rel _ _ \<longleftrightarrow> False"

lemma ordered_by_iff: "ordered_by rel x y \<longleftrightarrow> (\<exists>m n. x = Some m \<and> y = Some n \<and> rel m n)"
  by (cases x; cases y) simp_all

definition subrange :: "range \<Rightarrow> range \<Rightarrow> bool" where
  [computing]: "subrange r s \<longleftrightarrow> (fst s = None \<or> ordered_by (\<le>) (fst s) (fst r)) \<and> (snd s = None \<or> ordered_by (\<le>) (snd r) (snd s))"

definition ranges_apart :: "range \<Rightarrow> range \<Rightarrow> bool" where
  [computing]: "ranges_apart r s \<longleftrightarrow> ordered_by (<) (snd r) (fst s) \<or> ordered_by (<) (snd s) (fst r)"

lemma subrangeD: "subrange r s \<Longrightarrow> in_range r n \<Longrightarrow> in_range s n"
  and ranges_apartD: "ranges_apart r s \<Longrightarrow> in_range r n \<Longrightarrow> \<not> in_range s n"
  by (auto simp: subrange_def ranges_apart_def in_range_def ordered_by_iff)

subsection \<open>Comparisons of a document with a number\<close>

definition numeric :: "expr \<Rightarrow> int option" where
  [computing]: "numeric e = (case literal e of Some (Some (Number n)) \<Rightarrow> Some n | _ \<Rightarrow> None)"

lemma numeric_Some: "numeric e = Some n \<longleftrightarrow> e = Lit (Some (Number n))"
  by (cases e) (simp_all add: numeric_def split: option.split val.split)

definition span :: "doc \<Rightarrow> binary_op \<Rightarrow> expr \<Rightarrow> expr \<Rightarrow> range option" where
  [computing]: "span i p x y =
    (if p \<noteq> Equal \<and> p \<noteq> Below \<and> p \<noteq> At_Most then None
     else if x = Read i then map_option (\<lambda>n. (if p = Equal then Some n else None, Some (if p = Below then n - 1 else n))) (numeric y)
     else if y = Read i then map_option (\<lambda>n. (Some (if p = Below then n + 1 else n), if p = Equal then Some n else None)) (numeric x)
     else None)"

lemma evaluate_span:
  assumes "span i p x y = Some s" and "m i = Some (Number n)"
  shows "evaluate F m (Binary p x y) = truth (in_range s n)"
  using assms by (cases p) (auto simp: span_def numeric_Some in_range_def on_numbers_def split: if_splits)

definition decided :: "range \<Rightarrow> range \<Rightarrow> expr \<Rightarrow> expr" where
  [computing]: "decided r s e = (if subrange r s then always else if ranges_apart r s then Lit (truth False) else e)"

primrec narrow :: "doc \<Rightarrow> range \<Rightarrow> expr \<Rightarrow> expr" where
  "narrow i r (Lit v) = Lit v"
| "narrow i r (Read j) = Read j"
| "narrow i r (Unknown f args) = Unknown f args"
| "narrow i r (Unary p x) = (if p = Defined \<and> x = Read i then always else fold_unary p (narrow i r x))"
| "narrow i r (Binary p x y) =
    (case span i p x y of Some s \<Rightarrow> decided r s (Binary p x y) | None \<Rightarrow> fold_binary p (narrow i r x) (narrow i r y))"
| "narrow i r (Choice c x y) = fold_choice (narrow i r c) (narrow i r x) (narrow i r y)"

lemma evaluate_narrow:
  assumes "m i = Some (Number n)" and "in_range r n"
  shows "evaluate F m (narrow i r e) = evaluate F m e"
proof (induction e)
  case (Binary p x y)
  show ?case
  proof (cases "span i p x y")
    case (Some s)
    with evaluate_span[of i p x y s m n F] assms subrangeD[of r s n] ranges_apartD[of r s n] show ?thesis
      by (simp add: decided_def del: evaluate.simps(5))
  qed (simp add: Binary)
qed (auto simp: assms(1))

subsection \<open>The cases\<close>

text \<open>The last numbers of the ranges that an expression tells apart.\<close>

primrec cuts :: "doc \<Rightarrow> expr \<Rightarrow> int list" where
  "cuts i (Lit _) = []"
| "cuts i (Read _) = []"
| "cuts i (Unknown _ _) = []"
| "cuts i (Unary _ x) = cuts i x"
| "cuts i (Binary p x y) = (case span i p x y of
      Some s \<Rightarrow> (case fst s of Some l \<Rightarrow> [l - 1] | None \<Rightarrow> []) @ (case snd s of Some h \<Rightarrow> [h] | None \<Rightarrow> [])
    | None \<Rightarrow> cuts i x @ cuts i y)"
| "cuts i (Choice c x y) = cuts i c @ cuts i x @ cuts i y"

definition join_ranges :: "expr \<Rightarrow> expr \<Rightarrow> expr \<Rightarrow> expr" where
  [computing]: "join_ranges test x y = (if x = y then x else Choice test x y)"

lemma evaluate_join_ranges: "evaluate F m (join_ranges test x y) = (if holds F m test then evaluate F m x else evaluate F m y)"
  by (simp add: join_ranges_def)

primrec by_ranges :: "(expr \<Rightarrow> expr) \<Rightarrow> doc \<Rightarrow> expr \<Rightarrow> int option \<Rightarrow> int list \<Rightarrow> expr" where
  "by_ranges f i e least [] = join_ranges (Unary Defined (Read i)) (f (narrow i (least, None) e)) (f (substitute (Read i) None e))"
| "by_ranges f i e least (c # cs) = join_ranges (Binary At_Most (Read i) (Lit (Some (Number c))))
    (f (narrow i (least, Some c) e)) (by_ranges f i e (Some (c + 1)) cs)"

lemma evaluate_by_ranges:
  assumes f: "\<And>e. evaluate F m (f e) = evaluate F m e" and "typed m" and "fits i (Number 0)"
  shows "evaluate F m (by_ranges f i e None cs) = evaluate F m e"
proof (cases "m i")
  case None
  have "evaluate F m (by_ranges f i e least cs) = evaluate F m e" for least
    by (induction cs arbitrary: least) (simp_all add: evaluate_join_ranges None f evaluate_substitute on_numbers_def)
  then show ?thesis .
next
  case (Some v)
  with assms(2) have "fits i v" by (simp add: typed_def)
  with assms(3) Some obtain n where n: "m i = Some (Number n)" by (cases "doc_type i"; cases v) simp_all
  note narrow = evaluate_narrow[of m i n, OF n]
  have "in_range (least, None) n \<Longrightarrow> evaluate F m (by_ranges f i e least cs) = evaluate F m e" for least
    by (induction cs arbitrary: least) (simp_all add: evaluate_join_ranges n f narrow on_numbers_def in_range_def)
  then show ?thesis by (simp add: in_range_def)
qed

end
