//go:build unix || windows

package revocable_test

import (
	"context"
	"runtime"
	"slices"
	"testing"

	"github.com/wcfg2cnf/wcfg2cnf/internal/solve/sat/revocable"
)

func newMemory(t *testing.T, values ...int) ([]int, *revocable.Memory) {
	copied, memory, err := revocable.Copy(values)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(memory.Free)
	return copied, memory
}

func TestWorkThatEndsKeepsTheSlice(t *testing.T) {
	values, memory := newMemory(t, 1, 2)
	ctx, cancel := context.WithCancel(t.Context())
	err := memory.Run(ctx, func() { values[1]++ })
	cancel()
	if err != nil || !slices.Equal(values, []int{1, 3}) {
		t.Errorf("got %v, %v", values, err)
	}
}

func TestEndlessWorkStopsWithItsContext(t *testing.T) {
	values, memory := newMemory(t, 0)
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	err := memory.Run(ctx, func() {
		cancel()
		for values[0] == 0 {
			runtime.Gosched()
		}
	})
	if err != context.Canceled {
		t.Errorf("got %v", err)
	}
}

func TestAnotherPanicPassesThrough(t *testing.T) {
	for _, cancelled := range []bool{false, true} {
		_, memory := newMemory(t, 0)
		ctx, cancel := context.WithCancel(t.Context())
		func() {
			defer func() {
				if cause := recover(); cause != "another" {
					t.Errorf("cancelled is %v, and the panic is %v", cancelled, cause)
				}
			}()
			memory.Run(ctx, func() {
				if cancelled {
					cancel()
				}
				panic("another")
			})
		}()
		cancel()
	}
}
