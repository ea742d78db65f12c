package jsonform

import (
	"encoding/base64"
	"math"
	"strconv"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/literal"
	"github.com/go-ifcxml/ifcxml/internal/model"
)

// scalar stores a simple value, and reports whether n is one of the slot's type.
func scalar(s model.Slot, n *node) bool {
	switch t := s.Type(); t.Kind {
	case model.KindReal:
		x, ok := literal.ParseReal([]byte(n.text))
		s.SetReal(x)
		finite := !math.IsNaN(x) && !math.IsInf(x, 0)
		return ok && (finite && n.kind == numberNode || !finite && n.kind == stringNode)
	case model.KindInteger:
		x, ok := literal.ParseInt([]byte(n.text))
		s.SetInt(x)
		return ok && n.kind == numberNode
	case model.KindString:
		s.SetText(n.text)
		return n.kind == stringNode
	case model.KindBoolean:
		s.SetBool(n.text == "true")
		return n.kind == boolNode
	case model.KindLogical:
		item, ok := itemIn(n, model.Logicals)
		s.SetLogical(model.Logical(item))
		return ok
	case model.KindEnum:
		item, ok := itemIn(n, &model.TypeDef{Items: t.Items})
		s.SetEnum(int(item))
		return ok
	}
	b, ok := binaryIn(n)
	s.SetBinary(b)
	return ok
}

func itemIn(n *node, enumeration *model.TypeDef) (item uint8, ok bool) {
	if n.kind != stringNode && n.kind != numberNode && n.kind != boolNode {
		return 0, false
	}
	err := enumeration.ParseItem(&item, []byte(n.text))
	return item, err == nil
}

// binaryIn reads what encoding/json makes of a schema.Binary.
func binaryIn(n *node) (b model.Binary, ok bool) {
	seen := map[string]bool{}
	for _, member := range n.children {
		var err error
		key := strings.ToLower(member.key)
		switch {
		case seen[key]:
			return b, false
		case key == "bytes" && (member.kind == stringNode || member.kind == nullNode):
			b.Bytes, err = base64.StdEncoding.DecodeString(member.text)
		case key == "extrabits" && member.kind == numberNode:
			var bits uint64
			bits, err = strconv.ParseUint(member.text, 10, 8)
			b.ExtraBits = uint8(bits)
		default:
			return b, false
		}
		if err != nil {
			return b, false
		}
		seen[key] = true
	}
	return b, n.kind == objectNode && hasValidPadding(b)
}
