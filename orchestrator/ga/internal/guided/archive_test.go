package guided

import (
	"testing"

	"github.com/trussopt/trussopt/internal/mechanics/limits"
	"github.com/trussopt/trussopt/internal/testonly/conformance"
	"github.com/trussopt/trussopt/internal/testonly/testenv"
	"github.com/trussopt/trussopt/nativefem"
	"github.com/trussopt/trussopt/orchestrator/ga/internal/search"
)

func TestArchiveIsBounded(t *testing.T) {
	p := testenv.Problem(t, "bar10")
	a, r := newArchive(limits.New(p)), conformance.Solve(t, testenv.Must(nativefem.New(p, nativefem.Options{}))(t), p.Uniform(1))[0]
	for _, d := range testenv.RandomDesigns(p, 3*archiveSamples, 1) {
		a.add(d, r, search.Score{})
	}
	if len(a.samples) != archiveSamples || len(a.byKey) != archiveSamples {
		t.Errorf("%d samples, %d keys", len(a.samples), len(a.byKey))
	}
}
