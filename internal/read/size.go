package read

import (
	"fmt"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
	"github.com/wcfg2cnf/wcfg2cnf/internal/read/position"
	"github.com/wcfg2cnf/wcfg2cnf/internal/read/table"
)

// A size is what the sources so far say of the problem's size.
type size struct {
	rows     int // It is 0 until a source gives it.
	alphabet []string
	lengths  []length // They all agree.
}

// A length is the number of positions according to some source.
type length struct {
	source    string
	positions int
}

// positions returns their number, or 0 if no source has given one.
func (s *size) positions() int {
	if len(s.lengths) == 0 {
		return 0
	}
	return s.lengths[0].positions
}

// addLength records a number of positions, on which all sources must agree.
func (s *size) addLength(source string, positions int) error {
	s.lengths = append(s.lengths, length{source, positions})
	if first := s.lengths[0]; first.positions != positions {
		return fmt.Errorf("the lengths disagree: %s gives %s, and %s gives %d", first.source, position.Some(first.positions), source, positions)
	}
	return CheckSize(max(s.rows, 1), positions, s.alphabet)
}

// CheckSize refuses a problem that is too large to be allocated.
func CheckSize(rows, positions int, alphabet []string) error {
	switch {
	case positions > limit.Length:
		return limit.Exceeded(limit.Length, "positions", "use a shorter word")
	case rows > limit.Rows:
		return limit.Exceeded(limit.Rows, "rows", "split the roster")
	case int64(rows)*int64(positions)*int64(len(alphabet)) > limit.Cells:
		return table.ErrTooLarge
	}
	return nil
}
