package model

import "golang.org/x/sys/unix"

// adviseHugePages asks Linux to back a slab with huge pages. Filling it in pages of
// 4 kB takes several times as long. A large allocation starts on a page, as the call needs.
func adviseHugePages(slab []byte) {
	_ = unix.Madvise(slab, unix.MADV_HUGEPAGE) // it is only advice
}

// populate has Linux map all pages of a slab in one call.
func populate(slab []byte) {
	_ = unix.Madvise(slab, unix.MADV_POPULATE_WRITE) // before 5.14 it fails, and pages come one by one
}
