package check

import (
	"context"
	"errors"
	"fmt"

	"github.com/wcfg2cnf/wcfg2cnf/internal/backend/clausal"
	"github.com/wcfg2cnf/wcfg2cnf/internal/backend/dimacs"
	"github.com/wcfg2cnf/wcfg2cnf/internal/check/exhaust"
	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
	"github.com/wcfg2cnf/wcfg2cnf/internal/solve"
	"github.com/wcfg2cnf/wcfg2cnf/internal/solve/sat"
	"github.com/wcfg2cnf/wcfg2cnf/order"
)

// search returns a solution, or else the verdict that there is none. Where the problem is too
// large for package exhaust, a fault in the model could mislead it too, and the verdict says so.
func search(ctx context.Context, p *problem.Problem) (r *problem.Roster, verdict string, err error) {
	r, err = exhaust.Search(ctx, p)
	if !errors.Is(err, exhaust.ErrTooLarge) {
		return r, "unsatisfiable; weighted CYK confirms that there is no solution", err
	}
	r, err = solve.Any(ctx, p)
	return r, "unsatisfiable; the built-in search agrees, but it rests on the same model as the file, and " + exhaust.ErrTooLarge.Error(), err
}

// confirmNone checks that a problem has no solution.
func confirmNone(ctx context.Context, p *problem.Problem) (verdict string, err error) {
	r, verdict, err := search(ctx, p)
	if r != nil {
		err = fmt.Errorf("the formula is unsatisfiable, but there is a solution of cost %s", p.Grammar.Format(r.Total))
	}
	return verdict, err
}

// confirmNoneInBase checks that no model of a base spells a solution, by trying what they spell.
func confirmNoneInBase(ctx context.Context, p *problem.Problem, legend *dimacs.Legend, base *dimacs.File) (verdict string, err error) {
	if r, verdict, err := search(ctx, p); r == nil {
		return verdict, err
	}
	const mostTries = 2000
	formula := base.Formula.Clone()
	x := legend.Letters.Map(func(l order.Lit) order.Lit {
		if int(l.Var()) > base.Vars {
			return order.False // The map leaves this pair out.
		}
		return l
	})
	b := order.NewBuilder(formula)
	b.Context = ctx
	for _, row := range x {
		for _, lits := range row {
			b.ExactlyOne(lits...)
		}
	}
	tries := 0
	var wrong error
	err = sat.Models(ctx, formula, x.All, func(model clausal.Assignment) []order.Lit {
		words, _ := x.Words(model.Holds) // Each position has exactly one letter.
		if _, err := p.Weigh(words); err == nil {
			wrong = errors.New("the formula is unsatisfiable, but a model of " + base.Name + " spells a solution")
		}
		tries++
		if wrong != nil || tries > mostTries {
			return nil
		}
		return x.Spell(words)
	})
	verdict = "unsatisfiable; weighted CYK rejects every word that " + base.Name + " allows"
	if tries > mostTries {
		verdict = fmt.Sprintf("unsatisfiable, says gophersat; weighted CYK rejects the first %d words that %s allows, and there are more", mostTries, base.Name)
	}
	return verdict, errors.Join(wrong, err)
}
