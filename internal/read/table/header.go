package table

import (
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/internal/read/cells"
)

// splitSheet opens a sheet with the separator that gives the most known headings, and finds its header, below any title.
func splitSheet(name string, data []byte, known func(heading string) bool) (*sheet, error) {
	return splitAt(name, data, known, func(top []cells.Record) int { return findHeader(top, known) })
}

// splitList is like splitSheet for a table whose lines hold text. Its header is the first line with the most known headings.
func splitList(name string, data []byte, headings *Index) (*sheet, error) {
	return splitAt(name, data, headings.Has, func(top []cells.Record) int {
		header := slices.IndexFunc(top, func(r cells.Record) bool { return !r.Empty() })
		for k := header + 1; header >= 0 && k < len(top); k++ {
			if top[k].Count(isFigure) == 0 && top[k].Count(headings.Has) > top[header].Count(headings.Has) {
				header = k
			}
		}
		return header
	})
}

func splitAt(name string, data []byte, known func(string) bool, header func(top []cells.Record) int) (*sheet, error) {
	at, best := 0, 0
	opened, err := cells.Open(name, data, func(top []cells.Record) int {
		k := header(top)
		if k < 0 {
			return 0
		}
		score := top[k].Count(known)*len(data) + len(top[k].Fields)
		if score > best {
			at, best = k, score
		}
		return score
	})
	if err != nil {
		return nil, err
	}
	opened.Header = opened.All[at]
	opened.Records = opened.All[at+1:]
	return &sheet{Sheet: opened}, nil
}

// findHeader returns the index of the header, or −1 if all records are empty.
func findHeader(records []cells.Record, known func(string) bool) int {
	// The header has more known words than a title, and than the lines below it.
	header, most := -1, 0
	for k, r := range records {
		words := r.Count(func(s string) bool { return known(s) && !cells.IsNumber(s) })
		if words > most {
			header, most = k, words
		} else if most > 0 && r.Count(cells.IsNumber) > 0 {
			break
		}
	}
	if header >= 0 {
		return header
	}
	// The headings are numbers, or wrong. A title is narrower than the table, or has no numbers below it.
	for k, r := range records {
		if r.Empty() {
			continue
		}
		if header >= 0 && r.Count(cells.IsNumber) > 0 && r.Filled() <= records[header].Filled() {
			break
		}
		header = k
	}
	return header
}
