package resolve

import (
	"math"
	"runtime"
	"runtime/metrics"

	"github.com/go-ifcxml/ifcxml/internal/pages"
)

// A smaller input than the least is decoded with few collections anyway.
const leastForHeadroom, mostHeadroom = 16 << 20, 256 << 20

// WithHeadroom spares a decoder of that many bytes, which may be -1, most collections.
//
// Nearly all that it allocates stays live, so the collections that Go makes while a small heap doubles its way up
// free nothing. A block that is never touched takes no memory, but counts as live, and so puts them off.
// It is left out where the heap is large already, or the program has a memory limit, which the block would count against.
func WithHeadroom(size int64, decode func()) {
	var block []byte
	headroom := min(2*size, mostHeadroom)
	if size >= leastForHeadroom && isHeapSmallAndUnlimited(headroom/4) && pages.AreFreeUntilTouched(headroom+8*size) {
		block = make([]byte, headroom)
	}
	decode()
	runtime.KeepAlive(block)
}

func isHeapSmallAndUnlimited(small int64) bool {
	samples := []metrics.Sample{{Name: "/memory/classes/total:bytes"}, {Name: "/gc/gomemlimit:bytes"}}
	metrics.Read(samples)
	return samples[0].Value.Uint64() < uint64(small) && samples[1].Value.Uint64() == math.MaxInt64
}
