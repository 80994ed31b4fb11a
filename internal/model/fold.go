package model

import (
	"cmp"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/andor"
	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
	"github.com/wcfg2cnf/wcfg2cnf/internal/model/automaton"
)

// A Folding says how far a row's rules and sums are folded into one DAG, on which propagation is exact.
type Folding int

const (
	// FoldSmall folds while the output stays small.
	FoldSmall Folding = iota
	// FoldNothing leaves them side by side.
	FoldNothing
	// FoldMost folds as far as the limits allow, for a DAG that is not written out.
	FoldMost
)

const (
	// A folded row is small if it is no larger than its parts, or else within smallRow arcs and its share of smallRows.
	smallRow  = 20_000
	smallRows = 100_000
	// overshoot is how many times larger than that a product may be before it is minimised.
	overshoot = 4
	// stepsPerArc is the work that unfolding gets for each arc that would be of use, where there is another way.
	stepsPerArc = 50
	// mostFolded bounds the arcs that are made on the way, in all rows together.
	mostFolded = 10_000_000
)

// sharesFlow reports whether the rows of a class are written once, if all their rules are in one DAG.
func (b *builder) sharesFlow() bool { return b.Shape == Flows && b.Ordered }

// fairShare returns the arcs that a folded row may have, however small its parts are.
func (b *builder) fairShare() int {
	switch {
	case b.Folding == FoldMost:
		return limit.Arcs
	case b.sharesFlow():
		return min(smallRow, smallRows/len(b.Classes))
	}
	return min(smallRow, smallRows/b.Rows)
}

// A folder multiplies the first rule of a class by other things, while it stays small.
type folder struct {
	*classBuilder
	product *automaton.Automaton
	small   int // the most arcs that it may have
	work    int // the arcs that may still be made
}

// newFolder returns nil if nothing is to be folded, or the first rule is too large for it.
func (b *classBuilder) newFolder() *folder {
	if b.Folding == FoldNothing || b.build(b.first) != nil {
		return nil
	}
	f := &folder{classBuilder: b, product: b.folded, work: mostFolded / len(b.Classes)}
	f.small = min(max(b.fairShare(), b.sizeApart()), limit.Arcs)
	if f.product != nil {
		return f
	}
	a, err := b.unfold(b.first, f.small)
	if err != nil || !f.spend(a.Arcs()) || f.work < a.Arcs() { // The last would leave no work to fold anything in.
		return nil
	}
	if f.product, err = a.Narrow(b.row); err != nil {
		return nil
	}
	return f
}

// sizeApart returns about how much is written for the class's parts if they stay side by side, for each copy of their product.
func (b *classBuilder) sizeApart() int {
	apart := size(b.first.whole)
	if b.first.unfolded != nil && b.Shape == Automata {
		apart = b.first.unfolded.Arcs()
	}
	for _, p := range b.further {
		apart += p.size()
	}
	for _, s := range b.sums {
		apart += len(s.Terms)
	}
	if b.sharesFlow() {
		return apart * len(b.spec.Rows)
	}
	return apart
}

// spend reports whether there is work left for an automaton of so many arcs, and takes it.
func (f *folder) spend(arcs int) bool {
	if arcs > min(f.work, overshoot*f.small) {
		return false
	}
	f.work -= arcs
	return true
}

// try replaces the product by what an operation makes of it, and reports whether that was small.
func (f *folder) try(operation func(mostArcs int) (*automaton.Automaton, error)) bool {
	if !f.spend(f.product.Arcs()) {
		return false
	}
	mostArcs := min(overshoot*f.small, f.work)
	next, err := operation(mostArcs)
	switch {
	case err != nil:
		f.work -= mostArcs
		return false
	case next.Equal(f.product): // it cannot bind, so it is no reason to give up the paper's DAG
		return true
	case !f.spend(next.Arcs()) || next.Arcs() > f.small:
		return false
	}
	f.product, f.folded = next, next
	return true
}

