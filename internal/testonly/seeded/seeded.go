// Package seeded makes property tests repeatable. It knows no truss.
package seeded

import (
	"flag"
	"os"

	_ "pgregory.net/rapid" // defines the flags
)

// Properties run from a fixed seed, unless -rapid.seed gives another. Outside CI they draw half of
// rapid's 100 examples, which keeps a user's run of all tests short.
func init() {
	_ = flag.Set("rapid.seed", "2011")
	_ = flag.Set("rapid.nofailfile", "true")
	if os.Getenv("TRUSSOPT_TEST_STRICT") == "" {
		_ = flag.Set("rapid.checks", "50")
	}
}
