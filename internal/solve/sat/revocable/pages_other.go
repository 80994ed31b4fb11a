//go:build !unix && !windows

package revocable

func allocate(size int) ([]byte, error) { return make([]byte, size), nil }

// revoke does nothing where memory cannot be protected, so the work runs to its end.
func revoke([]byte) {}

func free([]byte) {}
