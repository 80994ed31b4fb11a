package main

import (
	"encoding/json"
	"fmt"
	"strings"
	"time"

	"github.com/wcfg2cnf/wcfg2cnf/internal/engine"
)

// started is when the program started.
var started = time.Now()

// A timeline notes when a search found each better roster.
type timeline struct {
	cost        json.Number
	first, last time.Duration
}

func (t *timeline) note(r *engine.Result) {
	if r.Cost == t.cost {
		return
	}
	t.last = time.Since(started)
	if t.cost == "" {
		t.first = t.last
	}
	t.cost = r.Cost
	notef("roster: cost %s at %.2f s", t.cost, t.last.Seconds())
}

func (t *timeline) String() string {
	end := fmt.Sprintf("end %.2f s", time.Since(started).Seconds())
	if t.cost == "" {
		return end
	}
	return fmt.Sprintf("first roster %.2f s, last roster %.2f s, %s", t.first.Seconds(), t.last.Seconds(), end)
}

// stages keeps the time that each stage of a compilation takes.
type stages struct {
	current string
	since   time.Time
	times   []string
}

func (s *stages) enter(name string) {
	if name == s.current {
		return
	}
	if s.current != "" {
		s.times = append(s.times, fmt.Sprintf("%s %.3f s", s.current, time.Since(s.since).Seconds()))
	}
	s.current = name
	s.since = time.Now()
}

func (s *stages) end() string {
	s.enter("")
	return strings.Join(s.times, ", ")
}
