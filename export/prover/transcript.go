package prover

import (
	"regexp"
	"strings"
	"time"
)

// The lines of `isabelle build -v` that tell a session's fate.
var (
	startedLine  = regexp.MustCompile(`^(?:Building|Running) (\S+) .*\.\.\.$`)
	loadingLine  = regexp.MustCompile(`^(\S+): theory (?:\S*\.)?(\w+)`)
	finishedLine = regexp.MustCompile(`^Finished (\S+) \(`)
	failedLine   = regexp.MustCompile(`^(\S+) FAILED(?: \(|$)`)
)

// transcript is what one run of Isabelle has printed.
type transcript struct {
	greeted bool
	version Version
	heaps   string
	// sessions holds those that were started.
	sessions map[string]*sessionLog
	// failing is the session that error lines belong to; before any has failed they are general.
	failing *sessionLog
	general []string
	tail    []string
	// cutShort is the line before, if that said "Timeout" or "Interrupt". Isabelle says so of a whole
	// session just before it names the session, while all other errors follow the name.
	cutShort string
	// notify is called when a session starts, with no theory, and then for each theory.
	notify func(session, theory string)
}

type sessionLog struct {
	started          time.Time
	elapsed          time.Duration
	finished, failed bool
	errors           []string
}

func newTranscript(notify func(session, theory string)) *transcript {
	if notify == nil {
		notify = func(string, string) {}
	}
	return &transcript{sessions: map[string]*sessionLog{}, notify: notify}
}

func (t *transcript) read(line string) {
	if s := t.ending(failedLine, line); s != nil {
		s.failed, t.failing = true, s
	}
	if t.cutShort != "" {
		t.readError(t.cutShort)
		t.cutShort = ""
	}
	switch fields := strings.Split(line, "\t"); {
	case fields[0] == "flowcert-version" && len(fields) == 4 && !t.greeted:
		t.greeted, t.version = true, Version{Release: fields[1], Changeset: fields[2], ML: fields[3]}
	case fields[0] == "flowcert-heaps" && len(fields) == 2 && t.heaps == "":
		t.heaps = fields[1]
	case line == "*** Timeout" || line == "*** Interrupt":
		t.cutShort = strings.TrimPrefix(line, "*** ")
	case strings.HasPrefix(line, "***"):
		t.readError(strings.TrimPrefix(line[len("***"):], " "))
	case line != "":
		const kept = 8
		t.tail = append(t.tail[max(0, len(t.tail)-kept+1):], line)
		t.readStatus(line)
	}
}

func (t *transcript) readError(line string) {
	if t.failing != nil {
		t.failing.errors = append(t.failing.errors, line)
	} else {
		t.general = append(t.general, line)
	}
}

func (t *transcript) readStatus(line string) {
	if match := startedLine.FindStringSubmatch(line); match != nil {
		t.sessions[match[1]] = &sessionLog{started: time.Now()}
		t.notify(match[1], "")
	} else if match := loadingLine.FindStringSubmatch(line); match != nil && t.sessions[match[1]] != nil {
		t.notify(match[1], match[2])
	} else if s := t.ending(finishedLine, line); s != nil {
		s.finished = true
	}
}

// ending gives the started session that the line ends, if it does.
func (t *transcript) ending(pattern *regexp.Regexp, line string) *sessionLog {
	match := pattern.FindStringSubmatch(line)
	if match == nil || t.sessions[match[1]] == nil {
		return nil
	}
	s := t.sessions[match[1]]
	s.elapsed = time.Since(s.started)
	return s
}

// lastWords gives the best account of a run that went wrong outside any session.
func (t *transcript) lastWords(failure error) []string {
	if len(t.general) > 0 {
		return t.general
	}
	words := append([]string{}, t.tail...)
	if failure != nil {
		words = append(words, failure.Error())
	}
	return words
}
