package mailfile_test

import (
	"errors"
	"math"
	"testing"

	"github.com/trussopt/trussopt/internal/input"
	"github.com/trussopt/trussopt/internal/mailfile"
	"github.com/trussopt/trussopt/internal/testonly/testenv"
	"github.com/trussopt/trussopt/internal/vec"
)

func FuzzParse(f *testing.F) {
	f.Add([]byte(testenv.Read(f, testenv.Data("problems/mesh/roof.mail"))))
	f.Add([]byte("COOR_3D\nA 1 2 3\nFINSF\nSEG2\nM A A\nFINSF\nPOI1\nP A\nFINSF\nGROUP_NO\nFINSF\nFIN"))
	f.Fuzz(func(t *testing.T, data []byte) {
		mesh, err := mailfile.Parse("m.mail", data)
		if err != nil {
			if !errors.Is(err, input.ErrBad) {
				t.Errorf("not marked as bad input: %v", err)
			}
			return
		}
		if len(mesh.Cells) == 0 || mesh.Dim != 2 && mesh.Dim != 3 {
			t.Errorf("accepted %+v", mesh)
		}
		for _, n := range mesh.Nodes {
			if size := vec.MaxAbs(n.At); math.IsNaN(size) || math.IsInf(size, 0) {
				t.Errorf("accepted %+v", n)
			}
		}
	})
}
