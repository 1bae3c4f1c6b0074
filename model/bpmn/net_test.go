package bpmn_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// net is a diagram whose only secret is one truth value, in a form that tokens can be played on.
type net struct {
	nodes []netNode // the first is the process
	flows []netFlow
}

type netNode struct {
	// tag is "terminate" and "error" for those end events. A boundary event is a "catch" of an error,
	// or an "interrupt" or "beside" for a message.
	tag   string
	scope int
	low   bool
	host  int // of a boundary event
}

// netFlow is a sequence flow or a message flow. One from node 0 is not drawn: it starts its target.
type netFlow struct {
	from, to  int
	condition string // "", "default", "${secret}" or "${!secret}"
	message   bool
}

// netMaker nests blocks, most of them sound, and then adds flows at random.
type netMaker struct {
	*rand.Rand
	net
}

func randomNet(seed uint64) net {
	m := &netMaker{Rand: rand.New(rand.NewPCG(seed, 1)), net: net{nodes: []netNode{{tag: "process"}}}}
	first, last := m.block(0, 2)
	m.join(0, first, "")
	m.join(last, m.add("task", 0, true), "")
	for k, x := range m.nodes {
		if sender := m.IntN(len(m.nodes)); x.tag == "interrupt" || x.tag == "beside" {
			for m.nodes[sender].tag != "task" {
				sender = m.IntN(len(m.nodes))
			}
			m.flows = append(m.flows, netFlow{from: sender, to: k, message: true})
		}
	}
	for range m.IntN(3) {
		from, to := 1+m.IntN(len(m.nodes)-1), 1+m.IntN(len(m.nodes)-1)
		switch a, b := m.nodes[from], m.nodes[to]; {
		case from == to || b.host != 0 || a.tag != "task" && a.tag != "subProcess" && a.tag != "parallelGateway":
		case a.tag == "task" && b.tag == "task" && m.IntN(2) == 0:
			m.flows = append(m.flows, netFlow{from: from, to: to, message: true})
		case a.scope == b.scope && !m.starts(to):
			m.join(from, to, "")
		}
	}
	return m.net
}

func (m *netMaker) add(tag string, scope int, low bool) int {
	m.nodes = append(m.nodes, netNode{tag: tag, scope: scope, low: low})
	return len(m.nodes) - 1
}

func (m *netMaker) join(from, to int, condition string) {
	m.flows = append(m.flows, netFlow{from: from, to: to, condition: condition})
}

func (m *netMaker) block(scope, depth int) (first, last int) {
	gateways := []string{"exclusiveGateway", "inclusiveGateway", "parallelGateway"}
	switch kind := m.IntN(9); {
	case depth == 0 || kind == 0:
		first = m.add("task", scope, m.IntN(6) == 0)
		return first, first
	case kind == 1:
		first, middle := m.block(scope, depth-1)
		second, last := m.block(scope, depth-1)
		m.join(middle, second, "")
		return first, last
	case kind <= 3:
		return m.subProcess(scope, depth)
	case kind == 4:
		return m.loop(scope, depth)
	}
	tag := gateways[m.IntN(3)]
	first = m.add(tag, scope, false)
	if last = m.add(tag, scope, false); m.IntN(4) == 0 {
		m.nodes[last].tag = gateways[m.IntN(3)]
	}
	conditions := [][]string{{"${secret}", "default"}, {"${secret}", "${!secret}"}, {"${!secret}", "${true}"}, {"", ""}}[m.IntN(4)]
	for _, condition := range conditions {
		if tag == "parallelGateway" {
			condition = ""
		}
		begin, end := m.block(scope, depth-1)
		m.join(first, begin, condition)
		m.join(end, m.exit(scope, last), "")
	}
	return first, last
}

