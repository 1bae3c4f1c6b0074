section \<open>What an expression really depends on\<close>

theory Case_Analysis
  imports Ranges
begin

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

definition ranged :: "expr \<Rightarrow> doc option" where
  [computing]: "ranged part = (case part of Read i \<Rightarrow> if fits i (Number 0) then Some i else None | _ \<Rightarrow> None)"

lemma ranged_fits: "ranged part = Some i \<Longrightarrow> fits i (Number 0)"
  by (cases part) (auto simp: ranged_def split: if_splits)

text \<open>The certificate chooses the splits. A part on which no case differs drops out of the result.\<close>

primrec residue :: "expr list \<Rightarrow> expr \<Rightarrow> expr" where
  "residue [] e = substitute (Lit None) None e"
| "residue (part # rest) e =
    (if part \<notin> set (parts e) then residue rest e else case ranged part of
      Some i \<Rightarrow> by_ranges (residue rest) i e None (sort (remdups (cuts i e)))
    | None \<Rightarrow> by_cases (residue rest) part e (outcomes part))"

lemma evaluate_residue: "typed m \<Longrightarrow> evaluate F m (residue splits e) = evaluate F m e"
  by (induction splits arbitrary: e)
    (simp_all add: evaluate_substitute evaluate_by_cases evaluate_by_ranges ranged_fits outcomes_complete outcomes_unset_last split: option.split)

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
