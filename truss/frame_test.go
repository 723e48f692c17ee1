package truss_test

import (
	"encoding/json"
	"reflect"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/trussopt/trussopt/internal/testonly/testenv"
	"github.com/trussopt/trussopt/truss"
)

// portal is a mechanism unless its joints are rigid. A pin-ended canopy hangs on its right post.
const portal = `
units: {length: mm, force: N}
materials: {steel: {young: 210000, density: 7.85e-6, allowable: 235, expansion: 1e-5}}
nodes: {A: [0, 0], B: [0, 3000], C: [4000, 3000], D: [4000, 0], E: [5000, 3000]}
bars:
  left: {nodes: [A, B], group: posts}
  right: {nodes: [D, C], group: posts}
  girder: [B, C]
  eave: {nodes: [C, E], group: canopy}
  strut: {nodes: [D, E], group: canopy}
rigid: [posts, girder]
supports: {A: [x, y], D: [x, y]}
load_cases: {c: {forces: {B: [1000, 0]}}}
sections: {catalogue: [1000, 2000]}
`

// shaft is a straight beam in space, which is free to turn about its own axis.
const shaft = `
materials: {steel: {young: 2.1e11, density: 7850, allowable: 2.35e8}}
nodes: {A: [0, 0, 0], B: [1, 0, 0], C: [2, 0, 0]}
bars: {a: [A, B], b: [B, C]}
rigid: all
supports: {A: [x, y, z], C: [y, z]}
load_cases: {c: {moments: {B: [0, 5, 0]}}}
sections: {catalogue: [1e-3]}
`

func parseWith(t *testing.T, text string, set ...string) (*truss.Problem, truss.Faults) {
	t.Helper()
	p, warnings, err := parse(text, set...)
	testenv.Check(t, err)
	return p, warnings
}

func same[T any](t *testing.T, what string, got, want T) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Errorf("%s: got %+v, want %+v", what, got, want)
	}
}

func TestTheKeysOfAFrameAreRead(t *testing.T) {
	p, warnings := parseWith(t, portal,
		"supports.A=[x, y, RZ]", "node_groups={top: [B, C]}",
		"springs={B: {y: 2 kN/mm, rz: 500 kN*m/rad}, top: {y: 1 kN/m}}",
		"limits.stability={factor: 3, cases: [c]}",
		`load_cases.c={moments: {B: 5 kN*m, top: [0, 0, 1]}, strain: {canopy: -1e-3, strut: 2e-3},
			distributed: {left: [1, 0], posts: [2 kN/m, 0]}, projected: {girder: [[0, -3], [0, -4]]},
			normal: {bars: {strut: [5, 0]}},
			point_forces: {girder: [{at: 0.25, force: [0, -6 kN]}, {at: 1, force: [7, 0]}],
				eave: {at: 0, force: [0, 8]}}}`)
	same(t, "warnings", warnings, nil)
	same(t, "rigid", p.Rigid, []bool{true, true, false})
	same(t, "rotations", p.Supports[0].Rotations, [3]bool{false, false, true})
	same(t, "springs", p.Springs, []truss.Spring{
		{Node: 1, Along: truss.Vec{0, 2001}, About: truss.Vec{0, 0, 5e8}}, {Node: 2, Along: truss.Vec{0, 1}},
	})
	same(t, "stability", p.Limits.Stability, truss.StabilityLimit{Factor: 3, Cases: []int{0}})
	c := p.Cases[0]
	same(t, "moments", c.Moments, []truss.Moment{
		{Node: 1, Value: truss.Vec{0, 0, 5e6 + 1}}, {Node: 2, Value: truss.Vec{0, 0, 1}},
	})
	same(t, "strains", c.Strains, []float64{0, 0, 0, -1e-3, 2e-3})
	same(t, "loads", c.BarLoads, []truss.BarLoad{
		{Bar: 0, Kind: truss.LoadDistributed, Value: truss.Vec{2, 0}},
		{Bar: 0, Kind: truss.LoadDistributed, Value: truss.Vec{1, 0}},
		{Bar: 1, Kind: truss.LoadDistributed, Value: truss.Vec{2, 0}},
		{Bar: 2, Kind: truss.LoadProjected, Value: truss.Vec{0, -3}},
		{Bar: 2, Kind: truss.LoadProjected, Value: truss.Vec{0, -4}},
		{Bar: 4, Kind: truss.LoadNormal, Value: truss.Vec{5, 0}},
		{Bar: 2, Kind: truss.LoadPoint, Value: truss.Vec{0, -6000}, At: 0.25},
		{Bar: 2, Kind: truss.LoadPoint, Value: truss.Vec{7, 0}, At: 1},
		{Bar: 3, Kind: truss.LoadPoint, Value: truss.Vec{0, 8}},
	})
	same(t, "the stored problem", rewritten(t, p), p)
}

