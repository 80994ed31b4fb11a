package sat

import (
	"fmt"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/internal/backend/clausal"
	"github.com/wcfg2cnf/wcfg2cnf/internal/backend/dimacs"
	"github.com/wcfg2cnf/wcfg2cnf/internal/solve/program"
)

// The exit codes of the SAT competition. clasp has 30 for a model after a complete search.
const (
	exitSat       = 10
	exitUnsat     = 20
	exitExhausted = 30
)

func wait(p *program.Process) error {
	err := p.Wait()
	if slices.Contains([]int{0, exitSat, exitUnsat, exitExhausted}, p.ProcessState.ExitCode()) {
		return nil
	}
	return p.Explain(err)
}

// answer reads the solver's output, which must agree with its exit code.
func answer(p *program.Process, output []byte, vars int) (clausal.Assignment, error) {
	model, err := dimacs.ReadAnswer(output, vars)
	code := p.ProcessState.ExitCode()
	codeHasVerdict := code != 0
	verdictsAgree := (model == nil) == (code == exitUnsat)
	if err == nil && codeHasVerdict && !verdictsAgree {
		err = fmt.Errorf("its output contradicts its exit code %d", code)
	}
	if err != nil {
		return nil, p.Explain(err)
	}
	return model, nil
}
