package main

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strconv"
	"strings"
)

// A ward is one of the nurse rostering instances of Curtois and Qu. Its days count from 0, a Monday.
type ward struct {
	days     int
	shifts   []shift
	staff    []person
	daysOff  map[string][]int
	requests []request
	covers   []cover
}

type shift struct {
	name    string
	minutes int
	banned  []string // the next day
}

type person struct {
	name                      string
	most                      map[string]int // of each shift
	mostMinutes, leastMinutes int
	longest, shortest, rest   int // of the runs of work, and the shortest run of days off
	weekends                  int
}

type request struct {
	person, shift string
	day, weight   int
	wanted        bool
}

type cover struct {
	shift                    string
	day, wanted, under, over int
}

const dayOff = "off"

func readWard(path string) (*ward, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	w, section := &ward{daysOff: map[string][]int{}}, ""
	for line := range strings.Lines(string(data)) {
		line = strings.TrimSpace(line)
		if name, ok := strings.CutPrefix(line, "SECTION_"); ok {
			section = name
		} else if line != "" && line[0] != '#' {
			err = errors.Join(err, w.readLine(section, strings.Split(line, ",")))
		}
	}
	return w, err
}

func (w *ward) readLine(section string, fields []string) (err error) {
	whole := func(s string) int {
		n, bad := strconv.Atoi(s)
		err = errors.Join(err, bad)
		return n
	}
	f := append(fields, make([]string, 8)...) // a missing field is no number
	switch section {
	case "HORIZON":
		w.days = whole(f[0])
	case "SHIFTS":
		w.shifts = append(w.shifts, shift{f[0], whole(f[1]), strings.Split(f[2], "|")})
	case "STAFF":
		p := person{f[0], map[string]int{}, whole(f[2]), whole(f[3]), whole(f[4]), whole(f[5]), whole(f[6]), whole(f[7])}
		for limit := range strings.SplitSeq(f[1], "|") {
			name, most, _ := strings.Cut(limit, "=")
			p.most[name] = whole(most)
		}
		w.staff = append(w.staff, p)
	case "DAYS_OFF":
		for _, day := range fields[1:] {
			w.daysOff[f[0]] = append(w.daysOff[f[0]], whole(day))
		}
	case "SHIFT_ON_REQUESTS", "SHIFT_OFF_REQUESTS":
		w.requests = append(w.requests, request{f[0], f[2], whole(f[1]), whole(f[3]), section == "SHIFT_ON_REQUESTS"})
	case "COVER":
		w.covers = append(w.covers, cover{f[1], whole(f[0]), whole(f[2]), whole(f[3]), whole(f[4])})
	}
	return err
}

// score returns the cost of a roster, straight from the rules of the benchmark.
func (w *ward) score(rows roster) (cost int, err error) {
	words := rows.byName()
	for _, p := range w.staff {
		if broken := w.broken(p, words[p.name]); broken != "" {
			return 0, fmt.Errorf("%s breaks the rule on %s", p.name, broken)
		}
	}
	for _, r := range w.requests {
		if (words[r.person][r.day] == r.shift) != r.wanted {
			cost += r.weight
		}
	}
	for _, c := range w.covers {
		present := rows.holding(c.day, c.shift)
		cost += max(c.under*(c.wanted-present), c.over*(present-c.wanted))
	}
	return cost, nil
}

// broken names a rule that a person's days break, or returns "".
func (w *ward) broken(p person, word []string) string {
	if len(word) != w.days {
		return "the number of days"
	}
	minutes := 0
	worked := map[string]int{}
	weekends := map[int]bool{}
	since := 0
	for day, name := range word {
		works, last := name != dayOff, day+1 == w.days
		if works {
			s := w.shifts[slices.IndexFunc(w.shifts, func(s shift) bool { return s.name == name })]
			minutes += s.minutes
			worked[name]++
			if worked[name] > p.most[name] || slices.Contains(w.daysOff[p.name], day) || !last && slices.Contains(s.banned, word[day+1]) {
				return "which shifts to work when"
			}
			if day%7 >= 5 {
				weekends[day/7] = true
			}
		}
		if !last && works == (word[day+1] != dayOff) {
			continue
		}
		run, inner := day+1-since, since > 0 && !last
		wrongWork := works && (run > p.longest || inner && run < p.shortest)
		shortRest := !works && inner && run < p.rest
		if wrongWork || shortRest {
			return "runs"
		}
		since = day + 1
	}
	if minutes < p.leastMinutes || minutes > p.mostMinutes || len(weekends) > p.weekends {
		return "minutes or weekends"
	}
	return ""
}
