package colgen

import (
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/relax/convex"
	"github.com/wcfg2cnf/wcfg2cnf/internal/relax/pricing"
)

// A Node is the master problem, or what a branch, a dive or a neighbourhood leaves of it. It never changes:
// its methods return smaller nodes, in which the blocks and the constraints keep their indices.
type Node struct {
	*Master
	Blocks []Block
	// Constraints has the master's own, and then those of branching, each of which counts one variable in all rows.
	Constraints []Constraint
	Fixed       []*pricing.Column // of the rows that have their word
}

// A Block is some rows of one class that are still to get a word.
type Block struct {
	Class, Rows int
	pricing.Oracle
	banned []pricing.Var
}

// Open returns how many rows have no word yet.
func (n *Node) Open() int { return n.Rows - len(n.Fixed) }

// MostlyAlike reports whether a root has at least two rows to a block, on average. The first-order method is then at
// its worst, since alike rows ask for the same paths, and the simplex method at its best.
func (n *Node) MostlyAlike() bool { return 2*len(n.Blocks) <= n.Rows }

// Fix gives one row of a block its word.
func (n *Node) Fix(block int, c *pricing.Column) *Node {
	child := *n
	child.Blocks = slices.Clone(n.Blocks)
	child.Fixed = append(slices.Clip(n.Fixed), c)
	child.Blocks[block].Rows--
	return &child
}

// Require adds the constraint that a variable adds up to from least to most in all rows.
func (n *Node) Require(v pricing.Var, least, most float64) *Node {
	child := *n
	child.Constraints = append(slices.Clip(n.Constraints), Constraint{[]Term{{Var: v, Amount: 1}}, convex.Range(least, most)})
	return &child
}

// Ban keeps all rows of a block from some variables.
func (n *Node) Ban(block int, vars ...pricing.Var) *Node {
	child := *n
	child.Blocks = slices.Clone(n.Blocks)
	child.Blocks[block].banned = slices.Concat(n.Blocks[block].banned, vars)
	return &child
}

// Hold makes one row of a block hold a cell. If the block has more, that row gets a new block.
func (n *Node) Hold(block int, cell pricing.Var) *Node {
	child := *n
	if one := n.Blocks[block]; one.Rows > 1 {
		one.Rows = 1
		child.Blocks = append(slices.Clone(n.Blocks), one)
		child.Blocks[block].Rows--
		block = len(n.Blocks)
	}
	var others []pricing.Var
	for a := range grammar.Letter(len(n.Alphabet)) {
		if a != n.Letter(cell) {
			others = append(others, n.Cell(n.Position(cell), a))
		}
	}
	return child.Ban(block, others...)
}

// Neighbourhood returns the node of the rosters that are like a given one, but for
// the words of some rows from position first up to end. n must be a root.
func (n *Node) Neighbourhood(w *pricing.Workspace, columns []*pricing.Column, free []bool, first, end int) *Node {
	child := &Node{Master: n.Master, Constraints: n.Constraints, Blocks: slices.Clone(n.Blocks)}
	for k := range child.Blocks {
		child.Blocks[k].Rows = 0
	}
	for row, c := range columns {
		switch {
		case !free[row]:
			child.Fixed = append(child.Fixed, c)
		case end-first == n.Length:
			child.Blocks[c.Class].Rows++
		default:
			from, to := n.Cell(first, 0), n.Cell(end, 0)
			within := n.Blocks[c.Class].Within(w, func(cell pricing.Var) bool {
				inWindow := from <= cell && cell < to
				return inWindow || c.Vars[n.Position(cell)] == cell
			})
			child.Blocks = append(child.Blocks, Block{Class: c.Class, Rows: 1, Oracle: within})
		}
	}
	return child
}

// Soften returns the node in which each unit beyond a limit of a constraint costs a penalty.
func (n *Node) Soften(penalty float64) *Node {
	soft, softened := *n, softener{penalty: penalty}
	soft.Constraints = slices.Clone(n.Constraints)
	for k := range soft.Constraints {
		soft.Constraints[k].Cost = softened.of(n.Constraints[k].Cost)
	}
	return &soft
}

// A softener softens each function once, since many constraints have the same.
type softener struct {
	penalty float64
	made    map[*convex.Function]*convex.Function
}

func (s *softener) of(f *convex.Function) *convex.Function {
	if !f.Hard() {
		return f
	}
	if s.made[f] == nil {
		if s.made == nil {
			s.made = map[*convex.Function]*convex.Function{}
		}
		s.made[f] = f.Soften(s.penalty)
	}
	return s.made[f]
}
