package literal

import (
	"bytes"
	"math"
	"math/bits"
	"strconv"
)

const (
	// maxPowerOfFive is the largest k for which 5^k fits in 63 bits.
	maxPowerOfFive = 27
	// maxExactInteger is the end of the run of integers that a float64 holds.
	maxExactInteger = 1 << 53
	// maxExponentDigits bounds the exponents that are converted here; longer
	// ones could overflow and are left to strconv.
	maxExponentDigits = 4
)

// exactPowers are the powers of ten that a float64 holds without rounding.
var exactPowers = [...]float64{
	1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11,
	1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22,
}

var powersOfFive = func() (powers [maxPowerOfFive + 1]uint64) {
	powers[0] = 1
	for k := 1; k < len(powers); k++ {
		powers[k] = powers[k-1] * 5
	}
	return powers
}()

// ParseReal converts b, which must be an xs:double and nothing else. A finite
// number too large for a float64 is not one.
func ParseReal(b []byte) (float64, bool) {
	value, n := ScanReal(b)
	if n == 0 || n != len(b) {
		return 0, false
	}
	return value, true
}

// ScanReal converts the longest xs:double that starts b and returns its length,
// which is zero if there is none or it overflows.
func ScanReal(b []byte) (value float64, n int) {
	value, n, _ = scanReal(b)
	return value, n
}

// scanReal also reports whether the number is spelt as STEP has it.
func scanReal(b []byte) (value float64, n int, isSTEP bool) {
	negative, start := scanSign(b)
	mantissa, end := scanFewDigits(b, start, 0)
	digits, exponent := end-start, 0
	if end < len(b) && b[end] == '.' {
		isSTEP = digits > 0
		fraction := end + 1
		mantissa, end = scanDigits(b, fraction, mantissa)
		digits += end - fraction
		exponent = fraction - end
	}
	if digits == 0 {
		value, n = scanSpecial(b)
		return value, n, false
	}
	exact := digits <= maxDigits || significant(b[start:end]) <= maxDigits

	if end < len(b) && b[end]|0x20 == 'e' {
		isSTEP = isSTEP && b[end] == 'E'
		down, sign := scanSign(b[end+1:])
		first := end + 1 + sign
		if power, last := scanFewDigits(b, first, 0); last > first {
			exact = exact && last-first <= maxExponentDigits
			exponent += int((power ^ -down) + down)
			end = last
		}
	}

	switch {
	case !exact || exponent < -maxPowerOfFive || exponent > maxPowerOfFive:
		value, n = convertSlowly(b[:end])
		return value, n, isSTEP
	case mantissa <= maxExactInteger && uint(-exponent) < uint(len(exactPowers)):
		// Both operands are exact, so the division is the only rounding.
		value = float64(int64(mantissa)) / exactPowers[-exponent]
	case mantissa != 0:
		value = scale(mantissa, exponent)
	}
	return math.Float64frombits(math.Float64bits(value) | negative<<63), end, isSTEP
}

// scale returns mantissa × 10^exponent correctly rounded, for a mantissa other
// than zero and an exponent within maxPowerOfFive.
//
// It splits the power into 5^exponent × 2^exponent and applies the first factor
// in 128-bit integers. That gives at least 62 true leading bits and tells
// whether anything follows them, which is all that rounding to 53 bits needs.
func scale(mantissa uint64, exponent int) float64 {
	five := powersOfFive[max(exponent, -exponent)]
	mantissaShift, fiveShift := bits.LeadingZeros64(mantissa), bits.LeadingZeros64(five)
	mantissa <<= mantissaShift & 63
	five <<= fiveShift & 63

	var leading, rest uint64
	two := exponent - mantissaShift
	if exponent < 0 {
		leading, rest = bits.Div64(mantissa>>2, mantissa<<62, five)
		two += fiveShift - 62
	} else {
		leading, rest = bits.Mul64(mantissa, five>>1)
		two += 65 - fiveShift
	}
	if rest != 0 {
		leading |= 1
	}
	const bias, fractionBits = 1023, 52
	return float64(int64(leading)) * math.Float64frombits(uint64(two+bias)<<fractionBits)
}

// convertSlowly converts a number whose form has been checked.
func convertSlowly(text []byte) (float64, int) {
	value, err := strconv.ParseFloat(string(text), 64)
	if err != nil {
		return 0, 0
	}
	return value, len(text)
}

func scanSpecial(b []byte) (float64, int) {
	switch {
	case bytes.HasPrefix(b, []byte(positiveInfinity)):
		return math.Inf(1), len(positiveInfinity)
	case bytes.HasPrefix(b, []byte(negativeInfinity)):
		return math.Inf(-1), len(negativeInfinity)
	case bytes.HasPrefix(b, []byte(notANumber)):
		return math.NaN(), len(notANumber)
	}
	return 0, 0
}
