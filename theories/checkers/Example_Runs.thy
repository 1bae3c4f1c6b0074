section \<open>Runs that hold a secret\<close>

theory Example_Runs
  imports Replay
begin

text \<open>The meaning under which the listed calls give the listed results, and all others nothing.\<close>

definition results :: "((int \<times> val option list) \<times> val option) list \<Rightarrow> meaning" where
  [computing]: "results table f args = (case map_of table (f, args) of Some v \<Rightarrow> v | None \<Rightarrow> None)"

primrec takers :: "event list \<Rightarrow> (act \<times> user) list" where
  "takers [] = []"
| "takers (e # t) = (case participation e of Some p \<Rightarrow> List.insert p (takers t) | None \<Rightarrow> takers t)"

definition users_of :: "(act \<times> user) list \<Rightarrow> act list \<Rightarrow> user list" where
  [computing]: "users_of ps as = map snd (filter (\<lambda>p. fst p \<in> set as) ps)"

definition kept_apart :: "(act \<times> user) list \<Rightarrow> act list \<times> act list \<Rightarrow> bool" where
  [computing]: "kept_apart ps sides \<longleftrightarrow> set (users_of ps (fst sides)) \<inter> set (users_of ps (snd sides)) = {}"

definition kept_together :: "(act \<times> user) list \<Rightarrow> act list \<Rightarrow> bool" where
  [computing]: "kept_together ps as \<longleftrightarrow> set (users_of ps as) \<subseteq> set (take 1 (users_of ps as))"

definition obeys :: "workflow \<Rightarrow> (act \<times> user) list \<Rightarrow> bool" where
  [computing]: "obeys W ps \<longleftrightarrow> list_all (kept_apart ps) (separations W) \<and> list_all (kept_together ps) (bindings W)"

lemma obeys_dutiful:
  assumes "obeys W (concat (map takers ts))"
  shows "dutiful W (participations (concat ts))"
proof -
  have member: "(a, u) \<in> set ps \<Longrightarrow> a \<in> set as \<Longrightarrow> u \<in> set (users_of ps as)" for ps as a u
    by (force simp: users_of_def)
  have "separated as bs (set ps)" if "kept_apart ps (as, bs)" for ps as bs
    using that member[of _ _ ps as] member[of _ _ ps bs] unfolding kept_apart_def separated_def by (clarsimp, blast)
  moreover have "bound as (set ps)" if "kept_together ps as" for ps as
  proof -
    have "\<forall>u \<in> set us. u = hd us" if "set us \<subseteq> set (take 1 us)" for us :: "user list"
      using that by (cases us) auto
    from this[OF that[unfolded kept_together_def]] have "(a, u) \<in> set ps \<Longrightarrow> a \<in> set as \<Longrightarrow> u = hd (users_of ps as)" for a u
      using member by blast
    then show ?thesis unfolding bound_def by clarify metis
  qed
  moreover have "participations (concat ts) = set (concat (map takers ts))"
  proof (induction ts)
    case (Cons t ts)
    have "participations t = set (takers t)" by (induction t) (auto split: option.split)
    with Cons show ?case by simp
  qed simp
  ultimately show ?thesis using assms by (auto simp: obeys_def dutiful_def list_all_iff simp del: set_concat)
qed

fun about_secret :: "plan \<Rightarrow> event \<Rightarrow> bool" where
  "about_secret P (Setval a _ i _) \<longleftrightarrow> high P a \<and> secret P i"
| "about_secret P (Outval a _ i _) \<longleftrightarrow> high P a \<and> secret P i"
| "about_secret P (Fetched a i _) \<longleftrightarrow> high P a \<and> secret P i"
| "about_secret P _ \<longleftrightarrow> False"

definition low_event :: "plan \<Rightarrow> event \<Rightarrow> bool" where
  [computing]: "low_event P e \<longleftrightarrow> \<not> high P (owner e)"

primrec exhibits :: "plan \<Rightarrow> turns \<Rightarrow> bool" where
  "exhibits P [] \<longleftrightarrow> False"
| "exhibits P (es # ts) \<longleftrightarrow> (if list_ex (about_secret P) es then list_ex (list_ex (low_event P)) ts else exhibits P ts)"

lemma exhibits_secret:
  assumes "observes W d P" and "exhibits P ts"
  shows "secret_then_visible (global_view W d) (concat ts)"
  using assms(2)
proof (induction ts)
  case (Cons es ts)
  show ?case
  proof (cases "list_ex (about_secret P) es")
    case True
    then obtain \<beta> c \<alpha> where es: "es = \<beta> @ c # \<alpha>" and "about_secret P c" by (meson list_ex_iff split_list)
    from this(2) have "global_view W d c = Confidential" by (cases c) (simp_all add: global_view_eq[OF assms(1)])
    moreover from True Cons.prems obtain e where "e \<in> set (concat ts)" "low_event P e" by (auto simp: list_ex_iff)
    then have "e \<in> set (observed (global_view W d) (\<alpha> @ concat ts))"
      by (simp add: observed_def low_event_def global_view_eq[OF assms(1)] del: set_concat)
    moreover have "concat (es # ts) = \<beta> @ c # \<alpha> @ concat ts" using es by simp
    ultimately show ?thesis unfolding secret_then_visible_def by (metis empty_iff list.set(1))
  next
    case False
    with Cons have "secret_then_visible (global_view W d) (concat ts)" by simp
    then show ?thesis unfolding secret_then_visible_def concat.simps by (metis append_assoc)
  qed
qed simp

definition possible :: "workflow \<Rightarrow> turns \<Rightarrow> bool" where
  "possible W ts \<longleftrightarrow> (\<exists>F. concat ts \<in> dutiful_traces W {} F)"

lemma possible_by_replay:
  assumes "distinct (map name (activities W))" "users W = us" "list_all (own_part (Setting (set us) F) ts) As"
    and "set As \<subseteq> set (activities W)" "involves As ts" "delivers_all ts []" "obeys W (concat (map takers ts))"
  shows "possible W ts"
proof -
  have "concat ts \<in> dutiful_traces W {} F"
    using replay[OF assms(1,4,5)] assms(2,3,6) obeys_dutiful[OF assms(7)] by (simp add: dutiful_traces_def traces_def)
  then show ?thesis unfolding possible_def by blast
qed

theorem not_empty_talk:
  assumes "observes W d P" "possible W ts" "exhibits P ts"
  shows "\<exists>F. \<exists>t \<in> dutiful_traces W {} F. secret_then_visible (global_view W d) t"
  using assms(2) exhibits_secret[OF assms(1,3)] unfolding possible_def by blast

end
