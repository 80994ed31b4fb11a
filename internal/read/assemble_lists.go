package read

import (
	"cmp"
	"fmt"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
	"github.com/wcfg2cnf/wcfg2cnf/internal/read/cells"
	"github.com/wcfg2cnf/wcfg2cnf/internal/read/position"
	"github.com/wcfg2cnf/wcfg2cnf/internal/read/table"
)

// fillLists gives each row its wishes, and the problem the sums of the covers.
func (a *assembler) fillLists() error {
	if len(a.wishes)+len(a.covers) == 0 {
		return nil
	}
	a.people = table.NewDirectory(a.staff, a.rows)
	a.positions = position.NewFinder(a.horizon, a.mentions.sets, a.log)
	err := a.inTurn(a.fillWishes, a.fillCovers)
	a.log.Add(a.people.Notes...)
	return err
}

func (a *assembler) fillWishes() error {
	var marks int64
	wishes := 0
	for k := range a.wishes {
		line := &a.wishes[k]
		rows, err := a.people.Find(line.Who)
		if err != nil {
			return err
		}
		price, err := a.unit.priceIn(line.Weight)
		if err != nil {
			return err
		}
		wishes += len(rows)
		if wishes > limit.Wishes {
			return line.Who.Errorf("%w", limit.Exceeded(limit.Wishes, "wishes of all rows", "join those that differ in their positions alone"))
		}
		wish := problem.Wish{Letters: line.Letters, Yes: line.Yes, Weight: price.Rate, Source: fmt.Sprintf("%s:%d", a.Wishes.Name, line.Line)}
		for _, row := range rows {
			if wish.Positions, err = a.positions.Find(line.At, a.contracts[row].sets); err != nil {
				return err
			}
			marks += int64(len(wish.Positions)) * int64(len(wish.Letters))
			if marks > limit.Marks {
				return line.At.Errorf("%w", limit.Exceeded(limit.Marks, "positions × terminals in the wishes of all rows", "use fewer wishes"))
			}
			if len(wish.Positions) > 0 {
				a.problem.Staff[row].Wishes = append(a.problem.Staff[row].Wishes, wish)
			}
		}
	}
	return nil
}

func (a *assembler) fillCovers() error {
	var marks int64
	for k := range a.covers {
		line := &a.covers[k]
		c, err := a.cover(line)
		if err != nil {
			return err
		}
		rows := cmp.Or(len(c.Rows), a.rows) + len(c.Each)
		marks += int64(rows) * int64(max(len(c.Positions), 1)) * int64(len(c.Letters))
		if marks > limit.Marks {
			return line.At.Errorf("%w", limit.Exceeded(limit.Marks, "rows × positions × terminals in the covers", "use fewer lines"))
		}
		a.problem.AddCover(c)
	}
	return nil
}

func (a *assembler) cover(line *table.Cover) (c problem.Cover, err error) {
	c.Letters = line.Letters
	c.Origin = problem.Origin{Who: line.Who.Text, EachWho: line.Each.Text, File: a.Cover.Name, Line: line.Line}
	if c.Rows, err = a.rowsOf(line.Who); err != nil {
		return c, err
	}
	if c.Each, err = a.rowsOf(line.Each); err != nil {
		return c, err
	}
	if c.Need, err = a.need(line); err != nil {
		return c, err
	}
	c.Positions, err = a.positions.FindForAll(line.At, a.setsOf(c.Rows))
	return c, err
}

// rowsOf returns the rows that a cell names, or nil if it is empty.
func (a *assembler) rowsOf(who cells.Entry) ([]int, error) {
	if who.Text == "" {
		return nil, nil
	}
	return a.people.Find(who)
}

// setsOf returns the sets of each of some rows, or of all if there are none.
func (a *assembler) setsOf(rows []int) (sets []*position.Sets) {
	if len(rows) == 0 {
		rows = counting(a.rows)
	}
	for _, row := range rows {
		sets = append(sets, a.contracts[row].sets)
	}
	return sets
}

func (a *assembler) need(line *table.Cover) (n problem.Need, err error) {
	if n.Least, err = leastRows(line.Least); err != nil {
		return n, line.Least.Errorf("%w", err)
	}
	switch {
	case !line.Most.Empty:
		n.Most, _ = mostRows(line.Most)
	case !line.Over.Empty:
		n.Most = n.Least
	default:
		n.Most = problem.NoLimit
	}
	if n.Least > n.Most {
		return n, line.Least.Errorf("least is %d, which is above most, %d; lower the one, or raise the other", n.Least, n.Most)
	}
	if line.Least.Empty && n.Most == problem.NoLimit {
		a.log.WarnAt(line.Least.Place, "this line asks for nothing; give it a least or a most")
	}
	if n.Under, err = a.unit.priceIn(line.Under); err != nil {
		return n, err
	}
	n.Over, err = a.unit.priceIn(line.Over)
	return n, err
}
