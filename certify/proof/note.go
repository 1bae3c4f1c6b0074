package proof

import (
	"cmp"
	"slices"

	"flowcert/model"
)

// Note adapts the views at one activity, and places it among the secret regions. The zero note
// changes nothing.
type Note struct {
	Activity model.ActivityID `json:"activity"`
	// Flipped lists, ascending, the outputs that are hidden though their document is no secret,
	// or visible though it is one.
	Flipped []model.Channel `json:"flipped,omitempty"`
	// Masked lists the documents that are no secrets, but whose user events count as confidential.
	Masked []model.DocumentID `json:"masked,omitempty"`

	Role Role `json:"role,omitempty"`
	// Merges marks a hidden activity for which it does not matter which flow triggers it.
	Merges bool `json:"merges,omitempty"`
	// Promise says where an Inner activity's token is bound to arrive, and Rank falls on the way.
	Promise []Goal `json:"promise,omitempty"`
	// Entry is where an Inner activity's region is entered. Exit is set there if the region has one, which merges.
	Entry model.ActivityID  `json:"entry,omitempty"`
	Rank  int               `json:"rank,omitempty"`
	Exit  *model.ActivityID `json:"exit,omitempty"`
	// Folds lists the Inner joins that gather the paths which this activity starts.
	Folds []model.ActivityID `json:"folds,omitempty"`
	// Drive shows how to complete an Inner or Dark activity, where a witness has to.
	Drive *Drive `json:"drive,omitempty"`
	// OneUser marks an activity that at most one user ever takes.
	OneUser bool `json:"one_user,omitempty"`
	// Acked marks an activity that needs no timeout, since each reader that matters Owes it an answer.
	Acked bool            `json:"acked,omitempty"`
	Owes  []model.Channel `json:"owes,omitempty"`

	// Behind lists activities that run once and are over whenever this one runs.
	Behind []model.ActivityID `json:"behind,omitempty"`
	// Asleep marks an activity that never runs.
	Asleep bool `json:"asleep,omitempty"`
	// Unset lists, ascending, documents that never reach this activity. Knows says more.
	Unset []model.DocumentID `json:"unset,omitempty"`
	// Joins marks a join, which needs only one predecessor to account for Asleep or for each of Behind.
	Joins bool `json:"joins,omitempty"`
	// Once marks an activity that does not re-arm, where another note relies on that.
	Once    bool     `json:"once,omitempty"`
	Threads []Strand `json:"threads,omitempty"`

	// Shut lists, ascending, the targets that a gateway never chooses.
	Shut []Shut `json:"shut,omitempty"`
	// Knows holds of the activity's memory up to its last step, and Gives after it too. Both are ascending.
	Knows []Fact `json:"knows,omitempty"`
	Gives []Fact `json:"gives,omitempty"`
}

// Role is an activity's place in the secret regions.
type Role string

// The roles.
const (
	// Tracked activities answer each event at once, by their unwinding.
	Tracked Role = ""
	// Inner activities run or not depending on a secret, and keep their promise.
	Inner Role = "inner"
	// Dark activities run or not depending on a secret, and lead to nothing visible.
	Dark Role = "dark"
)

// Goal is a sequence flow into a Tracked activity or a join. From is -1 if the target merges.
type Goal struct {
	From model.ActivityID `json:"from"`
	To   model.ActivityID `json:"to"`
}

const anyFlow model.ActivityID = -1

// Compare orders goals by target, then by source.
func (g Goal) Compare(other Goal) int {
	return cmp.Or(cmp.Compare(g.To, other.To), cmp.Compare(g.From, other.From))
}

// Drive completes an activity without any confidential event.
type Drive struct {
	Descents []Descent `json:"descents,omitempty"`
	// Splits shows that a gateway always has a branch that keeps its promise and has a lower rank.
	Splits []*model.Expr `json:"splits,omitempty"`
	// User takes the activity if it needs one. Where a duty constraint forbids that, one of Reserves does.
	User     *model.UserID  `json:"user,omitempty"`
	Reserves []model.UserID `json:"reserves,omitempty"`
}

// Users lists User and Reserves.
func (d *Drive) Users() []model.UserID {
	if d.User == nil {
		return nil
	}
	return append([]model.UserID{*d.User}, d.Reserves...)
}

// Strand places an activity on a thread: a set of activities that pass a single token. The token
// comes from Head, a start activity or one that runs once, and its Level never falls.
type Strand struct {
	Head   model.ActivityID `json:"head"`
	Number int              `json:"number,omitempty"`
	Level  int              `json:"level,omitempty"`
	// Via is the predecessor from which a join takes the token, by its place among them.
	Via int `json:"via,omitempty"`
}

// Shut shows that no branch to a target is ever enabled.
type Shut struct {
	To     model.ActivityID `json:"to"`
	Splits []*model.Expr    `json:"splits,omitempty"`
}

// Fact says that a document is unset or holds one of the values.
type Fact struct {
	Document model.DocumentID `json:"document"`
	Values   []model.Value    `json:"values,omitempty"`
}

// Placed reports whether the note rests on facts about the whole workflow.
func (n *Note) Placed() bool {
	return n.Role != Tracked || n.Exit != nil || slices.Contains([]bool{n.Merges, n.OneUser, n.Acked, n.Asleep, n.Joins, n.Once}, true) ||
		len(n.Owes)+len(n.Behind)+len(n.Unset)+len(n.Threads)+len(n.Shut)+len(n.Knows)+len(n.Gives) > 0
}

// Global reports whether some note is placed, so that the composed system is unwound directly and
// not activity by activity.
func (d *Domain) Global() bool {
	for k := range d.Notes {
		if d.Notes[k].Placed() {
			return true
		}
	}
	return false
}
