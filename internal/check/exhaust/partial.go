package exhaust

import (
	"encoding/binary"
	"errors"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/andor"
	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
)

// A partial roster has words for its first rows.
type partial struct {
	*problem.Problem
	rows   []*row
	chosen []problem.Word
	cost   grammar.Weight   // of the chosen words
	rest   []grammar.Weight // the least that the rows from each one on cost
	sums   []standing
	// tried has the least cost at which some values of the sums have led to no solution.
	tried map[string]grammar.Weight
}

// A standing is where a sum between rows stands in one block.
type standing struct {
	problem.Constraint
	// The sum's Terms and its Each will come to something in these ranges, whatever the other rows hold.
	value, each problem.Range
}

func newPartial(p *problem.Problem, rows []*row) *partial {
	t := &partial{Problem: p, rows: rows, rest: make([]grammar.Weight, len(rows)+1), tried: map[string]grammar.Weight{}}
	for k := range p.Sums {
		for _, b := range p.Sums[k].Blocks {
			t.sums = append(t.sums, standing{Constraint: p.Sums[k].In(b)})
		}
	}
	for k, r := range slices.Backward(rows) {
		t.rest[k] = t.rest[k+1] + min(r.least, grammar.Infinity-t.rest[k+1])
		t.tally(k, r.domains, 1)
	}
	return t
}

// tally adds to each sum what a row can add within some domains if sign is 1, and takes that off if sign is −1.
func (t *partial) tally(row int, domains andor.Domains, sign int64) {
	add := func(to *problem.Range, terms []problem.Term, b problem.Block) {
		for i := b.First; terms != nil && i < b.End; i++ {
			here := amounts(terms, row, i, domains[i])
			to.Least += sign * here.Least
			to.Most += sign * here.Most
		}
	}
	for k := range t.sums {
		s := &t.sums[k]
		add(&s.value, s.Sum.Terms, s.Block)
		add(&s.each, s.Sum.Each, s.Block)
	}
}

// amounts returns the least and the most that a cell with some domain adds to some terms.
func amounts(terms []problem.Term, row, i int, domain []bool) (r problem.Range) {
	first := true
	for a, allowed := range domain {
		if !allowed {
			continue
		}
		var amount int64
		for k := range terms {
			if t := &terms[k]; int(t.Letter) == a && t.CountsAt(i) && t.CountsRow(row) {
				amount += t.Amount
			}
		}
		if first {
			r = problem.Range{Least: amount, Most: amount}
		}
		r = problem.Range{Least: min(r.Least, amount), Most: max(r.Most, amount)}
		first = false
	}
	return r
}

// isLost reports whether an end that must hold is out of reach.
func (s standing) isLost() bool {
	each := s.each
	if s.Sum.Each == nil {
		each = problem.Range{Least: 1, Most: 1}
	}
	tooFew := s.Sum.Under.Hard() && s.value.Most < s.Least*each.Least
	tooMany := s.Sum.Over.Hard() && s.Most != problem.NoLimit && s.value.Least > s.Most*each.Most
	return tooFew || tooMany
}

// mayHold reports whether the other rows may still keep to the sums and the total.
func (t *partial) mayHold() bool {
	rest := t.rest[len(t.chosen)]
	affordable := rest < grammar.Infinity && problem.Plus(t.cost, rest) <= t.Total
	return affordable && !slices.ContainsFunc(t.sums, standing.isLost)
}

// seen reports whether other words have led to the same values at no higher cost. Unless rows rotate, nothing else matters.
func (t *partial) seen() bool {
	if t.Wrap == problem.Rotating {
		return false
	}
	key := binary.AppendUvarint(nil, uint64(len(t.chosen)))
	for _, s := range t.sums {
		key = binary.AppendVarint(key, s.value.Least)
		key = binary.AppendVarint(key, s.each.Least)
	}
	if cost, ok := t.tried[string(key)]; ok && cost <= t.cost {
		return true
	}
	t.tried[string(key)] = t.cost
	return false
}

// complete returns a solution that begins with the chosen words, or nil.
func (t *partial) complete(b *budget) (*problem.Roster, error) {
	if err := b.spend(len(t.sums)); err != nil || !t.mayHold() || t.seen() {
		return nil, err
	}
	row := len(t.chosen)
	if row == len(t.rows) {
		return t.judge(b)
	}
	t.tally(row, t.rows[row].domains, -1)
	for _, w := range t.rows[row].words {
		domains := w.Domains(len(t.Alphabet))
		t.chosen = append(t.chosen[:row], w.Word)
		t.cost += w.cost
		t.tally(row, domains, 1)
		if r, err := t.complete(b); r != nil || err != nil {
			return r, err
		}
		t.tally(row, domains, -1)
		t.cost -= w.cost
	}
	t.tally(row, t.rows[row].domains, 1)
	return nil, nil
}

func (t *partial) judge(b *budget) (*problem.Roster, error) {
	if err := b.spend(stepsPerLetter * t.Rows() * t.Length()); err != nil {
		return nil, err
	}
	r, err := t.Weigh(t.chosen)
	if _, broken := errors.AsType[*problem.Violation](err); broken {
		return nil, nil
	}
	return r, err
}
