package theory

// lookupSize bounds the entries in one definition, since every lookup copies those that it passes.
const lookupSize = 4

// lookup writes a function that finds its entries by bisection.
type lookup struct {
	// key is a term over the variable "a" that gives the number to look up.
	name, key, otherwise string
	// definitions holds the equations of the pieces, each after those that it uses.
	definitions []string
}

type lookupEntry struct {
	number int
	term   string
}

// body gives a term over the variable "a". The entries are ascending.
func (l *lookup) body(entries []lookupEntry) string {
	switch middle := len(entries) / 2; len(entries) {
	case 0:
		return l.otherwise
	case 1:
		return "if " + l.key + " = " + numeral(entries[0].number) + " then " + entries[0].term + " else " + l.otherwise
	default:
		half := l.body
		if len(entries) > lookupSize {
			half = l.piece
		}
		return "if " + l.key + " < " + numeral(entries[middle].number) +
			"\n      then (" + half(entries[:middle]) + ")\n      else (" + half(entries[middle:]) + ")"
	}
}

func (l *lookup) piece(entries []lookupEntry) string {
	body := l.body(entries)
	head := l.name + "_" + numeral(len(l.definitions)) + " a"
	l.definitions = append(l.definitions, head+" = ("+body+")")
	return head
}
