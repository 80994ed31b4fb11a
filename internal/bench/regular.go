package main

import (
	"fmt"
	"slices"
	"strings"
)

// This file writes what a MiniZinc user would, without wcfg2cnf: one automaton for the day, regular on each row, counts and lex.

// The letters that follow the activities.
const (
	pause = iota
	lunch
	rest
)

// A shift is spells of work with these gaps between. A part-time shift ends at its first lunch.
var gaps = []int{pause, lunch, pause}

// A moment is a state of the automaton: how far the day has come.
type moment struct {
	gone     bool // home again
	gaps     int  // so many have begun
	letter   int  // the last one, or −1 before the first
	run, age int  // the length of its run, up to 4, and of the shift
}

// after returns the moment after one more letter, where the letters below activities are work.
func (m moment) after(letter, activities int) (next moment, ok bool) {
	const spell, longest = 4, 38
	resting, working := m.letter == activities+rest, 0 <= m.letter && m.letter < activities
	next = moment{gaps: m.gaps, letter: letter, run: 1, age: m.age + 1}
	switch {
	case letter == activities+rest && m.age == 0:
		return moment{gone: m.gone, letter: letter}, true
	case letter == activities+rest:
		partTime := m.gaps == 1 && 13 <= m.age && m.age <= 24
		fullTime := m.gaps == len(gaps) && m.age >= 30
		whole := partTime || fullTime
		return moment{gone: true, letter: letter}, whole && working && m.run == spell
	case m.age == 0:
		return next, resting && !m.gone && letter < activities
	case m.age == longest:
		return next, false
	case letter == m.letter:
		next.run = min(m.run+1, spell)
		return next, working || letter == activities+lunch && m.run < spell
	case letter < activities:
		return next, m.letter == activities+pause || !working && m.run == spell
	}
	next.gaps++
	return next, working && m.run == spell && m.gaps < len(gaps) && letter == activities+gaps[m.gaps]
}

// regularModel returns the model of a demand, by position and activity.
func regularModel(demand [][]int, rows int) string {
	activities := len(demand[0])
	states := []moment{{letter: -1}}
	var moves []int
	for k := 0; k < len(states); k++ {
		for letter := range activities + rest + 1 {
			next, ok := states[k].after(letter, activities)
			if ok && !slices.Contains(states, next) {
				states = append(states, next)
			}
			moves = append(moves, 0)
			if ok {
				moves[len(moves)-1] = slices.Index(states, next) + 1
			}
		}
	}
	var open []int
	for i, line := range demand {
		if slices.Max(line) > 0 {
			open = append(open, i+1)
		}
	}
	list := func(numbers []int) string { return strings.ReplaceAll(fmt.Sprint(numbers), " ", ",") }
	return fmt.Sprintf(`include "regular.mzn";
include "lex_lesseq.mzn";
set of int: Row = 1..%d; set of int: Slot = 1..%d; set of int: Open = %d..%d;
int: jobs = %d; int: letters = jobs + 3; int: states = %d; int: home = %d;
array[1..states, 1..letters] of int: next = array2d(1..states, 1..letters, %s);
array[Slot, 1..jobs] of int: need = array2d(Slot, 1..jobs, %s);
array[Row, Slot] of var 1..letters: x;
array[Slot, 1..jobs] of var 0..card(Row): staffed;
var int: cost;
constraint cost = sum(staffed);
constraint forall(r in Row)(regular(x[r, ..], states, letters, next, 1, {home}));
constraint forall(r in Row, t in Slot diff Open)(x[r, t] > jobs);
constraint forall(t in Slot, j in 1..jobs)(staffed[t, j] = sum(r in Row)(x[r, t] = j) /\ staffed[t, j] >= need[t, j]);
constraint forall(r in Row where r > 1)(lex_lesseq(x[r - 1, ..], x[r, ..]));
solve :: int_search([x[r, t] | t in Slot, r in Row], input_order, indomain_max) minimize cost;
output ["cost = \(cost);\n"];
`, rows, len(demand), open[0], open[len(open)-1], activities, len(states),
		slices.Index(states, moment{gone: true, letter: activities + rest})+1, list(moves), list(slices.Concat(demand...)))
}
