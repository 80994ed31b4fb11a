package calendar

import (
	"regexp"
	"strconv"
	"strings"
	"unicode"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/lazy"
)

// Parse reads a label, or the cells that it is joined from.
func Parse(cells ...string) Moment {
	m, _ := parse(cells)
	return m
}

// A spelling has the words in which a label gives its weekday and its first time of day, in lower case. Each may be empty.
type spelling struct{ weekday, clock string }

func parse(cells []string) (m Moment, spelt spelling) {
	const longest = 100 // more is no date, and would only take time
	whole := strings.ToLower(strings.Join(cells, " ; "))
	if len(whole) > longest {
		return timeless(whole), spelt
	}
	if strings.Contains(whole, "noon") || strings.Contains(whole, "midnight") {
		whole = midnight().ReplaceAllString(noon().ReplaceAllString(whole, "12:00"), "0:00")
	}
	s := &scanner{rest: whole}
	m.Date = s.date()
	if m.Date.IsZero() && len(cells) > 1 { // Perhaps the month has a column of its own.
		s.rest = strings.ReplaceAll(whole, " ; ", " ")
		m.Date = s.date()
	}
	if !m.Date.IsZero() {
		m.End = s.date()
	}
	m.Minute, m.Until = s.times()
	spelt.clock = s.clock
	var rest []string
	for _, word := range strings.FieldsFunc(s.rest, func(c rune) bool { return !unicode.IsLetter(c) && !unicode.IsNumber(c) }) {
		day := weekdayOf(word)
		if day > 0 && m.Weekday == 0 {
			m.Weekday = day
			spelt.weekday = word
		} else {
			rest = append(rest, word)
		}
	}
	m.Rest = strings.Join(rest, " ")
	return m, spelt
}

// A scanner takes what it recognises out of a text.
type scanner struct {
	rest  string
	clock string // the first time of day that it took
}

// A pattern is a regular expression, with some characters of which every match has one. Looking for those is far quicker.
type pattern struct {
	marks      string
	expression func() *regexp.Regexp
}

const anyDigit, anyLetter = "0123456789", "abcdefghijklmnopqrstuvwxyz"

// find returns where the first match and its groups are, or nil.
func (p pattern) find(s string) []int {
	if !strings.ContainsAny(s, p.marks) || !strings.ContainsAny(s, anyDigit) {
		return nil
	}
	return p.expression().FindStringSubmatchIndex(s)
}

// take removes the first match of a pattern that passes a test, which sees its groups.
func (s *scanner) take(p pattern, test func(groups []string) bool) bool {
	for from := 0; from < len(s.rest); {
		at := p.find(s.rest[from:])
		if at == nil {
			break
		}
		groups := make([]string, len(at)/2)
		for k := range groups {
			if at[2*k] >= 0 {
				groups[k] = s.rest[from+at[2*k] : from+at[2*k+1]]
			}
		}
		if test(groups) {
			s.rest = s.rest[:from+at[0]] + " ; " + s.rest[from+at[1]:]
			return true
		}
		from += at[0] + len(strings.Fields(groups[0])[0])
	}
	return false
}

const (
	ordinal = `(?:st|nd|rd|th|er|\.)?`
	// year follows the name of a month. Two digits after a space could be an hour.
	year = `(?:\.?,? (?:de )?(\d{4})\b|[-/](\d{4}|\d\d)\b|\.(\d{4})\b)?`
)

