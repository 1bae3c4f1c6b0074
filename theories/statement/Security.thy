section \<open>Possibilistic security\<close>

theory Security
  imports Main
begin

text \<open>Trusted: these definitions are part of what a certificate states.\<close>

text \<open>A view puts each event into exactly one of the sets V, N and C.\<close>

datatype (plugins only:) visibility = Visible | Neutral | Confidential

type_synonym 'e view = "'e \<Rightarrow> visibility"

definition observed :: "'e view \<Rightarrow> 'e list \<Rightarrow> 'e list" where
  "observed v t = filter (\<lambda>e. v e = Visible) t"

definition secret_free :: "'e view \<Rightarrow> 'e list \<Rightarrow> bool" where
  "secret_free v t \<longleftrightarrow> (\<forall>e \<in> set t. v e \<noteq> Confidential)"

text \<open>The observer cannot tell that a confidential event has happened.\<close>

definition BSD :: "'e view \<Rightarrow> 'e list set \<Rightarrow> bool" where
  "BSD v Tr \<longleftrightarrow> (\<forall>\<beta> c \<alpha>. v c = Confidential \<and> \<beta> @ c # \<alpha> \<in> Tr \<and> secret_free v \<alpha> \<longrightarrow>
    (\<exists>\<alpha>'. \<beta> @ \<alpha>' \<in> Tr \<and> observed v \<alpha>' = observed v \<alpha> \<and> secret_free v \<alpha>'))"

text \<open>The observer cannot tell that a confidential event which could happen has not.\<close>

definition BSIA :: "'e view \<Rightarrow> 'e list set \<Rightarrow> bool" where
  "BSIA v Tr \<longleftrightarrow> (\<forall>\<beta> c \<alpha>. v c = Confidential \<and> \<beta> @ \<alpha> \<in> Tr \<and> secret_free v \<alpha> \<and> \<beta> @ [c] \<in> Tr \<longrightarrow>
    (\<exists>\<alpha>'. \<beta> @ c # \<alpha>' \<in> Tr \<and> observed v \<alpha>' = observed v \<alpha> \<and> secret_free v \<alpha>'))"

abbreviation secure :: "'e view \<Rightarrow> 'e list set \<Rightarrow> bool" where
  "secure v Tr \<equiv> BSD v Tr \<and> BSIA v Tr"

text \<open>The traces of a state-event system.\<close>

inductive run :: "('s \<Rightarrow> 'e \<Rightarrow> 's \<Rightarrow> bool) \<Rightarrow> 's \<Rightarrow> 'e list \<Rightarrow> 's \<Rightarrow> bool" for T where
  run_Nil: "run T s [] s"
| run_Cons: "T s e s' \<Longrightarrow> run T s' t s'' \<Longrightarrow> run T s (e # t) s''"

definition traces_from :: "('s \<Rightarrow> 'e \<Rightarrow> 's \<Rightarrow> bool) \<Rightarrow> 's \<Rightarrow> 'e list set" where
  "traces_from T s = {t. \<exists>s'. run T s t s'}"

end
