package model

import (
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
)

// Options say how to build a model.
type Options struct {
	Shape   Shape
	Folding Folding
	Ordered bool
}

type builder struct {
	*Outline
	Options
	sources map[sourceKey]*source
	wasted  int // steps, on automata that were too large
}

// An impossibility says why there is no solution. It ends the work as an error would.
type impossibility string

func (why impossibility) Error() string { return string(why) }

const noWord impossibility = "one of the rows has no word that keeps to its rules and bounds, and to the cover"

// Build builds the rows' DAGs. The model's Within is left to presolve: it does not hold the outline's total.
func Build(o *Outline, opts Options) (*Model, error) {
	m := &Model{Frame: o.Frame, Ordered: opts.Ordered, Within: grammar.Infinity}
	b := &builder{Outline: o, Options: opts, sources: map[sourceKey]*source{}}
	if err := b.fill(m); err != nil {
		return m.refutedBy(err)
	}
	return m, nil
}

// Refuted returns the model of the same shape that has no solution, for a reason.
func (m *Model) Refuted(why string) *Model {
	return &Model{Frame: m.Frame, Ordered: m.Ordered, Within: grammar.Infinity, Impossible: why}
}

func (b *builder) fill(m *Model) error {
	barred := b.barred()
	drafts := make([]*draft, len(b.Kinds))
	for k := range drafts {
		drafts[k] = b.newDraft(&b.Kinds[k], barred)
	}
	nodes := 0
	for k, d := range drafts {
		c, err := d.class()
		if err != nil {
			return err
		}
		for _, r := range c.Rules {
			nodes += size(r.DAG)
		}
		if nodes > limit.AndNodes {
			return limit.Exceeded(limit.AndNodes, "AND nodes in all rows", "try fewer positions, or fewer rows with rules, wishes or a --word of their own")
		}
		m.Classes, drafts[k] = append(m.Classes, c), nil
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
