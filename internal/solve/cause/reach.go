package cause

import (
	"context"
	"fmt"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/andor"
	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/runs"
	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
)

// A reach bounds what the rows can do for the demand, each alone and by its first rule. It takes no search.
// A nil reach knows nothing.
type reach struct {
	requirements []requirement   // the fixed ones alone
	domains      []andor.Domains // of each row: the letters that some word has
	capacity     int             // how much of the exclusive requirements the rows can meet in all
	exact        bool            // whether the rows have no other rules
}

func measure(ctx context.Context, p *problem.Problem) (*reach, error) {
	requirements := slices.DeleteFunc(hardRequirements(p), func(n requirement) bool { return !n.fixed() })
	if len(requirements) == 0 {
		return nil, nil
	}
	r := &reach{requirements: requirements, domains: make([]andor.Domains, p.Rows()), exact: true}
	demand := andor.NewDomains(p.Length(), len(p.Alphabet))
	for _, domain := range demand {
		clear(domain)
	}
	for _, n := range exclusive(requirements) {
		for _, t := range n.sum.Terms {
			demand[n.First][t.Letter] = true
		}
	}
	for _, rows := range p.Classes() {
		row := &p.Staff[rows[0]]
		d, err := andor.BuildContext(ctx, row.Rules[0].Grammar, andor.Row{Domains: row.Granted(row.Domains), Costs: p.Costs}, row.Bound)
		if err != nil || ctx.Err() != nil || d.Root() == andor.None {
			return nil, err
		}
		domains := andor.NewDomains(p.Length(), len(p.Alphabet))
		andor.NewPropagator(d).Propagate(domains, grammar.Infinity)
		for _, row := range rows {
			r.domains[row] = domains
		}
		r.capacity += len(rows) * mostDemandMet(d, demand)
		paysUnderBound := row.Bound < grammar.Infinity && (len(row.Wishes) > 0 || row.Plan != nil)
		r.exact = r.exact && len(row.Rules) == 1 && len(row.Counts) == 0 && !paysUnderBound
	}
	return r, nil
}

// mostDemandMet returns at how many positions one word can hold a letter that is in demand there.
func mostDemandMet(d *andor.DAG, demand andor.Domains) int {
	most := make([]int, d.Root()+1)
	for v := range d.Root() + 1 {
		if i, a, ok := d.Leaf(v); ok && demand[i][a] {
			most[v] = 1
		}
		for _, a := range d.Ands(v) {
			met := most[a.Left]
			if a.Right != andor.None {
				met += most[a.Right]
			}
			most[v] = max(most[v], met)
		}
	}
	return most[d.Root()]
}

// A lack is some exclusive requirements of one position, which too few rows can help with.
type lack struct {
	requirements []requirement
	wanted, able int
	unable       []int // the rows that are counted, but can hold none of the letters
}

// lackAt tries the requirements of a position one by one, and then together.
func (r *reach) lackAt(requirements []requirement) (l lack, found bool) {
	for _, some := range append(slices.Collect(slices.Chunk(requirements, 1)), exclusive(requirements)) {
		l = r.supply(some)
		if l.wanted > l.able {
			return l, true
		}
	}
	return l, false
}

func (r *reach) supply(requirements []requirement) lack {
	l := lack{requirements: requirements}
	for _, n := range requirements {
		l.wanted += int(n.value)
	}
	for row, domains := range r.domains {
		var counted, able bool
		for _, n := range requirements {
			for _, t := range n.sum.Terms {
				if t.CountsRow(row) {
					counted = true
					able = able || domains[n.First][t.Letter]
				}
			}
		}
		if able {
			l.able++
		} else if counted {
			l.unable = append(l.unable, row)
		}
	}
	return l
}

// shortSupply names a demand that too few rows can meet, and where else that is so.
func (r *reach) shortSupply(p *problem.Problem) string {
	if r == nil {
		return ""
	}
	var first *lack
	var others []int
	for _, requirements := range runs.Split(r.requirements, func(a, b requirement) bool { return a.First == b.First }) {
		l, found := r.lackAt(requirements)
		switch {
		case found && first == nil:
			first = &l
		case found:
			others = append(others, requirements[0].First)
		}
	}
	if first == nil {
		return ""
	}
	cause := r.describe(p, *first)
	if others != nil {
		cause += "; nor can they cover " + places(p, others)
	}
	return cause + advice(first.requirements)
}

func (r *reach) describe(p *problem.Problem, l lack) string {
	var wanted []grammar.Letter
	for _, n := range l.requirements {
		wanted = append(wanted, n.sum.Letters()...)
	}
	subject, whom := "on "+letters(p, wanted), "the rows"
	first := l.requirements[0].sum
	if len(l.requirements) == 1 && problem.RowsOf(first.Terms) != nil {
		subject = p.Subject(first)
		whom = "them"
	}
	cause := fmt.Sprintf("%s needs %d %s%s", p.Place(l.requirements[0].First), l.wanted, subject, sources(l.requirements))
	if l.unable == nil {
		return fmt.Sprintf("%s and only %d can count for that", cause, l.able)
	}
	able := fmt.Sprint(l.able)
	if !r.exact && l.able > 0 {
		able = "at most " + able
	}
	cause += fmt.Sprintf(" and %s let %s of %s hold it there", limits(p), able, whom)
	if len(l.unable) == p.Rows() {
		return cause
	}
	var names []string
	for _, row := range l.unable {
		names = append(names, p.Who(row))
	}
	return fmt.Sprintf("%s (not %s)", cause, list(names, ", "))
}

// limits names what holds the rows back.
func limits(p *problem.Problem) string {
	rules, within := "the rules", ""
	for _, row := range p.Staff {
		if len(row.Wishes) > 0 {
			rules = "the rules and wishes"
		}
		if row.Bound < grammar.Infinity {
			within = ", within the bound on cost,"
		}
	}
	return rules + within
}

// overload says if there is more demand than all rows can meet.
func (r *reach) overload(p *problem.Problem) string {
	if r == nil {
		return ""
	}
	needed := 0
	for _, rows := range people(p, r.requirements) {
		needed += rows
	}
	if needed <= r.capacity {
		return ""
	}
	return fmt.Sprintf("the whole demand adds up to %d and the rows can meet at most %d of it", needed, r.capacity)
}
