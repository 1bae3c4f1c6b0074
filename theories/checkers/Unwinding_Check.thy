section \<open>The check of a relation and a table of witnesses\<close>

theory Unwinding_Check
  imports Activity_Facts Local_Views
begin

subsection \<open>Relations\<close>

text \<open>
  A relation lists the loose parts of the state, which confidential events can disturb. A detour
  is a location that counts as the same as its anchor, because silent steps always lead there.
\<close>

record relation =
  loose_waiting :: "doc list"
  loose_running :: "(location \<times> doc list) list"
  loose_leaving :: "doc list"
  loose_inputs :: "channel list"
  loose_outputs :: "channel list"
  detours :: "(location \<times> location \<times> descent) list"

definition anchor :: "relation \<Rightarrow> location \<Rightarrow> location" where
  [computing]: "anchor R l = (case map_of (detours R) l of Some d \<Rightarrow> fst d | None \<Rightarrow> l)"

definition distance :: "relation \<Rightarrow> location \<Rightarrow> nat" where
  [computing]: "distance R l = (case map_of (detours R) l of Some d \<Rightarrow> height (snd d) + 1 | None \<Rightarrow> 0)"

fun stage :: "relation \<Rightarrow> phase \<Rightarrow> phase" where
  "stage R (Running l) = Running (anchor R l)"
| "stage R p = p"

fun loose :: "relation \<Rightarrow> phase \<Rightarrow> doc list" where
  "loose R Waiting = loose_waiting R"
| "loose R (Running l) = (case map_of (loose_running R) (anchor R l) of Some docs \<Rightarrow> docs | None \<Rightarrow> [])"
| "loose R _ = loose_leaving R"

declare loose.simps(2) [simp del, computing]

definition loose_entries :: "relation \<Rightarrow> phase \<Rightarrow> channel set" where
  "loose_entries R p = set (if p = Waiting then loose_inputs R else loose_outputs R)"

definition related :: "relation \<Rightarrow> state \<Rightarrow> state \<Rightarrow> bool" where
  "related R s s' \<longleftrightarrow> stage R (phase s') = stage R (phase s) \<and> agree (loose R (phase s)) (mem s) (mem s') \<and>
    mqueue s' - set (loose_outputs R) = mqueue s - set (loose_outputs R) \<and>
    aqueue s' - loose_entries R (phase s) = aqueue s - loose_entries R (phase s) \<and>
    squeue s' = squeue s \<and> triggered s' = triggered s \<and> awaited s' = awaited s \<and> worker s' = worker s"

subsection \<open>Cases and witnesses\<close>

datatype (plugins only:) osc_case =
  On_Recv_Data channel | On_Send_Ack channel | On_Recv_Trigger | On_Activate
| On_Step body_step | On_Branch act
| On_Queue_Data | On_Send_Data channel | On_Recv_Ack channel | On_Ack_Timeout | On_Queue_Triggers
| On_Send_Trigger | On_Rearm

definition osc_cases :: "activity \<Rightarrow> osc_case list" where
  [computing]: "osc_cases A =
    map On_Recv_Data (inputs A) @ map On_Send_Ack (inputs A) @ [On_Recv_Trigger, On_Activate] @
    map On_Step (steps A) @ map (\<lambda>b. On_Branch (fst b)) (branches A) @
    (if steps A = [] then [] else [On_Queue_Data]) @ map On_Send_Data (outputs A) @ map On_Recv_Ack (outputs A) @
    (if steps A \<noteq> [] \<and> times_out A then [On_Ack_Timeout] else []) @
    (if steps A = [] then [] else [On_Queue_Triggers]) @
    (if nexts A = [] then [] else [On_Send_Trigger]) @ (if rearms A then [On_Rearm] else [])"

datatype (plugins only:) move =
  Same \<comment> \<open>the event itself\<close>
| Reroute \<comment> \<open>a branch into the same lane\<close>
| Send_Acks \<comment> \<open>every pending acknowledgement\<close>
| Send_Queued \<comment> \<open>all data left in the queue\<close>
| Time_Out
| Converge \<comment> \<open>silent steps from a detour to its anchor\<close>

text \<open>A case, its moves, and the splits for its expressions. A confidential case has no moves.\<close>

datatype (plugins only:) row = Row (row_case: osc_case) "move list" "expr list"

subsection \<open>The check\<close>

