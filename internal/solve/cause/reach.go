package cause

import (
	"context"
	"fmt"

	"github.com/wcfg2cnf/wcfg2cnf/andor"
	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
	"github.com/wcfg2cnf/wcfg2cnf/internal/roster"
)

// A reach bounds what the rows can do for the demand, each alone and by its first rule. It takes no search.
// A nil reach knows nothing.
type reach struct {
	needs    []need
	supply   [][]int // how many rows can hold each letter at each position
	capacity int     // how much of the demand they can meet in all
	exact    bool    // whether the rows have no other rules
}

func measure(ctx context.Context, p *roster.Problem) (*reach, error) {
	r := &reach{needs: hardNeeds(p), exact: true}
	demand := withNeeds(p, r.needs).Demand
	if demand == nil {
		return nil, nil
	}
	for range p.Length() {
		r.supply = append(r.supply, make([]int, len(p.Alphabet)))
	}
	for _, rows := range p.Classes() {
		row := &p.Staff[rows[0]]
		d, err := andor.Build(row.Rules[0].Grammar, andor.Row{Domains: granted(row), Costs: p.Costs}, row.Bound)
		if err != nil || ctx.Err() != nil || d.Root() == andor.None {
			return nil, err
		}
		for v := range d.Root() + 1 {
			if i, a, ok := d.Leaf(v); ok {
				r.supply[i][a] += len(rows)
			}
		}
		r.capacity += len(rows) * mostDemandMet(d, demand)
		r.exact = r.exact && len(row.Rules) == 1 && len(row.Counts) == 0 && (row.Bound == grammar.Infinity || len(row.Wishes) == 0)
	}
	return r, nil
}

// mostDemandMet returns at how many positions one word can hold a letter that is in demand there.
func mostDemandMet(d *andor.DAG, demand [][]int) int {
	most := make([]int, d.Root()+1)
	for v := range d.Root() + 1 {
		if i, a, ok := d.Leaf(v); ok {
			most[v] = min(demand[i][a], 1)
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

// shortSupply names a demand that too few rows can meet, and where else that is so.
func (r *reach) shortSupply(p *roster.Problem) string {
	if r == nil {
		return ""
	}
	var short []need
	var others []int
	for _, n := range r.needs {
		if n.most || n.rows <= r.supply[n.position][n.letter] {
			continue
		}
		if short != nil && n.position != short[len(short)-1].position {
			others = append(others, n.position)
		}
		short = append(short, n)
	}
	if short == nil {
		return ""
	}
	n := short[0]
	rows := fmt.Sprint(r.supply[n.position][n.letter])
	if !r.exact && rows != "0" {
		rows = "at most " + rows
	}
	cause := fmt.Sprintf("%s needs %d on %s and %s let %s of the rows hold it there", p.Place(n.position), n.rows, text.Quote(p.Alphabet[n.letter]), limits(p), rows)
	if others != nil {
		cause += "; nor can they cover " + places(p, others)
	}
	return cause + advice(short)
}

// limits names what holds the rows back.
func limits(p *roster.Problem) string {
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
func (r *reach) overload(p *roster.Problem) string {
	if r == nil {
		return ""
	}
	needed := 0
	for _, rows := range people(p, r.needs) {
		needed += rows
	}
	if needed <= r.capacity {
		return ""
	}
	return fmt.Sprintf("the whole demand adds up to %d and the rows can meet at most %d of it", needed, r.capacity)
}
