package engine

import (
	"cmp"
	"context"
	"io"

	"github.com/wcfg2cnf/wcfg2cnf/internal/backend/flow"
	"github.com/wcfg2cnf/wcfg2cnf/internal/presolve"
	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
	"github.com/wcfg2cnf/wcfg2cnf/internal/proof"
)

// Prove writes a VIPR certificate about the model that [LP] gives under the same options.
// It holds a roster, unless words is empty, and the best lower bound that duals give.
func (p *Problem) Prove(ctx context.Context, w io.Writer, words []problem.Word, opts SolveOptions) error {
	if err := opts.Validate(); err != nil {
		return err
	}
	if err := p.checkSolution(ctx, words); err != nil {
		return Classify(ctx, err, BadInput)
	}
	return Classify(ctx, p.prove(ctx, w, words, opts), Failed)
}

// checkSolution refuses words that break a rule.
func (p *Problem) checkSolution(ctx context.Context, words []problem.Word) error {
	if len(words) == 0 {
		return nil
	}
	judged, err := p.judge(ctx, words)
	if err == nil && len(judged.Broken) > 0 {
		return &problem.Violation{Breach: judged.Broken[0]}
	}
	return err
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
		opts.Note.Addf("note: %s", note)
	}
	return certificate.Write(ctx, w)
}
