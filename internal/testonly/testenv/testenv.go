// Package testenv finds the data and services that tests need. Only tests import it.
package testenv

import (
	"errors"
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/trussopt/trussopt/templates"
	"github.com/trussopt/trussopt/truss"
)

// root is the top of the module, above wherever a test was started.
var root = func() string {
	dir, _ := os.Getwd()
	for ; dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
		if _, err := os.Stat(filepath.Join(dir, "go.mod")); err == nil {
			break
		}
	}
	return dir
}()

// Path returns a path within the module.
func Path(name string) string { return filepath.Join(root, filepath.FromSlash(name)) }

// Data returns a path within testdata.
func Data(name string) string { return Path("testdata/" + name) }

// Need skips a test whose prerequisite is missing, or fails it if
// TRUSSOPT_TEST_STRICT is set.
func Need(tb testing.TB, what string, missing error) {
	tb.Helper()
	switch {
	case missing == nil:
	case os.Getenv("TRUSSOPT_TEST_STRICT") != "":
		tb.Fatalf("needs %s: %v", what, missing)
	default:
		tb.Skipf("needs %s: %v", what, missing)
	}
}

// Program returns the path of a program that the test needs.
func Program(tb testing.TB, name string) string {
	tb.Helper()
	path, err := exec.LookPath(name)
	Need(tb, name, err)
	return path
}

// Linux skips a test that looks at processes or locks in a way only Linux allows.
func Linux(tb testing.TB) {
	tb.Helper()
	if runtime.GOOS != "linux" {
		Need(tb, "Linux", errors.New("this is "+runtime.GOOS))
	}
}

// StandIn returns the command of the stand-in for Code_Aster.
func StandIn(tb testing.TB) []string {
	tb.Helper()
	Linux(tb)
	return []string{Program(tb, Python), Data("standin/run_aster")}
}

// Python is the system's interpreter, which sees the system's packages.
const Python = "/usr/bin/python3"

// Slurm returns a folder that a cluster's nodes share. Jobs are submitted only
// if TRUSSOPT_TEST_SLURM names one.
func Slurm(tb testing.TB) string {
	tb.Helper()
	shared := os.Getenv("TRUSSOPT_TEST_SLURM")
	if shared == "" {
		Need(tb, "Slurm", errors.New("TRUSSOPT_TEST_SLURM names no shared folder"))
	}
	return WorkDir(tb, shared)
}

// WorkDir returns a temporary folder whose path Code_Aster can use.
func WorkDir(tb testing.TB, parent string) string {
	tb.Helper()
	dir := Must(os.MkdirTemp(parent, "work"))(tb) //nolint:usetesting // TempDir puts the test's name in the path.
	tb.Cleanup(func() { _ = os.RemoveAll(dir) })
	return dir
}

// Live returns the value of a variable that names a real Code_Aster, or skips.
func Live(tb testing.TB, variable string) string {
	tb.Helper()
	value := os.Getenv(variable)
	if value == "" {
		tb.Skipf("needs a real Code_Aster: set %s", variable)
	}
	return value
}

// Must ends a test on an error: Must(f())(t).
func Must[T any](v T, err error) func(testing.TB) T {
	return func(tb testing.TB) T {
		tb.Helper()
		Check(tb, err)
		return v
	}
}

// Check ends a test on an error.
func Check(tb testing.TB, err error) {
	tb.Helper()
	if err != nil {
		tb.Fatal(err)
	}
}

// Mentions fails a test unless err's text has all the parts.
func Mentions(tb testing.TB, err error, parts ...string) {
	tb.Helper()
	if err == nil {
		tb.Fatalf("no error; want one that mentions %q", parts)
	}
	for _, part := range parts {
		if !strings.Contains(err.Error(), part) {
			tb.Errorf("the error does not mention %q:\n%v", part, err)
		}
	}
}

// Near fails a test unless got is within tolerance of want.
func Near(tb testing.TB, what string, got, want, tolerance float64) {
	tb.Helper()
	near := math.Abs(got-want) <= tolerance // false for NaN
	if !near {
		tb.Errorf("%s = %.12g, want %.12g within %.1g", what, got, want, tolerance)
	}
}

