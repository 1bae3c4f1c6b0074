package model

import "slices"

// Link validates the workflow and fills in everything that is derived. A workflow that was not made
// by [Compile] must be linked before use, and again after a change. The error is an [Errors].
func (w *Workflow) Link() error {
	if err := w.validate(); err != nil {
		return err
	}
	w.linkDocuments()
	if err := w.checkChannelCount(); err != nil {
		return err
	}
	w.linkChannels()
	w.linkSequenceFlows()
	w.markReachable()
	w.markRearming()
	w.closeFlows()
	return nil
}

// group collects the pairs that each yields into one list per key, in the order given. It runs
// each twice, so that all lists share one allocation.
func group[K ~int, V any](keys int, each func(yield func(K, V))) [][]V {
	counts, total := make([]int, keys), 0
	each(func(key K, _ V) {
		counts[key]++
		total++
	})
	lists, store := make([][]V, keys), make([]V, total)
	for key, count := range counts {
		if count > 0 {
			lists[key], store = store[:0:count], store[count:]
		}
	}
	each(func(key K, value V) { lists[key] = append(lists[key], value) })
	return lists
}

// ascending sorts a list in place and drops its repeats.
func ascending[T ~int](list []T) []T {
	slices.Sort(list)
	return slices.Clip(slices.Compact(list))
}

func (w *Workflow) linkDocuments() {
	activitiesBy := func(documents func(*Activity) []DocumentID) [][]ActivityID {
		return group(len(w.Documents), func(yield func(DocumentID, ActivityID)) {
			for id := range w.Activities {
				for _, i := range documents(&w.Activities[id]) {
					yield(i, ActivityID(id))
				}
			}
		})
	}
	readers := activitiesBy(func(a *Activity) []DocumentID { return a.Reads })
	writers := activitiesBy(func(a *Activity) []DocumentID { return a.Writes })
	for i := range w.Documents {
		w.Documents[i].Readers, w.Documents[i].Writers = readers[i], writers[i]
	}
	for id := range w.Activities {
		a := &w.Activities[id]
		a.Documents = ascending(slices.Concat(a.Reads, a.Writes))
	}
}

func (w *Workflow) checkChannelCount() error {
	var total, most int64
	var widest *Document
	for i := range w.Documents {
		document := &w.Documents[i]
		count := int64(len(document.Writers)) * int64(len(document.Readers))
		for _, writer := range document.Writers {
			if _, reads := slices.BinarySearch(document.Readers, writer); reads {
				count--
			}
		}
		if total += count; count > most {
			most, widest = count, document
		}
	}
	var errs Errors
	if total > MaxChannels {
		errs.Addf(widest.Position, "the workflow has %d message flows and the limit is %d; split document %q, "+
			"which has %d writers and %d readers", total, MaxChannels, widest.Name, len(widest.Writers), len(widest.Readers))
	}
	return errs.Err()
}

// linkChannels visits peers and documents in ascending order, so the lists need no sorting.
func (w *Workflow) linkChannels() {
	channels := func(own func(*Activity) []DocumentID, peers func(*Document) []ActivityID) [][]Channel {
		return group(len(w.Activities), func(yield func(ActivityID, Channel)) {
			for id := range ActivityID(len(w.Activities)) {
				for _, i := range own(&w.Activities[id]) {
					for _, peer := range peers(&w.Documents[i]) {
						if peer != id {
							yield(peer, Channel{id, i})
						}
					}
				}
			}
		})
	}
	inputs := channels(func(a *Activity) []DocumentID { return a.Writes }, func(d *Document) []ActivityID { return d.Readers })
	outputs := channels(func(a *Activity) []DocumentID { return a.Reads }, func(d *Document) []ActivityID { return d.Writers })
	for id := range w.Activities {
		w.Activities[id].Inputs, w.Activities[id].Outputs = inputs[id], outputs[id]
	}
}

func (w *Workflow) linkSequenceFlows() {
	for id := range w.Activities {
		a := &w.Activities[id]
		successors := slices.Concat(a.Next)
		for _, branch := range a.Branches {
			successors = append(successors, branch.To)
		}
		a.Successors = ascending(successors)
	}
	predecessors := group(len(w.Activities), func(yield func(ActivityID, ActivityID)) {
		for id := range w.Activities {
			for _, successor := range w.Activities[id].Successors {
				yield(successor, ActivityID(id))
			}
		}
	})
	for id := range w.Activities {
		w.Activities[id].Predecessors = predecessors[id]
	}
}

func (w *Workflow) markReachable() {
	var pending []ActivityID
	for id := range w.Activities {
		a := &w.Activities[id]
		if a.Reachable = a.Start; a.Start {
			pending = append(pending, ActivityID(id))
		}
	}
	for k := 0; k < len(pending); k++ {
		for _, id := range w.Activities[pending[k]].Successors {
			if a := &w.Activities[id]; !a.Reachable {
				a.Reachable, pending = true, append(pending, id)
			}
		}
	}
}

// closeFlows is Warshall's algorithm on rows of bits.
func (w *Workflow) closeFlows() {
	w.flows = make([]domainSet, len(w.Domains))
	for d, domain := range w.Domains {
		w.flows[d].add(DomainID(d))
		for _, to := range domain.FlowsTo {
			w.flows[d].add(to)
		}
	}
	for via := range w.flows {
		for from := range w.flows {
			if w.flows[from].has(DomainID(via)) {
				for k, bits := range &w.flows[via] {
					w.flows[from][k] |= bits
				}
			}
		}
	}
}

type domainSet [MaxDomains / 64]uint64

func (s *domainSet) add(d DomainID)      { s[d>>6] |= 1 << (d & 63) }
func (s *domainSet) has(d DomainID) bool { return s[d>>6]>>(d&63)&1 != 0 }
