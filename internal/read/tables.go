package read

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/decimal"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/setting"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
	"github.com/wcfg2cnf/wcfg2cnf/internal/read/cells"
	"github.com/wcfg2cnf/wcfg2cnf/internal/read/table"
	"github.com/wcfg2cnf/wcfg2cnf/internal/read/word"
)

// tables is all that the user has given beside the grammar. Each table has its own positions yet, and rows are named as the user wrote them.
type tables struct {
	size
	// patterns has the words from the flags.
	patterns []word.Pattern
	// Each of the tables may be nil.
	demand, costs, most, under, over *byPosition
	staff                            *table.Staff
	wishes                           []table.Wish
	covers                           []table.Cover
	words, before, near              *table.Words

	mentions  mentions
	timelines []*timeline // of the tables that have the problem's positions, in the order of reading
}

// A byPosition is a table from a file, or one number spread over the cells of the demand.
type byPosition struct {
	*table.Table
	source string // the file or flag
	spread bool
}

// errorAt returns an error about a cell, which for a spread number is the flag.
func (t *byPosition) errorAt(c cells.Number, err error) error {
	if t.spread {
		return fmt.Errorf("%s: %w", t.source, err)
	}
	return c.Errorf("%w", err)
}

// A timeline is the positions of one table. Most tables give the problem's, one for one.
// One week may stand for several, and a table in long form may leave some out; those are loose, and are placed by their labels.
type timeline struct {
	*table.Positions
	source   string
	contents interface{ Rearrange(from []int) }
}

func (t *timeline) isLoose() bool { return t.Long || t.IsWeek() }

// A tableReader reads one table after another. What each says of the size and the staff helps with the later ones.
type tableReader struct {
	*job
	tables
	outline   *outline
	terminals *table.Alphabet
}

func readTables(j *job, o *outline) (*tables, error) {
	r := &tableReader{job: j, outline: o}
	r.rows = j.Rows
	if j.Length > 0 {
		r.lengths = []length{{string(setting.Length), j.Length}}
	}
	// The wishes and covers come before the staff, whose columns they may name.
	err := j.inTurn(r.readPatterns, r.readLists, r.readStaff, r.readByPosition, r.readWords, r.settleRows)
	return &r.tables, err
}

// expectedLength returns the number of positions as far as it is known, or 0.
func (t *tables) expectedLength(o *outline) int {
	switch {
	case len(t.lengths) > 0:
		return t.positions()
	case len(t.timelines) > 0 && !t.timelines[0].Long:
		return t.timelines[0].Length
	}
	return o.length
}

// addTimeline records a table's positions.
func (r *tableReader) addTimeline(t *timeline) error {
	r.timelines = append(r.timelines, t)
	if t.isLoose() {
		return nil
	}
	return r.addLength(t.source, t.Length)
}

func (r *tableReader) readByPosition() (err error) {
	for _, t := range []struct {
		flag    setting.Name
		numbers Numbers
		into    **byPosition
	}{
		{setting.Demand, Numbers{File: r.Demand}, &r.demand}, {setting.Costs, Numbers{File: r.Costs}, &r.costs},
		{setting.Most, r.Most, &r.most}, {setting.Under, r.Under, &r.under}, {setting.Over, r.Over, &r.over},
	} {
		if *t.into, err = r.readTable(t.flag, t.numbers); err != nil {
			return err
		}
	}
	if r.under != nil && r.demand == nil {
		r.log.Addf("warning: %s has no effect without %s", setting.Under, setting.Demand)
	}
	return nil
}

func (r *tableReader) readTable(flag setting.Name, numbers Numbers) (*byPosition, error) {
	file := numbers.File
	prices := flag == setting.Under || flag == setting.Over
	switch {
	case numbers.All != "":
		return r.spread(flag, numbers.All, prices)
	case file == nil:
		return nil, nil
	}
	t, err := table.Read(file.Name, file.Data, r.terminals, table.Expected{Rows: max(r.rows, 1), Length: r.expectedLength(r.outline), Prices: prices})
	if err != nil {
		return nil, err
	}
	r.log.Add(t.Notes...)
	return &byPosition{Table: t, source: file.Name}, r.addTimeline(&timeline{&t.Positions, file.Name, t})
}

func (r *tableReader) spread(flag setting.Name, number string, isPrice bool) (*byPosition, error) {
	rate, squared := cells.CutSquared(strings.TrimSpace(number))
	n, err := decimal.Parse(rate)
	switch {
	case err != nil:
		return nil, fmt.Errorf("%s: %s %w; give a number of 0 or more, or a table", flag, text.Quote(number), err)
	case squared && !isPrice:
		return nil, fmt.Errorf("%s: %s is no number of rows; only prices are squared", flag, text.Quote(number))
	case r.demand == nil:
		return nil, fmt.Errorf("%s with one number holds for the terminals in %s; give %[2]s, or a table", flag, setting.Demand)
	}
	line := slices.Repeat([]cells.Number{{Number: n, Squared: squared}}, len(r.demand.Letters))
	lines := [][]cells.Number{line} // It is repeated once the length is known.
	return &byPosition{Table: &table.Table{Letters: r.demand.Letters, Lines: lines}, source: string(flag), spread: true}, nil
}

// openSet names the set from the first to the last position with any demand.
const openSet = "open"

// defaultSets returns those that the tables define, unless the user does.
func (t *tables) defaultSets() map[string]string {
	if t.demand == nil {
		return nil
	}
	first, last := 0, 0
	for i, line := range t.demand.Lines {
		if slices.ContainsFunc(line, func(c cells.Number) bool { return !c.IsZero() }) {
			first = cmp.Or(first, i+1)
			last = i + 1
		}
	}
	if first == 0 {
		return map[string]string{openSet: ""}
	}
	return map[string]string{openSet: fmt.Sprintf("%d..%d", first, last)}
}
