section \<open>The unwinding relation on the whole system\<close>

theory Region_Relation
  imports Platform_Order
begin

datatype (plugins only:) account = Mail letter | Deliveries act act doc | Receipts act act doc

context on_platform
begin

text \<open>Data and acknowledgements that both runs send and receive at the same time.\<close>

fun lockstep :: "letter \<Rightarrow> bool" where
  "lockstep (a, b, m) \<longleftrightarrow> tracked P a \<and> tracked P b \<and>
    (case m of Trigger \<Rightarrow> False | Data i _ \<Rightarrow> \<not> hidden P a b i | Ack i \<Rightarrow> \<not> hidden P b a i)"

text \<open>Channels on which a tracked writer minds the acknowledgements of an untracked reader.\<close>

definition crossing :: "act \<Rightarrow> act \<Rightarrow> doc \<Rightarrow> bool" where
  "crossing w b i \<longleftrightarrow> w \<in> names \<and> b \<in> names \<and> tracked P w \<and> \<not> tracked P b \<and>
    (w, i) \<in> set (inputs (core b)) \<and> \<not> hidden P w b i"

fun booked :: "account \<Rightarrow> letter \<Rightarrow> bool" where
  "booked (Mail l) x \<longleftrightarrow> x = l \<and> lockstep x"
| "booked (Deliveries w b i) (x, y, m) \<longleftrightarrow> crossing w b i \<and> x = w \<and> y = b \<and> (\<exists>v. m = Data i v)"
| "booked (Receipts w b i) x \<longleftrightarrow> crossing w b i \<and> x = (b, w, Ack i)"

abbreviation balance :: "account \<Rightarrow> config \<Rightarrow> nat" where
  "balance k S \<equiv> pending (booked k) (pool S)"

definition listening :: "act \<Rightarrow> state \<Rightarrow> bool" where
  "listening b s \<longleftrightarrow> phase s = Waiting \<or> rearms (node b)"

definition unanswered :: "channel \<Rightarrow> state \<Rightarrow> nat" where
  "unanswered c s = of_bool (phase s = Waiting \<and> c \<in> aqueue s)"

text \<open>The acknowledgements that the writer can still get.\<close>

definition due :: "act \<Rightarrow> act \<Rightarrow> doc \<Rightarrow> config \<Rightarrow> nat" where
  "due w b i S = balance (Receipts w b i) S +
    (if listening b (state_of S b) then balance (Deliveries w b i) S + unanswered (w, i) (state_of S b) else 0)"

text \<open>\<open>S'\<close> has tracked activities like those of \<open>S\<close>, and at least as much under way to them.\<close>

definition trails :: "config \<Rightarrow> config \<Rightarrow> bool" (infix \<open>\<preceq>\<close> 50) where
  "S \<preceq> S' \<longleftrightarrow> (\<forall>a \<in> names. tracked P a \<longrightarrow> similar a (state_of S a) (state_of S' a)) \<and>
    (\<forall>l. balance (Mail l) S \<le> balance (Mail l) S') \<and> poorer (afloat S) (afloat S') \<and>
    (\<forall>w b i. crossing w b i \<longrightarrow> \<not> over S w \<longrightarrow>
      (listening b (state_of S b) \<longrightarrow> listening b (state_of S' b)) \<and> due w b i S \<le> due w b i S')"

lemma trailsI:
  assumes "\<And>a. a \<in> names \<Longrightarrow> tracked P a \<Longrightarrow> similar a (state_of S a) (state_of S' a)"
    and "\<And>l. balance (Mail l) S \<le> balance (Mail l) S'" and "poorer (afloat S) (afloat S')"
    and "\<And>w b i. crossing w b i \<Longrightarrow> \<not> over S w \<Longrightarrow>
      (listening b (state_of S b) \<longrightarrow> listening b (state_of S' b)) \<and> due w b i S \<le> due w b i S'"
  shows "S \<preceq> S'"
  using assms unfolding trails_def by blast

lemma
  assumes "S \<preceq> S'"
  shows trails_similar: "a \<in> names \<Longrightarrow> tracked P a \<Longrightarrow> similar a (state_of S a) (state_of S' a)"
    and trails_mail: "balance (Mail l) S \<le> balance (Mail l) S'"
    and trails_poorer: "poorer (afloat S) (afloat S')"
    and trails_due: "crossing w b i \<Longrightarrow> \<not> over S w \<Longrightarrow>
      (listening b (state_of S b) \<longrightarrow> listening b (state_of S' b)) \<and> due w b i S \<le> due w b i S'"
  using assms unfolding trails_def by blast+

lemma trails_refl: "S \<preceq> S"
  by (rule trailsI) (simp_all add: related_refl poorer_refl)

lemma trails_trans:
  assumes first: "R \<preceq> S" and second: "S \<preceq> T"
  shows "R \<preceq> T"
proof (rule trailsI)
  fix w b i assume crossing: "crossing w b i" and "\<not> over R w"
  moreover from this have "\<not> over S w"
    using similar_phase[OF trails_similar[OF first, of w], of Triggering] by (simp add: over_def crossing_def)
  ultimately show "(listening b (state_of R b) \<longrightarrow> listening b (state_of T b)) \<and> due w b i R \<le> due w b i T"
    using trails_due[OF first crossing] trails_due[OF second crossing] by simp
qed (use related_trans[OF trails_similar[OF first] trails_similar[OF second]] le_trans[OF trails_mail[OF first] trails_mail[OF second]]
    poorer_trans[OF trails_poorer[OF first] trails_poorer[OF second]] in blast)+

lemma balance_after:
  "enabled S e t \<Longrightarrow> balance k (after e t S) + pending (booked k) (taken e) = balance k S + pending (booked k) (posted e)"
  by (simp add: enabled_def pending_after)

end

end
