package read

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/setting"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
	"github.com/wcfg2cnf/wcfg2cnf/internal/calendar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/read/notes"
	"github.com/wcfg2cnf/wcfg2cnf/internal/read/position"
	"github.com/wcfg2cnf/wcfg2cnf/internal/read/table"
)

// A placer chooses the table whose labels are the problem's calendar, and gives all tables its positions.
type placer struct {
	*tables
	log   *notes.Log
	guide *timeline // the one whose labels the loose ones go by, or nil
}

func placeTables(j *job, o *outline, t *tables) (h position.Horizon, err error) {
	p := &placer{tables: t, log: j.log}
	if err := j.inTurn(p.placeLoose); err != nil {
		return h, err
	}
	h.Calendar, h.Source = p.chooseCalendar()
	h.Length = t.expectedLength(o)
	switch {
	case h.Length == 0 && len(t.lengths) == 0:
		return h, fmt.Errorf("the length of the word is not known; give %s, %s or %s, or add %%length to the grammar", setting.Length, setting.Word, setting.Demand)
	case h.Length == 0 && !j.OneWord:
		return h, fmt.Errorf("%s is empty; only parse takes the empty word", t.lengths[0].source)
	case j.Length == 0 && o.length > 0 && o.length != h.Length:
		j.log.Addf("note: %s gives %s, in place of the grammar's %%length %d", t.lengths[0].source, position.Some(h.Length), o.length)
	}
	if err := CheckSize(t.rows, h.Length, t.alphabet); err != nil {
		return h, err
	}
	for _, numbers := range []*byPosition{t.most, t.under, t.over} {
		if numbers != nil && numbers.spread {
			numbers.Lines = slices.Repeat(numbers.Lines, h.Length)
		}
	}
	return h, nil
}

// placeLoose takes the tables that can tell the most first. Each may be the guide for the later ones.
func (p *placer) placeLoose() error {
	looseness := func(t *timeline) int {
		switch {
		case !t.isLoose():
			return 0
		case t.IsWeek():
			return 2
		}
		return 1
	}
	byLooseness := slices.Clone(p.timelines)
	slices.SortStableFunc(byLooseness, func(a, b *timeline) int { return looseness(a) - looseness(b) })
	for _, t := range byLooseness {
		if t.isLoose() {
			if err := p.place(t); err != nil {
				return err
			}
		}
		bringsDates := p.guide != nil && t.Long && t.Dated && !p.guide.Dated
		if t.Labels != nil && (p.guide == nil || bringsDates) {
			p.guide = t
		}
	}
	return nil
}

// chooseCalendar returns that of the first table with labels, and warns of what speaks against it.
func (p *placer) chooseCalendar() (c *calendar.Calendar, source string) {
	var first *timeline
	for _, t := range p.timelines {
		switch {
		case t.Labels == nil:
		case first == nil:
			first = t
			p.checkEven(t)
		default:
			p.compareLabels(first, t)
		}
	}
	if first == nil {
		return &calendar.Calendar{}, ""
	}
	return first.Calendar, first.source
}

// place spreads a loose table over the horizon.
func (p *placer) place(t *timeline) error {
	n := p.positions()
	from, err := p.byLabels(t)
	switch {
	case err != nil:
		return err
	case from != nil:
		if t.IsWeek() && !slices.Equal(from, counting(calendar.Week)) {
			p.log.Addf("note: %s gives one week, which holds for the %d positions of %s by their weekdays", t.source, n, p.guide.source)
		}
		t.rearrange(from, p.guide.Calendar)
	case t.Length == n:
	case t.IsWeek() && n > t.Length:
		p.repeatWeek(t, n)
	case t.Long:
		p.fillGaps(t, n)
		if t.IsWeek() && n > t.Length {
			return p.place(t)
		}
	}
	return p.addLength(t.source, t.Length)
}

// rearrange gives a table the positions of a calendar. Each gets the contents of the one that is listed, or none for −1.
func (t *timeline) rearrange(from []int, c *calendar.Calendar) {
	t.contents.Rearrange(from)
	t.Length = len(from)
	t.Calendar = c
}

func (p *placer) repeatWeek(t *timeline, n int) {
	p.log.Addf("note: %s gives one week, which is repeated to fill %d positions", t.source, n)
	from := counting(n)
	for i := range from {
		from[i] %= t.Length
	}
	t.rearrange(from, calendar.New(table.Pick(t.Labels, from, ""), nil))
}

