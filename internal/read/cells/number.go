package cells

import (
	"fmt"
	"math"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/decimal"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/lazy"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
)

// A Number is a cell that holds a number or nothing, and where it stands in its file.
type Number struct {
	decimal.Number // It is 0 if the cell is empty.
	Empty          bool
	Squared        bool // It is a price, followed by the word squared.
	Place
}

// grouped matches a number like 1,234 or 1.234, whose mark could also set thousands apart.
var grouped = lazy.Regexp(`^[1-9]\d{0,2}[.,]\d{3}$`)

// A Style says which decimal marks a table is seen to use.
type Style struct {
	sheet        *Sheet
	point, comma bool
	seen         map[string]decimal.Number // Large tables repeat a few numbers.
}

// StyleOf returns the style of the numbers in some columns of some of the sheet's records.
func (sheet *Sheet) StyleOf(records []Record, columns []int) *Style {
	s := &Style{sheet: sheet, seen: map[string]decimal.Number{}}
	for _, record := range records {
		for _, column := range columns {
			cell, _ := CutSquared(record.At(column).Text)
			if strings.ContainsAny(cell, ".,") && !grouped().MatchString(cell) {
				s.point = s.point || strings.Contains(cell, ".")
				s.comma = s.comma || strings.Contains(cell, ",")
			}
		}
	}
	// Semicolons are the habit of places that write decimal commas, so there a point proves nothing.
	s.point = s.point || !s.comma && sheet.Comma != ';'
	return s
}

// Number reads a field that holds a number or nothing.
func (s *Style) Number(field Field) (c Number, err error) {
	const remembered = 10_000
	n, seen := s.seen[field.Text]
	c = Number{Number: n, Empty: field.Text == "", Place: Place{s.sheet.Source, field.Offset}}
	if seen || c.Empty {
		return c, nil
	}
	if c.Number, err = s.parse(field.Text); err != nil {
		return c, c.Errorf("%w", err)
	}
	if len(s.seen) < remembered {
		s.seen[field.Text] = c.Number
	}
	return c, nil
}

// Price reads a field as Number does, but its number may be followed by the word squared.
func (s *Style) Price(field Field) (Number, error) {
	var squared bool
	field.Text, squared = CutSquared(field.Text)
	c, err := s.Number(field)
	c.Squared = squared
	return c, err
}

// CutSquared splits a price such as "10 squared" into its rate, and whether it is squared.
func CutSquared(price string) (rate string, squared bool) {
	const keyword = "squared"
	if at := len(price) - len(keyword); at > 0 && strings.EqualFold(price[at:], keyword) {
		return strings.TrimSpace(price[:at]), true
	}
	return price, false
}

func (s *Style) parse(cell string) (decimal.Number, error) {
	markIsDecimal := s.point != s.comma && strings.Contains(cell, ",") == s.comma
	if grouped().MatchString(cell) && !markIsDecimal {
		return decimal.Number{}, fmt.Errorf("does %s have three decimals, or a thousands separator? Write %[1]s0 or %s",
			cell, strings.NewReplacer(".", "", ",", "").Replace(cell))
	}
	n, err := decimal.Parse(strings.Replace(cell, ",", ".", 1))
	if err != nil {
		return n, fmt.Errorf("%s %w; a cell holds a number of 0 or more, such as 2 or 1.25, or nothing", text.Quote(cell), err)
	}
	return n, nil
}

// IsNumber reports whether a cell is written like a number or a price.
func IsNumber(s string) bool {
	if first, _ := utf8.DecodeRuneInString(s); unicode.IsLetter(first) {
		return false // This is quick, for the many cells of text.
	}
	s, _ = CutSquared(s)
	_, err := decimal.Parse(strings.Replace(s, ",", ".", 1))
	return err != decimal.ErrSyntax
}

// WholeNumber reads a cell such as -3 or 3.0. It returns 0 for anything else.
func WholeNumber(cell string) int {
	size, negative := strings.CutPrefix(strings.Replace(cell, "−", "-", 1), "-")
	n, err := decimal.Parse(size)
	if err != nil || n.Places() > 0 || grouped().MatchString(size) || n.Ceil() > math.MaxInt32 {
		return 0
	}
	if negative {
		return -int(n.Ceil())
	}
	return int(n.Ceil())
}
