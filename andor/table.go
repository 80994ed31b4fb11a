package andor

import (
	"context"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
	"github.com/wcfg2cnf/wcfg2cnf/internal/normal"
)

// A table is the weighted CYK table, filled on demand from the root down. So
// it holds only items that the root asks for, and a linear grammar has O(n) of them.
type table struct {
	ctx   context.Context
	form  *normal.Form
	row   Row
	bound grammar.Weight

	index   index
	entries []entry // children before parents
	root    entryID

	erasures [][]normal.Least // by position, then symbol
	cycles   cycleScratch
	within   []way // scratch for ways
	items    int   // counts the items that have been looked at
	steps    int
	found    int // counts the ways that were found to derive an item
}

// An entry is an item that has a derivation.
type entry struct {
	item
	via   int32          // for a member of a cycle, the first step of its shortest path
	least grammar.Weight // the paper's l[i,j,A]
}

// A frame is the state of the search for an item's cheapest derivation. Frames
// take the place of recursion, which would be as deep as the word is long.
type frame struct {
	item
	rule, split int32 // where to go on
	least       grammar.Weight
}

// A way is one rule applied at one split.
type way struct {
	rule        *normal.Rule // nil for a path round a cycle
	left, right entryID      // right is absent for a unit rule
	weight      grammar.Weight
}

func newTable(ctx context.Context, g *grammar.Grammar, row Row, bound grammar.Weight, verbatim bool) (*table, error) {
	n := len(row.Domains)
	form, err := normal.New(g, n, verbatim)
	if err != nil {
		return nil, err
	}
	if err := row.validate(len(form.Alphabet)); err != nil {
		return nil, err
	}
	t := &table{
		ctx: ctx, form: form, row: row, bound: min(bound, normal.Overweight),
		index: newIndex(len(form.Symbols), n), root: absent,
		erasures: make([][]normal.Least, 1),
	}
	if form.Positional() {
		t.erasures = make([][]normal.Least, n+1)
	}
	if n == 0 {
		return t, nil
	}
	root := item{form.Start, 0, int32(n)}
	if err := t.fill(root); err != nil {
		return nil, err
	}
	t.root = t.index.find(root)
	return t, nil
}

// fill enters an item, after all the items that its derivations could use.
func (t *table) fill(root item) error {
	for stack := []frame{{item: root, least: grammar.Infinity}}; len(stack) > 0; {
		if err := t.withinLimits(len(stack)); err != nil {
			return err
		}
		f := &stack[len(stack)-1]
		if needed, done := t.advance(f); done {
			stack = stack[:len(stack)-1]
		} else {
			stack = append(stack, frame{item: needed, least: grammar.Infinity})
		}
	}
	return nil
}

// withinLimits returns an error once the table is too large, or the context is done.
func (t *table) withinLimits(pending int) error {
	switch {
	case t.items+pending > limit.TableEntries:
		return limit.Exceeded(limit.TableEntries, "entries in the CYK table", t.advice())
	case t.steps > limit.TableSteps:
		return limit.Exceeded(limit.TableSteps, "steps to fill the CYK table", t.advice())
	}
	return t.ctx.Err()
}

// advance enters f's item, or else returns an item that must be entered first.
func (t *table) advance(f *frame) (needed item, done bool) {
	symbol := &t.form.Symbols[f.symbol]
	switch {
	case symbol.Cycle != nil:
		return t.advanceCycle(f, symbol.Cycle)
	case !t.isLeaf(f.item):
		needed, done = t.weigh(f, dead)
		if !done {
			return needed, false
		}
	case t.row.Domains[f.start][f.symbol] && t.row.Costs == nil:
		f.least = 0
	case t.row.Domains[f.start][f.symbol]:
		f.least = t.row.Costs[f.start][f.symbol]
	}
	t.enter(entry{item: f.item, least: f.least})
	return item{}, true
}

func (t *table) isLeaf(it item) bool { return int(it.symbol) < len(t.form.Alphabet) }

func (t *table) enter(e entry) {
	t.items++
	t.steps += 3 * t.index.stepsPerSplit()
	if e.least > t.bound {
		t.index.set(e.item, absent)
		return
	}
	t.index.set(e.item, entryID(len(t.entries)))
	if len(t.entries) == cap(t.entries) {
		t.entries = slices.Grow(t.entries, len(t.entries)) // append grows large slices by too little
	}
	t.entries = append(t.entries, e)
}

