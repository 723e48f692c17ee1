// Package ground generates ground structures: grids of nodes, with candidate bars between them.
package ground

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/trussopt/trussopt/internal/input"
	"github.com/trussopt/trussopt/internal/vec"
)

// mostBars is as many as a problem may have.
const mostBars = 1_000_000

// Spec describes a grid, in metres.
type Spec struct {
	// Size and Divisions have one for each of two or three axes.
	Size      []float64
	Divisions []int
	// Reach is the most steps of the grid that a bar spans along any axis.
	Reach   int
	KeepOut []Zone
}

// place is that of a node, in steps along each axis.
type place [3]int

// grid is a ground structure.
type grid struct {
	Spec
	last  place
	nodes []place
	bars  [][2]place
}

func newGrid(spec Spec) (*grid, error) {
	dim := len(spec.Size)
	if dim != 2 && dim != 3 || len(spec.Divisions) != dim {
		return nil, input.Errorf("--size and --divisions must both have two numbers or three, as in 30x9 and 20x6")
	}
	if spec.Reach < 1 {
		return nil, input.Errorf("--reach must be at least 1, not %d", spec.Reach)
	}
	g, nodes := &grid{Spec: spec}, 1.0
	for axis, divisions := range spec.Divisions {
		if divisions < 1 || spec.Size[axis] <= 0 {
			return nil, input.Errorf("--size and --divisions must be positive")
		}
		g.last[axis] = divisions
		nodes *= float64(divisions) + 1
	}
	for _, zone := range spec.KeepOut {
		if zone.spatial && dim == 2 {
			return nil, input.Errorf("--keep-out has three coordinates, but the grid is plane")
		}
	}
	tooMany := input.Errorf("that is over the limit of %d bars; use fewer --divisions or a shorter --reach", mostBars)
	if nodes > mostBars {
		return nil, tooMany
	}
	if !g.connect() {
		return nil, tooMany
	}
	for len(spec.KeepOut) > 0 && len(g.bars) > 0 && g.dropLooseNodes() {
		continue // The bars that were dropped may have held other nodes.
	}
	if len(g.bars) == 0 {
		return nil, input.Errorf("--keep-out leaves no bar")
	}
	return g, nil
}

// places returns those of a box, with x changing slowest.
func places(lo, hi place) (all []place) {
	for x := lo[0]; x <= hi[0]; x++ {
		for y := lo[1]; y <= hi[1]; y++ {
			for z := lo[2]; z <= hi[2]; z++ {
				all = append(all, place{x, y, z})
			}
		}
	}
	return all
}

// connect adds the bars, and the nodes that they reach. It reports false if there are too many.
func (g *grid) connect() bool {
	all, reached := places(place{}, g.last), map[place]bool{}
	for _, from := range all {
		var lo, hi place
		for axis, at := range from {
			lo[axis], hi[axis] = at-min(g.Reach, at), at+min(g.Reach, g.last[axis]-at)
		}
		lo[0] = from[0]
		for _, to := range places(lo, hi) {
			blocks := func(zone Zone) bool { return zone.blocks(g.point(from), g.point(to)) }
			if slices.Compare(to[:], from[:]) > 0 && !slices.ContainsFunc(g.KeepOut, blocks) {
				g.bars = append(g.bars, [2]place{from, to})
				reached[from], reached[to] = true, true
			}
		}
		if len(g.bars) > mostBars {
			return false
		}
	}
	g.nodes = slices.DeleteFunc(all, func(p place) bool { return !reached[p] })
	return true
}

// dropLooseNodes removes those whose bars all lie in one line, or in one plane of a 3D grid, and reports whether there
// were any. Nothing could hold such a node. It arises where a zone touches a side. The left side has supports.
func (g *grid) dropLooseNodes() bool {
	dim, spans := len(g.Size), map[place][]vec.V{}
	for _, bar := range g.bars {
		axis := vec.Sub(bar[1].steps(), bar[0].steps())
		for _, node := range bar {
			if len(spans[node]) < dim {
				spans[node], _ = vec.Split(append(spans[node], axis), dim)
			}
		}
	}
	left, before := g.side(0, false)[0][0], len(g.nodes)
	loose := func(p place) bool { return len(spans[p]) == 0 || len(spans[p]) < dim && p[0] != left }
	g.nodes = slices.DeleteFunc(g.nodes, loose)
	g.bars = slices.DeleteFunc(g.bars, func(bar [2]place) bool { return loose(bar[0]) || loose(bar[1]) })
	return len(g.nodes) < before
}

