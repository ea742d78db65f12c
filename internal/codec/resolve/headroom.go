package resolve

import (
	"math"
	"runtime"
	"runtime/metrics"
)

// The sizes of input that get headroom.
const leastForHeadroom, mostHeadroom = 16 << 20, 1 << 30

// WithHeadroom spares a decoder of that many bytes, which may be -1, most collections.
//
// Nearly all that it allocates stays live, so the collections that Go makes while a small heap doubles its way up
// free nothing. A block that is never touched takes no memory, but counts as live, and so puts them off.
// It is left out where the heap is large already, or the program has a memory limit, which the block would count against.
func WithHeadroom(size int64, decode func()) {
	var block []byte
	if size >= leastForHeadroom && isHeapSmallAndUnlimited(size/2) {
		block = make([]byte, min(2*size, mostHeadroom))
	}
	decode()
	runtime.KeepAlive(block)
}

func isHeapSmallAndUnlimited(small int64) bool {
	samples := []metrics.Sample{{Name: "/memory/classes/total:bytes"}, {Name: "/gc/gomemlimit:bytes"}}
	metrics.Read(samples)
	return samples[0].Value.Uint64() < uint64(small) && samples[1].Value.Uint64() == math.MaxInt64
}
