package translate

import "flowcert/model/bpmn/internal/condition"

// maxDataWork bounds the steps of working out which documents are where.
const maxDataWork = 5_000_000

// documentSet grows until it holds all that it is said to include.
type documentSet struct {
	list      documents
	has       map[*condition.Document]bool
	supersets []*documentSet
}

// dataFlow keeps sets closed under their inclusions, which may form cycles.
type dataFlow struct {
	work    int
	pending []func()
}

func (f *dataFlow) exhausted() bool { return f.work > maxDataWork }

func (f *dataFlow) add(set *documentSet, list ...*condition.Document) {
	for _, d := range list {
		for queue := []*documentSet{set}; len(queue) > 0 && !f.exhausted(); queue = queue[1:] {
			s := queue[0]
			if f.work++; s.has[d] {
				continue
			}
			if s.has == nil {
				s.has = map[*condition.Document]bool{}
			}
			s.has[d], s.list, queue = true, append(s.list, d), append(queue, s.supersets...)
		}
	}
}

func (f *dataFlow) include(set *documentSet, parts ...*documentSet) {
	for _, part := range parts {
		part.supersets = append(part.supersets, set)
		f.add(set, part.list...)
		f.work++
	}
}

// then puts off something that needs the sets complete.
func (f *dataFlow) then(action func()) { f.pending = append(f.pending, action) }

func (f *dataFlow) finish() {
	for _, action := range f.pending {
		action()
	}
}
