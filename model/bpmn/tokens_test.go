package bpmn_test

import (
	"flag"
	"maps"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"flowcert/certify"
	"flowcert/model/bpmn"
)

var netCount = flag.Uint64("nets", 400, "how many random diagrams to play tokens on")

// TestSecureDiagramsLookAlikeByTheTokenRules checks the translation against BPMN's own rules of
// execution: where it is secure, Low's tasks can run in the same orders whatever the secret is.
func TestSecureDiagramsLookAlikeByTheTokenRules(t *testing.T) {
	alike, differing := 0, 0
	for seed := range *netCount {
		n := randomNet(seed)
		with, whole := play(n, true)
		without, wholeToo := play(n, false)
		if !whole || !wholeToo {
			continue
		}
		s := n.sketch()
		translation, err := bpmn.Translate(s.diagram(), s.labels("High"))
		require.NoError(t, err, "seed %d", seed)
		if secure := verdict(translation) == certify.Secure; !maps.Equal(with, without) {
			differing++
			assert.False(t, secure, "seed %d leaks:\n%s", seed, s.diagram().Data)
		} else if secure && translation.Workflow.Documents[0].Type.Kind == "bool" {
			alike++
		}
	}
	t.Logf("%d leak by the token rules; %d test the secret and are secure", differing, alike)
	assert.Greater(t, min(alike, differing), int(*netCount/20))
}

// marking has the tokens on each flow, then whether each sub-process runs, then the tasks of Low so far.
type marking []byte

type game struct {
	net
	secret bool
	// beyond is set at what the game does not cover: many tokens, or a sub-process that runs twice at once.
	beyond bool
}

// play gives the orders of up to three of Low's tasks, and reports whether it found them all.
func play(n net, secret bool) (map[string]bool, bool) {
	g, size := &game{net: n, secret: secret}, len(n.flows)+len(n.nodes)
	queue := []marking{g.enter(make(marking, size), 0)}
	seen, orders := map[string]bool{}, map[string]bool{}
	for ; len(queue) > 0 && !g.beyond; queue = queue[1:] {
		orders[string(queue[0][size:])] = true
		for k := 1; k < len(n.nodes); k++ {
			for _, next := range g.fire(queue[0], k) {
				if !seen[string(next)] && len(next) <= size+3 {
					seen[string(next)], queue = true, append(queue, next)
					g.beyond = g.beyond || slices.Max(next[:size]) > 3 || len(seen) > 3000
				}
			}
		}
	}
	return orders, !g.beyond
}

func (g *game) pick(keep func(netFlow) bool) []int {
	var found []int
	for k, f := range g.flows {
		if keep(f) {
			found = append(found, k)
		}
	}
	return found
}

func (g *game) into(k int) []int {
	return g.pick(func(f netFlow) bool { return f.to == k && !f.message })
}
func (g *game) outOf(k int) []int { return g.pick(func(f netFlow) bool { return f.from == k }) }
func (g *game) runs(k int) int    { return len(g.flows) + k }

func (m marking) plus(change int, places ...int) marking {
	next := slices.Clone(m)
	for _, place := range places {
		next[place] += byte(change)
	}
	return next
}

func (m marking) held(places []int) []int {
	return slices.DeleteFunc(slices.Clone(places), func(place int) bool { return m[place] == 0 })
}

// enter starts the nodes of a scope that no flow leads to.
func (g *game) enter(m marking, scope int) marking {
	g.beyond = g.beyond || m[g.runs(scope)] > 0
	m = m.plus(1, g.runs(scope))
	return m.plus(1, g.pick(func(f netFlow) bool { return f.from == 0 && g.nodes[f.to].scope == scope })...)
}

func (g *game) inside(scope int) []int {
	places := g.pick(func(f netFlow) bool { return !f.message && g.nodes[f.to].scope == scope })
	for k, x := range g.nodes {
		if x.tag == "subProcess" && x.scope == scope {
			places = append(append(places, g.runs(k)), g.inside(k)...)
		}
	}
	return places
}

