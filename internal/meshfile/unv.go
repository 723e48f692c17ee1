package meshfile

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/trussopt/trussopt/internal/input"
)

// unvReader reads the nodes, elements and groups of a universal file.
type unvReader struct {
	lineReader
	nodes, cells groups
	// curves has the ends of the elements of each geometric curve, and how many meet there.
	curves map[string]map[string]int
}

func (r *reader) unv(text string) {
	u := &unvReader{lineReader{reader: r, rest: text}, groups{list: &r.mesh.NodeGroups}, groups{list: &r.mesh.CellGroups}, map[string]map[string]int{}}
	for u.more() {
		if u.next() != "-1" {
			continue
		}
		dataset := u.next()
		for record := strings.Fields(u.next()); u.sound() && !slices.Equal(record, []string{"-1"}); record = strings.Fields(u.next()) {
			switch dataset {
			case "2411", "781":
				u.node(record)
			case "2412":
				u.element(record)
			case "2467", "2477", "2452", "2435":
				u.group(record)
			case "15", "71", "780", "752", "2417", "2429", "2430", "2432", "2411b", "2412b":
				u.faultf(u.line, "dataset %s is of an older or a binary kind; save the file with datasets 2411, 2412 and 2467", dataset)
			}
		}
	}
	u.restorePoints()
}

// values reads n, from as many lines as they take.
func (u *unvReader) values(n int) (all []string) {
	for len(all) < n && u.sound() {
		all = append(all, strings.Fields(u.next())...)
	}
	if len(all) != n && u.sound() {
		u.faultf(u.line, "expected %d values, not %d", n, len(all))
	}
	return all
}

func (u *unvReader) has(record []string, n int) bool {
	if len(record) != n {
		u.faultf(u.line, "expected %d values, not %d", n, len(record))
	}
	return u.sound()
}

func (u *unvReader) node(record []string) {
	if !u.has(record, 4) {
		return
	}
	node := Node{Name: u.id(record[0])}
	for i, text := range u.values(3) {
		node.At[i%3] = u.number(text)
	}
	u.mesh.Nodes = append(u.mesh.Nodes, node)
}

func (u *unvReader) element(record []string) {
	if !u.has(record, 6) {
		return
	}
	name, kind, size := u.id(record[0]), u.integer(record[1]), u.integer(record[5])
	switch {
	case kind == 11 || kind >= 21 && kind <= 24:
		u.values(3) // a beam's orientation and sections
	case size != 1:
		u.refuseCells(u.line, "surface, volume or spring (type "+strconv.Itoa(kind)+")")
	}
	var nodes []Word
	for _, text := range u.values(max(size, 1)) {
		nodes = append(nodes, u.id(text))
	}
	if !u.sound() {
		return
	}
	if last := len(nodes) - 1; last > 0 {
		nodes[1], nodes[last] = nodes[last], nodes[1] // the middle is written between the ends
		if u.curves[record[2]] == nil {
			u.curves[record[2]] = map[string]int{}
		}
		u.curves[record[2]][nodes[0].Text]++
		u.curves[record[2]][nodes[1].Text]++
	}
	u.addElement(name, nodes)
}

func (u *unvReader) group(record []string) {
	if !u.has(record, 8) {
		return
	}
	count := u.integer(record[7])
	name := Word{u.next(), u.line}
	const nodeEntity, elementEntity = "7", "8"
	for entity := range slices.Chunk(u.values(4*min(max(count, 0), maxItems)), 4) {
		switch {
		case !u.sound():
		case entity[0] == nodeEntity:
			u.join(&u.nodes, name, u.id(entity[1]))
		case entity[0] == elementEntity:
			u.join(&u.cells, name, u.id(entity[1]))
		}
	}
}

// restorePoints deals with Gmsh, which groups point elements but does not write
// them. It numbers them, and their nodes, first and in the order of the geometry. So
// if there is one for each end of a curve, each has the number of its node.
func (u *unvReader) restorePoints() {
	written, missing, ends := map[string]bool{}, map[string]bool{}, map[string]bool{}
	for _, c := range u.mesh.Cells {
		written[c.Name.Text] = true
	}
	for _, p := range u.mesh.Points {
		written[p.Name.Text] = true
	}
	absent := func(g Group) bool {
		return !slices.ContainsFunc(g.Members, func(w Word) bool { return written[w.Text] })
	}
	for _, g := range u.mesh.CellGroups {
		for _, member := range g.Members {
			if !written[member.Text] {
				missing[member.Text] = true
			}
		}
	}
	for _, curve := range u.curves {
		for node, elements := range curve {
			if elements == 1 {
				ends[node] = true
			}
		}
	}
	if len(missing) == 0 {
		return
	}
	if maps.Equal(missing, ends) {
		for _, name := range slices.Sorted(maps.Keys(missing)) {
			u.mesh.Points = append(u.mesh.Points, Point{Word{Text: name}, Word{Text: name}})
		}
		return
	}
	u.mesh.CellGroups = slices.DeleteFunc(u.mesh.CellGroups, func(g Group) bool {
		if _, hasNodes := u.nodes.index[g.Name.Text]; absent(g) && !hasNodes {
			u.mesh.Warnings = append(u.mesh.Warnings, "group "+input.Quote(g.Name.Text)+" is left out, since its elements are not in the file; in Gmsh, set Mesh.SaveGroupsOfNodes = 1, or save as .msh")
		}
		return absent(g)
	})
}
