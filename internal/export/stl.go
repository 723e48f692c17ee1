package export

import (
	"encoding/binary"
	"fmt"
	"math"

	"github.com/trussopt/trussopt/internal/units"
	"github.com/trussopt/trussopt/internal/vec"
	"github.com/trussopt/trussopt/truss"
)

// sides is the number of facets around a strut.
const sides = 16

func radius(area float64) float64 { return math.Sqrt(area / math.Pi) }

// STL returns the design as binary STL in millimetres, which slicers assume.
// Each bar is a closed prism of exactly its area. It runs on past both nodes by
// its radius, so that struts overlap at a joint and share no vertex.
func STL(p *truss.Problem, d truss.Design) []byte {
	mm := 1000 * units.NewSystem(p.Units.Length, "", "").Length
	out := fmt.Appendf(nil, "%-80s", "trussopt struts, in mm")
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
		from, to := p.Nodes[bar.Nodes[0]].At, p.Nodes[bar.Nodes[1]].At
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
	}
	return out
}
