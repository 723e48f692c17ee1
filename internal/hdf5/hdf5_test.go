package hdf5_test

import (
	"slices"
	"testing"

	"github.com/trussopt/trussopt/internal/hdf5"
	"github.com/trussopt/trussopt/internal/testonly/testenv"
)

// dense.h5 was written by h5py, with enough links and attributes for fractal heaps and an inner tree node.
func TestDenseGroupsAndAttributes(t *testing.T) {
	root := testenv.Must(hdf5.Open([]byte(testenv.Read(t, "testdata/dense.h5"))))(t)
	g := root.Child("g")
	names, values, attribute := g.Names(), g.Child("link299").Values().Ints(), g.Attribute("a39").Floats()
	if testenv.Check(t, root.Err()); len(names) != 301 || !slices.Equal(values, []int{-1, 2, 3}) || !slices.Equal(attribute, []float64{19.5}) || g.Child("absent", "too") != nil {
		t.Error(len(names), values, attribute)
	}
}

func FuzzOpen(f *testing.F) {
	for _, path := range []string{"testdata/dense.h5", testenv.Data("meshes/med41.med"), testenv.Data("meshes/meshio.med")} {
		f.Add([]byte(testenv.Read(f, path)))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		root, err := hdf5.Open(data)
		if err != nil {
			return
		}
		for queue, left := []*hdf5.Object{root}, 2000; len(queue) > 0 && left > 0; queue, left = queue[1:], left-1 {
			o := queue[0]
			if len(o.Values().Bytes()) > len(data) || len(o.Attribute("NBR").Ints()) > len(data) {
				t.Fatal("more values than the file has bytes")
			}
			for _, name := range o.Names() {
				queue = append(queue, o.Child(name))
			}
		}
	})
}
