section \<open>What holds of every activity\<close>

theory Activity_Facts
  imports Activity Case_Analysis Unwinding
begin

lemma offersE:
  assumes "offers E x s e"
  obtains (Silent) a k where "x = Silent k" "e = Tau a (Compute k)"
  | (Begin) a u where "x = Begin" "e = Start a u" "u \<in> staff E" "may_take u a"
  | (Finish) a u where "x = Finish" "e = End a u" "worker s = Some u"
  | (Ask) a u i v where "x = Ask i" "e = Setval a u i v" "worker s = Some u" "fits i v"
  | (Show) a u i v where "x = Show i" "e = Outval a u i v" "worker s = Some u" "mem s i = Some v"
  | (Fetch) a i v where "x = Fetch i" "e = Fetched a i v" "fits i v"
  using assms by (cases x) auto

lemma offers_other [simp]:
  "\<not> offers E x s (Send a b m)"
  "\<not> offers E x s (Recv a b m)"
  "offers E x s (Tau a t) \<longleftrightarrow> (\<exists>k. x = Silent k \<and> t = Compute k)"
  by (cases x; auto)+

definition goto :: "location option \<Rightarrow> phase" where
  "goto to = (case to of Some l \<Rightarrow> Running l | None \<Rightarrow> Finished)"

lemma goto_simps [simp]:
  "goto None = Finished" "goto (Some l) = Running l"
  "goto to \<noteq> Waiting" "goto to \<noteq> Sending" "goto to \<noteq> Triggering"
  "goto to = Running l \<longleftrightarrow> to = Some l"
  by (auto simp: goto_def split: option.split)

definition typed_in :: "event \<Rightarrow> memory \<Rightarrow> memory" where
  "typed_in e m = (case e of Setval _ _ i v \<Rightarrow> m(i \<mapsto> v) | Fetched _ i v \<Rightarrow> m(i \<mapsto> v) | _ \<Rightarrow> m)"

lemma after_step_simps [simp]:
  "phase (after_step E x e s) = goto (target x)"
  "mem (after_step E x e s) = assign (meaning E) (updates x) (typed_in e (mem s))"
  "worker (after_step E x e s) = (case e of Start _ u \<Rightarrow> Some u | _ \<Rightarrow> worker s)"
  "mqueue (after_step E x e s) = mqueue s" "aqueue (after_step E x e s) = aqueue s"
  "squeue (after_step E x e s) = squeue s" "triggered (after_step E x e s) = triggered s"
  "awaited (after_step E x e s) = awaited s"
  by (simp_all add: after_step_def goto_def typed_in_def)

lemma typed_typed_in: "offers E x s e \<Longrightarrow> typed m \<Longrightarrow> typed (typed_in e m)"
  by (erule offersE) (simp_all add: typed_in_def typed_update)

lemma step_owner: "step E A s e t \<Longrightarrow> owner e = name A"
  by (cases rule: step.cases) auto

lemma trace_owner:
  assumes "t \<in> activity_traces E A" and "e \<in> set t"
  shows "owner e = name A"
  using assms by (auto simp: activity_traces_def traces_from_def dest!: split_list step_owner)

subsection \<open>Determinism\<close>

definition unambiguous :: "activity \<Rightarrow> bool" where
  [computing]: "unambiguous A \<longleftrightarrow> distinct (map (\<lambda>x. (origin x, action x)) (steps A))"

lemma step_deterministic:
  assumes "unambiguous A"
  shows "deterministic (step E A)"
  unfolding deterministic_def
proof (intro allI impI)
  fix s e t t' assume first: "step E A s e t" and second: "step E A s e t'"
  have same: "x = y"
    if "x \<in> set (steps A)" "y \<in> set (steps A)" "origin x = origin y" "offers E (action x) s e" "offers E (action y) s e"
    for x y
  proof -
    have "action x = action y" using that(4,5) by (elim offersE) auto
    with that(1-3) assms show ?thesis by (auto simp: unambiguous_def distinct_map inj_on_def)
  qed
  from first show "t = t'"
  proof cases
    case (body x)
    from second body(6) obtain y where
      y: "t' = after_step E y e s" "phase s = Running (origin y)" "y \<in> set (steps A)" "offers E (action y) s e"
      by cases auto
    from body(2) y(2) have "origin x = origin y" by simp
    with same[OF body(3) y(3) _ body(6) y(4)] body(1) y(1) show ?thesis by blast
  qed (use second in \<open>hypsubst_thin, simp add: step.simps\<close>)+
qed

subsection \<open>The invariant\<close>

