package read

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/decimal"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/setting"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
	"github.com/wcfg2cnf/wcfg2cnf/internal/read/table"
)

// tables holds the tables by position. Each may be nil.
type tables struct {
	demand, costs, most, under, over *byPosition
}

// A byPosition is a table from a file, or one number spread over the cells of the demand.
type byPosition struct {
	*table.Table
	source string // the file or flag
	spread bool
}

// errorAt returns an error about a cell, which for a spread number is the flag.
func (t *byPosition) errorAt(c table.Cell, err error) error {
	if t.spread {
		return fmt.Errorf("%s: %w", t.source, err)
	}
	return c.Errorf("%w", err)
}

func (l *loader) readTables() (err error) {
	for _, t := range []struct {
		flag    setting.Name
		numbers Numbers
		into    **byPosition
	}{
		{setting.Demand, Numbers{File: l.Demand}, &l.demand}, {setting.Costs, Numbers{File: l.Costs}, &l.costs},
		{setting.Most, l.Most, &l.most}, {setting.Under, l.Under, &l.under}, {setting.Over, l.Over, &l.over},
	} {
		if *t.into, err = l.readTable(t.flag, t.numbers); err != nil {
			return err
		}
	}
	if l.under != nil && l.demand == nil {
		l.notef("warning: %s has no effect without %s", setting.Under, setting.Demand)
	}
	return nil
}

func (l *loader) readTable(flag setting.Name, numbers Numbers) (*byPosition, error) {
	file := numbers.File
	prices := flag == setting.Under || flag == setting.Over
	switch {
	case numbers.All != "":
		return l.spread(flag, numbers.All, prices)
	case file == nil:
		return nil, nil
	}
	t, err := table.Read(file.Name, file.Data, l.terminals, table.Expected{Rows: max(l.Rows, 1), Length: l.expectedLength(), Prices: prices})
	if err != nil {
		return nil, err
	}
	l.note(t.Notes...)
	none := slices.Repeat([]table.Cell{{Empty: true}}, len(t.Letters))
	return &byPosition{Table: t, source: file.Name}, l.addTimeline(file.Name, &t.Positions, func(from []int) { t.Lines = pick(t.Lines, from, none) })
}

func (l *loader) spread(flag setting.Name, number string, isPrice bool) (*byPosition, error) {
	rate, squared := table.CutSquared(strings.TrimSpace(number))
	n, err := decimal.Parse(rate)
	switch {
	case err != nil:
		return nil, fmt.Errorf("%s: %s %w; give a number of 0 or more, or a table", flag, text.Quote(number), err)
	case squared && !isPrice:
		return nil, fmt.Errorf("%s: %s is no number of rows; only prices are squared", flag, text.Quote(number))
	case l.demand == nil:
		return nil, fmt.Errorf("%s with one number holds for the terminals in %s; give %[2]s, or a table", flag, setting.Demand)
	}
	line := slices.Repeat([]table.Cell{{Number: n, Squared: squared}}, len(l.demand.Letters))
	lines := [][]table.Cell{line} // see spreadNumbers
	return &byPosition{Table: &table.Table{Letters: l.demand.Letters, Lines: lines}, source: string(flag), spread: true}, nil
}

// spreadNumbers gives each single number the length that the demand has come to.
func (l *loader) spreadNumbers() error {
	for _, t := range []*byPosition{l.most, l.under, l.over} {
		if t != nil && t.spread {
			t.Lines = slices.Repeat(t.Lines, len(l.demand.Lines))
		}
	}
	return nil
}

// openPositions returns the set from the first to the last position with any demand.
func (l *loader) openPositions() string {
	first, last := 0, 0
	for i, line := range l.demand.Lines {
		if slices.ContainsFunc(line, func(c table.Cell) bool { return !c.IsZero() }) {
			first, last = cmp.Or(first, i+1), i+1
		}
	}
	if first == 0 {
		return ""
	}
	return fmt.Sprintf("%d..%d", first, last)
}

// mostPeople is far more than there can be rows, yet safe to add up.
const mostPeople = 1_000_000_000

// fillTables gives the problem its tables by position, and its labels.
func (l *loader) fillTables() (err error) {
	p, letters := &l.problem, len(l.alphabet)
	var t problem.Tables
	if t.Demand, err = byLetter(l.demand, letters, 0, leastRows); err != nil {
		return err
	}
	if t.Most, err = byLetter(l.most, letters, problem.NoLimit, mostRows); err != nil {
		return err
	}
	if p.Costs, err = byLetter(l.costs, letters, 0, l.cost); err != nil {
		return err
	}
	if t.Under, err = byLetter(l.under, letters, problem.Hard, l.price); err != nil {
		return err
	}
	if t.Over, err = byLetter(l.over, letters, problem.Hard, l.price); err != nil {
		return err
	}
	p.AddTables(t)
	return l.checkMost(t)
}

func leastRows(n table.Cell) (int64, error) {
	if n.Ceil() > mostPeople {
		return 0, limit.Exceeded(mostPeople, "people", "is this a demand?")
	}
	return n.Ceil(), nil
}

func mostRows(n table.Cell) (int64, error) { return min(n.Floor(0), mostPeople), nil }

// byLetter returns a table's values by position and letter, or nil if there is no table.
func byLetter[T any](t *byPosition, letters int, empty T, value func(table.Cell) (T, error)) (values [][]T, err error) {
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
func (l *loader) checkMost(t problem.Tables) error {
	p := &l.problem
	for i := 0; l.most != nil && l.demand != nil && i < p.Length(); i++ {
		for k, a := range l.most.Letters {
			if t.Most[i][a] >= t.Demand[i][a] {
				continue
			}
			cell := l.most.Lines[i][k]
			if l.most.spread {
				cell = l.demand.Lines[i][k]
			}
			return cell.Errorf("%s allows %d on %s at %s, which is below the demand of %d; raise the one, or lower the other",
				setting.Most, t.Most[i][a], text.Quote(l.alphabet[a]), p.Place(i), t.Demand[i][a])
		}
	}
	return nil
}
