package model

import "slices"

// Phase is the paper's program counter.
type Phase uint8

// The phases, numbered as in the paper. A gateway that has branched is Triggering with nothing
// left to trigger, which is the paper's 5.
const (
	Waiting Phase = iota
	Running
	Finished
	Sending
	Triggering
)

// NoUser is [State.User] before anyone has taken the activity.
const NoUser UserID = -1

// State is the state of one activity. Its lists are ascending and shared between states: never
// change one in place.
type State struct {
	Phase    Phase
	Location Location // 0 outside Running
	// Memory has one value for each of [Activity.Documents].
	Memory       []Value
	DataQueue    []Channel    // the paper's MQueue
	AckQueue     []Channel    // AQueue
	TriggerQueue []ActivityID // SQueue
	Triggered    bool
	Awaited      []ActivityID // triggers that a join still needs
	User         UserID
}

// Initial is the state in which the activity starts.
func (a *Activity) Initial() State {
	state := State{Memory: make([]Value, len(a.Documents)), Triggered: a.Start, User: NoUser}
	if !a.Start {
		state.Awaited = a.Awaits()
	}
	return state
}

// Equal reports whether two states of one activity are the same.
func (s State) Equal(other State) bool {
	return s.Phase == other.Phase && s.Location == other.Location && s.User == other.User &&
		s.Triggered == other.Triggered && slices.Equal(s.Awaited, other.Awaited) &&
		slices.Equal(s.Memory, other.Memory) && slices.Equal(s.DataQueue, other.DataQueue) &&
		slices.Equal(s.AckQueue, other.AckQueue) && slices.Equal(s.TriggerQueue, other.TriggerQueue)
}

// Recall gives the activity's memory in a state.
func (a *Activity) Recall(s State) Memory {
	return func(i DocumentID) Value {
		if k, ok := slices.BinarySearch(a.Documents, i); ok {
			return s.Memory[k]
		}
		return Value{}
	}
}

func (a *Activity) store(s State, i DocumentID, v Value) State {
	k, _ := slices.BinarySearch(a.Documents, i)
	s.Memory = slices.Clone(s.Memory)
	s.Memory[k] = v
	return s
}

func hasChannel(queue []Channel, c Channel) bool {
	_, found := slices.BinarySearchFunc(queue, c, Channel.Compare)
	return found
}

// withChannel adds one of all the channels to a queue. A queue that is filled in their order stays a
// window on them, so that sending to many readers does not copy it each time.
func withChannel(queue []Channel, c Channel, all []Channel) []Channel {
	k, found := slices.BinarySearchFunc(queue, c, Channel.Compare)
	if found {
		return queue
	}
	place, known := slices.BinarySearchFunc(all, c, Channel.Compare)
	if from := place - len(queue); known && from >= 0 && (len(queue) == 0 || &queue[0] == &all[from]) {
		return all[from : place+1 : place+1]
	}
	return slices.Concat(queue[:k], []Channel{c}, queue[k:])
}

func without[T comparable](list []T, x T) []T {
	switch k := slices.Index(list, x); {
	case k < 0:
		return list
	case k == 0:
		// Draining a long queue from its front must not copy it each time.
		return list[1:]
	default:
		return slices.Concat(list[:k], list[k+1:])
	}
}
