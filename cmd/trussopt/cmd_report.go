package main

import (
	"cmp"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/trussopt/trussopt/internal/rundir"
	"github.com/trussopt/trussopt/internal/sweep"
	"github.com/trussopt/trussopt/orchestrator/result"
)

type writtenReport struct {
	Format int    `json:"format"`
	Report string `json:"report"`
}

func newReportCommand(c *console) *cobra.Command {
	var out string
	cmd := &cobra.Command{
		Use:   "report RUNDIR",
		Short: "Write the report of a finished run or sweep again",
		Args:  cobra.ExactArgs(1),
		RunE:  func(_ *cobra.Command, args []string) error { return runReport(c, args[0], out) },
	}
	cmd.Flags().StringVar(&out, "out", "", "`file` to write (default report.html in RUNDIR)")
	return cmd
}

func runReport(c *console, dir, out string) error {
	out = cmp.Or(out, filepath.Join(dir, rundir.ReportFile))
	if err := checkNotInput(out); err != nil {
		return err
	}
	write := writeRunReport
	if sweep.Is(dir) {
		write = writeSweepReport
	}
	if err := write(dir, out); err != nil {
		return err
	}
	return show(c, writtenReport{result.Format, out}, func(c *console, r writtenReport) { c.printf("%s\n", r.Report) })
}

func writeRunReport(dir, out string) error {
	p, run, err := rundir.Read(dir)
	if err != nil {
		return err
	}
	return rundir.WriteReport(out, p, run)
}

func writeSweepReport(dir, out string) error {
	d, err := sweep.Inspect(dir)
	if err != nil {
		return err
	}
	table, err := d.Table()
	if err != nil {
		return err
	}
	return sweep.WriteReport(out, table)
}
