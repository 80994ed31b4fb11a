package roster

import (
	"cmp"
	"context"
	"io"

	"github.com/wcfg2cnf/wcfg2cnf/internal/backend/flow"
	"github.com/wcfg2cnf/wcfg2cnf/internal/presolve"
	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
	"github.com/wcfg2cnf/wcfg2cnf/internal/proof"
)

// Prove writes a certificate in the VIPR format, which another program checks in exact arithmetic. It is about the
// model that [LP] gives under the same options. It holds a roster, unless words is empty, and the best lower bound
// that prices give, in a few cases if need be. Where that is short of the roster's cost, it states the range, and a note says so.
// TimeLimit is about how long to look for prices, and 30 s if it is 0.
func (p *Problem) Prove(ctx context.Context, w io.Writer, words [][]string, opts SolveOptions) error {
	if err := opts.validate(); err != nil {
		return err
	}
	solution, err := p.solution(ctx, words)
	if err != nil {
		return classify(ctx, err, BadInput)
	}
	return classify(ctx, p.prove(ctx, w, solution, opts), Failed)
}

// solution returns nil for no words, and an error for those that break a rule.
func (p *Problem) solution(ctx context.Context, names [][]string) ([]problem.Word, error) {
	if len(names) == 0 {
		return nil, nil
	}
	judged, err := p.judge(ctx, names)
	if err != nil {
		return nil, err
	}
	if len(judged.Broken) > 0 {
		return nil, &problem.Violation{Breach: judged.Broken[0]}
	}
	return judged.Words, nil
}

func (p *Problem) prove(ctx context.Context, w io.Writer, words []problem.Word, opts SolveOptions) error {
	plan := opts.search().Options
	plan.Shape = CompileOptions{Format: LP, Encoding: opts.Encoding}.shape()
	planner, err := presolve.New(ctx, p.inner, plan)
	if err != nil {
		return err
	}
	program, err := flow.Lower(ctx, planner.Plan(p.inner.Total))
	if err = cmp.Or(ctx.Err(), err); err != nil {
		return err
	}
	certificate, err := proof.New(ctx, program, words, opts.TimeLimit)
	if err != nil {
		return err
	}
	if note := certificate.Note(); note != "" {
		notes(opts.Note).add("note: " + note)
	}
	return certificate.Write(ctx, w)
}
