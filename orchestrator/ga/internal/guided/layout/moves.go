package layout

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/trussopt/trussopt/internal/mechanics/plastic"
	"github.com/trussopt/trussopt/orchestrator/ga/internal/guided/tuning"
)

// mover makes small random changes to a draft. Most are Henneberg's steps or their inverses, which keep a truss
// statically determinate. Each changes the bars around one node, and then adds or removes bars there to suit the
// number of unknowns. The result may still be a mechanism.
type mover struct {
	*drafter
	rng *rand.Rand
	// links has, once they are needed, those of each node by the node that they lead to, and nearest by their length.
	links, nearest [][]link

	// d is the draft that is being changed.
	d *draft
	// touched has the nodes whose bars the move has changed.
	touched []int
	// removed is the last bar that it has removed. A new bar starts with the same section.
	removed draftBar
	// around is room for the bars at a node.
	around []draftBar
	offers []link
}

// link is a candidate that can be built on its own, as seen from one of its nodes.
type link struct{ node, bar int }

func newMover(r *drafter, rng *rand.Rand) *mover {
	return &mover{drafter: r, rng: rng, links: make([][]link, len(r.Nodes)), nearest: make([][]link, len(r.Nodes))}
}

// move changes a draft that has a bar which is not kept. It reports false if the change needs a bar that is no
// candidate, and the draft is then spoilt.
func (m *mover) move(d *draft) bool {
	m.work += workPerDraftBar * float64(len(d.bars))
	m.d, m.touched = d, m.touched[:0]
	m.removed = d.bars[d.kept+m.rng.IntN(len(d.bars)-d.kept)]
	redundancy := len(d.bars) - m.findNodes(d)
	node := m.Bars[m.removed.Bar].Nodes[m.rng.IntN(2)]
	for {
		change, ok := m.step(node)
		redundancy = max(redundancy+change, 0)
		if !ok || !m.balance(redundancy) {
			return false
		}
		if m.rng.Float64() >= tuning.FurtherMove || len(m.touched) == 0 {
			return len(d.bars) > d.kept
		}
		node = m.touched[m.rng.IntN(len(m.touched))]
		m.touched = m.touched[:0]
	}
}

// step makes one change at a node, and returns by how much the number of redundant bars should change.
func (m *mover) step(node int) (redundancy int, ok bool) {
	m.around = m.around[:0]
	for _, b := range m.d.bars[m.d.kept:] {
		if ends := m.Bars[b.Bar].Nodes; ends[0] == node || ends[1] == node {
			m.around = append(m.around, b)
		}
	}
	if len(m.around) == 0 {
		return 0, false
	}
	one := m.around[m.rng.IntN(len(m.around))]
	switch draw := m.rng.IntN(20); {
	case draw < 7:
		return 0, !m.needed[node] && m.shiftNode(node, m.near(node))
	case draw < 9:
		return -m.rng.IntN(2), !m.needed[node] && m.shiftNode(node, m.across(one.Bar, node))
	case draw < 10:
		return -m.rng.IntN(2), !m.needed[node] && m.removeNode()
	case draw < 12:
		return 0, m.splitNode(node)
	case draw < 14:
		return 0, m.splitBar(one)
	case draw < 18:
		return 0, m.swapBar(one, node)
	case draw < 19:
		m.remove(one)
		return -1, true
	}
	m.touched = append(m.touched, node)
	return 1, true
}

// shiftNode takes the bars at a node to another, which may have bars already.
func (m *mover) shiftNode(node, to int) bool {
	m.removeNode()
	m.touched = slices.DeleteFunc(m.touched, func(other int) bool { return other == node })
	for _, b := range m.around {
		m.removed = b
		m.join(to, m.across(b.Bar, node))
	}
	return true
}

func (m *mover) removeNode() bool {
	for _, b := range m.around {
		m.remove(b)
	}
	return true
}

// splitNode takes some of the bars at a node to a new one nearby, and joins the two.
func (m *mover) splitNode(node int) bool {
	twin := m.near(node)
	for _, b := range m.around {
		if m.rng.IntN(2) == 0 {
			m.remove(b)
			m.join(twin, m.across(b.Bar, node))
		}
	}
	if !m.join(node, twin) {
		return false
	}
	m.touched = append(m.touched[:0], twin, node)
	return true
}

// splitBar takes a bar through a new node, which is seldom far from the straight way.
func (m *mover) splitBar(b draftBar) bool {
	const draws = 4
	ends := m.Bars[b.Bar].Nodes
	middle, shortest := -1, 0.0
	for range draws {
		links := m.linksOf(ends[0])
		first := links[m.rng.IntN(len(links))]
		second := m.candidate(first.node, ends[1])
		if second < 0 {
			continue
		}
		if length := m.Lengths[first.bar] + m.Lengths[second]; middle < 0 || length < shortest {
			middle, shortest = first.node, length
		}
	}
	if middle < 0 {
		return false
	}
	m.remove(b)
	m.join(ends[0], middle)
	m.join(middle, ends[1])
	m.touched = append(m.touched[:0], middle)
	return true
}

