package main

import (
	"fmt"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/trussopt/trussopt/orchestrator/spool"
)

func newStatusCommand(c *console) *cobra.Command {
	return &cobra.Command{
		Use:   "status DIR",
		Short: "List the jobs of a watched folder, a sweep or a run, and their progress",
		Args:  cobra.ExactArgs(1),
		RunE:  func(_ *cobra.Command, args []string) error { return runStatus(c, args[0]) },
	}
}

func runStatus(c *console, dir string) error {
	listing, err := spool.Status(dir)
	if err != nil {
		return err
	}
	return show(c, listing, printListing)
}

func printListing(c *console, listing *spool.Listing) {
	rows := [][]string{{"Job", "State", "Analyses", "Best mass", "Time (s)", "Note"}}
	for _, job := range listing.Jobs {
		row := []string{job.Name, string(job.State), "-", "-", "-", job.Reason}
		if job.Mass != nil {
			row[2], row[3], row[4] = strconv.Itoa(job.Analyses), number(*job.Mass), fmt.Sprintf("%.3g", job.Seconds)
			if !job.Feasible {
				row[3] = "infeasible"
			}
		}
		rows = append(rows, row)
	}
	c.table(rows)
	if !listing.Active {
		c.printf("\nNo trussopt is running in this directory.\n")
	}
}
