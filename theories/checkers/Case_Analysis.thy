section \<open>What an expression really depends on\<close>

theory Case_Analysis
  imports Expressions
begin

named_theorems computing "equations that run the checks on a given workflow"

declare on_numbers_def [computing]

subsection \<open>Memories\<close>

definition typed :: "memory \<Rightarrow> bool" where
  "typed m \<longleftrightarrow> (\<forall>i v. m i = Some v \<longrightarrow> fits i v)"

lemma typed_update: "typed m \<Longrightarrow> fits i v \<Longrightarrow> typed (m(i \<mapsto> v))"
  by (simp add: typed_def)

lemma typed_stored: "typed m \<Longrightarrow> typed (m(i := stored i x))"
  by (cases x) (auto simp: typed_def)

lemma typed_assign: "typed m \<Longrightarrow> typed (assign F us m)"
  by (induction F us m rule: assign.induct) (simp_all add: typed_stored del: fun_upd_apply)

lemma assign_other: "i \<notin> fst ` set us \<Longrightarrow> assign F us m i = m i"
  by (induction F us m rule: assign.induct) auto

definition agree :: "doc list \<Rightarrow> memory \<Rightarrow> memory \<Rightarrow> bool" where
  "agree loose m m' \<longleftrightarrow> (\<forall>i. i \<notin> set loose \<longrightarrow> m i = m' i)"

primrec documents :: "expr \<Rightarrow> doc list" where
  "documents (Lit _) = []"
| "documents (Read i) = [i]"
| "documents (Unknown _ args) = args"
| "documents (Unary _ x) = documents x"
| "documents (Binary _ x y) = documents x @ documents y"
| "documents (Choice c x y) = documents c @ documents x @ documents y"

lemma evaluate_cong: "(\<And>i. i \<in> set (documents e) \<Longrightarrow> m i = m' i) \<Longrightarrow> evaluate F m e = evaluate F m' e"
  by (induction e) (simp_all cong: map_cong)

subsection \<open>Putting a value in the place of a part\<close>

primrec literal :: "expr \<Rightarrow> val option option" where
  "literal (Lit v) = Some v"
| "literal (Read _) = None"
| "literal (Unknown _ _) = None"
| "literal (Unary _ _) = None"
| "literal (Binary _ _ _) = None"
| "literal (Choice _ _ _) = None"

lemma literal_Some: "literal e = Some v \<longleftrightarrow> e = Lit v"
  by (cases e) auto

definition fails :: "expr \<Rightarrow> bool" where
  [computing]: "fails e \<longleftrightarrow> literal e \<noteq> None \<and> e \<noteq> always"

definition fold_unary :: "unary_op \<Rightarrow> expr \<Rightarrow> expr" where
  [computing]: "fold_unary p x = (if literal x = None then Unary p x else Lit (unary p (the (literal x))))"

definition fold_binary :: "binary_op \<Rightarrow> expr \<Rightarrow> expr \<Rightarrow> expr" where
  [computing]: "fold_binary p x y =
    (if literal x \<noteq> None \<and> literal y \<noteq> None then Lit (binary p (the (literal x)) (the (literal y)))
     else if p = Both \<and> (fails x \<or> fails y) then Lit (truth False)
     else if p = Either \<and> (x = always \<or> y = always) then always
     else Binary p x y)"

definition fold_choice :: "expr \<Rightarrow> expr \<Rightarrow> expr \<Rightarrow> expr" where
  [computing]: "fold_choice c x y = (if c = always then x else if fails c \<or> x = y then y else Choice c x y)"

lemma evaluate_fold [simp]:
  "evaluate F m (fold_unary p x) = evaluate F m (Unary p x)"
  "evaluate F m (fold_binary q x y) = evaluate F m (Binary q x y)"
  "evaluate F m (fold_choice c x y) = evaluate F m (Choice c x y)"
  by (auto simp: fold_unary_def fold_binary_def fold_choice_def fails_def literal_Some)

primrec substitute :: "expr \<Rightarrow> val option \<Rightarrow> expr \<Rightarrow> expr" where
  "substitute part v (Lit w) = Lit w"
| "substitute part v (Read i) = (if part = Read i then Lit v else Read i)"
| "substitute part v (Unknown f args) = Unknown f args"
| "substitute part v (Unary p x) = (if part = Unary p x then Lit v else fold_unary p (substitute part v x))"
| "substitute part v (Binary p x y) =
    (if part = Binary p x y then Lit v else fold_binary p (substitute part v x) (substitute part v y))"
| "substitute part v (Choice c x y) = fold_choice (substitute part v c) (substitute part v x) (substitute part v y)"

lemma evaluate_substitute: "evaluate F m part = v \<Longrightarrow> evaluate F m (substitute part v e) = evaluate F m e"
  by (induction e) auto

subsection \<open>Splitting into cases\<close>

primrec parts :: "expr \<Rightarrow> expr list" where
  "parts (Lit _) = []"
| "parts (Read i) = [Read i]"
| "parts (Unknown _ _) = []"
| "parts (Unary p x) = Unary p x # parts x"
| "parts (Binary p x y) = Binary p x y # parts x @ parts y"
| "parts (Choice c x y) = parts c @ parts x @ parts y"

primrec few_values :: "doc_type \<Rightarrow> val option list" where
  "few_values Any_Text = []"
| "few_values Boolean = [truth True, truth False, None]"
| "few_values Any_Integer = []"
| "few_values (One_Of ts) = map (\<lambda>t. Some (Text t)) ts @ [None]"

fun outcomes :: "expr \<Rightarrow> val option list" where
  "outcomes (Read i) = few_values (doc_type i)"
