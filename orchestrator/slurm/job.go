package slurm

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/trussopt/trussopt/asterio"
)

// job is a submitted worker.
type job struct {
	id, cluster string
	dir         string
	ended       chan error
	stop        context.CancelFunc
	tasks       sync.WaitGroup
}

// watch keeps a job's heartbeat going and follows its state, until Stop. The
// two are apart so that a slow controller cannot starve the heartbeat.
func watch(id, cluster, dir string, patience time.Duration) *job {
	ctx, stop := context.WithCancel(context.Background())
	j := &job{id: id, cluster: cluster, dir: dir, ended: make(chan error, 1), stop: stop}
	beats := 0
	j.every(ctx, min(patience/6, 5*time.Second), func() bool {
		beats++
		// If the folder cannot be written, the worker ends itself and is replaced.
		_ = os.WriteFile(filepath.Join(dir, "heartbeat"), []byte(strconv.Itoa(beats)), 0o666)
		return true
	})
	j.every(ctx, min(patience/6, 10*time.Second), func() bool {
		err := j.check(ctx)
		if err != nil {
			j.ended <- err
		}
		return err == nil
	})
	return j
}

// every calls step at intervals until it reports false.
func (j *job) every(ctx context.Context, interval time.Duration, step func() bool) {
	j.tasks.Go(func() {
		for step() {
			select {
			case <-ctx.Done():
				return
			case <-time.After(interval):
			}
		}
	})
}

func (j *job) args(args ...string) []string {
	if j.cluster != "" {
		return append(args, "--clusters="+j.cluster)
	}
	return args
}

// check returns why the job has ended, or nil while it has not or nobody can tell.
func (j *job) check(ctx context.Context) error {
	out, err := run(ctx, "squeue", j.args("--noheader", "--states=all", "--format=%T", "--jobs="+j.id)...)
	if err != nil && !strings.Contains(err.Error(), "Invalid job id") {
		return nil // the controller is busy or away; the job may be fine
	}
	state := "FORGOTTEN"
	if words := strings.Fields(out); len(words) > 0 {
		state = words[len(words)-1]
	}
	switch state {
	case "CANCELLED", "TIMEOUT", "PREEMPTED", "NODE_FAIL", "BOOT_FAIL", "DEADLINE", "COMPLETED", "FORGOTTEN":
		return fmt.Errorf("%w: job %s is %s", asterio.ErrEvicted, j.id, state)
	case "FAILED", "OUT_OF_MEMORY":
		log, _ := os.ReadFile(filepath.Join(j.dir, "job.log"))
		return fmt.Errorf("job %s is %s; it needs enough memory, and a --work-dir that the compute nodes share. %.500s", j.id, state, log)
	}
	return nil
}

func (j *job) Ended() <-chan error { return j.ended }

// Stop cancels the job. If that fails, the end of the heartbeat still ends it.
func (j *job) Stop() {
	j.stop()
	j.tasks.Wait()
	_, _ = run(context.Background(), "scancel", j.args(j.id)...)
}
