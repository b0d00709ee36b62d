package state

import (
	"os"
	"unsafe"

	"golang.org/x/sys/unix"
)

// HugeArray returns an array that is read all over in each round. It asks for huge
// pages, without which most such reads would also miss the TLB.
func HugeArray[T any](length int) []T {
	const hugePage = 2 << 20
	array := make([]T, length)
	if size := length * int(unsafe.Sizeof(array[0])); size >= hugePage {
		start := unsafe.Pointer(&array[0])
		toPage := int(-uintptr(start) % uintptr(os.Getpagesize()))
		_ = unix.Madvise(unsafe.Slice((*byte)(start), size)[toPage:], unix.MADV_HUGEPAGE) // only a hint
	}
	return array
}

// Release gives back the memory of an array whose contents no longer matter. It stays usable.
func Release(array []float64) {
	start, page := unsafe.Pointer(unsafe.SliceData(array)), os.Getpagesize()
	if bytes := unsafe.Slice((*byte)(start), 8*len(array)); len(bytes) >= 2*page {
		bytes = bytes[-uintptr(start)%uintptr(page):]
		_ = unix.Madvise(bytes[:len(bytes)-len(bytes)%page], unix.MADV_DONTNEED) // only a saving
	}
}
