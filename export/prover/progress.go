package prover

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"time"

	"flowcert/export/theory"
)

// Isabelle names a theory as it begins to read it, long before the proofs have had their turn. So the
// staged theories get trivial lemmas, whose proofs queue among the others and write their numbers to
// a file. That only feeds the progress line: no result depends on it.
const (
	milestoneFile = "milestones"
	milestone     = `lemma True by (tactic \<open>(try (File.append (Path.explode "` + milestoneFile + `")) "%d "; all_tac)\<close>, rule TrueI)`

	mostMilestones, smallestPart = 100, 4000
)

// gap matches the empty line before a command, where a milestone leaves all line numbers as they are.
var gap = regexp.MustCompile(`\n\n(\(\* .*\n)?(lemma |theorem |definition |end\n$)`)

// addMilestones cuts the text into parts, and gives their sizes.
func addMilestones(files []theory.File) []int {
	total := 0
	for _, file := range files {
		total += len(file.Content)
	}
	var parts []int
	for k, file := range files {
		var marked []byte
		done := 0
		for _, match := range gap.FindAllIndex(file.Content, -1) {
			place := match[0] + 1
			if place-done >= max(smallestPart, total/mostMilestones) || match[1] == len(file.Content) && place-done >= smallestPart/4 {
				marked = fmt.Appendf(append(marked, file.Content[done:place]...), milestone, len(parts))
				parts, done = append(parts, place-done), place
			}
		}
		files[k].Content = slices.Concat(marked, file.Content[done:])
	}
	return parts
}

// follower reports the progress of one build.
type follower struct {
	*run
	jobs []*job

	mutex          sync.Mutex
	started, share int
}

// notify is told as sessions start and load their theories.
func (f *follower) notify(session, theory string) {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	step := ""
	if theory != "" {
		step = ": " + theory
	}
	if !strings.HasPrefix(session, f.stage.prefix) {
		f.report.BuiltLibrary = true
		f.options.report("building %s, which is done once%s", session, step)
		return
	}
	if theory == "" {
		f.started++
		_ = f.lock.Unlock() // closing the lock releases it at the latest
	}
	f.tell(step)
}

func (f *follower) tell(step string) {
	if f.share > 0 {
		step = fmt.Sprintf(", %d%% done%s", f.share, step)
	}
	f.options.report("checking %d of %d%s", f.started, len(f.jobs), step)
}

// watch looks for milestones until it is stopped.
func (f *follower) watch() (stop func()) {
	quit := make(chan struct{})
	var watcher sync.WaitGroup
	watcher.Go(func() {
		for ticks := time.Tick(500 * time.Millisecond); ; {
			select {
			case <-quit:
				return
			case <-ticks:
				f.update()
			}
		}
	})
	return func() {
		close(quit)
		watcher.Wait()
	}
}

func (f *follower) update() {
	done, total := 0, 1 // never quite all, since proofs before the last milestone may still be running
	for _, j := range f.jobs {
		passed := map[string]bool{}
		log, _ := os.ReadFile(filepath.Join(f.stage.folder, j.name, milestoneFile)) // absent until the first
		for number := range strings.FieldsSeq(string(log)) {
			passed[number] = true
		}
		for k, size := range j.parts {
			if total += size; passed[strconv.Itoa(k)] {
				done += size
			}
		}
	}
	f.mutex.Lock()
	defer f.mutex.Unlock()
	if share := 100 * done / total; share > f.share {
		f.share = share
		f.tell("")
	}
}
