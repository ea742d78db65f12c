package schema

import (
	"bytes"
	"encoding/json"
	"math"
	"strconv"

	"github.com/go-ifcxml/ifcxml/internal/model"
)

// MarshalJSON writes the entity's type, id and values, and null for the zero Instance. Of
// another entity it writes only the type and the id, so the result is small enough for a log:
//
//	{"type":"IfcWall","id":"#7","Name":"North","ObjectPlacement":{"type":"IfcLocalPlacement","ref":"#5"}}
//
// That cannot be read back. The struct from [Instance.Entity] is written with all that it
// leads to, and can.
func (i Instance) MarshalJSON() ([]byte, error) {
	if i.IsZero() {
		return []byte("null"), nil
	}
	out := appendIdentity(nil, i, "id")
	e := i.ref().Entity()
	for _, a := range e.Attrs {
		if v := Value(i.ref().Get(a)); v.IsSet() && !e.IsDerived(a) {
			out = append(out, `,"`+a.Name+`":`...)
			out = appendAttribute(out, v, a.Type)
		}
	}
	return append(out, '}'), nil
}

// MarshalJSON writes a number, a string, a boolean, an array, or null for no value. An
// enumeration's item, UNKNOWN and a real that is not finite are strings, and an entity is
// written as its [Instance] is.
func (v Value) MarshalJSON() ([]byte, error) {
	if v.Kind() == KindEntity {
		return v.Instance().MarshalJSON()
	}
	return appendValue(nil, v), nil
}

// UnmarshalJSON reads a number, a string, a boolean or an array of those, as a value without
// the name of a type. An entity cannot be read outside its model, and gives no value.
func (v *Value) UnmarshalJSON(data []byte) error {
	var err error
	switch data = bytes.TrimSpace(data); {
	case bytes.HasPrefix(data, []byte("[")):
		var items []Value
		err = json.Unmarshal(data, &items)
		*v = List(items...)
	case bytes.HasPrefix(data, []byte(`"`)):
		var text string
		err = json.Unmarshal(data, &text)
		*v = Text(text)
	case bytes.HasPrefix(data, []byte("{")) || string(data) == "null":
		*v = Value{}
	case string(data) == "true" || string(data) == "false":
		*v = Bool(string(data) == "true")
	default:
		*v, err = numberIn(json.Number(data))
	}
	return err
}

func numberIn(text json.Number) (Value, error) {
	if whole, err := text.Int64(); err == nil {
		return Int(whole), nil
	}
	x, err := text.Float64()
	return Real(x), err
}

// appendIdentity opens the object of an entity.
func appendIdentity(out []byte, i Instance, idKey string) []byte {
	out = append(out, `{"type":"`+i.Type().Name()+`"`...)
	if i.ID() != "" {
		out = append(out, `,"`+idKey+`":`...)
		out = appendPlain(out, i.ID())
	}
	return out
}

// appendAttribute names the type of a SELECT's member, as the structs do.
func appendAttribute(out []byte, v Value, declared *model.Type) []byte {
	switch {
	case declared.Kind == model.KindSelect && v.IsSet() && v.Kind() != KindEntity:
		out = append(out, `{"type":"`+v.TypeName()+`","value":`...)
		return append(appendValue(out, v), '}')
	case declared.Kind == model.KindAggregate && v.IsSet():
		return appendItems(out, v, func(out []byte, item Value) []byte { return appendAttribute(out, item, declared.Elem) })
	}
	return appendValue(out, v)
}

func appendValue(out []byte, v Value) []byte {
	switch v.Kind() {
	case KindReal:
		return appendReal(out, v.Real())
	case KindInteger:
		return strconv.AppendInt(out, v.Int(), 10)
	case KindString, KindEnum:
		return appendPlain(out, v.Text())
	case KindBoolean, KindLogical:
		if v.Logical() == True || v.Logical() == False {
			return strconv.AppendBool(out, v.Logical() == True)
		}
		return appendPlain(out, v.Logical().String())
	case KindBinary:
		return appendPlain(out, v.Binary())
	case KindEntity:
		return append(appendIdentity(out, v.Instance(), "ref"), '}')
	case KindList:
		return appendItems(out, v, appendValue)
	}
	return append(out, "null"...)
}

func appendItems(out []byte, list Value, appendItem func([]byte, Value) []byte) []byte {
	out = append(out, '[')
	for n := range list.Len() {
		if n > 0 {
			out = append(out, ',')
		}
		out = appendItem(out, list.Index(n))
	}
	return append(out, ']')
}

func appendReal(out []byte, x float64) []byte {
	switch {
	case math.IsNaN(x):
		return append(out, `"NaN"`...)
	case math.IsInf(x, 1):
		return append(out, `"INF"`...)
	case math.IsInf(x, -1):
		return append(out, `"-INF"`...)
	}
	return appendPlain(out, x)
}

func appendPlain[T string | float64 | Binary](out []byte, v T) []byte {
	text, _ := json.Marshal(v) // it fails for none of these, given a finite number
	return append(out, text...)
}
