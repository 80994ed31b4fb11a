package read

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/setting"
	"github.com/wcfg2cnf/wcfg2cnf/internal/read/position"
	"github.com/wcfg2cnf/wcfg2cnf/internal/read/table"
)

// readLists reads the wishes and the covers.
func (r *tableReader) readLists() (err error) {
	if r.Wishes == nil && r.Cover == nil {
		return nil
	}
	var said []string
	terminals := r.withSymbols(r.terminals)
	if r.Wishes != nil {
		if r.wishes, said, err = table.ReadWishes(r.Wishes.Name, r.Wishes.Data, terminals); err != nil {
			return err
		}
		r.log.Add(said...)
	}
	if r.Cover != nil {
		if r.covers, said, err = table.ReadCovers(r.Cover.Name, r.Cover.Data, terminals); err != nil {
			return err
		}
		r.log.Add(said...)
	}
	r.mentions = findMentions(r.wishes, r.covers)
	return nil
}

// withSymbols returns an alphabet that also takes a symbol for its letters.
func (r *tableReader) withSymbols(terminals *table.Alphabet) *table.Alphabet {
	return terminals.WithSymbols(r.outline.symbols(), func(symbol string) ([]string, error) {
		letters, err := r.outline.lettersOf(symbol)
		return letters, cmp.Or(err, r.ctx.Err())
	})
}

// mentions has what the wishes and covers say that could be the business of a column of the staff.
type mentions struct {
	sets map[string][]string // by cell of positions, the words in it that could name a set
	rows map[string]bool     // the cells that name rows
}

func findMentions(wishes []table.Wish, covers []table.Cover) mentions {
	m := mentions{sets: map[string][]string{}, rows: map[string]bool{}}
	for _, w := range wishes {
		m.add(w.Rule)
	}
	for _, c := range covers {
		m.add(c.Rule)
		m.rows[c.Each.Text] = true
	}
	return m
}

func (m mentions) add(rule table.Rule) {
	m.rows[rule.Who.Text] = true
	if _, seen := m.sets[rule.At.Text]; !seen {
		m.sets[rule.At.Text] = position.SetNames(rule.At.Text)
	}
}

func (m mentions) allSets() map[string]bool {
	all := map[string]bool{}
	for _, names := range m.sets {
		for _, name := range names {
			all[name] = true
		}
	}
	return all
}

func (r *tableReader) readStaff() (err error) {
	if r.Staff == nil {
		return nil
	}
	sets := r.mentions.allSets()
	for _, name := range r.outline.sets {
		sets[name] = true
	}
	who := slices.Collect(maps.Keys(r.mentions.rows))
	r.staff, err = table.ReadStaff(r.Staff.Name, r.Staff.Data, slices.Sorted(maps.Keys(sets)), who, r.rows)
	if err != nil {
		return err
	}
	r.log.Add(r.staff.Notes...)
	rows := len(r.staff.RowNames())
	if r.rows > 0 && r.rows != rows {
		return fmt.Errorf("the rows disagree: %s gives %d, and %s gives %d; leave out %[1]s", setting.Rows, r.rows, r.Staff.Name, rows)
	}
	r.rows = rows
	return r.spellStarts()
}

// spellStarts replaces each start symbol of the staff by the one in the grammar that it means.
func (r *tableReader) spellStarts() error {
	symbols := r.outline.symbols()
	for k := range r.staff.People {
		start := &r.staff.People[k].Start
		if start.Text == "" {
			continue
		}
		found, err := symbols.Find(start.Text)
		if err != nil {
			return start.Errorf("%w", err)
		}
		start.Text = symbols.Name(found)
	}
	return nil
}
