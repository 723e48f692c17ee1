package truss

import (
	"fmt"
	"iter"
	"math"
	"slices"

	"github.com/trussopt/trussopt/internal/input"
	"github.com/trussopt/trussopt/internal/nearby"
	"github.com/trussopt/trussopt/internal/units"
	"github.com/trussopt/trussopt/internal/vec"
	"github.com/trussopt/trussopt/internal/wireframe"
)

const (
	// widestGap is the most by which a drawn line can miss a joint and still be meant
	// for it, as a share of the lines there.
	widestGap = 0.02
	// suspectGap bounds the gaps that are looked for in a drawing that stands, as a
	// share of its diagonal. It is ten times the usual tolerance.
	suspectGap = 1e-3
	// mostMisses is how many near misses get a warning of their own.
	mostMisses = 3
)

// nearMiss is a node that lies on or beside a bar, and is not joined to it.
type nearMiss struct {
	node, bar int
	// end is the bar's own node that it lies beside, or -1 if it lies between the two.
	end int
	gap float64
}

// drawnNodes has the coordinates that a drawing gives its nodes, which have no numbers
// there. It is nil for any other input.
type drawnNodes map[string]Vec

// nameNode describes a node so that the user can find it.
func (f *findings) nameNode(p *Problem, node int) string {
	name := "node " + input.Quote(p.Nodes[node].ID)
	if at, drawn := f.drawn[p.Nodes[node].ID]; drawn {
		return name + " at " + nearby.Describe(at)
	}
	return name
}

// nearMisses yields at most one near miss for each bar that is wanted. In a drawing it
// accepts gaps up to the given width. Elsewhere coordinates are meant as written, so it
// accepts only the nodes that lie on a bar.
func (p *Problem) nearMisses(f *findings, widest float64, wanted func(Bar) bool) iter.Seq[nearMiss] {
	return func(yield func(nearMiss) bool) {
		points := make([]Vec, len(p.Nodes))
		shortest := make([]float64, len(p.Nodes)) // of the bars at each node
		for i, n := range p.Nodes {
			points[i] = n.At
			shortest[i] = math.Inf(1)
		}
		for i, b := range p.Bars {
			for _, node := range b.Nodes {
				shortest[node] = min(shortest[node], p.Length(i))
			}
		}
		tree := nearby.New(points)
		for i, b := range p.Bars {
			if !wanted(b) {
				continue
			}
			reach := wireframe.Straightness * p.Length(i)
			if f.drawn != nil {
				reach = min(widestGap*p.Length(i), widest)
			}
			for node := range tree.Along(points[b.Nodes[0]], points[b.Nodes[1]], reach) {
				if node == b.Nodes[0] || node == b.Nodes[1] {
					continue
				}
				miss := p.measureMiss(node, i, reach)
				// Outside a drawing, two nodes at one place are reported as twins.
				if miss.gap > widestGap*shortest[node] || miss.end >= 0 && f.drawn == nil {
					continue
				}
				if !yield(miss) {
					return
				}
				break
			}
		}
	}
}

func (p *Problem) measureMiss(node, bar int, reach float64) nearMiss {
	at := p.Nodes[node].At
	ends := p.Bars[bar].Nodes
	for _, end := range ends {
		if gap := vec.Norm(vec.Sub(at, p.Nodes[end].At)); gap <= reach {
			return nearMiss{node, bar, end, gap}
		}
	}
	closest := nearby.Closest(p.Nodes[ends[0]].At, p.Nodes[ends[1]].At, at)
	return nearMiss{node, bar, -1, vec.Norm(vec.Sub(at, closest))}
}

func (p *Problem) describeMiss(f *findings, m nearMiss) string {
	bar := p.Bars[m.bar]
	if f.drawn == nil {
		return fmt.Sprintf("%s lies on bar %s but is not joined to it", f.nameNode(p, m.node), input.Quote(bar.ID))
	}
	place := func(node int) string { return nearby.Describe(f.drawn[p.Nodes[node].ID]) }
	other := "the line from " + place(bar.Nodes[0]) + " to " + place(bar.Nodes[1])
	if m.end >= 0 {
		other = "the end at " + place(m.end)
	}
	return fmt.Sprintf("there is a gap of %s between the end at %s and %s",
		units.StyleOf(p.Units).Text(units.Length, m.gap), place(m.node), other)
}

func (p *Problem) mendMiss(f *findings, m nearMiss) string {
	if f.drawn == nil {
		return "split the bar at that node"
	}
	const margin = 1.5 // enough to stay above the gap when rounded to two digits
	return fmt.Sprintf("close it, or set mesh: {file: .., tolerance: %g %s}",
		input.Round(margin*m.gap, 2), p.Units.Length)
}

// blameMiss names the near miss that is nearest to a node that is refused, or returns "".
func (p *Problem) blameMiss(f *findings, node int) string {
	if own := p.blameBarUnder(f, node); own != "" && f.drawn == nil {
		return own
	}
	var nearest nearMiss
	least := math.Inf(1)
	for miss := range p.nearMisses(f, math.Inf(1), func(b Bar) bool { return !p.removable(b.Group) }) {
		if distance := vec.Norm(vec.Sub(p.Nodes[miss.node].At, p.Nodes[node].At)); distance < least {
			nearest = miss
			least = distance
		}
	}
	if math.IsInf(least, 1) {
		return ""
	}
	return p.describeMiss(f, nearest) + "; " + p.mendMiss(f, nearest) + ", or "
}

// blameBarUnder names a bar that runs through a node, or returns "". The problem need not be valid.
func (p *Problem) blameBarUnder(f *findings, node int) string {
	for i, b := range p.Bars {
		if !within(b.Nodes[0], len(p.Nodes)) || !within(b.Nodes[1], len(p.Nodes)) || slices.Contains(b.Nodes[:], node) {
			continue
		}
		reach := wireframe.Straightness * p.Length(i)
		if miss := p.measureMiss(node, i, reach); miss.end < 0 && miss.gap <= reach {
			return p.describeMiss(f, miss) + "; " + p.mendMiss(f, miss) + ", or "
		}
	}
	return ""
}

// warnOfNearMisses passes over the bars that may be removed, since those of a ground
// structure overlap by design.
func (p *Problem) warnOfNearMisses(f *findings) {
	named := map[[2]int]bool{}
	for miss := range p.nearMisses(f, suspectGap*p.extent(), func(b Bar) bool { return !p.removable(b.Group) }) {
		key := [2]int{-1, miss.node}
		if miss.end >= 0 {
			key = [2]int{min(miss.node, miss.end), max(miss.node, miss.end)}
		}
		if named[key] {
			continue
		}
		if len(named) == mostMisses {
			f.warnAt(f.place(subject{kind: "bars"}), "more nodes lie on or beside bars that they are not joined to")
			return
		}
		named[key] = true
		f.warnAt(f.place(subject{kind: "bar", index: miss.bar}), "%s; if they are meant to meet, %s",
			p.describeMiss(f, miss), p.mendMiss(f, miss))
	}
}