func TestSoundFramesGetNoWarning(t *testing.T) {
	for _, c := range []struct{ text, set string }{
		{portal, "load_cases.c={moments: {B: 1}}"},
		{portal, "load_cases.c={strain: -1e-4}"},
		{portal, "load_cases.c={normal: {posts: [1, 0]}}"},
		{portal, "load_cases.c={point_forces: {eave: {at: 0.5, force: [0, -1]}}}"},
		{portal, "limits={stability: none}"},
		{portal, "limits={buckling: {shape: circle}, stability: {factor: 2}}"},
		{portal, "limits.frequency={mode: 9, min: 1}"}, // It has only six free shifts.
		{portal, "rigid=null; springs={B: {x: 1}}"},
		{portal, "supports={A: [x, y], B: [rz]}; springs={D: {y: 1}}"},
		{portal, "load_cases.d={forces: {C: [0, -1]}}; " +
			"limits={strength: {cases: c}, stability: {factor: 2, cases: d}}"},
		{shaft, "name=free to spin"},
		{shaft, "supports.A=[x, y, z, rx]; load_cases.c.moments.B=[5, 0, 0]"},
		{shaft, "springs={C: {rx: 10}}; load_cases.c.moments.B=[5, 0, 0]"},
	} {
		p, warnings := parseWith(t, c.text, strings.Split(c.set, "; ")...)
		same(t, c.set, warnings, nil)
		same(t, c.set, rewritten(t, p), p)
	}
}

func TestWhatAFrameWouldIgnoreIsRefused(t *testing.T) {
	for _, c := range []struct{ text, set, want string }{
		{portal, "rigid=null", "list the groups under rigid"},
		{portal, "rigid=[post]", `"posts"`},
		{portal, "supports={A: [x, y]}", "without stretching or bending any bar"},
		{portal, "supports.A=[x, y, rx]", "turns only about z"},
		{portal, "springs={E: {rz: 1}}", `spring "E" is about an axis, but no beam reaches`},
		{portal, "springs={B: {z: 1}}", `"z"`},
		{portal, "springs={B: {y: -1}}", "y must be positive"},
		{portal, "springs={B: {y: 0}}", "y must be positive"},
		{portal, "springs={B: {}}", "has no stiffness"},
		{portal, "springs={B: {y: 1 kN}}", "not a unit of force per length"},
		{portal, "springs={B: {rz: 1 kN*m/deg}}", "not a unit of moment per radian"},
		{portal, "load_cases.c.moments={E: 1}", `moment on node "E", but no beam reaches`},
		{portal, "load_cases.c.moments={B: [1, 0, 0]}", "about z in a planar frame"},
		{portal, "load_cases.c.moments={B: [0, 1]}", "must be one number"},
		{portal, "load_cases.c.normal={posts: [0, 1]}", `points along bar(s) "left", "right"`},
		{portal, "load_cases.c.distributed=[0, 1]", "must be a map from a group or a bar"},
		{portal, "load_cases.c.distributed={girder: 1}", "must be a list of 2 numbers"},
		{portal, "load_cases.c.distributed={girder: [0, 1 kN]}", "not a unit of force per length"},
		{portal, "load_cases.c.distributed={roof: [0, 1]}", `"roof"`},
		{portal, "bars.left.group=right; bars.right.group=right; rigid=all; load_cases.c.projected={right: [1, 0]}",
			"both a bar and a group"},
		{portal, "load_cases.c.point_forces={girder: {at: 2000, force: [0, 1]}}", "at is a share of the length"},
		{portal, "load_cases.c.point_forces={girder: {force: [0, 1]}}", "at is missing"},
		{portal, "load_cases.c.point_forces={girder: [0, 1]}", "must be {at:"},
		{portal, "load_cases.c.strain={strut: -1}", "such as -1e-3"},
		{portal, "load_cases.c={distributed: {girder: [0, 0]}}", "no load at all"},
		{portal, "limits.stability=3", "{factor: 3}"},
		{portal, "limits.stability={cases: c}", "factor is missing"},
		{portal, "limits.stability={factor: -1}", "factor must be positive"},
		{shaft, "load_cases.c.moments.B=[1, 5, 0]", "about its own axis, x"},
		{shaft, "load_cases.c.moments.B=5", "a list of 3 numbers"},
	} {
		_, _, err := parse(c.text, strings.Split(c.set, "; ")...)
		testenv.Mentions(t, err, c.want)
		if err != nil && strings.Contains(err.Error(), "\n") {
			t.Errorf("%s has more than one fault: %v", c.set, err)
		}
	}
}

