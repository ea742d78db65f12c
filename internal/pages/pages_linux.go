package pages

import (
	"reflect"

	"golang.org/x/sys/unix"
)

// adviseHugePages asks Linux to back a slab with huge pages. Filling it in pages of 4 kB takes several times as long.
// The advice goes on to the end of the last one, which the next slabs will share.
func adviseHugePages(slab []byte) {
	start := reflect.ValueOf(slab).Pointer() // a large allocation starts on a page, as the call needs
	end := (start + uintptr(len(slab)) + Huge - 1) / Huge * Huge
	_, _, _ = unix.Syscall(unix.SYS_MADVISE, start, end-start, unix.MADV_HUGEPAGE) // it is only advice
}

// populate has Linux map all pages of a slab in one call.
func populate(slab []byte) {
	_ = unix.Madvise(slab, unix.MADV_POPULATE_WRITE) // before 5.14 it fails, and pages come one by one
}

// AreFreeUntilTouched reports whether the system has addresses for that many more bytes, and gives them memory only
// as they are used. Go dies if it is refused any.
func AreFreeUntilTouched(bytes int64) bool {
	if unix.SizeofPtr < 8 {
		return false
	}
	probe, err := unix.Mmap(-1, 0, int(bytes), unix.PROT_READ|unix.PROT_WRITE, unix.MAP_PRIVATE|unix.MAP_ANON)
	return err == nil && unix.Munmap(probe) == nil
}
