package literal

import (
	"math"
	"strings"
)

// ParseNotFinite reads an infinity or NaN, in any letter case, as C, .NET or Java
// print one: inf, -Infinity, ∞, 1.#INF00, -1.#IND, nan(snan).
func ParseNotFinite(text string) (float64, bool) {
	word, sign := strings.TrimPrefix(strings.ToUpper(text), "+"), 1
	if rest, negative := strings.CutPrefix(word, "-"); negative {
		word, sign = rest, -1
	}
	// Microsoft's C library pads its spellings to the precision asked for, and STEP
	// writers add the point that a real needs.
	word = strings.TrimRight(strings.TrimPrefix(word, "1.#"), "0.")
	switch word {
	case "INF", "INFINITY", "∞":
		return math.Inf(sign), true
	case "NAN", "QNAN", "SNAN", "IND":
		return math.NaN(), true
	}
	return math.NaN(), strings.HasPrefix(word, "NAN(") && strings.HasSuffix(word, ")")
}
