// Package table reads CSV and .xlsx files as people and their programs save them.
package table

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"

	"github.com/trussopt/trussopt/internal/input"
)

// Bounds on a table, so that a hopeless file is refused quickly.
const (
	maxTitleRows = 50
	maxRows      = 2_000_000
	maxLineBytes = 64 << 10
)

// Column is one that a table is expected to have.
type Column struct {
	// Names are its headings in lower case, the likeliest first. The first is the documented one.
	Names []string
	// Symbols are headings whose letter case counts, unless their unit has the Power.
	Symbols []string
	// Named, if set, is the one heading that the user has given for it.
	Named string
	// Power of length in its unit, if it has one.
	Power             int
	Optional, Numeric bool
	// Vital marks an optional one whose loss to a misspelling would change the result.
	Vital bool
	// Many takes every heading that fits, not just the likeliest.
	Many bool
}

// Found is the heading that a Column was found under.
type Found struct {
	Heading
	Column  int // its index
	Numeric bool
	at      int // in the file, or -1
}

// Has reports whether the column is there.
func (f Found) Has() bool { return f.at >= 0 }

// Table holds the expected columns in the order that they were asked for, and
// then any further ones that a Column takes.
type Table struct {
	Columns []Found
	Rows    []Row
	Width   int // the number of headings in the file
	// Notes say what was assumed or left out.
	Notes []string
}

// Row is one line of a Table. Numeric cells are given a decimal point.
type Row struct {
	input.Place
	Cells []string
}

// Read reads CSV, separated by commas, semicolons or tabs, or a sheet of a workbook.
// It may have title rows, a row of units, blank rows, a footer, and other columns.
// Without a sheet's name, it takes the only one that has the columns.
func Read(name string, data []byte, sheet string, columns []Column) (*Table, error) {
	switch {
	case bytes.HasPrefix(data, []byte("PK\x03\x04")):
		return readWorkbook(name, data, sheet, columns)
	case bytes.HasPrefix(data, []byte("\xd0\xcf\x11\xe0")):
		return nil, input.Place{File: name}.Faultf("this is an .xls workbook, or one with a password; save it as plain .xlsx or CSV")
	case sheet != "":
		return nil, input.Place{File: name}.Faultf("this is no .xlsx workbook, so it has no sheet %s", input.Quote(sheet))
	}
	text, guessed, err := input.DecodeLegacy(name, data)
	if err != nil {
		return nil, err
	}
	t, err := readText(name, text, columns)
	for i := 0; err == nil && guessed && i < len(t.Rows); i++ {
		if note := input.GuessNote(t.Rows[i].Cells); note != "" {
			t.Notes, guessed = append(t.Notes, note), false
		}
	}
	return t, err
}

// SplitSheet parts a name such as "steel.xlsx#CHS".
func SplitSheet(name string) (file, sheet string) {
	if i := strings.Index(strings.ToLower(name), ".xlsx#"); i >= 0 && len(strings.ToLower(name)) == len(name) {
		return name[:i+len(".xlsx")], name[i+len(".xlsx#"):]
	}
	return name, ""
}

func readText(name, text string, columns []Column) (*Table, error) {
	line := 0
	for l := range strings.Lines(text) {
		if line++; len(l) > maxLineBytes {
			return nil, input.Place{File: name, Line: line}.Faultf("line longer than the limit of %d KiB", maxLineBytes>>10)
		}
	}
	h, err := findHeader(name, text, columns)
	if err != nil {
		return nil, err
	}
	t := &Table{Columns: h.found, Width: h.width}
	if err = h.readRows(name, t); err != nil {
		return nil, err
	}
	return t, pointDecimals(t.Rows, t.Columns, h.separator)
}

