package exhaust

import (
	"reflect"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/andor"
	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/parse"
	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
)

// A row has the words that keep to all that is asked of one row alone. Equal rows in a run share it.
type row struct {
	alone   *problem.Problem // the row by itself
	domains andor.Domains
	many    bool           // it has more than fewWords
	least   grammar.Weight // no word costs less
	words   []costed
}

type costed struct {
	problem.Word
	cost grammar.Weight
}

// newRows returns the rows with their least costs, and without their words.
func newRows(p *problem.Problem, b *budget) (rows []*row, err error) {
	for k := range p.Staff {
		alone := byItself(p, k)
		if k > 0 && reflect.DeepEqual(alone.Staff, rows[k-1].alone.Staff) {
			rows = append(rows, rows[k-1])
			continue
		}
		r := &row{alone: alone, domains: granted(&alone.Staff[0])}
		r.many = hasMany(r.domains)
		if r.least, err = r.cheapest(b); err != nil {
			return nil, err
		}
		rows = append(rows, r)
	}
	return rows, nil
}

// byItself returns the problem of one row, without the rules that look at other rows.
func byItself(p *problem.Problem, k int) *problem.Problem {
	alone, r := *p, p.Staff[k]
	r.Name = ""
	r.Bound = p.RowBound(k)
	if p.Wrap == problem.Rotating {
		r.Rules = slices.DeleteFunc(slices.Clone(r.Rules), func(rule problem.Rule) bool { return rule.Back > 0 })
		r.Counts = slices.DeleteFunc(slices.Clone(r.Counts), func(s *problem.Sum) bool { return s.Reach() > 0 })
	}
	alone.Staff = []problem.Row{r}
	return &alone
}

// granted returns a row's domains without the letters that a wish forbids.
func granted(r *problem.Row) (domains andor.Domains) {
	for _, domain := range r.Domains {
		domains = append(domains, slices.Clone(domain))
	}
	for _, w := range r.Wishes {
		for _, i := range w.Positions {
			for a := range domains[i] {
				domains[i][a] = domains[i][a] && (w.Weight < grammar.Infinity || w.Grants(grammar.Letter(a)))
			}
		}
	}
	return domains
}

func hasMany(domains andor.Domains) bool {
	words := 1
	for _, domain := range domains {
		words = min(words*len(letters(domain)), fewWords+1)
	}
	return words > fewWords
}

func letters(domain []bool) (all []grammar.Letter) {
	for a, open := range domain {
		if open {
			all = append(all, grammar.Letter(a))
		}
	}
	return all
}

// cheapest returns a lower bound on the cost of the words in the row's domains, by weighted CYK on each rule
// that does not look back. It is grammar.Infinity if none keeps to the row's bound, and 0 for a row of few words.
func (r *row) cheapest(b *budget) (least grammar.Weight, err error) {
	for k, rule := range r.alone.Staff[0].Rules {
		if !r.many || rule.Back > 0 {
			continue
		}
		if err := b.spend(stepsPerSpan * len(r.domains) * len(r.domains)); err != nil {
			return 0, err
		}
		open := andor.Row{Domains: r.domains}
		if k == 0 {
			open.Costs = r.alone.Costs
		}
		tree, err := andor.ParseContext(b.ctx, rule.Grammar, open)
		if tree == nil || rule.Cost(tree.Cost) == grammar.Infinity {
			return grammar.Infinity, err
		}
		least = problem.Plus(least, rule.Cost(tree.Cost))
	}
	if least > r.alone.Staff[0].Bound {
		return grammar.Infinity, nil
	}
	return least, nil
}

// listWords fills in the words of the rows, and narrows their domains and least costs to those.
func listWords(rows []*row, b *budget) (err error) {
	for _, r := range slices.Compact(slices.Clone(rows)) {
		if err == nil {
			err = r.list(make(problem.Word, 0, len(r.domains)), b)
		}
		r.least = grammar.Infinity
		for _, domain := range r.domains {
			clear(domain)
		}
		for _, w := range r.words {
			r.least = min(r.least, w.cost)
			for i, a := range w.Word {
				r.domains[i][a] = true
			}
		}
	}
	return err
}

// list adds the words that begin with a prefix.
func (r *row) list(prefix problem.Word, b *budget) error {
	i := len(prefix)
	if i == len(r.domains) {
		return r.add(prefix, b)
	}
	domain := slices.Clone(r.domains[i])
	defer copy(r.domains[i], domain)
	choice := letters(domain)
	for _, a := range choice {
		clear(r.domains[i])
		r.domains[i][a] = true
		var least grammar.Weight
		var err error
		if len(choice) > 1 {
			least, err = r.cheapest(b)
		}
		if err == nil && least < grammar.Infinity {
			err = r.list(append(prefix, a), b)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// add keeps a word if the judge finds no fault with it.
func (r *row) add(word problem.Word, b *budget) error {
	if err := b.spend(stepsPerLetter * len(word)); err != nil {
		return err
	}
	// Most words fail here, and the judge would take long to say where.
	for _, rule := range r.alone.Staff[0].Rules {
		parser, err := parse.For(rule.Grammar)
		if err != nil {
			return err
		}
		if weight, err := parser.WithContext(b.ctx).Cost(word); err != nil || rule.Back == 0 && weight == grammar.Infinity {
			return err
		}
	}
	v, err := r.alone.Judge(0, word)
	if err == nil && len(v.Broken) == 0 {
		r.words = append(r.words, costed{slices.Clone(word), v.Cost})
	}
	return err
}
