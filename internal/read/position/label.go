package position

import (
	"errors"
	"slices"
	"strings"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/numset"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
	"github.com/wcfg2cnf/wcfg2cnf/internal/calendar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/read/cells"
	"github.com/wcfg2cnf/wcfg2cnf/internal/read/table"
)

// addWords lets Mon stand for "Mon 3 May" too, unless it is a label in its own right.
func (f *Finder) addWords() {
	known := len(f.labels)
	for i, label := range f.Labels {
		for word := range strings.FieldsSeq(label) {
			word = strings.TrimRight(word, ",")
			f.names[i] = append(f.names[i], word)
			if !isBareNumber(word) && !f.index.Has(word) {
				f.addLabel(word, i)
			}
		}
	}
	if len(f.labels) > known {
		f.index = table.NewIndex("label", f.labels)
	}
}

func (f *Finder) addLabel(label string, i int) {
	positions := f.bears[label]
	if positions == nil {
		f.labels = append(f.labels, label)
	}
	if positions == nil || positions[len(positions)-1] != i {
		f.bears[label] = append(positions, i)
	}
}

// byLabel returns the positions that bear a label, or lie between two.
// asSet says why it is no set; if that is nil, it is a set of no positions.
func (f *Finder) byLabel(at cells.Entry, asSet error) ([]int, error) {
	k, err := f.index.Find(at.Text)
	if err == nil {
		return f.bears[f.labels[k]], nil
	}
	from, to, isRange := strings.Cut(at.Text, "..")
	isBetweenLabels := isRange && f.index.Has(from) && f.index.Has(to)
	if !isBetweenLabels {
		if positions, known, err := f.byTime(at); known {
			return positions, err
		}
	}
	if isRange && f.isStretch(from, to) {
		return f.stretches(at, from, to)
	}
	return nil, f.namesNothing(at, asSet, err)
}

// namesNothing explains a cell by why it is no set, or by why it is no label, whichever it seems meant as.
func (f *Finder) namesNothing(at cells.Entry, asSet, asLabel error) error {
	_, nearALabel := text.Nearest(at.Text, f.labels)
	fault, _ := errors.AsType[*numset.Error](asSet)
	seemsASet := fault != nil && (strings.Contains(at.Text, "..") || strings.Contains(fault.Message, "did you mean"))
	switch {
	case fault == nil:
		return at.Errorf("%s is no position; positions count from 1 to %d", text.Quote(at.Text), f.Length)
	case fault.Undefined == "weekend":
		return at.Errorf("%s; write Sat..Sun, or add a line such as %%set weekend 6..7 every 7 to the grammar", fault.Message)
	case f.isList(at.Text):
		return at.Errorf("%s names several positions; write a range, as in Sat..Sun, or give each a line of its own", text.Quote(at.Text))
	case len(f.labels) == 0 && fault.Undefined != "":
		return at.Errorf("%s, and no table gives labels; write positions, as in 3 or 6..7", fault.Message)
	case len(f.labels) == 0 || seemsASet && !nearALabel:
		return at.Errorf("%s", fault.Message)
	}
	return at.Errorf("%s", strings.Replace(asLabel.Error(), "no label;", "no label and is no set of positions;", 1))
}

// isList reports whether a cell seems to join labels or times, as Sat|Sun does.
func (f *Finder) isList(cell string) bool {
	isUnknown := func(part string) bool { return !f.index.Has(part) && !calendar.Parse(part).Says() }
	return slices.ContainsFunc([]string{"|", ",", ";", "/", "&", "+", " and ", "-"}, func(joiner string) bool {
		return len(f.labels) > 0 && strings.Contains(cell, joiner) && !slices.ContainsFunc(strings.Split(cell, joiner), isUnknown)
	})
}
