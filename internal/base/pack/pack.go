// Package pack spells whole numbers as bytes, so that a list of them can be the key of a map.
package pack

import "encoding/binary"

// A Number is a letter, a state, a weight or an index.
type Number interface{ ~int | ~int32 | ~int64 }

// Append appends some numbers to a key.
func Append[N Number](key []byte, numbers ...N) []byte {
	for _, n := range numbers {
		key = binary.AppendVarint(key, int64(n))
	}
	return key
}

// Key returns a string that no other list has.
func Key[N Number](numbers []N) string {
	return string(Append(make([]byte, 0, len(numbers)), numbers...))
}

// Numbers undoes [Key].
func Numbers[N Number](key string) []N {
	numbers := make([]N, 0, len(key))
	for rest := []byte(key); len(rest) > 0; {
		n, size := binary.Varint(rest)
		numbers = append(numbers, N(n))
		rest = rest[size:]
	}
	return numbers
}
