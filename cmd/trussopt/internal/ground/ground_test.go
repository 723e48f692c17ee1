package ground_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/trussopt/trussopt/cmd/trussopt/internal/ground"
	"github.com/trussopt/trussopt/internal/testonly/testenv"
	"github.com/trussopt/trussopt/internal/vec"
	"github.com/trussopt/trussopt/truss"
)

func problem(t *testing.T, spec ground.Spec, zones ...string) *truss.Problem {
	for _, zone := range zones {
		spec.KeepOut = append(spec.KeepOut, testenv.Must(ground.ParseZone(zone))(t))
	}
	p, warnings, err := truss.Parse("ground", testenv.Must(ground.Problem(spec))(t), truss.ReadOptions{})
	testenv.Check(t, err)
	if len(warnings) > 0 {
		t.Error(warnings)
	}
	return p
}

func TestAFullReachJoinsEveryPair(t *testing.T) {
	plane := problem(t, ground.Spec{Size: []float64{3, 2}, Divisions: []int{3, 2}, Reach: 1 << 60})
	space := problem(t, ground.Spec{Size: []float64{2, 1, 1}, Divisions: []int{2, 1, 1}, Reach: 2})
	near := problem(t, ground.Spec{Size: []float64{3, 2}, Divisions: []int{3, 2}, Reach: 1})
	if len(plane.Bars) != 12*11/2 || len(space.Bars) != 12*11/2 || len(near.Bars) != 9+8+12 {
		t.Errorf("%d, %d and %d bars", len(plane.Bars), len(space.Bars), len(near.Bars))
	}
}

func TestNoCandidateEntersAZone(t *testing.T) {
	plane := ground.Spec{Size: []float64{6, 6}, Divisions: []int{6, 6}, Reach: 4}
	space := ground.Spec{Size: []float64{4, 4, 4}, Divisions: []int{4, 4, 4}, Reach: 2}
	const e = 1e-9
	for zone, test := range map[string]struct {
		spec   ground.Spec
		inside func(at vec.V) bool
	}{
		"2,2:5,4":     {plane, func(at vec.V) bool { return at[0] > 2+e && at[0] < 5-e && at[1] > 2+e && at[1] < 4-e }},
		"1,1:5,1:1,5": {plane, func(at vec.V) bool { return at[0] > 1+e && at[1] > 1+e && at[0]+at[1] < 6-e }},
		"3,3,3:1,1,1": {space, func(at vec.V) bool { return vec.MaxAbs(vec.Sub(at, vec.V{2, 2, 2})) < 1-e }},
	} {
		outside := 0
		whole := problem(t, test.spec)
		enters := func(p *truss.Problem, b truss.Bar) bool {
			from := p.Nodes[b.Nodes[0]].At
			for step := range 1000 {
				if test.inside(vec.AddScaled(from, float64(step)/1000, vec.Sub(p.Nodes[b.Nodes[1]].At, from))) {
					return true
				}
			}
			return false
		}
		for _, b := range whole.Bars {
			if !enters(whole, b) {
				outside++
			}
		}
		p := problem(t, test.spec, zone)
		for _, b := range p.Bars {
			if enters(p, b) {
				t.Errorf("%s: bar %s enters it", zone, b.ID)
			}
		}
		if len(p.Bars) != outside || outside == len(whole.Bars) {
			t.Errorf("%s: %d bars, want %d of %d", zone, len(p.Bars), outside, len(whole.Bars))
		}
	}
}

// Each zone touches a side of the grid. That leaves nodes on its boundary with bars along that side alone.
func TestAnOpeningLeavesNoLooseNode(t *testing.T) {
	plane := ground.Spec{Size: []float64{14, 6}, Divisions: []int{7, 4}, Reach: 2}
	space := ground.Spec{Size: []float64{5, 2, 3}, Divisions: []int{5, 2, 3}, Reach: 1}
	for zone, test := range map[string]struct {
		spec  ground.Spec
		loose []string
	}{
		"5,0:9,2":     {plane, []string{"n3_0", "n4_0", "n3_1", "n4_1"}},
		"10,0:14,1.5": {plane, []string{"n6_0"}},
		"1,0,0:3,2,1": {space, []string{"n2_1_0"}},
	} {
		p, whole := problem(t, test.spec, zone), problem(t, test.spec)
		isLoose := func(n truss.Node) bool { return slices.Contains(test.loose, n.ID) }
		if want := slices.DeleteFunc(whole.Nodes, isLoose); !slices.Equal(p.Nodes, want) {
			t.Errorf("%s: %d nodes, want %d", zone, len(p.Nodes), len(want))
		}
	}
}

// A zone that leaves a whole row of cells above it never cuts the cantilever.
func TestEveryOpeningBelowARowOfCellsIsValid(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for range 60 {
		spec := ground.Spec{Size: []float64{8, 4}, Divisions: []int{8, 4}, Reach: 1 + rng.IntN(3)}
		if rng.IntN(3) == 0 {
			spec.Size, spec.Divisions = append(spec.Size, 2), append(spec.Divisions, 2)
		}
		from := rng.IntN(15)
		to, height := from+1+rng.IntN(16-from), 1+rng.IntN(6)
		zone := fmt.Sprintf("%g,0:%g,%g", float64(from)/2, float64(to)/2, float64(height)/2)
		t.Run(fmt.Sprint(spec.Divisions, spec.Reach, zone), func(t *testing.T) { problem(t, spec, zone) })
	}
}
