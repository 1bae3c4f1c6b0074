// Package judge runs diagrams on real engines, with different secrets, and compares what the low side
// gets. It shares no code with flowcert's reader, so that it can tell where the reader is wrong.
package judge

import (
	"bytes"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
)

// Engine names an engine, its folder under drivers, and its folder among those that .ci/engines installs.
type Engine string

// The engines. Camunda 8 is not open source, and is not run.
const (
	Operaton Engine = "operaton"
	Flowable Engine = "flowable"
	Spiff    Engine = "spiff"
)

// Driver is a running engine. It stays up for any number of diagrams.
type Driver struct {
	command  *exec.Cmd
	requests io.WriteCloser
	replies  *json.Decoder
	log      bytes.Buffer
}

type request struct {
	Op        string            `json:"op"`           // deploy, start, finish or fail
	ID        string            `json:"id,omitempty"` // of a process or an offer
	Files     map[string]string `json:"files,omitempty"`
	Variables map[string]any    `json:"variables,omitempty"`
	// Answer is what a worker or a message gives, where the diagram chooses the variable for it.
	Answer  int    `json:"answer"`
	Code    string `json:"code,omitempty"`
	Message string `json:"message,omitempty"`
}

type reply struct {
	Error  string
	Offers []offer // in the order of their creation
	Trail  []Event
}

// offer is something that the engine waits for.
type offer struct {
	Kind        string // task, work, message, timer or job
	ID, Element string
	Shown       map[string]any
	Variables   map[string]any // all that are in its scope
	Fields      []string       // that its form lets a person change
	Hours       int            // until a timer is due
}

// Event is a step that the engine took.
type Event struct {
	// Kind is begin for a process, take for a flow, and start, send or end for an activity.
	Kind, Element string
	// Data is what the process is given, what the activity sends, or the variables as it ends.
	Data any
}

// EngineError is an engine's own word that it cannot deploy a diagram or take a step.
type EngineError string

func (r EngineError) Error() string { return string(r) }

// Start starts an engine from the folder that .ci/engines filled.
func Start(engine Engine, installed, drivers string) (*Driver, error) {
	d := &Driver{command: exec.Command(filepath.Join(installed, "spiff", "bin", "python"), filepath.Join(drivers, "spiff", "driver.py"))}
	if engine != Spiff {
		classPath, err := compile(filepath.Join(installed, string(engine)), drivers, filepath.Join(drivers, string(engine)))
		if err != nil {
			return nil, err
		}
		d.command = exec.Command("java", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Xms256m", "-Xmx1g",
			"-XX:ReservedCodeCacheSize=128m", "-Dgroovy.antlr4.cache.threshold=0", "-cp", classPath, "Main")
	}
	d.command.Stderr = &d.log
	var inErr error
	d.requests, inErr = d.command.StdinPipe()
	replies, outErr := d.command.StdoutPipe()
	d.replies = json.NewDecoder(replies)
	return d, errors.Join(inErr, outErr, d.command.Start())
}

// compile builds a driver beside the engine's jars, once for each version of its sources.
func compile(jars string, folders ...string) (classPath string, err error) {
	var sources []string
	for _, folder := range folders {
		found, _ := filepath.Glob(filepath.Join(folder, "*.java")) // the pattern is well formed
		sources = append(sources, found...)
	}
	digest := sha256.New()
	for _, source := range sources {
		text, err := os.ReadFile(source)
		if err != nil {
			return "", err
		}
		digest.Write(text)
	}
	classes := filepath.Join(jars, fmt.Sprintf("driver-%.8x", digest.Sum(nil)))
	classPath = classes + string(os.PathListSeparator) + filepath.Join(jars, "*")
	if _, err := os.Stat(filepath.Join(classes, "Main.class")); err == nil {
		return classPath, nil
	}
	flags := []string{"-J-XX:TieredStopAtLevel=1", "-J-XX:+UseSerialGC", "-proc:none", "-cp", classPath, "-d", classes}
	if output, err := exec.Command("javac", append(flags, sources...)...).CombinedOutput(); err != nil {
		return "", fmt.Errorf("javac: %w\n%s", err, output)
	}
	return classPath, nil
}

// Stop ends the engine and waits for it.
func (d *Driver) Stop() error {
	return errors.Join(d.requests.Close(), d.command.Wait())
}

func (d *Driver) ask(r request) (reply, error) {
	var answer reply
	if err := errors.Join(json.NewEncoder(d.requests).Encode(r), d.replies.Decode(&answer)); err != nil {
		return answer, fmt.Errorf("the driver ended: %w\n%s", errors.Join(err, d.Stop()), &d.log)
	}
	if answer.Error != "" {
		return answer, EngineError(answer.Error)
	}
	return answer, nil
}
