// Package templates has the property sets and quantity sets that the standard defines.
package templates

import (
	"cmp"
	"slices"
	"strings"
)

// Set is the template of one.
type Set struct {
	Name string
	// Owners are what the set is for. It is empty if the template does not say.
	Owners []Owner
	// NotForTypes says that only occurrences may have the set.
	NotForTypes bool
	Properties  []Property
}

// Owner is an entity that a set is for, with its subtypes.
type Owner struct {
	Entity         string
	PredefinedType string // in upper case, or "" for any
}

// Includes reports whether the owner is for an entity, given its test for being a subtype.
// Some templates name only the occurrence, and mean its type too.
func (o Owner) Includes(is func(entity string) bool) bool {
	return is(o.Entity) || is("IfcTypeObject") && (is(o.Entity+"Type") || is(o.Entity+"Style"))
}

// Property is the template of a property or a quantity. What it does not say is empty.
type Property struct {
	Name   string
	Entity string   // such as IfcPropertySingleValue or IfcQuantityArea
	Type   string   // of its value
	Items  []string // what an enumerated value may be
}

// Of returns the sets of a release, in the order of their names. IFC4X1 and IFC4X2 have
// those of IFC4.
func Of(release string) []Set {
	switch release {
	case "IFC2X3":
		return ifc2x3
	case "IFC4X3":
		return ifc4x3
	}
	return ifc4
}

// Find returns the template of a set in a release, or the zero Set.
func Find(release, name string) (Set, bool) {
	sets := Of(release)
	i, found := slices.BinarySearchFunc(sets, name, func(s Set, name string) int { return strings.Compare(s.Name, name) })
	if !found {
		return Set{}, false
	}
	return sets[i], true
}

// Complete returns the template of a set, or nil. IFC4's leave some owners, types
// and items out, which the same set has in IFC4X3.
func Complete(release, name string) *Set {
	set, found := Find(release, name)
	if !found {
		return nil
	}
	if release == "IFC2X3" {
		return &set
	}
	later, _ := Find("IFC4X3", name)
	if len(set.Owners) == 0 {
		set.Owners = later.Owners
	}
	set.Properties = slices.Clone(set.Properties)
	for i := range set.Properties {
		property := &set.Properties[i]
		if successor, _ := later.Find(property.Name); successor.Entity == property.Entity {
			property.Type = cmp.Or(property.Type, successor.Type)
			if property.Items == nil {
				property.Items = successor.Items
			}
		}
	}
	return &set
}

// Find returns the template of one of the set's properties.
func (s Set) Find(name string) (Property, bool) {
	for _, p := range s.Properties {
		if p.Name == name {
			return p, true
		}
	}
	return Property{}, false
}
