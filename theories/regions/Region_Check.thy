section \<open>The check of secret regions\<close>

theory Region_Check
  imports Value_Facts Crews Workflow_Security
begin

text \<open>
  Each inner activity has a promise. Whatever it does delivers no more than that, and it can always
  be driven to deliver just that, without a confidential event.
\<close>

definition activity_names :: "workflow \<Rightarrow> act list" where
  "activity_names W = map name (activities W)"

subsection \<open>Promises\<close>

definition lower :: "plan \<Rightarrow> act \<Rightarrow> act \<Rightarrow> bool" where
  [computing]: "lower P a b \<longleftrightarrow> (if inner P b then rank (place P b) < rank (place P a) else True)"

definition nearer :: "plan \<Rightarrow> act \<Rightarrow> act \<Rightarrow> bool" where
  [computing]: "nearer P a b \<longleftrightarrow> dark P a \<or> lane P a b = promise (place P a) \<and> lower P a b"

definition ports :: "plan \<Rightarrow> act \<Rightarrow> flow list" where
  [computing]: "ports P b = map (\<lambda>p. (Some p, b)) (remdups (joins (place P b)))"

primrec same_bag :: "'a list \<Rightarrow> 'a list \<Rightarrow> bool" where
  "same_bag [] ys \<longleftrightarrow> ys = []"
| "same_bag (x # xs) ys \<longleftrightarrow> x \<in> set ys \<and> same_bag xs (remove1 x ys)"

definition inner_join :: "workflow \<Rightarrow> plan \<Rightarrow> act \<Rightarrow> bool" where
  [computing]: "inner_join W P b \<longleftrightarrow> inner P b \<and> joins (place P b) \<noteq> [] \<and> b \<in> set (activity_names W)"

text \<open>A token on each flow into a join is as good as the join's promise.\<close>

definition keeps_promise :: "workflow \<Rightarrow> plan \<Rightarrow> act \<Rightarrow> act list \<Rightarrow> bool" where
  [computing]: "keeps_promise W P a bs \<longleftrightarrow> list_all (lower P a) bs \<and> list_all (inner_join W P) (folds (place P a)) \<and>
    same_bag (concat (map (aims P (Some a)) bs) @ concat (map (aims P None) (folds (place P a))))
      (promise (place P a) @ concat (map (ports P) (folds (place P a))))"

definition within_promise :: "plan \<Rightarrow> act \<Rightarrow> act \<times> expr \<Rightarrow> bool" where
  [computing]: "within_promise P a b \<longleftrightarrow> lane P a (fst b) \<in> {promise (place P a), []}"

text \<open>One that runs once lies on a thread, so it never meets a second token.\<close>

definition fits_inner :: "workflow \<Rightarrow> plan \<Rightarrow> activity \<Rightarrow> bool" where
  [computing]: "fits_inner W P A \<longleftrightarrow> drive (place P (name A)) \<noteq> None \<and> joins (place P (name A)) = awaits A \<and>
    (rearms A \<or> once (place P (name A)) \<and> list_ex (feeds P None (name A)) (strands P (name A))) \<and>
    (if awaits A = [] then True else list_all (lower P (name A)) (map snd (promise (place P (name A))))) \<and>
    list_all (within_promise P (name A)) (branches A) \<and>
    (if steps A = [] then True else keeps_promise W P (name A) (remdups (nexts A)))"

definition may_trigger :: "workflow \<Rightarrow> plan \<Rightarrow> act \<Rightarrow> act \<Rightarrow> bool" where
  [computing]: "may_trigger W P a b \<longleftrightarrow> (dark P a \<longrightarrow> dark P b) \<and> (if inner P b then b \<in> set (activity_names W) else True)"

subsection \<open>Data and acknowledgements\<close>

definition discreet :: "plan \<Rightarrow> act \<Rightarrow> channel \<Rightarrow> bool" where
  [computing]: "discreet P a c \<longleftrightarrow> (if tracked P (fst c) then True else hidden_input P a c)"

text \<open>A tracked writer cannot tell from the acknowledgements that its reader has run.\<close>

definition acknowledges :: "plan \<Rightarrow> activity \<Rightarrow> channel \<Rightarrow> bool" where
  [computing]: "acknowledges P A c \<longleftrightarrow> (if \<not> tracked P (fst c) \<or> hidden_input P (name A) c \<or> asleep (place P (name A)) then True
    else if rearms A then drive (place P (name A)) \<noteq> None
    else dark P (name A) \<or> fst c \<in> set (behind (place P (name A))))"

