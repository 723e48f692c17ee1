package picture

import (
	"slices"

	"github.com/trussopt/trussopt/orchestrator/result"
	"github.com/trussopt/trussopt/truss"
)

// Built returns the problem and its analysis with just the bars and nodes that the
// design has, where it puts them.
func Built(p *truss.Problem, a *result.Analysis) (*truss.Problem, *result.Analysis) {
	built, _ := p.Built(a.Design(p))
	if built == p {
		return p, a
	}
	kept := make(map[string]bool, len(built.Nodes))
	for _, n := range built.Nodes {
		kept[n.ID] = true
	}
	part := *a
	part.Shape, part.Cases = nil, slices.Clone(a.Cases)
	for i, c := range a.Cases {
		part.Cases[i].Bars = slices.DeleteFunc(slices.Clone(c.Bars), func(b result.Bar) bool { return b.Area == 0 })
		part.Cases[i].Nodes = slices.DeleteFunc(slices.Clone(c.Nodes), func(n result.Node) bool { return !kept[n.ID] })
	}
	return built, &part
}