// Eventually waits for a condition. The deadline only keeps a failure from hanging.
func Eventually(tb testing.TB, what string, holds func() bool) {
	tb.Helper()
	for deadline := time.Now().Add(2 * time.Minute); !holds(); time.Sleep(10 * time.Millisecond) {
		if time.Now().After(deadline) {
			tb.Fatalf("gave up waiting until %s", what)
		}
	}
}

// Write creates a file, and the folders above it, and returns its path.
func Write(tb testing.TB, dir, name, text string) string {
	tb.Helper()
	path := filepath.Join(dir, name)
	Check(tb, os.MkdirAll(filepath.Dir(path), 0o777))
	Check(tb, os.WriteFile(path, []byte(text), 0o666))
	return path
}

// Read returns the text of a file.
func Read(tb testing.TB, path string) string {
	tb.Helper()
	return string(Must(os.ReadFile(path))(tb))
}

// Problem returns an example, or one of testdata/problems.
func Problem(tb testing.TB, name string, set ...string) *truss.Problem {
	tb.Helper()
	if slices.Contains(templates.Examples(), name) {
		return Must(templates.Example(name, set...))(tb)
	}
	p, _, err := truss.Load(Data("problems/"+name+".yaml"), truss.ReadOptions{Set: set})
	Check(tb, err)
	return p
}

// Benchmark returns a problem of testdata/benchmarks.
func Benchmark(tb testing.TB, name string, set ...string) *truss.Problem {
	tb.Helper()
	p, _, err := truss.Load(Data("benchmarks/"+name+".json"), truss.ReadOptions{Set: set})
	Check(tb, err)
	return p
}

// Design returns one of testdata/designs.
func Design(tb testing.TB, p *truss.Problem, name string) truss.Design {
	tb.Helper()
	return Must(p.LoadDesign(Data("designs/" + name + ".csv")))(tb)
}

// RandomDesigns returns n designs from a problem's catalogue, or else from
// within a factor of 6 of its reference area.
func RandomDesigns(p *truss.Problem, n int, seed uint64) []truss.Design {
	rng := rand.New(rand.NewPCG(seed, 0))
	designs := make([]truss.Design, n)
	for i := range designs {
		for g := range p.Groups {
			if catalogue := p.Stock(g).Catalogue; catalogue != nil {
				designs[i] = append(designs[i], catalogue[rng.IntN(len(catalogue))])
			} else if r := p.Stock(g).Range; r != nil {
				designs[i] = append(designs[i], r.Min*math.Pow(r.Max/r.Min, rng.Float64()))
			} else {
				area := p.Sections.Derived.ReferenceArea * math.Pow(0.6, float64(rng.IntN(8)-4))
				designs[i] = append(designs[i], area)
			}
		}
	}
	return designs
}

// Processes returns the ids of the processes whose command line has text in it.
func Processes(text string) []string {
	var ids []string
	paths, _ := filepath.Glob("/proc/[0-9]*/cmdline")
	for _, path := range paths {
		if line, err := os.ReadFile(path); err == nil && strings.Contains(string(line), text) {
			ids = append(ids, filepath.Base(filepath.Dir(path)))
		}
	}
	return ids
}

// LimitMemory sets the budget of the process until a test, not a parallel one, ends.
func LimitMemory(tb testing.TB, bytes int64) {
	before := debug.SetMemoryLimit(bytes)
	tb.Cleanup(func() { debug.SetMemoryLimit(before) })
}

// Lattice returns what `trussopt init lattice` writes.
func Lattice(tb testing.TB, cell, cells string) *truss.Problem {
	tb.Helper()
	command := exec.CommandContext(tb.Context(),
		"go", "run", "./cmd/trussopt", "init", "lattice", "--cell", cell, "--cells", cells)
	command.Dir = root
	p, _, err := truss.Parse(cell, Must(command.Output())(tb), truss.ReadOptions{})
	Check(tb, err)
	return p
}

// Slow skips a test that takes over 10 s of a core, unless TRUSSOPT_TEST_STRICT is set, as it is in CI.
func Slow(tb testing.TB) {
	tb.Helper()
	if os.Getenv("TRUSSOPT_TEST_STRICT") == "" {
		tb.Skip("it is slow; set TRUSSOPT_TEST_STRICT=1 to run it")
	}
}
