section \<open>Workflows whose activities all fit their places\<close>

theory Placed_Workflows
  imports Region_Check
begin

definition placed :: "workflow \<Rightarrow> plan \<Rightarrow> activity \<Rightarrow> bool" where
  "placed W P A \<longleftrightarrow> fits_place W P A \<and> (tracked P (name A) \<longrightarrow> certified P (live P A))"

lemma placed_unwound: "unwinds P (live P A) R rows \<Longrightarrow> fits_place W P A \<Longrightarrow> placed W P A"
  by (simp add: placed_def certified_high)

lemma placed_otherwise: "(tracked P (name A) \<longrightarrow> \<not> high P (name A)) \<and> fits_place W P A \<Longrightarrow> placed W P A"
  by (simp add: placed_def certified_def)

definition outside_regions :: "plan \<Rightarrow> activity \<Rightarrow> bool" where
  "outside_regions P A \<longleftrightarrow> tracked P (name A) \<and> \<not> acked (place P (name A)) \<and> (\<forall>b \<in> set (targets (live P A)). tracked P b)"

abbreviation equality :: relation where
  "equality \<equiv> \<lparr>loose_waiting = [], loose_running = [], loose_leaving = [], loose_inputs = [], loose_outputs = [], detours = []\<rparr>"

locale placed_workflow =
  fixes W :: workflow and d :: domain and P :: plan
  assumes distinct_names: "distinct (map name (activities W))"
    and observes: "observes W d P"
    and all_placed: "list_all (placed W P) (activities W)"
begin

theorem activities_secure:
  assumes "A \<in> set (activities W)" and "outside_regions P A"
  shows "secure (local_view P) (activity_traces E (live P A))"
  using assms all_placed by (intro certified_secure) (simp_all add: list_all_iff placed_def outside_regions_def)

definition names :: "act set" where
  "names = name ` set (activities W)"

definition node :: "act \<Rightarrow> activity" where
  "node = the_inv_into (set (activities W)) name"

abbreviation core :: "act \<Rightarrow> activity" where
  "core a \<equiv> live P (node a)"

lemma listed: "A \<in> set (activities W) \<Longrightarrow> name A \<in> names \<and> node (name A) = A"
  using distinct_names by (simp add: names_def node_def distinct_map the_inv_into_f_f)

lemma node_listed: "a \<in> names \<Longrightarrow> node a \<in> set (activities W)"
  and node_name [simp]: "a \<in> names \<Longrightarrow> name (node a) = a"
  using listed by (auto simp: names_def)

lemma names_finite: "finite names"
  and set_activity_names: "set (activity_names W) = names"
  by (simp_all add: names_def activity_names_def)

context
  fixes a :: act
  assumes a: "a \<in> names"
begin

lemma is_clear: "unambiguous (node a)"
  and values_fit: "fits_values P (node a)"
  and order_fits: "in_order P (core a)"
  and role_fits: "fits_role W P (core a)"
  and one_user_fits: "one_user (place P a) \<Longrightarrow> begins_once (node a)"
  and tracked_certified: "tracked P a \<Longrightarrow> certified P (core a)"
  using all_placed node_listed[OF a] by (auto simp: list_all_iff placed_def fits_place_def a)

lemma once_only: "once (place P a) \<Longrightarrow> \<not> rearms (node a)"
  using order_fits by (simp add: in_order_def a)

lemma triggers_fit:
    "\<not> asleep (place P a) \<Longrightarrow> b \<in> set (targets (core a)) \<Longrightarrow> (dark P a \<longrightarrow> dark P b) \<and> (inner P b \<longrightarrow> b \<in> names)"
  using role_fits by (auto simp: fits_role_def may_trigger_def list_all_iff set_activity_names a)

lemma tracked_input: "tracked P a \<Longrightarrow> (w, i) \<in> set (inputs (core a)) \<Longrightarrow> tracked P w \<or> hidden P w a i"
  using role_fits by (force simp: fits_role_def discreet_def hidden_input_def list_all_iff a split: if_splits)

