section \<open>Workflows\<close>

theory Workflow
  imports Activity
begin

text \<open>Trusted: these definitions are part of what a certificate states.\<close>

record workflow =
  flows :: "(domain \<times> domain) list"
  users :: "user list"
  activities :: "activity list"
  separations :: "(act list \<times> act list) list"
  bindings :: "act list list"

subsection \<open>The composed system\<close>

text \<open>The platform accepts every message, and delivers each at most once, in any order.\<close>

inductive_set platform :: "event list set" where
  platform_Nil: "[] \<in> platform"
| platform_snoc: "t \<in> platform \<Longrightarrow> (\<And>a b m. e = Recv a b m \<Longrightarrow> count_list t e < count_list t (Send b a m)) \<Longrightarrow>
    t @ [e] \<in> platform"

definition composed :: "setting \<Rightarrow> activity list \<Rightarrow> event list set" where
  "composed E As = {t \<in> platform. owner ` set t \<subseteq> name ` set As \<and>
    (\<forall>A \<in> set As. filter (\<lambda>e. owner e = name A) t \<in> activity_traces E A)}"

text \<open>Beside the users that the workflow lists, any set \<open>U\<close> of further users may take part.\<close>

definition traces :: "workflow \<Rightarrow> user set \<Rightarrow> meaning \<Rightarrow> event list set" where
  "traces W U F = composed (Setting (set (users W) \<union> U) F) (activities W)"

subsection \<open>The global view\<close>

definition flows_to :: "workflow \<Rightarrow> domain \<Rightarrow> domain \<Rightarrow> bool" where
  "flows_to W d d' \<longleftrightarrow> (d, d') \<in> (set (flows W))\<^sup>*"

definition global_view :: "workflow \<Rightarrow> domain \<Rightarrow> event view" where
  "global_view W d e = (if flows_to W (classification (owner e)) d then Visible else case e of
      Setval _ _ i _ \<Rightarrow> if flows_to W (label i) d then Neutral else Confidential
    | Outval _ _ i _ \<Rightarrow> if flows_to W (label i) d then Neutral else Confidential
    | Fetched _ i _ \<Rightarrow> if flows_to W (label i) d then Neutral else Confidential
    | _ \<Rightarrow> Neutral)"

subsection \<open>Duty constraints\<close>

fun participation :: "event \<Rightarrow> (act \<times> user) option" where
  "participation (Start a u) = Some (a, u)"
| "participation (End a u) = Some (a, u)"
| "participation (Setval a u _ _) = Some (a, u)"
| "participation (Outval a u _ _) = Some (a, u)"
| "participation _ = None"

definition participations :: "event list \<Rightarrow> (act \<times> user) set" where
  "participations t = {p. \<exists>e \<in> set t. participation e = Some p}"

definition separated :: "act list \<Rightarrow> act list \<Rightarrow> (act \<times> user) set \<Rightarrow> bool" where
  "separated as bs X \<longleftrightarrow> (\<forall>(a, u) \<in> X. \<forall>(b, u') \<in> X. a \<in> set as \<longrightarrow> b \<in> set bs \<longrightarrow> u \<noteq> u')"

definition bound :: "act list \<Rightarrow> (act \<times> user) set \<Rightarrow> bool" where
  "bound as X \<longleftrightarrow> (\<forall>(a, u) \<in> X. \<forall>(b, u') \<in> X. a \<in> set as \<longrightarrow> b \<in> set as \<longrightarrow> u = u')"

definition dutiful :: "workflow \<Rightarrow> (act \<times> user) set \<Rightarrow> bool" where
  "dutiful W X \<longleftrightarrow> (\<forall>(as, bs) \<in> set (separations W). separated as bs X) \<and> (\<forall>as \<in> set (bindings W). bound as X)"

definition dutiful_traces :: "workflow \<Rightarrow> user set \<Rightarrow> meaning \<Rightarrow> event list set" where
  "dutiful_traces W U F = {t \<in> traces W U F. dutiful W (participations t)}"

subsection \<open>That there is something to protect\<close>

definition secret_then_visible :: "event view \<Rightarrow> event list \<Rightarrow> bool" where
  "secret_then_visible v t \<longleftrightarrow> (\<exists>\<beta> c \<alpha>. t = \<beta> @ c # \<alpha> \<and> v c = Confidential \<and> observed v \<alpha> \<noteq> [])"

end
