package engine

import (
	"context"
	"io"

	"github.com/wcfg2cnf/wcfg2cnf/andor"
	"github.com/wcfg2cnf/wcfg2cnf/internal/model"
	"github.com/wcfg2cnf/wcfg2cnf/internal/show"
)

// WriteGraph draws the row's DAG as Graphviz DOT.
func (r *Row) WriteGraph(ctx context.Context, w io.Writer) error {
	dag, err := r.dag(ctx)
	if err != nil {
		return err
	}
	if dag.Root() == andor.None {
		reason := r.finder.Explain(ctx, r.problem, "the row has no word")
		r.notes.Addf("note: there is no solution, so the graph is empty: %s", reason)
	}
	show.DOT(w, r.problem.Grammar, dag, r.problem.RowBound(0))
	return nil
}

// dag returns the row's DAG. That of one rule shows the derivations as the grammar writes them.
// Several are folded into one, whose nodes are the states of an automaton.
func (r *Row) dag(ctx context.Context) (*andor.DAG, error) {
	instance, err := model.NewInstance(ctx, r.problem)
	if err != nil {
		return nil, err
	}
	class := &instance.Classes[0]
	if len(class.Rules)+len(class.Sums) == 1 {
		return andor.BuildVerbatim(r.problem.Grammar, instance.Open(class), r.problem.RowBound(0))
	}
	m, err := model.BuildRow(ctx, instance)
	if err != nil {
		return nil, err
	}
	if m.Impossible != "" {
		return &andor.DAG{}, nil
	}
	if apart := m.Classes[0].Apart(); apart > 0 {
		r.notes.Addf("note: the row's rules are too large for one DAG, so the graph leaves out %d of them", apart)
	}
	return m.Classes[0].Rules[0].DAG, nil
}
