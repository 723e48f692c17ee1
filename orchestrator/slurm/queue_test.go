package slurm_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/trussopt/trussopt/asterio"
	"github.com/trussopt/trussopt/internal/testonly/testenv"
	"github.com/trussopt/trussopt/orchestrator/aster"
	"github.com/trussopt/trussopt/orchestrator/slurm"
)

// intercept puts a script ahead of a Slurm command, and returns the file in
// which each call leaves a line.
func intercept(t *testing.T, command, script string) (calls func() []string) {
	dir := t.TempDir()
	log := testenv.Write(t, dir, "calls", "")
	path := testenv.Write(t, dir, command, "#!/bin/sh\necho \"$*\" >>"+log+"\ncalls=$(wc -l <"+log+")\n"+script+"\nexec "+testenv.Program(t, command)+` "$@"`)
	testenv.Check(t, os.Chmod(path, 0o700))
	t.Setenv("PATH", dir+":"+os.Getenv("PATH"))
	return func() []string { return slices.Collect(strings.Lines(testenv.Read(t, log))) }
}

func TestSubmitLimitIsWaitedOut(t *testing.T) {
	testenv.Slurm(t)
	// The test cluster keeps no accounts, so the refusal is a stand-in.
	calls := intercept(t, "sbatch", `[ $calls -gt 3 ] || { echo "sbatch: error: AssocMaxSubmitJobLimit" >&2; exit 1; }`)
	logged := make(chan string, 100)
	_, err := start(t, slurm.Runner{Log: func(m string) { logged <- m }}, aster.Options{Workers: 1})
	if testenv.Check(t, err); len(calls()) != 4 || !strings.Contains(<-logged, "AssocMaxSubmitJobLimit") {
		t.Errorf("%d calls of sbatch", len(calls()))
	}
}

func TestOneSqueueSeesEveryJobAndSaysWhyItWaits(t *testing.T) {
	dir := testenv.Slurm(t)
	calls := intercept(t, "squeue", "")
	for _, name := range []string{"SQUEUE_PARTITION", "SQUEUE_NAMES", "SQUEUE_ACCOUNT", "SCANCEL_PARTITION", "SCANCEL_NAME"} {
		t.Setenv(name, "another")
	}
	logged := make(chan string, 100)
	runner := slurm.Runner{Patience: 6 * time.Second, SbatchOptions: []string{"--begin=now+600", "--job-name=" + filepath.Base(dir)}, Log: func(m string) { logged <- m }}
	var jobs []asterio.Process
	for range 4 {
		jobs = append(jobs, testenv.Must(runner.Start(t.Context(), testenv.WorkDir(t, dir)))(t))
	}
	for range jobs {
		if m := <-logged; !strings.Contains(m, "is pending: BeginTime") {
			t.Error(m)
		}
	}
	if all := calls(); strings.Count(all[len(all)-1], ",") != 3 {
		t.Errorf("squeue was called with %q", all)
	}
	for _, j := range jobs {
		if len(j.Ended()) > 0 {
			t.Error(<-j.Ended())
		}
		j.Stop()
	}
	left := exec.CommandContext(t.Context(), "sh", "-c", "unset SQUEUE_PARTITION SQUEUE_NAMES SQUEUE_ACCOUNT; squeue --noheader --name="+filepath.Base(dir))
	if out := testenv.Must(left.Output())(t); len(out) > 0 {
		t.Errorf("not cancelled:\n%s", out)
	}
}
