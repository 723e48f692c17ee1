package input

import (
	"encoding/csv"
	"errors"
	"io"
	"regexp"
	"slices"
	"strings"
)

// Bounds on a table, so that a hopeless file is refused quickly.
const (
	maxTitleRows = 50
	maxRows      = 2_000_000
	maxLineBytes = 64 << 10
)

// Column is a column that a table is expected to have.
type Column struct {
	Names    []string // accepted headings, in lower case; the first is the documented one
	Optional bool
	Numeric  bool
}

// Table holds the expected columns of a CSV file, in the order they were asked for.
type Table struct {
	Has   []bool   // whether each column is there
	Units []string // the unit in each heading, as in "x (mm)"
	Rows  []Row
}

// Row is one line of a Table. Numeric cells are given a decimal point.
type Row struct {
	Place
	Cells []string
}

// ReadTable reads CSV as spreadsheets save it: separated by commas, semicolons
// or tabs, with title rows, blank rows and other columns in any order.
func ReadTable(name string, data []byte, columns []Column) (*Table, error) {
	text, err := Decode(name, data)
	if err != nil {
		return nil, err
	}
	line := 0
	for l := range strings.Lines(text) {
		if line++; len(l) > maxLineBytes {
			return nil, Place{name, line}.Faultf("line longer than the limit of %d KiB", maxLineBytes>>10)
		}
	}
	h, err := findHeader(name, text, columns)
	if err != nil {
		return nil, err
	}
	table := &Table{Units: h.units}
	for _, at := range h.index {
		table.Has = append(table.Has, at >= 0)
	}
	if table.Rows, err = h.readRows(name); err != nil {
		return nil, err
	}
	return table, pointDecimals(table.Rows, columns, h.separator)
}

func (h *header) readRows(name string) ([]Row, error) {
	var rows []Row
	r := newCSVReader(h.body, h.separator)
	for {
		record, err := r.Read()
		if errors.Is(err, io.EOF) {
			break
		}
		if err != nil {
			at := Place{File: name}
			if parseErr, ok := errors.AsType[*csv.ParseError](err); ok {
				at.Line = h.line + parseErr.StartLine
			}
			return nil, at.Faultf("a quotation mark is misplaced or never closed; quote the whole cell and double the marks inside it")
		}
		line, _ := r.FieldPos(0)
		row := Row{Place: Place{name, h.line + line}, Cells: make([]string, len(h.index))}
		switch record = trimCells(record); {
		case len(record) == 0:
			continue
		case len(record) > h.width:
			return nil, row.Faultf("%d cells under %d headings; if a decimal comma split a number, write a decimal point or separate cells with semicolons", len(record), h.width)
		case len(rows) == maxRows:
			return nil, row.Faultf("more than the limit of %d rows", maxRows)
		}
		for i, at := range h.index {
			if at >= 0 && at < len(record) {
				row.Cells[i] = unescapeCell(record[at])
			}
		}
		rows = append(rows, row)
	}
	if len(rows) == 0 {
		return nil, Place{name, h.line}.Faultf("no rows under the header")
	}
	return rows, nil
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

var (
	commaDecimal = regexp.MustCompile(`^[+\-\x{2212}]?\d*,\d+[^.,]*$`)
	maybeGrouped = regexp.MustCompile(`^[+\-\x{2212}]?[1-9]\d{0,2}[.,]\d{3}$`)
)

// pointDecimals rewrites decimal commas as points. A cell such as 1,234 has
// two readings, and is refused unless the rest of the file settles which.
func pointDecimals(rows []Row, columns []Column, separator rune) error {
	numeric := func(yield func(Row, *string) bool) {
		for _, row := range rows {
			for i, c := range columns {
				if c.Numeric && !yield(row, &row.Cells[i]) {
					return
				}
			}
		}
	}
	var anyComma, sureComma, surePoint bool
	for _, cell := range numeric {
		comma, unsure := commaDecimal.MatchString(*cell), maybeGrouped.MatchString(*cell)
		anyComma = anyComma || comma
		sureComma = sureComma || comma && !unsure
		surePoint = surePoint || strings.Contains(*cell, ".") && !unsure
	}
	commaIsDecimal := !surePoint && (sureComma || separator == ';')
	for row, cell := range numeric {
		comma := commaDecimal.MatchString(*cell)
		if maybeGrouped.MatchString(*cell) && (comma && !commaIsDecimal || !comma && anyComma && !surePoint) {
			return row.Faultf("%s may have a thousands separator or a decimal mark; save the numbers without thousands separators", Quote(*cell))
		}
		if comma {
			*cell = strings.Replace(*cell, ",", ".", 1)
		}
	}
	return nil
}

func (c Column) accepts(heading string) bool { return slices.Contains(c.Names, heading) }
