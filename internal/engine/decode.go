package engine

import (
	"context"
	"encoding/json"
	"errors"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/interrupt"
	"github.com/wcfg2cnf/wcfg2cnf/internal/check/decode"
	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
	"github.com/wcfg2cnf/wcfg2cnf/internal/show"
	"github.com/wcfg2cnf/wcfg2cnf/internal/solve/sat"
)

// Decode turns a solver's answer to a compiled file back into a roster, and checks it against the file.
func Decode(ctx context.Context, compiled, answer Source) (*Result, error) {
	file, err := compiled.compiled(ctx)
	if err != nil {
		return nil, err
	}
	printed, err := answer.compiled(ctx)
	if err != nil {
		return nil, err
	}
	// As in a check, some steps take no context.
	decoded, err := interrupt.Call(ctx, func() (*decode.Solution, error) { return decode.Decode(ctx, file, printed) })
	if errors.Is(err, sat.ErrFault) {
		return nil, Classify(ctx, err, Failed)
	}
	if err != nil {
		return nil, Classify(ctx, err, BadInput)
	}
	shown := show.Solution{Status: problem.Infeasible, Rows: []show.Row{}}
	if decoded != nil {
		shown.Status = problem.Feasible
		shown.Cost = json.Number(decoded.Cost)
		for _, word := range decoded.Words {
			shown.Rows = append(shown.Rows, show.Row{Word: word.Spell(decoded.Alphabet)})
		}
		for row, name := range decoded.Names {
			shown.Rows[row].Name = name
		}
	}
	return &Result{Solution: shown}, nil
}
