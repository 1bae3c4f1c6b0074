section \<open>Documents and expressions\<close>

theory Expressions
  imports Main
begin

text \<open>Trusted: these definitions are part of what a certificate states.\<close>

text \<open>
  Names are numbers, and so are texts. A document carries its domain and type, so that nothing has
  to be looked up in the workflow.
\<close>

type_synonym domain = int

datatype (plugins only:) val = Truth bool | Number int | Text int

datatype (plugins only:) doc_type = Any_Text | Boolean | Any_Integer | One_Of "int list"

datatype (plugins only:) doc = Doc int (label: domain) (doc_type: doc_type)

fun admits :: "doc_type \<Rightarrow> val \<Rightarrow> bool" where
  "admits Any_Text (Text _) \<longleftrightarrow> True"
| "admits Boolean (Truth _) \<longleftrightarrow> True"
| "admits Any_Integer (Number _) \<longleftrightarrow> True"
| "admits (One_Of ts) (Text t) \<longleftrightarrow> t \<in> set ts"
| "admits _ _ \<longleftrightarrow> False"

abbreviation fits :: "doc \<Rightarrow> val \<Rightarrow> bool" where
  "fits i v \<equiv> admits (doc_type i) v"

text \<open>\<open>None\<close> is the unset value.\<close>

type_synonym memory = "doc \<Rightarrow> val option"

type_synonym meaning = "int \<Rightarrow> val option list \<Rightarrow> val option"

abbreviation truth :: "bool \<Rightarrow> val option" where
  "truth b \<equiv> Some (Truth b)"

datatype (plugins only:) unary_op = Defined | Negation

datatype (plugins only:) binary_op = Both | Either | Equal | Below | At_Most | Add | Subtract

datatype (plugins only:) expr =
  Lit "val option"
| Read doc
| Unknown int "doc list"
| Unary unary_op expr
| Binary binary_op expr expr
| Choice expr expr expr

abbreviation always :: expr where
  "always \<equiv> Lit (truth True)"

fun unary :: "unary_op \<Rightarrow> val option \<Rightarrow> val option" where
  "unary Defined x = truth (x \<noteq> None)"
| "unary Negation x = truth (x \<noteq> truth True)"

definition on_numbers :: "(int \<Rightarrow> int \<Rightarrow> 'a) \<Rightarrow> 'a \<Rightarrow> val option \<Rightarrow> val option \<Rightarrow> 'a" where
  "on_numbers f other x y = (case (x, y) of (Some (Number m), Some (Number n)) \<Rightarrow> f m n | _ \<Rightarrow> other)"

fun binary :: "binary_op \<Rightarrow> val option \<Rightarrow> val option \<Rightarrow> val option" where
  "binary Both x y = truth (x = truth True \<and> y = truth True)"
| "binary Either x y = truth (x = truth True \<or> y = truth True)"
| "binary Equal x y = truth (x \<noteq> None \<and> x = y)"
| "binary Below x y = truth (on_numbers (<) False x y)"
| "binary At_Most x y = truth (on_numbers (\<le>) False x y)"
| "binary Add x y = on_numbers (\<lambda>m n. Some (Number (m + n))) None x y"
| "binary Subtract x y = on_numbers (\<lambda>m n. Some (Number (m - n))) None x y"

primrec evaluate :: "meaning \<Rightarrow> memory \<Rightarrow> expr \<Rightarrow> val option" where
  "evaluate F m (Lit v) = v"
| "evaluate F m (Read i) = m i"
| "evaluate F m (Unknown f args) = F f (map m args)"
| "evaluate F m (Unary p x) = unary p (evaluate F m x)"
| "evaluate F m (Binary p x y) = binary p (evaluate F m x) (evaluate F m y)"
| "evaluate F m (Choice c x y) = (if evaluate F m c = truth True then evaluate F m x else evaluate F m y)"

abbreviation holds :: "meaning \<Rightarrow> memory \<Rightarrow> expr \<Rightarrow> bool" where
  "holds F m e \<equiv> evaluate F m e = truth True"

text \<open>Assignments apply in order. A value outside the document's type leaves it unset.\<close>

fun stored :: "doc \<Rightarrow> val option \<Rightarrow> val option" where
  "stored i None = None"
| "stored i (Some v) = (if fits i v then Some v else None)"

fun assign :: "meaning \<Rightarrow> (doc \<times> expr) list \<Rightarrow> memory \<Rightarrow> memory" where
  "assign F [] m = m"
| "assign F ((i, e) # rest) m = assign F rest (m(i := stored i (evaluate F m e)))"

end
