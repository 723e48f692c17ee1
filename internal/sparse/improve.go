package sparse

import "container/heap"

// patience is how many moves may pass without gain before a pass is undone.
const patience = 60

// move takes a vertex out of the separator, and brings in its neighbours from
// the other side.
type move struct {
	vertex int32
	gain   int
	when   int
}

// moves is a heap with the greatest gain on top and, among equals, the latest.
type moves []move

func (m moves) Len() int      { return len(m) }
func (m moves) Swap(i, j int) { m[i], m[j] = m[j], m[i] }
func (m moves) Less(i, j int) bool {
	return m[i].gain > m[j].gain || m[i].gain == m[j].gain && m[i].when > m[j].when
}
func (m *moves) Push(any) {} // elements are appended, then fixed, which boxes nothing
func (m *moves) Pop() any {
	*m = (*m)[:len(*m)-1]
	return nil
}

// improve pushes the separator towards each side in turn, and reports a gain.
func (b *bisector) improve() bool {
	before := b.best.cost()
	b.push(left, right)
	b.push(right, left)
	return b.best.cost() < 0.99*before
}

// push is a pass of Fiduccia and Mattheyses' method in one direction: it makes
// the best move even at a loss, and keeps the best state that it passed through.
func (b *bisector) push(to, from side) {
	var queue moves
	gain, clock := make([]int, b.len()), 0
	offer := func(v int32) {
		clock++
		queue = append(queue, move{v, gain[v], clock})
		heap.Fix(&queue, len(queue)-1)
	}
	enter := func(v int32) {
		gain[v] = b.size[v]
		for _, u := range b.of(v) {
			if b.sides[u] == from {
				gain[v] -= b.size[u]
			}
		}
		offer(v)
	}
	for v, s := range b.sides {
		if s == between {
			enter(int32(v))
		}
	}
	var changed []int32 // since the best state
	w := b.best
	shift := func(v int32, s side) {
		w[b.sides[v]] -= b.size[v]
		w[s] += b.size[v]
		b.sides[v], changed = s, append(changed, v)
	}
	for idle := 0; len(queue) > 0 && idle < patience; {
		m := queue[0]
		if heap.Pop(&queue); b.sides[m.vertex] != between || gain[m.vertex] != m.gain {
			continue
		}
		shift(m.vertex, to)
		for _, u := range b.of(m.vertex) {
			if b.sides[u] != from {
				continue
			}
			shift(u, between)
			for _, t := range b.of(u) {
				if b.sides[t] == between {
					gain[t] += b.size[u]
					offer(t)
				}
			}
			enter(u)
		}
		if idle++; w.cost() < b.best.cost() {
			b.best, changed, idle = w, changed[:0], 0
		}
	}
	for _, v := range changed { // each entry undoes one step of from, between, to
		if b.sides[v] == to {
			b.sides[v] = between
		} else {
			b.sides[v] = from
		}
	}
}
