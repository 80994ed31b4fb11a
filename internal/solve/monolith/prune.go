package monolith

import (
	"context"

	"github.com/wcfg2cnf/wcfg2cnf/andor"
	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/model"
)

// Prune propagates a model without any search. It returns the letters that are left to the first
// row, or nil if it finds that there is no solution, and a lower bound on the cost.
func Prune(ctx context.Context, m *model.Model) (domains andor.Domains, least grammar.Weight, err error) {
	if m.Impossible != "" {
		return nil, 0, nil
	}
	s := newSearch(m)
	if !s.propagate(ctx, m.Within) {
		return nil, 0, ctx.Err()
	}
	return s.rows[0].domains, s.leastTotal(), nil
}
