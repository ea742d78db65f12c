package literal

import (
	"encoding/binary"
	"math"
	"math/bits"
	"strconv"
)

const (
	fractionBits = 52
	// maxFractional is where float64 runs out of bits for a fraction.
	maxFractional = 1 << fractionBits
	// wordLimit is the first number with more digits than a word has bytes.
	wordLimit = 1e8
)

// shortest returns the decimal digits/10^scale that has the fewest significant
// digits among those that read as x, and then is the nearest. x must be from
// minPlain up to maxFractional.
//
// It scales x until the gap between floats is from 1 to 10. The numbers that read
// as x then include an integer, and at most one multiple of ten. In this range
// the arithmetic is exact in 128 bits, and no bound falls on an integer. A power
// of two has a narrower gap below it, but is itself that multiple of ten.
func shortest(x float64) (digits uint64, scale int) {
	const bias, log2Scaled = 1023, 78913 // log10(2) times 2^18
	word := math.Float64bits(x)
	mantissa, places := word&(maxFractional-1)|maxFractional, bias+fractionBits-int(word>>fractionBits)
	scale = places*log2Scaled>>18 + 1

	// In units of 2^-shift, half the gap is 5^scale.
	halfGap, shift := powersOfFive[scale], uint(places-scale+1)&63
	high, low := bits.Mul64(2*mantissa, halfGap)
	whole, rest := high<<(-shift&63)|low>>shift, low&(1<<shift-1)

	digits = whole + (rest+1<<shift>>1-1+whole&1)>>shift // a tie goes to the even one
	below, above := whole+uint64(int64(rest-halfGap)>>shift), whole+(rest+halfGap)>>shift
	if ten := above / 10 * 10; ten > below {
		digits = ten
	}
	return digits, scale
}

// spread returns the eight digits of n, which is below wordLimit, one in each
// byte and the first in the lowest.
func spread(n uint64) uint64 {
	fours := n/1e4 | n%1e4<<32
	hundreds := fours * 10486 >> 20 & 0x0000007f0000007f
	twos := hundreds | (fours-100*hundreds)<<16
	tens := twos * 103 >> 10 & 0x000f000f000f000f
	return tens | (twos-10*tens)<<8
}

// appendPlain appends value without an exponent. Its magnitude must suit [shortest].
func appendPlain(dst []byte, value float64) []byte {
	magnitude := math.Abs(value)
	digits, scale := shortest(magnitude)
	// Moving the whole part one place up leaves a zero for the point to replace.
	digits += 9 * uint64(int64(magnitude)) * powersOfFive[scale] << (scale & 63)

	var text [3 * wordSize]byte
	first, second, third := spread(digits/wordLimit/wordLimit), spread(digits/wordLimit%wordLimit), spread(digits%wordLimit)
	binary.LittleEndian.PutUint64(text[:], first+ones*'0')
	binary.LittleEndian.PutUint64(text[wordSize:], second+ones*'0')
	binary.LittleEndian.PutUint64(text[2*wordSize:], third+ones*'0')

	// There are at least 16 digits, so if first is all zeros, second starts them.
	start, end := bits.TrailingZeros64(first)/8, len(text)-bits.LeadingZeros64(third)/8
	if third == 0 {
		end -= bits.LeadingZeros64(second) / 8
		if second == 0 {
			end -= bits.LeadingZeros64(first) / 8
		}
	}
	point := len(text) - 1 - scale
	start, end = min(start, point-1), max(end, point)
	text[point], text[start-1] = '.', '-'
	return append(dst, text[start-int(math.Float64bits(value)>>63):end]...)
}

// AppendInt appends value in decimal.
func AppendInt(dst []byte, value int64) []byte {
	if uint64(value) >= wordLimit {
		return strconv.AppendInt(dst, value, 10)
	}
	digits := spread(uint64(value))
	var text [wordSize]byte
	binary.LittleEndian.PutUint64(text[:], digits+ones*'0')
	return append(dst, text[bits.TrailingZeros64(digits|1<<56)/8:]...)
}
