package grammar

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"sort"
	"strconv"
	"unicode"
	"unicode/utf8"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
)

// A span is the whole numbers from first to last.
type span struct{ first, last int }

// A set is a sorted list of spans with gaps between them.
type set []span

var spanSyntax = regexp.MustCompile(`^(?:\d{1,9}|(\d{0,9})(\.\.)(\d{0,9}))$`)

// parseSpan reads 4, 4.., ..8 or 13..24.
func parseSpan(word string) (span, error) {
	m := spanSyntax.FindStringSubmatch(word)
	if m == nil || word == ".." {
		return span{}, fmt.Errorf("%s is not a number, a name or a range; write 4, 4.., ..8 or 13..24, without spaces", text.Quote(word))
	}
	number := func(digits string, absent int) int {
		if n, err := strconv.Atoi(digits); err == nil {
			return n
		}
		return absent
	}
	if m[2] == "" {
		return span{number(word, 0), number(word, 0)}, nil
	}
	s := span{number(m[1], 0), number(m[3], math.MaxInt)}
	if s.first > s.last {
		return s, fmt.Errorf("the range %s is empty; did you mean %d..%d?", word, s.last, s.first)
	}
	return s, nil
}

func isSetName(word string) bool {
	first, _ := utf8.DecodeRuneInString(word)
	return (unicode.IsLetter(first) || first == '_') && nameLength(word) == len(word)
}

// union returns the set of the numbers in any of the spans, which it reorders.
func union(spans []span) set {
	slices.SortFunc(spans, func(a, b span) int { return cmp.Compare(a.first, b.first) })
	var s set
	for _, next := range spans {
		if n := len(s); n > 0 && next.first-1 <= s[n-1].last {
			s[n-1].last = max(s[n-1].last, next.last)
		} else {
			s = append(s, next)
		}
	}
	return s
}

func (s set) contains(n int) bool {
	i := sort.Search(len(s), func(i int) bool { return s[i].last >= n })
	return i < len(s) && s[i].first <= n
}
