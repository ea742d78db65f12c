package literal

import "math"

// A Spacing says what stands between the numbers of a list, for [SkimReals] and
// [SkimInts]. The assembly depends on the order of the fields.
type Spacing struct {
	width  int    // the numbers in a row; 1 if there are no rows
	within uint64 // the byte between two numbers of a row
	// between is the text between two rows, in little-endian order.
	between, mask uint64
	length        int
}

// Spaces is the spacing of an xs:list.
var Spaces = Spacing{width: 1, between: ' ', mask: 0xFF, length: 1}

// commas returns the spacing of a list in STEP, which has rows unless width is 0.
func commas(width int) Spacing {
	if width == 0 {
		return Spacing{width: 1, between: ',', mask: 0xFF, length: 1}
	}
	return Spacing{width: width, within: ',', between: ')' | ','<<8 | '('<<16, mask: 0xFFFFFF, length: 3}
}

// Skimming reads this many bytes before and after the start of a number.
const lookBehind, lookAhead = 16, 64

// CanSkim reports whether index i is far enough from both ends of b, and the processor
// has vector instructions.
func CanSkim(b []byte, i int) bool { return i >= lookBehind && i+lookAhead <= len(b) && hasVectors }

// SkimReals converts the items from b[i] on with vector instructions, for as long as they
// are spelt like -12.345 in at most 16 digits, are followed by their separator, and dst
// has room. It returns the index of the first number that it leaves. [CanSkim] must hold.
func SkimReals(dst []float64, b []byte, i int, spacing *Spacing) (_ []float64, next int) {
	count, next := skimReals(dst[len(dst):cap(dst)], b, i, spacing, &skimTables)
	return dst[:len(dst)+count], next
}

// SkimInts is [SkimReals] for integers of at most 8 digits, without a sign.
func SkimInts(dst []int64, b []byte, i int, spacing *Spacing) (_ []int64, next int) {
	count, next := skimInts(dst[len(dst):cap(dst)], b, i, spacing)
	return dst[:len(dst)+count], next
}

// tables has 16 zero bytes and 16 full ones, from which a load at n masks the last n
// of 16 bytes; and then the powers of ten.
type tables struct {
	masks  [4]uint64
	powers [16]float64
}

var skimTables = tables{[4]uint64{2: math.MaxUint64, math.MaxUint64}, [16]float64(exactPowers[:])}
