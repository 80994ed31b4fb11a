package table

import (
	"fmt"
	"strings"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
)

// An Index finds the name that a cell means. An exact match comes first; then
// spaces, letter case and quotes do not count, as long as one name fits.
type Index struct {
	kind  string // such as "terminal"
	all   []string
	exact map[string]int
	loose map[string][]int
}

// NewIndex indexes some different names of a kind.
func NewIndex(kind string, names []string) *Index {
	x := &Index{kind: kind, all: names, exact: map[string]int{}, loose: map[string][]int{}}
	for k, name := range names {
		x.exact[text.Escape(name)] = k // as our own CSV spells it
	}
	for k, name := range names {
		key := text.Fold(name)
		x.exact[name] = k
		x.loose[key] = append(x.loose[key], k)
	}
	return x
}

// Name returns the name with some number.
func (x *Index) Name(k int) string { return x.all[k] }

// Has reports whether some name fits.
func (x *Index) Has(cell string) bool { return len(x.fits(cell)) > 0 }

func (x *Index) fits(cell string) []int {
	for _, spelling := range []string{cell, unprotect(cell), strings.TrimSpace(cell)} {
		if k, ok := x.exact[spelling]; ok {
			return []int{k}
		}
	}
	if strings.TrimSpace(cell) == "" {
		return nil // a terminal that is a space must be spelt exactly
	}
	return x.loose[text.Fold(cell)]
}

// Find returns the number of the name that a cell means. Its error starts with the cell's text.
func (x *Index) Find(cell string) (int, error) {
	fits := x.fits(cell)
	cell = strings.TrimSpace(cell)
	switch len(fits) {
	case 0:
		return 0, fmt.Errorf("%s matches no %s; %s", text.Quote(cell), x.kind, x.suggest(cell))
	case 1:
		return fits[0], nil
	}
	return 0, fmt.Errorf("%s could be %s or %s; spell it exactly", text.Quote(cell), text.Quote(x.all[fits[0]]), text.Quote(x.all[fits[1]]))
}

func (x *Index) suggest(cell string) string {
	return text.Suggest(cell, strings.Replace(x.kind, " or ", "s and ", 1)+"s", x.all)
}

// isSlip reports whether a cell is close to a name.
func (x *Index) isSlip(cell string) bool {
	_, near := text.Nearest(cell, x.all)
	return near
}

// unprotect drops the apostrophe that keeps a spreadsheet from taking a cell for a formula.
func unprotect(cell string) string {
	rest, protected := strings.CutPrefix(cell, "'")
	if start := strings.TrimSpace(rest); protected && start != "" && strings.ContainsAny(start[:1], "=+-@") {
		return rest
	}
	return cell
}
