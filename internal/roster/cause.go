package roster

import (
	"fmt"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/andor"
	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
)

// tooFewRows names the position that needs the most rows, if that is more than there are.
func (p *Problem) tooFewRows() string {
	peak, most := 0, 0
	for i, demand := range p.Demand {
		if needed := sum(demand); needed > most {
			peak, most = i, needed
		}
	}
	switch {
	case most <= p.Rows():
		return ""
	case p.Rows() == 1:
		return fmt.Sprintf("%s needs %d people and there is 1 row; --rows sets their number", p.Place(peak), most)
	}
	return fmt.Sprintf("%s needs %d people and there are %d rows", p.Place(peak), most, p.Rows())
}

// WhyNoWord explains why the DAG of a row has no root.
func (p *Problem) WhyNoWord(row int) (string, error) {
	if cause := p.tooFewRows(); cause != "" {
		return cause, nil
	}
	forRow := ""
	if len(p.Classes()) > 1 {
		forRow = fmt.Sprintf(" for row %d", row+1)
	}
	switch word, cost, err := p.Cheapest(row); {
	case err != nil:
		return "", err
	case word == nil && slices.ContainsFunc(p.Staff[row].Domains, func(d []bool) bool { return slices.Contains(d, false) }):
		return "no word of the grammar fits --word" + forRow, nil
	case word == nil:
		return fmt.Sprintf("the grammar has no word of length %d", p.Length()), nil
	case cost > p.RowBound(row):
		return fmt.Sprintf("the cheapest word%s costs %s, which is above the bound", forRow, p.Grammar.Format(cost)), nil
	}
	return p.whyShort()
}

// whyShort explains why the DAGs cannot supply the demand. They have been
// narrowed where it needs every row, so that may be the cause, and not the rules alone.
func (p *Problem) whyShort() (string, error) {
	var classes []Class
	for _, rows := range p.Classes() {
		d, err := andor.Build(p.Staff[rows[0]].Rules[0].Grammar, andor.Row{Domains: p.Staff[rows[0]].Domains, Costs: p.Costs}, p.RowBound(rows[0]))
		if err != nil {
			return "", err
		}
		classes = append(classes, Class{rows, d})
	}
	if cause := p.shortSupply(classes); cause != "" {
		return cause, nil
	}
	full := func(demand []int) bool { return sum(demand) == p.Rows() }
	first := slices.IndexFunc(p.Demand, full)
	return fmt.Sprintf("%s needs every row, and the rules and bounds then leave no way to meet all of the demand; try more rows", p.Place(max(first, 0))), nil
}

// shortSupply names a demand that too few rows can meet.
func (p *Problem) shortSupply(classes []Class) string {
	if p.Demand == nil {
		return ""
	}
	supply, rules := Supply(classes), "the rules"
	if p.RowBound(0) < grammar.Infinity {
		rules = "the rules, within the bound on cost,"
	}
	for i, demand := range p.Demand {
		for a, needed := range demand {
			if needed > supply[i][a] {
				return fmt.Sprintf("%s needs %d on %s and %s let %d of the rows hold it there",
					p.Place(i), needed, text.Quote(p.Alphabet[a]), rules, supply[i][a])
			}
		}
	}
	return ""
}

// simpleCause looks at the rows' DAGs for a reason that there is no solution.
func (m *Model) simpleCause() (string, error) {
	if m.Least > m.Total {
		return fmt.Sprintf("the rows cost at least %s together, which is above the total", m.Grammar.Format(m.Least)), nil
	}
	if m.shortSupply(m.Classes) != "" {
		return m.whyShort()
	}
	needed, capacity := 0, 0
	for _, demand := range m.Demand {
		needed += sum(demand)
	}
	for _, c := range m.Classes {
		capacity += len(c.Rows) * m.mostDemandMet(c.DAG)
	}
	if needed > capacity {
		return fmt.Sprintf("the demand adds up to %d and the %d rows can meet at most %d of it", needed, m.Rows(), capacity), nil
	}
	return "", nil
}

// mostDemandMet returns at how many positions one word can hold a letter that is in demand there.
func (m *Model) mostDemandMet(d *andor.DAG) int {
	if m.Demand == nil {
		return 0
	}
	most := make([]int, d.Root()+1)
	for v := range d.Root() + 1 {
		if i, a, ok := d.Leaf(v); ok {
			most[v] = min(m.Demand[i][a], 1)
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
