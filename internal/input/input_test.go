package input_test

import (
	"testing"

	"pgregory.net/rapid"

	"github.com/trussopt/trussopt/internal/input"
	_ "github.com/trussopt/trussopt/internal/testonly/testenv" // seeds the properties
)

func TestNumbersReadBackExactly(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		v := rapid.Float64().Draw(t, "v")
		if got, err := input.Number(input.Format(v)); got != v || err != nil {
			t.Fatalf("%v came back as %v, %v", v, got, err)
		}
	})
	for _, text := range []string{"", "1 000", "1_000", "0x10", "1.2.3", "1e", "1'000", "--1", "1/2", "inf"} {
		if v, err := input.Number(text); err == nil {
			t.Errorf("%q read as %v", text, v)
		}
	}
}
