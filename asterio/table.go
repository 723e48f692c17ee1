package asterio

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/trussopt/trussopt/truss"
)

// Results reads the two tables of a study of n designs. Every bar and node must
// have exactly one finite row in each load case. Reactions are left zero.
func (c *Codec) Results(n int, forces, displacements []byte) ([]truss.Response, error) {
	return c.ResultsOf(make([]truss.Design, n), forces, displacements)
}

// ResultsOf is Results for designs that may leave bars out. Those, and the nodes
// that no bar reaches, need no row.
func (c *Codec) ResultsOf(designs []truss.Design, forces, displacements []byte) ([]truss.Response, error) {
	m, n := c.model, len(designs)
	noBar, noNode := make([]bool, n*len(m.Bars)), make([]bool, n*len(m.Nodes))
	for k, d := range designs {
		if d == nil || len(m.Removable) == 0 {
			continue
		}
		for i, b := range m.Bars {
			noBar[k*len(m.Bars)+i] = d[b.Group] == 0
		}
		for i, reached := range m.Reached(d) {
			noNode[k*len(m.Nodes)+i] = !reached
		}
	}
	responses := make([]truss.Response, n)
	for i := range responses {
		responses[i] = m.NewResponse()
	}
	bars, nodes := len(m.Bars), len(m.Nodes)
	err := tableSpec{ForcesFile, "MAILLE", cellPrefix, []string{"N"}, len(m.Cases), n * bars, noBar}.read(forces, func(table, row, _ int, v float64) {
		responses[row/bars].Cases[table].Forces[row%bars] = v
	})
	if err != nil {
		return nil, err
	}
	err = tableSpec{DisplacementsFile, "NOEUD", nodePrefix, components[:m.Dim], len(m.Cases), n * nodes, noNode}.read(displacements, func(table, row, axis int, v float64) {
		responses[row/nodes].Cases[table].Displacements[row%nodes][axis] = v
	})
	if err != nil {
		return nil, err
	}
	return responses, nil
}

// tableSpec is what a file of IMPR_TABLE output must hold.
type tableSpec struct {
	file         string
	key, prefix  string // heading of the column of names, and how they start
	columns      []string
	tables, rows int
	absent       []bool // by row
}

// tableReader is the state of a file being read.
type tableReader struct {
	tableSpec
	table int   // -1 before the first header
	at    []int // position of the key, then of each column
	width int
	seen  []bool
}

func (s tableSpec) read(data []byte, store func(table, row, column int, v float64)) error {
	if len(data) > 0 && data[len(data)-1] != '\n' {
		return fmt.Errorf("%s: the last line is cut short", s.file)
	}
	r := tableReader{tableSpec: s, table: -1, seen: make([]bool, s.rows)}
	number := 0
	for line := range strings.Lines(string(data)) {
		number++
		if line = strings.TrimSpace(line); line == "" || line[0] == '#' {
			continue
		}
		fields := strings.Split(line, ";")
		for i := range fields {
			fields[i] = strings.TrimSpace(fields[i])
		}
		var err error
		if slices.Contains(fields, s.key) {
			err = r.header(fields)
		} else {
			err = r.row(fields, store)
		}
		if err != nil {
			return fmt.Errorf("%s:%d: %w", s.file, number, err)
		}
	}
	if err := r.complete(); err != nil {
		return fmt.Errorf("%s: %w", s.file, err)
	}
	if r.table+1 != s.tables {
		return fmt.Errorf("%s: %d tables for %d load cases", s.file, r.table+1, s.tables)
	}
	return nil
}

func (r *tableReader) complete() error {
	for row, seen := range r.seen {
		if r.table >= 0 && !seen && !r.absent[row] {
			return fmt.Errorf("table %d has no row for %s", r.table+1, name(r.prefix, row))
		}
	}
	return nil
}

func (r *tableReader) header(fields []string) error {
	if err := r.complete(); err != nil {
		return err
	}
	if r.table++; r.table == r.tables {
		return fmt.Errorf("more tables than the %d load cases", r.tables)
	}
	clear(r.seen)
	r.at, r.width = r.at[:0], len(fields)
	for _, heading := range append([]string{r.key}, r.columns...) {
		i := slices.Index(fields, heading)
		if i < 0 {
			return fmt.Errorf("no column %s", heading)
		}
		r.at = append(r.at, i)
	}
	return nil
}

func (r *tableReader) row(fields []string, store func(table, row, column int, v float64)) error {
	if r.table < 0 || len(fields) != r.width {
		return fmt.Errorf("expected a row under a header with %s, separated by semicolons", r.key)
	}
	// Newer versions print 7 for M7.
	id := fields[r.at[0]]
	number, err := strconv.Atoi(strings.TrimPrefix(id, r.prefix))
	if err != nil || number < 1 || number > r.rows {
		return fmt.Errorf("%.20q is not in the mesh", id)
	}
	if r.seen[number-1] {
		return fmt.Errorf("%s has two rows in table %d", id, r.table+1)
	}
	if r.seen[number-1] = true; r.absent[number-1] {
		return nil
	}
	for column, i := range r.at[1:] {
		v, err := strconv.ParseFloat(fields[i], 64)
		if err != nil || math.IsNaN(v) || math.IsInf(v, 0) {
			return fmt.Errorf("%s of %s is %.30q, not a finite number", r.columns[column], id, fields[i])
		}
		store(r.table, number-1, column, v)
	}
	return nil
}
