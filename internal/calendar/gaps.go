package calendar

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/decimal"
)

// Filled returns labels for all the days, hours or numbers from the calendar's first to its last, and for each
// the position that has it, or −1. Both are nil if it leaves out none, or if that would not come to a length that is above 0.
func (c *Calendar) Filled(length int) (labels []string, from []int) {
	values, spell := c.scale()
	if values == nil || !slices.IsSorted(values) {
		return nil, nil
	}
	first, last, step := c.extent(values, length)
	if c.Weekly && !c.Dated {
		length = min(length, Week) // One week stands for all.
	}
	const mostUnasked = 10 // With more than so many times its positions, it has no gaps, but a scale of its own.
	size := (last-first)/step + 1
	hasOwnScale := size > mostUnasked*len(values) || isSteady(values)
	fits := size == length || length == 0 && !hasOwnScale
	if size == len(values) || !fits {
		return nil, nil
	}
	from = slices.Repeat([]int{-1}, size)
	for i := range size {
		labels = append(labels, spell(first+i*step))
	}
	for k, value := range values {
		i := (value - first) / step
		if from[i] >= 0 {
			return nil, nil
		}
		from[i] = k
		labels[i] = c.Labels[k]
	}
	return labels, from
}

// extent returns the scale that some values in order lie on, for a horizon of some length if that is known.
func (c *Calendar) extent(values []int, length int) (first, last, step int) {
	first, last = values[0], values[len(values)-1]
	mayCountPositions := last-first+1 != length && first >= 1 && last <= length
	switch {
	case c.Dated:
	case c.Timed:
		for _, value := range values {
			step = int(decimal.GCD(int64(value-first), int64(step)))
		}
	case c.Weekly && length >= Week && last <= int(Sunday):
		first, last = int(Monday), int(Sunday)
	case c.Weekly && length >= Week:
		last = first + Week - 1
	case !c.Weekly && mayCountPositions:
		first, last = 1, length
	}
	return first, last, max(step, 1)
}

// isSteady reports whether three values or more are evenly spaced, as weeks are.
func isSteady(values []int) bool {
	for i := 2; i < len(values); i++ {
		if values[i]-values[i-1] != values[1]-values[0] {
			return false
		}
	}
	return len(values) > 2
}

// scale returns the labels as numbers of days, minutes or steps, and a way to spell such a number; or nil if they are not just that.
func (c *Calendar) scale() (values []int, spell func(int) string) {
	const mostSteps = 1e9
	for i, m := range c.Moments {
		first := c.Moments[0]
		n, err := strconv.Atoi(c.Labels[i])
		isCount := err == nil && !c.Dated && n >= 0 && n < mostSteps
		saysMore := m.Rest != "" || !m.End.IsZero() || m.Until != NoTime
		hasDayAndTime := c.Timed && (c.Dated || c.Weekly)
		switch {
		case isCount:
			values = append(values, n)
			spell = strconv.Itoa
		case saysMore || hasDayAndTime:
			return nil, nil
		case c.Dated:
			values = append(values, m.Date.Number()-first.Date.Number())
			spell = func(days int) string { return first.Date.Plus(days).Spell(c.Years) }
		case c.Weekly:
			values = append(values, int(first.Weekday)+m.Weekday.Since(first.Weekday))
			spell = func(day int) string { return Weekday(day).String() }
		case c.Timed:
			values = append(values, first.Minute+(m.Minute-first.Minute+Day)%Day)
			spell = spellTime
		default:
			return nil, nil
		}
	}
	return values, spell
}

func spellTime(minute int) string { return fmt.Sprintf("%02d:%02d", minute/60%24, minute%60) }
