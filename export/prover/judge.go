package prover

import (
	"errors"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"flowcert/export/prover/internal/process"
)

var (
	// commandLine closes each error in a theory.
	commandLine = regexp.MustCompile(`^At command .*\(line (\d+) of "(.*)"\)$`)
	// exhaustion matches the errors that come from a lack of time or memory, not from a proof.
	exhaustion = regexp.MustCompile(`^(Timeout|Interrupt|Prover terminated|CRASHED|Run out of store|` +
		`Unable to increase stack|exception Interrupt\w* raised)`)
)

const afpSession = "Modular_Assembly_Kit_Security"

// judge gives a job's result. Only Isabelle's word that it finished this very session counts as
// acceptance; its exit code does not.
func (t *transcript) judge(j *job, failure error) Result {
	s := t.sessions[j.name]
	switch {
	case s != nil && s.failed:
		result := Result{Outcome: Unfinished, Problems: problems(s.errors, j), Elapsed: s.elapsed}
		if slices.ContainsFunc(result.Problems, Problem.refutes) {
			result.Outcome = Rejected
		} else if len(result.Problems) == 0 {
			result.Problems = []Problem{{Message: "Isabelle's ML process ended without an answer; it may lack memory"}}
		}
		return result
	case s != nil && s.finished:
		return Result{Outcome: Accepted, Elapsed: s.elapsed}
	case errors.As(failure, new(process.StoppedError)):
		return unfinished(failure.Error())
	case s == nil && t.failing != nil:
		return t.brokenLibrary(t.failing.errors)
	case s == nil && !t.blames(j) && strings.Contains(strings.Join(t.general, "\n"), "/libraries/"):
		return t.brokenLibrary(t.general)
	case t.blames(j) && strings.Contains(strings.Join(t.general, "\n"), strconv.Quote(afpSession)):
		return unfinished("this certificate needs the AFP entry "+afpSession+", which Isabelle does not know.",
			"Register the AFP with `isabelle components -u AFP/thys`, or add `-- -d AFP/thys` to the command.")
	}
	return unfinished(append([]string{"Isabelle ended without checking it:"}, t.lastWords(failure)...)...)
}

func (t *transcript) brokenLibrary(messages []string) Result {
	lines := []string{"the library does not build with this Isabelle, which says nothing of the certificate."}
	if !t.version.Tested() {
		lines = append(lines, "It is "+t.version.String()+", and flowcert was tested only with "+TestedVersion+".")
	}
	return unfinished(append(lines, messages...)...)
}

// blames reports whether an error from before any session started names the job.
func (t *transcript) blames(j *job) bool {
	return slices.ContainsFunc(t.general, func(line string) bool { return strings.Contains(line, j.name) })
}

// problems splits a session's error lines into errors, and traces each to its place.
func problems(lines []string, j *job) []Problem {
	var found []Problem
	var message []string
	// The stage is gone when the user reads this, and the certificate has the same files.
	stagePath := regexp.MustCompile(`"[^"]*/` + j.name + `/`)
	for _, line := range lines {
		match := commandLine.FindStringSubmatch(line)
		if match == nil {
			if !strings.HasPrefix(line, "Failed to load theory ") { // only follows from another error
				message = append(message, stagePath.ReplaceAllLiteralString(line, `"`))
			}
			continue
		}
		problem := Problem{Message: strings.Join(message, "\n")}
		if _, path, own := strings.Cut(match[2], "/"+j.name+"/"); own {
			problem.Path = path
			problem.Line, _ = strconv.Atoi(match[1]) // the pattern admits only digits
			problem.About = j.session.Locate(path, problem.Line)
		} else {
			problem.Message += "\n" + line
		}
		found, message = append(found, problem), nil
	}
	if len(message) > 0 {
		found = append(found, Problem{Message: strings.Join(message, "\n")})
	}
	return found
}

// refutes reports whether the problem is a fault of the session's own text.
func (p Problem) refutes() bool { return p.Path != "" && !exhaustion.MatchString(p.Message) }
