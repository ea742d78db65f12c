package number

import (
	"math"
	"strconv"
)

// The spellings that xs:double has for values that are not finite.
const (
	positiveInfinity = "INF"
	negativeInfinity = "-INF"
	notANumber       = "NaN"
)

const (
	// Magnitudes from minPlain up to maxPlain are written without an exponent.
	minPlain, maxPlain = 1e-4, 1e16

	// A short decimal is below maxShort and a whole number of 1/shortScale. It
	// has at most 15 digits, and no two such decimals read as the same float64.
	maxShort, shortScale = 1e9, 1e6
)

// AppendReal appends value as the xs:double with the fewest significant digits
// that reads back to the same bits: "0.24", "-0", "1500", "1.5E-7", "INF".
// Every NaN is written "NaN".
func AppendReal(dst []byte, value float64) []byte {
	magnitude := math.Abs(value)
	switch {
	case magnitude >= minPlain && magnitude < maxPlain || magnitude == 0:
		if magnitude < maxShort {
			if units := int64(magnitude*shortScale + 0.5); float64(units)/shortScale == magnitude {
				return appendShort(dst, math.Signbit(value), uint64(units))
			}
		}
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

// appendShort appends units/shortScale.
func appendShort(dst []byte, negative bool, units uint64) []byte {
	if negative {
		dst = append(dst, '-')
	}
	whole, fraction := units/shortScale, units%shortScale
	if whole < 10 {
		dst = append(dst, byte('0'+whole))
	} else {
		dst = strconv.AppendUint(dst, whole, 10)
	}
	if fraction != 0 {
		dst = append(dst, '.')
	}
	for ; fraction != 0; fraction %= shortScale {
		fraction *= 10
		dst = append(dst, byte('0'+fraction/shortScale))
	}
	return dst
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
