package vipr

import (
	"go/build"
	"strings"
	"testing"
)

// byRounding minimises x + y where 2x + 2y ≥ 3.
const byRounding = `% a comment
VER 1.0
VAR 2 x y
INT 2 0 1
OBJ min 2 0 1 1 1
CON 2 1
cap L 5 1 0 1
need G 3 2 0 2 1 2
RTP range 2 2
SOL 1 best 2 0 1 1 1
DER 2
half G 3/2 OBJ { lin 1 1 1/2 } -1
whole G 2 OBJ { rnd 1 2 1 } -1
`

// byCases shows that no integer has 2x = 1.
const byCases = `VER 1.0
VAR 1 x
INT 1 0
OBJ min 0
CON 1 0
odd E 1 1 0 2
RTP infeas
SOL 0
DER 5
low L 0 1 0 1 { asm } -1
notLow G 1 0 { lin 2 0 1 1 -2 } -1
high G 1 1 0 1 { asm } -1
notHigh G 1 0 { lin 2 0 -1 3 2 } -1
never G 1 0 { uns 2 1 4 3 } -1
`

func TestSoundCertificatesPass(t *testing.T) {
	for text, want := range map[string]string{byRounding: "2 2", byCases: "infeas infeas"} {
		if s, err := Check(text); err != nil || s.Least+" "+s.Most != want {
			t.Errorf("got %s to %s and %v, want %s for\n%s", s.Least, s.Most, err, want, text)
		}
	}
}

func TestSpoiltCertificatesAreRefused(t *testing.T) {
	for _, c := range []struct{ sound, old, spoilt, want string }{
		{byRounding, "range 2 2", "range 3 3", "it ends short of its claim"},
		{byRounding, "range 2 2", "infeas", "it ends short of its claim"},
		{byRounding, "range 2 2", "range 1 1", "no solution costs as little as 1"},
		{byRounding, "SOL 1 best 2 0 1 1 1", "SOL 0", "no solution costs as little as 2"},
		{byRounding, "best 2 0 1 1 1", "best 1 0 1", "best breaks need"},
		{byRounding, "best 2 0 1 1 1", "best 1 0 3/2", "best is not whole"},
		{byRounding, "need G 3", "need G 2", "half does not follow"},
		{byRounding, "half G 3/2", "half G 150000000000000000001/100000000000000000000", "half does not follow"},
		{byRounding, "half G 3/2", "half L 3/2", "half does not follow"},
		{byRounding, "half G 3/2", "half E 3/2", "half does not follow"},
		{byRounding, "lin 1 1 1/2", "lin 1 1 2/3", "half does not follow"},
		{byRounding, "lin 1 1 1/2", "lin 2 0 1 1 1/2", "half has a multiplier of the wrong sign"},
		{byRounding, "lin 1 1 1/2", "lin 1 2 1", "the index 2 is out of range"},
		{byRounding, "lin 1 1 1/2", "lin 2 1 1/4 1 1/4", "the index 1 comes twice"},
		{byRounding, "lin 1 1 1/2", "lin 1 1 2/4", "2/4 is no fraction in lowest terms"},
		{byRounding, "lin 1 1 1/2", "lin -1", "expected a count"},
		{byRounding, "lin 1 1 1/2", "asm", "it ends under an assumption"},
		{byRounding, "lin 1 1 1/2", "trust", "half has an unknown kind of reason"},
		{byRounding, "rnd", "lin", "whole does not follow"},
		{byRounding, "INT 2 0 1", "INT 1 0", "whole rounds what need not be whole"},
		{byRounding, "rnd 1 2 1", "rnd 1 2 1/2", "whole rounds what need not be whole"},
		{byRounding, "cap L", "cap X", "cap has no sense"},
		{byRounding, "DER 2", "DER 3", "it ends early"},
		{byCases, "INT 1 0", "INT 0", "the cases of never leave a gap"},
		{byCases, "high G 1", "high G 2", "the cases of never leave a gap"},
		{byCases, "uns 2 1 4 3", "uns 2 1 2 1", "the cases of never leave a gap"},
		{byCases, "uns 2 1 4 3", "uns 2 1 3 3", "never does not follow"},
		{byCases, "uns 2 1 4 3", "uns 2 3 4 1", "it ends under an assumption"},
		{byCases, "4 3 } -1", "4 3 } -1 more", "something follows the derivations"},
	} {
		if _, err := Check(strings.Replace(c.sound, c.old, c.spoilt, 1)); err == nil || err.Error() != c.want {
			t.Errorf("with %q for %q: got %v, want %q", c.spoilt, c.old, err, c.want)
		}
	}
}

func TestACertificateThatIsCutShortIsRefused(t *testing.T) {
	for end := range len(strings.TrimSpace(byCases)) {
		if _, err := Check(byCases[:end]); err == nil {
			t.Errorf("it takes\n%s", byCases[:end])
		}
	}
}

func TestTheCheckerImportsOnlyTheStandardLibrary(t *testing.T) {
	p, err := build.ImportDir(".", 0)
	if err != nil {
		t.Fatal(err)
	}
	for _, path := range p.Imports {
		if strings.Contains(path, ".") {
			t.Errorf("it imports %s", path)
		}
	}
}
