section \<open>What holds in every run of the engine\<close>

theory Engine_Order
  imports Engine_Facts Wiring Drives
begin

locale on_engine = witnessed +
  fixes Table :: table
  assumes all_wired: "list_all (wired Table) (activities W)"
begin

lemma channel_listed:
  assumes "w \<in> names" "r \<in> names" "w \<noteq> r" "i \<in> set (writes (node w))" "i \<in> snd ` set (inputs (node r))"
  shows "(r, i) \<in> set (outputs (node w)) \<and> (w, i) \<in> set (inputs (node r))"
  using wired_pair[of Table "node w" "node r" i] all_wired node_listed assms by (simp add: list_all_iff)

subsection \<open>Tokens\<close>

definition positions :: "engine \<Rightarrow> spot list" where
  "positions S = map (\<lambda>f. Way (fst f) (snd f)) (tokens S) @ gather (\<lambda>a. status (core a) (phase (task S a)))"

abbreviation active :: "state \<Rightarrow> bool" where
  "active s \<equiv> phase s \<noteq> Waiting \<and> phase s \<noteq> Triggering"

lemma in_positions:
  "Way p a \<in> set (positions S) \<longleftrightarrow> (p, a) \<in> set (tokens S)"
  "Inside a \<in> set (positions S) \<longleftrightarrow> a \<in> names \<and> active (task S a)"
  "Fresh a \<in> set (positions S) \<longleftrightarrow> a \<in> names \<and> \<not> rearms (node a) \<and> phase (task S a) = Waiting"
  "Over a \<in> set (positions S) \<longleftrightarrow> a \<in> names \<and> \<not> rearms (node a) \<and> phase (task S a) = Triggering"
  by (force simp: positions_def in_gather in_status split: if_splits)+

lemma positions_change:
  assumes "a \<in> names" and "\<And>b. b \<noteq> a \<Longrightarrow> task T b = task S b"
  shows "load w (positions T) + load (\<lambda>f. w (Way (fst f) (snd f))) (tokens S) + load w (status (core a) (phase (task S a))) =
    load w (positions S) + load (\<lambda>f. w (Way (fst f) (snd f))) (tokens T) + load w (status (core a) (phase (task T a)))"
  using load_gather_update[OF assms(1), of "\<lambda>a. status (core a) (phase (task T a))" "\<lambda>a. status (core a) (phase (task S a))" w] assms(2)
  by (simp add: positions_def load_map)

lemma opened_shifts:
  assumes a: "a \<in> names" and "can_open (node a) S r"
  shows "shifts (core a) (Enter (came_by r)) (positions S) (positions (opened (node a) r S))"
proof -
  have way: "way_in (node a) (came_by r)" and waiting: "phase (task S a) = Waiting"
    and there: "\<forall>b \<in> set (came_by r). (b, a) \<in> set (tokens S)" using assms by (simp_all add: can_open_def)
  have "distinct ws \<Longrightarrow> \<forall>b \<in> set ws. (b, a) \<in> set fs \<Longrightarrow> load w fs = load w (fold (\<lambda>b. remove1 (b, a)) ws fs) + load (\<lambda>b. w (b, a)) ws"
    for ws and fs :: "flow list" and w
  proof (induction ws arbitrary: fs)
    case (Cons p ws)
    then have "\<forall>b \<in> set ws. (b, a) \<in> set (remove1 (p, a) fs)" by (metis Pair_inject distinct.simps(2) in_set_remove1 list.set_intros(2))
    with Cons.IH[of "remove1 (p, a) fs"] Cons.prems load_remove1[of "(p, a)" fs w] show ?case by simp
  qed simp
  note taken = this[OF way_in_distinct[OF way, THEN conjunct1] there]
  have "load w (positions (opened (node a) r S)) + load w (used (core a) (Enter (came_by r))) = load w (positions S) + w (Inside a)" for w
    using positions_change[OF a, of "opened (node a) r S" S w] taken[of "\<lambda>f. w (Way (fst f) (snd f))"]
    by (simp add: engine_fields on_opening_def a waiting status_def load_map)
  with way there waiting a show ?thesis by (auto simp: shifts_def in_positions permit_def)
qed

lemma worked_shifts:
  assumes a: "a \<in> names" and "active (task S a)" and "active s"
  shows "shifts (core a) Stay (positions S) (positions (worked a s docs S))"
  using positions_change[OF a, of "worked a s docs S" S] assms(2,3) by (simp add: shifts_def engine_fields status_def)

