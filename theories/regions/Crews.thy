section \<open>Users for the activities that a witness runs\<close>

theory Crews
  imports Plans Duties Unwinding
begin

subsection \<open>The check\<close>

definition opposite :: "act \<Rightarrow> act list \<times> act list \<Rightarrow> act list" where
  [computing]: "opposite a sides = (if a \<in> set (fst sides) then snd sides else []) @ (if a \<in> set (snd sides) then fst sides else [])"

definition rivals :: "workflow \<Rightarrow> act \<Rightarrow> act list" where
  [computing]: "rivals W a = remdups (concat (map (opposite a) (separations W)))"

definition contested :: "user list \<Rightarrow> act \<Rightarrow> bool" where
  [computing]: "contested us b \<longleftrightarrow> list_ex (\<lambda>u. may_take u b) us"

definition outnumber :: "plan \<Rightarrow> act \<Rightarrow> user list \<Rightarrow> act list \<Rightarrow> bool" where
  [computing]: "outnumber P a us bs \<longleftrightarrow> distinct us \<and> length bs < length us \<and> a \<notin> set bs \<and> list_all (\<lambda>b. one_user (place P b)) bs"

text \<open>
  The users outnumber the activities that could use them up. Or the activity is only bound to others,
  whose user is fit for it.
\<close>

definition staffed :: "workflow \<Rightarrow> plan \<Rightarrow> act \<Rightarrow> user list \<Rightarrow> bool" where
  [computing]: "staffed W P a us \<longleftrightarrow> list_all (\<lambda>u. u \<in> set (users W) \<and> may_take u a) us \<and>
    (case filter (\<lambda>as. a \<in> set as) (bindings W) of
      [] \<Rightarrow> outnumber P a us (filter (contested us) (rivals W a))
    | as # others \<Rightarrow> others = [] \<and> rivals W a = [] \<and>
        list_all (\<lambda>b. classification b = classification a \<and> (needs_trust a \<longrightarrow> needs_trust b)) as)"

subsection \<open>There is always a user\<close>

definition crew :: "workflow \<Rightarrow> plan \<Rightarrow> user set \<Rightarrow> (act \<times> user) set \<Rightarrow> bool" where
  "crew W P Us X \<longleftrightarrow> dutiful W X \<and> (\<forall>a u. (a, u) \<in> X \<longrightarrow> u \<in> Us \<and> may_take u a) \<and>
    (\<forall>a u u'. one_user (place P a) \<longrightarrow> (a, u) \<in> X \<longrightarrow> (a, u') \<in> X \<longrightarrow> u = u')"

lemma dutiful_insert:
  assumes "dutiful W X" and apart: "\<And>b. b \<in> set (rivals W a) \<Longrightarrow> b \<noteq> a \<and> (b, u) \<notin> X"
    and same: "\<And>as b u'. as \<in> set (bindings W) \<Longrightarrow> a \<in> set as \<Longrightarrow> b \<in> set as \<Longrightarrow> (b, u') \<in> X \<Longrightarrow> u' = u"
  shows "dutiful W (insert (a, u) X)"
proof -
  have "separated as bs (insert (a, u) X)" if sides: "(as, bs) \<in> set (separations W)" for as bs
  proof -
    have "b \<in> set (rivals W a)" if "a \<in> set as \<and> b \<in> set bs \<or> a \<in> set bs \<and> b \<in> set as" for b
      using that by (auto simp: rivals_def opposite_def intro!: bexI[OF _ sides])
    moreover have "separated as bs X" using assms(1) sides by (auto simp: dutiful_def)
    ultimately show ?thesis using apart unfolding separated_def Ball_def split_paired_All prod.case insert_iff prod.inject by metis
  qed
  moreover have "bound as (insert (a, u) X)" if as: "as \<in> set (bindings W)" for as
  proof -
    have "bound as X" using assms(1) as by (simp add: dutiful_def)
    with same[OF as] show ?thesis unfolding bound_def Ball_def split_paired_All prod.case insert_iff prod.inject by metis
  qed
  ultimately show ?thesis by (auto simp: dutiful_def)
qed

lemma user_left:
  assumes "crew W P Us X" and "outnumber P a us bs"
  obtains u where "u \<in> set us" "\<And>b. b \<in> set bs \<Longrightarrow> (b, u) \<notin> X"
proof -
  let ?user = "\<lambda>b. SOME u. (b, u) \<in> X"
  have "card (set (map ?user bs)) < card (set us)"
    using assms(2) card_length[of "map ?user bs"] by (simp add: outnumber_def distinct_card)
  then obtain u where u: "u \<in> set us" "u \<notin> set (map ?user bs)" by (meson card_mono finite_set not_le subsetI)
  have "?user b = u" if "b \<in> set bs" "(b, u) \<in> X" for b
    using that assms by (intro some_equality) (auto simp: crew_def outnumber_def list_all_iff)
  with u show thesis by (intro that[of u]) auto
qed