var (
	yearFirst  = pattern{"-/.年", lazy.Regexp(`\b(\d{4})(?:[-/.]|年)(\d\d?)(?:[-/.]|月)(\d\d?)(?:日|t|\b)`)}
	compact    = pattern{"2", lazy.Regexp(`\b(20\d\d)(\d\d)(\d\d)\b`)}
	dotted     = pattern{".", lazy.Regexp(`\b(\d\d?)\. ?(\d\d?)\.(?: ?(\d{4})\b|(\d\d)\b|\B)`)}
	slashed    = pattern{"/", lazy.Regexp(`\b(\d\d?)/(\d\d?)(?:/(\d{4}|\d\d))?\b`)}
	dashed     = pattern{"-", lazy.Regexp(`\b(\d\d?)-(\d\d?)-(\d{4}|\d\d)\b`)}
	dayMonth   = pattern{anyLetter, lazy.Regexp(`\b(\d\d?)` + ordinal + `[-/ ]?(?:of |de )?(\pL{3,})` + year)}
	monthDay   = pattern{anyLetter, lazy.Regexp(`(\pL{3,})\.?[-/ ]?(\d\d?)` + `(?:st|nd|rd|th)?\b` + year + `(:?)`)}
	clock      = pattern{":h", lazy.Regexp(`\b(\d\d?)[:h](\d\d)(?::\d\d(?:\.\d+)?(?:z|\+\d\d:?\d\d)?)?(?: ?([ap])\.?m\b|\b)`)}
	hourOnly   = pattern{"m", lazy.Regexp(`\b(\d\d?)(?:\.(\d\d))? ?([ap])\.?m\b`)}
	hourToHour = pattern{"-–t", lazy.Regexp(`\b(\d\d?)(?:\.?(\d\d))?h? ?(?:[-–]|to) ?(\d\d?)(?:\.?(\d\d))?h?\b`)}

	noon     = lazy.Regexp(`\bnoon\b`)
	midnight = lazy.Regexp(`\bmidnight\b`)
)

// date takes one date.
func (s *scanner) date() (d Date) {
	is := func(year string, month, day int, order Order) bool {
		d = Date{atoi(year), month, day, order}
		if len(year) == 2 {
			d.Year += 2000
		}
		return d.exists()
	}
	iso := func(g []string) bool { return is(g[1], atoi(g[2]), atoi(g[3]), Plain) }
	numbers := func(g []string) bool {
		a, b := atoi(g[1]), atoi(g[2])
		switch {
		case a == b:
			return is(g[3], a, a, Plain)
		case a > 12:
			return is(g[3], b, a, DayFirst)
		case b > 12:
			return is(g[3], a, b, MonthFirst)
		default:
			return is(g[3], b, a, Either)
		}
	}
	withDots := func(g []string) bool { return is(g[3]+g[4], atoi(g[2]), atoi(g[1]), Plain) }
	dayThenName := func(g []string) bool { return is(g[3]+g[4]+g[5], monthOf(g[2]), atoi(g[1]), Plain) }
	nameThenDay := func(g []string) bool {
		isHour := g[6] == ":"
		return !isHour && is(g[3]+g[4]+g[5], monthOf(g[1]), atoi(g[2]), Plain)
	}
	found := s.take(yearFirst, iso) ||
		s.take(compact, iso) ||
		s.take(slashed, numbers) ||
		s.take(dotted, withDots) ||
		s.take(dashed, numbers) ||
		s.take(dayMonth, dayThenName) ||
		s.take(monthDay, nameThenDay)
	if !found {
		return Date{}
	}
	return d
}

// times takes a time of day, and a second one.
func (s *scanner) times() (first, second int) {
	first = s.time()
	second = s.time()
	if first == NoTime {
		both := func(g []string) bool {
			first, second = minute(g[1], g[2], ""), minute(g[3], g[4], "")
			return first != NoTime && second != NoTime
		}
		if !s.take(hourToHour, both) {
			return NoTime, NoTime
		}
	}
	return first, second
}

func (s *scanner) time() (m int) {
	is := func(g []string) bool {
		m = minute(g[1], g[2], g[3])
		if m != NoTime && s.clock == "" {
			s.clock = g[0]
		}
		return m != NoTime
	}
	plain := clock.find(s.rest)
	loose := hourOnly.find(s.rest)
	looseComesFirst := loose != nil && (plain == nil || loose[0] < plain[0])
	if looseComesFirst && s.take(hourOnly, is) || s.take(clock, is) {
		return m
	}
	return NoTime
}

// minute returns the minute of the day, or NoTime. half is a, p or empty.
func minute(hours, minutes, half string) int {
	h, m := atoi(hours), atoi(minutes)
	if h > 24 || m > 59 || half != "" && h > 12 {
		return NoTime
	}
	if half != "" {
		h %= 12
	}
	if half == "p" {
		h += 12
	}
	return 60*h + m
}

func atoi(digits string) int {
	n, _ := strconv.Atoi(digits)
	return n
}
