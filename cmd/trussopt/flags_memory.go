package main

import (
	"cmp"
	"os"
	"runtime/debug"

	"github.com/spf13/cobra"

	"github.com/trussopt/trussopt/internal/input"
	"github.com/trussopt/trussopt/internal/memory"
)

// addMemoryFlag gives every command one budget. It is the runtime's own limit,
// so that the collector keeps to it as well.
func addMemoryFlag(root *cobra.Command) {
	const name = "max-memory"
	root.PersistentFlags().Int64(name, 0, "memory for trussopt itself, shared by all its jobs, in `MB` (default nine tenths of the machine's) [$"+variable(name)+"]")
	root.PersistentPreRunE = func(cmd *cobra.Command, _ []string) error {
		if text := os.Getenv(variable(name)); text != "" && !cmd.Flags().Changed(name) {
			if err := cmd.Flags().Set(name, text); err != nil {
				return input.Errorf("the environment: %w", err)
			}
		}
		mb, err := cmd.Flags().GetInt64(name)
		if err != nil || mb < 0 || mb > 1<<40 {
			return input.Errorf("--%s must be a number of MB", name)
		}
		debug.SetMemoryLimit(cmp.Or(mb<<20, memory.Limit()))
		return nil
	}
}
