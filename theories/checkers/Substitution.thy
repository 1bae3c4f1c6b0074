section \<open>Memories, and expressions with a part that is known\<close>

theory Substitution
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

end
