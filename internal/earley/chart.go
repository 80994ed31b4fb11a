package earley

import (
	"context"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/queue"
	"github.com/wcfg2cnf/wcfg2cnf/internal/normal"
)

// A chart is the state of a parse. Only the present position has entries; of
// earlier ones it keeps the sets that those still refer to.
type chart struct {
	predictor
	parser  *Parser
	ctx     context.Context
	word    []grammar.Letter
	traced  bool
	leaves  map[step]*trail
	ahead   []grammar.Weight // at most what the word costs from each position on, or nil
	quantum grammar.Weight   // the cost of the cheapest edit, and at least 1

	bound  grammar.Weight
	beyond grammar.Weight // the least bound that would have let more through
	best   result

	position int
	entries  []entry
	index    map[key]int32
	agenda   queue.Min[grammar.Weight, int32]
	waits    []entry // These are in no set yet.
	classes  classes
	sets     []*set // These begin at this position.
	last     []*set // those of the position before, or of the last that was reached
	// reached is the last position with a set or a whole word, and ended the last with a whole word.
	reached, ended int
}

// An entry is a symbol that began at its origin. Either it is complete at the
// present position, or it is a wait: it will be once a goal has followed.
type entry struct {
	head   *corner // in the origin's prediction
	origin *set
	goal   normal.ID    // None if it is complete
	guard  *normal.Rule // to be tested on the span that the goal completes, or nil
	inside grammar.Weight
	// forward is the least cost from the start of the word up to here.
	forward grammar.Weight
	// The derivation is before, middle, the goal's, and after.
	before, middle, after *trail
}

// Entries with the same key have the same future, so only the cheapest is kept.
type key struct {
	head, class int32
	goal        normal.ID
	guard       *normal.Rule
}

// whole is the head of the entry for the whole word, and outset is its origin.
var (
	whole  = &corner{symbol: normal.None}
	outset = &set{}
)

func newChart(p *Parser) *chart {
	c := &chart{parser: p, index: map[key]int32{}, quantum: grammar.Infinity}
	if e := p.edits; e != nil {
		c.quantum = max(1, min(e.substitution, e.missing, e.extra))
	}
	return c
}

func (c *chart) begin(ctx context.Context, word []grammar.Letter, steps int, traced bool) {
	const mostCorners = 1 << 20 // No more are kept from word to word.
	if c.known == nil || c.size > mostCorners {
		c.predictor = predictor{form: c.parser.form, known: map[string]*prediction{}, erasures: map[int][]normal.Least{}}
	}
	c.ctx = ctx
	c.word = word
	c.steps = steps
	c.traced = traced
	c.leaves = map[step]*trail{}
}

// end lets go of all that belongs to one word.
func (c *chart) end() {
	*c = chart{predictor: c.predictor, parser: c.parser, quantum: c.quantum, index: c.index, entries: c.entries, agenda: c.agenda}
	clear(c.entries[:cap(c.entries)])
}

// pass goes through the word once, and finds its cheapest derivation if that is within the bound.
func (c *chart) pass(bound grammar.Weight) {
	c.bound = bound
	c.beyond = grammar.Infinity
	c.best = result{cost: grammar.Infinity}
	c.classes = classes{}
	c.ended = -1
	c.moveTo(0)
	c.offer(entry{head: whole, origin: outset, goal: c.form.Start})
	if empty := c.erasure(c.form.Start, 0).Weight; empty < grammar.Infinity {
		c.offer(entry{head: whole, origin: outset, goal: normal.None, inside: empty})
	}
	for c.settle(); c.steps >= 0 && (len(c.sets) > 0 || c.ended == c.position); c.settle() {
		c.reached = c.position
		c.last, c.sets = c.sets, c.last
		if c.position == len(c.word) {
			break
		}
		c.moveTo(c.position + 1)
		c.scan()
	}
}

func (c *chart) moveTo(position int) {
	const small = 64
	if len(c.index) > small && len(c.index) < cap(c.entries)/16 {
		c.index = map[key]int32{} // clearing takes as long as the map ever was large
	}
	c.position = position
	c.entries = c.entries[:0]
	c.sets = c.sets[:0]
	clear(c.index)
}

// offer puts an entry on the agenda, unless it passes the bound or an equal one is as cheap.
func (c *chart) offer(e entry) {
	c.steps--
	e.forward = normal.Add(normal.Add(e.origin.base, e.head.debt), e.inside)
	if c.overlong(&e) || !c.affords(e.forward) {
		return
	}
	k := key{e.head.id, e.origin.class, e.goal, e.guard}
	id, known := c.index[k]
	switch {
	case !known:
		id = int32(len(c.entries))
		c.index[k] = id
		c.entries = append(c.entries, e)
		c.steps -= 3
	case e.forward < c.entries[id].forward:
		c.entries[id] = e
	default:
		return
	}
	c.agenda.Push(e.forward, id)
}

// overlong reports whether an entry has outgrown the conditions on all rules that could use it.
func (c *chart) overlong(e *entry) bool {
	return c.parser.room != nil && e.head != whole && c.position-e.origin.position > c.parser.room[e.head.symbol]
}

// affords reports whether a word can stay within the bound after such a cost up to here.
func (c *chart) affords(forward grammar.Weight) bool {
	if c.ahead != nil {
		forward = normal.Add(forward, c.ahead[c.position])
	}
	if forward > c.bound {
		c.beyond = min(c.beyond, forward)
	}
	return forward <= c.bound
}

// settle works off the agenda, cheapest first. The waits go into
// sets half a quantum at a time, which keeps those of different numbers of edits apart.
func (c *chart) settle() {
	for c.agenda.Len() > 0 {
		for end := c.agenda.Least() + (c.quantum+1)/2; c.agenda.Len() > 0 && c.agenda.Least() < end; {
			forward, id := c.agenda.Pop()
			e := c.entries[id]
			if c.ctx.Err() != nil {
				c.steps = -1
			}
			if forward > e.forward || c.steps < 0 {
				continue
			}
			if e.goal == normal.None {
				c.complete(e)
				continue
			}
			e.before = c.join(e.before, e.middle, nil)
			e.middle = nil
			c.waits = append(c.waits, e)
		}
		c.gather()
	}
}
