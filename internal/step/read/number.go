package read

import (
	"bytes"
	"math"
	"slices"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/finding"
	"github.com/go-ifcxml/ifcxml/internal/literal"
	"github.com/go-ifcxml/ifcxml/internal/model"
)

func (r *reader) real(t *model.Type) (float64, bool) {
	if r.token != tokenNumber && r.token != tokenKeyword {
		return 0, r.reject(finding.WrongType, t.String())
	}
	text := r.text()
	value, ok := literal.ParseReal(text)
	if !ok || r.seen&classDigit == 0 {
		return r.notFinite(t)
	}
	// The standard wants a digit, then a point, and a capital E.
	plain := r.seen&(classPoint|classLower) == classPoint && text[0] != '.' && (text[0] >= '0' || text[1] != '.')
	if !plain && !isInteger(text, t) {
		r.warnf(finding.ValueSpelling, "has %s, expected a real such as %s", r.shown(), appendReal(nil, value))
	}
	r.next()
	return value, true
}

// isInteger reports whether text is an integer where t allows one: in a NUMBER.
func isInteger(text []byte, t *model.Type) bool {
	_, ok := literal.ParseInt(text)
	return ok && derives(t, model.Simple(model.NUMBER))
}

// notFinite reads what C libraries print for infinities and NaNs: 1.#INF,
// -1.#IND00, inf, -nan(ind).
func (r *reader) notFinite(t *model.Type) (float64, bool) {
	text, value := strings.ToUpper(r.shown()), math.NaN()
	switch strings.TrimRight(strings.TrimPrefix(strings.TrimLeft(text, "+-"), "1.#"), "0.") {
	case "INF", "INFINITY":
		value = math.Inf(1)
		if text[0] == '-' {
			value = -value
		}
	case "NAN", "QNAN", "SNAN", "IND":
	default:
		return 0, r.reject(finding.BadValue, "a real that fits in 64 bits, for "+t.String())
	}
	r.warnf(finding.NotFinite, "has %s, which STEP has no place for: read as %v", r.shown(), value)
	r.next()
	if r.token == '(' && math.IsNaN(value) {
		r.skipValue()
	}
	return value, true
}

func (r *reader) integer(t *model.Type) (int64, bool) {
	if r.token != tokenNumber {
		return 0, r.reject(finding.WrongType, t.String())
	}
	value, ok := literal.ParseInt(r.text())
	if !ok {
		value, ok = wholeReal(r.text())
		if !ok {
			return 0, r.reject(finding.BadValue, "an integer that fits in 64 bits, for "+t.String())
		}
		r.warnf(finding.ValueSpelling, "has %s, expected the integer %d", r.shown(), value)
	}
	r.next()
	return value, true
}

// wholeReal converts a real that is certain to be an integer: 3., 3.00 or 1.5E3.
func wholeReal(text []byte) (int64, bool) {
	if whole, fraction, _ := bytes.Cut(text, []byte(".")); len(bytes.TrimLeft(fraction, "0")) == 0 {
		if value, ok := literal.ParseInt(whole); ok {
			return value, true
		}
	}
	const exact = 1 << 53 // a larger real stands for several integers
	value, ok := literal.ParseReal(text)
	return int64(value), ok && value == math.Trunc(value) && math.Abs(value) < exact
}

// appendReal appends the shortest REAL that reads back to the bits of value. For
// one that is not finite it appends the spelling of Microsoft's C library, which
// is the one found in files.
func appendReal(dst []byte, value float64) []byte {
	switch {
	case math.IsNaN(value):
		return append(dst, "-1.#IND"...)
	case math.IsInf(value, 1):
		return append(dst, "1.#INF"...)
	case math.IsInf(value, -1):
		return append(dst, "-1.#INF"...)
	}
	start := len(dst)
	dst = literal.AppendReal(dst, value)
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
