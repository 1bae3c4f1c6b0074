section \<open>The trigger that passes through a region\<close>

theory Region_Tokens
  imports Region_Check
begin

context regions
begin

text \<open>A token is a trigger on its way through a region: in the pool, or held by an activity.\<close>

definition held :: "act \<Rightarrow> state \<Rightarrow> nat" where
  "held a s = (case phase s of Waiting \<Rightarrow> of_bool (triggered s) | Triggering \<Rightarrow> card {b \<in> squeue s. onward P a b} | _ \<Rightarrow> 1)"

definition passed_on :: "event \<Rightarrow> nat" where
  "passed_on e = (case e of Send a b Trigger \<Rightarrow> of_bool (onward P a b) | _ \<Rightarrow> 0)"

definition picked_up :: "event \<Rightarrow> nat" where
  "picked_up e = (case e of Recv _ _ Trigger \<Rightarrow> 1 | _ \<Rightarrow> 0)"

text \<open>A gentle step loses no token and no acknowledgement.\<close>

definition gentle :: "act \<Rightarrow> state \<Rightarrow> event \<Rightarrow> bool" where
  "gentle a s e \<longleftrightarrow> (case e of
      Recv _ _ Trigger \<Rightarrow> \<not> triggered s
    | Send _ b Trigger \<Rightarrow> phase s = Triggering \<or> nearer P a b
    | Tau _ Activate \<Rightarrow> rearms (node a) \<or> inner P a
    | _ \<Rightarrow> True)"

lemma held_body:
  assumes "phase s = Running l" and "offers E (action x) s e"
  shows "held a (after_step E x e s) = 1" "held a s = 1" "passed_on e = 0" "picked_up e = 0"
  using assms by (auto simp: held_def passed_on_def picked_up_def goto_def split: option.split elim: offersE)

lemma held_queue:
  assumes "finite Q" and "b \<in> Q"
  shows "card {x \<in> Q. onward P a x} = card {x \<in> Q. x \<noteq> b \<and> onward P a x} + of_bool (onward P a b)"
proof -
  have "{x \<in> Q. onward P a x} = (if onward P a b then insert b else id) {x \<in> Q. x \<noteq> b \<and> onward P a x}"
    using assms(2) by auto
  with assms(1) show ?thesis by simp
qed

lemma held_nexts:
  assumes "a \<in> names"
  shows "card {b \<in> set (nexts (node a)). onward P a b} \<le> onward_count P (node a)"
    and "onward_count P (node a) = 1 \<Longrightarrow> card {b \<in> set (nexts (node a)). onward P a b} = 1"
  unfolding onward_count_def name_node[OF assms] set_filter[symmetric]
  by (rule card_length) (clarsimp simp: length_Suc_conv simp del: set_filter)

lemma held_step:
  assumes orderly: "orderly S" and enabled: "enabled S e t" "owner e = a" and "\<not> dark P a"
  shows "held a t + passed_on e \<le> held a (state_of S a) + picked_up e"
proof -
  note step = enabledD[OF enabled]
  note sane = orderly_sane[OF orderly step(1)]
  from step(2) show ?thesis
  proof cases
    case queue_triggers
    then have "steps (node a) \<noteq> []" "\<not> asleep (place P a)"
      using sane orderly_awake[OF orderly step(1)] by (simp_all add: sane_def awake_def)
    then have "onward_count P (node a) \<le> 1"
      using tracked_fits[OF step(1)] inner_fits[OF step(1)] assms(4)
      by (cases "tracked P a") (simp_all add: fits_tracked_def fits_inner_def step(3))
    with queue_triggers held_nexts(1)[OF step(1)] show ?thesis by (simp add: held_def passed_on_def picked_up_def)
  next
    case (send_trigger b)
    with held_queue[OF sane_finite(3)[OF sane], of b a] show ?thesis by (simp add: held_def passed_on_def step(3))
  next
    case (branch l b g)
    with sane show ?thesis by (simp add: held_def passed_on_def sane_def)
  next
    case (body x)
    then show ?thesis by (simp add: held_body)
  qed (simp_all add: held_def passed_on_def picked_up_def)