func TestIdleKeysOfAFrameGetAWarning(t *testing.T) {
	for set, want := range map[string]string{
		"supports.E=[rz]":     `rotation at node(s) "E", which no beam reaches`,
		"springs={A: {y: 1}}": "a support holds the direction of a spring",
		"supports.A=[x, y, rz]; load_cases.c.moments={A: 1}":     "acts about a held axis, rz",
		"load_cases.c.projected={posts: [0, -1]}":                "puts no load there",
		"load_cases.c.strain={strut: -0.2}":                      "not a percentage",
		"rigid=[girder]; supports.B=[x]":                         `the bars of "girder" meet no other beam`,
		"limits.strength.bending_reserve=0.1":                    `rigid group(s) "posts", "girder"`,
		"limits={buckling: {k: 1}, stability: none}":             `nothing braces node(s) "B", so`,
		"limits.stability={factor: 0.5}":                         "buckles below its full load",
		"mass_matrix=lumped; limits.frequency={mode: 1, min: 1}": "applies only to pin-ended bars",
	} {
		_, warnings := parseWith(t, portal, strings.Split(set, "; ")...)
		testenv.Mentions(t, warnings, want)
	}
}

func TestAChangedFrameIsJudgedAgain(t *testing.T) {
	for name, change := range map[string]func(*truss.Problem){
		"rigid=[posts, girder]":                      func(p *truss.Problem) { p.Rigid = nil },
		"rigid=null; springs={B: {x: 1}}":            func(p *truss.Problem) { p.Springs[0].Along = truss.Vec{0, 1} },
		"supports={A: [x, y, rz]}; name=on one foot": func(p *truss.Problem) { p.Supports[0].Rotations[2] = false },
	} {
		p, _ := parseWith(t, portal, strings.Split(name, "; ")...)
		change(p)
		testenv.Mentions(t, p.Validate(), "mechanism")
	}
}

