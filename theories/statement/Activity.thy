section \<open>Activities\<close>

theory Activity
  imports Security Expressions
begin

text \<open>Trusted: these definitions are part of what a certificate states.\<close>

datatype (plugins only:) act = Act (number: int) (classification: domain) (needs_trust: bool)

datatype (plugins only:) user = User int (clearance: domain) (trusted: bool)

definition may_take :: "user \<Rightarrow> act \<Rightarrow> bool" where
  "may_take u a \<longleftrightarrow> clearance u = classification a \<and> (needs_trust a \<longrightarrow> trusted u)"

subsection \<open>Events\<close>

datatype (plugins only:) message = Trigger | Data doc val | Ack doc

datatype (plugins only:) internal = Activate | Compute int | Queue_Data | Ack_Timeout | Queue_Triggers | Rearm

text \<open>The first argument is the activity whose event it is; the second act is the other end.\<close>

datatype (plugins only:) event =
  Send (owner: act) act message
| Recv (owner: act) act message
| Start (owner: act) user
| End (owner: act) user
| Setval (owner: act) user doc val
| Outval (owner: act) user doc val
| Fetched (owner: act) doc val \<comment> \<open>a service gets a value from outside\<close>
| Tau (owner: act) internal

subsection \<open>What an activity is made of\<close>

text \<open>
  The body of every kind but the gateway is a state machine that begins at location 0. A step
  without a target ends it. A gateway has guarded branches instead.
\<close>

type_synonym location = int

type_synonym channel = "act \<times> doc"

datatype (plugins only:) action = Silent int | Begin | Finish | Ask doc | Show doc | Fetch doc

datatype (plugins only:) body_step =
  Step (origin: location) (guard: expr) (action: action) (updates: "(doc \<times> expr) list") (target: "location option")

record activity =
  name :: act
  starts :: bool
  awaits :: "act list" \<comment> \<open>the predecessors of a join\<close>
  inputs :: "channel list"
  steps :: "body_step list"
  branches :: "(act \<times> expr) list"
  outputs :: "channel list"
  times_out :: bool
  nexts :: "act list"
  rearms :: bool

text \<open>What a workflow leaves open: who works there, and what its unknown functions compute.\<close>

datatype (plugins only:) setting = Setting (staff: "user set") (meaning: meaning)

subsection \<open>States\<close>

text \<open>
  The phases are the paper's program counters 0 to 4. Its 5, a gateway that has branched, is
  \<open>Triggering\<close> with an empty queue.
\<close>

datatype (plugins only:) phase = Waiting | Running location | Finished | Sending | Triggering

record state =
  phase :: phase
  mem :: memory
  mqueue :: "channel set"
  aqueue :: "channel set"
  squeue :: "act set"
  triggered :: bool
  awaited :: "act set"
  worker :: "user option"

definition initial :: "activity \<Rightarrow> state" where
  "initial A = \<lparr>phase = Waiting, mem = Map.empty, mqueue = {}, aqueue = {}, squeue = {},
    triggered = starts A, awaited = if starts A then {} else set (awaits A), worker = None\<rparr>"

subsection \<open>Transitions\<close>

text \<open>The preconditions and effects of the paper's figure for user activities, and those of a fetch.\<close>

primrec offers :: "setting \<Rightarrow> action \<Rightarrow> state \<Rightarrow> event \<Rightarrow> bool" where
  "offers E (Silent k) s e \<longleftrightarrow> (\<exists>a. e = Tau a (Compute k))"
| "offers E Begin s e \<longleftrightarrow> (\<exists>a u. e = Start a u \<and> u \<in> staff E \<and> may_take u a)"
| "offers E (Ask i) s e \<longleftrightarrow> (\<exists>a u v. e = Setval a u i v \<and> worker s = Some u \<and> fits i v)"
| "offers E (Show i) s e \<longleftrightarrow> (\<exists>a u v. e = Outval a u i v \<and> worker s = Some u \<and> mem s i = Some v)"
| "offers E (Fetch i) s e \<longleftrightarrow> (\<exists>a v. e = Fetched a i v \<and> fits i v)"
| "offers E Finish s e \<longleftrightarrow> (\<exists>a u. e = End a u \<and> worker s = Some u)"

