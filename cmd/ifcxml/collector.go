package main

import (
	"math"
	"os"
	"runtime"
	"runtime/debug"
)

// Nearly all that decoding allocates stays live, so the collections that Go makes
// while the heap doubles its way up free nothing. The first collection therefore
// waits until the process is half as large again as its input. From then on the
// heap is known to be large, and may grow by less than Go's usual 100 percent.
const (
	leastAllowance = 32 << 20
	laterGrowth    = 50 // percent
)

// collectorTuner returns a function that fits the garbage collector to an input
// of some size. It does nothing if the user has tuned the collector.
func collectorTuner() func(bytes int64) {
	if os.Getenv("GOGC") != "" || os.Getenv("GOMEMLIMIT") != "" {
		return func(int64) {}
	}
	tuned := false
	return func(bytes int64) {
		if tuned {
			return
		}
		tuned = true
		debug.SetGCPercent(-1)
		debug.SetMemoryLimit(max(leastAllowance, bytes+bytes/2))
		// The first collection finds this object dead. It has a pointer so that
		// it is not packed together with a live one.
		runtime.AddCleanup(new(*int), func(struct{}) {
			debug.SetGCPercent(laterGrowth)
			debug.SetMemoryLimit(math.MaxInt64)
		}, struct{}{})
	}
}
