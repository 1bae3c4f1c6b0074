section \<open>The engine's steps, in terms of the live parts\<close>

theory Engine_Turns
  imports Engine_Order
begin

context on_engine
begin

lemma closed_live [simp]: "closed (live P A) = closed A" and concluded_live [simp]: "concluded (live P A) = concluded A"
  by (simp_all add: closed_def concluded_def fun_eq_iff Let_def)

lemma works_core:
  assumes orderly: "orderly S" and a: "a \<in> names"
  shows "works E (node a) S e T \<longleftrightarrow> works E (core a) S e T"
proof -
  have "typed (mem (task S a))" "\<And>l. phase (task S a) = Running l \<Longrightarrow> allows (knows (place P (name (node a)))) (mem (task S a))"
    using orderly_tidy[OF orderly a] by (simp_all add: tidy_def sane_def informed_def)
  note same = values_fit[OF a] this
  have "(\<exists>x. performs E (node a) (task S a) x e \<and> T = concluded (node a) (target x) (stepped E a x e S)) \<longleftrightarrow>
      (\<exists>x. performs E (core a) (task S a) x e \<and> T = concluded (node a) (target x) (stepped E a x e S))"
  proof (intro iffI; elim exE conjE)
    fix x assume x: "performs E (node a) (task S a) x e" "T = concluded (node a) (target x) (stepped E a x e S)"
    then have knows: "allows (knows (place P (name (node a)))) (mem (task S a))" using same(3) unfolding performs_def by blast
    obtain y where "performs E (core a) (task S a) y e" "after_step E y e (task S a) = after_step E x e (task S a)"
      "changed y = changed x" "target y = target x" using performs_live[OF same(1,2) knows x(1)] by blast
    with x(2) show "\<exists>x. performs E (core a) (task S a) x e \<and> T = concluded (node a) (target x) (stepped E a x e S)"
      by (intro exI[of _ y]) simp
  next
    fix y assume y: "performs E (core a) (task S a) y e" "T = concluded (node a) (target y) (stepped E a y e S)"
    then have knows: "allows (knows (place P (name (node a)))) (mem (task S a))" using same(3) unfolding performs_def by blast
    obtain x where "performs E (node a) (task S a) x e" "after_step E y e (task S a) = after_step E x e (task S a)"
      "changed y = changed x" "target y = target x" using live_performs[OF same(1,2) knows y(1)] by blast
    with y(2) show "\<exists>x. performs E (node a) (task S a) x e \<and> T = concluded (node a) (target x) (stepped E a x e S)"
      by (intro exI[of _ x]) simp
  qed
  with chooses_live[OF same] show ?thesis by (simp add: works_iff a)
qed

lemma core_worksE:
  assumes "works E (core a) S e T" and "a \<in> names"
  obtains (body) x where "performs E (core a) (task S a) x e" "T = concluded (node a) (target x) (stepped E a x e S)"
  | (branch) b where "chooses E (core a) (task S a) b" "e = Send a b Trigger" "T = closed (node a) [b] S"
  using assms by (auto simp: works_iff)

lemma core_performs: "a \<in> names \<Longrightarrow> performs E (core a) (task S a) x e \<Longrightarrow> works E (core a) S e (concluded (node a) (target x) (stepped E a x e S))"
  and core_chooses: "a \<in> names \<Longrightarrow> chooses E (core a) (task S a) b \<Longrightarrow> works E (core a) S (Send a b Trigger) (closed (node a) [b] S)"
  by (auto simp: works_iff)

lemma performs_leaves:
  assumes "performs E (core a) (task S a) x e"
  shows "active (task (stepped E a x e S) a)" "allowed (core a) (Leave (remdups (nexts (node a))))" "active (task S a)"
  using assms by (auto simp: performs_def engine_fields)

lemma chooses_leaves: "chooses E (core a) s b \<Longrightarrow> active s" "chooses E (core a) s b \<Longrightarrow> allowed (core a) (Leave [b])"
  by (auto simp: chooses_def)

lemma orderly_works:
  assumes orderly: "orderly S" and a: "a \<in> names" and "works E (core a) S e T"
  shows "orderly T"
  using assms(3) a
proof (cases rule: core_worksE)
  case (body x)
  with orderly_stepped[OF orderly a body(1)] orderly_closed[OF _ a performs_leaves(1,2)[OF body(1)]] show ?thesis
    by (simp add: concluded_def)
next
  case (branch b)
  with orderly_closed[OF orderly a chooses_leaves[OF branch(1)]] show ?thesis by simp
