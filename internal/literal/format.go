package literal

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
