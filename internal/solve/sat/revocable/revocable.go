// Package revocable stops code that takes no context, by taking away memory that the code keeps using.
//
// The memory is mapped apart from Go's heap. When the context ends, the system is asked to forbid all access to it.
// The next access is then a fault, which [debug.SetPanicOnFault] turns into a panic of the goroutine that made it.
// No variable is shared for this, so there is no data race, and the code pays nothing while it runs.
package revocable

import (
	"context"
	"fmt"
	"runtime/debug"
	"unsafe"
)

// A Memory holds one slice.
type Memory struct{ pages []byte }

// Copy returns a copy of values in a new Memory, which must be freed.
func Copy[T ~int](values []T) ([]T, *Memory, error) {
	size := max(len(values), 1) * int(unsafe.Sizeof(T(0)))
	pages, err := allocate(size)
	if err != nil {
		return nil, nil, fmt.Errorf("cannot map %d bytes: %w", size, err)
	}
	copied := unsafe.Slice((*T)(unsafe.Pointer(&pages[0])), len(values))
	copy(copied, values)
	return copied, &Memory{pages}, nil
}

// Run calls work, which may use the slice on this goroutine alone. If ctx ends first, work stops at its next
// access, Run returns the context's error, and the slice must not be used again. Any other panic passes through.
func (m *Memory) Run(ctx context.Context, work func()) (err error) {
	if ctx.Err() != nil {
		return ctx.Err()
	}
	panickedOnFault := debug.SetPanicOnFault(true)
	defer debug.SetPanicOnFault(panickedOnFault)

	revoked := make(chan struct{})
	callOff := context.AfterFunc(ctx, func() {
		revoke(m.pages)
		close(revoked)
	})
	defer func() {
		if callOff() {
			return
		}
		<-revoked // The pages must not be freed before that is over.
		err = ctx.Err()
		cause := recover()
		if cause != nil && !m.isOwnFault(cause) {
			panic(cause)
		}
	}()
	work()
	return nil
}

// isOwnFault reports whether a panic comes from an access to this memory.
func (m *Memory) isOwnFault(cause any) bool {
	fault, ok := cause.(interface{ Addr() uintptr })
	if !ok {
		return false
	}
	start := address(m.pages)
	return start <= fault.Addr() && fault.Addr() < start+uintptr(len(m.pages))
}

// Free gives the memory back. The slice must not be used again.
func (m *Memory) Free() { free(m.pages) }

func address(pages []byte) uintptr { return uintptr(unsafe.Pointer(&pages[0])) }
