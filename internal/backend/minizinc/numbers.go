package minizinc

import (
	"fmt"
	"strconv"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
)

// Numbers returns the whole numbers that the terminals spell, for Options.Numbers.
func Numbers(alphabet []string) ([]int64, error) {
	numbers := make([]int64, len(alphabet))
	spelled := map[int64]string{}
	for a, name := range alphabet {
		n, err := strconv.ParseInt(name, 10, 64)
		if err != nil || !fits(n) {
			return nil, fmt.Errorf("the terminal %s is not a whole number of at most 32 bits", text.Quote(name))
		}
		if other, taken := spelled[n]; taken {
			return nil, fmt.Errorf("the terminals %s and %s are the same number", text.Quote(other), text.Quote(name))
		}
		numbers[a], spelled[n] = n, name
	}
	return numbers, nil
}