// weigh goes through the ways to derive f's item, lowers f.least to the
// cheapest, and adds those of at most budget to t.within. It stops at a child
// that is not in the table yet, and can be called again once it is.
func (t *table) weigh(f *frame, budget grammar.Weight) (needed item, done bool) {
	rules := t.form.Symbols[f.symbol].Rules
	for ; int(f.rule) < len(rules); f.rule, f.split = f.rule+1, 0 {
		r := &rules[f.rule]
		weight := t.ruleWeight(r, f.item)
		if weight == grammar.Infinity {
			continue
		}
		first, last := t.splits(r, f.length)
		if f.split == 0 {
			t.steps += int(max(last-first+1, 0)) * t.index.stepsPerSplit()
		}
		for k := max(first, f.split); k <= last; k++ {
			w, sum := way{rule: r, right: absent, weight: weight}, weight
			child := item{r.Left, f.start, k}
			w.left = t.index.find(child)
			if w.left >= 0 && r.Right != normal.None {
				child = item{r.Right, f.start + k, f.length - k}
				w.right = t.index.find(child)
				if w.right == absent {
					continue
				}
			}
			if w.left == unknown || w.right == unknown {
				f.split = k
				return child, false
			}
			if w.left == absent {
				continue
			}
			sum = min(sum+t.least(w.left)+t.least(w.right), normal.Overweight)
			f.least = min(f.least, sum)
			t.found++
			if sum <= budget {
				t.within = append(t.within, w)
			}
		}
	}
	return item{}, true
}

// least returns an entry's least weight, and 0 for the absent child of a unit rule.
func (t *table) least(id entryID) grammar.Weight {
	if id == absent {
		return 0
	}
	return t.entries[id].least
}

// splits returns the range of the left child's length.
func (t *table) splits(r *normal.Rule, length int32) (first, last int32) {
	if r.Right == normal.None {
		return length, length
	}
	left, right := &t.form.Symbols[r.Left], &t.form.Symbols[r.Right]
	return max(int32(left.Shortest), length-int32(right.Longest)), min(int32(left.Longest), length-int32(right.Shortest))
}

// ruleWeight returns what a rule weighs on a span, with its surcharge and the symbol
// that vanishes in it, or Infinity if it does not apply.
func (t *table) ruleWeight(r *normal.Rule, span item) grammar.Weight {
	t.steps++
	if !r.Allows(int(span.start), int(span.length)) {
		return grammar.Infinity
	}
	weight := r.Weight
	if r.Conditional {
		weight = normal.Add(weight, r.Surcharge(int(span.length)))
	}
	switch {
	case r.Before != normal.None:
		return normal.Add(weight, t.erasure(r.Before, span.start).Weight)
	case r.After != normal.None:
		return normal.Add(weight, t.erasure(r.After, span.start+span.length).Weight)
	}
	return weight
}

// erasure returns the cheapest way for a symbol to vanish at a position.
func (t *table) erasure(symbol normal.ID, position int32) normal.Least {
	if !t.form.Positional() {
		position = 0
	}
	if t.erasures[position] == nil {
		t.erasures[position] = t.form.Erasures(int(position))
		t.items += len(t.form.Symbols)
		t.steps += 20 * len(t.form.Symbols)
	}
	return t.erasures[position][symbol]
}

// ways returns every way to derive an entry that weighs at most budget in all. They are valid until the next call.
// Listing them in one tight loop lets the processor fetch many children at once.
func (t *table) ways(e entry, budget grammar.Weight) []way {
	t.within = t.within[:0]
	if symbol := &t.form.Symbols[e.symbol]; symbol.Cycle != nil {
		t.exits(e.item, symbol, budget)
	} else {
		t.weigh(&frame{item: e.item}, budget)
	}
	return t.within
}

// cheapestWay returns the first step of a cheapest derivation of an entry that is not a leaf.
func (t *table) cheapestWay(e entry) way {
	if symbol := &t.form.Symbols[e.symbol]; symbol.Cycle != nil {
		return t.stepOnCycle(e, symbol)
	}
	return t.ways(e, e.least)[0]
}
