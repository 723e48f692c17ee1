package input

import (
	"regexp"
	"slices"
	"strings"
)

// header is the row of a CSV file that names the expected columns.
type header struct {
	line      int
	separator rune
	headings  []string // in lower case, without units or separators
	index     []int    // position of each expected column, or -1
	units     []string
	width     int
	body      string // the text below the header
}

var (
	headingUnit  = regexp.MustCompile(`^(.*?)\s*[(\[](.*)[)\]]$`)
	plainHeading = strings.NewReplacer(" ", "", "_", "", "-", "")
)

// findHeader returns the first row that has every required column, under the
// separator that yields the most columns.
func findHeader(name, text string, columns []Column) (*header, error) {
	body := text
	for line := 1; line <= maxTitleRows && body != ""; line++ {
		var row string
		row, body, _ = strings.Cut(body, "\n")
		var best *header
		for _, separator := range ",;\t|" {
			if h := matchHeader(row, separator, columns); h != nil && (best == nil || h.width > best.width) {
				best = h
			}
		}
		if best == nil {
			continue
		}
		best.line, best.body = line, body
		// A lone column shows no separator, so its commas can only be decimal.
		if len(best.headings) == 1 {
			best.separator = '\t'
		}
		return best, best.check(Place{name, line}, columns)
	}
	var required []string
	for _, c := range columns {
		if !c.Optional {
			required = append(required, c.Names[0])
		}
	}
	return nil, Place{name, 1}.Faultf("no header row with the columns %s in the first %d lines; add one above the data",
		strings.Join(required, ", "), maxTitleRows)
}

func matchHeader(row string, separator rune, columns []Column) *header {
	record, err := newCSVReader(row, separator).Read()
	if err != nil {
		return nil
	}
	h := &header{separator: separator, width: len(trimCells(record))}
	units := make([]string, len(record))
	for i, cell := range record {
		if m := headingUnit.FindStringSubmatch(cell); m != nil {
			cell, units[i] = m[1], strings.TrimSpace(m[2])
		}
		h.headings = append(h.headings, plainHeading.Replace(strings.ToLower(cell)))
	}
	for _, c := range columns {
		at, unit := -1, ""
		for _, name := range c.Names {
			if at = slices.Index(h.headings, plainHeading.Replace(name)); at >= 0 {
				unit = units[at]
				break
			}
		}
		if at < 0 && !c.Optional {
			return nil
		}
		h.index, h.units = append(h.index, at), append(h.units, unit)
	}
	return h
}

// check refuses a repeated column, and a misspelt optional one, which would
// otherwise be passed over like any column of notes.
func (h *header) check(at Place, columns []Column) error {
	for i, c := range columns {
		if h.index[i] >= 0 {
			if heading := h.headings[h.index[i]]; slices.Contains(h.headings[h.index[i]+1:], heading) {
				return at.Faultf("two columns are headed %s; keep one", Quote(heading))
			}
			continue
		}
		for _, heading := range h.headings {
			taken := slices.ContainsFunc(columns, func(c Column) bool { return c.accepts(heading) })
			if _, near := Misspelt(heading, c.Names[:1]); near && !taken && len(c.Names[0]) > 3 {
				return at.Faultf("%s", Unknown("column", heading, c.Names[:1]))
			}
		}
	}
	return nil
}
