package interrupt

import (
	"context"
	"fmt"
	"runtime/debug"
)

// Call returns the result of work, or the error of ctx as soon as that ends. In the second case work goes on
// by itself until it notices, so it must change nothing that the caller uses afterwards.
// A panic of work becomes one of the caller, if that is still waiting.
func Call[T any](ctx context.Context, work func() (T, error)) (T, error) {
	var result T
	done := make(chan error, 1)
	panicked := make(chan string, 1)
	go func() {
		defer func() {
			if cause := recover(); cause != nil {
				panicked <- fmt.Sprintf("%v\n\n%s", cause, debug.Stack())
			}
		}()
		var err error
		result, err = work()
		done <- err
	}()
	select {
	case err := <-done:
		return result, err
	case cause := <-panicked:
		panic(cause)
	case <-ctx.Done():
		var none T
		return none, ctx.Err()
	}
}
