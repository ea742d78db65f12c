package form

import (
	"slices"
	"strings"
	"sync"
)

// wrapperSuffix ends the name of an element that wraps a simple value.
const wrapperSuffix = "-wrapper"

// Wrapper names the element that wraps a value of the named type.
func (l Layout) Wrapper(typeName string) string {
	if l == ElementLayout {
		return typeName
	}
	return strings.TrimPrefix(typeName, "xs:") + wrapperSuffix
}

// Common names, as the tables would, one of the declarations that ISO 10303-28
// gives to all schemas, such as Entity or arraySize.
func (l Layout) Common(name string) string {
	if l == ElementLayout {
		return "ex:" + name
	}
	return name
}

// RowElement names the element that holds one row of a member in [Rows] form.
func (m *Member) RowElement() string { return m.Type + wrapperSuffix }

// Edition is one official XSD of a release.
type Edition struct {
	// Name is the name of the official file without its extension.
	Name string
	// Release is the name of the release, such as "IFC4".
	Release   string
	Namespace string
	Layout    Layout
	// Base, if not nil, is the edition that this one is told apart from: Own
	// then holds only what is new or different, and Removed names what only
	// Base has.
	Base    *Edition
	Own     Declarations
	Removed []string

	merge sync.Once
	all   Declarations
	tie   sync.Once
	view  *View
}

// Declarations returns all that the edition declares. The result is shared.
func (e *Edition) Declarations() *Declarations {
	if e.Base == nil {
		return &e.Own
	}
	e.merge.Do(func() {
		base := e.Base.Declarations()
		e.all = Declarations{
			Entities: overlay(base.Entities, e.Own.Entities, e.Removed),
			Types:    overlay(base.Types, e.Own.Types, e.Removed),
			Selects:  overlay(base.Selects, e.Own.Selects, e.Removed),
		}
	})
	return &e.all
}

// Entity returns the named entity, or nil.
func (d *Declarations) Entity(name string) *Entity { return find(d.Entities, name) }

// Type returns the named type, or nil.
func (d *Declarations) Type(name string) *Type { return find(d.Types, name) }

// Select returns the named SELECT, or nil.
func (d *Declarations) Select(name string) *Select { return find(d.Selects, name) }

// Sort puts each list in the order that the look-ups rely on.
func (d *Declarations) Sort() {
	sortByName(d.Entities)
	sortByName(d.Types)
	sortByName(d.Selects)
}

// Declaration is an entry in one of the lists of [Declarations].
type Declaration interface {
	Entity | Type | Select
	// Key returns the entry's name.
	Key() string
}

// Key returns the entity's name.
func (e Entity) Key() string { return e.Name }

// Key returns the type's name.
func (t Type) Key() string { return t.Name }

// Key returns the SELECT's name.
func (s Select) Key() string { return s.Name }

func sortByName[D Declaration](list []D) {
	slices.SortFunc(list, func(a, b D) int { return strings.Compare(a.Key(), b.Key()) })
}

func find[D Declaration](sorted []D, name string) *D {
	i, ok := slices.BinarySearchFunc(sorted, name, func(d D, name string) int { return strings.Compare(d.Key(), name) })
	if !ok {
		return nil
	}
	return &sorted[i]
}

func overlay[D Declaration](base, own []D, removed []string) []D {
	all := slices.Clone(own)
	for _, d := range base {
		if find(own, d.Key()) == nil && !slices.Contains(removed, d.Key()) {
			all = append(all, d)
		}
	}
	sortByName(all)
	return all
}
