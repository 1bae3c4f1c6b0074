package narrate

import (
	"fmt"
	"slices"
)

// pair is a step of each run. Either may be missing.
type pair struct{ left, right step }

// align pairs equal steps of two runs. Where they part, it looks a little ahead for the nearest
// place where they meet again, so that the cost is linear.
func align(left, right []step) []pair {
	var pairs []pair
	for len(left) > 0 || len(right) > 0 {
		i, j := nextMeeting(left, right)
		if i+j == 0 {
			i, j = 1, 1
		}
		for k := range max(i, j) {
			var p pair
			if k < i {
				p.left = left[k]
			}
			if k < j {
				p.right = right[k]
			}
			pairs = append(pairs, p)
		}
		left, right = left[i:], right[j:]
	}
	return pairs
}

// nextMeeting gives how many steps of each run come before the first that they share.
func nextMeeting(left, right []step) (i, j int) {
	const horizon = 32
	for distance := range horizon {
		for i := range distance + 1 {
			if j := distance - i; i < len(left) && j < len(right) && left[i] == right[j] {
				return i, j
			}
		}
	}
	return min(len(left), horizon), min(len(right), horizon)
}

// fold makes rows of the pairs. Without chatter, activities that only run share a row, and if there
// are still more rows than the limit, those in the middle are only counted.
func (t teller) fold(pairs []pair, limit int) []Row {
	var rows []Row
	var sizes []int
	for len(pairs) > 0 {
		n := 1
		for n < len(pairs) && pairs[0].onlyRuns() && pairs[n].onlyRuns() && pairs[0].same() == pairs[n].same() {
			n++
		}
		rows, sizes = append(rows, merge(pairs[:n])), append(sizes, n)
		pairs = pairs[n:]
	}
	if t.chatter || len(rows) <= limit {
		return rows
	}
	from := (limit - 1) / 3
	to := len(rows) - (limit - 1 - from)
	hidden := 0
	for _, size := range sizes[from:to] {
		hidden += size
	}
	gap := Row{Left: fmt.Sprintf("... %d more steps", hidden), Kind: Same}
	if slices.ContainsFunc(rows[from:to], func(r Row) bool { return r.Kind != Same }) {
		gap.Left, gap.Kind = "... more steps, not all alike", Differs
	}
	gap.Right = gap.Left
	return slices.Replace(rows, from, to, gap)
}

func (p pair) same() bool { return p.left == p.right }

func (p pair) onlyRuns() bool {
	return (p.left.ran != "" || p.left.text == "") && (p.right.ran != "" || p.right.text == "")
}

func merge(pairs []pair) Row {
	var left, right []step
	for _, p := range pairs {
		if p.left.text != "" {
			left = append(left, p.left)
		}
		if p.right.text != "" {
			right = append(right, p.right)
		}
	}
	row := Row{Left: summarize(left), Right: summarize(right), Kind: Differs}
	if pairs[0].same() {
		row.Kind = Same
	}
	return row
}

func summarize(steps []step) string {
	switch n := len(steps); n {
	case 0:
		return ""
	case 1:
		return steps[0].text
	case 2:
		return steps[0].ran + " and " + steps[1].ran + " run"
	default:
		return fmt.Sprintf("%d activities run, from %s to %s", n, steps[0].ran, steps[n-1].ran)
	}
}
