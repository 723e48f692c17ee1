package meshfile

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"sort"

	"github.com/trussopt/trussopt/internal/input"
	"github.com/trussopt/trussopt/internal/vec"
)

// stroke is a line or a point of a drawing.
type stroke struct {
	ends  [2]vec.V
	layer Word
}

type drawing struct{ lines, points []stroke }

// usualTolerance is a share of the drawing's diagonal.
const usualTolerance = 1e-4

// welder turns the ends of lines into nodes.
type welder struct {
	*reader
	tolerance float64
	origin    vec.V
	cubes     map[[3]int64][]int // the nodes in each cube of that size
	moved     int
}

// weld makes a mesh of a drawing. Lines that cross are not joined; a line is cut
// where another ends on it.
func (r *reader) weld(d drawing) {
	var all []vec.V
	for _, line := range d.lines {
		all = append(all, line.ends[:]...)
	}
	lo, hi := vec.Bounds(all)
	size := vec.Norm(vec.Sub(hi, lo))
	w := &welder{reader: r, tolerance: cmp.Or(r.opts.Tolerance, input.Round(usualTolerance*size, 1)), origin: lo, cubes: map[[3]int64][]int{}}
	if sane := w.tolerance > 1e-15*size && size < 1e40; !sane {
		r.faultf(0, "the drawing has no size, or its tolerance is too small for it")
		return
	}
	ends, short := make([][2]int, len(d.lines)), 0
	for i, line := range d.lines {
		ends[i] = [2]int{w.node(line.ends[0], line.layer.Line), w.node(line.ends[1], line.layer.Line)}
	}
	cells, nodes, cuts := groups{list: &r.mesh.CellGroups}, groups{list: &r.mesh.NodeGroups}, 0
	between := w.cutter(vec.Sub(hi, lo))
	for i, line := range d.lines {
		if ends[i][0] == ends[i][1] || !r.sound() {
			short++
			continue
		}
		chain := between(ends[i])
		for k := 1; k < len(chain); k++ {
			name := numbered(len(r.mesh.Cells)+1, line.layer.Line)
			r.addElement(name, []Word{r.mesh.Nodes[chain[k-1]].Name, r.mesh.Nodes[chain[k]].Name})
			r.join(&cells, line.layer, name)
		}
		cuts += len(chain) - 2
	}
	for _, p := range d.points {
		if node := w.find(p.ends[0]); node >= 0 {
			r.join(&nodes, p.layer, r.mesh.Nodes[node].Name)
		} else if len(r.mesh.Warnings) < input.MaxFaults {
			r.mesh.Warnings = append(r.mesh.Warnings, fmt.Sprintf("the point on layer %s at %g is at no line's end, and is left out", input.Quote(p.layer.Text), p.ends[0]))
		}
	}
	r.mesh.Notes = append(r.mesh.Notes, fmt.Sprintf("ends within a tolerance of %g are one node: %d were moved; lines were cut at %d place(s) where another ends on them", w.tolerance, w.moved, cuts))
	if short > 0 {
		r.mesh.Warnings = append(r.mesh.Warnings, fmt.Sprintf("%d line(s) no longer than the tolerance of %g are left out", short, w.tolerance))
	}
}

func (w *welder) cube(at vec.V) (cube [3]int64) {
	for i := range cube {
		cube[i] = int64(math.Floor((at[i] - w.origin[i]) / w.tolerance))
	}
	return cube
}

// find returns the nearest node within the tolerance, or -1.
func (w *welder) find(at vec.V) int {
	nearest, distance, c := -1, w.tolerance, w.cube(at)
	for k := range int64(27) {
		for _, node := range w.cubes[[3]int64{c[0] + k%3 - 1, c[1] + k/3%3 - 1, c[2] + k/9 - 1}] {
			if d := vec.Norm(vec.Sub(w.mesh.Nodes[node].At, at)); d <= distance {
				nearest, distance = node, d
			}
		}
	}
	return nearest
}

func (w *welder) node(at vec.V, line int) int {
	node := w.find(at)
	if node < 0 {
		node = len(w.mesh.Nodes)
		w.mesh.Nodes = append(w.mesh.Nodes, Node{numbered(node+1, line), at})
		w.cubes[w.cube(at)] = append(w.cubes[w.cube(at)], node)
	} else if w.mesh.Nodes[node].At != at {
		w.moved++
	}
	return node
}

// cutter returns a function that lists a line's ends and the nodes on it, in order.
func (w *welder) cutter(extent vec.V) func([2]int) []int {
	nodes, axis := w.mesh.Nodes, slices.Index(extent[:], slices.Max(extent[:]))
	sorted := make([]int, len(nodes))
	for i := range sorted {
		sorted[i] = i
	}
	slices.SortFunc(sorted, func(a, b int) int { return cmp.Compare(nodes[a].At[axis], nodes[b].At[axis]) })
	return func(ends [2]int) []int {
		a, b := nodes[ends[0]].At, nodes[ends[1]].At
		direction, length := vec.Unit(vec.Sub(b, a)), vec.Norm(vec.Sub(b, a))
		along := func(node int) float64 { return vec.Dot(vec.Sub(nodes[node].At, a), direction) }
		var on []int
		first := sort.Search(len(sorted), func(i int) bool { return nodes[sorted[i]].At[axis] >= min(a[axis], b[axis])-w.tolerance })
		for _, node := range sorted[first:] {
			if nodes[node].At[axis] > max(a[axis], b[axis])+w.tolerance {
				break
			}
			if t := along(node); t > 0 && t < length && node != ends[1] && vec.Norm(vec.Sub(nodes[node].At, vec.AddScaled(a, t, direction))) <= w.tolerance {
				on = append(on, node)
			}
		}
		slices.SortFunc(on, func(i, j int) int { return cmp.Compare(along(i), along(j)) })
		return slices.Concat(ends[:1], on, ends[1:])
	}
}
