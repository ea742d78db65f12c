package write

import (
	"maps"
	"slices"
	"strings"

	xmlform "github.com/go-ifcxml/ifcxml/internal/xml/form"
)

// extent is the part of an edition that gets written.
//
// libxml2 needs seconds to compile a substitution group of several hundred
// elements, and no time for one of a few dozen. An element that a document never
// uses cannot change the verdict on it, so it leaves its group and loses its
// type. It stays in every content model that names it, which keeps the messages
// about missing elements as they are.
type extent struct {
	whole bool
	// elements holds the local names of the elements, top-level or not, that
	// are declared in full.
	elements map[string]bool
	// types holds the entities, types and SELECTs that are declared.
	types map[string]bool
	// mentioned holds the top-level elements that content models refer to.
	mentioned map[string]bool

	all    *xmlform.Declarations
	layout xmlform.Layout
}

func (x *extent) hasElement(name string) bool { return x.whole || x.elements[name] }

func (x *extent) hasType(name string) bool { return x.whole || x.types[name] }

// placeholders lists the top-level elements that are declared by name alone.
func (x *extent) placeholders() []string {
	return slices.DeleteFunc(slices.Sorted(maps.Keys(x.mentioned)), x.hasElement)
}

func newExtent(edition *xmlform.Edition, names []string) extent {
	x := extent{
		elements: map[string]bool{}, types: map[string]bool{}, mentioned: map[string]bool{},
		all: edition.Declarations(), layout: edition.Layout,
	}
	for _, name := range names {
		x.elements[name] = true
		// An element is in a group only through the heads above it.
		for e := x.all.Entity(name); e != nil; e = x.all.Entity(e.Base) {
			x.elements[e.Name] = true
		}
	}
	for _, name := range names {
		x.need(name)
	}
	for i := range x.all.Types {
		if t := &x.all.Types[i]; x.elements[x.layout.Wrapper(t.Name)] {
			x.need(t.Name)
		}
	}
	return x
}

// need adds a type and all that its declaration refers to. A name that the
// tables lack is part of the frame, or a fault of the document.
func (x *extent) need(name string) {
	name = strings.TrimSuffix(strings.TrimPrefix(name, xmlform.ListPrefix), xmlform.NarrowedSuffix)
	if x.types[name] {
		return
	}
	x.types[name] = true
	if e := x.all.Entity(name); e != nil {
		x.need(e.Base)
		x.needMembers(e.Kept)
		x.needMembers(e.Members)
	}
	if t := x.all.Type(name); t != nil && t.Kind == xmlform.ElementList {
		x.mention(t.Base)
	} else if t != nil {
		x.need(t.Base)
	}
	if s := x.all.Select(name); s != nil {
		for _, element := range s.Elements {
			x.mention(element)
		}
	}
}

func (x *extent) needMembers(members []xmlform.Member) {
	for _, m := range members {
		switch {
		case m.Form.IsElement() && !x.elements[m.Name]:
		case m.Form == xmlform.Around, m.Form == xmlform.Container:
			x.mention(m.Type)
		default:
			x.need(m.Type)
		}
	}
}

func (x *extent) mention(element string) {
	if !strings.Contains(element, ":") {
		x.mentioned[element] = true
	}
}
