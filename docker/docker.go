// Package docker runs Code_Aster workers in containers, on Docker or Podman.
package docker

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/moby/moby/client"
	"github.com/testcontainers/testcontainers-go"
	tclog "github.com/testcontainers/testcontainers-go/log"

	"github.com/trussopt/trussopt/truss"
)

// Images looked for, in this order, when none is named.
const (
	workerImage = "trussopt-aster"
	stockImage  = "simvia/code_aster"
)

// Options configures a Runner. Every field has a default.
type Options struct {
	// Image must be on the engine already. By default it is trussopt-aster, or
	// else the highest tag of simvia/code_aster.
	Image string
	// Command is used in place of run_aster if the image has it.
	Command  []string
	MemoryMB int     // limit for each container; default 4096
	CPUs     float64 // limit for each container; default 1
}

// Runner implements asterio.Runner.
type Runner struct {
	opts    Options
	engine  *testcontainers.DockerClient
	imageID string
	user    string
}

// New connects to the engine and finds the image. The caller must Close the Runner.
//
// It switches testcontainers' reaper off for the whole process, unless
// TESTCONTAINERS_RYUK_DISABLED is set: the reaper is an image to pull, and
// workers end themselves.
func New(ctx context.Context, opts Options) (*Runner, error) {
	opts.MemoryMB, opts.CPUs = cmp.Or(opts.MemoryMB, 4096), cmp.Or(opts.CPUs, 1)
	if _, set := os.LookupEnv("TESTCONTAINERS_RYUK_DISABLED"); !set {
		if err := os.Setenv("TESTCONTAINERS_RYUK_DISABLED", "true"); err != nil {
			return nil, err
		}
	}
	tclog.SetDefault(tclog.NewNoopLogger())
	engine, security, err := connect(ctx)
	if err != nil {
		return nil, fmt.Errorf("no container engine: %w\nStart Docker and check that this user may use it (`docker info`), point DOCKER_HOST at Podman's socket, or use --runner local", err)
	}
	r := &Runner{opts: opts, engine: engine, user: fmt.Sprintf("%d:%d", os.Getuid(), os.Getgid())}
	// On a rootless engine, the container's root is the caller.
	if slices.Contains(security, "name=rootless") || os.Getuid() < 0 {
		r.user = "0:0"
	}
	if err := r.findImage(ctx); err != nil {
		r.Close()
		return nil, err
	}
	r.removeStale(ctx)
	return r, nil
}

func connect(ctx context.Context) (engine *testcontainers.DockerClient, security []string, err error) {
	defer recoverInto(&err)
	ctx, cancel := context.WithTimeout(ctx, 30*time.Second)
	defer cancel()
	// testcontainers would pass over a dead DOCKER_HOST for some other engine.
	if os.Getenv(client.EnvOverrideHost) != "" {
		named, err := client.New(client.FromEnv)
		if err != nil {
			return nil, nil, err
		}
		defer named.Close()
		if _, err := named.Ping(ctx, client.PingOptions{}); err != nil {
			return nil, nil, err
		}
	}
	if engine, err = testcontainers.NewDockerClientWithOpts(ctx); err != nil {
		return nil, nil, err
	}
	info, err := engine.Info(ctx, client.InfoOptions{})
	return engine, info.Info.SecurityOptions, err
}

// recoverInto turns a panic of testcontainers, which is how it reports a
// missing engine, into an error.
func recoverInto(err *error) {
	if v := recover(); v != nil {
		*err = fmt.Errorf("%v", v)
	}
}

func (r *Runner) findImage(ctx context.Context) error {
	candidates := []string{r.opts.Image}
	if r.opts.Image == "" {
		list, err := r.engine.ImageList(ctx, client.ImageListOptions{Filters: client.Filters{}.Add("reference", stockImage)})
		if err != nil {
			return err
		}
		var tags []string
		for _, image := range list.Items {
			tags = append(tags, image.RepoTags...)
		}
		slices.SortFunc(tags, func(a, b string) int { return strings.Compare(b, a) })
		candidates = append([]string{workerImage}, tags...)
	}
	var err error
	for _, name := range candidates {
		var image client.ImageInspectResult
		if image, err = r.engine.ImageInspect(ctx, name); err == nil {
			r.opts.Image, r.imageID = name, image.ID
			return nil
		}
	}
	if r.opts.Image == "" {
		return fmt.Errorf("no Code_Aster image on the engine; get one with `docker pull %s:17.4.0`, or name yours with --image", stockImage)
	}
	return fmt.Errorf("no image %q on the engine; get it with `docker pull` or `docker load` (%w)", r.opts.Image, err)
}

// removeStale removes containers that were created but never started, which is
// all that a killed run can leave. It is a courtesy, so errors are ignored.
func (r *Runner) removeStale(ctx context.Context) {
	list, _ := r.engine.ContainerList(ctx, client.ContainerListOptions{
		All: true, Filters: client.Filters{}.Add("label", ownerLabel+"="+r.user).Add("status", "created"),
	})
	for _, c := range list.Items {
		if time.Since(time.Unix(c.Created, 0)) > 10*time.Minute {
			_, _ = r.engine.ContainerRemove(ctx, c.ID, client.ContainerRemoveOptions{RemoveVolumes: true})
		}
	}
}

// Solver implements asterio.Runner.
func (r *Runner) Solver() truss.Solver {
	return truss.Solver{Runner: "docker", Image: r.opts.Image, ImageID: r.imageID}
}

// Close releases the connection to the engine. Stop the workers first.
func (r *Runner) Close() { _ = r.engine.Close() }
