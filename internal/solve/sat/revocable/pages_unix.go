//go:build unix

package revocable

import "golang.org/x/sys/unix"

func allocate(size int) ([]byte, error) {
	return unix.Mmap(-1, 0, size, unix.PROT_READ|unix.PROT_WRITE, unix.MAP_ANON|unix.MAP_PRIVATE)
}

// revoke and free are given a whole mapping, so the system has no cause to refuse them.
func revoke(pages []byte) { _ = unix.Mprotect(pages, unix.PROT_NONE) }

func free(pages []byte) { _ = unix.Munmap(pages) }
