// Package seeded makes property tests repeatable. It knows no truss.
package seeded

import (
	"flag"

	_ "pgregory.net/rapid" // defines the flags
)

// Properties run from a fixed seed, unless -rapid.seed gives another.
func init() {
	_ = flag.Set("rapid.seed", "2011")
	_ = flag.Set("rapid.nofailfile", "true")
}
