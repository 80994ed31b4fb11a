package words

import (
	"cmp"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/model"
	"github.com/wcfg2cnf/wcfg2cnf/internal/model/automaton"
)

// withSums multiplies in all the sums at once, since a window has one for each position. They get
// an automaton of their own first, over the letters that are in use, which is far smaller than the product.
func (f *folder) withSums(product *automaton.Automaton) (*automaton.Automaton, error) {
	var windows []automaton.Window
	spanned := 0
	for k := range f.Sums {
		w := f.window(&f.Sums[k])
		windows = append(windows, w)
		spanned += w.End - w.First
	}
	if spanned*len(f.problem.Alphabet) > mostTallied {
		return nil, automaton.TooLarge
	}
	free, err := automaton.Explore(f.ctx, len(product.Layers), 0, f.arcs, func(i, _ int, arc func(grammar.Letter, grammar.Weight, int)) error {
		for _, a := range lettersOn(product.Layers[i]) {
			arc(a, 0, 0)
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	const perState = 10 // looking a state up takes as long as so many sums
	overlap := spanned / len(product.Layers)
	sums, err := free.Windows(f.ctx, windows, min(f.arcs, mostTallied/(overlap+perState)))
	if err != nil {
		return nil, err
	}
	return f.times(product, sums)
}

// window returns a sum from its first term to its last. One without terms still has its 0 to be judged.
func (f *folder) window(s *model.Sum) automaton.Window {
	w := automaton.Window{End: 1, Within: automaton.Range{Least: s.Least, Most: s.Most}}
	if len(s.Terms) > 0 {
		w.First = int(s.Terms[0].Position)
		w.End = int(s.Terms[len(s.Terms)-1].Position) + 1
	}
	w.Price = func(value int64) grammar.Weight { return f.cost(s, value) }
	w.Amount = func(i int, a grammar.Letter) int64 {
		k, found := slices.BinarySearchFunc(s.Terms, a, func(t model.Term, a grammar.Letter) int {
			return cmp.Or(int(t.Position)-i, int(t.Letter-a))
		})
		if !found {
			return 0
		}
		return s.Terms[k].Amount
	}
	return w
}

// lettersOn returns the different letters on some arcs, in order.
func lettersOn(arcs []automaton.Arc) (letters []grammar.Letter) {
	for _, arc := range arcs {
		if k, found := slices.BinarySearch(letters, arc.Letter); !found {
			letters = slices.Insert(letters, k, arc.Letter)
		}
	}
	return letters
}
