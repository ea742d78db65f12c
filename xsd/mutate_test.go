//go:build libxml2 && cgo

package xsd_test

import (
	"math/rand/v2"
	"strings"

	"github.com/beevik/etree"
)

// mutator makes small changes to documents, most of which an XSD can see.
type mutator struct {
	*rand.Rand
	// entities are the names of the release, abstract ones included.
	entities []string
}

func pick[T any](m mutator, from []T) T { return from[m.IntN(len(from))] }

func (m mutator) value(old string) string {
	return pick(m, []string{
		"", "x", "0", "-1", "1.5", "1,5", "NaN", "true", "unknown", "notdefined", "0F", "1 2 3 4 5",
		old + " " + old, strings.ToUpper(old), old + strings.Repeat("a", 256),
	})
}

// mutations change the element e, which is not the root. other is any element of
// the same document. They report false if they do not apply to e.
var mutations = []struct {
	name  string
	apply func(m mutator, e, other *etree.Element) bool
}{
	{"remove", func(_ mutator, e, _ *etree.Element) bool {
		e.Parent().RemoveChild(e)
		return true
	}},
	{"repeat", func(_ mutator, e, _ *etree.Element) bool {
		e.Parent().InsertChildAt(e.Index(), e.Copy())
		return true
	}},
	{"move to the front", func(_ mutator, e, _ *etree.Element) bool {
		first := e.PrevSibling() == nil
		parent := e.Parent()
		parent.RemoveChild(e)
		parent.InsertChildAt(0, e)
		return !first
	}},
	{"graft another element into", func(_ mutator, e, other *etree.Element) bool {
		e.AddChild(other.Copy())
		return true
	}},
	{"rename as another element", func(_ mutator, e, other *etree.Element) bool {
		e.Tag = other.Tag
		return true
	}},
	{"rename as any entity", func(m mutator, e, _ *etree.Element) bool {
		wasEntity := strings.HasPrefix(e.Tag, "Ifc")
		e.Tag = pick(m, m.entities)
		return wasEntity
	}},
	{"give any xsi:type to", func(m mutator, e, _ *etree.Element) bool {
		e.CreateAttr("xsi:type", pick(m, m.entities))
		return true
	}},
	{"drop the xsi:type of", func(_ mutator, e, _ *etree.Element) bool { return e.RemoveAttr("xsi:type") != nil }},
	{"toggle xsi:nil of", func(_ mutator, e, _ *etree.Element) bool {
		if e.RemoveAttr("xsi:nil") == nil {
			e.CreateAttr("xsi:nil", "true")
		}
		return true
	}},
	{"copy an attribute to", func(m mutator, e, other *etree.Element) bool {
		if len(other.Attr) > 0 {
			a := pick(m, other.Attr)
			e.CreateAttr(a.FullKey(), a.Value)
		}
		return len(other.Attr) > 0
	}},
	{"change an attribute of", func(m mutator, e, _ *etree.Element) bool {
		if len(e.Attr) == 0 {
			return false
		}
		a := &e.Attr[m.IntN(len(e.Attr))]
		a.Value = m.value(a.Value)
		return !strings.HasPrefix(a.FullKey(), "xmlns")
	}},
	{"change the text of", func(m mutator, e, _ *etree.Element) bool {
		e.SetText(m.value(e.Text()))
		return len(e.ChildElements()) == 0
	}},
}

// mutate returns a changed copy of a document, and says what it changed.
func (m mutator) mutate(original *etree.Document) (mutant *etree.Document, change string) {
	for {
		mutant = original.Copy()
		elements := mutant.Root().FindElements(".//*")
		e, mutation := pick(m, elements), pick(m, mutations)
		change = mutation.name + " " + e.GetPath()
		// The edition is told by uos, which must therefore stay.
		if e.Tag != "uos" && mutation.apply(m, e, pick(m, elements)) {
			return mutant, change
		}
	}
}
