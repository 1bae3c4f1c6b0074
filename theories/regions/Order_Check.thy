section \<open>The check of the order in which activities run\<close>

theory Order_Check
  imports Live_Parts
begin

subsection \<open>Activities that are over, or never run\<close>

definition passed :: "plan \<Rightarrow> act \<Rightarrow> act \<Rightarrow> bool" where
  [computing]: "passed P x a \<longleftrightarrow> x = a \<and> once (place P a) \<or> x \<in> set (behind (place P a))"

definition blocked :: "plan \<Rightarrow> act \<Rightarrow> act \<Rightarrow> bool" where
  [computing]: "blocked P b a \<longleftrightarrow> asleep (place P a) \<or> map_of (shut (place P a)) b \<noteq> None"

text \<open>An activity whose \<open>joins\<close> are given answers for itself. For any other, each predecessor does.\<close>

definition precedes :: "plan \<Rightarrow> activity \<Rightarrow> act \<Rightarrow> bool" where
  [computing]: "precedes P A b \<longleftrightarrow> joins (place P b) \<noteq> [] \<or> \<not> asleep (place P b) \<and>
    list_all (\<lambda>x. x = name A \<and> \<not> rearms A \<or> x \<in> set (behind (place P (name A)))) (behind (place P b))"

definition awaited_past :: "plan \<Rightarrow> activity \<Rightarrow> act \<Rightarrow> bool" where
  [computing]: "awaited_past P A x \<longleftrightarrow> list_ex (passed P x) (awaits A)"

definition fits_join :: "plan \<Rightarrow> activity \<Rightarrow> bool" where
  [computing]: "fits_join P A \<longleftrightarrow> joins (place P (name A)) = awaits A \<and>
    (if asleep (place P (name A)) then list_ex (blocked P (name A)) (awaits A)
     else list_all (awaited_past P A) (behind (place P (name A))))"

subsection \<open>Threads\<close>

definition strands :: "plan \<Rightarrow> act \<Rightarrow> thread list" where
  [computing]: "strands P a = map fst (threads (place P a))"

text \<open>The token of a thread never falls in level, and rises as it enters an activity that runs once.\<close>

definition level :: "plan \<Rightarrow> thread \<Rightarrow> act \<Rightarrow> nat" where
  [computing]: "level P \<theta> a = fst (the (map_of (threads (place P a)) \<theta>))"

definition feed_of :: "plan \<Rightarrow> thread \<Rightarrow> act \<Rightarrow> feed" where
  [computing]: "feed_of P \<theta> a = snd (the (map_of (threads (place P a)) \<theta>))"

primrec counts :: "feed \<Rightarrow> act option \<Rightarrow> bool" where
  "counts Any_Flow p \<longleftrightarrow> True"
| "counts (Flow_From q) p \<longleftrightarrow> p = None \<or> p = Some q"
| "counts First_Run p \<longleftrightarrow> False"

definition feeds :: "plan \<Rightarrow> act option \<Rightarrow> act \<Rightarrow> thread \<Rightarrow> bool" where
  [computing]: "feeds P p b \<theta> \<longleftrightarrow> counts (feed_of P \<theta> b) p"

definition fed :: "plan \<Rightarrow> act \<Rightarrow> act \<Rightarrow> thread list" where
  [computing]: "fed P a b = filter (feeds P (Some a) b) (strands P b)"

definition fits_thread :: "plan \<Rightarrow> activity \<Rightarrow> thread \<Rightarrow> bool" where
  [computing]: "fits_thread P A \<theta> \<longleftrightarrow> (starts A \<longrightarrow> source \<theta> = name A) \<and> (case feed_of P \<theta> (name A) of
    Any_Flow \<Rightarrow> awaits A = [] | Flow_From q \<Rightarrow> q \<in> set (awaits A) | First_Run \<Rightarrow> \<not> rearms A \<and> source \<theta> = name A)"

definition holds_token :: "plan \<Rightarrow> act \<Rightarrow> act \<Rightarrow> thread \<Rightarrow> bool" where
  [computing]: "holds_token P a b \<theta> \<longleftrightarrow> \<theta> \<in> set (strands P a) \<and> level P \<theta> a + of_bool (once (place P a)) \<le> level P \<theta> b"

definition hands_on :: "plan \<Rightarrow> act \<Rightarrow> act \<Rightarrow> bool" where
  [computing]: "hands_on P a b \<longleftrightarrow> list_all (holds_token P a b) (fed P a b)"

definition in_order :: "plan \<Rightarrow> activity \<Rightarrow> bool" where
  [computing]: "in_order P A \<longleftrightarrow> (once (place P (name A)) \<longrightarrow> \<not> rearms A) \<and> (shut (place P (name A)) = [] \<or> nexts A = []) \<and>
    (starts A \<longrightarrow> \<not> asleep (place P (name A)) \<and> behind (place P (name A)) = []) \<and>
    (if joins (place P (name A)) = [] then True else fits_join P A) \<and>
    list_all (fits_thread P A) (strands P (name A)) \<and>
    (if asleep (place P (name A)) then True else
      list_all (precedes P A) (targets A) \<and> list_all (hands_on P (name A)) (targets A) \<and>
      distinct (concat (map (fed P (name A)) (remdups (nexts A)))))"

subsection \<open>What threads tell\<close>

text \<open>Two activities of one thread never run at once, and never the earlier after the later.\<close>

definition together :: "plan \<Rightarrow> act \<Rightarrow> act \<Rightarrow> bool" where
  [computing]: "together P a b \<longleftrightarrow> list_ex (\<lambda>\<theta>. \<theta> \<in> set (strands P b)) (strands P a)"

definition earlier_on :: "plan \<Rightarrow> act \<Rightarrow> act \<Rightarrow> thread \<Rightarrow> bool" where
  [computing]: "earlier_on P a b \<theta> \<longleftrightarrow> (if \<theta> \<in> set (strands P b) then level P \<theta> a < level P \<theta> b else False)"

definition earlier :: "plan \<Rightarrow> act \<Rightarrow> act \<Rightarrow> bool" where
  [computing]: "earlier P a b \<longleftrightarrow> list_ex (earlier_on P a b) (strands P a)"

lemma earlier_iff: "earlier P a b \<longleftrightarrow> (\<exists>\<theta> \<in> set (strands P a). \<theta> \<in> set (strands P b) \<and> level P \<theta> a < level P \<theta> b)"
  by (simp add: earlier_def earlier_on_def list_ex_iff if_bool_eq_disj cong: if_cong)

end
