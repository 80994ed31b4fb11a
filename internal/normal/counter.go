package normal

import (
	"math"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
)

// A counter copies the states of one rule for each number of letters that the rule has passed, as far as its condition tells them apart.
type counter struct {
	*linearizer
	rule   Rule
	enough int            // the number of letters after which the count stops
	slope  grammar.Weight // what each further letter adds
	exit   ID             // the state at which the rule is complete
	copies map[tally]ID
}

type tally struct {
	state   ID
	letters int
}

// A piece is a symbol on the spans of some lengths. Each letter beyond the shortest adds slope.
type piece struct {
	symbol            ID
	shortest, longest int
	slope             grammar.Weight
}

// counted returns a state that derives r's body on at least r.Shortest letters, with r's surcharge, and then what next does.
func (l *linearizer) counted(r Rule, next ID) ID {
	if r.Shortest <= 0 && r.soft == nil {
		return l.state(r.Left, l.state(r.Right, next))
	}
	if r.Shortest > l.Form.length {
		return l.helper(r.Head) // which derives nothing
	}
	c := counter{linearizer: l, rule: r, enough: r.Shortest, exit: l.helper(r.Head), copies: map[tally]ID{}}
	if r.soft != nil {
		c.enough = max(r.Shortest, r.soft.steady)
		c.slope = r.soft.slope
	}
	l.add(plain(c.exit, next, None, r.Surcharge(c.enough)))
	return c.after(l.state(r.Left, l.state(r.Right, c.exit)), 0)
}

// after returns the copy of a state for when the rule has passed so many letters.
func (c *counter) after(state ID, letters int) ID {
	if letters == c.enough && (c.slope == 0 || state == c.exit) || c.room < 0 {
		return state
	}
	key := tally{state, letters}
	if id, ok := c.copies[key]; ok {
		return id
	}
	id := c.helper(state)
	c.copies[key] = id
	for _, r := range c.added[state] {
		r.Head = id
		switch {
		case state == c.exit && letters < c.rule.Shortest: // too soon, so it derives nothing
		case state == c.exit:
			r.Weight = c.rule.Surcharge(letters)
			c.add(r)
		case r.Right == None:
			r.Left = c.after(r.Left, letters)
			c.add(r)
		default:
			c.split(r, letters)
		}
	}
	return id
}

// split adds a copy of a state's rule for each length of its first symbol that the counter tells apart.
func (c *counter) split(r Rule, letters int) {
	symbol, lacking := c.Symbols[r.Left], c.enough-letters
	for length := min(symbol.Shortest, lacking); length <= min(symbol.Longest, lacking) && c.room >= 0; length++ {
		p := piece{r.Left, length, length, 0}
		if length == lacking {
			p.longest, p.slope = math.MaxInt, c.slope
		}
		step := r
		step.Left = c.cut(p)
		step.Right = c.after(r.Right, letters+length)
		c.add(step)
	}
}

// cut returns a symbol for a piece.
func (l *linearizer) cut(p piece) ID {
	whole := l.Symbols[p.symbol]
	charged := p.slope > 0 && whole.Longest > p.shortest
	if p.shortest <= whole.Shortest && whole.Longest <= p.longest && !charged {
		return p.symbol
	}
	id, ok := l.pieces[p]
	if !ok {
		r := plain(p.symbol, p.symbol, None, 0)
		r.Shortest = max(p.shortest, whole.Shortest)
		r.Longest = min(p.longest, whole.Longest)
		if charged {
			r.soft = perLetter(p.slope, p.shortest)
		}
		id = l.enclose(r)
		l.pieces[p] = id
	}
	return id
}
