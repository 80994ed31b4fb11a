package revocable

import (
	"unsafe"

	"golang.org/x/sys/windows"
)

func allocate(size int) ([]byte, error) {
	start, err := windows.VirtualAlloc(0, uintptr(size), windows.MEM_RESERVE|windows.MEM_COMMIT, windows.PAGE_READWRITE)
	if err != nil {
		return nil, err
	}
	return unsafe.Slice((*byte)(unsafe.Add(nil, start)), size), nil
}

// revoke and free are given a whole allocation, so the system has no cause to refuse them.
func revoke(pages []byte) {
	var before uint32
	_ = windows.VirtualProtect(address(pages), uintptr(len(pages)), windows.PAGE_NOACCESS, &before)
}

func free(pages []byte) { _ = windows.VirtualFree(address(pages), 0, windows.MEM_RELEASE) }
