package truss

import (
	"math"
	"slices"
	"strings"

	"github.com/trussopt/trussopt/internal/input"
	"github.com/trussopt/trussopt/internal/vec"
	"github.com/trussopt/trussopt/internal/yamltree"
)

// flatten makes a flat mesh or table planar, if the problem speaks of two dimensions only.
func (d *decoder) flatten(at input.Place) {
	d.imported, d.places[subject{kind: "plane"}] = true, at
	normal, flat := vec.Normal(d.p.frame().Points)
	axis, upright := vec.AxisOf(normal)
	spatial := speaksOfZ(d.root.Get("shape")) || speaksOfZ(d.root.Get("supports")) || speaksOfZ(d.root.Get("load_cases")) || speaksOfZ(d.root.Get("limits", "displacement"))
	if d.p.Dim != 3 || !flat || !upright || axis == 0 || spatial {
		return
	}
	d.p.Dim = 2
	for i, n := range d.p.Nodes {
		d.p.Nodes[i].At = Vec{n.At[0], n.At[3-axis]}
	}
	if axis == 1 {
		d.note(at, "the truss lies in the X-Z plane, and is planar: its Z is the problem's y")
	} else {
		d.note(at, "the truss is flat, and is planar")
	}
}

// speaksOfZ reports whether a part of a problem has the axis z, or a vector of three numbers.
func speaksOfZ(n *yamltree.Node) bool {
	if n == nil {
		return false
	}
	numeric := func(item *yamltree.Node) bool { _, _, err := input.Quantity(item.Text); return err == nil }
	return strings.EqualFold(n.Text, "z") || len(n.Items) == 3 && numeric(n.Items[2]) || slices.ContainsFunc(n.Items, speaksOfZ) ||
		slices.ContainsFunc(n.Entries, func(e yamltree.Entry) bool {
			listsIDs := e.Value.Kind == yamltree.List && (strings.EqualFold(e.Key, "nodes") || strings.EqualFold(e.Key, "cases"))
			return !listsIDs && speaksOfZ(e.Value)
		})
}

// holdInPlane deals with a flat mesh or table in a problem of three dimensions. If
// nothing acts out of its plane, it is made planar or, failing that, held in the plane.
func (d *decoder) holdInPlane() {
	p := d.p
	defer func(supports int) {
		if d.imported && len(p.Limits.Frequency) > 0 && (p.Dim == 2 || len(p.Supports) > supports) {
			d.note(d.place(subject{kind: "plane"}), "limits.frequency counts only the modes in the plane of the truss")
		}
	}(len(p.Supports))
	if !d.imported || p.Dim != 3 || len(d.faults) > 0 {
		return
	}
	normal, flat := vec.Normal(p.frame().Points)
	if !flat || !p.actsWithin(normal) {
		return
	}
	var loose []int
	blocked := p.blocked()
	for node := range p.Nodes {
		if span, _ := vec.Split(blocked[node], 3); vec.Norm(vec.Reject(normal, span)) > 1e-6 {
			loose = append(loose, node)
		}
	}
	at := d.place(subject{kind: "plane"})
	switch axis, upright := vec.AxisOf(normal); {
	case len(loose) == 0:
	case upright && axis == 2 && math.Abs(p.Nodes[0].At[2]) <= 1e-9*p.extent() && p.dropZ():
		d.note(at, "the truss is flat and nothing acts out of its plane, so it is planar")
	default:
		for _, node := range loose {
			p.Supports = append(p.Supports, Support{node, []Vec{normal}})
		}
		d.note(at, "the truss is flat and nothing acts out of its plane, so every node is held along %s", describeDirection(normal, 3))
	}
}

// actsWithin reports whether every load is square to a normal, and every support square to it or along it.
func (p *Problem) actsWithin(normal Vec) bool {
	leaves := func(v Vec) bool { return math.Abs(vec.Dot(v, normal)) > 1e-9*vec.Norm(v) }
	for _, c := range p.Cases {
		if leaves(c.Gravity) || slices.ContainsFunc(c.Forces, func(f Force) bool { return leaves(f.Value) }) ||
			slices.ContainsFunc(c.Settlements, func(s Settlement) bool { return leaves(s.Value) }) {
			return false
		}
	}
	for _, s := range p.Shape {
		if slices.ContainsFunc(s.Moves, func(m Move) bool { return leaves(vec.Axis(m.Axis)) }) {
			return false
		}
	}
	for _, directions := range p.blocked() {
		span, _ := vec.Split(directions, 3)
		if free := vec.Norm(vec.Reject(normal, span)); free > 1e-6 && free < 1-1e-9 {
			return false
		}
	}
	return true
}

// dropZ makes the problem planar, unless a support or a limit needs its z.
func (p *Problem) dropZ() bool {
	oblique := func(v Vec) bool { return v[2] != 0 && (v[0] != 0 || v[1] != 0) }
	if slices.ContainsFunc(p.Supports, func(s Support) bool { return slices.ContainsFunc(s.Blocked, oblique) }) ||
		slices.ContainsFunc(p.Limits.Displacement, func(l DisplacementLimit) bool { return slices.Contains(l.Axes, 2) }) ||
		slices.ContainsFunc(p.Cases, func(c LoadCase) bool {
			return oblique(c.Gravity) || len(c.Settlements) > 0 || slices.ContainsFunc(c.Forces, func(f Force) bool { return oblique(f.Value) })
		}) {
		return false
	}
	p.Dim = 2
	for i := range p.Nodes {
		p.Nodes[i].At[2] = 0
	}
	for i, s := range p.Supports {
		p.Supports[i].Blocked = slices.DeleteFunc(s.Blocked, func(v Vec) bool { return v[2] != 0 })
	}
	p.Supports = slices.DeleteFunc(p.Supports, func(s Support) bool { return len(s.Blocked) == 0 })
	return true
}