func TestBuiltCarriesAFrame(t *testing.T) {
	p, _ := parseWith(t, portal, "removable=all", "supports={A: [x, y, rz], D: [x, y, rz], B: [rz]}",
		"springs={B: {x: 1, rz: 2}, C: {rz: 3}, E: {y: 4}}",
		"load_cases.c={moments: {C: 5}, strain: {girder: 1e-3}, distributed: {girder: [0, -6], eave: [0, -7]}}")
	noCanopy, _ := p.Built(truss.Design{1000, 1000, 0})
	testenv.Check(t, noCanopy.Validate())
	same(t, "springs", noCanopy.Springs, p.Springs[:2])
	same(t, "loads", noCanopy.Cases[0].BarLoads, p.Cases[0].BarLoads[:1])

	noPosts, _ := p.Built(truss.Design{0, 1000, 1000}) // A goes, and D keeps no beam.
	same(t, "rigid", noPosts.Rigid, []bool{true, false})
	same(t, "supports", noPosts.Supports, []truss.Support{
		{Node: 2, Blocked: p.Supports[1].Blocked}, {Node: 0, Rotations: [3]bool{2: true}},
	})
	same(t, "moments", noPosts.Cases[0].Moments, []truss.Moment{{Node: 1, Value: truss.Vec{2: 5}}})
	same(t, "strains", noPosts.Cases[0].Strains, []float64{1e-3, 0, 0})
	same(t, "the loaded bar", noPosts.Bars[noPosts.Cases[0].BarLoads[1].Bar].ID, "eave")

	noBeams, _ := p.Built(truss.Design{0, 0, 1000})
	same(t, "springs", noBeams.Springs, []truss.Spring{{Node: 2, Along: truss.Vec{0, 4}}})
	testenv.Mentions(t, noBeams.Validate(), `moment on node "C"`)
	same(t, "the problem itself", p.Springs[1].About, truss.Vec{2: 3})

	p, _ = parseWith(t, shaft, "removable=all", "supports={A: [x, y, z, rx, ry, rz]}",
		"load_cases.c.moments={C: [0, 1, 0]}")
	short, _ := p.Built(truss.Design{1e-3, 0})
	testenv.Mentions(t, short.Validate(), `no bar touches node "C"`)
}

// drawFrame gives a truss every key of a frame, in the order that a file gives them.
func drawFrame(rt *rapid.T) *truss.Problem {
	p := testenv.Trusses(8).Draw(rt, "truss")
	size := rapid.Float64Range(1e-3, 1e6)
	vector := func() (v truss.Vec) {
		for axis := range p.Dim {
			v[axis] = size.Draw(rt, "component")
		}
		return v
	}
	p.Rigid = rapid.SliceOfN(rapid.Bool(), len(p.Groups), len(p.Groups)).Draw(rt, "rigid")
	p.Rigid[p.Bars[0].Group] = true
	ends := p.Bars[0].Nodes
	about := truss.Vec{2: size.Draw(rt, "about")}
	if p.Dim == 3 {
		about = vector()
	}
	p.Springs = []truss.Spring{{Node: ends[0], About: about}, {Node: ends[1], Along: vector()}}
	p.Supports[0].Rotations = [3]bool{p.Dim == 3, false, rapid.Bool().Draw(rt, "rz")}
	p.Limits.Stability = rapid.SampledFrom([]truss.StabilityLimit{
		{}, {None: true}, {Factor: 1.0 / 3}, {Factor: 2, Cases: []int{0}},
	}).Draw(rt, "stability")
	c := &p.Cases[0]
	c.Moments = []truss.Moment{{Node: ends[1], Value: about}}
	c.Strains = rapid.SliceOfN(rapid.SampledFrom([]float64{0, -1e-3, 0.1 / 7}), len(p.Bars), len(p.Bars)).
		Draw(rt, "strains")
	kinds := []truss.BarLoadKind{truss.LoadDistributed, truss.LoadProjected, truss.LoadNormal, truss.LoadPoint}
	for _, kind := range kinds {
		choices := []truss.Vec{vector(), vector()}
		for bar := range p.Bars {
			for _, value := range choices[:rapid.IntRange(0, len(choices)).Draw(rt, "loads")] {
				load := truss.BarLoad{Bar: bar, Kind: kind, Value: value}
				if kind == truss.LoadPoint {
					load.At = rapid.SampledFrom([]float64{0, 1.0 / 3, 1}).Draw(rt, "at")
				}
				c.BarLoads = append(c.BarLoads, load)
			}
		}
	}
	if err := p.Validate(); err != nil && strings.Contains(err.Error(), "normal load points along") {
		c.BarLoads = slices.DeleteFunc(c.BarLoads, func(l truss.BarLoad) bool { return l.Kind == truss.LoadNormal })
	}
	return p
}

func TestAnyFrameReadsBackExactly(t *testing.T) {
	rapid.Check(t, func(rt *rapid.T) {
		p := drawFrame(rt)
		got := testenv.Must(json.Marshal(rewritten(t, p)))(t)
		want := testenv.Must(json.Marshal(p))(t)
		if string(got) != positiveZeros.Replace(string(want)) {
			rt.Fatalf("got  %s\nwant %s", got, want)
		}
	})
}
