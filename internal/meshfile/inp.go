package meshfile

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/trussopt/trussopt/internal/input"
)

// keyword is a line of an Abaqus file that starts with a star.
type keyword struct {
	name       string // in upper case, without spaces
	parameters map[string]string
	line       int
}

// inpReader reads the nodes, line elements and sets of one part.
type inpReader struct {
	lineReader
	nodes, cells groups
	spelling     map[string]string // of each set's name, whose letter case does not count
	instances    int
}

var lineElement = regexp.MustCompile(`^(T[23]D[23]|B[23][123]|PIPE[23][12]|FRAME[23]D)(H|R|OS|OSH)?$`)

func (r *reader) inp(text string) {
	p := &inpReader{lineReader: lineReader{reader: r, rest: text}, nodes: groups{list: &r.mesh.NodeGroups}, cells: groups{list: &r.mesh.CellGroups}, spelling: map[string]string{}}
	r.mesh.Dim = 2
	var k keyword
	for p.more() {
		line := p.next()
		if line == "" || strings.HasPrefix(line, "**") {
			continue
		}
		if line[0] != '*' {
			p.data(k, splitCommas(line))
			continue
		}
		for strings.HasSuffix(line, ",") && p.more() && len(line) < 4096 && !unicode.IsDigit(rune(strings.TrimSpace(p.rest[:min(len(p.rest), 32)] + "0")[0])) {
			line += p.next()
		}
		k = p.keyword(splitCommas(line[1:]))
	}
	if len(r.mesh.NodeGroups) == 0 {
		r.mesh.Notes = append(r.mesh.Notes, "it has no node sets, so name nodes by their numbers; Gmsh writes its physical points only with Mesh.SaveGroupsOfNodes = 1")
	}
}

func splitCommas(line string) []string {
	fields := strings.Split(strings.TrimSuffix(line, ","), ",")
	for i, f := range fields {
		fields[i] = strings.TrimSpace(f)
	}
	return fields
}

func (p *inpReader) keyword(fields []string) keyword {
	plain := func(s string) string { return strings.ToUpper(strings.ReplaceAll(s, " ", "")) }
	k := keyword{plain(fields[0]), map[string]string{}, p.line}
	for _, f := range fields[1:] {
		name, value, _ := strings.Cut(f, "=")
		k.parameters[plain(name)] = strings.Trim(strings.TrimSpace(value), `"`)
	}
	_, elsewhere := k.parameters["INPUT"]
	switch kind := strings.ToUpper(k.parameters["TYPE"]); {
	case slices.Contains([]string{"INCLUDE", "NGEN", "NFILL", "NCOPY", "NMAP", "ELGEN", "ELCOPY"}, k.name), elsewhere,
		k.name == "NODE" && cmp.Or(strings.ToUpper(k.parameters["SYSTEM"]), "R") != "R":
		p.faultf(p.line, "this *%s is not supported; write every node and element in one file, in Cartesian coordinates", k.name)
	case k.name == "INSTANCE":
		if p.instances++; p.instances > 1 {
			p.faultf(p.line, "the assembly has several instances; write the input file without parts and assemblies")
		}
	case k.name == "ELEMENT" && kind != "MASS" && !lineElement.MatchString(kind):
		p.refuseCells(p.line, input.Quote(kind))
	}
	return k
}

// set returns the name of one as it was first written.
func (p *inpReader) set(name string, line int) Word {
	key := strings.ToUpper(name)
	p.spelling[key] = cmp.Or(p.spelling[key], name)
	return Word{p.spelling[key], line}
}

func (p *inpReader) data(k keyword, fields []string) {
	switch k.name {
	case "NODE":
		node := Node{Name: p.id(fields[0])}
		for i, text := range fields[1:min(len(fields), 4)] {
			node.At[i], p.mesh.Dim = p.number(cmp.Or(text, "0")), max(p.mesh.Dim, i+1)
		}
		if p.mesh.Nodes = append(p.mesh.Nodes, node); k.parameters["NSET"] != "" {
			p.join(&p.nodes, p.set(k.parameters["NSET"], k.line), node.Name)
		}
	case "ELEMENT":
		p.element(k, fields)
	case "NSET":
		p.listSet(k, &p.nodes, fields)
	case "ELSET":
		p.listSet(k, &p.cells, fields)
	case "INSTANCE", "SYSTEM":
		if slices.ContainsFunc(fields, func(f string) bool { return f != "" && p.number(f) != 0 }) {
			p.faultf(p.line, "this *%s moves or turns its nodes, which is not supported; write the input file without parts and assemblies", k.name)
		}
	}
}

var quadratic = regexp.MustCompile(`^(T.D3|B.2|PIPE.2)`)

func (p *inpReader) element(k keyword, fields []string) {
	size := 2
	if kind := strings.ToUpper(k.parameters["TYPE"]); kind == "MASS" {
		size = 1
	} else if quadratic.MatchString(kind) {
		size = 3
	}
	if len(fields) <= size { // one more node may orient a beam
		p.faultf(p.line, "expected an element's number and %d nodes", size)
		return
	}
	name, nodes := p.id(fields[0]), make([]Word, size)
	for i := range nodes {
		nodes[i] = p.id(fields[1+i])
	}
	if size == 3 {
		nodes[1], nodes[2] = nodes[2], nodes[1]
	}
	if p.addElement(name, nodes); k.parameters["ELSET"] != "" {
		p.join(&p.cells, p.set(k.parameters["ELSET"], k.line), name).Incidental = true
	}
}

func (p *inpReader) listSet(k keyword, gs *groups, fields []string) {
	name := p.set(k.parameters[k.name], k.line)
	if _, internal := k.parameters["INTERNAL"]; internal {
		p.join(gs, name).Incidental = true
	}
	if _, generated := k.parameters["GENERATE"]; generated {
		fields = append(fields, "1", "1")
		for n, last, step := p.integer(fields[0]), p.integer(fields[1]), max(p.integer(fields[2]), 1); n <= last && p.sound(); n += step {
			p.join(gs, name, numbered(n, p.line))
		}
		return
	}
	for _, f := range fields {
		if other, isSet := gs.index[p.spelling[strings.ToUpper(strings.Trim(f, `"`))]]; isSet && !unicode.IsDigit(rune((f + "0")[0])) {
			p.join(gs, name, (*gs.list)[other].Members...)
		} else if f != "" {
			p.join(gs, name, p.id(f))
		}
	}
}
