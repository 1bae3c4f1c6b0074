section \<open>Local views\<close>

theory Local_Views
  imports Plans Composition
begin

subsection \<open>The views\<close>

definition high :: "plan \<Rightarrow> act \<Rightarrow> bool" where
  [computing]: "high P a \<longleftrightarrow> classification a \<notin> set (lows P)"

definition secret :: "plan \<Rightarrow> doc \<Rightarrow> bool" where
  [computing]: "secret P i \<longleftrightarrow> label i \<notin> set (lows P)"

definition too_late :: "plan \<Rightarrow> act \<Rightarrow> act \<Rightarrow> bool" where
  [computing]: "too_late P w r \<longleftrightarrow> asleep (place P w) \<or> r \<in> set (behind (place P w))"

definition dead :: "plan \<Rightarrow> act \<Rightarrow> act \<Rightarrow> bool" where
  [computing]: "dead P w r \<longleftrightarrow> high P w \<and> too_late P w r"

text \<open>One test decides both ends of the channel from writer \<open>w\<close> to reader \<open>r\<close>.\<close>

definition hidden :: "plan \<Rightarrow> act \<Rightarrow> act \<Rightarrow> doc \<Rightarrow> bool" where
  [computing]: "hidden P w r i \<longleftrightarrow>
    high P w \<and> high P r \<and> secret P i \<noteq> ((r, i) \<in> set (flipped (adaptation P w))) \<or> dead P w r"

definition concealed :: "plan \<Rightarrow> act \<Rightarrow> doc \<Rightarrow> bool" where
  [computing]: "concealed P a i \<longleftrightarrow> secret P i \<or> i \<in> set (masked (adaptation P a))"

fun high_view :: "plan \<Rightarrow> event view" where
  "high_view P (Send a b (Data i _)) = (if hidden P a b i then Neutral else Visible)"
| "high_view P (Recv a b (Data i _)) = (if hidden P b a i then Confidential else Visible)"
| "high_view P (Send a b (Ack i)) = (if hidden P b a i then Neutral else Visible)"
| "high_view P (Recv a b (Ack i)) = (if hidden P a b i then Confidential else Visible)"
| "high_view P (Setval a _ i _) = (if concealed P a i then Confidential else Visible)"
| "high_view P (Outval a _ i _) = (if concealed P a i then Confidential else Visible)"
| "high_view P (Fetched a i _) = (if concealed P a i then Confidential else Visible)"
| "high_view P (Tau _ _) = Neutral"
| "high_view P _ = Visible"

text \<open>On the events of one activity this is its local view. On all events it is the composed view.\<close>

definition local_view :: "plan \<Rightarrow> event view" where
  "local_view P e = (if high P (owner e) then high_view P e else Visible)"

lemma local_views_C_preserving:
  assumes "without_regions P"
  shows "C_preserving (local_view P)"
  unfolding C_preserving_def
proof (intro allI)
  fix a b m
  show "local_view P (Recv a b m) = (if local_view P (Send b a m) = Visible then Visible else Confidential)"
    using assms by (cases m) (auto simp: local_view_def hidden_def dead_def too_late_def without_regions_def)
qed

subsection \<open>The observer\<close>

text \<open>The list is in an order in which each domain flows directly to the observer or to a later one.\<close>

primrec leads_to :: "(domain \<times> domain) list \<Rightarrow> domain \<Rightarrow> domain list \<Rightarrow> bool" where
  "leads_to edges d [] \<longleftrightarrow> True"
| "leads_to edges d (x # later) \<longleftrightarrow> (x = d \<or> list_ex (\<lambda>y. (x, y) \<in> set edges) later) \<and> leads_to edges d later"

definition observes :: "workflow \<Rightarrow> domain \<Rightarrow> plan \<Rightarrow> bool" where
  [computing]: "observes W d P \<longleftrightarrow> d \<in> set (lows P) \<and> leads_to (flows W) d (lows P) \<and>
    list_all (\<lambda>edge. snd edge \<in> set (lows P) \<longrightarrow> fst edge \<in> set (lows P)) (flows W)"

lemma observes_flows_to:
  assumes "observes W d P"
  shows "flows_to W x d \<longleftrightarrow> x \<in> set (lows P)"
  unfolding flows_to_def
proof
  assume "(x, d) \<in> (set (flows W))\<^sup>*"
  then show "x \<in> set (lows P)"
    by (induction rule: converse_rtrancl_induct) (use assms in \<open>auto simp: observes_def list_all_iff\<close>)
next
  have "\<forall>x \<in> set xs. (x, d) \<in> (set edges)\<^sup>*" if "leads_to edges d xs" for edges xs
    using that by (induction xs) (auto simp: list_ex_iff intro: converse_rtrancl_into_rtrancl)
  then show "x \<in> set (lows P) \<Longrightarrow> (x, d) \<in> (set (flows W))\<^sup>*" using assms unfolding observes_def by blast
qed

lemma global_view_eq:
  assumes "observes W d P"
  shows "global_view W d e = (if \<not> high P (owner e) then Visible else case e of
      Setval _ _ i _ \<Rightarrow> if secret P i then Confidential else Neutral
    | Outval _ _ i _ \<Rightarrow> if secret P i then Confidential else Neutral
    | Fetched _ i _ \<Rightarrow> if secret P i then Confidential else Neutral
    | _ \<Rightarrow> Neutral)"
  by (cases e) (simp_all add: global_view_def observes_flows_to[OF assms] high_def secret_def)

lemma global_view_weaker:
  assumes "observes W d P"
  shows "weaker (global_view W d) (local_view P)"
  by (auto simp: weaker_def global_view_eq[OF assms] local_view_def concealed_def split: event.split)

end
