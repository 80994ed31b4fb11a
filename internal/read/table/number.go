package table

import (
	"fmt"
	"regexp"
	"strings"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/decimal"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
)

// grouped matches a number like 1,234 or 1.234, whose mark could also set thousands apart.
var grouped = regexp.MustCompile(`^[1-9]\d{0,2}[.,]\d{3}$`)

// A style says which decimal marks a table is seen to use.
type style struct{ point, comma bool }

func numberStyle(records []csvRecord, columns []int, separator rune) (s style) {
	for _, record := range records {
		for _, column := range columns {
			if cell := record.at(column).Text; strings.ContainsAny(cell, ".,") && !grouped.MatchString(cell) {
				s.point, s.comma = s.point || strings.Contains(cell, "."), s.comma || strings.Contains(cell, ",")
			}
		}
	}
	// Semicolons are the habit of places that write decimal commas, so there a point proves nothing.
	s.point = s.point || !s.comma && separator != ';'
	return s
}

// parse reads a cell. An empty one is 0.
func (s style) parse(cell string) (decimal.Number, error) {
	if cell == "" {
		return decimal.Number{}, nil
	}
	hasComma := strings.Contains(cell, ",")
	if grouped.MatchString(cell) && (s.point == s.comma || hasComma != s.comma) {
		return decimal.Number{}, fmt.Errorf("does %s have three decimals, or a thousands separator? Write %[1]s0 or %s",
			cell, strings.NewReplacer(".", "", ",", "").Replace(cell))
	}
	n, err := decimal.Parse(strings.Replace(cell, ",", ".", 1))
	if err != nil {
		return n, fmt.Errorf("%s %w; a cell holds a number of 0 or more, such as 2 or 1.25, or nothing", text.Quote(cell), err)
	}
	return n, nil
}
