package main

import (
	"runtime"

	"golang.org/x/sys/unix"
)

// The sizes of heap for which huge pages are asked. A small heap would pay more
// for its last, half-used pages than it saves.
const leastHugeHeap, mostHugeHeap = leastAllowance + 1, 4 << 30

// useHugePages asks Linux to back the next bytes of the heap with huge pages.
// Filling a model in pages of 4 kB spends a third of its time in page faults.
//
// Go has no setting for this. A block is therefore claimed, marked and freed
// again without being touched, and later allocations reuse its addresses.
func useHugePages(bytes int64) {
	if bytes < leastHugeHeap || unix.SizeofPtr < 8 {
		return
	}
	_ = unix.Madvise(make([]byte, min(bytes, mostHugeHeap)), unix.MADV_HUGEPAGE) // it is only advice
	runtime.GC()
}
