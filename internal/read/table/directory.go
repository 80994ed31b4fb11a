package table

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/lazy"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/setting"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
	"github.com/wcfg2cnf/wcfg2cnf/internal/read/cells"
)

// A Directory finds the rows that a cell means: by number, by name or by group, in that order.
type Directory struct {
	rows     int
	names    *Index
	named    [][]int // the rows of each of those names
	numbered bool    // No name is a number. If one were, a slip in it could pass for a row's number.
	groups   map[string]*group
	spelt    []string // the groups, for suggestions
	found    map[string][]int
	// Notes has what the cells so far give reason to say.
	Notes []string
}

// A group is the rows that have some text in a column of the staff.
type group struct {
	rows     []int
	headings []string     // of the columns that it stands in
	hidden   *cells.Entry // a cell that seems to list it, with something other than a bar
}

// NewDirectory returns the directory of so many rows. The staff may be nil.
func NewDirectory(staff *Staff, rows int) *Directory {
	d := &Directory{rows: rows, numbered: true, groups: map[string]*group{}, found: map[string][]int{}}
	var names []string
	first := 0
	for k := 0; staff != nil && k < len(staff.People); k++ {
		p := &staff.People[k]
		own := make([]int, p.Rows)
		for k, name := range p.RowNames() {
			own[k] = first + k
			if p.Rows > 1 {
				names = append(names, name)
				d.named = append(d.named, own[k:k+1])
			}
		}
		first += p.Rows
		names = append(names, p.Name.Text)
		d.named = append(d.named, own)
		d.numbered = d.numbered && rowNumber(p.Name.Text) <= 0
		for column, cell := range p.Groups {
			d.join(own, cell, staff.Groups[column])
		}
	}
	d.names = NewIndex("name", names)
	return d
}

var otherSeparators = lazy.Regexp(`[,;/+&\n]`)

// join adds some rows to each group that a cell lists.
func (d *Directory) join(rows []int, cell cells.Entry, heading string) {
	for name := range strings.SplitSeq(cell.Text, "|") {
		name = strings.TrimSpace(name)
		if name == "" {
			continue
		}
		g := d.group(name)
		if g.headings == nil {
			d.spelt = append(d.spelt, name)
		}
		if !slices.Contains(g.headings, heading) {
			g.headings = append(g.headings, heading)
		}
		g.rows = append(g.rows, rows...)
		if otherSeparators().MatchString(name) {
			for _, part := range otherSeparators().Split(name, -1) {
				d.group(part).hidden = &cell
			}
		}
	}
}

func (d *Directory) group(name string) *group {
	key := text.Fold(strings.TrimSpace(name))
	if d.groups[key] == nil {
		d.groups[key] = &group{}
	}
	return d.groups[key]
}

// Find returns the rows of a cell such as P1|senior, in order and each once. Cells that are the same share them.
// They are never nil, though a line of the staff may stand for no rows.
func (d *Directory) Find(who cells.Entry) ([]int, error) {
	if rows, ok := d.found[who.Text]; ok {
		return rows, nil
	}
	rows := []int{}
	for _, part := range d.names.splitChoices(who.Text) {
		own, err := d.one(cells.Entry{Text: strings.TrimSpace(part), Place: who.Place})
		if err != nil {
			return nil, who.Errorf("%w", err)
		}
		rows = append(rows, own...)
		if len(rows) > 2*d.rows {
			rows = sortedSet(rows)
		}
	}
	d.found[who.Text] = sortedSet(rows)
	return d.found[who.Text], nil
}

func sortedSet(rows []int) []int {
	slices.Sort(rows)
	return slices.Clip(slices.Compact(rows))
}

func (d *Directory) one(who cells.Entry) ([]int, error) {
	if rows, ok, err := d.byName(who); ok {
		return rows, err
	}
	name := text.Quote(who.Text)
	g := d.groups[text.Fold(who.Text)]
	switch {
	case len(d.names.all) == 0:
		return nil, fmt.Errorf("%s is no row; rows count from 1 to %d, and names need %s", name, d.rows, setting.Staff)
	case len(d.spelt) == 0:
		return nil, fmt.Errorf("%s matches no name; %s", name, d.names.suggest(who.Text))
	case g == nil || g.headings == nil && g.hidden == nil:
		return nil, fmt.Errorf("%s matches no name or group; %s", name, text.Suggest(who.Text, "groups and names", slices.Concat(d.spelt, d.names.all)))
	case g.headings == nil:
		return nil, fmt.Errorf("%s matches no name or group; in the staff's cell %s, join the groups by |", name, text.Quote(g.hidden.Text))
	case len(g.headings) > 1:
		return nil, fmt.Errorf("the group %s stands in two columns of the staff, %s and %s; rename it in one", name, text.Quote(g.headings[0]), text.Quote(g.headings[1]))
	case g.hidden != nil:
		d.Notes = append(d.Notes, fmt.Sprint("warning: ", g.hidden.Errorf("this is one group, so its row is not among %s; join several by |", name)))
		g.hidden = nil
	}
	return g.rows, nil
}

// byName returns the rows of a name or a number, and whether the cell is one.
func (d *Directory) byName(who cells.Entry) (rows []int, ok bool, err error) {
	row := rowNumber(who.Whole())
	if d.numbered && row > 0 && row <= d.rows {
		return []int{row - 1}, true, nil
	}
	if !d.names.Has(who.Text) {
		return nil, false, nil
	}
	k, err := d.names.Find(who.Text)
	return d.named[k], true, err
}

// rowNumber returns the number that a name is, or 0.
func rowNumber(name string) int {
	n, _ := strconv.Atoi(name)
	return n
}
