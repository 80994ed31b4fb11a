package cause

import (
	"context"
	"iter"
	"slices"
)

// A test says whether some parts of a problem can hold together. Fewer parts never make that harder.
type test[T any] func(parts []T) answer

// shrink leaves out of clashing parts all that it can. It tries halves first, then quarters and so on, so that
// a few parts among many take few questions, and so that it has gained much if it is stopped early.
func shrink[T any](ctx context.Context, parts []T, ask test[T]) []T {
	for size := (len(parts) + 1) / 2; size > 0; size = min(size-1, (size+1)/2) {
		for end := len(parts); end > 0 && ctx.Err() == nil; end -= size {
			rest := slices.Concat(parts[:max(end-size, 0)], parts[end:])
			if ask(rest) == impossible {
				parts = rest
			}
		}
	}
	return parts
}

// smallest looks among all parts for a clash with fewer than a known one has, in so many questions at most.
func smallest[T any](ctx context.Context, all, known []T, questions int, ask test[T]) []T {
	subsets := 1
	for size := 1; size < len(known); size++ {
		subsets = subsets * (len(all) - size + 1) / size
		questions -= subsets
		if questions < 0 {
			break
		}
		for parts := range choose(all, size) {
			if ctx.Err() != nil {
				return known
			}
			if ask(parts) == impossible {
				return parts
			}
		}
	}
	return known
}

// choose yields each subset of a size, with its items in order.
func choose[T any](items []T, size int) iter.Seq[[]T] {
	return func(yield func([]T) bool) {
		if size == 0 {
			yield(nil)
			return
		}
		for last := size - 1; last < len(items); last++ {
			for before := range choose(items[:last], size-1) {
				if !yield(append(before, items[last])) {
					return
				}
			}
		}
	}
}
