package model

import (
	"context"
	"errors"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/setting"
)

// Options say how to build a model.
type Options struct {
	Shape   Shape
	Folding Folding
	Ordered bool
}

type builder struct {
	*Instance
	Options
	ctx    context.Context
	forms  map[*Language]*forms
	wasted int // the steps that went into automata that were too large
}

func newBuilder(ctx context.Context, in *Instance, opts Options) *builder {
	return &builder{Instance: in, Options: opts, ctx: ctx, forms: map[*Language]*forms{}}
}

// An impossibility says why there is no solution. It ends the work as an error would.
type impossibility string

func (why impossibility) Error() string { return string(why) }

const noWord impossibility = "one of the rows has no word that keeps to its rules and bounds, and to the cover"

// Build builds the rows' DAGs. The model's Within is left to presolve: it does not hold the instance's total.
func Build(ctx context.Context, in *Instance, opts Options) (*Model, error) {
	m := &Model{Frame: in.Frame, Ordered: opts.Ordered, Within: grammar.Infinity}
	if err := newBuilder(ctx, in, opts).fill(m); err != nil {
		return m.refutedBy(err)
	}
	var err error
	if opts.Shape == Flows && opts.Ordered {
		m.Rota, err = in.Rota(ctx)
	}
	return m, err
}

// BuildRow returns the model of an instance's first row alone, folded as far as the limits allow.
// Of what ties the rows together it keeps the letters that are barred, and the total as a bound.
func BuildRow(ctx context.Context, in *Instance) (*Model, error) {
	m := &Model{Frame: in.Frame, Within: grammar.Infinity}
	m.Rows = 1
	c, err := newBuilder(ctx, in, Options{Folding: FoldMost}).class(&in.Classes[0], in.barred())
	if err != nil {
		return m.refutedBy(err)
	}
	c.Rows = []int{0}
	m.Classes = []Class{c}
	m.Settle()
	return m, nil
}

// Refuted returns the model of the same shape that has no solution, for a reason.
func (m *Model) Refuted(why string) *Model {
	return &Model{Frame: m.Frame, Ordered: m.Ordered, Within: grammar.Infinity, Impossible: why}
}

// refutedBy returns the model without solutions if err is an impossibility, and else err.
func (m *Model) refutedBy(err error) (*Model, error) {
	if why, ok := errors.AsType[impossibility](err); ok {
		return m.Refuted(string(why)), nil
	}
	return nil, err
}

func (b *builder) fill(m *Model) error {
	terms := 0
	for _, spec := range b.Classes {
		for _, s := range spec.Sums {
			terms += len(s.Terms)
		}
	}
	if terms > limit.Marks {
		return limit.Exceeded(limit.Marks, "terms in the counts of all different rows", "try fewer positions, shorter windows, or fewer rows that differ")
	}
	barred, nodes := b.barred(), 0
	for k := range b.Classes {
		c, err := b.class(&b.Classes[k], barred)
		if err != nil {
			return err
		}
		for _, r := range c.Rules {
			nodes += size(r.DAG)
		}
		if nodes > limit.AndNodes {
			return limit.Exceeded(limit.AndNodes, "AND nodes in all rows", "try fewer positions, or fewer rows with rules, wishes or a "+string(setting.Word)+" of their own")
		}
		m.Classes = append(m.Classes, c)
	}
	m.Sums = slices.Clone(b.Sums)
	switch {
	case !m.Settle() || !m.hasCapacity():
		return impossibility("the rows cannot meet the demand")
	case m.Most > limit.Cost:
		return limit.TooCostly
	case m.Least > b.Total:
		return impossibility("every roster costs more than the total")
	}
	return nil
}
