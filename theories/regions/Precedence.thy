section \<open>Activities that are over, or never begin\<close>

theory Precedence
  imports Whole_System Local_Views
begin

definition precedes :: "plan \<Rightarrow> activity \<Rightarrow> act \<Rightarrow> bool" where
  [computing]: "precedes P A b \<longleftrightarrow> \<not> asleep (place P b) \<and>
    list_all (\<lambda>x. x = name A \<and> \<not> rearms A \<or> x \<in> set (behind (place P (name A)))) (behind (place P b))"

definition starves :: "plan \<Rightarrow> activity \<Rightarrow> doc \<Rightarrow> bool" where
  [computing]: "starves P A i \<longleftrightarrow> steps A = [] \<and> list_all (\<lambda>c. snd c = i \<longrightarrow> too_late P (fst c) (name A)) (inputs A)"

definition in_order :: "plan \<Rightarrow> activity \<Rightarrow> bool" where
  [computing]: "in_order P A \<longleftrightarrow> list_all (starves P A) (unset (place P (name A))) \<and>
    (if asleep (place P (name A)) then \<not> starts A
     else (starts A \<longrightarrow> behind (place P (name A)) = []) \<and> list_all (precedes P A) (targets A))"

locale ordered_system = system +
  fixes P :: plan
  assumes in_order: "\<And>a. a \<in> names \<Longrightarrow> in_order P (node a)"
begin

definition over :: "config \<Rightarrow> act \<Rightarrow> bool" where
  "over S a \<longleftrightarrow> \<not> rearms (node a) \<and> phase (state_of S a) = Triggering"

definition awake :: "config \<Rightarrow> act \<Rightarrow> bool" where
  "awake S a \<longleftrightarrow> \<not> asleep (place P a) \<and> (\<forall>x \<in> set (behind (place P a)). over S x)"

fun genuine :: "config \<Rightarrow> letter \<Rightarrow> bool" where
  "genuine S (a, b, Trigger) \<longleftrightarrow> a \<in> names \<and> b \<in> set (targets (node a)) \<and> \<not> asleep (place P a) \<and> awake S b"
| "genuine S (a, b, Data i v) \<longleftrightarrow> awake S a \<and> fits i v"
| "genuine S (a, b, Ack i) \<longleftrightarrow> a \<in> names \<and> (b, i) \<in> set (inputs (node a))"

definition orderly :: "config \<Rightarrow> bool" where
  "orderly S \<longleftrightarrow> (\<forall>l \<in> set (pool S). genuine S l) \<and>
    (\<forall>a \<in> names. sane (node a) (state_of S a) \<and> (triggered (state_of S a) \<longrightarrow> awake S a))"

lemma orderly_sane: "orderly S \<Longrightarrow> a \<in> names \<Longrightarrow> sane (node a) (state_of S a)"
  and orderly_genuine: "orderly S \<Longrightarrow> l \<in> set (pool S) \<Longrightarrow> genuine S l"
  by (simp_all add: orderly_def del: split_paired_Ball_Sigma)

lemma orderly_awake:
  "orderly S \<Longrightarrow> a \<in> names \<Longrightarrow> triggered (state_of S a) \<or> phase (state_of S a) \<noteq> Waiting \<Longrightarrow> awake S a"
  unfolding orderly_def sane_def by blast

lemma orderly_outset: "orderly outset"
  using in_order sane_initial name_node
  by (fastforce simp: orderly_def outset_def awake_def in_order_def initial_def split: if_splits)

lemma over_after: "enabled S e t \<Longrightarrow> over S a \<Longrightarrow> over (after e t S) a"
  by (auto simp: enabled_def over_def elim: step.cases)

lemma awake_after: "enabled S e t \<Longrightarrow> awake S a \<Longrightarrow> awake (after e t S) a"
  by (simp add: awake_def over_after)

lemma genuine_after: "genuine S l \<Longrightarrow> enabled S e t \<Longrightarrow> genuine (after e t S) l"
  by (induction S l rule: genuine.induct) (simp_all add: awake_after)

lemma genuine_posted:
  assumes orderly: "orderly S" and enabled: "enabled S (Send a b m) t"
  shows "genuine (after (Send a b m) t S) (a, b, m)"
proof -
  note step = enabledD[OF enabled, of a, simplified]
  note sane = orderly_sane[OF orderly step(1)]
  have awake: "phase (state_of S a) \<noteq> Waiting \<Longrightarrow> awake (after (Send a b m) t S) a"
    using awake_after[OF enabled orderly_awake[OF orderly step(1)]] by blast
  show ?thesis
  proof (cases m)
    case Trigger
    from trigger_sent[OF sane step(2)[unfolded Trigger]] Trigger awake in_order[OF step(1)] step(1,3) show ?thesis
      by (fastforce simp: awake_def in_order_def precedes_def list_all_iff over_def)
  next
    case (Data i v)
    from step(2) Data have "phase (state_of S a) \<noteq> Waiting \<and> mem (state_of S a) i = Some v" by cases auto
    with Data awake sane_typed[OF sane] show ?thesis by (simp add: typed_def)
  next
    case (Ack i)
    from step(2) Ack sane step(1) show ?thesis by cases (auto simp: sane_def)
  qed
qed

lemma orderly_after:
  assumes orderly: "orderly S" and enabled: "enabled S e t"
  shows "orderly (after e t S)"
proof -
  note step = enabledD[OF enabled refl]
  have "genuine (after e t S) l" if "l \<in> set (posted e)" for l
    using that genuine_posted[OF orderly] enabled by (cases e) auto
  then have "genuine (after e t S) l" if "l \<in> set (pool_after e (pool S))" for l
    using that pool_after_bounds(1) genuine_after[OF orderly_genuine[OF orderly] enabled] by blast
  moreover have "awake S (owner e)" if "triggered t"
  proof -
    from step(2) that have "triggered (state_of S (owner e)) \<or> (\<exists>a b. e = Recv a b Trigger)" by cases auto
    moreover have "e = Recv a b Trigger \<Longrightarrow> awake S (owner e)" for a b
      using orderly_genuine[OF orderly, of "(b, a, Trigger)"] step(4) by simp
    ultimately show ?thesis using orderly_awake[OF orderly step(1)] by blast
  qed
  moreover note sane_step[OF orderly_sane[OF orderly step(1)] step(2)]
  ultimately show ?thesis using orderly awake_after[OF enabled] by (simp add: orderly_def)
qed

end

end
