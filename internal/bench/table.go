package main

import (
	"fmt"
	"math"
	"slices"
	"strconv"
)

// A table has a line for each instance, and some columns for each method.
type table struct {
	about   string
	methods []method
	lines   []tableLine
}

type tableLine struct {
	group    string
	outcomes []outcome
}

// A column shows one figure of each outcome that has it, and at its foot what the figures come to.
type column struct {
	title  string
	figure func(outcome) (float64, bool)
	format func(float64) string
	foot   []statistic
}

type statistic struct {
	name string
	of   func([]float64) float64
}

var (
	mean   = statistic{"mean", func(v []float64) float64 { return sum(v) / float64(len(v)) }}
	middle = statistic{"median", func(v []float64) float64 { return (v[(len(v)-1)/2] + v[len(v)/2]) / 2 }}
	most   = statistic{"most", slices.Max[[]float64]}
)

// Gaps are to the best known cost, or where none is listed to the best bound of the line.
var (
	rosterGap = column{"above the best", func(o outcome) (float64, bool) { return o.gap(o.cost), o.found && o.reference > 0 }, percent, []statistic{mean, most}}
	boundGap  = column{"bound below it", func(o outcome) (float64, bool) { return 100 * (1 - o.bound/o.reference), !o.failed && o.reference > 0 }, percent, []statistic{mean, most}}
	earlyGap  = column{"above it at a tenth", outcome.earlyGap, percent, []statistic{mean, most}}
	firstTime = column{"first roster", func(o outcome) (float64, bool) { return o.first, o.found }, seconds, []statistic{middle, most}}
	lastTime  = column{"last roster", func(o outcome) (float64, bool) { return o.last, o.found }, seconds, []statistic{middle, most}}
	peak      = column{"memory", func(o outcome) (float64, bool) { return o.megabytes, true }, megabytes, []statistic{most}}
	fileSize  = column{"file", func(o outcome) (float64, bool) { return float64(o.bytes) / 1e6, o.bytes > 0 }, megabytes, []statistic{most}}
	fileLines = column{"lines", func(o outcome) (float64, bool) { return float64(o.lines), o.bytes > 0 }, number, []statistic{most}}
	writeTime = column{"written in", func(o outcome) (float64, bool) { return o.writing, o.bytes > 0 }, seconds, []statistic{middle, most}}

	searchColumns = []column{rosterGap, boundGap, earlyGap, firstTime, lastTime, peak}
)

func (t *table) printHeader() {
	titles := []string{"instance", t.about, "best known"}
	for _, m := range t.methods {
		titles = append(titles, m.title)
		for _, c := range m.columns {
			titles = append(titles, c.title)
		}
	}
	header(titles...)
}

// add prints the line of an instance.
func (t *table) add(name string, in instance, outcomes []outcome) {
	cells := []any{name, in.about, ""}
	reference := 0.0
	for _, o := range outcomes {
		reference = max(reference, o.bound)
	}
	if in.best != nil {
		reference = *in.best
		cells[2] = number(*in.best)
	}
	for k, m := range t.methods {
		if !math.IsInf(reference, 1) {
			outcomes[k].reference = reference
		}
		cells = append(cells, outcomes[k].String()+", "+outcomes[k].time())
		for _, c := range m.columns {
			cells = append(cells, join(c.figures(outcomes[k]), "", c.format))
		}
	}
	line(cells...)
	t.lines = append(t.lines, tableLine{in.group, outcomes})
}

// figures returns the figures of those outcomes that have one, in ascending order.
func (c column) figures(outcomes ...outcome) (figures []float64) {
	for _, o := range outcomes {
		if figure, ok := c.figure(o); ok {
			figures = append(figures, figure)
		}
	}
	slices.Sort(figures)
	return figures
}

// printSummary ends the table with a line for each group and one for all, and then compares the rivals.
func (t *table) printSummary() {
	var groups []string
	for _, l := range t.lines {
		if l.group != "" && !slices.Contains(groups, l.group) {
			groups = append(groups, l.group)
			t.printFoot(l.group, slices.DeleteFunc(slices.Clone(t.lines), func(other tableLine) bool { return other.group != l.group }))
		}
	}
	t.printFoot("all", t.lines)
	for k, m := range t.methods {
		if rival := slices.IndexFunc(t.methods, func(other method) bool { return other.title == m.rival }); rival >= 0 {
			t.printRivals(k, rival)
		}
	}
}

func (t *table) printFoot(title string, lines []tableLine) {
	cells := []any{title, "", ""}
	for k, m := range t.methods {
		var outcomes []outcome
		for _, l := range lines {
			outcomes = append(outcomes, l.outcomes[k])
		}
		cells = append(cells, tally(outcomes))
		for _, c := range m.columns {
			figures := c.figures(outcomes...)
			cells = append(cells, join(c.foot, ", ", func(s statistic) string {
				if figures == nil {
					return ""
				}
				return s.name + " " + c.format(s.of(figures))
			}))
		}
	}
	line(cells...)
}

// tally counts the outcomes that are settled, and those that have neither a proof nor a roster.
func tally(outcomes []outcome) string {
	settled := 0
	none := 0
	total := 0.0
	for _, o := range outcomes {
		total += o.seconds
		if o.settled() {
			settled++
		} else if !o.found {
			none++
		}
	}
	return fmt.Sprintf("%d of %d proved, %d with no roster, %s", settled, len(outcomes), none, seconds(total))
}

// printRivals compares the times of two methods on the instances that both settle.
func (t *table) printRivals(one, other int) {
	var times, otherTimes []float64
	for _, l := range t.lines {
		if a, b := l.outcomes[one], l.outcomes[other]; a.settled() && b.settled() {
			times = append(times, a.seconds)
			otherTimes = append(otherTimes, b.seconds)
		}
	}
	fmt.Printf("\nOn the %d that both prove: %s for %s, and %s for %s.\n",
		len(times), seconds(sum(times)), t.methods[one].title, seconds(sum(otherTimes)), t.methods[other].title)
}

func sum(numbers []float64) (total float64) {
	for _, v := range numbers {
		total += v
	}
	return total
}

func number(v float64) string {
	if math.IsInf(v, 1) {
		return "none"
	}
	return strconv.FormatFloat(v, 'f', -1, 64)
}

func percent(v float64) string {
	if math.IsInf(v, 1) {
		return "none"
	}
	return fmt.Sprintf("%.2f%%", v)
}

func seconds(v float64) string {
	if v < 1 {
		return fmt.Sprintf("%.2f s", v)
	}
	return fmt.Sprintf("%.1f s", v)
}

func megabytes(v float64) string {
	if v < 10 {
		return fmt.Sprintf("%.2f MB", v)
	}
	return fmt.Sprintf("%.0f MB", v)
}
