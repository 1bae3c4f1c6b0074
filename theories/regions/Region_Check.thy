section \<open>The check of secret regions\<close>

theory Region_Check
  imports Live_Parts Unwinding_Check
begin

text \<open>
  Whether an inner or dark activity runs may depend on a secret. Dark ones lead to nothing else.
  Inner ones pass a single trigger from their region's entry to its exit, and can always be driven
  there without a confidential event. All other activities are tracked.
\<close>

abbreviation tracked :: "plan \<Rightarrow> act \<Rightarrow> bool" where "tracked P a \<equiv> role (place P a) = Tracked"

abbreviation dark :: "plan \<Rightarrow> act \<Rightarrow> bool" where "dark P a \<equiv> role (place P a) = Dark"

abbreviation inner :: "plan \<Rightarrow> act \<Rightarrow> bool" where "inner P a \<equiv> \<not> tracked P a \<and> \<not> dark P a"

definition region :: "plan \<Rightarrow> act \<Rightarrow> act" where
  [computing]: "region P a = (case role (place P a) of Inner entry _ \<Rightarrow> entry | _ \<Rightarrow> a)"

definition rank :: "plan \<Rightarrow> act \<Rightarrow> nat" where
  [computing]: "rank P a = (case role (place P a) of Inner _ k \<Rightarrow> k | _ \<Rightarrow> 0)"

definition onward :: "plan \<Rightarrow> act \<Rightarrow> act \<Rightarrow> bool" where
  [computing]: "onward P a b \<longleftrightarrow> lane P a b = Into_Region"

definition nearer :: "plan \<Rightarrow> act \<Rightarrow> act \<Rightarrow> bool" where
  [computing]: "nearer P a b \<longleftrightarrow> dark P a \<or> tracked P b \<or> inner P b \<and> rank P b < rank P a"

definition activity_names :: "workflow \<Rightarrow> act list" where
  "activity_names W = map name (activities W)"

subsection \<open>Borders\<close>

text \<open>An inner activity that runs once must never meet the region's trigger a second time.\<close>

definition may_trigger :: "workflow \<Rightarrow> plan \<Rightarrow> act \<Rightarrow> act \<Rightarrow> bool" where
  [computing]: "may_trigger W P a b \<longleftrightarrow>
    (if \<not> onward P a b then tracked P a \<or> dark P b
     else if dark P a then False
     else if tracked P b then exit (place P (region P a)) = Some b \<and> high P b
     else region P b = region P a \<and> b \<in> set (activity_names W) \<and>
       (tracked P a \<or> \<not> once (place P b) \<or> once (place P a) \<and> rank P b < rank P a))"

definition onward_count :: "plan \<Rightarrow> activity \<Rightarrow> nat" where
  [computing]: "onward_count P A = length (filter (onward P (name A)) (nexts A))"

definition fits_tracked :: "plan \<Rightarrow> activity \<Rightarrow> bool" where
  [computing]: "fits_tracked P A \<longleftrightarrow> (onward_count P A \<le> 1 \<or> asleep (place P (name A))) \<and>
    list_all (\<lambda>b. \<not> onward P b (name A)) (awaits A) \<and>
    list_all (\<lambda>c. tracked P (fst c) \<or> hidden_input P (name A) c) (inputs A)"

text \<open>A tracked writer cannot tell from the acknowledgements that its reader has run.\<close>

definition acknowledges :: "plan \<Rightarrow> activity \<Rightarrow> channel \<Rightarrow> bool" where
  [computing]: "acknowledges P A c \<longleftrightarrow> (if \<not> tracked P (fst c) \<or> hidden_input P (name A) c then True
    else if rearms A then drive (place P (name A)) \<noteq> None
    else dark P (name A) \<or> fst c \<in> set (behind (place P (name A))))"

definition fits_inner :: "plan \<Rightarrow> activity \<Rightarrow> bool" where
  [computing]: "fits_inner P A \<longleftrightarrow> drive (place P (name A)) \<noteq> None \<and> \<not> starts A \<and> awaits A = [] \<and>
    (rearms A \<or> once (place P (name A)) \<and> once (place P (region P (name A)))) \<and>
    (steps A = [] \<or> onward_count P A = 1) \<and>
    list_all (\<lambda>b. onward P (name A) b \<longrightarrow> nearer P (name A) b) (nexts A)"

subsection \<open>Drives\<close>

text \<open>No duty constraint can forbid the user to take the activity, whoever takes the others.\<close>

definition far_from :: "user \<Rightarrow> act \<Rightarrow> act list \<Rightarrow> act list \<Rightarrow> bool" where
  [computing]: "far_from u a side other \<longleftrightarrow> (if a \<in> set side then list_all (\<lambda>b. \<not> may_take u b) other else True)"

definition unconstrained :: "workflow \<Rightarrow> user \<Rightarrow> act \<Rightarrow> bool" where
  [computing]: "unconstrained W u a \<longleftrightarrow> list_all (\<lambda>as. a \<notin> set as) (bindings W) \<and>
    list_all (\<lambda>sides. far_from u a (fst sides) (snd sides) \<and> far_from u a (snd sides) (fst sides)) (separations W)"

