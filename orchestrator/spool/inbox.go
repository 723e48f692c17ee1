package spool

import (
	"cmp"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/trussopt/trussopt/internal/host"
	"github.com/trussopt/trussopt/internal/input"
	"github.com/trussopt/trussopt/internal/yamltree"
)

const (
	// An empty or unreadable job, or one that lacks a file, may be a copy that
	// has stalled. It gets this many times the usual time to settle.
	stallFactor = 5
	// maxEntries bounds the walk through a folder that is dropped as a job.
	maxEntries = 1000
)

func hasExtension(name string, extensions ...string) bool {
	return slices.Contains(extensions, strings.ToLower(filepath.Ext(name)))
}

// isTemporary recognises the files of editors, browsers and copying tools.
func isTemporary(name string) bool {
	return strings.ContainsRune(".#~", rune(name[0])) || strings.HasSuffix(name, "~") ||
		hasExtension(name, ".tmp", ".temp", ".part", ".partial", ".filepart", ".crdownload", ".swp", ".swx", ".bak")
}

func isProblem(name string) bool {
	return !isTemporary(name) && hasExtension(name, ".yaml", ".yml", ".json")
}

func isCompanion(name string) bool {
	return !isTemporary(name) && hasExtension(name, ".csv", ".tsv", ".txt", ".mail")
}

func isJob(e fs.DirEntry) bool { return isProblem(e.Name()) || e.IsDir() && !isTemporary(e.Name()) }

// arrival is a job in the inbox: a problem file, or a folder that holds one.
type arrival struct {
	name string
	// companions are the meshes and tables that a loose problem file names.
	companions []string

	state    string // changes whenever the job's own files do
	doubtful bool
	seen     string // state, and that of the companions
	since    time.Time
}

// inbox follows arrivals from one scan to the next. It times them by its own
// clock, since a file's may come from another machine.
type inbox struct {
	path     string
	settle   time.Duration
	arrivals map[string]arrival
	stale    bool // an arrival has changed since the last scan
	scans    int
}

// scan returns the arrivals that have settled, longest waiting first, and
// reports whether others have yet to.
func (in *inbox) scan() (ready []arrival, waiting bool, err error) {
	entries, err := os.ReadDir(in.path)
	if err != nil {
		return nil, false, err
	}
	in.stale = false
	in.scans++
	now, previous := time.Now(), in.arrivals
	in.arrivals = make(map[string]arrival, len(entries))
	for _, e := range entries {
		if !isJob(e) {
			continue
		}
		a := previous[e.Name()]
		if state := describe(filepath.Join(in.path, e.Name())); state != a.state || a.name == "" {
			a = arrival{name: e.Name(), state: state}
			a.companions, a.doubtful = in.read(e)
		}
		companions, missing := in.describeCompanions(a)
		seen, patience := a.state+companions, in.settle
		if a.doubtful || missing {
			patience *= stallFactor
		}
		if seen != a.seen || a.since.IsZero() || strings.Contains(seen, beingWritten) {
			a.seen, a.since = seen, now
		}
		if in.arrivals[a.name] = a; now.Sub(a.since) >= patience {
			ready = append(ready, a)
		} else {
			waiting = true
		}
	}
	slices.SortFunc(ready, func(a, b arrival) int { return cmp.Or(a.since.Compare(b.since), cmp.Compare(a.name, b.name)) })
	return ready, waiting, nil
}

func (in *inbox) describeCompanions(a arrival) (states string, missing bool) {
	for _, name := range a.companions {
		state := describe(filepath.Join(in.path, name))
		states, missing = states+state, missing || state == ""
	}
	return states, missing
}

// unchanged reports whether an arrival is still as the last scan saw it.
func (in *inbox) unchanged(a arrival) bool {
	companions, _ := in.describeCompanions(a)
	same := describe(filepath.Join(in.path, a.name))+companions == a.seen
	in.stale = in.stale || !same
	return same
}

const beingWritten = "\x00open"

// describe sums up a file or folder, without following links. It is empty if
// there is nothing there.
func describe(root string) string {
	var state strings.Builder
	count := 0
	_ = filepath.WalkDir(root, func(path string, e fs.DirEntry, err error) error {
		if count++; err != nil || count > maxEntries {
			return fs.SkipAll
		}
		if info, err := e.Info(); err == nil {
			fmt.Fprintln(&state, path, info.Mode(), info.Size(), info.ModTime().UnixNano())
		}
		if e.Type().IsRegular() && host.OpenForWriting(path) {
			state.WriteString(beingWritten)
		}
		return nil
	})
	return state.String()
}

// read returns the files that a loose problem names beside it, and whether the
// job looks unfinished.
func (in *inbox) read(e fs.DirEntry) (companions []string, doubtful bool) {
	if e.IsDir() {
		_, err := findProblem(os.DirFS(filepath.Join(in.path, e.Name())))
		return nil, err != nil
	}
	if !e.Type().IsRegular() {
		return nil, false
	}
	data, err := readWithin(in.path, e.Name())
	if err != nil {
		return nil, true
	}
	root, err := yamltree.Parse(e.Name(), data)
	if err != nil {
		return nil, true
	}
	for _, n := range []*yamltree.Node{root.Get("mesh"), root.Get("nodes"), root.Get("bars"), root.Get("sections", "catalogue")} {
		if n == nil || n.Kind != yamltree.Scalar {
			continue
		}
		if name := path.Clean(n.Text); !strings.ContainsAny(name, `/\`) && isCompanion(name) && !slices.Contains(companions, name) {
			companions = append(companions, name)
		}
	}
	return companions, root.Get("sections") == nil || root.Get("load_cases") == nil
}

// done reports whether no job in the inbox names a companion, even one that has
// come since the last scan.
func (in *inbox) done(companion string) bool {
	if in.wanted(companion) {
		return false
	}
	entries, err := os.ReadDir(in.path)
	return err == nil && !slices.ContainsFunc(entries, func(e fs.DirEntry) bool {
		if _, known := in.arrivals[e.Name()]; known || !isJob(e) {
			return false
		}
		named, _ := in.read(e)
		return slices.Contains(named, companion)
	})
}

// wanted reports whether a job still in the inbox names a companion.
func (in *inbox) wanted(companion string) bool {
	for _, a := range in.arrivals {
		if slices.Contains(a.companions, companion) {
			return true
		}
	}
	return false
}

// readWithin reads a regular file, and nothing that a link leads to.
func readWithin(dir, name string) ([]byte, error) {
	f, err := os.OpenFile(filepath.Join(dir, name), os.O_RDONLY|host.NoFollow, 0)
	if err == nil {
		defer f.Close()
		if info, err := f.Stat(); err == nil && info.Mode().IsRegular() {
			return input.ReadAll(name, f)
		}
	} else if info, statErr := os.Lstat(filepath.Join(dir, name)); statErr != nil || info.Mode().IsRegular() {
		return nil, input.Unreadable(name, err)
	}
	return nil, input.Errorf("%s is a link or a special file; a job must be made of regular files", name)
}

// findProblem returns the name of the one problem file at the top of a folder.
func findProblem(folder fs.FS) (string, error) {
	entries, err := fs.ReadDir(folder, ".")
	if err != nil {
		return "", input.Unreadable("the job's folder", err)
	}
	entries = slices.DeleteFunc(entries, func(e fs.DirEntry) bool { return !isProblem(e.Name()) })
	if len(entries) != 1 {
		return "", input.Errorf("a job's folder must hold exactly one .yaml or .json file, not %d", len(entries))
	}
	return entries[0].Name(), nil
}
