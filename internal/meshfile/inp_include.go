package meshfile

import (
	"sort"

	"github.com/trussopt/trussopt/internal/input"
)

// Bounds on the files that an Abaqus file includes. Their bytes together count as one file's.
const (
	maxIncludeDepth = 16
	maxIncludes     = 1000
)

// span is a run of lines from one file. The lines of a mesh are counted on through the files that it includes.
type span struct {
	first int // in that count
	start input.Place
}

// Place returns the file and the line that a Word's Line stands for.
func (m *Mesh) Place(line int) input.Place {
	i := sort.Search(len(m.spans), func(i int) bool { return m.spans[i].first > line }) - 1
	s := m.spans[max(i, 0)]
	return input.Place{File: s.start.File, Line: s.start.Line + line - s.first}
}

// suspended is a file that is read on after the one that it includes.
type suspended struct {
	rest string
	next input.Place
}

// inpLines reads the lines of a file and of those that it includes.
type inpLines struct {
	lineReader
	outer           []suspended
	includes, bytes int
}

func (l *inpLines) more() bool {
	for l.rest == "" && len(l.outer) > 0 {
		last := l.outer[len(l.outer)-1]
		l.outer = l.outer[:len(l.outer)-1]
		l.switchTo(last.rest, last.next)
	}
	return l.lineReader.more()
}

func (l *inpLines) switchTo(text string, start input.Place) {
	l.rest = text
	l.mesh.spans = append(l.mesh.spans, span{l.line + 1, start})
}

// include goes on in the file that a keyword's INPUT names.
func (l *inpLines) include(k keyword) {
	file := k.parameters["INPUT"]
	l.includes++
	switch {
	case !l.sound():
	case file == "":
		l.faultf(k.line, "this *%s names no file; add INPUT=name", k.name)
	case l.opts.Include == nil:
		l.faultf(k.line, "%s cannot be read here; put its lines in this file", input.Quote(file))
	case len(l.outer) == maxIncludeDepth:
		l.faultf(k.line, "%s includes itself, or is nested more than %d deep", input.Quote(file), maxIncludeDepth)
	case l.includes > maxIncludes:
		l.faultf(k.line, "more than the limit of %d included files", maxIncludes)
	default:
		l.open(k.line, file)
	}
}

func (l *inpLines) open(line int, file string) {
	name, data, err := l.opts.Include(l.mesh.Place(line), file)
	if err != nil {
		l.faultf(line, "%v", err)
		return
	}
	l.bytes += len(data)
	if l.bytes > input.MaxFileSize {
		l.faultf(line, "the included files are together larger than the limit of %d MiB", input.MaxFileSize>>20)
		return
	}
	text, guessed, err := input.DecodeLegacy(name, data)
	if err != nil {
		l.faults = append(l.faults, err)
		return
	}
	l.guessed = l.guessed || guessed
	l.outer = append(l.outer, suspended{l.rest, l.mesh.Place(l.line + 1)})
	l.switchTo(text, input.Place{File: name, Line: 1})
}