// fold folds in the further rules, and then the sums from the narrowest on.
func (b *classBuilder) fold() {
	if len(b.further)+len(b.sums) == 0 {
		return
	}
	f := b.newFolder()
	if f == nil {
		return
	}
	b.further = slices.DeleteFunc(b.further, f.foldRule)
	all := Series(b.sums)
	slices.SortStableFunc(all, func(s, t []Sum) int { return cmp.Compare(s[0].width(), t[0].width()) })
	b.sums = nil
	full := false // Once a sum does not fit, no wider one is tried.
	for _, series := range all {
		readsOtherRows := slices.ContainsFunc(series, func(s Sum) bool { return s.LooksBack() })
		switch {
		case readsOtherRows:
			b.sums = append(b.sums, series...)
		case len(series) > 1:
			b.sums = append(b.sums, f.foldSeries(series)...)
		default:
			full = full || !f.tryFoldSum(&series[0])
			if full {
				b.sums = append(b.sums, series[0])
			}
		}
	}
}

// foldSeries folds in the windows of a sliding count, and returns those that are left. If they do not all fit,
// hard ones that lie end to end still may. Those tell the rule's least weight how much the row can hold in all.
func (f *folder) foldSeries(series []Sum) []Sum {
	if f.foldWindows(series) {
		return nil
	}
	if isSequence(series) {
		f.foldWindows(endToEnd(series))
	}
	return series
}

// endToEnd returns windows of a series that lie end to end. They may leave some positions over, so it adds
// the part of the last window that covers those, held to its upper end alone.
func endToEnd(series []Sum) (tiles []Sum) {
	end := 0
	for _, s := range series {
		if s.First >= end {
			tiles = append(tiles, s)
			end = s.End
		}
	}
	rest := series[len(series)-1]
	rest.Least = 0
	rest.Terms = slices.DeleteFunc(slices.Clone(rest.Terms), func(t Term) bool { return int(t.Position) < end })
	return append(tiles, rest)
}

func (f *folder) foldWindows(series []Sum) bool {
	windows := make([]automaton.Window, len(series))
	for k := range series {
		s := &series[k]
		windows[k] = automaton.Window{End: 1, Amount: s.amounts(len(f.Alphabet)), Within: automaton.Range{Least: s.Least, Most: s.Most}, Price: s.Cost}
		for j, t := range s.Terms {
			windows[k].End = int(t.Position) + 1
			if j == 0 {
				windows[k].First = int(t.Position)
			}
		}
	}
	return f.try(func(mostArcs int) (*automaton.Automaton, error) { return f.product.Windows(f.ctx, windows, mostArcs) })
}

func (f *folder) foldRule(p part) bool {
	if p.Back > 0 {
		return false
	}
	other, err := f.unfold(p, f.small)
	if err != nil || !f.spend(other.Arcs()) {
		return false
	}
	return f.try(func(mostArcs int) (*automaton.Automaton, error) {
		other, err := other.Narrow(andor.Row{Domains: f.row.Domains})
		if err != nil {
			return nil, err
		}
		if !p.Paid {
			price := func(weight int64) grammar.Weight { return p.Limit.Cost(weight / int64(p.Unit)) }
			if other, err = other.Priced(f.ctx, p.most, price, mostArcs); err != nil {
				return nil, err
			}
		}
		return automaton.Product(f.ctx, f.product, other, mostArcs)
	})
}

// tryFoldSum multiplies the product by a counter for a sum, and reports whether that was small.
func (f *folder) tryFoldSum(s *Sum) bool {
	amount := s.amounts(len(f.Alphabet))
	onArc := func(i int, arc automaton.Arc) int64 { return amount(i, arc.Letter) }
	return f.try(func(mostArcs int) (*automaton.Automaton, error) {
		return f.product.Count(f.ctx, onArc, automaton.Range{Least: s.Least, Most: s.Most}, s.Cost, mostArcs)
	})
}

// width returns about how many values of the sum an automaton must tell apart.
func (s *Sum) width() int64 { return s.Most / s.step() }

// wantsBoundFolded reports whether the row's own bound is all that keeps its first rule from being the whole of a flow.
func (b *classBuilder) wantsBoundFolded(first Rule) bool {
	return b.Shape == Flows && len(b.further)+len(b.sums) == 0 && b.spec.Bound < b.Total && first.Heaviest() > b.spec.Bound
}

// foldBound folds in the row's bound, and reports whether that was small.
func (b *classBuilder) foldBound() bool {
	f := b.newFolder()
	if f == nil || !f.try(func(mostArcs int) (*automaton.Automaton, error) {
		return f.product.Within(b.ctx, b.spec.Bound, mostArcs)
	}) {
		return false
	}
	b.folded = f.product // If it has not changed, only derivations that no word needs were too heavy.
	return true
}
