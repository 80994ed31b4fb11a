package main

import (
	"fmt"
	"strings"
	"time"

	"github.com/wcfg2cnf/wcfg2cnf/internal/model"
)

func printStats(p *model.Model, compiled *compiled, times string) {
	var ors, ands int
	for _, class := range p.Classes {
		o, a := class.Rules[0].DAG.Size()
		ors, ands = ors+o, ands+a
	}
	notef("problem: %d × %d × %d (rows × positions × terminals)", p.Rows, p.Length, len(p.Alphabet))
	notef("DAG: %d OR nodes, %d AND nodes", ors, ands)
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
