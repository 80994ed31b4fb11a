package sat

import (
	"bytes"
	"context"
	"fmt"
	"os/exec"
	"slices"
	"strings"
	"time"

	"github.com/wcfg2cnf/wcfg2cnf/internal/backend/clausal"
	"github.com/wcfg2cnf/wcfg2cnf/internal/backend/dimacs"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
)

// A process is one run of a solver.
type process struct {
	*exec.Cmd
	stdout, stderr bytes.Buffer
}

func newProcess(ctx context.Context, name string, args ...string) *process {
	p := &process{Cmd: exec.CommandContext(ctx, name, args...)}
	p.Stdout, p.Stderr, p.WaitDelay = &p.stdout, &p.stderr, 200*time.Millisecond
	killWithChildren(p.Cmd)
	return p
}

// The exit codes of the SAT competition. clasp has 30 for a model after a complete search.
const (
	exitSat       = 10
	exitUnsat     = 20
	exitExhausted = 30
)

func (p *process) wait() error {
	err := p.Wait()
	if slices.Contains([]int{0, exitSat, exitUnsat, exitExhausted}, p.ProcessState.ExitCode()) {
		return nil
	}
	return p.explain(err)
}

// answer reads the solver's output, which must agree with its exit code.
func (p *process) answer(output []byte, vars int) (clausal.Assignment, error) {
	model, err := dimacs.ReadAnswer(output, vars)
	if code := p.ProcessState.ExitCode(); err == nil && code != 0 && (model == nil) != (code == exitUnsat) {
		err = fmt.Errorf("its output contradicts its exit code %d", code)
	}
	if err != nil {
		return nil, p.explain(err)
	}
	return model, nil
}

// explain adds the solver's own complaint to an error.
func (p *process) explain(err error) error {
	if complaint, _, _ := strings.Cut(strings.TrimSpace(p.stderr.String()), "\n"); complaint != "" {
		return fmt.Errorf("%w; it says: %.200s", err, text.Escape(complaint))
	}
	return err
}
