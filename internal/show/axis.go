package show

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/runs"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
	"github.com/wcfg2cnf/wcfg2cnf/internal/calendar"
)

// A period is a stretch of positions with a name, such as a day or a week.
type period struct {
	first, end int
	name       string
}

// An axis says how the positions stand side by side in a chart. Its texts are escaped.
type axis struct {
	periods []period // These are days, or weeks if a position is a day. If the labels show neither, there is one without a name.
	ticks   []string // what a ruler says at each position, below the period's name
	minutes []int    // the time of day of each position, or nil
	daily   bool     // A position is a day.
}

// newAxis goes by the calendar. Where that knows too little, it goes by the words that come again in the labels.
func newAxis(c *calendar.Calendar, length int) *axis {
	labels := make([]string, length)
	for i := range labels {
		labels[i] = strconv.Itoa(i + 1)
		if c.Labels != nil {
			labels[i] = text.Escape(c.Labels[i])
		}
	}
	x := &axis{periods: []period{{end: length}}, ticks: labels}
	days := c.Days()
	heads, tails := splitLast(labels)
	switch {
	case days != nil:
		x.byDays(c, days)
	case hasDaysForPositions(c):
		x.byWeeks(c)
	case repeats(heads):
		x.byNames(heads, tails)
	case repeats(labels):
		x.byNames(labels, make([]string, length))
	default:
		x.bySevens(labels)
	}
	return x
}

func hasDaysForPositions(c *calendar.Calendar) bool {
	var weekdays []calendar.Weekday
	for _, m := range c.Moments {
		weekdays = append(weekdays, m.Weekday)
	}
	return c.Weekly && c.DatesAreInOrder() && !repeats(weekdays)
}

// repeats reports whether equal neighbours make runs of two or more, on average.
func repeats[T comparable](items []T) bool {
	return len(items) > 1 && 2*len(slices.Compact(slices.Clone(items))) <= len(items)+1
}

// splitLast splits each label before its last word. Both are nil if a label has one word.
func splitLast(labels []string) (heads, tails []string) {
	for _, label := range labels {
		at := strings.LastIndexByte(label, ' ')
		if at < 0 {
			return nil, nil
		}
		heads = append(heads, label[:at])
		tails = append(tails, label[at+1:])
	}
	return heads, tails
}

func periodsOf(spans []calendar.Span) (periods []period) {
	for _, s := range spans {
		periods = append(periods, period{s.First, s.End, text.Escape(s.Name)})
	}
	return periods
}

func (x *axis) byDays(c *calendar.Calendar, days []calendar.Span) {
	x.periods = periodsOf(days)
	for i, m := range c.Moments {
		x.ticks[i] = c.Clock(i)
		x.minutes = append(x.minutes, m.Minute)
	}
}

// byWeeks starts a week on each Monday, or on each Sunday if the first day is one.
func (x *axis) byWeeks(c *calendar.Calendar) {
	start := calendar.Monday
	if c.Moments[0].Weekday == calendar.Sunday {
		start = calendar.Sunday
	}
	x.daily = true
	x.periods = periodsOf(c.Weeks(start))
	for i := range x.ticks {
		name := []rune(c.WeekdayName(i))
		x.ticks[i] = string(name[:min(len(name), 2)])
	}
	x.numberWeeks()
}

// byNames makes a period of each run of equal names.
func (x *axis) byNames(names, ticks []string) {
	x.ticks = ticks
	x.periods = nil
	for first, end := range runs.Equal(names) {
		x.periods = append(x.periods, period{first, end, names[first]})
	}
}

// bySevens finds weeks in a language that the calendar does not know: the first word of the labels comes round after seven.
func (x *axis) bySevens(labels []string) {
	const week = calendar.Week
	if len(labels) <= week {
		return
	}
	days := make([]string, len(labels))
	for i, label := range labels {
		days[i], _, _ = strings.Cut(label, " ")
		comesTooSoon := i < week && slices.Contains(days[:i], days[i])
		failsToCome := i >= week && days[i] != days[i-week]
		if comesTooSoon || failsToCome {
			return
		}
	}
	x.daily = true
	x.ticks = days
	x.periods = nil
	for first := 0; first < len(labels); first += week {
		x.periods = append(x.periods, period{first, min(first+week, len(labels)), labels[first]})
	}
	x.numberWeeks()
}

// numberWeeks names the weeks, where their first labels do not tell them apart.
func (x *axis) numberWeeks() {
	if !slices.ContainsFunc(x.periods, func(p period) bool { return strings.ContainsAny(p.name, "0123456789") }) {
		for k := range x.periods {
			x.periods[k].name = fmt.Sprint("week ", k+1)
		}
	}
}

// step returns how many positions lie between ticks, where each position is so many characters wide.
// On a clock, that is a round time.
func (x *axis) step(charactersPerPosition float64) int {
	widest := 0
	for _, tick := range x.ticks {
		widest = max(widest, width(tick))
	}
	fits := func(step int) bool { return float64(step)*charactersPerPosition >= float64(widest+1) }
	if len(x.minutes) > 1 && x.minutes[1] > x.minutes[0] {
		slot := x.minutes[1] - x.minutes[0]
		for _, minutes := range []int{15, 30, 60, 120, 180, 240, 360, 480, 720, 1440} {
			if minutes%slot == 0 && fits(minutes/slot) {
				return minutes / slot
			}
		}
	}
	step := 1
	for !fits(step) {
		step *= 2
	}
	return step
}