// swapBar removes a bar, and builds another from one of its nodes or from a neighbour of that.
func (m *mover) swapBar(b draftBar, node int) bool {
	if m.rng.IntN(2) == 0 {
		node = m.across(m.around[m.rng.IntN(len(m.around))].Bar, node)
	}
	if !m.addAt(node) {
		return false
	}
	m.remove(b)
	return true
}

// balance adds or removes bars at the touched nodes, until some number of bars is redundant.
func (m *mover) balance(redundancy int) bool {
	const tries = 8
	for range tries {
		excess := len(m.d.bars) - m.findNodes(m.d) - redundancy
		if excess == 0 || len(m.touched) == 0 {
			return excess == 0
		}
		node := m.touched[m.rng.IntN(len(m.touched))]
		switch {
		case !m.uses(node) && !m.needed[node]:
		case excess < 0:
			m.addAt(node)
		case m.rng.IntN(2) == 0 || !m.removeAt(node):
			return true
		}
	}
	return false
}

// addAt builds a bar from a node to another of the draft, or to a support. It prefers a short one.
func (m *mover) addAt(node int) bool {
	m.work += workPerDraftBar * float64(len(m.d.bars))
	links := m.linksOf(node)
	offers := m.offers[:0]
	for _, l := range links {
		if (m.uses(l.node) || len(m.free[l.node]) == 0) && !m.d.has(l.bar) {
			offers = append(offers, l)
		}
	}
	m.offers = offers
	if len(offers) == 0 {
		return false
	}
	first, second := offers[m.rng.IntN(len(offers))], offers[m.rng.IntN(len(offers))]
	if m.Lengths[second.bar] < m.Lengths[first.bar] {
		first = second
	}
	return m.join(node, first.node)
}

// removeAt removes any one of the bars at a node, and reports whether there was one.
func (m *mover) removeAt(node int) bool {
	singles := m.d.bars[m.d.kept:]
	start := m.rng.IntN(max(len(singles), 1))
	for i := range singles {
		b := singles[(start+i)%len(singles)]
		if ends := m.Bars[b.Bar].Nodes; ends[0] == node || ends[1] == node {
			m.remove(b)
			return true
		}
	}
	return false
}

func (m *mover) remove(b draftBar) {
	bars := m.d.bars
	i := slices.IndexFunc(bars, func(other draftBar) bool { return other.Bar == b.Bar })
	bars[i] = bars[len(bars)-1]
	m.d.bars, m.removed = bars[:len(bars)-1], b
	m.touched = append(m.touched, m.Bars[b.Bar].Nodes[:]...)
}

// join builds the candidate between two nodes. It reports false if there is none, or it is built already.
func (m *mover) join(from, to int) bool {
	bar := m.candidate(from, to)
	if bar < 0 || m.d.has(bar) {
		return false
	}
	m.d.bars = append(m.d.bars, draftBar{plastic.Load{Bar: bar}, m.removed.row, m.removed.area})
	m.touched = append(m.touched, from, to)
	return true
}

// candidate is a quicker form of between.
func (m *mover) candidate(from, to int) int {
	links := m.linksOf(from)
	i, found := slices.BinarySearchFunc(links, to, func(l link, node int) int { return l.node - node })
	if !found {
		return -1
	}
	return links[i].bar
}

// near returns a node that a candidate joins to one which has a link. It is mostly one of the nearest.
func (m *mover) near(node int) int {
	m.linksOf(node)
	links := m.nearest[node]
	count := min(len(links), tuning.NearNodes*(m.Dim-1)*(m.Dim-1))
	if m.rng.Float64() < tuning.FarMove {
		count = len(links)
	}
	return links[min(m.rng.IntN(count), m.rng.IntN(count))].node
}

func (m *mover) linksOf(node int) []link {
	if m.links[node] != nil {
		return m.links[node]
	}
	links := []link{}
	for _, bar := range m.barsAt[node] {
		if m.single(bar) {
			links = append(links, link{m.across(bar, node), bar})
		}
	}
	slices.SortStableFunc(links, func(a, b link) int { return a.node - b.node })
	m.links[node], m.nearest[node] = links, slices.Clone(links)
	shorter := func(a, b link) int { return cmp.Compare(m.Lengths[a.bar], m.Lengths[b.bar]) }
	slices.SortStableFunc(m.nearest[node], shorter)
	return links
}
