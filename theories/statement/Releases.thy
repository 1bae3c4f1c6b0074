section \<open>Releases\<close>

theory Releases
  imports Workflow
begin

text \<open>
  Trusted: these definitions are part of what a certificate states. Each claim about releases is
  the usual one, for a workflow derived from the real one. The observer sees only low activities,
  so the derivation adds some that show it what it is taken to know.
\<close>

datatype (plugins only:) release =
  Release (places: "act list") (audience: domain) (named: "doc list") (cipher_keys: "doc list")

primrec doc_number :: "doc \<Rightarrow> int" where "doc_number (Doc n _ _) = n"

definition ascending :: "doc list \<Rightarrow> doc list" where
  "ascending docs = sort_key doc_number (remdups docs)"

fun entered_by :: "action \<Rightarrow> doc list" where
  "entered_by (Ask i) = [i]" | "entered_by (Fetch i) = [i]" | "entered_by _ = []"

fun enter_instead :: "doc \<Rightarrow> action \<Rightarrow> action" where
  "enter_instead j (Ask _) = Ask j" | "enter_instead j _ = Fetch j"

subsection \<open>What is released to the observer \<open>d\<close>\<close>

locale observer =
  fixes W :: workflow and Rs :: "release list" and d :: domain
begin

abbreviation (input) readable :: "doc \<Rightarrow> bool" where "readable i \<equiv> flows_to W (label i) d"

text \<open>Ciphertext hides nothing from one who may read its key, or to whom a release names the key.\<close>

definition applies :: "release \<Rightarrow> bool" where
  "applies r \<longleftrightarrow> flows_to W (audience r) d \<and> (\<exists>i \<in> set (named r). \<not> readable i) \<and>
    (\<forall>k \<in> set (cipher_keys r). \<not> readable k \<and> (\<forall>q \<in> set Rs. k \<in> set (named q) \<longrightarrow> \<not> flows_to W (audience q) d))"

definition allowed :: "act \<Rightarrow> doc list" where
  "allowed a = (if flows_to W (classification a) d then []
    else [i. r \<leftarrow> Rs, a \<in> set (places r), applies r, i \<leftarrow> named r @ cipher_keys r, \<not> readable i])"

abbreviation (input) released :: "activity \<Rightarrow> bool" where "released A \<equiv> allowed (name A) \<noteq> []"

definition outcome :: "activity \<Rightarrow> doc list" where
  "outcome A = (if released A
    then ascending [i. x \<leftarrow> steps A, i \<leftarrow> entered_by (action x) @ map fst (updates x), readable i] else [])"

text \<open>There is a claim for the secrets of each release, and one for all of them together.\<close>

definition namings :: "doc list list" where
  "namings = (let each = [allowed a. r \<leftarrow> Rs, a \<leftarrow> places r, allowed a \<noteq> []] in map ascending (each @ [concat each]))"

end

subsection \<open>The derived workflow\<close>

text \<open>
  The observer sees the secrets \<open>S\<close> being entered. A release of no other secrets stays real. The rest
  are open: they may have any outcome. Activities are numbered from 0, and documents below \<open>M\<close>.
\<close>

locale derivation = observer +
  fixes M :: int and S :: "doc list"
begin

abbreviation (input) is_open :: "activity \<Rightarrow> bool" where "is_open A \<equiv> \<not> set (allowed (name A)) \<subseteq> set S"

text \<open>Each way out of a released gateway leads through a low relay.\<close>

definition ways :: "(act \<times> act) list" where
  "ways = [(name A, b). A \<leftarrow> activities W, released A, b \<leftarrow> remdups (map fst (branches A))]"

definition added :: "nat \<Rightarrow> act" where "added k = Act (int (length (activities W)) + int k) d False"

definition via :: "act \<times> act \<Rightarrow> act \<Rightarrow> act" where
  "via w direct = (if w \<in> set ways then added (length (takeWhile (\<lambda>v. v \<noteq> w) ways)) else direct)"

definition relay :: "act \<times> act \<Rightarrow> activity" where
  "relay w = \<lparr>name = via w (fst w), starts = False, awaits = [], inputs = [], steps = [],
    branches = [(snd w, always)], outputs = [], times_out = True, nexts = [], rearms = True\<rparr>"

text \<open>A low ear hears that a service has run, and gets copies of its outcome and of what was entered.\<close>

definition copy :: "doc \<Rightarrow> doc" where "copy i = Doc (M + doc_number i) d (doc_type i)"

