package grammar_test

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
)

// BenchmarkParse reads a made-up grammar of 3 MB and 30,000 rules, with a tenth of its symbols undefined.
func BenchmarkParse(b *testing.B) {
	random := rand.New(rand.NewPCG(1, 1))
	var file []byte
	for i := range 30_000 {
		file = fmt.Appendf(file, "a_long_name_of_a_symbol_%d -> 'word%d'", i%9000, random.IntN(3000))
		for range random.IntN(5) {
			file = fmt.Appendf(file, " a_long_name_of_a_symbol_%d", random.IntN(10_000))
		}
		file = append(file, '\n')
	}
	b.SetBytes(int64(len(file)))
	for b.Loop() {
		if _, err := grammar.Parse("large.cfg", file, grammar.Options{}); err != nil {
			b.Fatal(err)
		}
	}
}
