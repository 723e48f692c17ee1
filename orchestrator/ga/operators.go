package ga

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"sort"
)

// genes holds one code for each group.
type genes []uint16

func (g genes) key() key {
	var k key
	for _, code := range g {
		k = k.with(float64(code))
	}
	return k
}

// member is a chromosome and its weight; lower is fitter.
type member struct {
	genes  genes
	weight float64
}

// rank sorts a population, fittest first. Genes break ties.
func rank(population []member) {
	slices.SortFunc(population, func(a, b member) int {
		if c := cmp.Compare(a.weight, b.weight); c != 0 {
			return c
		}
		return slices.Compare(a.genes, b.genes)
	})
}

// wheel picks parents by aptitude.
type wheel struct {
	survivors  []member
	cumulative []float64
}

// newWheel takes a ranked population. Aptitude is Wmax + Wmin - W. Members
// below the mean aptitude die, and it is computed again among the survivors.
func newWheel(ranked []member) wheel {
	solved := sort.Search(len(ranked), func(i int) bool { return math.IsInf(ranked[i].weight, 1) })
	if solved == 0 {
		w := wheel{survivors: ranked}
		for i := range ranked {
			w.cumulative = append(w.cumulative, float64(i+1))
		}
		return w
	}
	excess := 0.0
	for _, m := range ranked[:solved] {
		excess += m.weight - ranked[0].weight
	}
	alive := sort.Search(solved, func(i int) bool { return ranked[i].weight-ranked[0].weight > excess/float64(solved) })
	w := wheel{survivors: ranked[:alive]}
	total := 0.0
	for _, m := range w.survivors {
		total += ranked[alive-1].weight - m.weight + ranked[0].weight
		w.cumulative = append(w.cumulative, total)
	}
	return w
}

func (w wheel) pick(rng *rand.Rand) genes {
	i := sort.SearchFloat64s(w.cumulative, rng.Float64()*w.cumulative[len(w.cumulative)-1])
	return w.survivors[i].genes
}

// crossover returns a with a run of its genes replaced by those of b. It never
// cuts within a gene.
func crossover(rng *rand.Rand, a, b genes) genes {
	child := slices.Clone(a)
	i, j := rng.IntN(len(child)), rng.IntN(len(child))
	copy(child[min(i, j):max(i, j)+1], b[min(i, j):])
	return child
}

// flipBits flips each bit with the given probability, by drawing the gaps
// between flips.
func flipBits(rng *rand.Rand, g genes, bits int, probability float64) {
	if probability == 0 {
		return
	}
	rate := -math.Log1p(-probability)
	gap := func() float64 { return math.Floor(rng.ExpFloat64() / rate) }
	for at := gap(); at < float64(len(g)*bits); at += 1 + gap() {
		g[int(at)/bits] ^= 1 << (int(at) % bits)
	}
}

// cloneTries bounds the clone study, which must end even when the space is
// smaller than the population.
const cloneTries = 50

// brood is a population being formed, in which no two members have the same genes.
type brood struct {
	members []member
	present map[key]bool
}

func newBrood(kept []member) *brood {
	b := &brood{members: slices.Clone(kept), present: make(map[key]bool, 4*len(kept))}
	for _, m := range kept {
		b.present[m.genes.key()] = true
	}
	return b
}

// admit adds a member unless it is a clone.
func (b *brood) admit(m member) bool {
	k := m.genes.key()
	if b.present[k] {
		return false
	}
	b.present[k] = true
	b.members = append(b.members, m)
	return true
}

// add makes n newcomers. A clone is discarded and made again; a place that
// only clones apply for stays empty.
func (b *brood) add(n int, newcomer func() genes) {
	for range n {
		for range cloneTries {
			if b.admit(member{genes: newcomer()}) {
				break
			}
		}
	}
}
