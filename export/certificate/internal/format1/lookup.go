package format1

import "flowcert/certify/proof"

// lookupSize bounds the notes in one definition, since every lookup copies those that it passes.
const lookupSize = 4

// lookup writes a function on activities that finds their notes by bisection.
type lookup struct {
	name, otherwise string
	term            func(*proof.Note) string
	// definitions holds the equations of the pieces, each after those that it uses.
	definitions []string
}

// body gives a term over the variable "a". The notes are ascending.
func (l *lookup) body(notes []*proof.Note) string {
	switch middle := len(notes) / 2; len(notes) {
	case 0:
		return l.otherwise
	case 1:
		return "if number a = " + numeral(notes[0].Activity) + " then " + bare(l.term(notes[0])) + " else " + l.otherwise
	default:
		half := l.body
		if len(notes) > lookupSize {
			half = l.piece
		}
		return "if number a < " + numeral(notes[middle].Activity) +
			"\n      then (" + half(notes[:middle]) + ")\n      else (" + half(notes[middle:]) + ")"
	}
}

func (l *lookup) piece(notes []*proof.Note) string {
	body := l.body(notes)
	head := l.name + "_" + numeral(len(l.definitions)) + " a"
	l.definitions = append(l.definitions, head+" = ("+body+")")
	return head
}
