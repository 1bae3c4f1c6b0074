section \<open>The engine\<close>

theory Engine
  imports Workflow
begin

text \<open>
  Trusted: these definitions are part of what a certificate states. They give a workflow a second
  meaning, in which nothing is sent and so nothing is lost.
\<close>

text \<open>A sequence flow has a source and a target. A start activity has one without a source.\<close>

type_synonym flow = "act option \<times> act"

text \<open>Of an activity's \<open>state\<close> the engine uses the phase, the memory and the worker.\<close>

datatype (plugins only:) engine = Engine
  (tokens: "flow list") (store: memory) (task: "act \<Rightarrow> state") (unsaved: "act \<Rightarrow> doc set")

definition launch :: "activity list \<Rightarrow> engine" where
  "launch As = Engine (map (\<lambda>A. (None, name A)) (filter starts As)) Map.empty
    (\<lambda>_. \<lparr>phase = Waiting, mem = Map.empty, mqueue = {}, aqueue = {}, squeue = {},
      triggered = True, awaited = {}, worker = None\<rparr>) (\<lambda>_. {})"

subsection \<open>Opening an activity\<close>

text \<open>
  It takes a token, or one from each predecessor if it is a join, and reads the store. A document
  that no other activity writes for it is as it left it.
\<close>

datatype (plugins only:) arrival = Arrival (came_by: "act option list") (seen: "val option list")

definition way_in :: "activity \<Rightarrow> act option list \<Rightarrow> bool" where
  "way_in A ws \<longleftrightarrow> ws = [None] \<or> (if awaits A = [] then \<exists>b. ws = [Some b] else ws = map Some (remdups (awaits A)))"

definition can_open :: "activity \<Rightarrow> engine \<Rightarrow> arrival \<Rightarrow> bool" where
  "can_open A S r \<longleftrightarrow> phase (task S (name A)) = Waiting \<and> way_in A (came_by r) \<and>
    (\<forall>b \<in> set (came_by r). (b, name A) \<in> set (tokens S)) \<and> seen r = map (\<lambda>c. store S (snd c)) (inputs A)"

definition opened :: "activity \<Rightarrow> arrival \<Rightarrow> engine \<Rightarrow> engine" where
  "opened A r S = (let a = name A; s = task S a in
    Engine (fold (\<lambda>b. remove1 (b, a)) (came_by r) (tokens S)) (store S)
      ((task S)(a := s\<lparr>phase := Running 0, worker := None, mem := override_on (mem s) (store S) (snd ` set (inputs A))\<rparr>))
      ((unsaved S)(a := {})))"

subsection \<open>Working in it\<close>

definition changes :: "body_step \<Rightarrow> doc set" where
  "changes x = fst ` set (updates x) \<union> (case action x of Ask i \<Rightarrow> {i} | Fetch i \<Rightarrow> {i} | _ \<Rightarrow> {})"

definition worked :: "act \<Rightarrow> state \<Rightarrow> doc set \<Rightarrow> engine \<Rightarrow> engine" where
  "worked a s docs S = Engine (tokens S) (store S) ((task S)(a := s)) ((unsaved S)(a := unsaved S a \<union> docs))"

text \<open>
  As it ends it stores what it has changed, and puts a token on the flow to each of \<open>bs\<close>. It then
  waits for another token. If no second one can reach it, it stays in the last phase.
\<close>

definition closed :: "activity \<Rightarrow> act list \<Rightarrow> engine \<Rightarrow> engine" where
  "closed A bs S = (let a = name A; s = task S a in
    Engine (map (\<lambda>b. (Some a, b)) bs @ tokens S) (override_on (store S) (mem s) (unsaved S a))
      ((task S)(a := s\<lparr>phase := if rearms A then Waiting else Triggering\<rparr>)) (unsaved S))"

inductive works :: "setting \<Rightarrow> activity \<Rightarrow> engine \<Rightarrow> event \<Rightarrow> engine \<Rightarrow> bool" for E A S where
  works_step: "s = task S (name A) \<Longrightarrow> phase s = Running (origin x) \<Longrightarrow> x \<in> set (steps A) \<Longrightarrow>
    holds (meaning E) (mem s) (guard x) \<Longrightarrow> owner e = name A \<Longrightarrow> offers E (action x) s e \<Longrightarrow>
    T = worked (name A) (after_step E x e s) (changes x) S \<Longrightarrow>
    works E A S e (if target x = None then closed A (remdups (nexts A)) T else T)"
| works_branch: "phase (task S (name A)) = Running l \<Longrightarrow> (b, g) \<in> set (branches A) \<Longrightarrow>
    holds (meaning E) (mem (task S (name A))) g \<Longrightarrow>
    works E A S (Send (name A) b Trigger) (closed A [b] S)"

subsection \<open>Runs\<close>

text \<open>A gateway, or a service that fetches nothing, passes in one step. All else opens and then works.\<close>

definition instant :: "activity \<Rightarrow> bool" where
  "instant A \<longleftrightarrow> (case steps A of [] \<Rightarrow> True | x # rest \<Rightarrow> rest = [] \<and> action x = Silent 0 \<and> target x = None)"

datatype (plugins only:) engine_event = Opens act arrival | Works event | Passes arrival event

inductive engine_step :: "setting \<Rightarrow> activity list \<Rightarrow> engine \<Rightarrow> engine_event \<Rightarrow> engine \<Rightarrow> bool" for E As S where
  engine_opens: "A \<in> set As \<Longrightarrow> \<not> instant A \<Longrightarrow> can_open A S r \<Longrightarrow> engine_step E As S (Opens (name A) r) (opened A r S)"
| engine_works: "A \<in> set As \<Longrightarrow> \<not> instant A \<Longrightarrow> works E A S e T \<Longrightarrow> engine_step E As S (Works e) T"
| engine_passes: "A \<in> set As \<Longrightarrow> instant A \<Longrightarrow> can_open A S r \<Longrightarrow> works E A (opened A r S) e T \<Longrightarrow>
    engine_step E As S (Passes r e) T"

definition engine_traces :: "workflow \<Rightarrow> user set \<Rightarrow> meaning \<Rightarrow> engine_event list set" where
  "engine_traces W U F = {t \<in> traces_from (engine_step (Setting (set (users W) \<union> U) F) (activities W)) (launch (activities W)).
    dutiful W {p. \<exists>e. Works e \<in> set t \<and> participation e = Some p}}"

text \<open>The observer sees all that a low activity does, with the values it reads and the flows it came by.\<close>

fun engine_view :: "workflow \<Rightarrow> domain \<Rightarrow> engine_event view" where
  "engine_view W d (Opens a _) = (if flows_to W (classification a) d then Visible else Neutral)"
| "engine_view W d (Works e) = global_view W d e"
| "engine_view W d (Passes _ e) = global_view W d e"

end