func (p place) steps() vec.V { return vec.V{float64(p[0]), float64(p[1]), float64(p[2])} }

func (g *grid) point(p place) (at vec.V) {
	const digits = 14 // drops the rounding error of the product
	for axis, size := range g.Size {
		at[axis] = input.Round(size*float64(p[axis])/float64(g.last[axis]), digits)
	}
	return at
}

func (g *grid) name(p place) string {
	name := "n" + strconv.Itoa(p[0])
	for _, steps := range p[1:len(g.Size)] {
		name += "_" + strconv.Itoa(steps)
	}
	return name
}

// side returns the nodes that lie farthest back along an axis, or farthest ahead.
func (g *grid) side(axis int, ahead bool) []place {
	along := func(a, b place) int { return a[axis] - b[axis] }
	end := slices.MinFunc(g.nodes, along)
	if ahead {
		end = slices.MaxFunc(g.nodes, along)
	}
	return slices.DeleteFunc(slices.Clone(g.nodes), func(p place) bool { return p[axis] != end[axis] })
}

// Problem returns the text of a problem file: a steel cantilever, for the user to give its own supports and loads.
func Problem(spec Spec) ([]byte, error) {
	g, err := newGrid(spec)
	if err != nil {
		return nil, err
	}
	text := fmt.Appendf(nil, header, len(g.bars))
	for _, node := range g.nodes {
		at := g.point(node)
		text = fmt.Appendf(text, "  %s: [%s]\n", g.name(node), joined(at[:len(g.Size)], input.Format))
	}
	text = append(text, "\n# The candidates. A long one is not joined to the nodes that it passes.\nbars:\n"...)
	for i, bar := range g.bars {
		text = fmt.Appendf(text, "  %d: [%s, %s]\n", i+1, g.name(bar[0]), g.name(bar[1]))
	}
	return g.appendSettings(text), nil
}

func joined[T float64 | place | string](items []T, word func(T) string) string {
	words := make([]string, len(items))
	for i, item := range items {
		words[i] = word(item)
	}
	return strings.Join(words, ", ")
}

func (g *grid) appendSettings(text []byte) []byte {
	sides, axes, load := [][2]string{{"left", "right"}, {"bottom", "top"}}, "x, y", "0, -100 kN"
	if len(g.Size) == 3 {
		sides, axes, load = slices.Insert(sides, 1, [2]string{"front", "back"}), "x, y, z", "0, 0, -100 kN"
	}
	text = append(text, "\n# A name for some nodes can stand wherever a node can.\nnode_groups:\n"...)
	for axis, names := range sides {
		for end, name := range names {
			text = fmt.Appendf(text, "  %s: [%s]\n", name, joined(g.side(axis, end == 1), g.name))
		}
	}
	right := g.side(0, true)
	return fmt.Appendf(text, settings, axes, g.name(right[len(right)/2]), load)
}

const header = `# A ground structure, for "trussopt optimize". Set its supports and loads, which follow the bars.
format: 1
name: layout from %d candidates
units: {length: m, force: N, mass: kg}

materials:
  S355: {young: 210 GPa, density: 7850 kg/m3, yield: 355 MPa}

# Node nI_J is I steps along x and J along y.
nodes:
`

const settings = `
supports:
  left: [%s]

load_cases:
  tip:
    forces:
      %s: [%s]

# The search may leave any bar out. A mass for each connection makes it choose fewer.
removable: all
connection_mass: 0 kg

limits:
  code: {name: en1993, curve: a}
  stability: {factor: 1}
  crossing: true  # false forbids bars that cross

sections:
  catalogue: library:chs
`
