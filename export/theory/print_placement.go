package theory

import (
	"strings"

	"flowcert/certify/proof"
	"flowcert/model"
)

func (p printer) adaptation(n *proof.Note) string {
	return bare(apply("Adaptation", p.channels(n.Flipped), p.docs(n.Masked)))
}

var roleNames = map[proof.Role]string{proof.Inner: "Inner", proof.Dark: "Dark"}

// placement gives the fields in which an activity's place differs from the ordinary one.
func (p printer) placement(n *proof.Note) string {
	a := &p.w.Activities[n.Activity]
	var fields []string
	set := func(field, term string) {
		if term != "" && term != "[]" && term != "False" && term != "None" && term != "0" {
			fields = append(fields, field+" := "+term)
		}
	}
	set("role", roleNames[n.Role])
	set("merges", truthValue(n.Merges))
	set("promise", list(n.Promise, p.goal))
	set("rank", numeral(n.Rank))
	set("folds", p.acts(n.Folds))
	set("drive", bare(option(n.Drive, p.drive)))
	set("one_user", truthValue(n.OneUser))
	set("acked", truthValue(n.Acked))
	set("owes", p.channels(n.Owes))
	if n.Joins {
		set("joins", p.acts(a.Awaits()))
	}
	set("once", truthValue(n.Once))
	set("asleep", truthValue(n.Asleep))
	set("behind", p.acts(n.Behind))
	set("threads", list(n.Threads, func(s proof.Strand) string { return p.strand(n.Activity, s) }))
	set("shut", list(n.Shut, func(s proof.Shut) string { return tuple(p.act(s.To), list(s.Splits, p.expr)) }))
	set("knows", list(n.Knows, p.fact))
	set("gives", list(n.Gives, p.fact))
	if len(fields) == 0 {
		return "ordinary"
	}
	return `ordinary\<lparr>` + strings.Join(fields, ", ") + `\<rparr>`
}

func (p printer) goal(g proof.Goal) string {
	if g.From < 0 {
		return tuple("None", p.act(g.To))
	}
	return tuple("Some "+p.act(g.From), p.act(g.To))
}

func (p printer) strand(id model.ActivityID, s proof.Strand) string {
	a, feed := &p.w.Activities[id], "Any_Flow"
	if s.Head == id && !a.Start {
		feed = "First_Run"
	} else if awaited := a.Awaits(); len(awaited) > 0 {
		feed = "Flow_From " + p.act(awaited[s.Via])
	}
	return tuple(bare(apply("Thread", p.act(s.Head), numeral(s.Number))), numeral(s.Level), feed)
}

func (p printer) fact(f proof.Fact) string { return tuple(p.doc(f.Document), list(f.Values, p.value)) }

func (p printer) drive(d proof.Drive) string {
	descents := list(d.Descents, func(x proof.Descent) string { return tuple(numeral(x.Location), bare(p.descent(x))) })
	return apply("Drive", descents, list(d.Splits, p.expr), list(d.Users(), p.user))
}
