package problem

import (
	"fmt"
	"runtime"
	"slices"
	"sync"
	"weak"

	"github.com/wcfg2cnf/wcfg2cnf/andor"
	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/pack"
)

// Reach returns how many letters of the history the row's rules and windows look at.
func (r *Row) Reach() (letters int) {
	for _, rule := range r.Rules {
		letters = max(letters, rule.Back)
	}
	for _, s := range r.Counts {
		letters = max(letters, s.Reach())
	}
	return letters
}

// TakesHistory reports whether the row has a rule that looks back, or a window, which would if it were longer than one position.
func (r *Row) TakesHistory() bool {
	return r.Reach() > 0 || slices.ContainsFunc(r.Counts, func(s *Sum) bool { return s.Layout == Sliding })
}

// Cell returns the row and the position that a row's position i stands for. Under Cyclic and Rotating, i may be negative.
func (p *Problem) Cell(row, i int) (int, int) {
	if i >= 0 {
		return row, i
	}
	rounds := (-i-1)/p.Length() + 1
	if p.Wrap == Rotating {
		row = (row + p.Rows() - rounds%p.Rows()) % p.Rows()
	}
	return row, i + rounds*p.Length()
}

// Before returns the last k letters of a row's history in a roster, or all if it has fewer.
func (p *Problem) Before(words []Word, row, k int) Word {
	return p.before(func(row int) Word { return words[row] }, row, k)
}

func (p *Problem) before(word func(row int) Word, row, k int) Word {
	if p.Wrap == NoWrap || p.Length() == 0 {
		return p.Staff[row].History.last(k)
	}
	letters := make(Word, k)
	for i := range letters {
		from, at := p.Cell(row, i-k)
		letters[i] = word(from)[at]
	}
	return letters
}

// PlaceFor is like [Problem.Place] for a position that may lie in a row's history.
func (p *Problem) PlaceFor(row, i int) string {
	if i >= 0 {
		return p.Place(i)
	}
	if p.Wrap == NoWrap {
		return fmt.Sprintf("%d before the start", -i)
	}
	from, at := p.Cell(row, i)
	if from == row {
		return p.Place(at) + " of an earlier round"
	}
	return p.Place(at) + " of " + p.Who(from)
}

func (w Word) last(k int) Word { return w[max(len(w)-k, 0):] }

func (w Word) key() string { return pack.Key(w) }

// A Past is what a rule makes of a given history, which cannot be changed and so is forgiven.
type Past struct {
	Letters Word           // those that the rule judges before the word
	Dropped int            // of the last Back letters, the earliest that it leaves out because no word could follow them
	Weight  grammar.Weight // It is taken off the weight of Letters and the word. No word weighs less than 0 for it.
}

// Past returns what one of a row's rules makes of the row's History. It is zero unless the problem's Wrap is NoWrap.
// Only the first call for a grammar does any work, and goroutines may call it at once.
func (p *Problem) Past(row int, rule Rule) (Past, error) {
	history := p.Staff[row].History.last(rule.Back)
	if len(history) == 0 {
		return Past{}, nil
	}
	m := memoryOf(rule.Grammar)
	m.Lock()
	defer m.Unlock()
	key := pastKey{history.key(), p.Length()}
	if _, ok := m.pasts[key]; !ok {
		if err := p.recall(m, rule.Grammar, append(p.histories(rule.Grammar), history)); err != nil {
			return Past{}, err
		}
	}
	return m.pasts[key], nil
}

// A memory has the pasts of one grammar. It must not point to that, or the grammar would live for ever.
type memory struct {
	sync.Mutex
	pasts map[pastKey]Past
}

type pastKey struct {
	history string
	length  int // of the word
}

// memories has a memory for each weak pointer to a grammar. It is not in the Problem, since that is copied and varied.
var memories sync.Map

