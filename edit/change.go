package edit

import "github.com/go-ifcxml/ifcxml/schema"

// A Change sets or unsets one value of an object. Its set is the name of a property set
// or a quantity set, or "" for an attribute. A part of a complex property is named as
// query gives it: "Frame.Colour".
type Change struct {
	set, name string
	action    action
	// value is the lower bound for setsBounds, and other the upper bound or the choices.
	value, other schema.Value
	as           string // see As
}

// An action is what a change does.
type action uint8

const (
	setsValue action = iota
	setsText         // as a person has typed it
	setsBounds
	setsEnumerated
	unsetsValue
	unsetsSet
)

// Set gives a value, in the unit that the property has or else the project's. A list makes a
// list property, unless the property is an enumerated one.
//
// A value keeps the type that it had. A new one takes the type of the standard's
// template, or else IfcLabel, IfcReal, IfcInteger or IfcBoolean. [schema.Typed] and
// [Change.As] choose another. A set that an object lacks is created.
//
// A value that is not set unsets. One from asking an entity for an attribute that it does not
// have is an error, and so is a number that is not finite.
func Set(set, name string, v schema.Value) Change {
	c := Change{set: set, name: name, value: v}
	if !v.IsSet() {
		c.action = unsetsValue
	}
	return c
}

// SetText is [Set] for a value as a person types it, and as query words it: "red; blue" for a
// list, "[18, 24]" for bounds. It is read as the type that the value has or the template
// gives. Without either, "true" is a boolean, and a number is one if it prints as it was
// typed: "12" and "0.5" do, and "007" and "1.10" are labels.
func SetText(set, name, text string) Change {
	return Change{set: set, name: name, action: setsText, value: schema.Text(text)}
}

// SetBounds makes a bounded property. One of the bounds may be the zero Value, for an open end.
func SetBounds(set, name string, lower, upper schema.Value) Change {
	return Change{set: set, name: name, action: setsBounds, value: lower, other: upper}
}

// SetEnumerated makes an enumerated property, with one value or a list of them out of a list
// of choices. One that exists, or that the standard defines, needs only [Set].
func SetEnumerated(set, name string, v, choices schema.Value) Change {
	return Change{set: set, name: name, action: setsEnumerated, value: v, other: choices}
}

// As names the type of the value, such as "IfcLabel" or "IfcLengthMeasure", or else the kind
// of property, such as "IfcPropertyListValue". A kind of quantity, such as "IfcQuantityArea",
// makes a set of quantities under any name. An attribute keeps the type that the schema gives it.
func (c Change) As(typeName string) Change {
	c.as = typeName
	return c
}

// Unset leaves an attribute out, or takes a property away, and its set if that is then empty.
func Unset(set, name string) Change { return Change{set: set, name: name, action: unsetsValue} }

// UnsetAll takes a whole set away.
func UnsetAll(set string) Change { return Change{set: set, action: unsetsSet} }

// path names the change's place in a message.
func (c Change) path() string {
	if c.set == "" || c.name == "" {
		return c.set + c.name
	}
	return c.set + "." + c.name
}
