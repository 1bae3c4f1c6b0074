section \<open>What the derivation for the first claim does\<close>

theory Release_Facts
  imports Releases Activity_Facts
begin

lemma set_ascending [simp]: "set (ascending docs) = set docs"
  by (simp add: ascending_def)

lemma ascending_Nil [simp]: "ascending [] = []"
  by (simp add: ascending_def)

lemma assign_appended: "assign F (us @ vs) m = assign F vs (assign F us m)"
  by (induction us arbitrary: m) auto

lemma assign_unset:
  "\<forall>u \<in> set us. snd u = Lit None \<Longrightarrow> assign F us m i = (if i \<in> fst ` set us then None else m i)"
proof (induction us arbitrary: m)
  case (Cons u us)
  then show ?case by (cases u) (simp del: set_map)
qed simp

lemma assign_alike:
  assumes "\<forall>i. P i \<longrightarrow> m i = m' i" and "\<forall>u \<in> set us. \<forall>i \<in> set (documents (snd u)). P i"
  shows "\<forall>i. P i \<longrightarrow> assign F us m i = assign F us m' i"
  using assms
proof (induction us arbitrary: m m')
  case (Cons u us)
  obtain j e where u: "u = (j, e)" by (cases u)
  have "evaluate F m e = evaluate F m' e" using Cons.prems by (intro evaluate_cong) (simp add: u)
  with Cons.prems show ?case unfolding u assign.simps by (intro Cons.IH) simp_all
qed simp

definition step_documents :: "body_step \<Rightarrow> doc list" where
  "step_documents x = documents (guard x) @ entered_by (action x) @ (case action x of Show i \<Rightarrow> [i] | _ \<Rightarrow> []) @
    concat (map (\<lambda>u. fst u # documents (snd u)) (updates x))"

definition mentioned :: "activity \<Rightarrow> doc list" where
  "mentioned A = map snd (outputs A) @ concat (map step_documents (steps A))"

context derivation
begin

text \<open>What the derivation adds to a released activity is not there already.\<close>

definition leaves_room :: "activity \<Rightarrow> bool" where
  "leaves_room A \<longleftrightarrow> (if allowed (name A) = [] then True
    else (branches A = [] \<or> steps A = [] \<and> nexts A = []) \<and> ear_name \<notin> set (nexts A) \<and>
      list_all (\<lambda>i. 0 \<le> doc_number i \<and> doc_number i < M) (mentioned A))"

lemma adapted_fields [simp]:
  "name (adapted A) = name A" "starts (adapted A) = starts A" "inputs (adapted A) = inputs A"
  "times_out (adapted A) = times_out A" "rearms (adapted A) = rearms A"
  "outputs (adapted A) = outputs A @ map (Pair ear_name) (told A)"
  "nexts (adapted A) = nexts A @ (if speaks A then [ear_name] else [])"
  by (simp_all add: adapted_def)

lemma adapted_awaits: "set (awaits (adapted A)) = (\<lambda>b. via (b, name A) b) ` set (awaits A)"
  by (auto simp: adapted_def via_def simp del: image_ident intro: rev_image_eqI)

lemma in_ways: "(a, b) \<in> set ways \<longleftrightarrow> (\<exists>A \<in> set (activities W). a = name A \<and> released A \<and> b \<in> fst ` set (branches A))"
  by (auto simp: ways_def)

definition helpers :: "activity list" where
  "helpers = map relay ways @ (if \<exists>A \<in> set (activities W). speaks A then [ear] else [])"

lemma derived_fields:
  "activities derived = map adapted (activities W) @ helpers" "users derived = users W"
  by (simp_all add: derived_def helpers_def)

end

locale first_claim = derivation W Rs d M "[]" for W Rs d M +
  assumes derived_names: "distinct (map name (activities derived))"
    and room: "list_all leaves_room (activities W)"
begin

lemma real_names: "distinct (map name (activities W))"
  and helper_name: "B \<in> set helpers \<Longrightarrow> name B \<notin> name ` set (activities W)"
  using derived_names by (auto simp: derived_fields comp_def)

lemma way_from:
  assumes "A \<in> set (activities W)"
  shows "(name A, b) \<in> set ways \<longleftrightarrow> released A \<and> b \<in> fst ` set (branches A)"
  using assms real_names unfolding in_ways distinct_map inj_on_def by metis

lemma set_told: "set (told A) = copy ` set (outcome A)"
  by (simp add: told_def)

lemma outcome_released: "i \<in> set (outcome A) \<Longrightarrow> released A \<and> steps A \<noteq> [] \<and> i \<in> set (mentioned A)"
  by (force simp: outcome_def mentioned_def step_documents_def split: if_splits)

lemma speaks_iff: "speaks A \<longleftrightarrow> steps A \<noteq> [] \<and> released A"
proof -
  have "told A \<noteq> [] \<Longrightarrow> released A" using set_told[of A] outcome_released[of _ A] by (cases "told A") auto
  then show ?thesis by (auto simp: speaks_def)
qed

lemma adapted_steps:
  "steps (adapted A) = (if speaks A then map (ending A) (steps A) @ any_outcome A else steps A)"
proof -
  have "overheard x = x" for x by (simp add: overheard_def)
  moreover have "\<not> released A \<Longrightarrow> ending A x = x" for x by (cases x) (simp add: ending_def outcome_def)
  ultimately show ?thesis by (auto simp: adapted_def speaks_iff map_idI)
qed

text \<open>The documents in which a derived activity's memory is the real one's.\<close>

definition real_doc :: "activity \<Rightarrow> doc \<Rightarrow> bool" where
  "real_doc A i \<longleftrightarrow> (released A \<longrightarrow> doc_number i < M)"

lemma
  assumes "A \<in> set (activities W)"
  shows mentioned_real: "i \<in> set (mentioned A) \<Longrightarrow> real_doc A i"
    and copy_fresh: "i \<in> set (outcome A) \<Longrightarrow> M \<le> doc_number (copy i) \<and> \<not> real_doc A (copy i)"
    and one_body: "released A \<Longrightarrow> branches A = [] \<or> steps A = [] \<and> nexts A = []"
    and ear_fresh: "released A \<Longrightarrow> ear_name \<notin> set (nexts A)"
proof -
  have "leaves_room A" using assms room by (simp add: list_all_iff)
  then show "i \<in> set (mentioned A) \<Longrightarrow> real_doc A i"
    "i \<in> set (outcome A) \<Longrightarrow> M \<le> doc_number (copy i) \<and> \<not> real_doc A (copy i)"
    "released A \<Longrightarrow> branches A = [] \<or> steps A = [] \<and> nexts A = []" "released A \<Longrightarrow> ear_name \<notin> set (nexts A)"
    using outcome_released[of i A] by (auto simp: leaves_room_def real_doc_def list_all_iff copy_def)
qed

end

end