text \<open>While the writer sends, the reader is waiting or can be made to.\<close>

definition is_owed :: "plan \<Rightarrow> activity \<Rightarrow> channel \<Rightarrow> bool" where
  [computing]: "is_owed P A c \<longleftrightarrow> c \<in> set (inputs A) \<and> high P (name A) \<and> fst c \<noteq> name A \<and>
    (tracked P (name A) \<longrightarrow> hidden_input P (name A) c) \<and>
    (asleep (place P (name A)) \<or> fst c \<in> set (behind (place P (name A))) \<or>
      (if rearms A then \<not> tracked P (name A) \<and> together P (fst c) (name A)
       else once (place P (name A)) \<and> earlier P (fst c) (name A)))"

definition is_acked :: "workflow \<Rightarrow> plan \<Rightarrow> act \<Rightarrow> channel \<Rightarrow> bool" where
  [computing]: "is_acked W P a c \<longleftrightarrow> (if tracked P a \<and> \<not> hidden_output P a c then True
    else (a, snd c) \<in> set (owes (place P (fst c))) \<and> fst c \<in> set (activity_names W))"

subsection \<open>Drives\<close>

definition altitude :: "drive \<Rightarrow> location \<Rightarrow> nat" where
  [computing]: "altitude D l = (case map_of (descents D) l of Some d \<Rightarrow> height d | None \<Rightarrow> 0)"

definition lowers :: "activity \<Rightarrow> drive \<Rightarrow> location \<Rightarrow> body_step \<Rightarrow> bool" where
  [computing]: "lowers A D l x \<longleftrightarrow> (if origin x \<noteq> l then False else
    (silent (action x) \<or> action x = Begin \<and> spares D \<noteq> [] \<or> action x = Finish \<and> begins_with_user A) \<and>
    (case target x of Some l' \<Rightarrow> altitude D l' < altitude D l | None \<Rightarrow> True))"

definition descends :: "activity \<Rightarrow> drive \<Rightarrow> location \<Rightarrow> bool" where
  [computing]: "descends A D l \<longleftrightarrow> (case map_of (descents D) l of
    Some d \<Rightarrow> covers (descent_splits d) (map guard (filter (lowers A D l) (steps A))) | None \<Rightarrow> False)"

definition nearer_branch :: "plan \<Rightarrow> act \<Rightarrow> act \<times> expr \<Rightarrow> bool" where
  [computing]: "nearer_branch P a b \<longleftrightarrow> nearer P a (fst b)"

definition drivable :: "workflow \<Rightarrow> plan \<Rightarrow> activity \<Rightarrow> drive \<Rightarrow> bool" where
  [computing]: "drivable W P A D \<longleftrightarrow> (if spares D = [] then True else staffed W P (name A) (spares D)) \<and>
    (if steps A = [] then covers (branch_splits D) (map snd (filter (nearer_branch P (name A)) (branches A)))
     else (times_out A \<or> outputs A = []) \<and> list_all (descends A D) (remdups (locations A)))"

subsection \<open>The whole check of one activity\<close>

definition fits_role :: "workflow \<Rightarrow> plan \<Rightarrow> activity \<Rightarrow> bool" where
  [computing]: "fits_role W P A \<longleftrightarrow>
    (if asleep (place P (name A)) then True else list_all (may_trigger W P (name A)) (targets A)) \<and>
    (if tracked P (name A)
     then list_all (discreet P (name A)) (inputs A) \<and> (merges (place P (name A)) \<longrightarrow> high P (name A) \<and> awaits A = [])
     else high P (name A) \<and> list_all (acknowledges P A) (inputs A)) \<and>
    (if inner P (name A) then fits_inner W P A else True) \<and>
    (case drive (place P (name A)) of Some D \<Rightarrow> drivable W P A D | None \<Rightarrow> True) \<and>
    list_all (is_owed P A) (owes (place P (name A))) \<and>
    (if acked (place P (name A)) then list_all (is_acked W P (name A)) (outputs A) else True)"

definition fits_place :: "workflow \<Rightarrow> plan \<Rightarrow> activity \<Rightarrow> bool" where
  [computing]: "fits_place W P A \<longleftrightarrow> unambiguous A \<and> fits_values P A \<and> in_order P (live P A) \<and> fits_role W P (live P A) \<and>
    (if one_user (place P (name A)) then begins_once A else True)"

end
