package testenv

import (
	"fmt"
	"slices"

	"github.com/trussopt/trussopt/truss"
)

// Grid returns a problem whose nodes are replaced by a plane grid, row by row. Its bars are
// removable, and join all nodes that are at most some steps apart along each axis.
func Grid(p truss.Problem, across, up int, step truss.Vec, reach int) *truss.Problem {
	p.Nodes, p.Bars, p.Groups = nil, nil, nil
	for node := range across * up {
		column, row := node%across, node/across
		at := truss.Vec{step[0] * float64(column), step[1] * float64(row)}
		p.Nodes = append(p.Nodes, truss.Node{ID: fmt.Sprint(node), At: at})
		for other := range node {
			if max(column-other%across, other%across-column, row-other/across) <= reach {
				id := fmt.Sprint(other, "-", node)
				p.Bars = append(p.Bars, truss.Bar{ID: id, Nodes: [2]int{other, node}, Group: len(p.Bars)})
				p.Groups = append(p.Groups, id)
			}
		}
	}
	p.Removable = slices.Repeat([]bool{true}, len(p.Groups))
	return &p
}