lemma closed_shifts:
  assumes a: "a \<in> names" and "active (task S a)" and "allowed (core a) (Leave bs)"
  shows "shifts (core a) (Leave bs) (positions S) (positions (closed (node a) bs S))"
proof -
  have "load w (positions (closed (node a) bs S)) + w (Inside a) = load w (positions S) + load w (made (core a) (Leave bs))" for w
    using positions_change[OF a, of "closed (node a) bs S" S w] assms(2)
    by (cases "rearms (node a)") (simp_all add: engine_fields on_closing_def a status_def load_map permit_def closure_def)
  with assms show ?thesis by (simp add: shifts_def in_positions del: allowed.simps made.simps)
qed

subsection \<open>The invariant\<close>

definition tidy :: "act \<Rightarrow> state \<Rightarrow> doc set \<Rightarrow> bool" where
  "tidy a s docs \<longleftrightarrow> sane (core a) s \<and> informed P (node a) s \<and> triggered s \<and> aqueue s = {} \<and> phase s \<noteq> Sending \<and>
    (phase s = Triggering \<longrightarrow> \<not> rearms (node a)) \<and> docs \<subseteq> set (writes (node a))"

definition authored :: "spot list \<Rightarrow> doc \<Rightarrow> val \<Rightarrow> bool" where
  "authored M i v \<longleftrightarrow> fits i v \<and> (\<exists>w \<in> names. i \<in> set (writes (node w)) \<and> awake M w \<and> may_hold (gives (place P w)) i v \<and>
    (rearms (node w) \<or> Over w \<in> set M))"

definition orderly :: "engine \<Rightarrow> bool" where
  "orderly S \<longleftrightarrow> settled (positions S) \<and> (\<forall>a \<in> names. tidy a (task S a) (unsaved S a)) \<and>
    (\<forall>i v. store S i = Some v \<longrightarrow> authored (positions S) i v)"

lemma
  assumes "orderly S"
  shows orderly_settled: "settled (positions S)"
    and orderly_tidy: "a \<in> names \<Longrightarrow> tidy a (task S a) (unsaved S a)"
    and orderly_sane: "a \<in> names \<Longrightarrow> sane (core a) (task S a)"
    and orderly_store: "store S i = Some v \<Longrightarrow> authored (positions S) i v"
  using assms unfolding orderly_def tidy_def by blast+

lemma orderly_awake: "orderly S \<Longrightarrow> a \<in> names \<Longrightarrow> active (task S a) \<Longrightarrow> awake (positions S) a"
  by (rule inside_awake[OF orderly_settled]) (simp_all add: in_positions)

lemma orderly_launch: "orderly (launch (activities W))"
proof -
  have "load w (map (\<lambda>A. Way None (name A)) (filter starts As)) + load w (concat (map (\<lambda>A. status (core (name A)) Waiting) As)) =
      load w (concat (map (\<lambda>A. first_spots (\<lambda>_. [None]) (name A)) As))" if "set As \<subseteq> set (activities W)" for w As
    using that by (induction As) (auto simp: first_spots_def status_def listed)
  then have "settled (positions (launch (activities W)))"
    by (intro settled_outset[of "\<lambda>_. [None]"]) (simp_all add: way_in_def positions_def launch_def gather_def activity_names_def comp_def)
  then show ?thesis by (simp add: orderly_def launch_def tidy_def sane_def typed_def informed_def allows_def)
qed

lemma orderly_change:
  assumes orderly: "orderly S" and a: "a \<in> names" and shifts: "shifts (core a) x (positions S) (positions T)"
    and "\<And>b. b \<noteq> a \<Longrightarrow> task T b = task S b \<and> unsaved T b = unsaved S b" and "tidy a (task T a) (unsaved T a)"
    and "\<And>i v. store T i = Some v \<Longrightarrow> store S i = Some v \<or> authored (positions T) i v"
  shows "orderly T"
proof -
  note shifted = orderly_settled[OF orderly] a shifts
  have "authored (positions S) i v \<Longrightarrow> authored (positions T) i v" for i v
    using awake_after[OF shifted] over_kept[OF shifts] unfolding authored_def by blast
  with assms(4-6) settled_after[OF shifted] orderly show ?thesis unfolding orderly_def by metis
qed

