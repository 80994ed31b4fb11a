package read

import (
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
	"github.com/wcfg2cnf/wcfg2cnf/internal/read/table"
)

func (l *loader) fillCovers(people *table.Directory, calendar *calendar) (err error) {
	var marks int64
	for k := range l.covers {
		line := &l.covers[k]
		c := problem.Cover{Letters: line.Letters, Origin: problem.Origin{Who: line.Who.Text, EachWho: line.Each.Text, File: l.Cover.Name, Line: line.Line}}
		if c.Rows, err = rowsOf(line.Who, people); err != nil {
			return err
		}
		if c.Each, err = rowsOf(line.Each, people); err != nil {
			return err
		}
		if c.Need, err = l.need(line); err != nil {
			return err
		}
		contracts := l.contractsOf(c.Rows)
		if c.Positions, err = calendar.findForAll(line.At, contracts); err != nil {
			return err
		}
		marks += int64(len(contracts)+len(c.Each)) * int64(max(len(c.Positions), 1)) * int64(len(c.Letters))
		if marks > limit.Marks {
			return line.At.Errorf("%w", limit.Exceeded(limit.Marks, "rows × positions × terminals in the covers", "use fewer lines"))
		}
		l.problem.AddCover(c)
	}
	return l.ctx.Err()
}

// rowsOf returns the rows that a cell names, or nil if it is empty.
func rowsOf(who table.Entry, people *table.Directory) ([]int, error) {
	if who.Text == "" {
		return nil, nil
	}
	return people.Find(who)
}

// contractsOf returns the contract of each of some rows, or of all if there are none.
func (l *loader) contractsOf(rows []int) (contracts []*contract) {
	if len(rows) == 0 {
		return l.contracts
	}
	for _, row := range rows {
		contracts = append(contracts, l.contracts[row])
	}
	return contracts
}

// findForAll returns the positions of a cell that must mean the same under several contracts.
func (c *calendar) findForAll(at table.Entry, contracts []*contract) ([]int, error) {
	positions, err := c.find(at, contracts[0])
	for k := 1; err == nil && len(c.mentions.sets[at.Text]) > 0 && k < len(contracts); k++ {
		var other []int
		if other, err = c.find(at, contracts[k]); err == nil && !slices.Equal(positions, other) {
			return nil, at.Errorf("%s is not the same positions for all of this line's rows; write the positions, or a line for each group", text.Quote(at.Text))
		}
	}
	return positions, err
}

func (l *loader) need(line *table.Cover) (n problem.Need, err error) {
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
		l.warnAt(line.Least.Place, "this line asks for nothing; give it a least or a most")
	}
	if n.Under, err = l.priceIn(line.Under); err != nil {
		return n, err
	}
	n.Over, err = l.priceIn(line.Over)
	return n, err
}