lemma crew_for_one:
  assumes crew: "crew W P Us X" and listed: "set (users W) \<subseteq> Us" and staffed: "staffed W P a us" "us \<noteq> []"
  shows "\<exists>u. crew W P Us (insert (a, u) X)"
proof (cases "\<exists>u. (a, u) \<in> X")
  case True
  with crew show ?thesis by (metis insert_absorb)
next
  case False
  have dutiful: "dutiful W X" and fit: "\<And>b u. (b, u) \<in> X \<Longrightarrow> u \<in> Us \<and> may_take u b" using crew by (simp_all add: crew_def)
  have spare: "u \<in> set us \<Longrightarrow> u \<in> Us \<and> may_take u a" for u using staffed listed by (auto simp: staffed_def list_all_iff)
  have "\<exists>u. u \<in> Us \<and> may_take u a \<and> dutiful W (insert (a, u) X)"
  proof (cases "filter (\<lambda>as. a \<in> set as) (bindings W)")
    case Nil
    with staffed have enough: "outnumber P a us (filter (contested us) (rivals W a))" by (simp add: staffed_def)
    then obtain u where u: "u \<in> set us" "\<And>b. b \<in> set (filter (contested us) (rivals W a)) \<Longrightarrow> (b, u) \<notin> X"
      using user_left[OF crew] by blast
    have "may_take u b \<Longrightarrow> contested us b" for b using u(1) by (auto simp: contested_def list_ex_iff)
    with u fit spare enough have "b \<in> set (rivals W a) \<Longrightarrow> b \<noteq> a \<and> (b, u) \<notin> X" for b unfolding outnumber_def set_filter by blast
    with Nil have "dutiful W (insert (a, u) X)" by (intro dutiful_insert[OF dutiful]) (auto simp: filter_empty_conv)
    with spare u(1) show ?thesis by blast
  next
    case (Cons as rest)
    with staffed have only: "filter (\<lambda>as. a \<in> set as) (bindings W) = [as]" and none: "rivals W a = []"
      and alike: "\<And>b u. b \<in> set as \<Longrightarrow> may_take u b \<Longrightarrow> may_take u a"
      by (auto simp: staffed_def list_all_iff may_take_def)
    have group: "bs \<in> set (bindings W) \<and> a \<in> set bs \<longleftrightarrow> bs = as" for bs
      using arg_cong[OF only, of "\<lambda>l. bs \<in> set l"] by simp
    then have "bound as X" using dutiful by (auto simp: dutiful_def)
    then have "\<exists>u. u \<in> Us \<and> may_take u a \<and> (\<forall>b u'. b \<in> set as \<longrightarrow> (b, u') \<in> X \<longrightarrow> u' = u)"
      using fit alike spare[OF hd_in_set[OF staffed(2)]] unfolding bound_def Ball_def split_paired_All prod.case by metis
    then obtain u where u: "u \<in> Us" "may_take u a" "\<And>b u'. b \<in> set as \<Longrightarrow> (b, u') \<in> X \<Longrightarrow> u' = u" by blast
    have "dutiful W (insert (a, u) X)" by (rule dutiful_insert[OF dutiful]) (simp add: none, metis group u(3))
    with u show ?thesis by blast
  qed
  with False crew show ?thesis unfolding crew_def insert_iff prod.inject by metis
qed

lemma crew_for_all:
  assumes "crew W P Us X" "set (users W) \<subseteq> Us" "finite As" "\<And>a. a \<in> As \<Longrightarrow> \<exists>us. staffed W P a us \<and> us \<noteq> []"
  shows "\<exists>Y. X \<subseteq> Y \<and> crew W P Us Y \<and> (\<forall>a \<in> As. \<exists>u. (a, u) \<in> Y)"
  using assms(3,4)
proof (induction As)
  case (insert a As)
  then obtain Y us where Y: "X \<subseteq> Y" "crew W P Us Y" "\<forall>a \<in> As. \<exists>u. (a, u) \<in> Y" and us: "staffed W P a us" "us \<noteq> []"
    by (metis insertCI)
  then obtain u where "crew W P Us (insert (a, u) Y)" using crew_for_one assms(2) by blast
  with Y show ?case by (intro exI[of _ "insert (a, u) Y"]) auto
qed (use assms(1) in blast)

subsection \<open>Unwinding with a crew that is chosen for the run\<close>

theorem secure_with_duties:
  fixes T :: "'s \<Rightarrow> 'e \<Rightarrow> 's \<Rightarrow> bool" and start :: "act \<Rightarrow> user \<Rightarrow> 'e"
  assumes open_start: "\<And>a u. v (start a u) \<noteq> Confidential"
    and starters: "\<And>t a u. t \<in> traces_from T s\<^sub>0 \<Longrightarrow> (a, u) \<in> takers_of t \<longleftrightarrow> start a u \<in> set t"
    and unwinds: "\<And>t. t \<in> traces_from T s\<^sub>0 \<Longrightarrow> dutiful W (takers_of t) \<Longrightarrow>
      \<exists>Y I R. takers_of t \<subseteq> Y \<and> dutiful W Y \<and> unwinding T s\<^sub>0 v I R {e. \<forall>a u. e = start a u \<longrightarrow> (a, u) \<in> Y}"
  shows "secure v {t \<in> traces_from T s\<^sub>0. dutiful W (takers_of t)}"
