package cause

import (
	"context"
	"fmt"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
)

// rotates reports whether the rows' rules depend on other rows.
func rotates(p *problem.Problem) bool { return p.Wrap == problem.Rotating && p.Rows() > 1 }

// unlinked returns what each row must keep whatever the others hold: no rule that looks back
// into another row, and only the windows that lie within it.
func unlinked(p *problem.Problem) *problem.Problem {
	if !rotates(p) {
		return p
	}
	q := *p
	q.Wrap = problem.NoWrap
	q.Staff = slices.Clone(p.Staff)
	for k, row := range q.Staff {
		q.Staff[k].Rules = slices.DeleteFunc(slices.Clone(row.Rules), func(r problem.Rule) bool { return r.Back > 0 })
	}
	return &q
}

// A shared is a part of one name, in all the rows that have it.
type shared struct {
	name  string
	parts map[int][]part // by row
}

func (f Finder) sharedParts(p *problem.Problem) (all []shared) {
	index := map[string]int{}
	for row := range p.Staff {
		who := person{p, row}
		for _, q := range who.parts() {
			name := f.WordFlag
			if q.kind != word {
				name = who.name(q)
			}
			if _, known := index[name]; !known {
				index[name] = len(all)
				all = append(all, shared{name, map[int][]part{}})
			}
			parts := all[index[name]].parts
			parts[row] = append(parts[row], q)
		}
	}
	return all
}

// withShared returns the rows of a problem with some of their parts, and no covers.
func withShared(p *problem.Problem, some []shared) *problem.Problem {
	free := anyWord(p)
	rows := make([]problem.Row, p.Rows())
	for row := range rows {
		var parts []part
		for _, s := range some {
			parts = append(parts, s.parts[row]...)
		}
		slices.SortFunc(parts, part.compare)
		rows[row] = person{p, row}.with(parts, free)
	}
	return withRows(p, rows)
}

// clashingInRotation returns parts that keep the rows from following each other round, whatever the covers; or nil.
func (f Finder) clashingInRotation(ctx context.Context, p *problem.Problem) []shared {
	if !rotates(p) {
		return nil
	}
	ask := func(some []shared) answer { return f.decide(ctx, withShared(p, some)) }
	all := f.sharedParts(p)
	if ask(all) != impossible {
		return nil
	}
	return shrink(ctx, all, ask)
}

func (f Finder) noRotation(ctx context.Context, p *problem.Problem) string {
	var names []string
	for _, s := range f.clashingInRotation(ctx, p) {
		names = append(names, s.name)
	}
	if names == nil {
		return ""
	}
	return fmt.Sprintf("no %d rows can follow each other round, whatever the cover, and keep to %s", p.Rows(), list(names, "; "))
}
