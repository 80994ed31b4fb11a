package flow

import (
	"errors"
	"fmt"
	"slices"
)

// Legend returns short lines of text that say what the groups are. Each starts with the word "group".
func (p *Program) Legend() (lines []string) {
	for g, group := range p.Groups {
		for rows := group.Rows; len(rows) > 0; {
			run := 1
			for run < len(rows) && rows[run] == rows[0]+run {
				run++
			}
			lines = append(lines, fmt.Sprintf("group %d rows %d to %d", g+1, rows[0]+1, rows[0]+run))
			rows = rows[run:]
		}
		for _, nodes := range group.Flows {
			lines = append(lines, fmt.Sprintf("group %d nodes %d", g+1, nodes))
		}
	}
	if p.rota != nil {
		lines = append(lines, p.rota.legend())
	}
	return lines
}

// ErrLegend says that a legend does not describe its file.
var ErrLegend = errors.New("the comments that describe the flow are damaged; compile the file again")

// ReadLegend sets the groups from the lines of Legend. The frame, the variables and the constraints must be set.
func (p *Program) ReadLegend(lines []string) error {
	if err := p.ReadGroups(lines); err != nil {
		return err
	}
	return p.CheckGroups()
}

// ReadGroups is the half of ReadLegend that needs no constraints.
func (p *Program) ReadGroups(lines []string) error {
	p.Groups, p.rota = nil, nil
	placed := make([]bool, p.Rows)
	for _, line := range lines {
		if !p.readRows(line, placed) && !p.readNodes(line) && !p.readRota(line) {
			return ErrLegend
		}
	}
	missesRow := p.Groups != nil && slices.Contains(placed, false)
	letters := len(p.Groups) * p.Length * len(p.Alphabet)
	if missesRow || letters > len(p.Most) {
		return ErrLegend
	}
	return nil
}

// CheckGroups is the other half: it checks that the groups fit the constraints.
func (p *Program) CheckGroups() error {
	left := len(p.Constraints)
	for _, group := range p.Groups {
		if (group.Flows == nil) != (p.rota != nil) {
			return ErrLegend
		}
		for _, nodes := range group.Flows {
			if nodes > left {
				return ErrLegend
			}
			left -= nodes
		}
	}
	if slices.ContainsFunc(p.Constraints, func(c Constraint) bool { return len(c.Terms) == 0 }) {
		return errors.New("a constraint has no terms")
	}
	return nil
}

func (p *Program) readRows(line string, placed []bool) bool {
	var g, first, last int
	_, err := fmt.Sscanf(line, "group %d rows %d to %d", &g, &first, &last)
	inRange := 1 <= first && first <= last && last <= p.Rows
	if err != nil || !inRange || slices.Contains(placed[first-1:last], true) {
		return false
	}
	if g == len(p.Groups)+1 {
		p.Groups = append(p.Groups, Group{})
	}
	if g < 1 || g != len(p.Groups) {
		return false
	}
	for row := first - 1; row < last; row++ {
		placed[row] = true
		p.Groups[g-1].Rows = append(p.Groups[g-1].Rows, row)
	}
	return true
}

func (p *Program) readNodes(line string) bool {
	var g, nodes int
	_, err := fmt.Sscanf(line, "group %d nodes %d", &g, &nodes)
	isLastGroup := g >= 1 && g == len(p.Groups)
	if err != nil || !isLastGroup || nodes < 1 {
		return false
	}
	p.Groups[g-1].Flows = append(p.Groups[g-1].Flows, nodes)
	return true
}

// flows returns the nodes of each group's flows.
func (p *Program) flows() [][]nodes {
	all := make([][]nodes, len(p.Groups))
	rest := p.Constraints
	for g, group := range p.Groups {
		for _, size := range group.Flows {
			all[g] = append(all[g], rest[:size])
			rest = rest[size:]
		}
	}
	return all
}

// nodes are the constraints of one flow: its OR nodes, children first.
type nodes []Constraint

// derive walks from the root to the leaves. It returns the variable that choose picks at each node
// that it reaches, or nil if choose picks none. marks has an entry for each variable, and is left false.
func (ns nodes) derive(marks []bool, choose func(node int) (Var, bool)) (chosen []Var) {
	isChosenParent := func(t Term) bool { return t.Factor < 0 && marks[t.Var] }
	ok := true
	for k := len(ns) - 1; k >= 0 && ok; k-- {
		if k == len(ns)-1 || slices.ContainsFunc(ns[k].Terms, isChosenParent) {
			var v Var
			if v, ok = choose(k); ok {
				marks[v] = true
				chosen = append(chosen, v)
			}
		}
	}
	for _, v := range chosen {
		marks[v] = false
	}
	if !ok {
		return nil
	}
	return chosen
}
