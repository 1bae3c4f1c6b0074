section \<open>The check of what documents may hold\<close>

theory Value_Check
  imports Order_Check
begin

text \<open>The reader never runs with what the writer has written.\<close>

definition misses :: "plan \<Rightarrow> act \<Rightarrow> act \<Rightarrow> bool" where
  [computing]: "misses P w r \<longleftrightarrow> (if too_late P w r then True else earlier P r w)"

definition implied :: "facts \<Rightarrow> doc \<times> val list \<Rightarrow> bool" where
  [computing]: "implied K f \<longleftrightarrow> (case map_of K (fst f) of Some vs \<Rightarrow> set vs \<subseteq> set (snd f) | None \<Rightarrow> False)"

lemma impliedD: "implied K (i, vs) \<Longrightarrow> may_hold K i v \<Longrightarrow> v \<in> set vs"
  by (auto simp: implied_def may_hold_def split: option.splits dest!: map_of_SomeD)

primrec among :: "val list \<Rightarrow> expr \<Rightarrow> bool" where
  "among vs (Lit v) \<longleftrightarrow> set_option v \<subseteq> set vs"
| "among vs (Read _) \<longleftrightarrow> False"
| "among vs (Unknown _ _) \<longleftrightarrow> False"
| "among vs (Unary _ _) \<longleftrightarrow> False"
| "among vs (Binary _ _ _) \<longleftrightarrow> False"
| "among vs (Choice _ x y) \<longleftrightarrow> among vs x \<and> among vs y"

lemma amongD: "among vs e \<Longrightarrow> evaluate F m e = Some v \<Longrightarrow> v \<in> set vs"
  by (induction e) (auto split: if_splits)

definition brings :: "plan \<Rightarrow> act \<Rightarrow> doc \<times> val list \<Rightarrow> channel \<Rightarrow> bool" where
  [computing]: "brings P a f c \<longleftrightarrow> (if snd c \<noteq> fst f then True else if misses P (fst c) a then True else implied (gives (place P (fst c))) f)"

definition spares_fact :: "plan \<Rightarrow> activity \<Rightarrow> doc \<times> val list \<Rightarrow> body_step \<Rightarrow> bool" where
  [computing]: "spares_fact P A f x \<longleftrightarrow>
    (if fst f \<in> set (changed x) then target x = None \<and> (rearms A \<longrightarrow> implied (gives (place P (name A))) f) else True)"

definition is_known :: "plan \<Rightarrow> activity \<Rightarrow> doc \<times> val list \<Rightarrow> bool" where
  [computing]: "is_known P A f \<longleftrightarrow> list_all (brings P (name A) f) (inputs A) \<and> list_all (spares_fact P A f) (steps A)"

definition assigns_among :: "doc \<times> val list \<Rightarrow> body_step \<Rightarrow> bool" where
  [computing]: "assigns_among f x \<longleftrightarrow> fst f \<notin> set (asked (action x)) \<and> list_all (\<lambda>u. fst u = fst f \<longrightarrow> among (snd f) (snd u)) (updates x)"

definition is_given :: "plan \<Rightarrow> activity \<Rightarrow> doc \<times> val list \<Rightarrow> bool" where
  [computing]: "is_given P A f \<longleftrightarrow> (fst f \<in> set (map snd (inputs A)) \<longrightarrow> implied (knows (place P (name A))) f) \<and>
    list_all (assigns_among f) (steps (live P A))"

definition rightly_shut :: "plan \<Rightarrow> act \<Rightarrow> act \<times> expr \<Rightarrow> bool" where
  [computing]: "rightly_shut P a b \<longleftrightarrow> (case map_of (shut (place P a)) (fst b) of
    Some splits \<Rightarrow> fails (residue splits (given (knows (place P a)) (snd b))) | None \<Rightarrow> True)"

definition fits_values :: "plan \<Rightarrow> activity \<Rightarrow> bool" where
  [computing]: "fits_values P A \<longleftrightarrow> list_all (is_known P A) (knows (place P (name A))) \<and>
    list_all (is_given P A) (gives (place P (name A))) \<and> list_all (rightly_shut P (name A)) (branches A)"

end
