package table

import (
	"fmt"
	"slices"
	"strings"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/lazy"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/setting"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
	"github.com/wcfg2cnf/wcfg2cnf/internal/calendar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/read/cells"
)

// A candidate is a record that may be a position, with its label.
type candidate struct {
	cells.Record
	label string // its own cells
	whole string // with those that an empty cell repeats
}

// positionsAmong returns the records that are positions. One that is not is skipped
// where its label or the length shows that, and is an error or a warning where they only suggest it.
func (l *layout) positionsAmong(records []cells.Record, length int) ([]cells.Record, error) {
	const mostLines = 1_000 // Longer tables come from programs, and would take long to search.
	if len(l.labels) == 0 || len(records) > calendar.MostLabels || !l.Turned && len(records) > mostLines {
		return records, nil
	}
	var all []candidate
	labels, _ := l.readLabels(records)
	for k, r := range records {
		own := strings.TrimSpace(strings.Join(r.Texts(l.labels), " "))
		all = append(all, candidate{r, own, labels[k]})
	}
	var err error
	for _, step := range []func([]candidate, int) ([]candidate, error){l.checkSplitDays, l.dropMeasures, l.dropOddEnds} {
		if all, err = step(all, length); err != nil {
			return nil, err
		}
	}
	records = nil
	for _, c := range all {
		records = append(records, c.Record)
	}
	return records, nil
}

func labelsOf(all []candidate) (labels, wholes []string) {
	for _, c := range all {
		labels = append(labels, c.label)
		wholes = append(wholes, c.whole)
	}
	return labels, wholes
}

func (l *layout) offset(c candidate) int { return c.At(l.labels[0]).Offset }

// twoMeasures is the error for two numbers of one position that would be read as two positions. It is a warning if the length counts both.
func (l *layout) twoMeasures(a, b candidate, counted bool) error {
	err := l.Errorf(l.offset(b), "%s and %s would be read as two positions; give each position one %s. A least and a most go in two tables, or in %s",
		text.Quote(a.whole), text.Quote(b.whole), l.RecordWord(), setting.Cover)
	if counted {
		l.notes = append(l.notes, fmt.Sprint("warning: ", err))
		return nil
	}
	return err
}

// checkSplitDays looks for labels such as Mon min and Mon max.
func (l *layout) checkSplitDays(all []candidate, length int) ([]candidate, error) {
	measureOf := func(c candidate) string {
		if !strings.ContainsAny(c.whole, " _-(") || !measureWord().MatchString(c.whole) {
			return ""
		}
		m := calendar.Parse(c.whole)
		hasPosition := m.Says() || len(l.labels) > 1
		hasWord := len(m.Rest) > 1 && !isCounted(m.Rest) && !isCounted(c.whole)
		if !hasPosition || !hasWord {
			return ""
		}
		return strings.ToLower(strings.Trim(measureWord().FindString(c.whole), " _-()"))
	}
	for k := 1; k < len(all); k++ {
		first, second := measureOf(all[k-1]), measureOf(all[k])
		if first != "" && second != "" && first != second {
			return all, l.twoMeasures(all[k-1], all[k], len(all) == length)
		}
	}
	return all, nil
}

// dropMeasures goes by the words of the labels. Lines are seldom measures, so there it looks only above and below some times.
func (l *layout) dropMeasures(all []candidate, length int) ([]candidate, error) {
	labels, _ := labelsOf(all)
	first, end := timesAmong(labels)
	var measures, kept []candidate
	for k, c := range all {
		isSum := sumLabel().MatchString(c.label) || !l.Turned && sumWord().MatchString(c.label) // see checkFooters and suspectSums
		isSuspect := l.Turned || k < first || k >= end
		if isSuspect && !isSum && isMeasure(c.label) {
			measures = append(measures, c)
		} else {
			kept = append(kept, c)
		}
	}
	switch {
	case len(measures) == 0 || len(all) == 1 && length == 1:
	case len(kept) == 0 && len(measures) > 1:
		return all, l.twoMeasures(measures[0], measures[1], len(all) == length)
	case !l.Turned && first == end && len(kept) != length:
	case len(all) == length || len(kept) == 0:
		l.warn(l.offset(measures[0]), "the %s %s is read as a position; remove it if it is none", l.RecordWord(), text.Quote(measures[0].label))
	default:
		l.noteNoPosition(measures[0].label, len(measures))
		return kept, nil
	}
	return all, nil
}

