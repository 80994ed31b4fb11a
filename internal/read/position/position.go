// Package position finds the positions that a cell of a table names: as a set of numbers, by their labels, or by their times.
package position

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/lazy"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/numset"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
	"github.com/wcfg2cnf/wcfg2cnf/internal/calendar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/read/cells"
	"github.com/wcfg2cnf/wcfg2cnf/internal/read/notes"
	"github.com/wcfg2cnf/wcfg2cnf/internal/read/table"
)

// A Finder finds positions on one horizon, and remembers those of each cell.
type Finder struct {
	Horizon
	log *notes.Log

	labels []string
	index  *table.Index     // of labels
	names  [][]string       // by position: its label, then the parts and the words of that
	bears  map[string][]int // the positions, by label

	setNames   map[string][]string // by cell
	found      map[query][]int
	usualOrder func() calendar.Order // of day and month, in all the cells
	outside    int                   // the cells that lie outside the horizon
	tested     int64                 // the positions that were looked at
}

// A Horizon is the positions of a problem.
type Horizon struct {
	Length int
	*calendar.Calendar
	// Source names the table that gives the labels, if one does.
	Source string
}

// Sets has the named sets that a cell may use.
type Sets struct {
	values map[string]string
	scope  func() *numset.Scope
}

// NewSets returns some sets, by name and as they are written.
func NewSets(values map[string]string) *Sets {
	return &Sets{values, sync.OnceValue(func() *numset.Scope { return numset.NewScope(values) })}
}

// SetNames returns the words in a cell that could name a set.
func SetNames(cell string) (names []string) {
	for _, item := range numset.Items(cell) {
		if numset.IsName(item.Text) && !numset.IsKeyword(item.Text) {
			names = append(names, item.Text)
		}
	}
	return names
}

// A query is a cell, with the values of the sets that it names.
type query struct{ cell, sets string }

// NewFinder returns a finder for some cells, each with its [SetNames]. It needs them all, since one may show how the others write dates.
func NewFinder(h Horizon, setNames map[string][]string, log *notes.Log) *Finder {
	f := &Finder{Horizon: h, log: log, setNames: setNames, bears: map[string][]int{}, found: map[query][]int{}}
	f.usualOrder = sync.OnceValue(f.orderOfCells)
	for i, label := range h.Labels {
		names := []string{label}
		if h.Parts != nil {
			names = append(names, h.Parts[i]...)
		}
		for _, name := range names {
			f.addLabel(name, i)
		}
		f.names = append(f.names, names)
	}
	f.index = table.NewIndex("label", f.labels)
	f.addWords()
	return f
}

// Find returns the positions that a cell names, from 0. Cells that name the same share them.
func (f *Finder) Find(at cells.Entry, sets *Sets) (positions []int, err error) {
	q := query{cell: at.Text}
	for _, name := range f.setNames[at.Text] {
		q.sets += sets.values[name] + ";"
	}
	positions, ok := f.found[q]
	if !ok {
		positions, err = f.lookUp(at, sets)
		f.found[q] = positions
	}
	return positions, err
}

// FindForAll returns the positions of a cell that must mean the same under several values of the sets.
func (f *Finder) FindForAll(at cells.Entry, all []*Sets) ([]int, error) {
	positions, err := f.Find(at, all[0])
	if err != nil || len(f.setNames[at.Text]) == 0 {
		return positions, err
	}
	for _, sets := range all[1:] {
		other, err := f.Find(at, sets)
		if err != nil {
			return nil, err
		}
		if !slices.Equal(positions, other) {
			return nil, at.Errorf("%s is not the same positions for all of this line's rows; write the positions, or a line for each group", text.Quote(at.Text))
		}
	}
	return positions, nil
}

// lookUp takes a cell for a set of positions if it can be one that has any.
func (f *Finder) lookUp(at cells.Entry, sets *Sets) ([]int, error) {
	if at.Text == "" {
		return f.within(at, numset.All())
	}
	items := numset.Items(at.Whole())
	named := slices.ContainsFunc(items, func(item numset.Item) bool { return numset.IsName(item.Text) && item.Text != "every" })
	set, err := sets.scope().Union(items)
	if err != nil {
		return f.byLabel(at, err)
	}
	positions, err := f.within(at, set)
	_, last := set.Ends()
	switch {
	case err != nil:
		return nil, err
	case len(positions) == 0 && !named:
		return f.byLabel(at, nil)
	case f.index.Has(at.Text):
		f.checkNotLabel(at, positions)
	case !named && f.couldBeLabels(at.Text):
		f.log.WarnAt(at.Place, "%s counts positions from 1, though these numbers are labels too; position %d is labelled %s",
			text.Quote(at.Text), positions[0]+1, text.Quote(f.Labels[positions[0]]))
	case fromZero().MatchString(at.Text):
		f.log.WarnAt(at.Place, "positions count from 1, so the 0 in %s is left out", text.Quote(at.Text))
	case last > f.Length && last != numset.Open && !named:
		f.log.WarnAt(at.Place, "the problem has only %s; the rest of %s is left out", Some(f.Length), text.Quote(at.Text))
	}
	return positions, nil
}

// Some spells a number of positions.
func Some(n int) string {
	if n == 1 {
		return "1 position"
	}
	return fmt.Sprintf("%d positions", n)
}

func (f *Finder) within(at cells.Entry, set numset.Set) (positions []int, err error) {
	first, last := set.Ends()
	first, last = max(first, 1), min(last, f.Length)
	if err := f.charge(at, max(last-first+1, 0)); err != nil {
		return nil, err
	}
	for position := first; position <= last; position++ {
		if set.Contains(position) {
			positions = append(positions, position-1)
		}
	}
	return positions, nil
}

// charge counts positions that are looked at against the limit.
func (f *Finder) charge(at cells.Entry, positions int) error {
	f.tested += int64(positions)
	if f.tested > limit.Marks {
		return at.Errorf("%w", limit.Exceeded(limit.Marks, "positions in the wishes and covers", "use fewer lines"))
	}
	return nil
}

// checkNotLabel warns of a set that is also the label of other positions.
func (f *Finder) checkNotLabel(at cells.Entry, positions []int) {
	k, err := f.index.Find(at.Text)
	if err == nil && !slices.Equal(f.bears[f.labels[k]], positions) {
		f.log.WarnAt(at.Place, "%s is read as a set of positions, not as the label of position %d", text.Quote(at.Text), f.bears[f.labels[k]][0]+1)
	}
}

var (
	number   = lazy.Regexp(`\d+`)
	fromZero = lazy.Regexp(`(^|[ ,])0+([ ,]|\.\.|$)`)
)

// couldBeLabels reports whether each number in a set is a label, and some are not those of their own positions.
func (f *Finder) couldBeLabels(set string) (elsewhere bool) {
	set, _, _ = strings.Cut(set, "every")
	for _, n := range number().FindAllString(set, -1) {
		position, _ := strconv.Atoi(n)
		if f.bears[n] == nil {
			return false
		}
		elsewhere = elsewhere || !slices.Contains(f.bears[n], position-1)
	}
	return elsewhere
}
