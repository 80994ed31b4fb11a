package table

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
	"github.com/wcfg2cnf/wcfg2cnf/internal/calendar"
)

// positions returns one entry for each position, in the order of time. The lines may come in any order, so they are sorted;
// but where they plainly follow one, it stands, since a week may start on any day and a night runs past 24:00.
func (f *longForm) positions(entries []entry) []entry {
	firsts, plain := f.asListed(entries)
	ranks := make([][]int, len(firsts))
	var dated, known []int
	for _, column := range f.labels {
		values, kind := rank(firsts, column)
		if kind == dates {
			dated = append(dated, column)
		}
		if kind != words {
			known = append(known, column)
		}
		for i, value := range values {
			if kind == dates { // A date outranks the weekday beside it.
				ranks[i] = slices.Insert(ranks[i], len(dated)-1, value)
			} else {
				ranks[i] = append(ranks[i], value)
			}
		}
		if column == f.labels[0] {
			plain = plain && isRound(values, kind)
		}
	}
	f.noteOtherLabels(firsts, known, plain)
	if plain && dated == nil {
		return firsts
	}
	order := make([]int, len(firsts))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(i, j int) int { return slices.Compare(ranks[i], ranks[j]) })
	sorted := make([]entry, len(firsts))
	for k, i := range order {
		sorted[k] = firsts[i]
	}
	return sorted
}

// noteOtherLabels tells of a column of words that makes positions, unless it is plain that and how it does. It could be one of wards.
func (f *longForm) noteOtherLabels(firsts []entry, known []int, plain bool) {
	for _, column := range f.labels {
		heading := f.Header.At(column).Text
		meant := len(f.labels) == 1 || f.headsTime(column) || timeWord().MatchString(firsts[0].At(column).Text)
		if len(firsts) > 1 && !slices.Contains(known, column) && (!plain || !meant) {
			f.notes = append(f.notes, fmt.Sprintf("note: %s: each text in the column %s makes a position, in the order in which they first come", f.Name, text.Quote(heading)))
		}
	}
}

// asListed returns the first entry of each position, and whether the file's order is plain:
// the lines of each position stand together, or one terminal has a line for all.
func (f *longForm) asListed(entries []entry) (firsts []entry, plain bool) {
	seen := map[string]bool{}
	byLetter := map[grammar.Letter][]entry{}
	together := true
	for k, e := range entries {
		key := e.key(f.labels)
		if !seen[key] {
			firsts = append(firsts, e)
		}
		together = together && (!seen[key] || key == entries[k-1].key(f.labels))
		seen[key] = true
		byLetter[e.letter] = append(byLetter[e.letter], e)
	}
	for _, e := range entries {
		own := byLetter[e.letter]
		delete(byLetter, e.letter)
		if !together && len(own) == len(firsts) && distinct(own, f.labels, false) == len(own) {
			return own, true
		}
	}
	return firsts, together
}

// A labelKind is what a column of labels holds.
type labelKind int

const (
	words labelKind = iota
	counts
	rounds // weekdays or times of day
	dates
)

// rank returns a number for each entry's label in a column, by which it sorts. Words are ranked as they first come.
func rank(entries []entry, column int) (values []int, kind labelKind) {
	var labels []string
	for _, e := range entries {
		labels = append(labels, e.At(column).Text)
	}
	c := calendar.New(labels, nil)
	if c.Dated || c.Weekly || c.Timed {
		for i := range labels {
			values = append(values, c.Rank(i))
		}
		if c.Dated {
			return values, dates
		}
		return values, rounds
	}
	stem := func(label string) string { return strings.TrimRight(label, "0123456789") } // as in Day 12
	for _, label := range labels {
		if n, err := strconv.Atoi(label[len(stem(label)):]); err == nil && stem(label) == stem(labels[0]) {
			values = append(values, n)
		}
	}
	if len(values) == len(labels) {
		return values, counts
	}
	first := map[string]int{}
	values = nil
	for i, label := range labels {
		first[label] = cmp.Or(first[label], i+1)
		values = append(values, first[label])
	}
	return values, words
}

// isRound reports whether some values rise, but for one fall where a week, a day, a month or a year begins again.
func isRound(values []int, kind labelKind) bool {
	const shortestRound = 12 // of hours or months; smaller counts that fall are merely out of order
	falls := 0
	for i := 1; i < len(values); i++ {
		if values[i] < values[i-1] {
			falls++
			if kind == counts && values[i-1] < shortestRound {
				return false
			}
		}
	}
	return kind == words || falls == 0 || falls == 1 && values[len(values)-1] <= values[0]
}
