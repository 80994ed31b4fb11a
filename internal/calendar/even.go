package calendar

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
)

// An Unevenness is a place where the labels show that positions are not equal steps of time, which is what rules take them for.
type Unevenness struct {
	Position, Other int
	Relation        string // of the one to the other, such as "is longer than"
}

// Explain says so in the words of the labels.
func (c *Calendar) Explain(u *Unevenness) string {
	return fmt.Sprintf("%s %s %s, but the rules take positions for equal steps, one after the other; give each step a position of its own",
		text.Quote(c.Labels[u.Position]), u.Relation, text.Quote(c.Labels[u.Other]))
}

// Uneven returns the first such place, or nil.
func (c *Calendar) Uneven() *Unevenness {
	if len(c.Moments) < 2 {
		return nil
	}
	if u := c.unevenLengths(); u != nil {
		return u
	}
	if u := c.unevenTimes(); u != nil {
		return u
	}
	if u := c.unevenDays(); u != nil || c.Dated || c.Timed || c.Weekly {
		return u
	}
	return unevenNumbers(c.Labels)
}

var durationWords = strings.NewReplacer(" ", "", "hours", "h", "hour", "h", "hrs", "h", "minutes", "m", "mins", "m", "min", "m")

// length returns the minutes that a label lasts, if it has an end or a duration.
func (c *Calendar) length(m Moment) (minutes int, ok bool) {
	switch {
	case m.Until != NoTime:
		return (m.Until - m.Minute + Day) % Day, true
	case c.Dated && !m.End.IsZero():
		return Day * (m.End.Near(m.Date).Number() - m.Date.Number()), true
	case c.Weekly && !c.Dated && !c.Timed: // as in Mon to Fri
		last := weekdayOf(strings.TrimPrefix(m.Rest, "to "))
		return Day * cmp.Or(last, m.Weekday).Since(m.Weekday), true
	case c.Timed && m.Rest != "":
		duration, err := time.ParseDuration(durationWords.Replace(m.Rest))
		return int(duration.Minutes()), err == nil
	}
	return 0, false
}

func (c *Calendar) unevenLengths() *Unevenness {
	const slack = 1 // A day may end at 23:59.
	usual, ok := c.length(c.Moments[0])
	for i := 1; ok && i < len(c.Moments); i++ {
		length, known := c.length(c.Moments[i])
		switch {
		case known && length > usual+slack:
			return &Unevenness{i, 0, "is longer than"}
		case known && length < usual-slack:
			return &Unevenness{i, 0, "is shorter than"}
		}
	}
	return nil
}

// unevenTimes looks within each day. The night between two days is plainly meant.
func (c *Calendar) unevenTimes() *Unevenness {
	if !c.Timed {
		return nil
	}
	steps := make([]int, len(c.Moments))
	starts := map[int]bool{}
	for _, m := range c.Moments {
		starts[m.Minute] = true
	}
	oneRound := len(starts) == len(steps) // An earlier time is then past midnight, and no new morning.
	for i := 1; i < len(steps); i++ {
		m, before := c.Moments[i], c.Moments[i-1]
		sameDay := m.Date == before.Date && m.Weekday == before.Weekday && m.Rest == before.Rest
		newMorning := m.Minute <= before.Minute && !oneRound
		if !sameDay || newMorning {
			continue
		}
		steps[i] = max(m.Minute-before.Minute, 0)
		gap := (m.Minute - before.Until + Day) % Day
		adjoins := gap == 0 || gap == 1 // A quarter may end at 08:14.
		if before.Until != NoTime && !adjoins {
			return &Unevenness{i, i - 1, "does not start at the end of"}
		}
	}
	return gapIn(steps)
}

func (c *Calendar) unevenDays() *Unevenness {
	const shortestMonth = 28
	if !c.Dated && !c.Weekly {
		return nil
	}
	steps := make([]int, len(c.Moments))
	for i := 1; i < len(steps); i++ {
		m, before := c.Moments[i], c.Moments[i-1]
		steps[i] = m.Weekday.Since(before.Weekday)
		if c.Dated {
			steps[i] = m.Date.Number() - before.Date.Number()
		}
		sameDate := c.Dated && c.Labels[i] == c.Labels[i-1]
		overAClosedWeekend := m.Weekday == Monday && before.Weekday >= Friday && steps[i] == Monday.Since(before.Weekday)
		byMonths := steps[i] >= shortestMonth && m.Date.Day == before.Date.Day
		switch {
		case steps[i] < 0:
			return &Unevenness{i, i - 1, "is earlier than"}
		case sameDate && c.labelsMostlyDiffer():
			return &Unevenness{i, i - 1, "repeats"}
		case sameDate:
			return nil // Each day has several positions, and no label for them.
		case overAClosedWeekend || byMonths:
			steps[i] = 0
		}
	}
	return gapIn(steps)
}

func (c *Calendar) labelsMostlyDiffer() bool {
	return 2*len(slices.Compact(slices.Clone(c.Labels))) > len(c.Labels)
}

// unevenNumbers looks at labels that end in a count, such as 1, 2, 4.
func unevenNumbers(labels []string) *Unevenness {
	numbers := make([]int, len(labels))
	for i, label := range labels {
		var err error
		if numbers[i], err = strconv.Atoi(label[strings.LastIndexByte(label, ' ')+1:]); err != nil {
			return nil
		}
	}
	steps := make([]int, len(labels))
	var falls []int
	for i := 1; i < len(labels); i++ {
		steps[i] = max(numbers[i]-numbers[i-1], 0)
		if numbers[i] < numbers[i-1] && !strings.Contains(labels[i], " ") {
			falls = append(falls, i)
		}
	}
	// Numbers that never come again may start anew just once, as 30, 31, 1 do.
	unique := len(slices.Compact(slices.Sorted(slices.Values(numbers)))) == len(numbers)
	startsAnewOnce := len(falls) == 1 && numbers[len(numbers)-1] <= numbers[0]
	if unique && falls != nil && !startsAnewOnce {
		return &Unevenness{falls[0], falls[0] - 1, "is earlier than"}
	}
	if !slices.Contains(steps, 1) { // 800, 830 and 900 may well be even.
		return nil
	}
	return gapIn(steps)
}

// gapIn finds a step that is longer than the shortest. One of 0 says nothing.
func gapIn(steps []int) *Unevenness {
	taken := slices.DeleteFunc(slices.Clone(steps), func(step int) bool { return step == 0 })
	if len(taken) == 0 {
		return nil
	}
	shortest := slices.Min(taken)
	if i := slices.IndexFunc(steps, func(step int) bool { return step > shortest }); i >= 0 {
		return &Unevenness{i, i - 1, "leaves a gap after"}
	}
	return nil
}