definition locations :: "activity \<Rightarrow> location list" where
  [computing]: "locations A = 0 # concat (map (\<lambda>x. case target x of Some l \<Rightarrow> [l] | None \<Rightarrow> []) (steps A))"

lemma in_locations: "l \<in> set (locations A) \<longleftrightarrow> l = 0 \<or> (\<exists>x \<in> set (steps A). target x = Some l)"
  by (force simp: locations_def split: option.splits)

definition begins_with_user :: "activity \<Rightarrow> bool" where
  [computing]: "begins_with_user A \<longleftrightarrow> list_all (\<lambda>x. origin x = 0 \<longrightarrow> action x = Begin) (steps A)"

definition sane :: "activity \<Rightarrow> state \<Rightarrow> bool" where
  "sane A s \<longleftrightarrow> typed (mem s) \<and> awaited s \<subseteq> set (awaits A) \<and> (phase s \<noteq> Waiting \<longrightarrow> triggered s) \<and>
    (case phase s of
      Waiting \<Rightarrow> aqueue s \<subseteq> set (inputs A) \<and> mqueue s = {} \<and> squeue s = {}
    | Running l \<Rightarrow> aqueue s = {} \<and> mqueue s = {} \<and> squeue s = {} \<and> l \<in> set (locations A) \<and>
        (begins_with_user A \<longrightarrow> l \<noteq> 0 \<longrightarrow> worker s \<noteq> None)
    | Finished \<Rightarrow> aqueue s = {} \<and> mqueue s = {} \<and> squeue s = {} \<and> steps A \<noteq> []
    | Sending \<Rightarrow> aqueue s \<subseteq> set (outputs A) \<and> mqueue s \<subseteq> set (outputs A) \<and> squeue s = {} \<and> steps A \<noteq> [] \<and>
        (\<forall>c \<in> mqueue s. mem s (snd c) \<noteq> None)
    | Triggering \<Rightarrow> aqueue s = {} \<and> mqueue s = {} \<and> squeue s \<subseteq> set (nexts A))"

lemma sane_typed: "sane A s \<Longrightarrow> typed (mem s)"
  by (simp add: sane_def)

lemma sane_initial: "sane A (initial A)"
  by (simp add: sane_def initial_def typed_def)

lemma sane_step:
  assumes sane: "sane A s" and "step E A s e t"
  shows "sane A t"
  using assms(2)
proof cases
  case (body x)
  have "typed (mem t)" using body sane_typed[OF sane] by (simp add: typed_assign typed_typed_in)
  moreover have "worker t \<noteq> None" if "begins_with_user A"
    using \<open>offers E (action x) s e\<close> body(1-3) sane that
    by (elim offersE) (auto simp: sane_def begins_with_user_def list_all_iff)
  ultimately show ?thesis
    using body(1-3) sane by (cases "target x") (auto simp: sane_def in_locations)
qed (use sane in \<open>auto simp: sane_def typed_update in_locations simp del: fun_upd_apply\<close>)

lemma sane_finite:
  assumes "sane A s"
  shows "finite (aqueue s)" "finite (mqueue s)" "finite (squeue s)"
  using assms by (auto simp: sane_def intro: finite_subset split: phase.splits)

definition targets :: "activity \<Rightarrow> act list" where
  [computing]: "targets A = nexts A @ map fst (branches A)"

lemma trigger_sent:
  assumes "sane A s" and "step E A s (Send a b Trigger) t"
  shows "b \<in> set (targets A) \<and> phase t = Triggering \<and> phase s \<noteq> Waiting"
proof -
  from assms(2) have "phase t = Triggering \<and>
      (phase s = Triggering \<and> b \<in> squeue s \<or> phase s \<noteq> Waiting \<and> b \<in> fst ` set (branches A))"
    by (auto simp: step.simps intro: rev_image_eqI)
  with assms(1) show ?thesis by (auto simp: targets_def sane_def)
qed

subsection \<open>Users take part only after their start event\<close>

lemma worker_started:
  "run (step E A) (initial A) t s \<Longrightarrow> worker s = Some u \<Longrightarrow> Start (name A) u \<in> set t"
proof (induction t arbitrary: s rule: rev_induct)
  case (snoc e t)
  then obtain r where r: "run (step E A) (initial A) t r" "step E A r e s" by auto
  from r(2) snoc.prems(2) have "e = Start (name A) u \<or> worker r = Some u"
    by cases (auto split: event.splits)
  with snoc.IH r(1) show ?case by auto
qed (simp add: initial_def)

end