qed

lemma held_gentle_step:
  assumes orderly: "orderly S" and enabled: "enabled S e t" "owner e = a" and "inner P a" "gentle a (state_of S a) e"
  shows "held a t + passed_on e = held a (state_of S a) + picked_up e"
proof -
  note step = enabledD[OF enabled]
  note sane = orderly_sane[OF orderly step(1)]
  from step(2) show ?thesis
  proof cases
    case queue_triggers
    then have "onward_count P (node a) = 1" using sane inner_fits[OF step(1) assms(4)] by (simp add: sane_def fits_inner_def)
    with queue_triggers held_nexts(2)[OF step(1)] show ?thesis by (simp add: held_def passed_on_def picked_up_def)
  next
    case (send_trigger b)
    with held_queue[OF sane_finite(3)[OF sane], of b a] show ?thesis
      by (simp add: held_def passed_on_def picked_up_def step(3))
  next
    case (branch l b g)
    with assms(4,5) have "onward P a b" by (auto simp: gentle_def nearer_def onward_def lane_def)
    with branch sane show ?thesis by (simp add: held_def passed_on_def picked_up_def sane_def step(3))
  next
    case (body x)
    then show ?thesis by (simp add: held_body)
  qed (use assms(5) in \<open>simp_all add: held_def passed_on_def picked_up_def gentle_def\<close>)
qed

subsection \<open>An inner activity that runs once meets at most one token\<close>

abbreviation upstream :: "act \<Rightarrow> act \<Rightarrow> bool" where
  "upstream b a \<equiv> inner P a \<and> once (place P a) \<and> region P a = region P b \<and> rank P b \<le> rank P a"

fun heading :: "act \<Rightarrow> letter \<Rightarrow> bool" where
  "heading b (_, a, m) \<longleftrightarrow> m = Trigger \<and> upstream b a"

definition reserve :: "act \<Rightarrow> act \<Rightarrow> state \<Rightarrow> nat" where
  "reserve b a s = (if a = b then of_bool (triggered s)
    else if upstream b a then held a s
    else if tracked P a \<and> a = region P b then (if phase s = Waiting then 1 else held a s) else 0)"

definition single_tokens :: "config \<Rightarrow> bool" where
  "single_tokens S \<longleftrightarrow> (\<forall>b \<in> names. upstream b b \<longrightarrow> total (heading b) (reserve b) S \<le> 1)"

lemma single_tokens_outset: "single_tokens outset"
  unfolding single_tokens_def
proof (intro ballI impI)
  fix b assume b: "b \<in> names" "upstream b b"
  have "reserve b a (initial (node a)) \<le> (if a = region P b then 1 else 0)" if "a \<in> names" for a
    using inner_fits[OF that] b(2) by (auto simp: reserve_def held_def initial_def fits_inner_def)
  then have "total (heading b) (reserve b) outset \<le> (\<Sum>a \<in> names. if a = region P b then 1 else 0)"
    unfolding total_def outset_def config.sel pending_simps add_0 by (rule sum_mono)
  then show "total (heading b) (reserve b) outset \<le> 1" by (simp add: finite_names split: if_splits)
qed

lemma heading_posted:
  assumes orderly: "orderly S" and enabled: "enabled S e t" "owner e = a" and "0 < pending (heading b) (posted e)"
  shows "pending (heading b) (posted e) = passed_on e \<and>
    (tracked P a \<and> a = region P b \<or> upstream b a \<and> a \<noteq> b)"
proof -
  obtain y where e: "e = Send a y Trigger" and y: "upstream b y" using assms(3,4) by (cases e) auto
  have "may_trigger W P a y" using genuine_posted[OF orderly enabled(1)[unfolded e]] by (simp add: triggers_fit)
  with trigger_to_inner[OF this] y e show ?thesis by (auto simp: passed_on_def region_def[of P a])
qed

