package truss

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/trussopt/trussopt/internal/input"
	"github.com/trussopt/trussopt/internal/units"
	"github.com/trussopt/trussopt/internal/vec"
)

// WriteYAML writes a valid problem as one commented, self-contained problem
// file. Every number reads back exactly.
func (p *Problem) WriteYAML(w io.Writer) error {
	if err := p.Validate(); err != nil {
		return err
	}
	e := &encoder{p: p}
	e.preamble()
	e.geometry()
	e.nodeGroups()
	e.loads()
	e.limits()
	e.sections()
	e.search()
	_, err := w.Write(e.Bytes())
	return err
}

type encoder struct {
	bytes.Buffer
	p      *Problem
	groups nodeGroups
}

func (e *encoder) linef(format string, args ...any) { fmt.Fprintf(e, format+"\n", args...) }

var plainText = regexp.MustCompile(`^\w([\w .\-]*\w)?$`)

// scalar quotes text unless YAML would read it back as it stands.
func scalar(s string) string {
	if plainText.MatchString(s) && !strings.EqualFold(s, "null") {
		return s
	}
	if decoded, err := input.Decode("", []byte(s)); err != nil || decoded != s {
		return strconv.QuoteToASCII(s)
	}
	return strconv.Quote(s)
}

func joined[T any](values []T, format func(T) string) string {
	parts := make([]string, len(values))
	for i, v := range values {
		parts[i] = format(v)
	}
	return strings.Join(parts, ", ")
}

func (e *encoder) vector(v Vec) string { return "[" + joined(v[:e.p.Dim], input.Format) + "]" }
func (e *encoder) node(i int) string   { return scalar(e.p.Nodes[i].ID) }

func (e *encoder) preamble() {
	p, num := e.p, input.Format
	e.linef("# A trussopt problem. `trussopt check FILE` validates it; `trussopt optimize FILE` sizes it.")
	e.linef("format: %d", fileFormat)
	if p.Name != "" {
		e.linef("name: %s", scalar(p.Name))
	}
	e.linef("\n# Bare numbers and all results are in these units. A quantity may carry its own, as in 200 GPa.")
	u := units.Names(p.Units)
	e.linef("units: {length: %s, force: %s, mass: %s}", u.Length, u.Force, u.Mass)
	e.linef("\n# allowable is a stress, or {tension: .., compression: ..}.\nmaterials:")
	for _, m := range p.Materials {
		allowable := num(m.Tension)
		if m.Tension != m.Compression {
			allowable = fmt.Sprintf("{tension: %s, compression: %s}", num(m.Tension), num(m.Compression))
		}
		e.linef("  %s: {young: %s, poisson: %s, density: %s, allowable: %s}", scalar(m.Name), num(m.Young), num(m.Poisson), num(m.Density), allowable)
	}
}

func (e *encoder) geometry() {
	p := e.p
	e.linef("\n# id: coordinates\nnodes:")
	for i, n := range p.Nodes {
		e.linef("  %s: %s", e.node(i), e.vector(n.At))
	}
	e.linef("\n# id: [node, node], or {nodes: [..], group: .., material: ..}. Bars of one group share one area.\nbars:")
	members := make([]int, len(p.Groups))
	for _, b := range p.Bars {
		members[b.Group]++
	}
	for _, b := range p.Bars {
		spec, more := "["+joined(b.Nodes[:], e.node)+"]", ""
		if p.Groups[b.Group] != b.ID || members[b.Group] > 1 {
			more = ", group: " + scalar(p.Groups[b.Group])
		}
		if len(p.Materials) > 1 {
			more += ", material: " + scalar(p.Materials[b.Material].Name)
		}
		if more != "" {
			spec = "{nodes: " + spec + more + "}"
		}
		e.linef("  %s: %s", scalar(b.ID), spec)
	}
}