func (g *game) emptied(m marking, scope int) marking {
	m = slices.Clone(m)
	for _, place := range g.inside(scope) {
		m[place] = 0
	}
	return m
}

func (g *game) fire(m marking, k int) []marking {
	var next []marking
	x, in := g.nodes[k], g.into(k)
	if m[g.runs(k)] > 0 && len(m.held(g.inside(k))) == 0 {
		next = append(next, m.plus(-1, g.runs(k)).plus(1, g.outOf(k)...))
	}
	switch held := m.held(in); {
	case x.host != 0 && m[g.runs(x.host)] > 0 && x.tag != "catch":
		next = g.leave(m, k)
	case len(in) == 0 && x.host == 0:
		g.beyond = true
	case len(held) == 0:
	case x.tag == "parallelGateway" && len(held) == len(in), x.tag == "inclusiveGateway" && !g.awaits(m, k):
		next = g.leave(m.plus(-1, held...), k)
	case x.tag != "parallelGateway" && x.tag != "inclusiveGateway":
		for _, flow := range held {
			next = append(next, g.leave(m.plus(-1, flow), k)...)
		}
	}
	return next
}

// awaits reports whether a token can reach an empty flow into the inclusive join, and no full one.
func (g *game) awaits(m marking, join int) bool {
	for _, place := range m.held(g.inside(g.nodes[join].scope)) {
		reached := []int{place}
		for k := 0; k < len(reached); k++ {
			at := reached[k] - len(g.flows)
			if at < 0 {
				at = g.flows[reached[k]].to
			}
			for _, flow := range g.pick(func(f netFlow) bool { return !f.message && (f.from == at || g.nodes[f.from].host == at) }) {
				if at != join && !slices.Contains(reached, flow) {
					reached = append(reached, flow)
				}
			}
		}
		arrivals := slices.DeleteFunc(g.into(join), func(flow int) bool { return !slices.Contains(reached, flow) })
		if len(arrivals) > 0 && len(m.held(arrivals)) == 0 {
			return true
		}
	}
	return false
}

func (g *game) leave(m marking, k int) []marking {
	switch x := g.nodes[k]; x.tag {
	case "subProcess":
		return []marking{g.enter(m, k)}
	case "terminate":
		return []marking{g.emptied(m, x.scope)}
	case "error":
		for catch, y := range g.nodes {
			if y.tag == "catch" && y.host == x.scope {
				return []marking{g.emptied(m, x.scope).plus(-1, g.runs(x.scope)).plus(1, g.outOf(catch)...)}
			}
		}
		return []marking{g.emptied(m, 0)}
	case "exclusiveGateway", "inclusiveGateway":
		return g.choose(m, k)
	case "interrupt":
		m = g.emptied(m, x.host).plus(-1, g.runs(x.host))
	}
	if m = m.plus(1, g.outOf(k)...); g.nodes[k].low {
		m = append(m, byte(k))
	}
	messages := g.pick(func(f netFlow) bool { return f.to == k && f.message })
	if len(messages) == 0 {
		return []marking{m}
	}
	var next []marking
	for _, message := range m.held(messages) {
		next = append(next, m.plus(-1, message))
	}
	return next
}

func (g *game) choose(m marking, k int) []marking {
	out, exclusive := g.outOf(k), g.nodes[k].tag == "exclusiveGateway"
	switch {
	case len(out) < 2:
		return []marking{m.plus(1, out...)}
	case g.flows[out[0]].condition == "" && exclusive:
		return []marking{m.plus(1, out[0]), m.plus(1, out[1])}
	case g.flows[out[0]].condition == "":
		return []marking{m.plus(1, out[0]), m.plus(1, out[1]), m.plus(1, out...)}
	}
	holds := map[string]bool{"${secret}": g.secret, "${!secret}": !g.secret, "${true}": true, "default": !g.secret}
	taken := slices.DeleteFunc(out, func(flow int) bool { return !holds[g.flows[flow].condition] })
	if exclusive {
		taken = taken[:1]
	}
	return []marking{m.plus(1, taken...)}
}
