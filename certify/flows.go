package certify

import (
	"fmt"
	"slices"

	"flowcert/certify/search"
	"flowcert/model"
)

// flow is one way in which a secret gets out, with an obstacle for each observer that it reaches.
type flow struct {
	obstacles []search.Obstacle
	// confirmed counts the obstacles, at the front, that are known to leak.
	confirmed int
	// shown is the leak at the first obstacle. BoundMet says that a search for another was cut short.
	shown     *shownLeak
	boundMet  bool
	inquiries []*inquiry
}

// carrier is the document that the obstacle's activity stumbles over.
func carrier(o *search.Obstacle) model.DocumentID { return o.Trail[len(o.Trail)-1].Document }

// gatherFlows merges the obstacles that several observers have in common, in the order of the activities.
func (c *checker) gatherFlows(obstacles []search.Obstacle) []flow {
	type cause struct {
		activity        model.ActivityID
		reason          search.Reason
		secret, carrier model.DocumentID
	}
	var flows []flow
	index := map[cause]int{}
	for _, o := range obstacles {
		actual := c.inRealTerms(o)
		key := cause{o.Activity, o.Reason, actual.Secret, carrier(actual)}
		if o.Reason == search.SecretSent && actual.Peer != o.Activity && c.readsUp(actual.Peer, key.carrier) {
			continue // it has been reported as a violation
		}
		k, known := index[key]
		if !known {
			k, flows = len(flows), append(flows, flow{})
			index[key] = k
		}
		flows[k].obstacles = append(flows[k].obstacles, o)
	}
	slices.SortStableFunc(flows, func(f, g flow) int { return int(f.obstacles[0].Activity - g.obstacles[0].Activity) })
	return flows
}

func (c *checker) readsUp(a model.ActivityID, i model.DocumentID) bool {
	_, reads := slices.BinarySearch(c.Activities[a].Reads, i)
	return reads && c.Secret(i, c.Activities[a].Domain)
}

// flowWording has the rule of each reason and its two messages. In them, 1 is the activity, 2 the
// secret, 3 the observers, 4 the document that carries the secret, and 5 the peer.
var flowWording = map[search.Reason]struct {
	rule           Rule
	leak, unproven string
}{
	search.SecretBranch: {RuleSecretBranch,
		"%[3]s can learn about %[2]s from which way %[1]s goes.",
		"Which way %[1]s goes depends on %[2]s, which %[3]s must not learn."},
	search.SecretSent: {RuleSecretSent,
		"%[3]s can learn about %[2]s from %[4]s, which %[1]s sends to %[5]s.",
		"%[1]s sends %[4]s to %[5]s, but it depends on %[2]s, which %[3]s must not learn."},
	search.NoTimeout: {RuleNoTimeout,
		"%[3]s can learn about %[2]s from whether %[1]s goes on: it waits with no timeout for %[5]s to acknowledge %[4]s.",
		"%[1]s waits with no timeout for %[5]s to acknowledge %[4]s, so whether it goes on depends on %[2]s, which %[3]s must not learn."},
	search.SecretStep: {RuleSecretStep,
		"%[3]s can learn about %[2]s from how far the steps of %[1]s get.",
		"How the steps of %[1]s go on depends on %[2]s, which %[3]s must not learn."},
}

func (c *checker) flowFinding(fl *flow, trials *trials) Finding {
	o := c.inRealTerms(fl.obstacles[0])
	observers := make([]model.DomainID, len(fl.obstacles))
	for k := range observers {
		observers[k] = fl.obstacles[k].Observer
	}
	wording := flowWording[o.Reason]
	f := c.about(wording.rule, o.Activity, o.Secret, "")
	f.Position, f.Observers, f.Confirmed, f.Case = o.Position, observers, fl.confirmed, o.Case
	format, named := wording.unproven, observers
	if fl.confirmed > 0 {
		f.Severity, format, named = SeverityLeak, wording.leak, observers[:fl.confirmed]
	}
	f.Message = fmt.Sprintf(format, c.activity(o.Activity), c.document(o.Secret), Enumerate(named, c.domain),
		c.document(carrier(o)), c.activity(o.Peer))
	switch {
	case fl.confirmed == 0 && o.Note != "":
		f.Notes = []string{"It cannot be kept out of sight: " + o.Note + ".", fl.doubt()}
	case fl.confirmed == 0:
		f.Notes = []string{fl.doubt()}
	case fl.confirmed < len(observers):
		f.Notes = []string{"It may reach " + Enumerate(observers[fl.confirmed:], c.domain) + " too, but that was not established."}
	}
	if fl.shown != nil {
		f.illustrate(fl.shown)
	}
	f.Path = c.within(o.Claim).path(&fl.obstacles[0], f.Counterexample)
	c.retell(&f, o.Claim)
	c.blameRelease(&f, o)
	f.Mends = c.flowMends(o, observers, trials)
	return f
}

func (c *checker) flowMends(o *search.Obstacle, observers []model.DomainID, trials *trials) []Mend {
	var mends []Mend
	lowering, lowered := c.lowering(o)
	switch {
	case o.Reason == search.NoTimeout:
		return []Mend{{
			Kind: MendTimeout, Activities: []model.ActivityID{o.Activity},
			Text: "Give " + c.activity(o.Activity) + " its timeout back: remove ack_timeout: false.",
		}}
	case o.Reason == search.SecretStep:
		mends = append(mends, c.userTaskMend(o.Activity))
	case lowered && c.isReleased(lowering.Activity):
		mends = append(mends, c.statementMend(lowering.Activity, o.Secret, observers))
	case lowered && c.Activities[lowering.Activity].Kind != model.KindUser:
		mends = append(mends, c.trustMend(lowering.Activity, "so that a person decides what "+c.document(lowering.Document)+" reveals"))
	default:
		mends = append(mends, c.statementMend(o.Activity, carrier(o), observers))
	}
	return slices.Concat(mends, trials.raiseMend(o, observers), trials.releaseMend(o, observers))
}

// lowering finds the last place on the trail where a secret gets into a document that is none.
func (c *checker) lowering(o *search.Obstacle) (hop search.Hop, found bool) {
	for _, h := range slices.Backward(o.Trail) {
		if c.Secret(h.Document, o.Observer) {
			break
		}
		hop, found = h, true
	}
	return hop, found
}
