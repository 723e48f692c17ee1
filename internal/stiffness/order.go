package stiffness

import (
	"cmp"
	"slices"

	"github.com/trussopt/trussopt/internal/vec"
)

// orderings returns candidate node orders: reverse Cuthill-McKee, which suits
// any graph, and a sweep along the longest side, which beats it on lattices.
func orderings(f Frame, free [][]vec.V) [][]int {
	neighbours := make([][]int, len(f.Points))
	for _, e := range f.Ends {
		if len(free[e[0]]) > 0 && len(free[e[1]]) > 0 {
			neighbours[e[0]] = append(neighbours[e[0]], e[1])
			neighbours[e[1]] = append(neighbours[e[1]], e[0])
		}
	}
	return [][]int{reverseCuthillMcKee(neighbours), sweep(f.Points)}
}

func reverseCuthillMcKee(neighbours [][]int) []int {
	for _, list := range neighbours {
		slices.SortFunc(list, func(a, b int) int {
			return cmp.Or(len(neighbours[a])-len(neighbours[b]), a-b)
		})
	}
	visited := make([]int, len(neighbours))
	var order []int
	for root := range neighbours {
		if visited[root] > 0 {
			continue
		}
		// Each pass starts where the last one ended, which finds a far corner.
		part := []int{root}
		for pass := 1; pass <= 3; pass++ {
			part = append(part[:0], part[len(part)-1])
			visited[part[0]] = pass
			for i := 0; i < len(part); i++ {
				for _, next := range neighbours[part[i]] {
					if visited[next] < pass {
						visited[next] = pass
						part = append(part, next)
					}
				}
			}
		}
		order = append(order, part...)
	}
	slices.Reverse(order)
	return order
}

func sweep(points []vec.V) []int {
	lo, hi := vec.Bounds(points)
	extent := vec.Sub(hi, lo)
	axes := []int{0, 1, 2}
	slices.SortStableFunc(axes, func(a, b int) int { return cmp.Compare(extent[b], extent[a]) })
	order := make([]int, len(points))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int {
		p, q := points[a], points[b]
		return cmp.Or(cmp.Compare(p[axes[0]], q[axes[0]]), cmp.Compare(p[axes[1]], q[axes[1]]), cmp.Compare(p[axes[2]], q[axes[2]]))
	})
	return order
}
