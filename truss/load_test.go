package truss_test

import (
	"bytes"
	"encoding/json"
	"errors"
	"math"
	"reflect"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"
	"pgregory.net/rapid"

	"github.com/trussopt/trussopt/internal/testonly/testenv"
	"github.com/trussopt/trussopt/templates"
	"github.com/trussopt/trussopt/truss"
)

const bracket = `format: 1
units: {length: mm}
materials:
  steel: {young: 2e5, density: 7.8e-6, allowable: 420}
nodes:
  A: [0, 0]
  B é: [1000, 0]
  3: [0, 500.5]
bars:
  1: [A, B é]
  2: {nodes: [3, B é], group: tie}
supports:
  A: [x, y]
  3: [x, y]
load_cases:
  service:
    forces: {B é: [0, -100]}
sections:
  catalogue: [1.62, 1.8]
`

// edited returns the bracket with some of its text replaced.
func edited(t *testing.T, pairs ...string) string {
	t.Helper()
	for i := 0; i < len(pairs); i += 2 {
		if !strings.Contains(bracket, pairs[i]) {
			t.Fatalf("the bracket has no %q", pairs[i])
		}
	}
	return strings.NewReplacer(pairs...).Replace(bracket)
}

func parse(text string, set ...string) (*truss.Problem, []truss.Fault, error) {
	return truss.Parse("p.yaml", []byte(text), truss.ReadOptions{Set: set})
}

func mustParse(t *testing.T, text string) *truss.Problem {
	t.Helper()
	p, _, err := parse(text)
	testenv.Check(t, err)
	return p
}

func sameProblem(t *testing.T, got, want *truss.Problem) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got  %+v\nwant %+v", got, want)
	}
}

const bracketJSON = `{
	"units":{"length":"mm"},"materials":{"steel":{"young":2e5,"density":"7800 kg\/m3","allowable":420}},
	"nodes":{"A":[0,0],"B \u00e9":[1000,0],"3":[0,500.5]},
	"bars":{"1":["A","B é"],"2":{"nodes":[3,"B é"],"group":"tie"}},
	"supports":{"A":["x","y"],"3":["x","y"]},
	"load_cases":{"service":{"forces":{"B é":[0,-100]}}},"sections":{"catalogue":[1.62,1.8]}}`

func TestOrdinaryWaysOfSavingReadAlike(t *testing.T) {
	utf16 := func(order unicode.Endianness, mark unicode.BOMPolicy) string {
		return testenv.Must(unicode.UTF16(order, mark).NewEncoder().String(bracket))(t)
	}
	for name, text := range map[string]string{
		"byte-order mark":    "\uFEFF" + bracket,
		"CRLF":               strings.ReplaceAll(bracket, "\n", "\r\n"),
		"UTF-16 LE":          utf16(unicode.LittleEndian, unicode.UseBOM),
		"UTF-16 BE, no mark": utf16(unicode.BigEndian, unicode.IgnoreBOM),
		"decomposed accent":  strings.Replace(bracket, "é", "e\u0301", 1),
		"2.E5":               edited(t, "2e5", "2.E5"),
		"2.0D+05":            edited(t, "2e5", "2.0D+05"),
		"quoted id":          edited(t, "[3, B é]", `["3", "B é"]`),
		"document marks":     "---\n" + bracket + "---\n",
		"JSON":               bracketJSON,
		"letter case": edited(t,
			"materials", "Materials", "young", "YOUNG", "[x, y]", "[X, Y]", "length: mm", "Length: MM"),
		"own units": edited(t,
			"2e5", "200 GPa", "7.8e-6", "7800 kg/m³", "[1000, 0]", "[1 m, 0]", "-100", "-0.1kN", "420", "420 N/mm^2"),
		"aliases": edited(t,
			"A: [x, y]", "A: &pin [x, y]", "3: [x, y]", "3: *pin", "{young: 2e5,", "{<<: {young: 2e5, allowable: 1},"),
	} {
		t.Run(name, func(t *testing.T) { sameProblem(t, mustParse(t, text), mustParse(t, bracket)) })
	}
}

func TestValuesReachTheProblem(t *testing.T) {
	p := testenv.Problem(t, "mast")
	want := truss.Material{Name: "steel", Young: 200, Poisson: 0.3, Density: 7.8e-6, Tension: 0.235, Compression: 0.235}
	if p.Materials[0] != want || p.Materials[1].Compression != 0.11 || p.Bars[9].Material != 1 {
		t.Errorf("materials: %+v", p.Materials)
	}
	force := truss.Force{Node: 7, Value: truss.Vec{6, 2.5, -4}}
	if c := p.Cases[0]; c.Gravity != (truss.Vec{0, 0, -9810}) || c.Forces[0] != force {
		t.Errorf("loads: %+v", c)
	}
	limits := truss.Limits{
		Buckling:     math.Pi / 4,
		Displacement: []truss.DisplacementLimit{{Max: 4, Nodes: []int{7}, Axes: []int{0, 1}}, {Max: 10}},
	}
	if !reflect.DeepEqual(p.Limits, limits) || p.Sections.Catalogue[8] != 1000 || p.Search != truss.DefaultSearch() {
		t.Errorf("limits %+v, sections %v, search %+v", p.Limits, p.Sections, p.Search)
	}
}