definition altitude :: "drive \<Rightarrow> location \<Rightarrow> nat" where
  [computing]: "altitude D l = (case map_of (descents D) l of Some d \<Rightarrow> height d | None \<Rightarrow> 0)"

definition lowers :: "activity \<Rightarrow> drive \<Rightarrow> location \<Rightarrow> body_step \<Rightarrow> bool" where
  [computing]: "lowers A D l x \<longleftrightarrow> (if origin x \<noteq> l then False else
    (silent (action x) \<or> action x = Begin \<and> spare D \<noteq> None \<or> action x = Finish \<and> begins_with_user A) \<and>
    (case target x of Some l' \<Rightarrow> altitude D l' < altitude D l | None \<Rightarrow> True))"

definition descends :: "activity \<Rightarrow> drive \<Rightarrow> location \<Rightarrow> bool" where
  [computing]: "descends A D l \<longleftrightarrow> (case map_of (descents D) l of
    Some d \<Rightarrow> covers (descent_splits d) (map guard (filter (lowers A D l) (steps A))) | None \<Rightarrow> False)"

definition nearer_branch :: "plan \<Rightarrow> act \<Rightarrow> act \<times> expr \<Rightarrow> bool" where
  [computing]: "nearer_branch P a b \<longleftrightarrow> nearer P a (fst b)"

definition drivable :: "workflow \<Rightarrow> plan \<Rightarrow> activity \<Rightarrow> drive \<Rightarrow> bool" where
  [computing]: "drivable W P A D \<longleftrightarrow>
    (case spare D of Some u \<Rightarrow> u \<in> set (users W) \<and> may_take u (name A) \<and> unconstrained W u (name A) | None \<Rightarrow> True) \<and>
    (if steps A = [] then covers (branch_splits D) (map snd (filter (nearer_branch P (name A)) (branches A)))
     else (times_out A \<or> outputs A = []) \<and> list_all (descends A D) (locations A))"

subsection \<open>The whole check of one activity\<close>

definition fits_place :: "workflow \<Rightarrow> plan \<Rightarrow> activity \<Rightarrow> bool" where
  [computing]: "fits_place W P A \<longleftrightarrow> in_order P A \<and> unambiguous A \<and> (once (place P (name A)) \<longrightarrow> \<not> rearms A) \<and>
    (if asleep (place P (name A)) then True else list_all (may_trigger W P (name A)) (targets A)) \<and>
    (if tracked P (name A) then fits_tracked P A
     else high P (name A) \<and> list_all (acknowledges P A) (inputs A) \<and> (if dark P (name A) then True else fits_inner P A)) \<and>
    (case drive (place P (name A)) of Some D \<Rightarrow> drivable W P A D | None \<Rightarrow> True)"

locale regions = ordered_system +
  fixes W :: workflow and relation_of :: "act \<Rightarrow> relation"
  assumes fits_place: "\<And>a. a \<in> names \<Longrightarrow> fits_place W P (node a)"
    and all_named: "set (activity_names W) \<subseteq> names"
    and staffed: "set (users W) \<subseteq> staff E"
    and tracked_unwinds: "\<And>a. a \<in> names \<Longrightarrow> tracked P a \<Longrightarrow> high P a \<Longrightarrow> \<exists>rows. unwinds P (node a) (relation_of a) rows"
begin

lemma
  assumes "a \<in> names"
  shows once_only: "once (place P a) \<Longrightarrow> \<not> rearms (node a)"
    and triggers_fit: "\<not> asleep (place P a) \<Longrightarrow> b \<in> set (targets (node a)) \<Longrightarrow> may_trigger W P a b"
    and tracked_fits: "tracked P a \<Longrightarrow> fits_tracked P (node a)"
    and untracked_high: "\<not> tracked P a \<Longrightarrow> high P a"
    and untracked_acknowledges: "\<not> tracked P a \<Longrightarrow> c \<in> set (inputs (node a)) \<Longrightarrow> acknowledges P (node a) c"
    and inner_fits: "inner P a \<Longrightarrow> fits_inner P (node a)"
    and drive_fits: "drive (place P a) = Some D \<Longrightarrow> drivable W P (node a) D"
  using fits_place[OF assms] by (simp_all add: fits_place_def name_node[OF assms] list_all_iff)

lemma trigger_in_pool: "orderly S \<Longrightarrow> (a, b, Trigger) \<in> set (pool S) \<Longrightarrow> may_trigger W P a b"
  by (drule (1) orderly_genuine) (simp add: triggers_fit)

lemma trigger_to_inner:
  assumes "may_trigger W P a b" and "inner P b"
  shows "onward P a b \<and> \<not> dark P a \<and> region P a = region P b \<and> b \<in> names \<and>
    (tracked P a \<or> \<not> once (place P b) \<or> once (place P a) \<and> rank P b < rank P a)"
proof -
  have "onward P a b" using assms(2) by (simp add: onward_def lane_def)
  with assms all_named show ?thesis by (auto simp: may_trigger_def split: if_splits)
qed

end

end
