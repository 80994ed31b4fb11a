package engine

import (
	"context"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/model"
	"github.com/wcfg2cnf/wcfg2cnf/internal/show"
	"github.com/wcfg2cnf/wcfg2cnf/internal/solve/monolith"
)

// Prune returns the terminals that can stand at each position. If the row has no word, reason may say why.
func (r *Row) Prune(ctx context.Context) (result show.Pruned, reason string, err error) {
	p := r.problem
	instance, err := model.NewInstance(ctx, p)
	if err != nil {
		return result, "", err
	}
	m, err := model.BuildRow(ctx, instance)
	if err != nil {
		return result, "", err
	}
	domains, least, err := monolith.Prune(ctx, m)
	if err != nil {
		return result, "", err
	}
	result.Domains = slices.Repeat([][]string{{}}, p.Length())
	if domains == nil {
		return result, r.finder.Explain(ctx, p, ""), nil
	}
	result.Consistent = true
	result.MinCost = show.Cost(p.Grammar, least)
	for i, domain := range domains {
		for a, name := range p.Alphabet {
			if domain[a] {
				result.Domains[i] = append(result.Domains[i], name)
			}
		}
	}
	if why := whyInexact(instance, m); why != "" {
		r.notes.Addf("note: %s; a value that is kept may be in no solution", why)
		result.Exact = new(false)
	}
	return result, "", nil
}

// whyInexact says why propagating the model of an instance's row may keep too much, if it may.
func whyInexact(instance *model.Instance, row *model.Model) string {
	penalised := func(s model.Sum) bool { return len(s.Penalties) > 0 }
	totalBoundsTheRow := instance.Rows == 1 && instance.Total < grammar.Infinity
	switch {
	case row.Impossible == "" && row.Classes[0].Apart() > 0:
		return "the row's rules are too large for one DAG, so prune takes them one at a time"
	case totalBoundsTheRow && slices.ContainsFunc(instance.Sums, penalised):
		return "prune leaves what the covers cost out of the total"
	}
	return ""
}
