package read

import (
	"bytes"
	"math"

	"github.com/go-ifcxml/ifcxml/internal/codec/resolve"
	"github.com/go-ifcxml/ifcxml/internal/finding"
	"github.com/go-ifcxml/ifcxml/internal/literal"
	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/internal/step/scan"
)

func (r *reader) real(t *model.Type) (float64, bool) {
	if r.Token != scan.Number && r.Token != scan.Keyword {
		return 0, r.reject(finding.WrongType, t.String())
	}
	text := r.Text()
	value, ok := literal.ParseReal(text)
	if !ok || !r.HasDigit() {
		return r.notFinite(t)
	}
	// The standard wants a digit, then a point, and a capital E.
	plain := r.HasPoint() && !r.HasLowerCase() && text[0] != '.' && (text[0] >= '0' || text[1] != '.')
	if !plain && !isInteger(text, t) {
		r.warnf(finding.ValueSpelling, "has %s, expected a real such as %s", r.Shown(), literal.AppendSTEPReal(nil, value))
	}
	r.Next()
	return value, true
}

// isInteger reports whether text is an integer where t allows one: in a NUMBER.
func isInteger(text []byte, t *model.Type) bool {
	_, ok := literal.ParseInt(text)
	return ok && t.IsOver(model.Simple(model.NUMBER))
}

// notFinite reads an infinity or NaN.
func (r *reader) notFinite(t *model.Type) (float64, bool) {
	value, ok := literal.ParseNotFinite(r.Shown())
	if !ok {
		return 0, r.reject(finding.BadValue, "a real that fits in 64 bits, for "+t.String())
	}
	r.warnf(finding.NotFinite, "has %s, which STEP has no place for: read as %v", r.Shown(), value)
	r.Next()
	if r.Token == '(' && math.IsNaN(value) {
		r.SkipValue()
	}
	return value, true
}

func (r *reader) integer(t *model.Type) (int64, bool) {
	if r.Token != scan.Number {
		return 0, r.reject(finding.WrongType, t.String())
	}
	value, ok := literal.ParseInt(r.Text())
	if !ok {
		value, ok = r.unusualInteger(t)
	}
	if !ok {
		return 0, r.reject(finding.BadValue, "an integer that fits in 64 bits, for "+t.String())
	}
	r.Next()
	return value, true
}

// unusualInteger reads a real that stands for an integer, with a warning.
func (r *reader) unusualInteger(t *model.Type) (int64, bool) {
	if value, ok := wholeReal(r.Text()); ok {
		r.warnf(finding.ValueSpelling, "has %s, expected the integer %d", r.Shown(), value)
		return value, true
	}
	x, isReal := literal.ParseReal(r.Text())
	seconds, ok := resolve.WholeSeconds(t, x)
	if isReal && ok {
		r.warnf(finding.ValueSpelling, "has %s, expected whole seconds: read as %d, without the fraction", r.Shown(), seconds)
	}
	return seconds, isReal && ok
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
