package resolve

import (
	"runtime"
	"runtime/debug"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestThereIsNoHeadroomForSmallInputOrUnderAMemoryLimit(t *testing.T) {
	allocatedFor := func(size int64) (bytes uint64) {
		var before, during runtime.MemStats
		runtime.ReadMemStats(&before)
		WithHeadroom(size, func() { runtime.ReadMemStats(&during) })
		return during.TotalAlloc - before.TotalAlloc
	}
	assert.Less(t, allocatedFor(-1)+allocatedFor(1<<20), uint64(1<<20))
	earlier := debug.SetMemoryLimit(1 << 40)
	assert.Less(t, allocatedFor(200<<20), uint64(1<<20))
	debug.SetMemoryLimit(earlier)
}
