section \<open>What a certificate chooses for one observer\<close>

theory Plans
  imports Case_Analysis Engine
begin

text \<open>Departures from the paper's local view of an activity.\<close>

datatype (plugins only:) adaptation = Adaptation
  (flipped: "channel list") \<comment> \<open>outputs hidden though no secret, or visible though one\<close>
  (masked: "doc list") \<comment> \<open>documents whose user events count as confidential though no secret\<close>

abbreviation as_in_paper :: adaptation where
  "as_in_paper \<equiv> Adaptation [] []"

text \<open>Whether an inner or dark activity runs may depend on a secret. Dark ones lead to nothing else.\<close>

datatype (plugins only:) role = Tracked | Inner | Dark

datatype (plugins only:) descent = Descent (height: nat) (descent_splits: "expr list")

datatype (plugins only:) drive = Drive (descents: "(location \<times> descent) list") (branch_splits: "expr list") (spares: "user list")

text \<open>A thread is a set of activities that pass a single token. It is named after the first of them.\<close>

datatype (plugins only:) thread = Thread (source: act) int

datatype (plugins only:) feed = Any_Flow | Flow_From act | First_Run

text \<open>Each of these documents is unset, or holds one of the values.\<close>

type_synonym facts = "(doc \<times> val list) list"

record placement =
  \<comment> \<open>checked in \<open>Region_Check\<close>\<close>
  role :: role
  merges :: bool \<comment> \<open>it does not matter which flow triggers it\<close>
  promise :: "flow list" \<comment> \<open>where its token is bound to arrive\<close>
  rank :: nat \<comment> \<open>falls on the way there\<close>
  folds :: "act list" \<comment> \<open>the joins that gather the paths which it starts\<close>
  drive :: "drive option"
  one_user :: bool
  acked :: bool \<comment> \<open>it can do without a timeout\<close>
  owes :: "channel list" \<comment> \<open>the inputs that it always acknowledges\<close>
  \<comment> \<open>checked in \<open>Order_Check\<close>\<close>
  joins :: "act list"
  once :: bool
  asleep :: bool \<comment> \<open>it never runs\<close>
  behind :: "act list" \<comment> \<open>are over when it runs\<close>
  threads :: "(thread \<times> nat \<times> feed) list"
  \<comment> \<open>checked in \<open>Value_Check\<close>\<close>
  shut :: "(act \<times> expr list) list" \<comment> \<open>the branches that it never takes\<close>
  knows :: facts \<comment> \<open>hold until its last step\<close>
  gives :: facts \<comment> \<open>hold after it too\<close>

abbreviation ordinary :: placement where
  "ordinary \<equiv> \<lparr>role = Tracked, merges = False, promise = [], rank = 0, folds = [], drive = None, one_user = False,
    acked = False, owes = [], joins = [], once = False, asleep = False, behind = [], threads = [],
    shut = [], knows = [], gives = []\<rparr>"

datatype (plugins only:) plan = Plan
  (lows: "domain list") \<comment> \<open>the domains that flow to the observer\<close>
  (adaptation: "act \<Rightarrow> adaptation")
  (place: "act \<Rightarrow> placement")

definition without_regions :: "plan \<Rightarrow> bool" where
  "without_regions P \<longleftrightarrow> (\<forall>a. place P a = ordinary)"

abbreviation tracked :: "plan \<Rightarrow> act \<Rightarrow> bool" where "tracked P a \<equiv> role (place P a) = Tracked"

abbreviation inner :: "plan \<Rightarrow> act \<Rightarrow> bool" where "inner P a \<equiv> role (place P a) = Inner"

abbreviation dark :: "plan \<Rightarrow> act \<Rightarrow> bool" where "dark P a \<equiv> role (place P a) = Dark"

text \<open>Where a token on a flow arrives: at flows into tracked activities, or into joins.\<close>

definition aims :: "plan \<Rightarrow> act option \<Rightarrow> act \<Rightarrow> flow list" where
  [computing]: "aims P p b = (case role (place P b) of
      Tracked \<Rightarrow> [(if merges (place P b) then None else p, b)]
    | Inner \<Rightarrow> if joins (place P b) = [] \<or> p = None then promise (place P b) else [(p, b)]
    | Dark \<Rightarrow> [])"

abbreviation lane :: "plan \<Rightarrow> act \<Rightarrow> act \<Rightarrow> flow list" where
  "lane P a b \<equiv> aims P (Some a) b"

end
