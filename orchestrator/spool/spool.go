// Package spool runs the problem files that are dropped in a folder.
//
// A job is in exactly one of inbox, running, done and failed, and goes from one
// to the next by a single rename, so a crash can neither lose nor repeat it.
package spool

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"time"

	"github.com/fsnotify/fsnotify"

	"github.com/trussopt/trussopt/asterio"
	"github.com/trussopt/trussopt/internal/durable"
	"github.com/trussopt/trussopt/internal/input"
	"github.com/trussopt/trussopt/internal/rundir"
	"github.com/trussopt/trussopt/orchestrator"
)

// The folders of a spool.
const (
	inboxDir   = "inbox"
	runningDir = "running"
	doneDir    = "done"
	failedDir  = "failed"
)

// Options configures Watch. They apply to every new job: a job cannot choose
// its own solver.
type Options struct {
	Backend     orchestrator.BackendOptions
	Seed        uint64
	MaxAnalyses int
	MaxTime     time.Duration
	Verify      bool
	Tolerance   float64

	Jobs   int           // run at once; by default one for each core
	Settle time.Duration // how long a file must stay unchanged; default 2 s
	Rescan time.Duration // between looks at the inbox with no event; default 5 s
	Drain  bool          // return once there is nothing left to do
	// Log, if set, is told what becomes of each job, possibly from several
	// goroutines at once.
	Log func(message string)
}

type watcher struct {
	dir       string
	opts      Options
	settings  rundir.Settings
	templates []asterio.File
	solvers   *rundir.Solvers
	inbox     inbox
}

// Watch serves the spool at dir, which it creates if need be, until ctx ends.
// Jobs that are running then are taken up again by the next Watch.
func Watch(ctx context.Context, dir string, opts Options) error {
	if opts.Jobs < 0 || opts.Settle < 0 || opts.Rescan < 0 {
		return input.Errorf("jobs, settle and rescan cannot be negative")
	}
	opts.Jobs, opts.Settle, opts.Rescan = cmp.Or(opts.Jobs, runtime.GOMAXPROCS(0)), cmp.Or(opts.Settle, 2*time.Second), cmp.Or(opts.Rescan, 5*time.Second)
	w := &watcher{
		dir: dir, opts: opts, inbox: inbox{path: filepath.Join(dir, inboxDir), settle: opts.Settle},
		settings: rundir.Settings{
			Seed: opts.Seed, MaxAnalyses: opts.MaxAnalyses, MaxSeconds: opts.MaxTime.Seconds(),
			Backend: cmp.Or(opts.Backend.Backend, orchestrator.BackendNative), Verify: opts.Verify, Tolerance: opts.Tolerance,
		},
	}
	for _, sub := range []string{inboxDir, runningDir, doneDir, failedDir} {
		if err := os.MkdirAll(filepath.Join(dir, sub), 0o777); err != nil {
			return err
		}
	}
	unlock, err := durable.Lock(dir)
	if err != nil {
		return err
	}
	defer unlock()
	if w.settings.NeedsAster() {
		if w.templates, err = rundir.Overrides(opts.Backend.Templates); err != nil {
			return err
		}
	}
	if w.solvers, err = rundir.OpenSolvers(ctx, w.settings, opts.Backend); err != nil {
		return err
	}
	defer w.solvers.Close()
	w.logf("watching %s", w.inbox.path)
	return w.serve(ctx)
}

func (w *watcher) logf(format string, args ...any) {
	if w.opts.Log != nil {
		w.opts.Log(fmt.Sprintf(format, args...))
	}
}

// events signals changes to the inbox until ctx ends. They only save waiting
// for a rescan, so the watcher does without them if it must.
func (w *watcher) events(ctx context.Context) <-chan struct{} {
	changed := make(chan struct{}, 1)
	notifier, err := fsnotify.NewWatcher()
	if err == nil {
		context.AfterFunc(ctx, func() { _ = notifier.Close() })
		err = notifier.Add(w.inbox.path)
	}
	if err != nil {
		w.logf("no file events (%v); looking every %v", err, w.opts.Rescan)
		return nil
	}
	go func() {
		for open := true; open; time.Sleep(20 * time.Millisecond) { // lets a burst pass
			select {
			case _, open = <-notifier.Events:
			case _, open = <-notifier.Errors:
			}
			select {
			case changed <- struct{}{}:
			default:
			}
		}
	}()
	return changed
}

func (w *watcher) serve(ctx context.Context) error {
	backlog, err := w.interrupted()
	if err != nil {
		return err
	}
	ctx, stop := context.WithCancel(ctx)
	changed, ended, active := w.events(ctx), make(chan error), 0
	defer func() {
		for stop(); active > 0; active-- {
			<-ended //nolint:errcheck // Each says that it was stopped.
		}
	}()
	for {
		ready, waiting, err := w.inbox.scan()
		if err != nil {
			w.logf("cannot read the inbox: %v", err)
		}
		for active < w.opts.Jobs && len(backlog)+len(ready) > 0 {
			if len(backlog) == 0 {
				backlog, ready = w.take(ready[0]), ready[1:]
				continue
			}
			name := backlog[0]
			backlog = backlog[1:]
			active++
			go func() { ended <- w.process(ctx, name) }()
		}
		if w.opts.Drain && active == 0 && !waiting {
			return err
		}
		pause := w.opts.Rescan
		if waiting {
			pause = min(pause, w.opts.Settle/2)
		}
		select {
		case <-ctx.Done():
			return ctx.Err()
		case err := <-ended:
			if active--; err != nil {
				return errors.Join(err, ctx.Err())
			}
		case <-changed:
		case <-time.After(pause):
		}
	}
}

// take claims an arrival, and returns the name of its job unless that failed.
func (w *watcher) take(a arrival) []string {
	name, err := w.claim(a)
	if err != nil {
		if !errors.Is(err, os.ErrNotExist) { // else its owner took it back
			w.logf("%s: left in the inbox: %v", input.Quote(a.name), err)
		}
		return nil
	}
	return []string{name}
}
