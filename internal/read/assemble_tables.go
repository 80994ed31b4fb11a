package read

import (
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/setting"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
	"github.com/wcfg2cnf/wcfg2cnf/internal/read/cells"
)

// fillTables gives the problem its costs, and the sums of the tables by position.
func (a *assembler) fillTables() (err error) {
	var t problem.Tables
	letters := len(a.alphabet)
	if t.Demand, err = byLetter(a.demand, letters, 0, leastRows); err != nil {
		return err
	}
	if t.Most, err = byLetter(a.most, letters, problem.NoLimit, mostRows); err != nil {
		return err
	}
	if a.problem.Costs, err = byLetter(a.costs, letters, 0, a.unit.cost); err != nil {
		return err
	}
	if t.Under, err = byLetter(a.under, letters, problem.Hard, a.unit.price); err != nil {
		return err
	}
	if t.Over, err = byLetter(a.over, letters, problem.Hard, a.unit.price); err != nil {
		return err
	}
	a.problem.AddTables(t)
	return a.checkMost(t)
}

// mostPeople is far more than there can be rows, yet safe to add up.
const mostPeople = 1_000_000_000

func leastRows(n cells.Number) (int64, error) {
	if n.Ceil() > mostPeople {
		return 0, limit.Exceeded(mostPeople, "people", "is this a demand?")
	}
	return n.Ceil(), nil
}

func mostRows(n cells.Number) (int64, error) { return min(n.Floor(0), mostPeople), nil }

// byLetter returns a table's values by position and letter, or nil if there is no table.
func byLetter[T any](t *byPosition, letters int, empty T, value func(cells.Number) (T, error)) (values [][]T, err error) {
	for i := 0; t != nil && i < len(t.Lines); i++ {
		values = append(values, slices.Repeat([]T{empty}, letters))
		for k, c := range t.Lines[i] {
			if c.Empty {
				continue
			}
			if values[i][t.Letters[k]], err = value(c); err != nil {
				return nil, t.errorAt(c, err)
			}
		}
	}
	return values, nil
}

// checkMost returns an error where the most rows are fewer than the least.
func (a *assembler) checkMost(t problem.Tables) error {
	if a.most == nil || a.demand == nil {
		return nil
	}
	for i := range a.horizon.Length {
		for k, letter := range a.most.Letters {
			least, most := t.Demand[i][letter], t.Most[i][letter]
			if most >= least {
				continue
			}
			cell := a.most.Lines[i][k]
			if a.most.spread {
				cell = a.demand.Lines[i][k]
			}
			return cell.Errorf("%s allows %d on %s at %s, which is below the demand of %d; raise the one, or lower the other",
				setting.Most, most, text.Quote(a.alphabet[letter]), a.horizon.Place(i), least)
		}
	}
	return nil
}