proof -
  let ?free = "\<lambda>Y. {e. \<forall>a u. e = start a u \<longrightarrow> (a, u) \<in> Y}"
  have corrected: "dutiful W (takers_of t')"
    if "t \<in> traces_from T s\<^sub>0" "t' \<in> traces_from T s\<^sub>0" "takers_of t \<subseteq> Y" "dutiful W Y" "set t' \<subseteq> set t \<union> ?free Y" for t t' Y
  proof (rule constraintD[OF dutiful_constraint that(4)])
    show "p \<in> takers_of t' \<Longrightarrow> p \<in> Y" for p
      using starters[OF that(1), of "fst p" "snd p"] starters[OF that(2), of "fst p" "snd p"] that(3,5) by (cases p) auto
  qed
  show ?thesis
  proof (intro conjI BSDI BSIAI; clarify)
    fix \<beta> c \<alpha> assume c: "v c = Confidential" and free: "secret_free v \<alpha>"
      and t: "\<beta> @ c # \<alpha> \<in> traces_from T s\<^sub>0" "dutiful W (takers_of (\<beta> @ c # \<alpha>))"
    from unwinds[OF t] obtain Y I R where Y: "takers_of (\<beta> @ c # \<alpha>) \<subseteq> Y" "dutiful W Y" "unwinding T s\<^sub>0 v I R (?free Y)" by blast
    from unwinding.deletion[OF Y(3) c t(1) free] obtain \<alpha>' where
      \<alpha>': "\<beta> @ \<alpha>' \<in> traces_from T s\<^sub>0" "corrects v \<alpha>' \<alpha>" "set \<alpha>' \<subseteq> set \<alpha> \<union> ?free Y" by blast
    have "dutiful W (takers_of (\<beta> @ \<alpha>'))" by (rule corrected[OF t(1) \<alpha>'(1) Y(1,2)]) (use \<alpha>'(3) in auto)
    with \<alpha>'(1,2) show "\<exists>\<alpha>'. \<beta> @ \<alpha>' \<in> {t \<in> traces_from T s\<^sub>0. dutiful W (takers_of t)} \<and> corrects v \<alpha>' \<alpha>" by blast
  next
    fix \<beta> c \<alpha> assume c: "v c = Confidential" and free: "secret_free v \<alpha>" and admissible: "\<beta> @ [c] \<in> traces_from T s\<^sub>0"
      and t: "\<beta> @ \<alpha> \<in> traces_from T s\<^sub>0" "dutiful W (takers_of (\<beta> @ \<alpha>))"
    from unwinds[OF t] obtain Y I R where Y: "takers_of (\<beta> @ \<alpha>) \<subseteq> Y" "dutiful W Y" "unwinding T s\<^sub>0 v I R (?free Y)" by blast
    from unwinding.insertion[OF Y(3) c t(1) free admissible] obtain \<alpha>' where
      \<alpha>': "\<beta> @ c # \<alpha>' \<in> traces_from T s\<^sub>0" "corrects v \<alpha>' \<alpha>" "set \<alpha>' \<subseteq> set \<alpha> \<union> ?free Y" by blast
    have "dutiful W (takers_of (\<beta> @ c # \<alpha>'))" by (rule corrected[OF t(1) \<alpha>'(1) Y(1,2)]) (use \<alpha>'(3) c open_start in auto)
    with \<alpha>'(1,2) show "\<exists>\<alpha>'. \<beta> @ c # \<alpha>' \<in> {t \<in> traces_from T s\<^sub>0. dutiful W (takers_of t)} \<and> corrects v \<alpha>' \<alpha>" by blast
  qed
qed

subsection \<open>An activity that begins once has one user\<close>

definition begins_once :: "activity \<Rightarrow> bool" where
  [computing]: "begins_once A \<longleftrightarrow> \<not> rearms A \<and> list_all (\<lambda>x. (action x = Begin \<longrightarrow> origin x = 0) \<and> target x \<noteq> Some 0) (steps A)"

abbreviation begun :: "state \<Rightarrow> bool" where
  "begun s \<equiv> phase s \<noteq> Waiting \<and> phase s \<noteq> Running 0"

lemma at_most_once:
  assumes "run T s t s'" and "\<And>s e s'. T s e s' \<Longrightarrow> (Q s \<longrightarrow> Q s') \<and> (e \<in> Es \<longrightarrow> \<not> Q s \<and> Q s')"
  shows "\<forall>e \<in> set t \<inter> Es. \<not> Q s \<and> (\<forall>e' \<in> set t \<inter> Es. e' = e)"
  using assms(1)
proof (induction rule: run.induct)
  case (run_Cons s e u t s')
  with assms(2)[OF run_Cons(1)] show ?case by (cases "e \<in> Es") auto
qed simp

end
