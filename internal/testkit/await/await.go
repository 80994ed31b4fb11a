// Package await lets a test wait for an event, in place of sleeping for a time.
package await

import (
	"runtime"
	"strings"
	"testing"
	"time"
)

// patience only keeps a broken test from hanging.
const patience = 2 * time.Minute

// Until polls until a condition holds.
func Until(t testing.TB, what string, holds func() bool) {
	t.Helper()
	deadline := time.Now().Add(patience)
	for !holds() {
		if time.Now().After(deadline) {
			t.Fatalf("still waiting for %s:\n%s", what, stacks())
		}
		time.Sleep(2 * time.Millisecond)
	}
}

// Goroutines returns how many goroutines have a text in their stack, such as the name of a function or a package.
func Goroutines(in string) (count int) {
	for stack := range strings.SplitSeq(stacks(), "\n\n") {
		if strings.Contains(stack, in) {
			count++
		}
	}
	return count
}

func stacks() string {
	buffer := make([]byte, 256<<10)
	return string(buffer[:runtime.Stack(buffer, true)])
}
