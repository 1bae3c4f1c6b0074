section \<open>The steps that a witness may add\<close>

theory Drives
  imports Promises
begin

context placed_workflow
begin

definition provides :: "setting \<Rightarrow> (act \<times> user) set \<Rightarrow> bool" where
  "provides E Crew \<longleftrightarrow> (\<forall>a \<in> names. \<forall>D. drive (place P a) = Some D \<longrightarrow> spares D \<noteq> [] \<longrightarrow>
    (\<exists>u. (a, u) \<in> Crew \<and> u \<in> staff E \<and> may_take u a))"

lemma crew_found:
  assumes "crew W P (staff E) X" and "set (users W) \<subseteq> staff E"
  obtains Crew where "X \<subseteq> Crew" "dutiful W Crew" "provides E Crew"
proof -
  let ?As = "{a \<in> names. \<exists>D. drive (place P a) = Some D \<and> spares D \<noteq> []}"
  have "\<exists>us. staffed W P a us \<and> us \<noteq> []" if "a \<in> ?As" for a using that drive_fits by (fastforce simp: drivable_def)
  from crew_for_all[OF assms _ this, of ?As] names_finite obtain Y where
    "X \<subseteq> Y" "crew W P (staff E) Y" "\<forall>a \<in> ?As. \<exists>u. (a, u) \<in> Y" by auto
  then show thesis by (intro that[of Y]) (unfold crew_def provides_def; blast)+
qed

lemma unseen_high: "high P (owner e) \<Longrightarrow> global_view W d e \<noteq> Visible"
  by (simp add: global_view_eq[OF observes] split: event.split)

lemma confidential_high: "global_view W d e = Confidential \<Longrightarrow> high P (owner e) \<and> high_view P e = Confidential \<and>
    (\<forall>a b m. e \<noteq> Send a b m \<and> e \<noteq> Recv a b m) \<and> (\<forall>a k. e \<noteq> Tau a k) \<and> (\<forall>a u. e \<noteq> Start a u)"
  by (cases e) (simp_all add: global_view_eq[OF observes] concealed_def split: if_splits)

end

locale witnessed = placed_workflow +
  fixes E :: setting and Crew :: "(act \<times> user) set"
  assumes provided: "provides E Crew"
begin

text \<open>The observer does not see a quiet event, and no duty constraint forbids it.\<close>

definition quiet :: "event \<Rightarrow> bool" where
  "quiet e \<longleftrightarrow> global_view W d e = Neutral \<and> (\<forall>a u. e = Start a u \<longrightarrow> (a, u) \<in> Crew)"

lemma quiet_simps [simp]:
  "quiet (Send a b m) \<longleftrightarrow> high P a" "quiet (Recv a b m) \<longleftrightarrow> high P a" "quiet (Tau a k) \<longleftrightarrow> high P a"
  "quiet (End a u) \<longleftrightarrow> high P a" "quiet (Start a u) \<longleftrightarrow> high P a \<and> (a, u) \<in> Crew"
  by (simp_all add: quiet_def global_view_eq[OF observes])

lemma way_down:
  assumes a: "a \<in> names" "high P a" "drive (place P a) = Some D" and sane: "sane (core a) s" and at: "phase s = Running l"
  obtains (branch) b where "chooses E (core a) s b" "nearer P a b"
  | (body) x e where "performs E (core a) s x e" "quiet e" "\<And>l'. target x = Some l' \<Longrightarrow> altitude D l' < altitude D l"
proof (cases "steps (core a) = []")
  case True
  with drive_fits[OF a(1,3)] a(1) have "covers (branch_splits D) (map snd (filter (nearer_branch P a) (branches (core a))))"
    by (simp add: drivable_def)
  from coversD[OF this sane_typed[OF sane], of "meaning E"] obtain b g where
    "(b, g) \<in> set (branches (core a))" "nearer P a b" "holds (meaning E) (mem s) g" by (auto simp: nearer_branch_def)
  with at show thesis by (intro branch[of b]) (auto simp: chooses_def)
next
  case False
  with drive_fits[OF a(1,3)] sane at have "descends (core a) D l" by (simp add: drivable_def sane_def list_all_iff)
  then obtain x where x: "x \<in> set (steps (core a))" "holds (meaning E) (mem s) (guard x)" "lowers (core a) D l x"
    by (auto simp: descends_def split: option.splits dest!: coversD[OF _ sane_typed[OF sane], where F = "meaning E"])
  then have origin: "origin x = l" by (simp add: lowers_def split: if_splits)
  from x(3) consider k where "action x = Silent k" | "action x = Begin" "spares D \<noteq> []" | "action x = Finish" "begins_with_user (core a)"
    by (cases "action x") (auto simp: lowers_def origin)
  then have "\<exists>e. owner e = a \<and> offers E (action x) s e \<and> quiet e"
  proof cases
    case (1 k)
    with a show ?thesis by (intro exI[of _ "Tau a (Compute k)"]) simp
  next
    case 2
    with provided a obtain u where "(a, u) \<in> Crew" "u \<in> staff E" "may_take u a" unfolding provides_def by blast
    with 2 a show ?thesis by (intro exI[of _ "Start a u"]) simp
  next
    case 3
    with x(1) origin have "l \<noteq> 0" by (auto simp: begins_with_user_def list_all_iff)
    with 3 sane at obtain u where "worker s = Some u" by (auto simp: sane_def)
    with 3 a show ?thesis by (intro exI[of _ "End a u"]) simp
  qed
  then obtain e where "owner e = a" "offers E (action x) s e" "quiet e" by blast
  with x origin at a(1) show thesis by (intro body[of x e]) (auto simp: performs_def lowers_def)
qed

end

end
