//go:build !unix

package host

import (
	"errors"
	"os/exec"
)

// StartGroup fails: there are no process groups here.
func StartGroup(*exec.Cmd) error {
	return errors.New("the local runner needs a Unix system; use --runner docker")
}

// EndGroup has nothing to end.
func EndGroup(int) {}

// SyncDir has nothing to do: folders cannot be synced here.
func SyncDir(string) error { return nil }

// NoFollow has no flag to stand for here.
const NoFollow = 0
