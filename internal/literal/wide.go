package literal

// wideBlock is the number of bytes that are converted together.
const wideBlock = 64

// Wide converts an xs:list with AVX-512, many numbers at a time. It stops before a block that has anything but what
// it takes, two words before the end of the list, and when dst has no room for another block. The zero value is ready for one list.
type Wide struct {
	// pauseUntil is an index. A list that it has failed on may be all like that.
	pauseUntil int
}

// IsWorthTrying must hold for the other methods.
func (w *Wide) IsWorthTrying(b []byte, i int) bool {
	return i+2*wideBlock < len(b) && i >= w.pauseUntil && hasWideVectors
}

// Reals converts the items from b[i] on, for as long as they are spelt like -12.345 or 7, have at most 15 digits after
// their leading zeros, and are each followed by one space. It returns the index of the first that it leaves.
func (w *Wide) Reals(dst []float64, b []byte, i int) (_ []float64, next int) {
	count, next := wideReals(dst[len(dst):cap(dst)], b[:len(b)-2*wordSize], i, wideConstants)
	w.pauseIfNone(count, i)
	return dst[:len(dst)+count], next
}

// Ints is [Wide.Reals] for integers of at most 8 digits, without a sign.
func (w *Wide) Ints(dst []int64, b []byte, i int) (_ []int64, next int) {
	count, next := wideInts(dst[len(dst):cap(dst)], b[:len(b)-2*wordSize], i, wideConstants)
	w.pauseIfNone(count, i)
	return dst[:len(dst)+count], next
}

func (w *Wide) pauseIfNone(count, i int) {
	if count == 0 {
		w.pauseUntil = i + 4*wideBlock
	}
}

// wideTables are vectors. A number has a lane of 8 or 16 bytes in one, in which its digits stand at the end.
type wideTables struct {
	indices [wideBlock]int8
	// lane has the number that each byte belongs to, and back how far the byte is from the last of its lane.
	lane8, back8, lane16, back16 [wideBlock]int8
	// wordOrder parts the words of two vectors that packing has interleaved.
	wordOrder [8]uint64
	// A power of ten is the product of one of each.
	lowPowers, highPowers [8]float64
}

var wideConstants = func() *wideTables {
	t := &wideTables{wordOrder: [8]uint64{0, 2, 4, 6, 1, 3, 5, 7}, lowPowers: [8]float64(exactPowers[:]), highPowers: [8]float64{1, 1e8, 1e16}}
	for i := range int8(wideBlock) {
		t.indices[i], t.lane8[i], t.back8[i], t.lane16[i], t.back16[i] = i, i/8, 7-i%8, i/16, 15-i%16
	}
	return t
}()