// fillGaps adds the days, hours or numbers that a table in long form leaves out between its first and its last.
func (p *placer) fillGaps(t *timeline, n int) {
	labels, from := t.Filled(n)
	if labels == nil {
		return
	}
	p.log.Addf("note: %s has no line for %s; what it leaves out is empty", t.source, text.Quote(labels[slices.Index(from, -1)]))
	t.rearrange(from, calendar.New(labels, nil))
}

func counting(n int) []int {
	numbers := make([]int, n)
	for i := range numbers {
		numbers[i] = i
	}
	return numbers
}

// byLabels returns, for each position of the guide, the line of a table that has its label, or −1.
// It returns nil if there is no guide, or that has labels of another kind.
func (p *placer) byLabels(t *timeline) ([]int, error) {
	guide := p.guide
	if guide == nil {
		return nil, nil
	}
	keyOf := func(t *timeline, i int) any { return strings.ToLower(t.Labels[i]) }
	timeKey := t.Keys(guide.Calendar)
	byTime := timeKey != nil
	if byTime {
		keyOf = func(t *timeline, i int) any { return timeKey(t.Moments[i]) }
	}
	from, err := t.matchLines(guide, keyOf)
	if err != nil {
		return nil, err
	}
	isOfAnotherKind := !byTime && (!t.Long || slices.Max(from) < 0)
	fitsAsItStands := !t.Long && guide.Timed && len(guide.Labels) == t.Length
	if isOfAnotherKind || fitsAsItStands {
		return nil, nil
	}
	k := firstUnused(from, t.Length)
	switch {
	case k < 0:
	case byTime && t.Dated:
		p.log.Addf("note: %s: what lies outside the dates of %s is skipped, such as %s", t.source, guide.source, text.Quote(t.Labels[k]))
	case byTime && t.Weekly && !guide.Has(t.Moments[k].Weekday): // The horizon is closed on that day.
	default:
		return nil, fmt.Errorf("%s: %s is no position of %s; %s", t.source, text.Quote(t.Labels[k]), guide.source, text.Suggest(t.Labels[k], "labels", guide.Labels))
	}
	return from, nil
}

// matchLines returns, for each position of a guide, the table's line that has the same key, or −1.
func (t *timeline) matchLines(guide *timeline, keyOf func(*timeline, int) any) ([]int, error) {
	lines := map[any]int{}
	for k := range t.Labels {
		if other, taken := lines[keyOf(t, k)]; taken {
			return nil, fmt.Errorf("%s: %s and %s are the same position; spell them alike", t.source, text.Quote(t.Labels[other]), text.Quote(t.Labels[k]))
		}
		lines[keyOf(t, k)] = k
	}
	from := slices.Repeat([]int{-1}, len(guide.Labels))
	for i := range from {
		if k, ok := lines[keyOf(guide, i)]; ok {
			from[i] = k
		}
	}
	return from, nil
}

// firstUnused returns the first of so many lines that is not listed, or −1.
func firstUnused(from []int, lines int) int {
	used := make([]bool, lines)
	for _, k := range from {
		if k >= 0 {
			used[k] = true
		}
	}
	return slices.Index(used, false)
}

// checkEven warns where the labels show that positions are not equal steps of time.
func (p *placer) checkEven(t *timeline) {
	if u := t.Uneven(); u != nil {
		p.log.Addf("warning: %s: %s", t.source, t.Explain(u))
	}
}

// compareLabels warns where another table seems to speak of different positions.
func (p *placer) compareLabels(first, other *timeline) {
	keys := other.Keys(first.Calendar)
	if keys == nil {
		keys = first.Keys(other.Calendar)
	}
	for i, label := range first.Labels {
		sameTime := keys != nil && keys(first.Moments[i]) == keys(other.Moments[i])
		asPrinted := cmp.Or(text.Escape(label), strconv.Itoa(i+1)) == text.Escape(other.Labels[i]) // That is how solve --csv has it.
		if !sameTime && label != other.Labels[i] && !asPrinted {
			p.log.Addf("warning: position %d is %s in %s and %s in %s; positions are matched by their order",
				i+1, text.Quote(label), first.source, text.Quote(other.Labels[i]), other.source)
			return
		}
	}
}
