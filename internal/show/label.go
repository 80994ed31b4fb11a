package show

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"
)

// clock matches a time of day, or a range of them, at the end of a label.
var clock = regexp.MustCompile(`(?i)(?:^|[ T_-])((\d{1,2})[:h](\d\d)(?::\d\d)? ?([ap]m)?)(?: ?[-–] ?\d{1,2}[:h]\d\d ?(?:[ap]m)?)?$`)

// splitClocks splits each label into a day and a time. All are nil unless every label ends in a time.
// Times without a day are of several days if the first comes round again.
func splitClocks(labels []string) (days, times []string, minutes []int) {
	for _, label := range labels {
		match := clock.FindStringSubmatch(label)
		if match == nil {
			return nil, nil, nil
		}
		hour, _ := strconv.Atoi(match[2])
		minute, _ := strconv.Atoi(match[3])
		switch strings.ToLower(match[4]) {
		case "am":
			hour %= 12
		case "pm":
			hour = hour%12 + 12
		}
		days = append(days, strings.TrimRight(strings.TrimSuffix(label, match[0]), ", "))
		times = append(times, match[1])
		minutes = append(minutes, 60*hour+minute)
	}
	if len(labels) == 0 || slices.Max(days) != "" || !slices.Contains(minutes[1:], minutes[0]) {
		return days, times, minutes
	}
	day := 0
	for i := range days {
		if minutes[i] == minutes[0] {
			day++
		}
		days[i] = fmt.Sprint("day ", day)
	}
	return days, times, minutes
}

// splitLast splits each label before its last word. Both are nil if a label has one word.
func splitLast(labels []string) (heads, tails []string) {
	for _, label := range labels {
		at := strings.LastIndexByte(label, ' ')
		if at < 0 {
			return nil, nil
		}
		heads, tails = append(heads, label[:at]), append(tails, label[at+1:])
	}
	return heads, tails
}

// readDays returns the weekday of each label, and a short name for it. Both are nil unless every label names a day.
func readDays(labels []string) (weekdays []time.Weekday, names []string) {
	for _, date := range readDates(labels) {
		weekdays, names = append(weekdays, date.Weekday()), append(names, date.Format("2 Jan"))
	}
	if weekdays != nil {
		return weekdays, names
	}
	for _, label := range labels {
		day, ok := readWeekday(label)
		if !ok {
			return nil, nil
		}
		weekdays = append(weekdays, day)
	}
	return weekdays, labels
}

// readWeekday looks for an English name of a day, or its first two letters or more.
func readWeekday(label string) (day time.Weekday, ok bool) {
	for word := range strings.FieldsFuncSeq(strings.ToLower(label), func(r rune) bool { return !unicode.IsLetter(r) }) {
		for day := range time.Weekday(7) {
			if len(word) >= 2 && strings.HasPrefix(strings.ToLower(day.String()), word) {
				return day, true
			}
		}
	}
	return 0, false
}

var date = regexp.MustCompile(`\d+[-./]\d+[-./]\d+`)

// readDates returns the date in each label, or nil. Of the ways to read 3/2/2026,
// it takes that which keeps the dates in order, and closest together.
func readDates(labels []string) (best []time.Time) {
	extent := func(dates []time.Time) time.Duration { return dates[len(dates)-1].Sub(dates[0]) }
	for _, layout := range []string{"2006-1-2", "2006/1/2", "2.1.2006", "2/1/2006", "1/2/2006", "2-1-2006", "2.1.06", "2/1/06", "1/2/06"} {
		dates := parseDates(labels, layout)
		if dates != nil && slices.IsSortedFunc(dates, time.Time.Compare) && (best == nil || extent(dates) < extent(best)) {
			best = dates
		}
	}
	return best
}

func parseDates(labels []string, layout string) (dates []time.Time) {
	for _, label := range labels {
		d, err := time.Parse(layout, date.FindString(label))
		if err != nil {
			return nil
		}
		dates = append(dates, d)
	}
	return dates
}