qed

abbreviation turns :: "engine \<Rightarrow> engine_event \<Rightarrow> engine \<Rightarrow> bool" where
  "turns \<equiv> engine_step E (activities W)"

lemma turnsE:
  assumes "turns S e T" and orderly: "orderly S"
  obtains (opens) a r where "a \<in> names" "\<not> instant (node a)" "can_open (node a) S r" "e = Opens a r" "T = opened (node a) r S"
  | (works) a x where "a \<in> names" "\<not> instant (node a)" "works E (core a) S x T" "e = Works x" "owner x = a"
  | (passes) a r x where "a \<in> names" "instant (node a)" "can_open (node a) S r" "works E (core a) (opened (node a) r S) x T"
      "e = Passes r x" "owner x = a"
  using assms(1)
proof cases
  case (engine_opens A r)
  with listed[of A] show thesis by (intro opens[of "name A" r]) simp_all
next
  case (engine_works A x)
  with listed[of A] works_core[OF orderly, of "name A"] works_frame(1) show thesis by (intro works[of "name A" x]) auto
next
  case (engine_passes A r x)
  with listed[of A] works_core[OF orderly_opened[OF orderly], of "name A" r "name A"] works_frame(1) show thesis
    by (intro passes[of "name A" r x]) auto
qed

context
  fixes S :: engine and a :: act
  assumes orderly: "orderly S" and a: "a \<in> names"
begin

lemma turns_opens: "\<not> instant (node a) \<Longrightarrow> can_open (node a) S r \<Longrightarrow> turns S (Opens a r) (opened (node a) r S)"
  using engine_opens[OF node_listed[OF a]] a by simp

lemma turns_works: "\<not> instant (node a) \<Longrightarrow> works E (core a) S e T \<Longrightarrow> turns S (Works e) T"
  by (rule engine_works[OF node_listed[OF a]]) (simp_all add: works_core[OF orderly a])

lemma turns_passes: "instant (node a) \<Longrightarrow> can_open (node a) S r \<Longrightarrow> works E (core a) (opened (node a) r S) e T \<Longrightarrow> turns S (Passes r e) T"
  by (rule engine_passes[OF node_listed[OF a]]) (simp_all add: works_core[OF orderly_opened[OF orderly a] a])

end

lemma instant_core:
  assumes "a \<in> names" "instant (node a)" "works E (core a) S e T"
  shows "((\<exists>k. e = Tau a k) \<or> (\<exists>b. e = Send a b Trigger)) \<and> \<not> active (task T a)"
proof -
  from assms(2) have "instant (core a)" by (cases "steps (node a)") (simp_all add: instant_def live_fields)
  from instant_works[OF this assms(3)] assms(1) show ?thesis by auto
qed

text \<open>Between two turns no activity is halfway through one.\<close>

definition sound :: "engine \<Rightarrow> bool" where
  "sound S \<longleftrightarrow> orderly S \<and> (\<forall>a \<in> names. phase (task S a) \<noteq> Finished \<and> (instant (node a) \<longrightarrow> \<not> active (task S a)))"

lemma sound_orderly: "sound S \<Longrightarrow> orderly S"
  by (simp add: sound_def)

lemma sound_launch: "sound (launch (activities W))"
  using orderly_launch by (simp add: sound_def launch_def)

lemma sound_running:
  assumes "sound S" "a \<in> names" "active (task S a)"
  obtains l where "phase (task S a) = Running l" "\<not> instant (node a)"
  using assms orderly_tidy[of S a] by (cases "phase (task S a)") (auto simp: sound_def tidy_def)

lemma sound_turns:
  assumes sound: "sound S" and "turns S e T"
  shows "sound T"
  using assms(2) sound_orderly[OF sound]
proof (cases rule: turnsE)
  case (opens a r)
  with sound orderly_opened[of S a r] show ?thesis by (simp add: sound_def engine_fields on_opening_def)
next
  case (works a x)
  with sound orderly_works[of S a x T] works_frame(2,4)[OF works(3)] show ?thesis unfolding sound_def by (metis live_same(1) node_name)
next
  case (passes a r x)
  have "b \<noteq> a \<Longrightarrow> task T b = task S b" for b using works_frame(2)[OF passes(4)] passes(1) by (simp add: engine_fields)
  moreover have "orderly T" using orderly_works[OF orderly_opened[OF sound_orderly[OF sound]]] passes by blast
  ultimately show ?thesis using sound instant_core[OF passes(1,2,4)] unfolding sound_def by (metis phase.distinct)
qed

end

end
