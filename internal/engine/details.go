package engine

import (
	"fmt"
	"strings"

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
			c.ors += ors
			c.ands += ands
			if r.Automaton != nil {
				c.arcs += r.Automaton.Arcs()
			}
		}
	}
	return c
}

func details(m *model.Model, out *compiled) string {
	var lines []string
	add := func(format string, args ...any) { lines = append(lines, fmt.Sprintf(format, args...)) }
	c := takeCensus(m)
	add("problem: %d × %d × %d (rows × positions × terminals)", m.Rows, m.Length, len(m.Alphabet))
	if len(m.Classes) > 1 {
		add("rows: %d kinds", len(m.Classes))
	}
	add("DAG: %d OR nodes, %d AND nodes", c.ors, c.ands)
	if c.arcs > 0 {
		add("automata: %d arcs", c.arcs)
	}
	if c.rulesApart+c.sumsApart > 0 {
		add("not folded: %d rules, %d blocks and windows of counts", c.rulesApart, c.sumsApart)
	}
	if len(m.Sums) > 0 {
		add("covers: %d", len(m.Sums))
	}
	add("output: %d variables, %d %s", out.vars, out.size, out.unit)
	return strings.Join(lines, "\n")
}
