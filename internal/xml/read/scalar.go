package read

import (
	"bytes"
	"encoding/hex"
	"slices"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/codec/editions"
	"github.com/go-ifcxml/ifcxml/internal/codec/resolve"
	"github.com/go-ifcxml/ifcxml/internal/finding"
	"github.com/go-ifcxml/ifcxml/internal/literal"
	"github.com/go-ifcxml/ifcxml/internal/model"
	xmlscan "github.com/go-ifcxml/ifcxml/internal/xml/scan"
	"github.com/go-ifcxml/ifcxml/schema"
)

// scalar stores the simple value that text spells, and reports whether there was
// one. Blank text is no value, and no fault, unless it is a string or a binary.
func (d *decoder) scalar(slot model.Slot, text []byte, at finding.Pos) bool {
	t := slot.Type()
	if t.Kind == model.KindString {
		slot.SetText(d.arena.Text(text))
		return true
	}
	text = xmlscan.TrimSpace(text)
	switch t.Kind {
	case model.KindReal:
		if x, ok := literal.ParseReal(text); ok {
			slot.SetReal(x)
			return true
		}
	case model.KindInteger:
		if n, ok := literal.ParseInt(text); ok {
			slot.SetInt(n)
			return true
		}
	case model.KindEnum:
		if n := lowerCaseItem(t.Items, text); n > 0 {
			slot.SetEnum(n)
			return true
		}
	case model.KindBoolean, model.KindLogical:
		if l := truth(t, string(text)); l != 0 {
			setTruth(slot, l)
			return true
		}
	case model.KindBinary:
		if data, err := hex.AppendDecode(make([]byte, 0, len(text)/2), text); err == nil {
			slot.SetBinary(model.Binary{Bytes: data})
			return true
		}
	}
	if len(text) == 0 {
		return false
	}
	if d.unusualScalar(slot, text, at) {
		return true
	}
	if t != d.subject.attr.Type || !d.leaveFormerValue(text, at) {
		d.errorf(finding.BadValue, at, "is %q, expected %s", finding.Excerpt(text), expectation(t))
	}
	return false
}

// lowerCaseItem returns the number of the item that text spells as the XSD does, or 0.
func lowerCaseItem(items []string, text []byte) int {
next:
	for n, item := range items {
		if len(item) != len(text) {
			continue
		}
		for i, c := range text {
			want := item[i]
			if want-'A' < 26 {
				want += 'a' - 'A'
			}
			if c != want {
				continue next
			}
		}
		return n + 1
	}
	return 0
}

// truth reads a boolean or a logical that is spelt as the XSD does, or returns 0.
func truth(t *model.Type, text string) model.Logical {
	switch boolean := t.Kind == model.KindBoolean; {
	case text == "true" || boolean && text == "1":
		return model.True
	case text == "false" || boolean && text == "0":
		return model.False
	case text == "unknown" && !boolean:
		return model.Unknown
	}
	return 0
}

func setTruth(slot model.Slot, l model.Logical) {
	if slot.Type().Kind == model.KindBoolean {
		slot.SetBool(l == model.True)
	} else {
		slot.SetLogical(l)
	}
}

// longestSpelling bounds the text that is worth trying in other spellings.
const longestSpelling = 400

// unusualScalar stores a value whose spelling the XSD forbids but whose meaning
// is certain, with a warning. It reports whether text is one.
func (d *decoder) unusualScalar(slot model.Slot, text []byte, at finding.Pos) bool {
	t, code := slot.Type(), schema.CodeValueSpelling
	if t.Kind == model.KindBinary {
		data, err := hex.DecodeString(string(bytes.Join(bytes.Fields(text), nil)))
		if err == nil {
			slot.SetBinary(model.Binary{Bytes: data})
			d.warnf(code, at, "has white space among its hexadecimal digits")
		}
		return err == nil
	}
	if len(text) > longestSpelling {
		return false
	}
	upper := strings.ToUpper(string(text))
	bare := withoutPair(withoutPair(withoutPair(upper, '"'), '\''), '.') // STEP puts dots around an item
	switch t.Kind {
	case model.KindReal:
		x, ok := unusualReal(upper)
		if !ok {
			return false
		}
		slot.SetReal(x)
	case model.KindInteger:
		x, ok := unusualReal(upper)
		_, isTime := resolve.WholeSeconds(t, x)
		// A comma before three zeros is more likely to part thousands.
		if !ok || !editions.IsWhole(x) && !isTime || x != 0 && strings.HasSuffix(upper, ",000") {
			return false
		}
		slot.SetInt(int64(x))
	case model.KindEnum:
		if bare == upper {
			code = finding.LetterCase
		}
		if i := slices.IndexFunc(t.Former, func(f model.FormerItem) bool { return f.Was == bare }); i >= 0 {
			bare, code = t.Former[i].Is, finding.EarlierEdition
		}
		if !slices.Contains(t.Items, bare) {
			return false
		}
		slot.SetEnum(1 + slices.Index(t.Items, bare))
	default:
		l := truth(t, unusualTruths[bare])
		if l == 0 {
			return false
		}
		if bare == upper && len(bare) > 1 {
			code = finding.LetterCase
		}
		setTruth(slot, l)
	}
	d.warnf(code, at, "is spelt %q, and is read as %s", finding.Excerpt(text), slot.Value())
	return true
}

// withoutPair takes a character off both ends of text, if both have it.
func withoutPair(text string, c byte) string {
	if len(text) > 2 && text[0] == c && text[len(text)-1] == c {
		return text[1 : len(text)-1]
	}
	return text
}

var unusualTruths = map[string]string{
	"TRUE": "true", "T": "true", "1": "true",
	"FALSE": "false", "F": "false", "0": "false",
	"UNKNOWN": "unknown", "U": "unknown",
}

// unusualReal reads a real that is not finite, or has a decimal comma.
func unusualReal(text string) (float64, bool) {
	if x, ok := literal.ParseNotFinite(text); ok {
		return x, true
	}
	return literal.ParseReal([]byte(strings.Replace(text, ",", ".", 1)))
}

// expectation describes the values of t.
func expectation(t *model.Type) string {
	switch t.Kind {
	case model.KindReal:
		return "a number"
	case model.KindInteger:
		return "an integer of at most 64 bits"
	case model.KindBoolean:
		return "true or false"
	case model.KindLogical:
		return "true, false or unknown"
	case model.KindBinary:
		return "pairs of hexadecimal digits"
	}
	return "an item of " + t.Name
}

// extraBits reads the control that says how many bits of a binary are padding.
func (d *decoder) extraBits(c controls) uint8 {
	n, ok := literal.ParseInt(d.control(c.extraBits))
	if !ok || n < 0 || n > 7 {
		d.errorf(finding.BadValue, d.pos(), "has extraBits=%q, expected 0 to 7", finding.Excerpt(d.control(c.extraBits)))
		return 0
	}
	return uint8(n)
}

// pad marks the last bits of the binary in slot as padding. It clears them: they
// are no part of the value, and STEP has no place for them.
func (d *decoder) pad(slot model.Slot, extraBits uint8, at finding.Pos) bool {
	if slot.Type().Kind != model.KindBinary || len(slot.Value().Binary().Bytes) == 0 {
		d.errorf(finding.BadValue, at, "has %d extra bits, but no byte for them to be in", extraBits)
		return false
	}
	data := slot.Value().Binary().Bytes
	data[len(data)-1] &^= 1<<extraBits - 1
	slot.SetBinary(model.Binary{Bytes: data, ExtraBits: extraBits})
	return true
}
