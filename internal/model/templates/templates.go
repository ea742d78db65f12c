// Package templates has the property sets and quantity sets that the standard defines.
package templates

import (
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

// Find returns the template of one of the set's properties.
func (s Set) Find(name string) (Property, bool) {
	for _, p := range s.Properties {
		if p.Name == name {
			return p, true
		}
	}
	return Property{}, false
}
