package main

import (
	"fmt"
	"strings"
	"time"

	"github.com/wcfg2cnf/wcfg2cnf/internal/model"
)

// A census counts the parts of a model. Rows that are alike count once.
type census struct{ ors, ands, arcs, rulesApart, sumsApart int }

func takeCensus(m *model.Model) (c census) {
	for _, class := range m.Classes {
		c.rulesApart += len(class.Rules) - 1
		c.sumsApart += len(class.Sums)
		for _, r := range class.Rules {
			ors, ands := r.DAG.Size()
			c.ors, c.ands = c.ors+ors, c.ands+ands
			if r.Automaton != nil {
				c.arcs += r.Automaton.Arcs()
			}
		}
	}
	return c
}

func printStats(m *model.Model, compiled *compiled, times string) {
	c := takeCensus(m)
	notef("problem: %d × %d × %d (rows × positions × terminals)", m.Rows, m.Length, len(m.Alphabet))
	if len(m.Classes) > 1 {
		notef("rows: %d kinds", len(m.Classes))
	}
	notef("DAG: %d OR nodes, %d AND nodes", c.ors, c.ands)
	if c.arcs > 0 {
		notef("automata: %d arcs", c.arcs)
	}
	if c.rulesApart+c.sumsApart > 0 {
		notef("not folded: %d rules, %d counts", c.rulesApart, c.sumsApart)
	}
	if len(m.Sums) > 0 {
		notef("covers: %d", len(m.Sums))
	}
	notef("output: %d variables, %d %s", compiled.vars, compiled.size, compiled.unit)
	notef("time: %s", times)
}

// stages names the current stage on the live line, and keeps the times.
type stages struct {
	live    *liveLine
	current string
	since   time.Time
	times   []string
}

func (s *stages) begin(name string) {
	if s.current != "" {
		s.times = append(s.times, fmt.Sprintf("%s %.3f s", s.current, time.Since(s.since).Seconds()))
	}
	s.current, s.since = name, time.Now()
	s.live.set(name)
}

func (s *stages) end() string {
	s.begin("")
	return strings.Join(s.times, ", ")
}
