package search

import (
	"maps"
	"slices"

	"flowcert/certify/internal/crew"
	"flowcert/certify/proof"
	"flowcert/model"
)

func (s *adapter) result() (proof.Domain, []Obstacle) {
	s.completeNotes()
	s.summarise()
	domain := proof.Domain{Observer: s.Observer}
	var obstacles []Obstacle
	for _, id := range slices.Sorted(maps.Keys(s.unwindings)) {
		if len(s.failures[id]) == 0 {
			domain.Unwindings = append(domain.Unwindings, s.unwindings[id])
		}
		obstacles = append(obstacles, s.obstacles(id)...)
	}
	for _, id := range slices.Sorted(maps.Keys(s.Notes)) {
		if note := s.Notes[id]; len(note.Flipped)+len(note.Masked) > 0 || note.Placed() {
			domain.Notes = append(domain.Notes, *note)
		}
	}
	return domain, obstacles
}

// completeNotes writes down at each activity what the notes of others rely on.
func (s *adapter) completeNotes() {
	for id := range model.ActivityID(len(s.Workflow.Activities)) {
		note := s.Note(id)
		if note.Acked {
			s.noteDebts(id)
		}
		if note.Drive != nil && note.Drive.User != nil {
			for _, rival := range crew.Rivals(s.Workflow, id, note.Drive.Users()...) {
				s.edit(rival).OneUser = true
			}
		}
		if note.Joins {
			for _, earlier := range note.Behind {
				s.edit(earlier).Once = true
			}
		}
	}
	for id, threads := range s.threads {
		note := s.edit(id)
		for _, t := range threads {
			note.Once, note.Threads = s.once(id), append(note.Threads, t.strand(id))
		}
		slices.SortFunc(note.Threads, func(x, y proof.Strand) int { return x.Number - y.Number })
	}
}

// summarise names each region's entry and exit, and the unset documents, for those who read the evidence.
func (s *adapter) summarise() {
	for _, id := range s.order.order {
		note := s.Note(id)
		for _, fact := range note.Knows {
			if len(fact.Values) == 0 {
				note.Unset = append(note.Unset, fact.Document)
			}
		}
		if note.Role != proof.Inner {
			continue
		}
		switch above := s.order.immediate[id]; {
		case above == noActivity:
			note.Entry = id
		case s.Note(above).Role == proof.Inner:
			note.Entry = s.Note(above).Entry
		default:
			if note.Entry = above; len(note.Promise) == 1 && s.Note(note.Promise[0].To).Merges {
				s.edit(above).Exit = new(note.Promise[0].To)
			}
		}
	}
}
