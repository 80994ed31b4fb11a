package cause

import (
	"fmt"
	"strings"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
	"github.com/wcfg2cnf/wcfg2cnf/internal/roster"
)

// listed is the most items of a list that a message spells out.
const listed = 6

func list(items []string, separator string) string {
	if len(items) <= listed {
		return strings.Join(items, separator)
	}
	return fmt.Sprintf("%s%sand %d more", strings.Join(items[:listed-1], separator), separator, len(items)-listed+1)
}

// runs splits items wherever one does not follow on from the one before.
func runs[T any](items []T, follows func(a, b T) bool) (runs [][]T) {
	for k, item := range items {
		if k == 0 || !follows(items[k-1], item) {
			runs = append(runs, nil)
		}
		runs[len(runs)-1] = append(runs[len(runs)-1], item)
	}
	return runs
}

func next(i, j int) bool { return j == i+1 }

// places names positions, which are in order.
func places(p *roster.Problem, positions []int) string {
	var items []string
	for _, run := range runs(positions, next) {
		items = append(items, stretch(p, run[0], run[len(run)-1]))
	}
	return list(items, ", ")
}

func stretch(p *roster.Problem, first, last int) string {
	switch {
	case first == last:
		return p.Place(first)
	case p.Labels == nil:
		return fmt.Sprintf("positions %d to %d", first+1, last+1)
	}
	return p.Place(first) + " to " + p.Place(last)
}

func letters(p *roster.Problem, letters []grammar.Letter) string {
	names := make([]string, len(letters))
	for k, a := range letters {
		names[k] = text.Quote(p.Alphabet[a])
	}
	return list(names, "|")
}
