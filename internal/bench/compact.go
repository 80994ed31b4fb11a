package main

import (
	"fmt"
	"maps"
	"slices"
	"strings"
)

// This file writes what a MIP user would for a ward, without wcfg2cnf: a binary for each person, day and shift, and sums of them.

// A linear has the factor of each variable.
type linear map[string]int

func (sum linear) String() string {
	var text strings.Builder
	for _, name := range slices.Sorted(maps.Keys(sum)) {
		fmt.Fprintf(&text, " %+d %s\n", sum[name], name)
	}
	return text.String()
}

// A compactModel is an LP file in the making.
type compactModel struct {
	*ward
	cost        linear
	constraints strings.Builder
	binaries    map[string]bool
}

// compact returns the ward's model as an LP file.
func (w *ward) compact() string {
	m := &compactModel{ward: w, cost: linear{}, binaries: map[string]bool{}}
	for _, p := range w.staff {
		m.eachDay(p)
		m.totals(p)
		m.runs(p)
	}
	for _, r := range w.requests {
		for _, name := range w.letters() {
			if (name == r.shift) != r.wanted {
				m.cost[m.holds(r.person, r.day, name)] += r.weight
			}
		}
	}
	for k, c := range w.covers {
		short := fmt.Sprint("short", k)
		beyond := fmt.Sprint("beyond", k)
		m.cost[short], m.cost[beyond] = c.under, c.over
		present := linear{short: 1, beyond: -1}
		for _, p := range w.staff {
			present[m.holds(p.name, c.day, c.shift)] = 1
		}
		m.post(present, "=", c.wanted)
	}
	binaries := strings.Join(slices.Sorted(maps.Keys(m.binaries)), "\n ")
	return fmt.Sprintf("Minimize\n%vSubject To\n%sBinary\n %s\nEnd\n", m.cost, m.constraints.String(), binaries)
}

// letters returns all that a person may do on a day.
func (w *ward) letters() []string {
	letters := []string{dayOff}
	for _, s := range w.shifts {
		letters = append(letters, s.name)
	}
	return letters
}

func (m *compactModel) holds(person string, day int, letter string) string {
	name := fmt.Sprintf("x.%s.%d.%s", person, day, letter)
	m.binaries[name] = true
	return name
}

func (m *compactModel) post(sum linear, relation string, value int) {
	fmt.Fprintf(&m.constraints, "%v %s %d\n", sum, relation, value)
}

// eachDay gives each day one letter. Shifts that ban the same ones on the next day share a constraint.
func (m *compactModel) eachDay(p person) {
	for day := range m.days {
		one := linear{}
		for _, letter := range m.letters() {
			one[m.holds(p.name, day, letter)] = 1
		}
		m.post(one, "=", 1)
		for k, s := range m.shifts {
			alike := func(other shift) bool { return slices.Equal(other.banned, s.banned) }
			if day+1 == m.days || s.banned[0] == "" || slices.IndexFunc(m.shifts, alike) < k {
				continue
			}
			clash := linear{}
			for _, other := range m.shifts {
				if alike(other) {
					clash[m.holds(p.name, day, other.name)] = 1
				}
			}
			for _, next := range s.banned {
				clash[m.holds(p.name, day+1, next)] = 1
			}
			m.post(clash, "<=", 1)
		}
	}
	for _, day := range m.daysOff[p.name] {
		m.post(linear{m.holds(p.name, day, dayOff): 1}, "=", 1)
	}
}

// totals limits each shift, the minutes and the weekends.
func (m *compactModel) totals(p person) {
	minutes := linear{}
	weekends := linear{}
	for _, s := range m.shifts {
		times := linear{}
		for day := range m.days {
			x := m.holds(p.name, day, s.name)
			times[x], minutes[x] = 1, s.minutes
		}
		m.post(times, "<=", p.most[s.name])
	}
	m.post(minutes, ">=", p.leastMinutes)
	m.post(minutes, "<=", p.mostMinutes)
	for day := range m.days {
		if day%7 >= 5 {
			worked := m.holds(p.name, day/7, "weekend")
			weekends[worked] = 1
			m.post(linear{worked: 1, m.holds(p.name, day, dayOff): 1}, ">=", 1)
		}
	}
	m.post(weekends, "<=", p.weekends)
}

// runs puts a day off in each window that is too long, and makes a run that has begun go on.
func (m *compactModel) runs(p person) {
	off := func(day int) string { return m.holds(p.name, day, dayOff) }
	for first := range m.days - p.longest {
		window := linear{}
		for k := range p.longest + 1 {
			window[off(first+k)] = 1
		}
		m.post(window, ">=", 1)
	}
	for first := 1; first < m.days; first++ {
		for later := first + 1; later < m.days; later++ {
			change := linear{off(first - 1): 1, off(first): -1, off(later): 1}
			if later-first < p.shortest {
				m.post(change, "<=", 1)
			}
			if later-first < p.rest {
				m.post(change, ">=", 0)
			}
		}
	}
}