definition after_step :: "setting \<Rightarrow> body_step \<Rightarrow> event \<Rightarrow> state \<Rightarrow> state" where
  "after_step E x e s = s\<lparr>
    phase := case target x of Some l \<Rightarrow> Running l | None \<Rightarrow> Finished,
    mem := assign (meaning E) (updates x)
      (case e of Setval _ _ i v \<Rightarrow> (mem s)(i \<mapsto> v) | Fetched _ i v \<Rightarrow> (mem s)(i \<mapsto> v) | _ \<Rightarrow> mem s),
    worker := case e of Start _ u \<Rightarrow> Some u | _ \<Rightarrow> worker s\<rparr>"

text \<open>
  The first ten rules are the paper's generic figure, in its order. Then come re-arming, the body,
  and the figure for gateways.
\<close>

inductive step :: "setting \<Rightarrow> activity \<Rightarrow> state \<Rightarrow> event \<Rightarrow> state \<Rightarrow> bool" for E A s where
  recv_data: "phase s = Waiting \<Longrightarrow> (b, i) \<in> set (inputs A) \<Longrightarrow> (b, i) \<notin> aqueue s \<Longrightarrow> fits i v \<Longrightarrow>
    step E A s (Recv (name A) b (Data i v)) (s\<lparr>mem := (mem s)(i \<mapsto> v), aqueue := insert (b, i) (aqueue s)\<rparr>)"
| send_ack: "phase s = Waiting \<Longrightarrow> (b, i) \<in> aqueue s \<Longrightarrow>
    step E A s (Send (name A) b (Ack i)) (s\<lparr>aqueue := aqueue s - {(b, i)}\<rparr>)"
| recv_trigger: "phase s = Waiting \<Longrightarrow>
    step E A s (Recv (name A) b Trigger) (s\<lparr>triggered := True, awaited := awaited s - {b}\<rparr>)"
| activate: "phase s = Waiting \<Longrightarrow> triggered s \<Longrightarrow> awaited s = {} \<Longrightarrow> aqueue s = {} \<Longrightarrow>
    step E A s (Tau (name A) Activate) (s\<lparr>phase := Running 0\<rparr>)"
| queue_data: "phase s = Finished \<Longrightarrow>
    step E A s (Tau (name A) Queue_Data)
      (s\<lparr>phase := Sending, mqueue := {c \<in> set (outputs A). mem s (snd c) \<noteq> None}\<rparr>)"
| send_data: "phase s = Sending \<Longrightarrow> (b, i) \<in> mqueue s \<Longrightarrow> mem s i = Some v \<Longrightarrow>
    step E A s (Send (name A) b (Data i v)) (s\<lparr>mqueue := mqueue s - {(b, i)}, aqueue := insert (b, i) (aqueue s)\<rparr>)"
| recv_ack: "phase s = Sending \<Longrightarrow> (b, i) \<in> aqueue s \<Longrightarrow>
    step E A s (Recv (name A) b (Ack i)) (s\<lparr>aqueue := aqueue s - {(b, i)}\<rparr>)"
| ack_timeout: "phase s = Sending \<Longrightarrow> times_out A \<Longrightarrow>
    step E A s (Tau (name A) Ack_Timeout) (s\<lparr>aqueue := {}\<rparr>)"
| queue_triggers: "phase s = Sending \<Longrightarrow> mqueue s = {} \<Longrightarrow> aqueue s = {} \<Longrightarrow>
    step E A s (Tau (name A) Queue_Triggers) (s\<lparr>phase := Triggering, squeue := set (nexts A)\<rparr>)"
| send_trigger: "phase s = Triggering \<Longrightarrow> b \<in> squeue s \<Longrightarrow>
    step E A s (Send (name A) b Trigger) (s\<lparr>squeue := squeue s - {b}\<rparr>)"
| rearm: "phase s = Triggering \<Longrightarrow> squeue s = {} \<Longrightarrow> rearms A \<Longrightarrow>
    step E A s (Tau (name A) Rearm)
      (s\<lparr>phase := Waiting, triggered := False, awaited := set (awaits A), worker := None\<rparr>)"
| body: "phase s = Running (origin x) \<Longrightarrow> x \<in> set (steps A) \<Longrightarrow> holds (meaning E) (mem s) (guard x) \<Longrightarrow>
    owner e = name A \<Longrightarrow> offers E (action x) s e \<Longrightarrow>
    step E A s e (after_step E x e s)"
| branch: "phase s = Running l \<Longrightarrow> (b, g) \<in> set (branches A) \<Longrightarrow> holds (meaning E) (mem s) g \<Longrightarrow>
    step E A s (Send (name A) b Trigger) (s\<lparr>phase := Triggering\<rparr>)"

definition activity_traces :: "setting \<Rightarrow> activity \<Rightarrow> event list set" where
  "activity_traces E A = traces_from (step E A) (initial A)"

end
