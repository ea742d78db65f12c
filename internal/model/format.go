package model

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/finding"
)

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
		return strconv.Quote(finding.Shorten(v.Text()))
	case KindBoolean:
		return strings.ToUpper(strconv.FormatBool(v.Bool()))
	case KindLogical:
		return v.Logical().String()
	case KindBinary:
		bytes := v.Binary().Bytes
		return finding.Shorten(fmt.Sprintf("%X", bytes[:min(len(bytes), 64)]))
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
	return finding.Cut(finding.Printable(r.String()+" {"+strings.Join(values, ", ")), most) + "}"
}
