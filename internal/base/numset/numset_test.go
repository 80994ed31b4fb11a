package numset_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/numset"
)

// Random sets hold the numbers that counting them out gives, and their text reads back.
func TestMembers(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 2000 {
		var want [100]bool
		source := "none"
		for range random.IntN(4) {
			first := random.IntN(20)
			last, period := first+random.IntN(5), len(want)
			source += fmt.Sprintf(", %d..%d", first, last)
			if random.IntN(2) == 0 {
				period = 1 + random.IntN(9)
				source += fmt.Sprint(" every ", period)
			}
			for n := first; n <= last; n++ {
				for m := n; m < len(want); m += period {
					want[m] = true
				}
			}
		}
		s, err := numset.Parse(source, nil)
		if err != nil {
			t.Fatal(err)
		}
		first, last := s.Ends()
		for n, holds := range want {
			if s.Contains(n) != holds || holds && (n < first || n > last) {
				t.Fatalf("%s, from %d to %d: holding %d should be %v", source, first, last, n, holds)
			}
		}
		if again, err := numset.Parse(s.String(), nil); err != nil || !reflect.DeepEqual(again, s) || s.IsEmpty() == slices.Contains(want[:], true) {
			t.Fatalf("%s is written %v, which reads back as %v, %v", source, s, again, err)
		}
	}
}

func TestANameBeatsAKeyword(t *testing.T) {
	scope := numset.NewScope(map[string]string{"none": "1", "every": "9", "s": "none 3 every 5", "empty": ""})
	plain, err := scope.Resolved()
	if err != nil || plain["s"] != "1 3 5 9" || plain["empty"] != "" {
		t.Errorf("got %q, %v", plain, err)
	}
}

func TestErrors(t *testing.T) {
	named := map[string]string{"week": "7", "weekend": "6..7 every week", "bad": "1 x!"}
	for source, want := range map[string]string{
		"every 7":         "/0: every stands between",
		"1 every":         "/2: every stands between",
		"1 every 0":       "/8: every stands between",
		"1 every 2..3":    "/8: every stands between",
		"..2 every 7":     "/4: every stands between",
		"weekend every 2": "/8: every stands between",
		"1 weekedn":       "/2: the set 'weekedn' is not defined; did you mean 'weekend'?",
		"1..1000000000":   "/0: '1..1000000000' has a number of more than nine digits",
		"week bad":        "bad/2: 'x!' is not a number",
	} {
		_, err := numset.Parse(source, named)
		fault, ok := errors.AsType[*numset.Error](err)
		if !ok || !strings.HasPrefix(fmt.Sprintf("%s/%d: %v", fault.In, fault.Offset, fault), want) {
			t.Errorf("%q gives %#v, want %q", source, err, want)
		}
	}
}