definition within :: "doc list \<Rightarrow> doc list \<Rightarrow> bool" where
  [computing]: "within xs ys \<longleftrightarrow> list_all (\<lambda>i. i \<in> set ys) xs"

primrec asked :: "action \<Rightarrow> doc list" where
  "asked (Ask i) = [i]" | "asked (Fetch i) = [i]" | "asked (Show _) = []"
| "asked (Silent _) = []" | "asked Begin = []" | "asked Finish = []"

primrec shown :: "action \<Rightarrow> doc list" where
  "shown (Show i) = [i]" | "shown (Ask _) = []" | "shown (Fetch _) = []"
| "shown (Silent _) = []" | "shown Begin = []" | "shown Finish = []"

primrec silent :: "action \<Rightarrow> bool" where
  "silent (Silent _) = True" | "silent (Ask _) = False" | "silent (Show _) = False"
| "silent (Fetch _) = False" | "silent Begin = False" | "silent Finish = False"

text \<open>The step leads to a related state.\<close>

definition unnoticed :: "relation \<Rightarrow> body_step \<Rightarrow> bool" where
  [computing]: "unnoticed R x \<longleftrightarrow> stage R (goto (target x)) = Running (anchor R (origin x)) \<and>
    within (asked (action x) @ map fst (updates x)) (loose R (Running (origin x)))"

text \<open>Related states at the step's origin both take it, and are related afterwards.\<close>

definition in_step :: "relation \<Rightarrow> expr list \<Rightarrow> body_step \<Rightarrow> doc list \<Rightarrow> bool" where
  [computing]: "in_step R splits x L \<longleftrightarrow> steady splits L (guard x) \<and> list_all (\<lambda>i. i \<notin> set L) (shown (action x)) \<and>
    within (spread splits (updates x) (filter (\<lambda>i. i \<notin> set (asked (action x))) L)) (loose R (goto (target x)))"

definition descends_to_anchor :: "relation \<Rightarrow> location \<Rightarrow> body_step \<Rightarrow> bool" where
  [computing]: "descends_to_anchor R l x \<longleftrightarrow>
    (if origin x = l then silent (action x) \<and> unnoticed R x \<and> distance R (the (target x)) < distance R l else False)"

fun converges :: "activity \<Rightarrow> relation \<Rightarrow> location \<times> location \<times> descent \<Rightarrow> bool" where
  "converges A R (l, h, d) \<longleftrightarrow> map_of (detours R) h = None \<and>
    covers (descent_splits d) (map guard (filter (descends_to_anchor R l) (steps A)))"

text \<open>The flags say what the related state may still have to do before it can take the event.\<close>

primrec clears_acks :: "bool \<Rightarrow> move list \<Rightarrow> bool" where
  "clears_acks pending [] \<longleftrightarrow> False"
| "clears_acks pending (m # ms) \<longleftrightarrow> (if m = Send_Acks then clears_acks False ms else m = Same \<and> ms = [] \<and> \<not> pending)"

primrec clears_queues :: "activity \<Rightarrow> bool \<Rightarrow> bool \<Rightarrow> move list \<Rightarrow> bool" where
  "clears_queues A unsent unanswered [] \<longleftrightarrow> False"
| "clears_queues A unsent unanswered (m # ms) \<longleftrightarrow>
    (if m = Send_Queued then clears_queues A False (unsent \<or> unanswered) ms
     else if m = Time_Out then times_out A \<and> clears_queues A unsent False ms
     else m = Same \<and> ms = [] \<and> \<not> unsent \<and> \<not> unanswered)"

definition hidden_input :: "plan \<Rightarrow> act \<Rightarrow> channel \<Rightarrow> bool" where
  [computing]: "hidden_input P a c \<longleftrightarrow> hidden P (fst c) a (snd c)"

definition hidden_output :: "plan \<Rightarrow> act \<Rightarrow> channel \<Rightarrow> bool" where
  [computing]: "hidden_output P a c \<longleftrightarrow> hidden P a (fst c) (snd c)"

definition may_send :: "plan \<Rightarrow> act \<Rightarrow> relation \<Rightarrow> channel \<Rightarrow> bool" where
  [computing]: "may_send P a R c \<longleftrightarrow> (if snd c \<in> set (loose_leaving R) then hidden_output P a c else True)"

definition same_lane :: "plan \<Rightarrow> act \<Rightarrow> flow list \<Rightarrow> act \<times> expr \<Rightarrow> bool" where
  [computing]: "same_lane P a l b \<longleftrightarrow> lane P a (fst b) = l"