func memoryOf(g *grammar.Grammar) *memory {
	key := weak.Make(g)
	m, known := memories.LoadOrStore(key, &memory{pasts: map[pastKey]Past{}})
	if !known {
		runtime.AddCleanup(g, memories.Delete, any(key))
	}
	return m.(*memory)
}

// histories returns what all the rules with some grammar look back on.
func (p *Problem) histories(g *grammar.Grammar) (all []Word) {
	for _, row := range p.Staff {
		for _, rule := range row.Rules {
			if rule.Grammar == g {
				all = append(all, row.History.last(rule.Back))
			}
		}
	}
	return all
}

// recall finds the pasts of some histories. It takes them together, longest first, since those of one length share a DAG.
func (p *Problem) recall(m *memory, g *grammar.Grammar, histories []Word) error {
	found := map[pastKey]Past{}
	open := map[int][]Word{} // whole histories, by how many letters they have left
	longest := 0
	for _, h := range histories {
		key := pastKey{h.key(), p.Length()}
		_, old := m.pasts[key]
		if _, again := found[key]; !old && !again {
			found[key] = Past{Dropped: len(h)}
			open[len(h)] = append(open[len(h)], h)
			longest = max(longest, len(h))
		}
	}
	for k := longest; k > 0; k-- {
		continuation, err := p.continuations(g, open[k], k)
		if err != nil {
			return err
		}
		for _, h := range open[k] {
			past, ok, err := p.forgive(g, h, k, continuation)
			switch {
			case err != nil:
				return err
			case ok:
				found[pastKey{h.key(), p.Length()}] = past
			default:
				open[k-1] = append(open[k-1], h)
			}
		}
	}
	for key, past := range found {
		m.pasts[key] = past
	}
	return nil
}

// forgive returns the past that keeps the last k letters of a history, unless no word can follow them.
func (p *Problem) forgive(g *grammar.Grammar, history Word, k int, cheapest continuation) (_ Past, ok bool, _ error) {
	kept := history.last(k)
	least, err := cheapest(kept)
	if err != nil || least == grammar.Infinity {
		return Past{}, false, err
	}
	parser, err := p.parser(g)
	if err != nil {
		return Past{}, false, err
	}
	own, err := parser.Cost(kept)
	if own == grammar.Infinity {
		own = 0
	}
	return Past{slices.Clone(kept), len(history) - k, min(own, least)}, true, err
}

// A continuation returns the least weight of a word that is some letters and then any word of the problem's length.
type continuation func(letters Word) (grammar.Weight, error)

// continuations returns the continuation for the last k letters of some histories. Several
// share a DAG, on which Algorithm 1 is quick. One alone needs only the CYK table, which reaches further.
func (p *Problem) continuations(g *grammar.Grammar, histories []Word, k int) (continuation, error) {
	alone := func(letters Word) (grammar.Weight, error) {
		tree, err := andor.ParseContext(p.context(), g, andor.Row{Domains: p.beginningWith(k, letters)})
		if tree == nil {
			return grammar.Infinity, err
		}
		return tree.Cost, nil
	}
	if len(histories) < 2 {
		return alone, nil
	}
	d, err := andor.BuildContext(p.context(), g, andor.Row{Domains: p.beginningWith(k, histories...)}, grammar.Infinity)
	if limit.IsExceeded(err) {
		return alone, nil
	} else if err != nil {
		return nil, err
	}
	propagator := andor.NewPropagator(d)
	return func(letters Word) (grammar.Weight, error) {
		least, _ := propagator.Propagate(p.beginningWith(k, letters), grammar.Infinity)
		return least, p.context().Err()
	}, nil
}

// beginningWith returns domains for the last k letters of any of some histories, and then any word.
func (p *Problem) beginningWith(k int, histories ...Word) andor.Domains {
	domains := andor.NewDomains(k+p.Length(), len(p.Alphabet))
	for i := range k {
		clear(domains[i])
		for _, h := range histories {
			domains[i][h.last(k)[i]] = true
		}
	}
	return domains
}
