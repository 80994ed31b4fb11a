package vipr

import (
	"fmt"
	"math/big"
	"strconv"
)

// A refusal says why a certificate is not valid. It leaves the checker as a panic, which [Check] returns as an error.
type refusal struct{ error }

func require(holds bool, format string, args ...any) {
	if !holds {
		panic(refusal{fmt.Errorf(format, args...)})
	}
}

func (c *checker) word() string {
	require(len(c.words) > 0, "it ends early")
	word := c.words[0]
	c.words = c.words[1:]
	return word
}

// accept takes the next word if it is the given one.
func (c *checker) accept(word string) bool {
	if len(c.words) == 0 || c.words[0] != word {
		return false
	}
	c.word()
	return true
}

func (c *checker) expect(words ...string) {
	for _, word := range words {
		require(c.accept(word), "expected %s", word)
	}
}

func (c *checker) count() int {
	n, err := strconv.Atoi(c.word())
	require(err == nil && n >= 0, "expected a count")
	return n
}

func (c *checker) index(size int) int {
	k := c.count()
	require(k < size, "the index %d is out of range", k)
	return k
}

func rational(word string) *big.Rat {
	x, ok := new(big.Rat).SetString(word)
	require(ok && x.RatString() == word, "%s is no fraction in lowest terms", word)
	return x
}

func (c *checker) vector(size int) Vector {
	v := Vector{}
	seen := map[int]bool{}
	for range c.count() {
		k := c.index(size)
		require(!seen[k], "the index %d comes twice", k)
		seen[k] = true
		if x := rational(c.word()); x.Sign() != 0 {
			v[k] = x
		}
	}
	return v
}

var senses = map[string]int{"L": atMost, "E": equal, "G": atLeast}

func (c *checker) constraint() Constraint {
	name := c.word()
	sense, known := senses[c.word()]
	require(known, "%s has no sense", name)
	q := Constraint{Name: name, Sense: sense, Value: rational(c.word())}
	if c.accept("OBJ") {
		q.Left = c.Objective
	} else {
		q.Left = c.vector(len(c.Names))
	}
	return q
}

func (c *checker) readModel() {
	c.expect("VER", "1.0", "VAR")
	for range c.count() {
		c.Names = append(c.Names, c.word())
	}
	c.expect("INT")
	c.isInteger = make([]bool, len(c.Names))
	for range c.count() {
		k := c.index(len(c.Names))
		c.Integers = append(c.Integers, k)
		c.isInteger[k] = true
	}
	c.expect("OBJ", "min")
	c.Objective = c.vector(len(c.Names))
	c.expect("CON")
	all := c.count()
	bounds := c.count()
	require(bounds <= all, "there are more bounds than constraints")
	for range all {
		c.Constraints = append(c.Constraints, c.constraint())
	}
}

func (c *checker) readClaim() {
	c.expect("RTP")
	if c.accept(infeasible) {
		c.Least, c.Most = infeasible, infeasible
		return
	}
	c.expect("range")
	c.Least = rational(c.word()).RatString()
	c.Most = unbounded
	if !c.accept(unbounded) {
		c.Most = rational(c.word()).RatString()
	}
}
