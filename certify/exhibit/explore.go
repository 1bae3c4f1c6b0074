package exhibit

import (
	"flowcert/certify/internal/statespace"
	"flowcert/certify/internal/trialvalues"
	"flowcert/model"
)

// maxStates bounds the exhaustive search, which is the last resort.
const maxStates = 20_000

// explore searches the whole system, and reports whether it saw all of it.
func (f *finder) explore() (exhausted bool) {
	values, left := trialvalues.New(f.w, 1), maxStates
	exhausted = true
	for meaning, table := range values.Meanings(nil) {
		s := statespace.New(f.w, statespace.Config{Observer: f.observer, Values: values, Meaning: meaning, Duties: true, Faithful: true, Limit: left})
		path, doubtful := shortestPath(s)
		if path != nil {
			events, _ := s.Trace(path.Labels())
			f.offer(events, table.Results())
			return false
		}
		if left -= s.Cost(); left < 0 {
			return false
		}
		exhausted = exhausted && !doubtful && !s.MissesRuns && !values.Bounded(table)
	}
	return exhausted
}

// shortestPath also reports whether a path through a crowded state would do, which may be no real run.
func shortestPath(s *statespace.Space) (found *statespace.Path, doubtful bool) {
	type place struct {
		state             statespace.State
		confided, crowded bool
	}
	type item struct {
		place
		path *statespace.Path
	}
	start := s.Initial()
	queue := []item{{place{start, false, s.Crowded(start)}, &statespace.Path{}}}
	seen := map[place]bool{queue[0].place: true}
	for ; len(queue) > 0 && !s.Spent(); queue = queue[1:] {
		here := queue[0]
		for _, m := range s.Moves(here.state) {
			path, visibility := &statespace.Path{Move: m, Before: here.path}, s.Visibility(m.Label)
			if here.confided && visibility == model.Visible {
				if !here.crowded && !s.Spent() {
					return path, false
				}
				doubtful = true
			}
			next := place{m.To, here.confided || visibility == model.Confidential, here.crowded || s.Crowded(m.To)}
			if !seen[next] {
				seen[next], queue = true, append(queue, item{next, path})
			}
		}
	}
	return nil, doubtful
}
