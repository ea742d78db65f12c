package main

import (
	"math"
	"os"
	"runtime"
	"runtime/debug"
	"sync"
)

// leastAllowance serves small files, and streams whose size is unknown.
const leastAllowance = 32 << 20

// collectorTuner returns a function that fits the garbage collector to the size of
// the first input, unless the user has tuned the collector.
//
// Nearly all that decoding allocates stays live, so the collections that Go makes
// while the heap doubles its way up free nothing. The first one therefore waits
// until the process is twice the size of its input, which for ifcXML is seldom.
// After that the collector runs as usual.
func collectorTuner() func(bytes int64) {
	if os.Getenv("GOGC") != "" || os.Getenv("GOMEMLIMIT") != "" {
		return func(int64) {}
	}
	var once sync.Once
	return func(bytes int64) {
		once.Do(func() { postponeCollection(max(leastAllowance, 2*bytes)) })
	}
}

func postponeCollection(allowance int64) {
	usual := debug.SetGCPercent(-1)
	useHugePages(allowance)
	debug.SetMemoryLimit(allowance)
	// The first collection finds this object dead. It has a pointer so that it is
	// not packed together with a live one.
	runtime.AddCleanup(new(*int), func(percent int) {
		debug.SetGCPercent(percent)
		debug.SetMemoryLimit(math.MaxInt64)
	}, usual)
}