// loads writes one entry for each node, where the problem may have several.
func (e *encoder) loads() {
	e.linef("\n# node: blocked directions, each an axis or, for an inclined roller, a vector.\nsupports:")
	blocked := e.p.frame().Blocked
	for _, s := range e.p.Supports {
		if directions, pending := blocked[s.Node]; pending {
			if len(directions) > e.p.Dim {
				directions, _ = vec.Split(directions, e.p.Dim)
			}
			e.linef("  %s: [%s]", e.node(s.Node), joined(directions, e.direction))
			delete(blocked, s.Node)
		}
	}
	e.linef("\n# Each case has forces on nodes and, for self-weight, gravity: an acceleration in length/s2.\nload_cases:")
	for _, c := range e.p.Cases {
		e.linef("  %s:", scalar(c.Name))
		if c.Gravity != (Vec{}) {
			e.linef("    gravity: %s", e.vector(c.Gravity))
		}
		if len(c.Forces) > 0 {
			e.linef("    forces:")
		}
		for _, f := range totalForces(c, len(e.groups.lists) > 0) {
			for _, name := range e.nodeNames(f.nodes) {
				e.linef("      %s: %s", name, e.vector(f.value))
			}
		}
	}
}

func (e *encoder) direction(v Vec) string {
	if axis, ok := vec.AxisOf(v); ok && v[axis] == 1 {
		return vec.Axes[axis]
	}
	return e.vector(v)
}

func (e *encoder) limits() {
	l := e.p.Limits
	e.linef("\n# Stress limits come from the materials. Others go under limits:")
	e.linef("#   displacement: [{max: .., nodes: [..], directions: [..]}] on each component; all by default")
	e.linef("#   buckling: {k: ..} for compressive stress <= k E A / L^2, or {shape: circle}")
	if len(l.Displacement) > 0 || l.Buckling != 0 {
		e.linef("limits:")
	}
	if len(l.Displacement) > 0 {
		e.linef("  displacement:")
	}
	for _, d := range l.Displacement {
		more := ""
		if len(d.Nodes) > 0 {
			more = ", nodes: [" + strings.Join(e.nodeNames(d.Nodes), ", ") + "]"
		}
		if len(d.Axes) > 0 {
			more += ", directions: [" + joined(d.Axes, func(a int) string { return vec.Axes[a] }) + "]"
		}
		e.linef("    - {max: %s%s}", input.Format(d.Max), more)
	}
	if l.Buckling != 0 {
		e.linef("  buckling: {k: %s}", input.Format(l.Buckling))
	}
}

func (e *encoder) sections() {
	e.linef("\n# The areas to choose from: a catalogue, or derived: 2^bits areas, each coefficient times the")
	e.linef("# next, around reference_area or around the uniform area at which a share of bars is overstressed.\nsections:")
	if d := e.p.Sections.Derived; d != nil {
		anchor := "overstressed: " + input.Format(d.Overstressed)
		if d.ReferenceArea != 0 {
			anchor = "reference_area: " + input.Format(d.ReferenceArea)
		}
		e.linef("  derived: {bits: %d, coefficient: %s, %s}", d.Bits, input.Format(d.Coefficient), anchor)
		return
	}
	if r := e.p.Sections.Range; r != nil {
		e.linef("  range: {min: %s, max: %s}", input.Format(r.Min), input.Format(r.Max))
		return
	}
	e.linef("  catalogue: [")
	for row := range slices.Chunk(e.p.Sections.Catalogue, 10) {
		e.linef("    %s,", joined(row, input.Format))
	}
	e.linef("  ]")
}

// search writes every setting that the method uses, so that a stored copy
// keeps its meaning if a default changes.
func (e *encoder) search() {
	s := cmp.Or(e.p.Search, DefaultSearch())
	e.linef("\n# guided needs the fewest analyses; paper is the algorithm of Prendes-Gero and Drouet (2011).\nsearch:")
	e.linef("  method: %s", s.Method)
	if s.Rebirths != nil {
		e.linef("  rebirths: %d", *s.Rebirths)
	}
	if s.Method != MethodPaper {
		return
	}
	e.linef("  population: %d", s.Population)
	e.linef("  elite: %s  # share kept unchanged", input.Format(s.Elite))
	e.linef("  crossover: %s  # share bred by crossover", input.Format(s.Crossover))
	e.linef("  mutation: %s  # probability for each bit", input.Format(s.Mutation))
	e.linef("  stagnation: %d  # generations without gain that end an evolution", s.Stagnation)
	e.linef("  generations: %d  # the most in one evolution", s.Generations)
	e.linef("  penalty: %s  # tabulated, printed or none", s.Penalty)
	if s.PenaltyPower != nil {
		e.linef("  penalty_power: %s", input.Format(*s.PenaltyPower))
	}
}