lemma store_known:
  assumes orderly: "orderly S" and a: "a \<in> names" and can: "can_open (node a) S r"
    and input: "i \<in> snd ` set (inputs (node a))" and "store S i = Some v"
  shows "may_hold (knows (place P (name (node a)))) i v"
proof -
  from orderly_store[OF orderly assms(5)] obtain w where w: "w \<in> names" "i \<in> set (writes (node w))" "awake (positions S) w"
    "may_hold (gives (place P w)) i v" "rearms (node w) \<or> Over w \<in> set (positions S)" unfolding authored_def by blast
  have waiting: "phase (task S a) = Waiting" using can a by (simp add: can_open_def)
  show ?thesis
  proof (cases "w = a")
    case True
    with w(2) obtain x where "x \<in> set (steps (node a))" "i \<in> set (changed x)" by (auto simp: writes_def)
    with True w(4,5) waiting a show ?thesis by (intro own_known[OF values_fit[OF a]]) (simp_all add: in_positions)
  next
    case False
    from entering_alive[OF orderly_settled[OF orderly] a opened_shifts[OF a can] refl] w(3) waiting a
    have "\<not> misses P w (name (node a))" by (auto simp: misses_def too_late_def awake_def cleared_def in_positions)
    with channel_listed[OF w(1) a False w(2) input] w(4) show ?thesis by (blast intro: input_known[OF values_fit[OF a]])
  qed
qed

lemma orderly_opened:
  assumes orderly: "orderly S" and a: "a \<in> names" and can: "can_open (node a) S r"
  shows "orderly (opened (node a) r S)"
proof (rule orderly_change[OF orderly a opened_shifts[OF a can]])
  let ?t = "on_opening (node a) (store S) (task S a)"
  note tidy = orderly_tidy[OF orderly a] and known = store_known[OF assms]
  have waiting: "phase (task S a) = Waiting" using can a by (simp add: can_open_def)
  have "typed (mem ?t)"
    using tidy orderly_store[OF orderly] by (simp add: on_opening_def tidy_def sane_def typed_def override_on_def authored_def)
  moreover have "informed P (node a) ?t"
    using tidy waiting known input_given[OF values_fit[OF a] _ known] by (simp add: on_opening_def tidy_def informed_def allows_def override_on_def)
  ultimately show "tidy a (task (opened (node a) r S) a) (unsaved (opened (node a) r S) a)"
    using tidy waiting a by (simp add: engine_fields tidy_def sane_def on_opening_def in_locations)
qed (simp_all add: engine_fields a)

lemma orderly_stepped:
  assumes orderly: "orderly S" and a: "a \<in> names" and performs: "performs E (core a) (task S a) x e"
  shows "orderly (stepped E a x e S)"
proof (rule orderly_change[OF orderly a worked_shifts[OF a]])
  note tidy = orderly_tidy[OF orderly a]
  have "set (changed x) \<subseteq> set (writes (node a))" using performs by (auto simp: performs_def live_fields writes_def)
  with tidy sane_step[OF _ performs_step[OF performs]] informed_step[OF values_fit[OF a] _ performs]
  show "tidy a (task (stepped E a x e S) a) (unsaved (stepped E a x e S) a)" by (simp add: engine_fields tidy_def)
qed (use performs in \<open>simp_all add: engine_fields performs_def\<close>)

lemma orderly_closed:
  assumes orderly: "orderly S" and a: "a \<in> names" and active: "active (task S a)" and allowed: "allowed (core a) (Leave bs)"
  shows "orderly (closed (node a) bs S)"
proof -
  note shifts = closed_shifts[OF a active allowed] and tidy = orderly_tidy[OF orderly a]
  have "authored (positions (closed (node a) bs S)) i v" if "i \<in> unsaved S a" "mem (task S a) i = Some v" for i v
    using that tidy awake_after[OF orderly_settled[OF orderly] a shifts orderly_awake[OF orderly a active]] unfolding authored_def
    by (intro conjI bexI[OF _ a]) (auto simp: tidy_def sane_def typed_def informed_def allows_def in_positions engine_fields on_closing_def a)
  moreover have "tidy a (on_closing (node a) (task S a)) (unsaved S a)"
    using tidy active by (cases "phase (task S a)") (auto simp: tidy_def on_closing_def sane_def informed_def)
  ultimately show ?thesis
    by (intro orderly_change[OF orderly a shifts]) (auto simp: engine_fields a override_on_def split: if_splits)
qed

end

end
