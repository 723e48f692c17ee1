package main

import (
	"os"
	"path/filepath"

	"github.com/trussopt/trussopt/internal/input"
	"github.com/trussopt/trussopt/internal/rundir"
	"github.com/trussopt/trussopt/internal/sweep"
)

// stdoutName is the --out that stands for standard output.
const stdoutName = "-"

// checkFolderOut refuses standard output for a thing made of several files.
func checkFolderOut(out, what string) error {
	if out == "" || out == stdoutName {
		return input.Errorf("%s is several files, which standard output cannot hold; name a folder with --out", what)
	}
	return nil
}

// checkNotInput keeps an output from replacing a run's own file or an input,
// under any name. An input that is a folder stands for the files in it.
func checkNotInput(out string, inputs ...string) error {
	target, err := os.Stat(out)
	if err != nil || !target.Mode().IsRegular() {
		return nil //nolint:nilerr // There is nothing to replace.
	}
	if resolved, err := filepath.EvalSymlinks(out); err == nil && (rundir.Owns(resolved) || sweep.Owns(resolved)) {
		return input.Errorf("%s belongs to a run; choose another --out", out)
	}
	for _, name := range inputs {
		paths := []string{name}
		entries, _ := os.ReadDir(name) // none, for a file
		for _, e := range entries {
			if path := filepath.Join(name, e.Name()); !rundir.Is(name) || rundir.Owns(path) {
				paths = append(paths, path)
			}
		}
		for _, path := range paths {
			if info, err := os.Stat(path); err == nil && os.SameFile(target, info) {
				return input.Errorf("%s is an input; choose another --out", out)
			}
		}
	}
	return nil
}
