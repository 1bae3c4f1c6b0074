section \<open>The check that the channels are complete\<close>

theory Wiring
  imports Live_Parts
begin

text \<open>
  The engine has one store, so what one activity writes reaches all that read it. The evidence
  speaks of channels, and so each such pair must have one. A table lists each document's writers and readers.
\<close>

type_synonym table = "doc \<Rightarrow> act list \<times> act list"

primrec serial :: "doc \<Rightarrow> int" where
  "serial (Doc n _ _) = n"

definition writes :: "activity \<Rightarrow> doc list" where
  [computing]: "writes A = concat (map changed (steps A))"

definition connects :: "act \<Rightarrow> channel list \<Rightarrow> doc \<Rightarrow> act list \<times> act list \<Rightarrow> bool" where
  "connects a cs i ends \<longleftrightarrow> a \<in> set (fst ends) \<and> list_all (\<lambda>b. b = a \<or> (b, i) \<in> set cs) (snd ends)"

lemma connects_pair [computing]: "connects a cs i (own, other) \<longleftrightarrow> a \<in> set own \<and> list_all (\<lambda>b. b = a \<or> (b, i) \<in> set cs) other"
  by (simp add: connects_def)

definition sends_all :: "table \<Rightarrow> activity \<Rightarrow> doc \<Rightarrow> bool" where
  [computing]: "sends_all T A i \<longleftrightarrow> connects (name A) (outputs A) i (T i)"

definition hears_all :: "table \<Rightarrow> activity \<Rightarrow> doc \<Rightarrow> bool" where
  [computing]: "hears_all T A i \<longleftrightarrow> connects (name A) (inputs A) i (prod.swap (T i))"

definition wired :: "table \<Rightarrow> activity \<Rightarrow> bool" where
  [computing]: "wired T A \<longleftrightarrow> unambiguous A \<and> list_all (sends_all T A) (writes A) \<and> list_all (hears_all T A) (remdups (map snd (inputs A)))"

lemma wired_pair:
  assumes "wired T A" "wired T B" "name A \<noteq> name B" "i \<in> set (writes A)" "i \<in> snd ` set (inputs B)"
  shows "(name B, i) \<in> set (outputs A) \<and> (name A, i) \<in> set (inputs B)"
proof -
  from assms have "sends_all T A i" "hears_all T B i" by (auto simp: wired_def list_all_iff)
  with assms(3) show ?thesis by (auto simp: sends_all_def hears_all_def connects_def list_all_iff)
qed

end
