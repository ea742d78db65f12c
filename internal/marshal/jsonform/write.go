// Package jsonform reads and writes one entity, with all that it leads to, as JSON.
// docs/values.md has the form.
package jsonform

import (
	"encoding/base64"
	"encoding/json"
	"fmt"
	"math"
	"strconv"
	"unicode/utf8"

	"github.com/go-ifcxml/ifcxml/internal/codec/options"
	"github.com/go-ifcxml/ifcxml/internal/codec/output"
	"github.com/go-ifcxml/ifcxml/internal/finding"
	"github.com/go-ifcxml/ifcxml/internal/literal"
	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/schema"
)

// The keys that are no attributes. IFC's names start with a capital.
const (
	keyType  = "type"
	keyID    = "id"
	keyRef   = "ref"
	keyValue = "value"
)

type writer struct {
	graph   *model.Graph
	ids     []string // by ordinal; "" for an entity that needs none
	defined []bool   // by ordinal
	buf     []byte
	report  schema.Report

	// depth counts the open objects and arrays, which a reader takes up to mostDepth.
	depth, mostDepth int
	// owner and attr are what is being written.
	owner model.Ref
	attr  string
}

// Write returns the first instance of graph as an object, in which each other
// instance is defined where it is first used. A refusal is a *schema.Error.
func Write(graph *model.Graph) ([]byte, error) {
	w := &writer{graph: graph, ids: chooseIDs(graph), defined: make([]bool, len(graph.Refs())), mostDepth: options.Default().MaxDepth}
	w.entity(0)
	if !w.report.Valid() {
		w.report.Release = schema.Release(graph.Release().Name)
		return nil, &schema.Error{Report: &w.report}
	}
	return w.buf, nil
}

// chooseIDs keeps each id for the first entity that has it. One that repeats an
// id, or is shared and has none, gets a new one.
func chooseIDs(graph *model.Graph) []string {
	ids, taken := make([]string, len(graph.Refs())), map[string]bool{"": true}
	for i, r := range graph.Refs() {
		if id := r.ID(); !taken[id] && utf8.ValidString(id) {
			ids[i], taken[id] = id, true
		}
	}
	last := 0
	for i, shared := range graph.Shared() {
		if ids[i] != "" || !shared && graph.Refs()[i].ID() == "" {
			continue
		}
		for taken[ids[i]] {
			last++
			ids[i] = "i" + strconv.Itoa(last)
		}
	}
	return ids
}

func (w *writer) errorf(code schema.Code, format string, args ...any) {
	w.report.Add(output.Finding(schema.SeverityError, code, w.owner, w.owner.ID(), w.attr+" "+fmt.Sprintf(format, args...)))
}

func (w *writer) put(text string) { w.buf = append(w.buf, text...) }

func (w *writer) key(name string) { w.put(`,"` + name + `":`) }

// open starts an object or an array, and reports whether there is room to go deeper.
func (w *writer) open(start string) bool {
	if w.depth == w.mostDepth {
		w.errorf(finding.Limit, "is nested more than %d levels deep, the most that can be read back: write a model instead", w.mostDepth)
		return false
	}
	w.depth++
	w.put(start)
	return true
}

func (w *writer) openTyped(t *model.Type) bool { return w.open(`{"` + keyType + `":"` + t.Name + `"`) }

func (w *writer) close(end string) {
	w.depth--
	w.put(end)
}

func (w *writer) entity(ordinal int) {
	r := w.graph.Refs()[ordinal]
	// The outermost may be a supertype's part, which reads back into such a struct.
	if r.Entity().Abstract && ordinal > 0 {
		w.errorf(finding.AbstractEntity, "has %s, which is abstract, expected one of its subtypes", r)
	}
	if !w.openTyped(&r.Entity().Type) {
		return
	}
	defer w.close("}")
	if w.defined[ordinal] {
		w.key(keyRef)
		w.text(w.ids[ordinal])
		return
	}
	w.defined[ordinal] = true
	if w.ids[ordinal] != "" {
		w.key(keyID)
		w.text(w.ids[ordinal])
	}
	outer, outerAttr := w.owner, w.attr
	for _, a := range r.Entity().Attrs {
		if v := r.Get(a); v.IsSet() && !r.Entity().IsDerived(a) {
			w.owner, w.attr = r, a.Name
			w.key(a.Name)
			w.value(a.Type, v)
		}
	}
	w.owner, w.attr = outer, outerAttr
}

// value writes v, which stands where the type declared is expected.
func (w *writer) value(declared *model.Type, v model.Value) {
	switch {
	case !v.IsSet():
		w.errorf(finding.BadValue, "has an item without a value")
	case v.Kind() == model.KindEntity:
		w.entity(w.graph.Ordinal(v.Ref()))
	case declared.Kind == model.KindSelect:
		if w.openTyped(v.Type()) {
			w.key(keyValue)
			w.value(v.Type(), v)
			w.close("}")
		}
	case v.Kind() == model.KindAggregate:
		w.list(v)
	default:
		w.scalar(v)
	}
}

func (w *writer) list(v model.Value) {
	if !w.open("[") {
		return
	}
	for i := range v.Len() {
		if i > 0 {
			w.put(",")
		}
		w.value(v.Type().Elem, v.Index(i))
	}
	w.close("]")
}

func (w *writer) scalar(v model.Value) {
	switch v.Kind() {
	case model.KindReal:
		w.real(v.Real())
	case model.KindInteger:
		w.buf = strconv.AppendInt(w.buf, v.Int(), 10)
	case model.KindString:
		w.text(v.Text())
	case model.KindBoolean:
		w.buf = strconv.AppendBool(w.buf, v.Bool())
	case model.KindLogical:
		w.item(v, model.Logicals.Items, int(v.Logical()))
	case model.KindEnum:
		w.item(v, v.Type().Items, v.Enum())
	case model.KindBinary:
		w.binary(v.Binary())
	}
}

// real writes a string for what JSON has no number for.
func (w *writer) real(x float64) {
	spelt := string(literal.AppendReal(nil, x))
	if math.IsNaN(x) || math.IsInf(x, 0) {
		spelt = `"` + spelt + `"`
	}
	w.put(spelt)
}

func (w *writer) text(text string) {
	if !utf8.ValidString(text) {
		w.errorf(finding.BadValue, "is not UTF-8: %q", finding.Shorten(text))
	}
	quoted, _ := json.Marshal(text) // a string always marshals
	w.buf = append(w.buf, quoted...)
}

func (w *writer) item(v model.Value, items []string, n int) {
	if n > len(items) {
		w.errorf(finding.BadValue, "is %d, which is no item of %s", n, v.Type())
		return
	}
	w.put(`"` + items[n-1] + `"`)
}

// binary writes what encoding/json makes of a schema.Binary.
func (w *writer) binary(b model.Binary) {
	if !hasValidPadding(b) {
		w.errorf(finding.BadValue, "has ExtraBits %d, expected at most 7, and 0 if it has no bytes", b.ExtraBits)
	}
	if w.open(`{"Bytes":"`) {
		w.buf = base64.StdEncoding.AppendEncode(w.buf, b.Bytes)
		w.close(`","ExtraBits":` + strconv.Itoa(int(b.ExtraBits)) + "}")
	}
}

func hasValidPadding(b model.Binary) bool { return int(b.ExtraBits) <= min(7, 8*len(b.Bytes)) }
