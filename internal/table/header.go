package table

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/trussopt/trussopt/internal/input"
)

// header is the rows of a CSV file that name its columns.
type header struct {
	line      int // the last of them
	separator rune
	record    []string
	headings  []Heading
	width     int
	body      string // the text below

	found, required []Found
	missing         []string
	twice           string // the fault, if two headings fit a column equally
}

// ErrNoHeader matches the error for a table that lacks a column.
var ErrNoHeader = errors.New("no header row")

// findHeader returns the first row that has every required column, under the
// separator that yields the most columns.
func findHeader(name, text string, columns []Column) (*header, error) {
	var best, nearest *header
	for line := 1; line <= maxTitleRows && text != ""; line++ {
		var here *header
		for _, separator := range ",;\t|" {
			h := readHeader(text, line, separator, columns)
			if h != nil && len(h.missing) == 0 && (here == nil || h.width > here.width) {
				here = h
			}
			if h != nil && (nearest == nil || cmp.Or(len(nearest.missing)-len(h.missing), h.width-nearest.width) > 0) {
				nearest = h
			}
		}
		if best != nil && (here == nil || line > best.line || slices.ContainsFunc(here.record, wholeNumber.MatchString)) {
			break
		}
		if here != nil { // the next row may have symbols for these words, and then is the better
			best = here
		}
		_, text, _ = strings.Cut(text, "\n")
	}
	if best == nil {
		return nil, refusal(name, nearest, columns)
	}
	// A lone column shows no separator, so its commas can only be decimal.
	if len(best.headings) == 1 {
		best.separator = '\t'
	}
	return best, best.check(input.Place{File: name, Line: best.line}, columns)
}

func refusal(name string, nearest *header, columns []Column) error {
	var required, found []string
	for _, c := range columns {
		if !c.Optional || c.Named != "" {
			required = append(required, cmp.Or(c.Named, c.Names[0]))
		}
	}
	at, detail := input.Place{File: name, Line: 1}, ""
	if nearest != nil {
		for _, h := range nearest.headings {
			if h.Text != "" {
				found = append(found, h.Text)
			}
		}
		at.Line, detail = nearest.line, fmt.Sprintf(": the nearest has %s, and lacks %s", input.List(found, 40), strings.Join(nearest.missing, ", "))
	}
	return noHeader{at.Faultf("no header row with the columns %s in the first %d lines%s; add a heading, or name one as in {file: .., columns: {%s: ..}}",
		strings.Join(required, ", "), maxTitleRows, detail, columns[0].Names[0])}
}

type noHeader struct{ error }

func (e noHeader) Unwrap() error      { return e.error }
func (noHeader) Is(target error) bool { return target == ErrNoHeader }

// readHeader takes the first record of a text for the headings, with any row of units beneath.
func readHeader(text string, line int, separator rune, columns []Column) *header {
	start := text[:min(len(text), 3*maxLineBytes)]
	r := newCSVReader(start, separator)
	record, err := r.Read()
	if err != nil || text[0] == '\n' {
		return nil
	}
	h, end := &header{separator: separator, record: trimCells(record)}, r.InputOffset()
	for _, cell := range record {
		h.headings = append(h.headings, newHeading(cell))
	}
	h.width = len(h.record)
	numeric := slices.ContainsFunc(columns, func(c Column) bool { return c.Numeric })
	for range 2 {
		below, err := r.Read()
		if below = trimCells(below); err != nil || slices.ContainsFunc(below, wholeNumber.MatchString) {
			break
		}
		others := slices.ContainsFunc(below, func(cell string) bool { return cell != "" && !isUnit(cell) })
		if slices.ContainsFunc(below, isUnit) && (numeric || !others) {
			h.addUnits(below)
			end = r.InputOffset()
			break
		}
		if !numeric || slices.ContainsFunc(below, startsNumber.MatchString) {
			break
		}
	}
	h.body, h.line = text[end:], line+strings.Count(strings.TrimSuffix(text[:end], "\n"), "\n")
	h.match(columns)
	return h
}

func (h *header) addUnits(record []string) {
	for i, cell := range record[:min(len(record), len(h.headings))] {
		if h.headings[i].Unit == "" && cell != "" && (isUnit(cell) || i > 0) {
			h.headings[i].setUnit(cell)
		}
	}
	h.width = max(h.width, len(record))
}

func (h *header) match(columns []Column) {
	var further []Found
	taken := map[int]bool{}
	for i, c := range columns {
		found, best := Found{Column: i, Numeric: c.Numeric, at: -1}, unfit
		var tie string
		for at, heading := range h.headings {
			switch rank := h.rank(c, heading); {
			case rank == unfit || taken[at]:
			case c.Many && c.Named == "" && found.Has():
				further = append(further, Found{heading, i, c.Numeric, at})
			case rank < best:
				found.Heading, found.at, best, tie = heading, at, rank, ""
			case rank == best && (!c.Optional || best == 0):
				tie = fmt.Sprintf("two columns are headed %s and %s, and either could be %s; keep one, or name it under columns", input.Quote(found.Text), input.Quote(heading.Text), c.Names[0])
			}
		}
		taken[found.at], h.found, h.twice = true, append(h.found, found), cmp.Or(h.twice, tie)
		if needed := !c.Optional || c.Named != ""; needed && !found.Has() {
			h.missing = append(h.missing, cmp.Or(c.Named, c.Names[0]))
		} else if !c.Optional {
			h.required = append(h.required, found)
		}
	}
	h.found = append(h.found, further...)
}

// rank also takes a required symbol in the other letter case, if no other heading is a symbol.
func (h *header) rank(c Column, heading Heading) int {
	rank := c.rank(heading)
	if rank == unfit && !c.Optional && c.Named == "" && heading.Unit == "" && slices.Contains(c.Symbols, strings.ToUpper(heading.symbol)) &&
		!slices.ContainsFunc(h.headings, func(other Heading) bool { return other != heading && len(other.symbol) == 1 }) {
		return 999
	}
	return rank
}

// check refuses a repeated column, and a misspelt vital one, which would
// otherwise be passed over like any column of notes.
func (h *header) check(at input.Place, columns []Column) error {
	if h.twice != "" {
		return at.Faultf("%s", h.twice)
	}
	for i, c := range columns {
		if h.found[i].Has() || !c.Vital {
			continue
		}
		for position, heading := range h.headings {
			taken := slices.ContainsFunc(h.found, func(f Found) bool { return f.at == position })
			if _, near := input.Misspelt(heading.symbol, c.Names[:1]); near && !taken {
				return at.Faultf("%s", input.Unknown("column", heading.Text, c.Names[:1]))
			}
		}
	}
	return nil
}
