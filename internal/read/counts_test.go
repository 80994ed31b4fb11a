package read_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/wcfg2cnf/wcfg2cnf/internal/read"
)

const twoContracts = "S -> ('E' | 'N' | 'off')+\n%count 'E' | 'N' in hours per 2\n%count 'N' in ..1 per any 3\n%length 5\n"

func TestWhatManyRowsHaveIsStoredOnce(t *testing.T) {
	p := load(t, files{"grammar": twoContracts, "staff": "name,hours\nP1,1..2\nP2,0..1\nP3,1..2\n"}.spec())
	first, other, same := p.Staff[0].Counts, p.Staff[1].Counts, p.Staff[2].Counts
	if first[0] != same[0] || first[1] != other[1] {
		t.Error("a count that two rows have is stored twice")
	}
	if first[0].Range == other[0].Range || &first[0].Terms[0] != &other[0].Terms[0] || &first[0].Blocks[0] != &other[0].Blocks[0] {
		t.Error("counts that differ in their range alone do not share their terms and blocks")
	}
}

func TestBlocksAndWindowsAreSpeltOut(t *testing.T) {
	counts := load(t, files{"grammar": twoContracts + "%set hours 1"}.spec()).Staff[0].Counts
	const want = "[{0 2 false} {2 4 false} {4 5 true}] [{-2 1 false} {-1 2 false} {0 3 false} {1 4 false} {2 5 false}]"
	if got := fmt.Sprint(counts[0].Blocks, counts[1].Blocks); got != want {
		t.Errorf("got %s", got)
	}
}

func TestTheLimitsOnCounts(t *testing.T) {
	const anyWord = "S -> L+\nL -> 'a'..'t'\n"
	for _, c := range []struct {
		counts       string
		rows, length int
		want         string
	}{
		{strings.Repeat("%count L in 1..\n", 3), 150, 2688, "<nil>"},
		{strings.Repeat("%count L in 1..\n", 30), 150, 2688, "rows × positions × terminals in %count"},
		{strings.Repeat("%count 'a' in ..1 per 1\n", 60), 150, 2688, "rows × blocks and windows"},
		{"%count L in 1..\n%count L [2] in 1..\n", 1, 600_000, "positions × terminals in all different"},
	} {
		spec := files{"grammar": anyWord + c.counts}.spec()
		spec.Rows, spec.Length = c.rows, c.length
		if _, err := read.Problem(t.Context(), spec); !strings.Contains(fmt.Sprint(err), c.want) {
			t.Errorf("%.30q: got %v, want %s", c.counts, err, c.want)
		}
	}
}