// dropOddEnds goes by the kinds of the labels: what stands beside some times, and is none, is suspect in any language.
func (l *layout) dropOddEnds(all []candidate, length int) ([]candidate, error) {
	if len(all) == length || len(all) < 2 {
		return all, nil
	}
	labels, _ := labelsOf(all)
	first, end := timesAmong(labels)
	if first == end {
		if l.Turned && slices.ContainsFunc(labels, isOdd) {
			l.notes = append(l.notes, fmt.Sprintf("note: %s: each column from %s to %s is read as a position", l.Name, text.Quote(labels[0]), text.Quote(labels[len(all)-1])))
		}
		return all, nil
	}
	if end-first == len(all) {
		return all, l.checkTimes(all)
	}
	odd := 0
	if first == 0 {
		odd = end
	}
	timesFit := end-first == length || length > len(all) && calendar.New(labels[first:end], nil).IsWeek()
	isFooter := sumWord().MatchString(labels[odd]) || !l.Turned && all[odd].Filled() == 1
	switch {
	case timesFit:
		l.noteNoPosition(labels[odd], len(all)-(end-first))
		return all[first:end], nil
	case isFooter: // checkFooters and suspectSums see to those.
	case l.Turned:
		return nil, l.doubt(all[odd], labels[first])
	default:
		l.warnOdd(l.offset(all[odd]), labels, odd)
	}
	return all, nil
}

// checkTimes looks for a stranger among labels that run from a time to a time.
func (l *layout) checkTimes(all []candidate) error {
	labels, wholes := labelsOf(all)
	if l.Turned && labels[0] == "" {
		return l.Errorf(l.offset(all[0]), "this column has no heading; give it one if it is a position, or remove it")
	}
	// Among days of the calendar, Week 1 is a sum.
	if week := slices.IndexFunc(labels, weekLabel().MatchString); week >= 0 {
		hasWeekday := func(label string) bool { return calendar.Parse(label).Weekday > 0 }
		if day := slices.IndexFunc(labels, hasWeekday); day >= 0 {
			return l.doubt(all[week], labels[day])
		}
	}
	if k := unlike(wholes); k >= 0 {
		l.warnOdd(l.offset(all[k]), wholes, k)
	}
	return nil
}

func (s *sheet) warnOdd(offset int, labels []string, odd int) {
	s.warn(offset, "%s is unlike the other labels, and is read as position %d; remove it, or give the length with %s", text.Quote(labels[odd]), odd+1, setting.Length)
}

var daysCounted = lazy.Regexp(`(?i)^days$|\bper\b|/`)

// unlike returns the first label that is no time where most are, such as OT or 8h among weekdays; or −1.
func unlike(labels []string) int {
	says := func(label string) bool { return calendar.Parse(label).Says() }
	for _, isUsual := range []func(string) bool{says, isTime} {
		usual, odd := 0, -1
		for k, label := range labels {
			if isUsual(label) {
				usual++
			} else if odd < 0 && label != "" && (!timeWord().MatchString(label) || daysCounted().MatchString(label)) {
				odd = k
			}
		}
		if 2*usual > len(labels) {
			if odd >= 0 && calendar.New(labels, nil).Weekly { // as M, Tu, W
				return -1
			}
			return odd
		}
	}
	return -1
}

func (l *layout) doubt(odd candidate, usual string) error {
	return l.Errorf(l.offset(odd), "is the %s %s a position, like %s? Remove it, or give the length with %s", l.RecordWord(), text.Quote(odd.label), text.Quote(usual), setting.Length)
}

// isOdd reports whether a label is long enough to be a word, and is none for a time.
func isOdd(label string) bool {
	return len(label) > 2 && !isTime(label) && !timeWord().MatchString(label)
}

// timesAmong returns the stretch of labels from the first time to the last, with any such as Holiday beside them.
// It is empty unless there are two times or more.
func timesAmong(labels []string) (first, end int) {
	times := 0
	for i, label := range labels {
		if isTime(label) {
			times++
			if times == 1 {
				first = i
			}
			end = i + 1
		}
	}
	if times < 2 {
		return 0, 0
	}
	for first > 0 && !isOdd(labels[first-1]) && !isMeasure(labels[first-1]) {
		first--
	}
	for end < len(labels) && !isOdd(labels[end]) && !isMeasure(labels[end]) {
		end++
	}
	return first, end
}