definition told :: "activity \<Rightarrow> doc list" where
  "told A = map copy (ascending (outcome A @ [i. x \<leftarrow> steps A, i \<leftarrow> entered_by (action x), i \<in> set S]))"

definition speaks :: "activity \<Rightarrow> bool" where "speaks A \<longleftrightarrow> steps A \<noteq> [] \<and> (released A \<or> told A \<noteq> [])"

abbreviation (input) ear_name :: act where "ear_name \<equiv> added (length ways)"

definition ear :: activity where
  "ear = \<lparr>name = ear_name, starts = False, awaits = [], inputs = [(name A, i). A \<leftarrow> activities W, i \<leftarrow> told A],
    steps = [Step 0 always (Silent 0) [] None], branches = [], outputs = [], times_out = True, nexts = [], rearms = True\<rparr>"

definition overheard :: "body_step \<Rightarrow> body_step" where
  "overheard x = (case filter (\<lambda>i. i \<in> set S) (entered_by (action x)) of [] \<Rightarrow> x
    | i # _ \<Rightarrow> Step (origin x) (guard x) (enter_instead (copy i) (action x)) ((i, Read (copy i)) # updates x) (target x))"

text \<open>An open service forgets its outcome, and at a further location takes any other, or none.\<close>

definition further :: "activity \<Rightarrow> location" where
  "further A = 1 + fold max [l. x \<leftarrow> steps A, l \<leftarrow> origin x # (case target x of Some l \<Rightarrow> [l] | None \<Rightarrow> [])] 0"

definition ending :: "activity \<Rightarrow> body_step \<Rightarrow> body_step" where
  "ending A x = (if target x \<noteq> None then x else if is_open A
    then Step (origin x) (guard x) (action x) (updates x @ [(j, Lit None). i \<leftarrow> outcome A, j \<leftarrow> [i, copy i]]) (Some (further A))
    else Step (origin x) (guard x) (action x) (updates x @ [(copy i, Read i). i \<leftarrow> outcome A]) None)"

definition any_outcome :: "activity \<Rightarrow> body_step list" where
  "any_outcome A = Step (further A) always (Silent 0) [] None #
    [Step (further A) always (Fetch (copy i)) [(i, Read (copy i))] (Some (further A)). i \<leftarrow> outcome A]"

definition adapted :: "activity \<Rightarrow> activity" where
  "adapted A = A\<lparr>
    awaits := if \<exists>b \<in> set (awaits A). (b, name A) \<in> set ways
      then sort_key number [via (b, name A) b. b \<leftarrow> awaits A] else awaits A,
    steps := map (\<lambda>x. ending A (overheard x)) (steps A) @ (if is_open A \<and> steps A \<noteq> [] then any_outcome A else []),
    branches := [(via (name A, fst b) (fst b), if is_open A then always else snd b). b \<leftarrow> branches A],
    outputs := outputs A @ map (Pair ear_name) (told A),
    nexts := nexts A @ (if speaks A then [ear_name] else [])\<rparr>"

definition derived :: workflow where
  "derived = W\<lparr>activities :=
    map adapted (activities W) @ map relay ways @ (if \<exists>A \<in> set (activities W). speaks A then [ear] else [])\<rparr>"

subsection \<open>Real runs as derived runs\<close>

fun relayed :: "event \<Rightarrow> event" where
  "relayed (Send a b Trigger) = Send a (via (a, b) b) Trigger"
| "relayed (Recv b a Trigger) = Recv b (via (a, b) a) Trigger"
| "relayed e = e"

text \<open>The derivation's own events are those of the relays and the ear, and the steps in which an outcome is made.\<close>

definition own_event :: "event \<Rightarrow> bool" where
  "own_event e \<longleftrightarrow> owner e \<notin> name ` set (activities W) \<or> (case e of
      Send _ b _ \<Rightarrow> b = ear_name | Recv _ b _ \<Rightarrow> b = ear_name
    | Tau a (Compute _) \<Rightarrow> allowed a \<noteq> [] | Fetched _ i _ \<Rightarrow> M \<le> doc_number i | _ \<Rightarrow> False)"

definition has_real_runs :: bool where
  "has_real_runs \<longleftrightarrow> (\<forall>U F. \<forall>t \<in> traces W U F. \<exists>t' \<in> traces derived U F.
    filter (\<lambda>e. \<not> own_event e) t' = filter (\<lambda>e. \<not> own_event e) (map relayed t) \<and> participations t' = participations t)"

end

end
