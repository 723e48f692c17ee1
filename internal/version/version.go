// Package version names this build of trussopt.
package version

import (
	"runtime/debug"
	"slices"
	"sync"
)

const (
	module  = "github.com/trussopt/trussopt"
	release = "v0.1.0"
)

// String returns the module version that the Go tool stamped, which names the
// commit, or else the release.
var String = sync.OnceValue(func() string {
	if info, ok := debug.ReadBuildInfo(); ok {
		for _, m := range slices.Concat([]*debug.Module{&info.Main}, info.Deps) {
			if m.Path == module && m.Version != "" && m.Version != "(devel)" {
				return m.Version
			}
		}
	}
	return release
})
