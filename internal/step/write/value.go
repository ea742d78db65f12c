package write

import (
	"math"
	"strconv"

	"github.com/go-ifcxml/ifcxml/internal/finding"
	"github.com/go-ifcxml/ifcxml/internal/literal"
	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/schema"
)

var logicals = [...]string{model.False: ".F.", model.Unknown: ".U.", model.True: ".T."}

// value writes v, which stands where the type declared is expected.
func (w *writer) value(declared *model.Type, v model.Value) {
	if declared.Kind != model.KindSelect || v.Kind() == model.KindEntity || !v.IsSet() {
		w.bare(v)
		return
	}
	w.put(w.keyword(v.Type()))
	w.put("(")
	w.bare(v)
	w.put(")")
}

func (w *writer) bare(v model.Value) {
	switch v.Kind() {
	case model.KindEntity:
		w.reference(w.graph.Ordinal(v.Ref()))
	case model.KindAggregate:
		w.list(v)
	case model.KindReal:
		w.real(v.Real())
	case model.KindInteger:
		w.buf = strconv.AppendInt(w.buf, v.Int(), 10)
	case model.KindString:
		w.text(v.Text())
	case model.KindBoolean:
		if v.Bool() {
			w.put(logicals[model.True])
		} else {
			w.put(logicals[model.False])
		}
	case model.KindLogical:
		if v.Logical() == 0 || v.Logical() > model.True {
			w.badValuef("is %d, expected FALSE, UNKNOWN or TRUE", uint8(v.Logical()))
			return
		}
		w.put(logicals[v.Logical()])
	case model.KindEnum:
		if v.Item() == "" {
			w.badValuef("is %d, which is no item of %s", v.Enum(), v.Type())
		}
		w.buf = append(append(append(w.buf, '.'), v.Item()...), '.')
	case model.KindBinary:
		w.binary(v.Binary())
	default:
		w.badValuef("has an item without a value")
	}
}

func (w *writer) badValuef(format string, args ...any) {
	w.findf(schema.SeverityError, finding.BadValue, format, args...)
}

func (w *writer) reference(ordinal int) {
	w.buf = strconv.AppendUint(append(w.buf, '#'), w.numbers[ordinal], 10)
}

// list warns of the lengths that decoding refuses by default.
func (w *writer) list(v model.Value) {
	t, count := v.Type(), v.Len()
	switch {
	case t.HasRefs:
	case t.Max != model.Unbounded && count > t.Max:
		w.findf(w.options.Warning(), finding.ListTooLong, "has %d items, at most %d are allowed", count, t.Max)
	case t.Min > 1 && count < t.Min:
		w.findf(w.options.Warning(), finding.ListTooShort, "has %d items, at least %d are needed", count, t.Min)
	}
	w.put("(")
	for i := range count {
		w.separate(i)
		w.value(t.Elem, v.Index(i))
	}
	w.put(")")
}

func isFinite(value float64) bool { return !math.IsNaN(value) && !math.IsInf(value, 0) }

func (w *writer) real(value float64) {
	if !isFinite(value) {
		w.findf(w.options.Warning(), finding.NotFinite, "is %v, which STEP has no place for: written as %s, which other programs may refuse",
			value, literal.AppendSTEPReal(nil, value))
	}
	w.buf = literal.AppendSTEPReal(w.buf, value)
}

func (w *writer) text(text string) {
	var ok bool
	w.buf, ok = appendString(w.buf, text)
	if !ok {
		w.findf(schema.SeverityError, finding.ForbiddenCharacter, "is not UTF-8: %q", finding.Shorten(text))
	}
}

func (w *writer) binary(b model.Binary) {
	if b.ExtraBits > 7 || b.ExtraBits > 0 && len(b.Bytes) == 0 {
		w.badValuef("has %d extra bits in %d bytes, expected less than its last byte", b.ExtraBits, len(b.Bytes))
		return
	}
	w.buf = appendBinary(w.buf, b)
}
