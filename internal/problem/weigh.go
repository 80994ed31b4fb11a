package problem

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
)

// A Roster is a word for each row, judged. It is a solution unless it comes from [Problem.Score] and has something Broken.
type Roster struct {
	Words         []Word
	Verdicts      []*Verdict // of each row
	Short, Beyond []Tally    // the sums between rows that pay for being under and over their range, by position
	Total         grammar.Weight
	Broken        []Breach // those of the rows in order, then those of the covers, then the total's
}

// A Violation says why some words are not a solution.
type Violation struct{ Breach }

func (v *Violation) Error() string { return v.Message }

// Weigh parses each word and checks everything that the problem asks. If the
// words are not a solution, the error is a *Violation.
func (p *Problem) Weigh(words []Word) (*Roster, error) { return p.Reweigh(nil, words) }

// Reweigh is like Weigh, but takes the verdicts of the rows that are as in an earlier roster, which may be nil.
func (p *Problem) Reweigh(earlier *Roster, words []Word) (*Roster, error) {
	s := scorer{Problem: p, Roster: &Roster{Words: words}, earlier: earlier, firstOnly: true}
	if err := s.score(); err != nil {
		return nil, err
	}
	if len(s.Broken) > 0 {
		return nil, &Violation{s.Broken[0]}
	}
	return s.Roster, nil
}

// Score is like Weigh, but goes on past a broken rule and lists them all. The total is of all that can be priced.
func (p *Problem) Score(words []Word) (*Roster, error) {
	if err := p.validateWords(words); err != nil {
		return nil, err
	}
	s := scorer{Problem: p, Roster: &Roster{Words: words}}
	if err := s.score(); err != nil {
		return nil, err
	}
	return s.Roster, nil
}

// Fixed returns the words of a problem whose domains leave one letter in every cell, or else says which cell is open.
func (p *Problem) Fixed() ([]Word, error) {
	words := make([]Word, p.Rows())
	for row := range words {
		for i, domain := range p.Staff[row].Domains {
			letters := Letters(domain)
			if len(letters) != 1 {
				return nil, fmt.Errorf("%s does not have one terminal at %s; a roster to score has one in every cell", p.Who(row), p.Place(i))
			}
			words[row] = append(words[row], letters[0])
		}
	}
	return words, nil
}

func (p *Problem) validateWords(words []Word) error {
	if len(words) != p.Rows() {
		return fmt.Errorf("the number of rows is %d in the roster and %d in the problem", len(words), p.Rows())
	}
	for row, word := range words {
		if len(word) != p.Length() {
			return fmt.Errorf("%s has length %d, and the problem has length %d", p.Who(row), len(word), p.Length())
		}
		if i := slices.IndexFunc(word, p.unknown); i >= 0 {
			return fmt.Errorf("%s holds no terminal at %s", p.Who(row), p.Place(i))
		}
	}
	return nil
}

func (p *Problem) unknown(a grammar.Letter) bool { return a < 0 || int(a) >= len(p.Alphabet) }

type scorer struct {
	*Problem
	*Roster
	earlier   *Roster
	firstOnly bool // stop at the first breach
}

func (s *scorer) done() bool { return s.firstOnly && len(s.Broken) > 0 }

func (s *scorer) pay(cost grammar.Weight) { s.Roster.Total = Plus(s.Roster.Total, cost) }

func (s *scorer) score() error {
	if err := s.rows(); err != nil || s.done() {
		return err
	}
	s.sums()
	total, most := s.Roster.Total, s.Problem.Total
	switch {
	case s.done():
	case total > limit.Cost:
		return limit.TooCostly
	case total > most:
		message := fmt.Sprintf("the rows cost %s, more than the total %s", s.Grammar.Format(total), s.Grammar.Format(most))
		s.Broken = append(s.Broken, Breach{TotalKind, None, None, message})
	}
	return nil
}

func (s *scorer) rows() error {
	for row := 0; row < len(s.Words) && !s.done(); row++ {
		v, err := s.verdict(row)
		if err != nil {
			return err
		}
		for _, b := range v.Broken {
			s.Broken = append(s.Broken, Breach{b.Kind, row, b.Position, s.Who(row) + " " + b.Message})
		}
		s.Verdicts = append(s.Verdicts, v)
		s.pay(v.Cost)
	}
	return nil
}

// verdict judges a row, unless the earlier roster or the row above has the verdict already.
func (s *scorer) verdict(row int) (*Verdict, error) {
	if s.earlier != nil && s.unchanged(row) {
		return s.earlier.Verdicts[row], nil
	}
	// A refusal cites the line of its wish, which differs even between rows that are alike.
	if row > 0 && len(s.Verdicts[row-1].Refused) == 0 && slices.Equal(s.Words[row], s.Words[row-1]) && s.alike(row, row-1) {
		return s.Verdicts[row-1], nil
	}
	return s.JudgeRow(s.Words, row)
}

// unchanged reports whether all that a row's verdict depends on is as in the earlier roster.
func (s *scorer) unchanged(row int) bool {
	reach := s.Staff[row].Reach()
	return slices.Equal(s.Words[row], s.earlier.Words[row]) &&
		(s.Wrap != Rotating || slices.Equal(s.Before(s.Words, row, reach), s.Before(s.earlier.Words, row, reach)))
}

// sums pays for the sums between rows.
func (s *scorer) sums() {
	if len(s.Sums) == 0 {
		return
	}
	for t := range s.Census(s.Words).Tallies(s.Sums) {
		switch {
		case t.Broken():
			s.breaksSum(t)
		case t.Short():
			s.Short = append(s.Short, t)
		case t.Missed() > 0:
			s.Beyond = append(s.Beyond, t)
		}
		s.pay(t.Cost)
		if s.done() {
			return
		}
	}
	byPosition := func(a, b Tally) int { return cmp.Compare(a.First, b.First) }
	slices.SortStableFunc(s.Short, byPosition)
	slices.SortStableFunc(s.Beyond, byPosition)
}

func (s *scorer) breaksSum(t Tally) {
	asks := fmt.Sprint("takes at most ", t.Most)
	if t.Short() {
		asks = fmt.Sprint("needs ", t.Least)
	}
	message := fmt.Sprintf("%s %s %s and has %d", s.Stretch(t.First, t.End-1), asks, s.Subject(t.Sum), t.Value)
	s.Broken = append(s.Broken, Breach{CoverKind, None, t.First, t.Sum.Cite(message)})
}
