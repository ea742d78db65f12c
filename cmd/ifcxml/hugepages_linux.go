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
	bytes = min(bytes, mostHugeHeap)
	// Go dies if the system refuses it memory, so ask first, with room to spare.
	probe, err := unix.Mmap(-1, 0, int(2*bytes), unix.PROT_READ|unix.PROT_WRITE, unix.MAP_PRIVATE|unix.MAP_ANON)
	if err != nil || unix.Munmap(probe) != nil {
		return
	}
	_ = unix.Madvise(make([]byte, bytes), unix.MADV_HUGEPAGE) // it is only advice
	runtime.GC()
}
