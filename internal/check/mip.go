package check

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"reflect"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/internal/backend/flow"
	"github.com/wcfg2cnf/wcfg2cnf/internal/backend/mip"
	"github.com/wcfg2cnf/wcfg2cnf/internal/model"
	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
	"github.com/wcfg2cnf/wcfg2cnf/internal/read/input"
	"github.com/wcfg2cnf/wcfg2cnf/internal/solve"
)

// MIP checks an LP or MPS file, and returns the verdict. The file must read back as
// the program, and a solution that is found otherwise must extend to it and split from it again.
func MIP(ctx context.Context, p *problem.Problem, m *model.Model, program *flow.Program, written input.File) (verdict string, err error) {
	file, err := mip.Read(ctx, written.Name, written.Data)
	if err != nil {
		return "", err
	}
	if !slices.Equal(file.Alphabet, p.Alphabet) || file.Rows != p.Rows() || file.Length != p.Length() {
		return "", errShape
	}
	if !samePrograms(file, program) {
		return "", errors.New("the file does not read back as the flow that was written")
	}
	var r *problem.Roster
	if file.Shared() { // There may be hundreds of rows, and clauses would have each apart.
		r, err = solve.Any(ctx, p)
	} else {
		r, err = solveClauses(ctx, p, m)
	}
	switch {
	case err != nil:
		return "", err
	case r == nil && file.Groups == nil:
		return confirmNone(ctx, p)
	case r == nil:
		verdict, err = confirmNone(ctx, p)
		return verdict + "; the file itself takes a MIP solver to refute", err
	}
	return confirmIn(ctx, p, r, len(written.Data), slices.Compare, func(r *problem.Roster) error { return extendsAndSplits(p, file, r) })
}

func extendsAndSplits(p *problem.Problem, file *flow.Program, r *problem.Roster) error {
	values, err := file.Extend(r.Words)
	if err != nil {
		return fmt.Errorf("%w: %w", errNoExtension, err)
	}
	if err := sameCost(p, r, file.Cost(values)); err != nil {
		return err
	}
	words, err := file.Split(values)
	if err == nil {
		_, err = p.Weigh(words)
	}
	if err != nil {
		return fmt.Errorf("a flow of the file splits into no solution: %w", err)
	}
	return nil
}

func samePrograms(a, b *flow.Program) bool {
	sameLegend := slices.Equal(a.Names, b.Names) && a.Decimals == b.Decimals && reflect.DeepEqual(a.Groups, b.Groups)
	sameVariables := slices.Equal(a.Most, b.Most) && sameTerms(a.Objective, b.Objective)
	return sameLegend && sameVariables && slices.EqualFunc(a.Constraints, b.Constraints, sameConstraints)
}

func sameConstraints(a, b flow.Constraint) bool {
	return a.Sense == b.Sense && a.Value == b.Value && sameTerms(a.Terms, b.Terms)
}

// sameTerms ignores the order, which MPS does not keep.
func sameTerms(a, b []flow.Term) bool {
	sorted := func(terms []flow.Term) []flow.Term {
		return slices.SortedFunc(slices.Values(terms), func(s, t flow.Term) int { return cmp.Compare(s.Var, t.Var) })
	}
	return slices.Equal(a, b) || slices.Equal(sorted(a), sorted(b))
}
