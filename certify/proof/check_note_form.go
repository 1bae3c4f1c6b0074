package proof

import (
	"cmp"
	"slices"

	"flowcert/certify/internal/casesplit"
	"flowcert/model"
)

func (f form) note(n Note) bool {
	if !f.activity(n.Activity) {
		return false
	}
	a := &f.w.Activities[n.Activity]
	goal := func(g Goal) bool { return f.activity(g.To) && (g.From == anyFlow || f.activity(g.From)) }
	return f.channels(n.Flipped) && f.documents(n.Masked) && f.documents(n.Unset) && f.channels(n.Owes) &&
		(n.Role == Tracked || n.Role == Inner || n.Role == Dark) &&
		f.activity(n.Entry) && isRank(n.Rank) && (n.Exit == nil || f.activity(*n.Exit)) &&
		all(n.Behind, f.activity) && all(n.Folds, f.activity) && all(n.Promise, goal) &&
		(n.Drive == nil || f.drive(a, n.Drive)) && f.threads(a, n.Threads) && f.facts(n.Knows) && f.facts(n.Gives) && fewCases(n.Knows) &&
		all(n.Shut, func(s Shut) bool { return f.activity(s.To) && f.splits(s.Splits) }) &&
		ascending(n.Shut, func(x, y Shut) int { return cmp.Compare(x.To, y.To) })
}

func (f form) drive(a *model.Activity, d *Drive) bool {
	return f.splits(d.Splits) && all(d.Users(), func(u model.UserID) bool { return within(u, f.w.Users) }) &&
		all(d.Descents, func(d Descent) bool { return f.descent(a, d) }) &&
		ascending(d.Descents, func(x, y Descent) int { return cmp.Compare(x.Location, y.Location) })
}

func (f form) threads(a *model.Activity, strands []Strand) bool {
	return all(strands, func(s Strand) bool {
		return f.activity(s.Head) && isRank(s.Number) && isRank(s.Level) && (s.Via == 0 || within(s.Via, a.Awaits()))
	}) && ascending(strands, func(x, y Strand) int { return cmp.Compare(x.Number, y.Number) })
}

func (f form) facts(facts []Fact) bool {
	return all(facts, func(x Fact) bool { return f.document(x.Document) && !slices.Contains(x.Values, model.Value{}) }) &&
		ascending(facts, func(x, y Fact) int { return cmp.Compare(x.Document, y.Document) })
}

// fewCases bounds the expressions that [View.Live] makes.
func fewCases(facts []Fact) bool { return casesplit.Cases(plain(facts)) <= casesplit.MaxCases }
