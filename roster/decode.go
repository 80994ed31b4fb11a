package roster

import (
	"context"

	"github.com/wcfg2cnf/wcfg2cnf/internal/engine"
)

// Decode turns a solver's answer to a compiled file, of any format, back into a roster. It needs no [Problem], and
// checks the answer against the file. The result is Feasible or Infeasible. Its rows have their words and names,
// and it has a cost where the file tells it exactly; [Problem.Score] gives the rest.
func Decode(ctx context.Context, compiled, answer Source) (*Result, error) {
	result, err := engine.Decode(ctx, compiled.inner, answer.inner)
	return publicResult(result), publicError(err)
}
