package position

import (
	"slices"
	"strings"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
	"github.com/wcfg2cnf/wcfg2cnf/internal/read/cells"
)

// isStretch reports whether a range is meant to run between labels. One of bare numbers is always one of positions.
func (f *Finder) isStretch(from, to string) bool {
	isLabel := func(end string) bool { return f.index.Has(end) && !isBareNumber(end) }
	return isLabel(from) || isLabel(to)
}

func isBareNumber(s string) bool { return strings.Trim(s, "0123456789 ") == "" }

// stretches returns the positions from one label through another, each time that they come round.
func (f *Finder) stretches(at cells.Entry, from, to string) (positions []int, err error) {
	if from, err = f.end(at, from); err != nil {
		return nil, err
	}
	if to, err = f.end(at, to); err != nil {
		return nil, err
	}
	if err := f.charge(at, f.Length); err != nil {
		return nil, err
	}
	starts, ends := runsOf(f.bears[from]), runsOf(f.bears[to])
	positions, unended := wholeStretches(starts, ends)
	part := slices.Index(f.names[starts[0].first], from)
	recurs := part > 0 || len(starts) > 1 || len(ends) > 1
	switch {
	case positions != nil && recurs && part == slices.Index(f.names[ends[0].first], to):
		return f.sharing(part, positions), nil
	case unended >= 0:
		return nil, at.Errorf("no %s comes after %s (position %d); give the earlier label first, or write positions, as in 6..7",
			text.Quote(to), text.Quote(f.Labels[unended]), unended+1)
	}
	return positions, nil
}

// end returns the label at one end of a range, as the table spells it.
func (f *Finder) end(at cells.Entry, label string) (string, error) {
	if strings.TrimSpace(label) == "" {
		return "", at.Errorf("a range of labels needs both its ends")
	}
	k, err := f.index.Find(label)
	if err != nil {
		return "", at.Errorf("%w", err)
	}
	return f.labels[k], nil
}

// A run is some consecutive positions.
type run struct{ first, last int }

func runsOf(positions []int) (all []run) {
	for k, i := range positions {
		if k == 0 || positions[k-1] != i-1 {
			all = append(all, run{first: i})
		}
		all[len(all)-1].last = i
	}
	return all
}

// wholeStretches returns the positions from each start through an end that comes
// before the next start does; and the first start that has no such end, or −1.
func wholeStretches(starts, ends []run) (positions []int, unended int) {
	unended = -1
	for k, start := range starts {
		for len(ends) > 0 && ends[0].last < start.first {
			ends = ends[1:]
		}
		if len(ends) > 0 && (k+1 == len(starts) || ends[0].first < starts[k+1].first) {
			first := start.first
			if positions != nil {
				first = max(first, positions[len(positions)-1]+1)
			}
			for i := first; i <= ends[0].last; i++ {
				positions = append(positions, i)
			}
		} else if unended < 0 {
			unended = start.first
		}
	}
	return positions, unended
}

// sharing returns all positions whose labels share a part with one of some others.
// So a range of times also takes what a short day has of it, and never runs on into the next.
func (f *Finder) sharing(part int, others []int) (positions []int) {
	shared := map[string]bool{}
	for _, i := range others {
		if part < len(f.names[i]) {
			shared[f.names[i][part]] = true
		}
	}
	for i, names := range f.names {
		_, among := slices.BinarySearch(others, i)
		if among || part < len(names) && shared[names[part]] {
			positions = append(positions, i)
		}
	}
	return positions
}
