package literal

import "math"

// ParseInt converts b, which must be an xs:long and nothing else: an optional
// sign and decimal digits.
func ParseInt(b []byte) (int64, bool) {
	value, n := ScanInt(b)
	if n == 0 || n != len(b) {
		return 0, false
	}
	return value, true
}

// ScanInt converts the integer that starts b and returns its length, which is
// zero if there is none or it does not fit in 64 bits.
func ScanInt(b []byte) (value int64, n int) {
	negative, start := scanSign(b)
	magnitude, end := scanDigits(b, start, 0)
	tooLong := end-start > maxDigits && significant(b[start:end]) > maxDigits
	if end == start || tooLong || magnitude > math.MaxInt64+negative {
		return 0, 0
	}
	return int64((magnitude ^ -negative) + negative), end
}
