package problem

import (
	"cmp"
	"hash/maphash"
	"reflect"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/andor"
)

// alike reports whether two rows make the same of every word. Covers may still tell them apart.
func (p *Problem) alike(a, b int) bool {
	return p.SameTerms(a, b) && sameDomains(p.Staff[a].Domains, p.Staff[b].Domains)
}

// SameTerms reports whether two rows are alike, but for their domains and the sums between rows that count them.
func (p *Problem) SameTerms(a, b int) bool {
	r, s := &p.Staff[a], &p.Staff[b]
	return p.Wrap != Rotating &&
		r.Bound == s.Bound &&
		slices.Equal(r.Rules, s.Rules) &&
		slices.EqualFunc(r.Wishes, s.Wishes, sameWish) &&
		slices.EqualFunc(r.Counts, s.Counts, sameSum) &&
		slices.Equal(r.History.last(r.Reach()), s.History.last(s.Reach())) &&
		sameDomains(r.Plan, s.Plan)
}

func sameSum(a, b *Sum) bool { return a == b || reflect.DeepEqual(a, b) }

func sameWish(a, b Wish) bool {
	return a.Yes == b.Yes && a.Weight == b.Weight && slices.Equal(a.Positions, b.Positions) && slices.Equal(a.Letters, b.Letters)
}

func sameDomains(a, b andor.Domains) bool {
	return len(a) == len(b) && (len(a) == 0 || &a[0] == &b[0] || slices.EqualFunc(a, b, slices.Equal))
}

// Classes groups the rows that are interchangeable, in the order of their first rows.
func (p *Problem) Classes() (classes [][]int) {
	type key struct {
		group int
		hash  uint64
	}
	groups := p.Groups()
	hasher := rowHasher{maphash.MakeSeed(), map[*[]bool]uint64{}}
	candidates := map[key][]int{} // the classes that a row could belong to
	for row := range p.Staff {
		at := key{groups[row], hasher.hash(&p.Staff[row])}
		if p.Wrap == Rotating {
			at.group = row
		}
		fits := func(class int) bool { return p.alike(classes[class][0], row) }
		if k := slices.IndexFunc(candidates[at], fits); k >= 0 {
			class := candidates[at][k]
			classes[class] = append(classes[class], row)
		} else {
			candidates[at] = append(candidates[at], len(classes))
			classes = append(classes, []int{row})
		}
	}
	return classes
}

// Groups returns a number for each row. Rows have the same one if all sums between rows treat them alike.
func (p *Problem) Groups() []int {
	groups, last := make([]int, p.Rows()), 0
	moved := map[int]int{}
	split := func(terms []Term) {
		for _, t := range terms {
			clear(moved)
			for _, row := range t.Rows {
				if moved[groups[row]] == 0 {
					last++
					moved[groups[row]] = last
				}
				groups[row] = moved[groups[row]]
			}
		}
	}
	for k := range p.Sums {
		split(p.Sums[k].Terms)
		split(p.Sums[k].Each)
	}
	return groups
}

// A rowHasher gives rows that are alike the same number, so that few need to be compared.
type rowHasher struct {
	seed    maphash.Seed
	domains map[*[]bool]uint64 // many rows share theirs
}

func (r rowHasher) hash(row *Row) uint64 {
	var h maphash.Hash
	h.SetSeed(r.seed)
	maphash.WriteComparable(&h, [...]uint64{uint64(row.Bound), r.hashDomains(row.Domains), r.hashDomains(row.Plan)})
	writeAll(&h, row.Rules)
	writeAll(&h, row.History.last(row.Reach()))
	for _, c := range row.Counts {
		maphash.WriteComparable(&h, [...]int64{c.Least, c.Most, int64(c.Over.Rate)})
	}
	for _, w := range row.Wishes {
		maphash.WriteComparable(&h, w.Weight)
		writeAll(&h, w.Positions)
		writeAll(&h, w.Letters)
	}
	return h.Sum64()
}

func writeAll[T comparable](h *maphash.Hash, values []T) {
	for _, v := range values {
		maphash.WriteComparable(h, v)
	}
}

func (r rowHasher) hashDomains(d andor.Domains) uint64 {
	if len(d) == 0 {
		return 0
	}
	sum, ok := r.domains[&d[0]]
	if ok {
		return sum
	}
	for i, domain := range d {
		for a, allowed := range domain {
			if !allowed {
				sum += maphash.Comparable(r.seed, i*len(domain)+a)
			}
		}
	}
	r.domains[&d[0]] = sum
	return sum
}

// Sort returns the words with those of interchangeable rows in order.
func (p *Problem) Sort(words []Word, compare func(a, b Word) int) []Word {
	sorted := make([]Word, len(words))
	for _, rows := range p.Classes() {
		var own []Word
		for _, row := range rows {
			own = append(own, words[row])
		}
		slices.SortFunc(own, compare)
		for k, row := range rows {
			sorted[row] = own[k]
		}
	}
	return sorted
}

// EarliestFirst returns the order in which people read a roster's words: by where they first meet a demand.
func (p *Problem) EarliestFirst() func(a, b Word) int {
	demanded := p.demanded()
	start := func(w Word) int {
		for i, letters := range demanded {
			if slices.Contains(letters, w[i]) {
				return i
			}
		}
		return len(w)
	}
	return func(a, b Word) int { return cmp.Or(cmp.Compare(start(a), start(b)), slices.Compare(a, b)) }
}