func (m *netMaker) loop(scope, depth int) (first, last int) {
	first, merge, test := m.add("task", scope, false), m.add("exclusiveGateway", scope, false), m.add("exclusiveGateway", scope, false)
	begin, end := m.block(scope, depth-1)
	last = m.add("task", scope, false)
	conditions := [][]string{{"${secret}", "default"}, {"", ""}}[m.IntN(2)]
	m.join(first, merge, "")
	m.join(merge, begin, "")
	m.join(end, test, "")
	m.join(test, merge, conditions[0])
	m.join(test, last, conditions[1])
	return first, last
}

// exit mostly leads on to the join, and else to an end event.
func (m *netMaker) exit(scope, join int) int {
	if m.IntN(5) > 0 {
		return join
	}
	return m.add([]string{"endEvent", "terminate", "error"}[m.IntN(3)], scope, false)
}

func (m *netMaker) subProcess(scope, depth int) (first, last int) {
	sub := m.add("subProcess", scope, false)
	for range 1 + m.IntN(4)/3 {
		begin, _ := m.block(sub, depth-m.IntN(2))
		m.join(0, begin, "")
	}
	if m.IntN(4) == 0 {
		event := m.add([]string{"interrupt", "beside"}[m.IntN(2)], scope, false)
		m.nodes[event].host = sub
		m.join(event, m.add("task", scope, m.IntN(2) == 0), "")
	}
	if !m.throwsIn(sub) {
		return sub, sub
	}
	catch, merge := m.add("catch", scope, false), m.add("exclusiveGateway", scope, false)
	m.nodes[catch].host = sub
	m.join(sub, merge, "")
	m.join(catch, m.exit(scope, merge), "")
	return sub, merge
}

func (n net) throwsIn(scope int) bool {
	for _, x := range n.nodes {
		if x.tag == "error" && x.scope == scope {
			return true
		}
	}
	return false
}

func (n net) starts(k int) bool {
	for _, f := range n.flows {
		if f.to == k && f.from != 0 && !f.message {
			return false
		}
	}
	return true
}

func (n net) id(k int) string {
	if n.nodes[k].low {
		return fmt.Sprint("L", k)
	}
	return fmt.Sprint("H", k)
}

func (n net) sketch() sketch {
	s := sketch{process: `<dataStoreReference id="store" name="Secret"/>` + n.content(0), policy: "messages:\n"}
	for k, f := range n.flows {
		if f.message {
			s.beside += fmt.Sprintf(`<messageFlow id="f%d" sourceRef="%s" targetRef="%s"/>`, k, n.id(f.from), n.id(f.to))
			s.policy += fmt.Sprintf("  f%d: {carries: []}\n", k)
		}
	}
	s.beside = collaboration(s.beside)
	return s
}

func (n net) content(scope int) string {
	var text strings.Builder
	defaults := map[int]string{}
	for k, f := range n.flows {
		if f.from == 0 || f.message || n.nodes[f.from].scope != scope {
			continue
		}
		condition := ""
		if f.condition == "default" {
			defaults[f.from] = fmt.Sprintf(` default="f%d"`, k)
		} else if f.condition != "" {
			condition = "<conditionExpression>" + f.condition + "</conditionExpression>"
		}
		text.WriteString(node(fmt.Sprintf(`sequenceFlow f%d sourceRef="%s" targetRef="%s"`, k, n.id(f.from), n.id(f.to)), condition))
	}
	for k, x := range n.nodes {
		switch {
		case k == 0 || x.scope != scope:
		case x.tag == "terminate" || x.tag == "error":
			text.WriteString(node("endEvent "+n.id(k), trigger(x.tag)))
		case x.tag == "catch":
			text.WriteString(node("boundaryEvent "+n.id(k)+` attachedToRef="`+n.id(x.host)+`"`, trigger("error")))
		case x.host != 0:
			head := fmt.Sprintf(`boundaryEvent %s attachedToRef="%s" cancelActivity="%t"`, n.id(k), n.id(x.host), x.tag == "interrupt")
			text.WriteString(node(head, trigger("message")))
		default:
			text.WriteString(node(x.tag+" "+n.id(k)+defaults[k], n.content(k)))
		}
	}
	return text.String()
}
