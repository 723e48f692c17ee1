package meshfile

import (
	"fmt"
	"maps"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/trussopt/trussopt/internal/input"
	"github.com/trussopt/trussopt/internal/vec"
)

// entity is one object of a drawing, with the values that matter.
type entity struct {
	kind, layer string
	line, flags int
	points      []vec.V // from codes 10, 20 and 30
	end, normal vec.V
	elevation   float64
	curved      bool
	paper       bool // not of the model
}

type dxfReader struct {
	lineReader
	drawing  drawing
	polyline *entity // whose vertices are being read
	skipped  map[string]int
}

func (r *reader) dxf(text string) {
	d := &dxfReader{lineReader: lineReader{reader: r, rest: text}, skipped: map[string]int{}}
	var e entity
	section, variable := "", ""
	for d.sound() && e.kind != "EOF" {
		switch code, value := d.integer(d.next()), d.next(); {
		case code == 0:
			if section == "ENTITIES" {
				d.add(e)
			}
			e = entity{kind: value, layer: "0", line: d.line, normal: vec.V{0, 0, 1}}
		case code == 2 && e.kind == "SECTION":
			section, e.kind = value, ""
		case section == "ENTITIES":
			d.set(&e, code, value)
		case code == 9:
			variable = value
		case code == 70 && variable == "$INSUNITS":
			if units, n := []string{"", "in", "ft", "", "mm", "cm", "m"}, d.integer(value); n >= 0 && n < len(units) {
				r.mesh.Unit = units[n]
			}
			variable = ""
		}
	}
	for _, kind := range slices.Sorted(maps.Keys(d.skipped)) {
		r.mesh.Warnings = append(r.mesh.Warnings, fmt.Sprintf("%d %s entities are left out: only lines and polylines become bars, so explode any that hold some", d.skipped[kind], kind))
	}
	if r.sound() && len(d.drawing.lines) > 0 {
		r.weld(d.drawing)
	}
}

var escapedRune = regexp.MustCompile(`\\U\+[0-9A-Fa-f]{4}`)

func (d *dxfReader) set(e *entity, code int, value string) {
	if code == 8 {
		e.layer = escapedRune.ReplaceAllStringFunc(value, func(escape string) string {
			n, _ := strconv.ParseUint(escape[3:], 16, 16)
			return string(rune(n))
		})
	}
	if code == 67 {
		e.paper = value == "1"
	}
	if !slices.Contains([]string{"LINE", "LWPOLYLINE", "POLYLINE", "VERTEX", "POINT"}, e.kind) {
		return
	}
	switch code {
	case 10, 20, 30:
		if code == 10 || len(e.points) == 0 {
			e.points = append(e.points, vec.V{})
		}
		e.points[len(e.points)-1][code/10-1] = d.number(value)
	case 11, 21, 31:
		e.end[code/10-1] = d.number(value)
	case 210, 220, 230:
		e.normal[code/10-21] = d.number(value)
	case 38:
		e.elevation = d.number(value)
	case 42:
		e.curved = e.curved || d.number(value) != 0
	case 70:
		e.flags = d.integer(value)
	}
}

// The flags of a polyline.
const (
	closedFlag  = 1
	spatialFlag = 8
	// fittedFlags mark a curve, a spline or a mesh of faces.
	fittedFlags = 2 | 4 | 16 | 64
)

func (d *dxfReader) add(e entity) {
	first := append(e.points, vec.V{})[0]
	switch {
	case e.kind == "POLYLINE":
		e.elevation, e.points = first[2], nil
		d.polyline = &e
	case e.kind == "VERTEX" && d.polyline != nil:
		d.polyline.points, d.polyline.curved = append(d.polyline.points, first), d.polyline.curved || e.curved
	case e.kind == "SEQEND" && d.polyline != nil:
		d.addPolyline(*d.polyline)
		d.polyline = nil
	case e.paper:
	case e.kind == "LWPOLYLINE":
		d.addPolyline(e)
	case e.kind == "LINE":
		d.drawing.lines = append(d.drawing.lines, stroke{[2]vec.V{first, e.end}, Word{e.layer, e.line}})
	case e.kind == "POINT" && !strings.EqualFold(e.layer, "Defpoints"):
		d.drawing.points = append(d.drawing.points, stroke{[2]vec.V{first}, Word{e.layer, e.line}})
	case slices.Contains([]string{"ARC", "CIRCLE", "ELLIPSE", "SPLINE", "INSERT", "MLINE", "3DFACE", "3DSOLID", "MESH"}, e.kind):
		d.skipped[e.kind]++
	}
}

func (d *dxfReader) addPolyline(e entity) {
	if e.paper {
		return
	}
	if e.curved || e.flags&fittedFlags != 0 || vec.MaxAbs(e.normal) == 0 {
		d.faultf(e.line, "a polyline on layer %s has arcs or faces, which cannot be bars; draw it with straight lines", input.Quote(e.layer))
		return
	}
	if e.flags&spatialFlag == 0 { // it lies in a plane of its own, whose axes follow from the normal
		z, helper := vec.Unit(e.normal), vec.Axis(2)
		if math.Abs(z[0]) < 1.0/64 && math.Abs(z[1]) < 1.0/64 {
			helper = vec.Axis(1)
		}
		x := vec.Unit(vec.Cross(helper, z))
		for i, p := range e.points {
			e.points[i] = vec.AddScaled(vec.AddScaled(vec.Scale(p[0], x), p[1], vec.Cross(z, x)), e.elevation, z)
		}
	}
	if e.flags&closedFlag != 0 && len(e.points) > 2 {
		e.points = append(e.points, e.points[0])
	}
	for i := 1; i < len(e.points); i++ {
		d.drawing.lines = append(d.drawing.lines, stroke{[2]vec.V(e.points[i-1:]), Word{e.layer, e.line}})
	}
}
