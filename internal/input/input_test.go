package input_test

import (
	"errors"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/trussopt/trussopt/internal/input"
	_ "github.com/trussopt/trussopt/internal/testonly/testenv" // seeds the properties
)

var columns = []input.Column{{Names: []string{"group"}}, {Names: []string{"area"}, Numeric: true}}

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

func TestEscapedCellsAreNoFormulasAndReadBack(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		text := strings.TrimSpace(rapid.StringOfN(rapid.RuneFrom([]rune(`=+-@'", ;a1é`)), 1, 6, -1).Draw(t, "text"))
		cell := input.EscapeCell(text)
		if cell != "" && strings.ContainsRune("=+-@", rune(cell[0])) {
			t.Fatalf("%q is a formula", cell)
		}
		table, err := input.ReadTable("t.csv", input.CSV([][]string{{"group", "area"}, {cell, "1"}}), columns)
		if err != nil || table.Rows[0].Cells[0] != text {
			t.Fatalf("%q came back as %+v, %v", text, table, err)
		}
	})
}

func FuzzReadTable(f *testing.F) {
	f.Add([]byte("group,area\nA,1.5\n"))
	f.Add([]byte("\xff\xfet\x00\n\x00"))
	f.Add([]byte("Title\r\n\"Area (mm2)\";x;GROUP\r\n1,500;;\"a\"\"b\"\r\n;;\r\n"))
	f.Fuzz(func(t *testing.T, data []byte) {
		table, err := input.ReadTable("t.csv", data, columns)
		if err != nil {
			if !errors.Is(err, input.ErrBad) {
				t.Errorf("not marked as bad input: %v", err)
			}
			return
		}
		for _, row := range table.Rows {
			if len(row.Cells) != len(columns) || row.Line < 2 {
				t.Errorf("row %+v", row)
			}
		}
	})
}
