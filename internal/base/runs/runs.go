// Package runs finds neighbours that belong together, so that a message or a picture can take them as one.
package runs

import "iter"

// Equal yields where each run of equal items starts, and where the next does.
func Equal[T comparable](items []T) iter.Seq2[int, int] {
	return func(yield func(first, end int) bool) {
		first := 0
		for _, run := range Split(items, func(a, b T) bool { return a == b }) {
			if !yield(first, first+len(run)) {
				return
			}
			first += len(run)
		}
	}
}

// Split cuts items wherever one does not follow on from the one before.
func Split[T any](items []T, follows func(a, b T) bool) (runs [][]T) {
	first := 0
	for k := range items {
		if end := k + 1; end == len(items) || !follows(items[k], items[end]) {
			runs = append(runs, items[first:end:end])
			first = end
		}
	}
	return runs
}

// Interleaved gathers the items that have one key at consecutive positions, whatever stands between them.
// The items must be in order of position, and the runs are in order of their first.
func Interleaved[T any, K comparable](items []T, place func(T) (key K, position int)) (runs [][]T) {
	type end struct{ run, position int }
	latest := map[K]end{}
	for _, item := range items {
		key, position := place(item)
		last, ok := latest[key]
		if !ok || last.position != position-1 {
			last.run = len(runs)
			runs = append(runs, nil)
		}
		runs[last.run] = append(runs[last.run], item)
		latest[key] = end{last.run, position}
	}
	return runs
}
