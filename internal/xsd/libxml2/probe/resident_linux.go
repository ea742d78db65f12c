package probe

import (
	"fmt"
	"os"
	"runtime/debug"
	"testing"
)

// Resident returns the bytes that the process has in memory, libxml2's included,
// once Go has given back what it can.
func Resident(tb testing.TB) int {
	tb.Helper()
	debug.FreeOSMemory()
	data, err := os.ReadFile("/proc/self/statm")
	if err != nil {
		tb.Fatal(err)
	}
	var size, pages int
	if _, err := fmt.Sscan(string(data), &size, &pages); err != nil {
		tb.Fatal(err)
	}
	return pages * os.Getpagesize()
}