lemma reserve_step:
  assumes orderly: "orderly S" and enabled: "enabled S e t" "owner e = a" and b: "b \<in> names" "upstream b b"
  shows "pending (heading b) (posted e) + reserve b a t \<le> pending (heading b) (taken e) + reserve b a (state_of S a)"
proof -
  note step = enabledD[OF enabled] and posted = heading_posted[OF orderly enabled, of b]
  have taken: "upstream b a \<Longrightarrow> pending (heading b) (taken e) = picked_up e"
    using enabled(2) by (cases e) (auto simp: picked_up_def split: message.split)
  consider (itself) "a = b" | (member) "a \<noteq> b" "upstream b a" | (entry) "tracked P a" "a = region P b"
    | (other) "a \<noteq> b" "\<not> upstream b a" "\<not> (tracked P a \<and> a = region P b)" by blast
  then show ?thesis
  proof cases
    case itself
    from step(2) have "of_bool (triggered t) \<le> picked_up e + of_bool (triggered (state_of S a))"
      by cases (simp_all add: picked_up_def)
    moreover have "pending (heading b) (posted e) = 0" using itself posted b(2) by blast
    ultimately show ?thesis using itself taken b(2) by (simp add: reserve_def)
  next
    case member
    with posted taken held_step[OF orderly enabled] show ?thesis
      by (cases "pending (heading b) (posted e)") (simp_all add: reserve_def)
  next
    case entry
    then have "\<not> rearms (node a)"
      using inner_fits[OF b(1)] once_only[OF b(1)] once_only[OF step(1)] b by (simp add: fits_inner_def name_node)
    with step(2) have "if phase (state_of S a) = Waiting then passed_on e = 0 \<and> (phase t = Waiting \<or> held a t = 1)
        else phase t \<noteq> Waiting \<and> picked_up e = 0"
      by cases (simp_all add: held_body, simp_all add: passed_on_def picked_up_def held_def)
    moreover have "a \<noteq> b" using entry(1) b(2) by blast
    ultimately show ?thesis using entry(1) entry(2)[symmetric] posted held_step[OF orderly enabled]
      by (cases "pending (heading b) (posted e)") (auto simp: reserve_def split: if_splits)
  next
    case other
    with posted have "pending (heading b) (posted e) = 0" by blast
    then show ?thesis by (simp only: reserve_def other if_False)
  qed
qed

lemma single_tokens_after:
  assumes "orderly S" "single_tokens S" "enabled S e t"
  shows "single_tokens (after e t S)"
  unfolding single_tokens_def
proof (intro ballI impI)
  fix b assume b: "b \<in> names" "upstream b b"
  with assms(2) have "total (heading b) (reserve b) S \<le> 1" unfolding single_tokens_def by blast
  with reserve_step[OF assms(1,3) refl b] total_after[OF assms(3), of "heading b" "reserve b"]
  show "total (heading b) (reserve b) (after e t S) \<le> 1" by linarith
qed

lemma no_second_token:
  assumes "single_tokens S" "b \<in> names" "inner P b" "(a, b, Trigger) \<in> set (pool S)" "triggered (state_of S b)"
  shows "rearms (node b)"
proof (rule ccontr)
  assume "\<not> rearms (node b)"
  then have b: "upstream b b" using inner_fits[OF assms(2,3)] assms(2,3) by (simp add: fits_inner_def name_node)
  then have "0 < pending (heading b) (pool S)" using assms(4) unfolding pending_positive by force
  moreover have "total (heading b) (reserve b) S \<le> 1" using assms(1,2) b unfolding single_tokens_def by blast
  ultimately show False using assms(5) by (simp add: total_at[OF assms(2)] reserve_def[of b b])
qed

definition sound :: "config \<Rightarrow> bool" where
  "sound S \<longleftrightarrow> orderly S \<and> single_tokens S"

lemma sound_outset: "sound outset"
  and sound_orderly: "sound S \<Longrightarrow> orderly S"
  and sound_after: "sound S \<Longrightarrow> enabled S e t \<Longrightarrow> sound (after e t S)"
  by (simp_all add: sound_def orderly_outset single_tokens_outset orderly_after single_tokens_after)

end

end
