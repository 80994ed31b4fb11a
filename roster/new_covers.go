package roster

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/setting"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
)

func (b *builder) fillCovers() error {
	if err := b.nameRows(); err != nil {
		return err
	}
	var marks int64
	covers, err := convertEach("cover", b.Covers, func(k int, c *Cover) (problem.Cover, error) {
		cover, err := b.cover(k, c)
		marks += int64(cmp.Or(len(cover.Rows), len(b.Rows))+len(cover.Each)) * int64(len(cover.Positions)) * int64(len(cover.Letters))
		if marks > limit.Marks {
			return cover, limit.Exceeded(limit.Marks, "rows × positions × terminals in the covers", "use fewer of them")
		}
		return cover, cmp.Or(b.ctx.Err(), err)
	})
	for _, c := range covers {
		b.problem.AddCover(c)
	}
	b.problem.ListsMisses = len(covers) > 0
	return err
}

// nameRows lets a name come before a group, and that before a number, as in the tables.
func (b *builder) nameRows() error {
	b.groups = map[string][]int{}
	names := map[string][]int{}
	groups := map[string][]int{}
	for k, row := range b.Rows {
		b.groups[strconv.Itoa(k+1)] = []int{k}
		for _, group := range row.Groups {
			groups[group] = append(groups[group], k)
		}
		if earlier := names[row.Name]; earlier != nil {
			return fmt.Errorf("rows %d and %d are both named %s", earlier[0]+1, k+1, text.Quote(row.Name))
		}
		if row.Name != "" {
			names[row.Name] = []int{k}
		}
	}
	maps.Copy(b.groups, groups)
	maps.Copy(b.groups, names)
	return nil
}

func (b *builder) rowsNamed(names []string) (rows []int, err error) {
	if names != nil && len(names) == 0 {
		return nil, errors.New("a list of rows is empty; leave it out, or name some")
	}
	for _, name := range names {
		if b.groups[name] == nil {
			known := slices.Sorted(maps.Keys(b.groups))
			return nil, fmt.Errorf("%s is no row and no group; %s", text.Quote(name), text.Suggest(name, "rows and groups", known))
		}
		rows = append(rows, b.groups[name]...)
	}
	return distinct(rows), nil
}

func (b *builder) cover(k int, c *Cover) (cover problem.Cover, err error) {
	cover.Origin = problem.Origin{Who: strings.Join(c.Who, "|"), EachWho: strings.Join(c.Each, "|"), File: "Covers", Line: k + 1}
	cover.Range = c.rows()
	if cover.Positions, cover.Letters, err = b.cells(c.At, c.Terminals); err != nil {
		return cover, err
	}
	if cover.Rows, err = b.rowsNamed(c.Who); err != nil {
		return cover, err
	}
	if cover.Each, err = b.rowsNamed(c.Each); err != nil {
		return cover, err
	}
	if cover.Under, err = b.price(setting.Under, c.Under); err != nil {
		return cover, err
	}
	cover.Over, err = b.price(setting.Over, c.Over)
	return cover, err
}

// rows returns the range for the number of rows.
func (c *Cover) rows() problem.Range {
	r := problem.Range{Least: int64(c.Least), Most: problem.NoLimit}
	switch {
	case c.Most != nil && *c.Most < problem.MostRows:
		r.Most = int64(*c.Most)
	case c.Most == nil && c.Over != "":
		r.Most = r.Least
	}
	return r
}
