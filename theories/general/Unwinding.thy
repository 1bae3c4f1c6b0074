section \<open>The unwinding theorems\<close>

theory Unwinding
  imports Weakening
begin

lemma run_simps [simp]:
  "run T s [] s' \<longleftrightarrow> s' = s"
  "run T s (e # t) s'' \<longleftrightarrow> (\<exists>s'. T s e s' \<and> run T s' t s'')"
  by (auto intro: run.intros elim: run.cases)

lemma run_append [simp]: "run T s (t @ u) s'' \<longleftrightarrow> (\<exists>s'. run T s t s' \<and> run T s' u s'')"
  by (induction t arbitrary: s) auto

lemma traces_from_Nil [simp]: "[] \<in> traces_from T s"
  unfolding traces_from_def using run_Nil by fast

lemma traces_from_Cons: "e # t \<in> traces_from T s \<longleftrightarrow> (\<exists>s'. T s e s' \<and> t \<in> traces_from T s')"
  unfolding traces_from_def mem_Collect_eq run_simps(2)[abs_def] by blast

lemma run_preserves:
  assumes "run T s t s'" and "P s" and "\<And>s e s'. P s \<Longrightarrow> T s e s' \<Longrightarrow> P s'"
  shows "P s'"
  using assms(1,2) by (induction rule: run.induct) (auto intro: assms(3))

definition deterministic :: "('s \<Rightarrow> 'e \<Rightarrow> 's \<Rightarrow> bool) \<Rightarrow> bool" where
  "deterministic T \<longleftrightarrow> (\<forall>s e t t'. T s e t \<longrightarrow> T s e t' \<longrightarrow> t = t')"

lemma run_deterministic:
  assumes "deterministic T" and "run T s t s'" and "run T s t s''"
  shows "s' = s''"
  using assms(2,3)
proof (induction t arbitrary: s)
  case (Cons e t)
  then show ?case using assms(1) unfolding deterministic_def run_simps by metis
qed simp

text \<open>
  \<open>R s s'\<close> says that \<open>s'\<close> can match whatever the observer may see from \<open>s\<close>. The conditions need
  hold only in states that meet an invariant. Beside the event it answers, a witness uses only
  events of \<open>Free\<close>; with all events there, these are the usual osc, lrf and lrb.
\<close>

locale unwinding =
  fixes T :: "'s \<Rightarrow> 'e \<Rightarrow> 's \<Rightarrow> bool" and s\<^sub>0 :: 's and v :: "'e view"
    and I :: "'s \<Rightarrow> bool" and R :: "'s \<Rightarrow> 's \<Rightarrow> bool" and Free :: "'e set"
  assumes determinism: "deterministic T"
    and I_initial: "I s\<^sub>0"
    and I_step: "\<And>s e t. I s \<Longrightarrow> T s e t \<Longrightarrow> I t"
    and osc: "\<And>s s' e t. I s \<Longrightarrow> I s' \<Longrightarrow> R s s' \<Longrightarrow> T s e t \<Longrightarrow> v e \<noteq> Confidential \<Longrightarrow>
      \<exists>\<gamma> t'. run T s' \<gamma> t' \<and> corrects v \<gamma> [e] \<and> set \<gamma> \<subseteq> insert e Free \<and> R t t'"
    and lrf: "\<And>s c t. I s \<Longrightarrow> T s c t \<Longrightarrow> v c = Confidential \<Longrightarrow> R t s"
    and lrb: "\<And>s c t. I s \<Longrightarrow> T s c t \<Longrightarrow> v c = Confidential \<Longrightarrow> R s t"
begin

lemma I_run: "run T s t s' \<Longrightarrow> I s \<Longrightarrow> I s'"
  by (erule run_preserves) (auto intro: I_step)

lemma simulation:
  assumes "run T s \<alpha> t" "I s" "I s'" "R s s'" "secret_free v \<alpha>"
  shows "\<exists>\<alpha>' t'. run T s' \<alpha>' t' \<and> corrects v \<alpha>' \<alpha> \<and> set \<alpha>' \<subseteq> set \<alpha> \<union> Free"
  using assms
proof (induction arbitrary: s' rule: run.induct)
  case (run_Nil s)
  show ?case by (intro exI[of _ "[]"]) simp
next
  case (run_Cons s e u \<alpha> t)
  then have "v e \<noteq> Confidential" by simp
  then obtain \<gamma> u' where \<gamma>: "run T s' \<gamma> u'" "corrects v \<gamma> [e]" "set \<gamma> \<subseteq> insert e Free" "R u u'"
    using osc[OF run_Cons.prems(1-3) run_Cons.hyps(1)] by blast
  have "I u" "I u'" using run_Cons \<gamma>(1) I_step I_run by blast+
  then obtain \<alpha>' t' where "run T u' \<alpha>' t'" "corrects v \<alpha>' \<alpha>" "set \<alpha>' \<subseteq> set \<alpha> \<union> Free"
    using run_Cons.IH[of u'] run_Cons.prems(4) \<gamma>(4) by auto
  with \<gamma> show ?case by (intro exI[of _ "\<gamma> @ \<alpha>'"] exI[of _ t']) auto
qed

lemma deletion:
  assumes "v c = Confidential" "\<beta> @ c # \<alpha> \<in> traces_from T s\<^sub>0" "secret_free v \<alpha>"
  shows "\<exists>\<alpha>'. \<beta> @ \<alpha>' \<in> traces_from T s\<^sub>0 \<and> corrects v \<alpha>' \<alpha> \<and> set \<alpha>' \<subseteq> set \<alpha> \<union> Free"
proof -
  obtain s t u where run: "run T s\<^sub>0 \<beta> s" "T s c t" "run T t \<alpha> u"
    using assms(2) by (auto simp: traces_from_def)
  have "I s" using I_run run(1) I_initial .
  with run assms(1) have "I t" "R t s" using I_step lrf by blast+
  from simulation[OF run(3) \<open>I t\<close> \<open>I s\<close> \<open>R t s\<close> assms(3)] run(1) show ?thesis
    unfolding traces_from_def run_append mem_Collect_eq by blast
qed

lemma insertion:
  assumes "v c = Confidential" "\<beta> @ \<alpha> \<in> traces_from T s\<^sub>0" "secret_free v \<alpha>" "\<beta> @ [c] \<in> traces_from T s\<^sub>0"
  shows "\<exists>\<alpha>'. \<beta> @ c # \<alpha>' \<in> traces_from T s\<^sub>0 \<and> corrects v \<alpha>' \<alpha> \<and> set \<alpha>' \<subseteq> set \<alpha> \<union> Free"
proof -
  obtain s u where run: "run T s\<^sub>0 \<beta> s" "run T s \<alpha> u"
    using assms(2) by (auto simp: traces_from_def)
  obtain t where c: "T s c t"
    using assms(4) run_deterministic[OF determinism run(1)] by (auto simp: traces_from_def)
  have "I s" using I_run run(1) I_initial .
  with c assms(1) have "I t" "R s t" using I_step lrb by blast+
  from simulation[OF run(2) \<open>I s\<close> \<open>I t\<close> \<open>R s t\<close> assms(3)] run(1) c show ?thesis
    unfolding traces_from_def run_append run_simps mem_Collect_eq by blast
qed

theorem unwinding_BSD: "BSD v (traces_from T s\<^sub>0)"
  by (rule BSDI) (blast dest: deletion)

theorem unwinding_BSIA: "BSIA v (traces_from T s\<^sub>0)"
  by (rule BSIAI) (blast dest: insertion)

end

end
