// Package roster does from Go all that the command does with a roster: several words at once, each under its
// own rules, that together meet a demand.
//
// [Read] makes a [Problem] from a grammar file and tables, and [New] from Go values. A Problem can be solved,
// compiled for another solver, and asked to score a roster. [Decode] reads that other solver's answer.
//
// A Problem never changes, and goroutines may share it. Nothing here prints or exits, and the only program that
// it starts is an outside solver that is asked for. Each call returns soon after its context ends. Zero options are
// the defaults. Positions and rows count from 1, as in tables, messages and JSON.
package roster

import (
	"encoding/json"

	"github.com/wcfg2cnf/wcfg2cnf/internal/engine"
)

// A Cost is an exact decimal of 0 or more, such as "12" or "4.82". An empty one is absent.
type Cost = json.Number

// A Problem is a valid problem, from [Read] or [New]. It may still have no solution.
type Problem struct {
	inner *engine.Problem
}