func TestTheManualsExampleIsSound(t *testing.T) {
	_, text, _ := strings.Cut(testenv.Read(t, testenv.Path("docs/problem-file.md")), "```yaml\n")
	text, _, _ = strings.Cut(text, "```")
	if _, warnings, err := parse(text); err != nil || len(warnings) > 0 {
		t.Errorf("%v, %v", warnings, err)
	}
}

func TestSet(t *testing.T) {
	p := testenv.Problem(t, "micro20",
		"Search.Mutation=0.02", "sections.derived.reference_area=null", "limits.buckling={k: 2}", "nodes.9.1=3 mm")
	got := []float64{p.Search.Mutation, p.Sections.Derived.Overstressed, p.Limits.Buckling, p.Nodes[8].At[1]}
	if !reflect.DeepEqual(got, []float64{0.02, 0.5, 2, 0.003}) {
		t.Errorf("%+v", p)
	}
	for set, want := range map[string]string{
		"search.mutaton=1":     `did you mean "mutation"`,
		"search.mutation":      "key.key=value",
		"format.x=1":           "single value",
		"nodes.A.2=1":          "list of 2",
		"search.mutation=0,02": "decimal comma",
		"serch.mutation=1":     `did you mean "search"`,
	} {
		_, _, err := parse(bracket, set)
		testenv.Mentions(t, err, set, want)
	}
}

func TestWarnings(t *testing.T) {
	for want, text := range map[string]string{
		"at one place": edited(t,
			"bars:", "  4: [0, 0]\nbars:\n  0: [4, B é]", "supports:", "supports:\n  4: [x, y]"),
		"join the same nodes":  edited(t, "bars:", "bars:\n  0: [B é, A]"),
		"to the reaction":      edited(t, "forces: {", "forces: {A: [1, 0], "),
		"density of 7.8 kg/m³": edited(t, "7.8e-6", "7.8e-9"),
		"strain of 21%":        edited(t, "2e5", "2e3"),
		"is 0.00981 m/s²":      edited(t, "    forces", "    gravity: [0, -9.81]\n    forces"),
		"density":              edited(t, "7.8e-6", "7800"),
		"strain":               edited(t, "2e5", "2e11"),
		"no effect":            bracket + "search: {population: 20}",
	} {
		_, warnings, err := parse(text)
		if err != nil || len(warnings) != 1 || !strings.Contains(warnings[0].Message, want) || warnings[0].Line == 0 {
			t.Errorf("want one warning with %q, got %v, %v", want, warnings, err)
		}
	}
	for _, name := range templates.Examples() {
		text := string(testenv.Must(templates.ExampleFile(name))(t))
		if _, warnings, err := parse(text); err != nil || len(warnings) > 0 {
			t.Errorf("%s: %v, %v", name, warnings, err)
		}
	}
}

func rewritten(t *testing.T, p *truss.Problem) *truss.Problem {
	t.Helper()
	var text bytes.Buffer
	testenv.Check(t, p.WriteYAML(&text))
	return mustParse(t, text.String())
}

func TestWrittenProblemsReadBackExactly(t *testing.T) {
	for _, name := range append(templates.Examples(), "mast", "roof", "micro20-derived") {
		p := testenv.Problem(t, name)
		sameProblem(t, rewritten(t, p), p)
	}
	awkward := []string{
		"null", "~", "<<", "a: b", "# c", "'", `"\`, "1e3", "010", "yes", "- x", "[1]", "*a",
		"é\n\t😀", "a,b", "\uFFFD", "\x00",
	}
	rapid.Check(t, func(rt *rapid.T) {
		p := testenv.Trusses(8).Draw(rt, "truss")
		names := []*string{&p.Name, &p.Nodes[0].ID, &p.Bars[0].ID, &p.Groups[0], &p.Materials[0].Name, &p.Cases[0].Name}
		for _, name := range names {
			*name = rapid.SampledFrom(awkward).Draw(rt, "name")
		}
		got := testenv.Must(json.Marshal(rewritten(t, p)))(t)
		want := testenv.Must(json.Marshal(p))(t)
		if string(got) != positiveZeros.Replace(string(want)) {
			rt.Fatalf("got  %s\nwant %s", got, want)
		}
	})
}

// positiveZeros drops the sign of the zeros in JSON, as a problem file does.
var positiveZeros = strings.NewReplacer("-0,", "0,", "-0]", "0]")

func FuzzParse(f *testing.F) {
	f.Add([]byte(bracket))
	f.Add([]byte(testenv.Read(f, testenv.Data("problems/mast.yaml"))))
	f.Add(testenv.Must(templates.ExampleFile("micro20"))(f))
	f.Fuzz(func(t *testing.T, data []byte) {
		p, _, err := parse(string(data))
		if err == nil {
			rewritten(t, p)
		} else if !errors.Is(err, truss.ErrInvalid) {
			t.Errorf("not marked as bad input: %v", err)
		}
	})
}