| "outcomes (Unary _ _) = [truth True, truth False]"
| "outcomes (Binary p _ _) = (if p = Add \<or> p = Subtract then [] else [truth True, truth False])"
| "outcomes _ = []"

lemma outcomes_complete:
  assumes "typed m" and "outcomes e \<noteq> []"
  shows "evaluate F m e \<in> set (outcomes e)"
proof (cases e)
  case (Read i)
  have "m i = Some v \<Longrightarrow> fits i v" for v using assms(1) by (simp add: typed_def)
  with Read assms(2) show ?thesis by (cases "m i"; cases "doc_type i"; cases "the (m i)") auto
next
  case (Unary p x)
  then show ?thesis by (cases p) auto
next
  case (Binary p x y)
  with assms(2) show ?thesis by (cases p) auto
qed (use assms(2) in auto)

lemma outcomes_unset_last: "None \<notin> set (butlast (outcomes e))"
proof (cases e)
  case (Read i)
  then show ?thesis by (cases "doc_type i") auto
qed auto

definition join_cases :: "expr \<Rightarrow> val option \<Rightarrow> expr \<Rightarrow> expr \<Rightarrow> expr" where
  [computing]: "join_cases part v x y = (if x = y then x else Choice (Binary Equal part (Lit v)) x y)"

primrec by_cases :: "(expr \<Rightarrow> expr) \<Rightarrow> expr \<Rightarrow> expr \<Rightarrow> val option list \<Rightarrow> expr" where
  "by_cases f part e [] = f e"
| "by_cases f part e (v # vs) = (if vs = [] then f (substitute part v e)
    else join_cases part v (f (substitute part v e)) (by_cases f part e vs))"

lemma evaluate_by_cases:
  assumes "\<And>e. evaluate F m (f e) = evaluate F m e"
    and "vs \<noteq> [] \<Longrightarrow> evaluate F m part \<in> set vs" and "None \<notin> set (butlast vs)"
  shows "evaluate F m (by_cases f part e vs) = evaluate F m e"
  using assms(2,3)
proof (induction vs)
  case (Cons v vs)
  then show ?case
    using assms(1)[of "substitute part v e"] evaluate_substitute[of F m part v e]
    by (cases "evaluate F m part = v") (auto simp: join_cases_def split: if_splits)
qed (simp add: assms(1))

text \<open>The certificate chooses the splits. A part on which no case differs drops out of the result.\<close>

primrec residue :: "expr list \<Rightarrow> expr \<Rightarrow> expr" where
  "residue [] e = substitute (Lit None) None e"
| "residue (part # rest) e =
    (if part \<in> set (parts e) then by_cases (residue rest) part e (outcomes part) else residue rest e)"

lemma evaluate_residue: "typed m \<Longrightarrow> evaluate F m (residue splits e) = evaluate F m e"
  by (induction splits arbitrary: e)
    (simp_all add: evaluate_substitute evaluate_by_cases outcomes_complete outcomes_unset_last)

subsection \<open>The three questions that the checks ask\<close>

definition steady :: "expr list \<Rightarrow> doc list \<Rightarrow> expr \<Rightarrow> bool" where
  [computing]: "steady splits loose e \<longleftrightarrow>
    (if loose = [] then True else list_all (\<lambda>i. i \<notin> set loose) (documents (residue splits e)))"

lemma steadyD:
  assumes "steady splits loose e" "typed m" "typed m'" "agree loose m m'"
  shows "evaluate F m e = evaluate F m' e"
proof -
  have "evaluate F m (residue splits e) = evaluate F m' (residue splits e)"
    using assms(1,4) by (intro evaluate_cong) (auto simp: steady_def agree_def list_all_iff split: if_splits)
  with assms(2,3) show ?thesis by (simp add: evaluate_residue)
qed

primrec one_of :: "expr list \<Rightarrow> expr" where
  "one_of [] = Lit (truth False)"
| "one_of (g # gs) = Binary Either g (one_of gs)"

lemma evaluate_one_of: "evaluate F m (one_of gs) = truth (\<exists>g \<in> set gs. holds F m g)"
  by (induction gs) auto

definition covers :: "expr list \<Rightarrow> expr list \<Rightarrow> bool" where
  [computing]: "covers splits gs \<longleftrightarrow> residue splits (one_of gs) = always"

lemma coversD:
  assumes "covers splits gs" and "typed m"
  shows "\<exists>g \<in> set gs. holds F m g"
  using evaluate_residue[OF assms(2), of F splits "one_of gs"] assms(1) by (simp add: covers_def evaluate_one_of)

fun spread :: "expr list \<Rightarrow> (doc \<times> expr) list \<Rightarrow> doc list \<Rightarrow> doc list" where
  "spread splits [] loose = loose"
| "spread splits ((i, e) # rest) loose = spread splits rest (if steady splits loose e then removeAll i loose else i # loose)"

lemma spreadD:
  "agree loose m m' \<Longrightarrow> typed m \<Longrightarrow> typed m' \<Longrightarrow> agree (spread splits us loose) (assign F us m) (assign F us m')"
proof (induction us arbitrary: loose m m')
  case (Cons u us)
  obtain i e where u: "u = (i, e)" by fastforce
  have "agree (if steady splits loose e then removeAll i loose else i # loose)
      (m(i := stored i (evaluate F m e))) (m'(i := stored i (evaluate F m' e)))"
    using Cons.prems steadyD[of splits loose e m m' F] by (auto simp: agree_def)
  from Cons.IH[OF this typed_stored typed_stored] Cons.prems show ?case
    unfolding u spread.simps assign.simps by blast
qed simp

end
