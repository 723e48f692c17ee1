package truss

import (
	"slices"
	"strings"

	"github.com/trussopt/trussopt/internal/input"
	"github.com/trussopt/trussopt/internal/meshfile"
	"github.com/trussopt/trussopt/internal/vec"
	"github.com/trussopt/trussopt/internal/yamltree"
)

// crooked is how far a node may lie off a member that is straight, as a share of its length.
const crooked = 5e-4

// joiner makes one bar of the segments that a mesher split a member into.
type joiner struct {
	*meshDecoder
	specs []barSpec
	ends  [][2]int // of each segment, by their places in the mesh
	meet  [][]int  // the segments at each node
	// pinned tells the nodes that the problem loads or holds.
	pinned map[int]bool
}

// joinMembers returns the bars, and notes in d.joined the nodes that they no longer need.
func (m *meshDecoder) joinMembers(specs []barSpec, sets map[string][]int) []barSpec {
	j := joiner{meshDecoder: m, specs: specs, ends: make([][2]int, len(specs)), meet: make([][]int, len(m.mesh.Nodes)), pinned: m.pinnedNodes(sets)}
	m.joined = map[string]bool{}
	for i, spec := range specs {
		for k, end := range spec.ends {
			node, known := m.index.index[end]
			if !known {
				return specs // for addBars to refuse
			}
			j.ends[i][k], j.meet[node] = node, append(j.meet[node], i)
		}
	}
	j.dropUnused()
	var bars []barSpec
	done, members, segments := make([]bool, len(specs)), 0, 0
	for i, spec := range specs {
		if done[i] {
			continue
		}
		first, before, passed := j.follow(i, 0)
		last, after, more := j.follow(i, 1)
		if passed = append(passed, more...); len(passed) > 0 && j.straight(first, last, passed) {
			spec.ends, members, segments = [2]string{m.index.list[first], m.index.list[last]}, members+1, segments+1+len(passed)
			for _, node := range passed {
				m.joined[m.index.list[node]] = true
			}
			for _, other := range append(before, after...) {
				done[other] = true
			}
		} else {
			for _, node := range passed { // so that no part of a curve is taken for straight
				j.pinned[node] = true
			}
		}
		bars = append(bars, spec)
	}
	if members > 0 {
		m.note(m.file, "%d segments in line were joined into %d bars, each with its whole buckling length", segments, members)
	}
	return bars
}

// follow goes on from one end of a segment for as long as another continues it.
func (j *joiner) follow(start, side int) (end int, segments, passed []int) {
	end = j.ends[start][side]
	for segment := start; len(j.meet[end]) == 2 && !j.pinned[end]; {
		next := j.meet[end][0] + j.meet[end][1] - segment
		from, to := j.ends[segment][0]+j.ends[segment][1]-end, j.ends[next][0]+j.ends[next][1]-end
		// Rounding turns a short segment more than its member, so this test is the looser.
		if next == start || j.specs[next].group != j.specs[segment].group || !j.between(from, to, end, 20*crooked) {
			break
		}
		segments, passed, segment, end = append(segments, next), append(passed, end), next, to
	}
	return end, segments, passed
}

func (j *joiner) between(first, last, node int, tolerance float64) bool {
	a, nodes := j.mesh.Nodes[first].At, j.mesh.Nodes
	chord, offset := vec.Sub(nodes[last].At, a), vec.Sub(nodes[node].At, a)
	along := vec.Dot(offset, chord) / vec.Dot(chord, chord)
	return along > 0 && along < 1 && vec.Norm(vec.AddScaled(offset, -along, chord)) <= tolerance*vec.Norm(chord)
}

func (j *joiner) straight(first, last int, nodes []int) bool {
	return !slices.ContainsFunc(nodes, func(node int) bool { return !j.between(first, last, node, crooked) })
}

// dropUnused leaves out the nodes at which no segment ends: the middles of those of
// higher order, and construction points.
func (j *joiner) dropUnused() {
	explained := map[string]bool{}
	for i, c := range j.mesh.Cells {
		for _, inner := range c.Inner {
			node := j.resolve(&j.index, "node", inner.Text, j.at(inner), "cell "+input.Quote(c.Name.Text))
			if explained[inner.Text] = true; node >= 0 && (len(j.meet[node]) > 0 || !j.between(j.ends[i][0], j.ends[i][1], node, crooked)) {
				j.faultAt(j.at(c.Name), "cell %s is curved, or another ends at its middle, so it cannot be a bar; mesh it with segments of the first order", input.Quote(c.Name.Text))
			}
		}
	}
	points := map[string]bool{}
	for _, p := range j.mesh.Points {
		points[p.Node.Text] = true
	}
	var loose []string
	for node, name := range j.index.list {
		// In a .mail file, which is written by hand too, a loose node is likelier a mistake.
		if len(j.meet[node]) == 0 && !j.pinned[node] && j.index.index[name] == node && (explained[name] || points[name] || j.mesh.Format != meshfile.Mail) {
			if j.joined[name] = true; !explained[name] {
				loose = append(loose, name)
			}
		}
	}
	if len(loose) > 0 {
		j.note(j.file, "no bar reaches the node(s) %s, which are left out", input.List(loose, 5))
	}
}

// pinnedNodes returns those that the problem holds, loads, weighs, moves or lists. They are
// found before the nodes are, so faults in these keys are left for later.
func (m *meshDecoder) pinnedNodes(sets map[string][]int) map[int]bool {
	pinned, seen := map[int]bool{}, map[string]bool{}
	pin := func(name string) {
		if node, known := m.index.index[name]; known {
			pinned[node] = true
		}
		for i := 0; i < len(sets[name]) && !seen[name]; i++ {
			pinned[sets[name][i]] = true
		}
		seen[name] = true
	}
	points := make([]Vec, len(m.mesh.Nodes))
	for i, n := range m.mesh.Nodes {
		points[i] = n.At
	}
	normal, _ := vec.Normal(points)
	for _, e := range entriesOf(m.root.Get("supports")) {
		directions := items(e.Value)
		if axis, ok := vec.AxisOf(normal); !ok || len(directions) != 1 || !strings.EqualFold(directions[0].Text, vec.Axes[axis]) {
			pin(e.Key) // unless it only keeps a flat truss in its plane
		}
	}
	for _, s := range entriesOf(m.root.Get("shape")) {
		for _, move := range items(s.Value.Get("moves")) {
			if node := move.Get("node"); node != nil {
				pin(node.Text)
			}
		}
	}
	byNode := entriesOf(m.root.Get("masses"))
	for _, c := range entriesOf(m.root.Get("load_cases")) {
		byNode = slices.Concat(byNode, entriesOf(c.Value.Get("forces")), entriesOf(c.Value.Get("displacements")))
	}
	for _, e := range byNode {
		pin(e.Key)
	}
	for _, e := range entriesOf(m.root.Get("node_groups")) {
		for _, item := range items(e.Value) {
			pin(item.Text)
		}
	}
	return pinned
}

func entriesOf(n *yamltree.Node) []yamltree.Entry {
	if n == nil {
		return nil
	}
	return n.Entries
}
