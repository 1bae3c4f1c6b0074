section \<open>What Main has become after the tested Isabelle\<close>

text \<open>
  From NEWS up to the development version after Isabelle2025-2, and from its List.thy. The changed
  order of the classical reasoner's rules cannot be had from inside a theory.
\<close>

theory Later_Main
  imports Main
  keywords "congproc" "weak_congproc" "open_bundle" "adhoc_overloading" "no_adhoc_overloading"
begin

subsection \<open>Rules of the simplifier\<close>

lemma count_list_remove1 [simp]: "count_list (remove1 a xs) b = count_list xs b - (if a = b then 1 else 0)"
  by (induction xs) auto

lemma count_list_replicate [simp]: "count_list (replicate n x) y = (if x = y then n else 0)"
  by (induction n) auto

declare List.member_def [simp] List.null_def [simp] List.maps_def [simp] Set.is_empty_def [simp]
  Set.remove_def [simp] Set.filter_def [simp] can_select_def [simp] of_nat_diff [simp]
  list_update_beyond [simp del]

subsection \<open>Names that are gone, or mean something else\<close>

hide_fact List.member_def List.null_def List.maps_def Set.is_empty_def Set.remove_def Set.filter_def
  can_select_def gen_length_def map_project_def member_rec list_all_simps list_ex_simps list_ex1_simps
  enumerate_eq_zip length_enumerate subset_inj_on mono_on_greaterD refl_on_def reflp_mono antisym_bot
  antisym_empty trans_empty wf_empty wf_on_antimono wfp_on_antimono left_unique_iff right_unique_iff

hide_const enumerate List.gen_length List.Bleast List.all_interval_nat List.all_interval_int
  List.map_project refl_on single_valuedp

subsection \<open>Constants that would capture a variable of their name\<close>

typedecl taken_name

consts indexed_from :: taken_name minus_list_mset :: taken_name minus_list_set :: taken_name

end
