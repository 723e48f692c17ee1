package export

import (
	"encoding/binary"
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/trussopt/trussopt/internal/input"
	"github.com/trussopt/trussopt/internal/units"
	"github.com/trussopt/trussopt/internal/vec"
	"github.com/trussopt/trussopt/truss"
)

// sides is the number of facets around a strut.
const sides = 16

func radius(area float64) float64 { return math.Sqrt(area / math.Pi) }

// stlOrigin returns the point of the problem that becomes the origin of an STL
// file. The format has single precision, so a model far from its own origin, as
// at site coordinates, is moved.
func stlOrigin(p *truss.Problem, d truss.Design) (vec.V, error) {
	points := make([]vec.V, len(p.Nodes))
	for i, n := range p.Nodes {
		points[i] = n.At
	}
	lo, hi := vec.Bounds(points)
	const spacing = 1.0 / (1 << 23) // of float32 numbers, relative to their size
	facetWidth := 2 * math.Pi * radius(slices.Min(d)) / sides
	var origin vec.V
	reach, half := max(vec.MaxAbs(lo), vec.MaxAbs(hi)), vec.MaxAbs(vec.Sub(hi, lo))/2
	if spacing*reach > facetWidth/1000 && (reach > 4*half || spacing*reach > facetWidth/4) {
		origin, reach = vec.Scale(0.5, vec.Add(lo, hi)), half
	}
	if spacing*reach > facetWidth/4 {
		return origin, input.Errorf("group %s is too thin, beside the size of the truss, for the single precision of STL; use --format vtk",
			input.Quote(p.Groups[slices.Index(d, slices.Min(d))]))
	}
	return origin, nil
}

// STL writes the design as binary STL in millimetres, which slicers assume, and
// returns the point of the problem that is its origin. Each bar is a closed prism of
// exactly its area. It runs on past both nodes by its radius, so that struts
// overlap at a joint and share no vertex.
func STL(w io.Writer, p *truss.Problem, d truss.Design) (origin truss.Vec, err error) {
	if origin, err = stlOrigin(p, d); err != nil {
		return origin, err
	}
	mm := 1000 * units.NewSystem(p.Units.Length, "", "").Length
	title := "trussopt struts, in mm"
	if origin != (vec.V{}) {
		title += fmt.Sprintf(", from %.12g", vec.Scale(mm, origin))
	}
	out := fmt.Appendf(nil, "%-80.80s", title)
	out = binary.LittleEndian.AppendUint32(out, uint32(len(p.Bars)*(4*sides-4)))
	facet := func(a, b, c vec.V) {
		for _, v := range []vec.V{vec.Unit(vec.Cross(vec.Sub(b, a), vec.Sub(c, a))), vec.Scale(mm, a), vec.Scale(mm, b), vec.Scale(mm, c)} {
			for _, x := range v {
				out = binary.LittleEndian.AppendUint32(out, math.Float32bits(float32(x)))
			}
		}
		out = append(out, 0, 0)
	}
	for _, bar := range p.Bars {
		from, to := vec.Sub(p.Nodes[bar.Nodes[0]].At, origin), vec.Sub(p.Nodes[bar.Nodes[1]].At, origin)
		along, across := vec.Split([]vec.V{vec.Sub(to, from)}, 3)
		u, v := across[0], vec.Cross(along[0], across[0])
		corner := math.Sqrt(2 * d[bar.Group] / (sides * math.Sin(2*math.Pi/sides)))
		var low, high [sides]vec.V
		for k := range sides {
			sin, cos := math.Sincos(2 * math.Pi * float64(k) / sides)
			offset := vec.AddScaled(vec.Scale(corner*cos, u), corner*sin, v)
			low[k] = vec.AddScaled(vec.Add(from, offset), -radius(d[bar.Group]), along[0])
			high[k] = vec.AddScaled(vec.Add(to, offset), radius(d[bar.Group]), along[0])
		}
		for k := range sides {
			next := (k + 1) % sides
			facet(low[k], low[next], high[next])
			facet(low[k], high[next], high[k])
			if k > 0 && next > 0 {
				facet(low[0], low[next], low[k])
				facet(high[0], high[k], high[next])
			}
		}
		if _, err := w.Write(out); err != nil {
			return origin, err
		}
		out = out[:0]
	}
	return origin, nil
}
