package read

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
	"github.com/wcfg2cnf/wcfg2cnf/internal/read/input"
	"github.com/wcfg2cnf/wcfg2cnf/internal/read/table"
	"github.com/wcfg2cnf/wcfg2cnf/internal/roster"
)

type tables struct{ demand, costs *table.Table }

// readTables reads the tables, and sets the grammar's options that follow from them.
func (l *loader) readTables() (err error) {
	if l.demand, err = l.readTable(l.Demand); err != nil {
		return err
	}
	if l.costs, err = l.readTable(l.Costs); err != nil {
		return err
	}
	if l.demand != nil {
		l.Options.DefaultSets["open"] = openPositions(l.demand)
	}
	if l.costs == nil {
		return nil
	}
	for _, c := range slices.Concat(l.costs.Lines...) {
		if l.Options.MinDecimals = max(l.Options.MinDecimals, c.Places()); c.Places() > limit.Decimals {
			return l.costs.Errorf(c, "%v", limit.Exceeded(limit.Decimals, "decimals", "round the cost"))
		}
	}
	return nil
}

func (l *loader) readTable(file *input.File) (*table.Table, error) {
	if file == nil {
		return nil, nil
	}
	expected := l.file.Length
	if len(l.lengths) > 0 {
		expected = l.lengths[0].positions
	}
	t, err := table.Read(file.Name, file.Data, l.alphabet, expected)
	if err == nil {
		l.lengths = append(l.lengths, length{file.Name, len(t.Lines)})
	}
	return t, err
}

// openPositions returns the set from the first to the last position with any demand.
func openPositions(demand *table.Table) string {
	first, last := 0, 0
	for i, line := range demand.Lines {
		if slices.ContainsFunc(line, func(c table.Cell) bool { return !c.IsZero() }) {
			first, last = cmp.Or(first, i+1), i+1
		}
	}
	if first == 0 {
		return ""
	}
	return fmt.Sprintf("%d..%d", first, last)
}

// fill gives a problem its demand, costs and labels.
func (l *loader) fill(p *roster.Problem) (err error) {
	const mostDemand = 1_000_000_000 // far more than there can be rows, yet safe to add up
	p.Demand, err = byLetter(l.demand, len(l.alphabet), func(c table.Cell) (int, error) {
		if c.Ceil() > mostDemand {
			return 0, l.demand.Errorf(c, "%v", limit.Exceeded(mostDemand, "people", "is this a demand?"))
		}
		return int(c.Ceil()), nil
	})
	if err != nil {
		return err
	}
	g := p.Grammar
	p.Costs, err = byLetter(l.costs, len(l.alphabet), func(c table.Cell) (grammar.Weight, error) {
		if c.Floor(g.Decimals) > limit.Weight {
			return 0, l.costs.Errorf(c, "too large: with %d decimals a cost is at most %s; use smaller costs or fewer decimals", g.Decimals, g.Format(limit.Weight))
		}
		return grammar.Weight(c.Floor(g.Decimals)), nil
	})
	for _, t := range []*table.Table{l.demand, l.costs} {
		if t != nil && p.Labels == nil {
			p.Labels = t.Labels
		} else if t != nil && t.Labels != nil {
			l.compareLabels(p.Labels, t.Labels)
		}
	}
	return err
}

// compareLabels warns where the two tables seem to speak of different positions.
func (l *loader) compareLabels(demand, costs []string) {
	for i := range demand {
		if demand[i] != costs[i] {
			l.Note(fmt.Sprintf("warning: position %d is %s in %s and %s in %s; lines are matched by their order",
				i+1, text.Quote(demand[i]), l.Demand.Name, text.Quote(costs[i]), l.Costs.Name))
			return
		}
	}
}

// byLetter returns a table's values by position and letter, or nil if there is no table.
func byLetter[T any](t *table.Table, letters int, value func(table.Cell) (T, error)) (values [][]T, err error) {
	for i := 0; t != nil && i < len(t.Lines); i++ {
		values = append(values, make([]T, letters))
		for k, c := range t.Lines[i] {
			if values[i][t.Letters[k]], err = value(c); err != nil {
				return nil, err
			}
		}
	}
	return values, nil
}
