package prover

import (
	"context"
	_ "embed" // for the script
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"time"

	"github.com/gofrs/flock"

	"flowcert/export/prover/internal/process"
	"flowcert/export/theory"
)

//go:embed build.sh
var script string

// Check has Isabelle check the sessions in one build, each afresh. The library is built only if the
// cache lacks it. Meeting the time limit is no error: it leaves sessions [Unfinished]. When Check
// returns, no process that it started is left.
func (p *Prover) Check(ctx context.Context, sessions []*theory.Session, options Options) (*Report, error) {
	if err := options.Validate(); err != nil {
		return nil, err
	}
	limited, cancel := options.limit(ctx)
	defer cancel()
	stage, err := newStage(p.Cache)
	if err != nil {
		return nil, fmt.Errorf("cannot use the cache: %w; name another folder with $FLOWCERT_CACHE", err)
	}
	r := &run{prover: p, options: options, stage: stage, lock: flock.New(filepath.Join(p.Cache, "lock"))}
	defer r.close()
	if err := r.checkAll(limited, sessions); err != nil {
		return nil, err
	}
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	return &r.report, nil
}

// BuildLibrary builds the library unless the cache has it, and checks an empty session on top.
func (p *Prover) BuildLibrary(ctx context.Context, library *theory.Session, options Options) (*Report, error) {
	root := theory.File{Path: "ROOT", Content: fmt.Appendf(nil, "session Empty = %q +\n", library.Name)}
	empty := &theory.Session{Name: "Empty", Files: append(slices.Clone(library.Files), root)}
	return p.Check(ctx, []*theory.Session{empty}, options)
}

func (p *Prover) command(arguments ...string) []string {
	return append([]string{p.Path, "env", "bash", "-c", script, "flowcert"}, arguments...)
}

// run is one call of Check.
type run struct {
	prover  *Prover
	options Options
	stage   *stage
	// lock keeps two runs from building the library at once. It is held until a session that needs
	// the library starts.
	lock   *flock.Flock
	heaps  string
	report Report
}

func (r *run) close() {
	r.stage.clear(r.heaps)
	_ = r.lock.Close()
}

func (r *run) checkAll(ctx context.Context, sessions []*theory.Session) error {
	if err := r.acquire(ctx); err != nil {
		return fmt.Errorf("cannot lock the cache: %w", err)
	}
	jobs := make([]*job, len(sessions))
	for k, session := range sessions {
		var err error
		if jobs[k], err = r.stage.add(session, k+1, r.options.Progress != nil); err != nil {
			return err
		}
	}
	for pending := jobs; len(pending) > 0; {
		var err error
		if pending, err = r.build(ctx, pending); err != nil {
			return err
		}
	}
	for _, j := range jobs {
		r.report.Results = append(r.report.Results, j.result)
	}
	return nil
}

func (r *run) acquire(ctx context.Context) error {
	if locked, err := r.lock.TryLock(); locked || err != nil {
		return err
	}
	r.options.report("waiting for another flowcert to prepare the library")
	if _, err := r.lock.TryLockContext(ctx, 100*time.Millisecond); err != nil {
		return errors.Join(err, context.Cause(ctx))
	}
	return nil
}

// build runs Isabelle once. Isabelle starts nothing if it cannot load one session, so build returns
// the jobs that were held up by another's fault.
func (r *run) build(ctx context.Context, jobs []*job) ([]*job, error) {
	if err := r.stage.choose(jobs); err != nil {
		return nil, err
	}
	temporary, err := os.MkdirTemp("", "flowcert-")
	if err != nil {
		return nil, err
	}
	defer func() { _ = os.RemoveAll(temporary) }()

	r.options.report("starting Isabelle")
	progress := &follower{run: r, jobs: jobs}
	log := newTranscript(progress.notify)
	arguments := append([]string{r.prover.Cache, temporary}, r.options.buildArguments(r.stage.folder)...)
	stop := progress.watch()
	failure := process.Run(ctx, r.prover.command(arguments...), log.read)
	stop()
	r.report.Version, r.heaps = log.version, log.heaps

	var heldUp []*job
	for _, j := range jobs {
		j.result = log.judge(j, failure)
		if !log.blames(j) {
			heldUp = append(heldUp, j)
		}
	}
	if len(log.sessions) > 0 || len(heldUp) == len(jobs) || ctx.Err() != nil {
		return nil, nil
	}
	return heldUp, nil
}
