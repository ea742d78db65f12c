package check

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/go-ifcxml/ifcxml/internal/check/eval"
	"github.com/go-ifcxml/ifcxml/internal/finding"
	"github.com/go-ifcxml/ifcxml/internal/model"
)

// fault notes a finding of the attributes stage about the current instance.
func (w *worker) fault(code string, message func() string) {
	repeats := code != finding.InverseCardinality && w.reported[model.Place{Owner: w.self, Attr: w.attr}]
	if w.stages&Attributes != 0 && !repeats {
		w.add(Class{Stage: Attributes, Code: code}, w.self, func() string { return w.self.String() + ": " + message() })
	}
}

// form checks what the declaration of a type demands of v itself.
func (w *worker) form(v model.Value, t *typePlan) {
	switch t.Kind {
	case model.KindAggregate:
		w.aggregate(v, t.Bounds)
	case model.KindString:
		if t.globalID {
			w.globalID(v)
		} else if t.Fixed || t.Width > 0 && len(v.Text()) > t.Width {
			w.width(t, utf8.RuneCountInString(v.Text()), "character")
		}
	case model.KindBinary:
		if b := v.Binary(); int(b.ExtraBits) > min(7, 8*len(b.Bytes)) {
			w.fault(finding.BadValue, func() string {
				return fmt.Sprintf("%s has %s and ExtraBits %d, expected at most 7 bits of a last byte", w.place(), count(len(b.Bytes), "byte"), b.ExtraBits)
			})
		} else if t.Width > 0 {
			w.width(t, eval.Bits(b), "bit")
		}
	case model.KindEnum:
		if v.Enum() > len(t.Items) {
			w.outOfRange(v)
		}
	case model.KindLogical:
		if v.Logical() > model.True {
			w.outOfRange(v)
		}
	}
}

func (w *worker) outOfRange(v model.Value) {
	w.fault(finding.BadValue, func() string { return fmt.Sprintf("%s is %s, which is no value of %s", w.place(), v, v.Type()) })
}

func (w *worker) width(t *typePlan, n int, unit string) {
	least := 0
	if t.Fixed {
		least = t.Width
	}
	if n < least || n > t.Width {
		w.fault(finding.StringWidth, func() string {
			return fmt.Sprintf("%s has %s, %s in %s", w.place(), count(n, unit), allowed(n, least, t.Width), t.Type)
		})
	}
}

// globalID demands 128 bits in IFC's base 64, whose first digit has two of them.
func (w *worker) globalID(v model.Value) {
	id := v.Text()
	right := len(id) == 22 && '0' <= id[0] && id[0] <= '3'
	for i := 1; right && i < len(id); i++ {
		right = isGlobalIDDigit[id[i]]
	}
	if !right {
		w.fault(finding.BadGlobalID, func() string {
			return fmt.Sprintf("%s is %s, expected 22 characters out of 0-9, A-Z, a-z, _ and $, the first of them 0 to 3", w.place(), v)
		})
	}
}

var isGlobalIDDigit = func() (digits [256]bool) {
	for _, c := range "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_$" {
		digits[c] = true
	}
	return digits
}()

func (w *worker) aggregate(v model.Value, b model.Bounds) {
	n := v.Len()
	if !within(n, b) {
		code := finding.ListTooLong
		if n < b.Min {
			code = finding.ListTooShort
		}
		w.fault(code, func() string {
			return fmt.Sprintf("%s has %s, %s", w.place(), count(n, "item"), allowed(n, b.Min, b.Max))
		})
	}
	if n > 1 && (b.Unique || b.Of == model.Set) {
		w.env.Repeats(w.env.Load(v), func(first, again int) {
			w.fault(finding.DuplicateItem, func() string {
				return fmt.Sprintf("%s has %s as items %d and %d, expected all to differ", w.place(), w.env.Show(w.env.Load(v.Index(again))), first+1, again+1)
			})
		})
	}
}

func (w *worker) inverse(ordinal int, v *model.Inverse) {
	n := 0
	for _, edge := range w.index.Through(ordinal, v.For) {
		if w.index.Refs()[edge.From].Entity().IsA(v.Entity) {
			n++
		}
	}
	if within(n, v.Bounds) {
		return
	}
	w.fault(finding.InverseCardinality, func() string {
		const most = 4
		var names []string
		for _, from := range w.index.Inverse(w.self, v)[:min(n, most)] {
			names = append(names, eval.Mention(from))
		}
		if n > most {
			names = append(names, "…")
		}
		if n == 0 {
			names = append(names, fmt.Sprintf("no %s has it in %s", v.Entity.Name, v.For.Name))
		}
		return fmt.Sprintf("the inverse %s has %s (%s), %s", v.Name, count(n, "item"), strings.Join(names, ", "), allowed(n, v.Min, v.Max))
	})
}

func within(n int, b model.Bounds) bool {
	return n >= b.Min && (b.Max == model.Unbounded || n <= b.Max)
}

func count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// allowed names the bound that n is beyond.
func allowed(n, least, most int) string {
	format, bound := "at most %d %s allowed", most
	if least == most {
		format = "exactly %d %s required"
	} else if n < least {
		format, bound = "at least %d %s required", least
	}
	if bound == 1 {
		return fmt.Sprintf(format, bound, "is")
	}
	return fmt.Sprintf(format, bound, "are")
}