lemma merges_fits: "tracked P a \<Longrightarrow> merges (place P a) \<Longrightarrow> high P a \<and> awaits (node a) = []"
  and untracked_high: "\<not> tracked P a \<Longrightarrow> high P a"
  and untracked_acknowledges: "\<not> tracked P a \<Longrightarrow> c \<in> set (inputs (core a)) \<Longrightarrow> acknowledges P (core a) c"
  and inner_fits: "inner P a \<Longrightarrow> fits_inner W P (core a)"
  and drive_fits: "drive (place P a) = Some D \<Longrightarrow> drivable W P (core a) D"
  and owes_fits: "c \<in> set (owes (place P a)) \<Longrightarrow> is_owed P (core a) c"
  and acked_fits: "acked (place P a) \<Longrightarrow> c \<in> set (outputs (node a)) \<Longrightarrow> is_acked W P a c"
  using role_fits by (simp_all add: fits_role_def list_all_iff a)

lemma inner_joins: "inner P a \<Longrightarrow> joins (place P a) = awaits (node a)"
  and inner_drive: "inner P a \<Longrightarrow> \<exists>D. drive (place P a) = Some D"
  using inner_fits by (simp_all add: fits_inner_def a)

end

subsection \<open>The relation of a tracked activity\<close>

definition relation_of :: "act \<Rightarrow> relation" where
  "relation_of a = (if high P a then SOME R. \<exists>rows. unwinds P (core a) R rows else equality)"

lemma tracked_unwound:
  assumes "a \<in> names" "tracked P a" "high P a"
  obtains rows where "unwound P (core a) (relation_of a) rows"
proof -
  from tracked_certified[OF assms(1,2)] assms have "\<exists>R rows. unwinds P (core a) R rows" by (simp add: certified_def)
  from someI_ex[OF this] assms(3) that show thesis by (auto simp: relation_of_def intro: unwound.intro)
qed

abbreviation similar :: "act \<Rightarrow> state \<Rightarrow> state \<Rightarrow> bool" where
  "similar a \<equiv> related (relation_of a)"

lemma low_loose: "\<not> high P a \<Longrightarrow> loose (relation_of a) p = []"
  by (cases p) (simp_all add: relation_of_def loose.simps)

lemma similar_low:
  assumes "\<not> high P a" and "similar a s s'"
  shows "s' = s"
proof -
  have "stage (relation_of a) p = p" for p using assms(1) by (cases p) (simp_all add: relation_of_def anchor_def)
  with assms low_loose have "phase s' = phase s" "mem s' = mem s" by (simp_all add: related_def agree_def fun_eq_iff)
  with assms show ?thesis by (intro state.equality) (simp_all add: related_def relation_of_def loose_entries_def split: if_splits)
qed

lemma similar_phase: "similar a s t \<Longrightarrow> p \<in> {Waiting, Finished, Sending, Triggering} \<Longrightarrow> phase t = p \<longleftrightarrow> phase s = p"
  by (cases "phase s"; cases "phase t") (auto simp: related_def)

end

lemma (in certified_workflow) placed:
  assumes "list_all unambiguous (activities W)"
  shows "placed_workflow W d P"
proof (rule placed_workflow.intro[OF names observes])
  have ordinary: "place P a = ordinary" for a using no_regions by (simp add: without_regions_def)
  have "unambiguous A \<Longrightarrow> fits_place W P A" for A
    by (simp add: fits_place_def fits_values_def in_order_def fits_role_def ordinary list_all_iff rightly_shut_def strands_def
      precedes_def hands_on_def fed_def[abs_def] may_trigger_def discreet_def map_replicate_const)
  with all_certified assms show "list_all (placed W P) (activities W)" by (simp add: placed_def live_ordinary[OF no_regions] list_all_iff)
qed

end