func (h *header) readRows(name string, t *Table) error {
	r, footer := newCSVReader(h.body, h.separator), 0
	var long error // is a fault, unless its row is in the footer
	for {
		record, err := r.Read()
		if errors.Is(err, io.EOF) {
			break
		}
		if err != nil {
			at := input.Place{File: name}
			if parseErr, ok := errors.AsType[*csv.ParseError](err); ok {
				at.Line = h.line + parseErr.StartLine
			}
			return at.Faultf("a quotation mark is misplaced or never closed; quote the whole cell and double the marks inside it")
		}
		line, _ := r.FieldPos(0)
		row := Row{input.Place{File: name, Line: h.line + line}, make([]string, len(h.found))}
		if record = trimCells(record); len(record) == 0 || slices.Equal(record, h.record) {
			continue
		}
		if len(record) > h.width && long == nil {
			long = row.Faultf("%d cells under %d headings; if a decimal comma split a number, write a decimal point or separate cells with semicolons", len(record), h.width)
		}
		if footer++; !h.isRemark(record) {
			if footer = 0; long != nil {
				return long
			}
		}
		if len(t.Rows) == maxRows {
			return row.Faultf("more than the limit of %d rows", maxRows)
		}
		for i, f := range h.found {
			if f.Has() && f.at < len(record) {
				row.Cells[i] = input.UnescapeCell(record[f.at])
			}
		}
		t.Rows = append(t.Rows, row)
	}
	if data := len(t.Rows) - footer; data == 0 {
		return input.Place{File: name, Line: h.line}.Faultf("no rows under the header")
	} else if footer > 0 {
		t.Notes, t.Rows = append(t.Notes, fmt.Sprintf("the %d row(s) from line %d on are taken for a footer", footer, t.Rows[data].Line)), t.Rows[:data]
	}
	return nil
}

var (
	totalRow  = regexp.MustCompile(`(?i)^(totals?|sum|summe|somme|gesamt)\b *:?$`)
	remarkRow = regexp.MustCompile(`(?i)^([*#(©†]|notes?\b|\d\))|:|\pL{3,} +\S*\pL{2,}`)
)

// isRemark reports whether a row reads as prose or a total, and not as data.
func (h *header) isRemark(record []string) bool {
	filled := slices.DeleteFunc(slices.Clone(record), func(cell string) bool { return cell == "" })
	complete, anyNumeric := true, false
	for _, f := range h.required {
		complete = complete && f.at < len(record) && record[f.at] != "" && (!f.Numeric || startsNumber.MatchString(record[f.at]))
		anyNumeric = anyNumeric || f.Numeric
	}
	if totalRow.MatchString(filled[0]) && (anyNumeric || !complete) {
		return true
	}
	return !complete && remarkRow.MatchString(filled[0]) && !slices.ContainsFunc(filled, wholeNumber.MatchString)
}

func newCSVReader(text string, separator rune) *csv.Reader {
	r := csv.NewReader(strings.NewReader(text))
	r.Comma, r.FieldsPerRecord, r.TrimLeadingSpace = separator, -1, separator != '\t'
	return r
}

// trimCells trims each cell and drops the empty ones at the end.
func trimCells(record []string) []string {
	for i := range record {
		record[i] = strings.TrimSpace(record[i])
	}
	for len(record) > 0 && record[len(record)-1] == "" {
		record = record[:len(record)-1]
	}
	return record
}

// Drop makes as if some columns were not there.
func (t *Table) Drop(which func(Found) bool) {
	for i, f := range t.Columns {
		if f.Has() && which(f) {
			t.Columns[i].Heading, t.Columns[i].at = Heading{}, -1
			for _, row := range t.Rows {
				row.Cells[i] = ""
			}
		}
	}
}

// Swap exchanges what two columns were found under.
func (t *Table) Swap(i, j int) {
	a, b := &t.Columns[i], &t.Columns[j]
	a.Heading, a.at, b.Heading, b.at = b.Heading, b.at, a.Heading, a.at
	for _, row := range t.Rows {
		row.Cells[i], row.Cells[j] = row.Cells[j], row.Cells[i]
	}
}
