section \<open>Computing a derived workflow\<close>

theory Release_Checks
  imports Certificates Real_Runs
begin

lemma numbered_length: "numbered m As n \<Longrightarrow> int (length As) = n - m"
  by (induction As arbitrary: m) force+

context derivation
begin

text \<open>Most activities stay as they are, which is quicker to see than to compute.\<close>

definition untouched :: "activity \<Rightarrow> bool" where
  "untouched A \<longleftrightarrow> allowed (name A) = [] \<and>
    list_all (\<lambda>w. fst w \<noteq> name A \<and> (snd w = name A \<longrightarrow> awaits A = [])) ways \<and>
    (if S = [] then True else list_all (\<lambda>x. list_all (\<lambda>i. i \<notin> set S) (entered_by (action x))) (steps A))"

lemma untouched_adapted:
  assumes "untouched A"
  shows "adapted A = A"
proof -
  have quiet: "x \<in> set (steps A) \<Longrightarrow> i \<in> set (entered_by (action x)) \<Longrightarrow> i \<notin> set S" for x i
    using assms by (auto simp: untouched_def list_all_iff split: if_splits)
  have plain: "allowed (name A) = []" "(name A, b) \<notin> set ways" "b \<in> set (awaits A) \<Longrightarrow> (b, name A) \<notin> set ways" for b
    using assms by (fastforce simp: untouched_def list_all_iff)+
  then have "outcome A = []" by (simp add: outcome_def)
  with quiet have "set (told A) = {}" unfolding told_def set_map set_ascending by auto
  moreover have "ending A (overheard x) = x" if "x \<in> set (steps A)" for x
  proof -
    have "filter (\<lambda>i. i \<in> set S) (entered_by (action x)) = []" using quiet[OF that] by (simp add: filter_empty_conv)
    with plain(1) \<open>outcome A = []\<close> show ?thesis by (cases x) (simp add: overheard_def ending_def)
  qed
  ultimately show ?thesis using plain by (simp add: adapted_def speaks_def via_def map_idI)
qed

definition adapts :: "activity \<Rightarrow> activity \<Rightarrow> bool" where
  "adapts A B \<longleftrightarrow> (if untouched A then A = B else
    name B = name A \<and> starts B = starts A \<and> inputs B = inputs A \<and> times_out B = times_out A \<and> rearms B = rearms A \<and>
    awaits B = awaits (adapted A) \<and> steps B = steps (adapted A) \<and> branches B = branches (adapted A) \<and>
    outputs B = outputs (adapted A) \<and> nexts B = nexts (adapted A))"

lemma adapts_all: "list_all2 adapts As Bs \<Longrightarrow> map adapted As = Bs"
proof (induction rule: list_all2_induct)
  case (Cons A As B Bs)
  have "adapted A = B"
  proof (cases "untouched A")
    case True
    with Cons(1) show ?thesis by (simp add: adapts_def untouched_adapted)
  next
    case False
    with Cons(1) show ?thesis by (intro activity.equality) (simp_all add: adapts_def)
  qed
  with Cons show ?case by simp
qed simp

lemma derived_by_parts:
  assumes "map adapted (activities W) @ helpers = activities V"
    and "flows V = flows W" "users V = users W" "separations V = separations W" "bindings V = bindings W"
  shows "derived = V"
  using assms by (intro workflow.equality) (simp_all add: derived_def helpers_def)

end

text \<open>The list of releases stays folded wherever it is only passed on.\<close>

lemma releases_unfolded:
  assumes "Rs = Qs"
  shows "observer.allowed W Rs d a = (if flows_to W (classification a) d then []
      else [i. r \<leftarrow> Qs, a \<in> set (places r), observer.applies W Qs d r, i \<leftarrow> named r @ cipher_keys r, \<not> flows_to W (label i) d])"
    and "observer.namings W Rs d = (let each = [observer.allowed W Rs d a. r \<leftarrow> Qs, a \<leftarrow> places r, observer.allowed W Rs d a \<noteq> []]
      in map ascending (each @ [concat each]))"
  unfolding assms by (rule observer.allowed_def, rule observer.namings_def)

text \<open>The definitions that a generated theory unfolds, once it knows the ways and the number of activities.\<close>

lemmas deriving = ascending_def max_def observer.applies_def observer.outcome_def mentioned_def step_documents_def
  derivation.added_def derivation.via_def derivation.copy_def derivation.told_def derivation.speaks_def
  derivation.overheard_def derivation.further_def derivation.ending_def derivation.any_outcome_def
  derivation.adapted_def derivation.untouched_def derivation.adapts_def derivation.leaves_room_def

end
