package program

import (
	"bytes"
	"context"
	"fmt"
	"os/exec"
	"time"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/lazy"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
)

// A Process is one run of a solver.
type Process struct {
	*exec.Cmd
	Printed    bytes.Buffer // on standard output
	complaints bytes.Buffer
}

// NewProcess returns a process that is yet to start. It is killed when ctx ends.
func NewProcess(ctx context.Context, path string, args ...string) *Process {
	p := &Process{Cmd: exec.CommandContext(ctx, path, args...)}
	p.Stdout = &p.Printed
	p.Stderr = &p.complaints
	p.WaitDelay = 200 * time.Millisecond
	killWithChildren(p.Cmd)
	return p
}

// Explain adds the solver's own complaint to an error: the first line of its standard
// error, or else one of its output that looks like it, or the last if it has failed.
func (p *Process) Explain(err error) error {
	complaint, _, _ := bytes.Cut(bytes.TrimSpace(p.complaints.Bytes()), []byte("\n"))
	if len(complaint) == 0 {
		complaint = trouble(p.Printed.Bytes())
	}
	if len(complaint) == 0 && !p.ProcessState.Success() {
		printed := bytes.TrimSpace(p.Printed.Bytes())
		last := printed[bytes.LastIndexByte(printed, '\n')+1:]
		if !answerLine().Match(last) {
			complaint = last
		}
	}
	return quote(err, complaint)
}

// Explain adds to an error the line of a solver's output that looks like a complaint.
func Explain(err error, output []byte) error { return quote(err, trouble(output)) }

var (
	troubleWords = lazy.Regexp(`(?i)\b(error|errors|exception|fatal|cannot|can't|unable|invalid|illegal|unrecognized|no match for|out of memory)\b`)
	answerLine   = lazy.Regexp(`^[svo] `)
)

func trouble(output []byte) []byte {
	for line := range bytes.Lines(output) {
		if !answerLine().Match(line) && troubleWords().Match(line) {
			return line
		}
	}
	return nil
}

func quote(err error, complaint []byte) error {
	if len(complaint) == 0 {
		return err
	}
	return fmt.Errorf("%w; it says: %.200s", err, text.Escape(string(bytes.TrimSpace(complaint))))
}
