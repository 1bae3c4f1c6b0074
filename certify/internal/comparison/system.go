package comparison

import (
	"slices"

	"flowcert/model"
)

// System is a workflow under one of its meanings, as one observer sees it.
type System interface {
	Initial() State
	// Moves lists enough ways on from a state for every visible sequence that can follow it without
	// a confidential event. AllMoves lists enough to reach every state that matters.
	Moves(from State) []Move
	AllMoves(from State) []Move
	// MayConfide reports whether a confidential event that changes the state may still happen.
	MayConfide(from State) bool
	// Crowded reports whether the state stands for any larger number of some message or token.
	Crowded(at State) bool
	Visibility(of Label) model.Visibility
	// Charge counts work against the limit. Once that is Spent, lists of moves may be incomplete.
	Charge(work int)
	Spent() bool
}

type (
	// State numbers a state of the system.
	State int32
	// Label numbers an event.
	Label int32
)

// Move is a labelled way to a state.
type Move struct {
	Label Label
	To    State
}

// Path is a way to a state, kept backwards so that paths share their beginnings.
type Path struct {
	Move
	Before *Path // nil at the beginning, where Label means nothing
}

// Labels lists the path's moves in order.
func (p *Path) Labels() []Label {
	var labels []Label
	for ; p.Before != nil; p = p.Before {
		labels = append(labels, p.Label)
	}
	slices.Reverse(labels)
	return labels
}
