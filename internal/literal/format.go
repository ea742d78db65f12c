package literal

import (
	"math"
	"slices"
	"strconv"
)

// The spellings that xs:double has for values that are not finite.
const (
	positiveInfinity = "INF"
	negativeInfinity = "-INF"
	notANumber       = "NaN"
)

// Magnitudes from minPlain up to maxPlain are written without an exponent.
const minPlain, maxPlain = 1e-4, 1e16

// AppendReal appends value as the xs:double with the fewest significant digits
// that reads back to the same bits: "0.24", "-0", "1500", "1.5E-7", "INF".
// Every NaN is written "NaN".
func AppendReal(dst []byte, value float64) []byte {
	magnitude := math.Abs(value)
	switch {
	case math.Float64bits(value) == 0:
		return append(dst, '0')
	case magnitude >= minPlain && magnitude < maxFractional:
		return appendPlain(dst, value)
	case magnitude >= minPlain && magnitude < maxPlain || magnitude == 0:
		return strconv.AppendFloat(dst, value, 'f', -1, 64)
	case math.IsNaN(value):
		return append(dst, notANumber...)
	case math.IsInf(value, 1):
		return append(dst, positiveInfinity...)
	case math.IsInf(value, -1):
		return append(dst, negativeInfinity...)
	}
	return appendScientific(dst, value)
}

// appendScientific appends value with an exponent that has neither the plus nor
// the leading zero that strconv gives it.
func appendScientific(dst []byte, value float64) []byte {
	dst = strconv.AppendFloat(dst, value, 'E', -1, 64)
	sign := len(dst) - 1
	for dst[sign-1] != 'E' {
		sign--
	}
	exponent, _ := ScanInt(dst[sign:])
	return strconv.AppendInt(dst[:sign], exponent, 10)
}

// AppendSTEPReal appends the shortest REAL of ISO 10303-21 that reads back to the bits of value. For
// one that is not finite it appends the spelling of Microsoft's C library, which
// is the one found in files.
func AppendSTEPReal(dst []byte, value float64) []byte {
	switch {
	case math.IsNaN(value):
		return append(dst, "-1.#IND"...)
	case math.IsInf(value, 1):
		return append(dst, "1.#INF"...)
	case math.IsInf(value, -1):
		return append(dst, "-1.#INF"...)
	}
	start := len(dst)
	dst = AppendReal(dst, value)
	for i := start; i < len(dst); i++ {
		switch dst[i] {
		case '.':
			return dst
		case 'E':
			return slices.Insert(dst, i, '.')
		}
	}
	return append(dst, '.')
}
