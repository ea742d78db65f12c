package literal

import (
	"math"
	"strconv"
)

// RealText is the shortest text that reads back as f, with an exponent only where
// the digits would be hard to count.
func RealText(f float64) string {
	if size := math.Abs(f); size != 0 && (size < 1e-6 || size >= 1e21) {
		return strconv.FormatFloat(f, 'e', -1, 64)
	}
	return strconv.FormatFloat(f, 'f', -1, 64)
}
