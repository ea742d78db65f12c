package model

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// MaxFindings is how many findings a report keeps of each code or rule.
const MaxFindings = 1000

// Shorten cuts text from a file to a length fit for a message.
func Shorten(text string) string { return cut(text, 80) }

// cut keeps at most that many bytes of text, and marks where it has left out more.
func cut(text string, most int) string {
	if len(text) <= most {
		return text
	}
	end := most
	for end > 0 && !utf8.RuneStart(text[end]) {
		end--
	}
	return text[:end] + "…"
}

// Printable replaces by escapes whatever a terminal would act on.
func Printable(text string) string {
	var b strings.Builder
	for i, r := range text {
		switch {
		case r == utf8.RuneError && !strings.HasPrefix(text[i:], "\uFFFD"):
			fmt.Fprintf(&b, `\x%02x`, text[i])
		case unicode.In(r, unicode.Cc, unicode.Bidi_Control, unicode.Zl, unicode.Zp):
			b.WriteString(strings.Trim(strconv.QuoteRuneToASCII(r), "'"))
		default:
			b.WriteRune(r)
		}
	}
	return b.String()
}

// String returns TRUE, FALSE or UNKNOWN.
func (l Logical) String() string { return ItemName(Logicals.Items, uint8(l)) }

// ItemName returns item n of an enumeration, "" for unset, and the number for
// one that the enumeration lacks.
func ItemName(items []string, n uint8) string {
	switch {
	case n == 0:
		return ""
	case int(n) > len(items):
		return strconv.Itoa(int(n))
	}
	return items[n-1]
}

// String shows the value in a message, shortened: (0, 1.5), "text", IfcWall i12.
// An absent value is "unset".
func (v Value) String() string {
	switch v.Kind() {
	case KindReal:
		return strconv.FormatFloat(v.Real(), 'g', -1, 64)
	case KindInteger:
		return strconv.FormatInt(v.Int(), 10)
	case KindString:
		return strconv.Quote(Shorten(v.Text()))
	case KindBoolean:
		return strings.ToUpper(strconv.FormatBool(v.Bool()))
	case KindLogical:
		return v.Logical().String()
	case KindBinary:
		bytes := v.Binary().Bytes
		return Shorten(fmt.Sprintf("%X", bytes[:min(len(bytes), 64)]))
	case KindEnum:
		return ItemName(v.t.Items, uint8(v.Enum()))
	case KindEntity:
		return v.Ref().String()
	case KindAggregate:
		const most = 8
		var items []string
		for i := range min(v.Len(), most) {
			items = append(items, v.Index(i).String())
		}
		if v.Len() > most {
			items = append(items, fmt.Sprintf("… %d items", v.Len()))
		}
		return "(" + strings.Join(items, ", ") + ")"
	}
	return "unset"
}

// Line shows an instance with the values that it has, on one line of a few hundred
// bytes at most. Of another entity it shows only the name and the id.
//
//	IfcPropertySingleValue i7 {Name: "Width", NominalValue: IfcLengthMeasure(0.24)}
func (r Ref) Line() string {
	var values []string
	for _, a := range r.e.Attrs {
		v := r.Get(a)
		switch {
		case !v.IsSet() || r.e.IsDerived(a):
		case a.Type.Kind == KindSelect && v.Kind() != KindEntity:
			values = append(values, a.Name+": "+v.t.Name+"("+v.String()+")")
		default:
			values = append(values, a.Name+": "+v.String())
		}
	}
	const most = 400
	return cut(Printable(r.String()+" {"+strings.Join(values, ", ")), most) + "}"
}