primrec answers :: "plan \<Rightarrow> activity \<Rightarrow> relation \<Rightarrow> move list \<Rightarrow> expr list \<Rightarrow> osc_case \<Rightarrow> bool" where
  "answers P A R ms splits (On_Recv_Data c) \<longleftrightarrow>
    (if hidden_input P (name A) c then snd c \<in> set (loose_waiting R) else ms = [Same])"
| "answers P A R ms splits (On_Send_Ack c) \<longleftrightarrow> ms = (if hidden_input P (name A) c then [] else [Same])"
| "answers P A R ms splits On_Recv_Trigger \<longleftrightarrow> ms = [Same]"
| "answers P A R ms splits On_Activate \<longleftrightarrow>
    clears_acks (loose_inputs R \<noteq> []) ms \<and> within (loose_waiting R) (loose R (Running 0))"
| "answers P A R ms splits (On_Step x) \<longleftrightarrow>
    (if list_ex (concealed P (name A)) (asked (action x) @ shown (action x)) then unnoticed R x
     else if ms = [] then silent (action x) \<and> unnoticed R x
     else (ms = [Converge, Same] \<or> ms = [Same] \<and> list_all (\<lambda>d. fst (snd d) \<noteq> origin x) (detours R)) \<and>
       anchor R (origin x) = origin x \<and> in_step R splits x (loose R (Running (origin x))))"
| "answers P A R ms splits (On_Branch b) \<longleftrightarrow>
    (ms = [Reroute] \<or> ms = [Same] \<and> tracked P b) \<and> steps A = [] \<and>
    within (loose R (Running 0)) (loose_leaving R) \<and>
    steady splits (loose R (Running 0)) (one_of (map snd (filter (same_lane P (name A) (lane P (name A) b)) (branches A))))"
| "answers P A R ms splits On_Queue_Data \<longleftrightarrow> ms = [Same] \<and> list_all (may_send P (name A) R) (outputs A)"
| "answers P A R ms splits (On_Send_Data c) \<longleftrightarrow>
    (if hidden_output P (name A) c then ms = [] else ms = [Same] \<and> snd c \<notin> set (loose_leaving R))"
| "answers P A R ms splits (On_Recv_Ack c) \<longleftrightarrow> hidden_output P (name A) c \<or> ms = [Same]"
| "answers P A R ms splits On_Ack_Timeout \<longleftrightarrow> ms = [Same]"
| "answers P A R ms splits On_Queue_Triggers \<longleftrightarrow> clears_queues A (loose_outputs R \<noteq> []) (loose_outputs R \<noteq> []) ms"
| "answers P A R ms splits On_Send_Trigger \<longleftrightarrow> ms = [Same]"
| "answers P A R ms splits On_Rearm \<longleftrightarrow> ms = [Same] \<and> within (loose_leaving R) (loose_waiting R)"

definition well_framed :: "plan \<Rightarrow> activity \<Rightarrow> relation \<Rightarrow> row list \<Rightarrow> bool" where
  [computing]: "well_framed P A R rows \<longleftrightarrow> high P (name A) \<and> unambiguous A \<and> map row_case rows = osc_cases A \<and>
    loose_inputs R = filter (hidden_input P (name A)) (inputs A) \<and>
    loose_outputs R = filter (hidden_output P (name A)) (outputs A) \<and>
    list_all (converges A R) (detours R)"

definition all_answered :: "plan \<Rightarrow> activity \<Rightarrow> relation \<Rightarrow> row list \<Rightarrow> bool" where
  "all_answered P A R rows \<longleftrightarrow> (\<forall>c ms splits. Row c ms splits \<in> set rows \<longrightarrow> answers P A R ms splits c)"

definition unwinds :: "plan \<Rightarrow> activity \<Rightarrow> relation \<Rightarrow> row list \<Rightarrow> bool" where
  "unwinds P A R rows \<longleftrightarrow> well_framed P A R rows \<and> all_answered P A R rows"

text \<open>These rules leave one goal for the frame and one for each row, so a failure names its case.\<close>

lemma row_by_row:
  "well_framed P A R rows \<Longrightarrow> all_answered P A R rows \<Longrightarrow> unwinds P A R rows"
  "answers P A R ms splits c \<Longrightarrow> all_answered P A R rows \<Longrightarrow> all_answered P A R (Row c ms splits # rows)"
  "all_answered P A R []"
  by (auto simp: unwinds_def all_answered_def)

end
