// Package editions carries instances from an earlier schema into today's structs:
// from a draft of their own release in reading, or from an earlier release.
//
// Whoever finds such an instance stores what has a place in today's entity, and
// hands the rest over in a [Draft]. A [Converter] then places that, by a table of
// [Changes]. What the earlier editions looked like is in generated [Layout] values.
package editions

import (
	"math/bits"
	"regexp"
	"slices"
	"strings"
)

// Set is some of the editions of IFC4X3 before ADD2.
type Set uint8

// The editions, oldest first.
const (
	RC1 Set = 1 << iota
	RC2
	RC3
	RC4
	First // the one that is called just IFC4X3, as files of ADD2 often are too
	TC1
	ADD1
)

var names = []string{"IFC4X3_RC1", "IFC4X3_RC2", "IFC4X3_RC3", "IFC4X3_RC4", "the first IFC4X3", "IFC4X3_TC1", "IFC4X3_ADD1"}

// String names one edition, or the first and the last of several.
func (s Set) String() string {
	first, last := bits.TrailingZeros8(uint8(s)), bits.Len8(uint8(s))-1
	switch {
	case first == last:
		return names[first]
	case s == All:
		return "an edition of IFC4X3 before ADD2"
	}
	return "an edition from " + names[first] + " to " + names[last]
}

// Narrow returns the edition that a file is labelled with if that is in s, and else s.
func (s Set) Narrow(label Set) Set {
	if s&label != 0 {
		return label
	}
	return s
}

var editionInName = regexp.MustCompile(`(?i)(?:^|[^A-Z])(RC|TC|ADD)[ _-]?([0-9])`)

// NamesEdition reports whether a name has an edition in it, be it today's.
func NamesEdition(name string) bool { return editionInName.MatchString(name) }

// Label returns the earlier edition that a schema's name or a namespace of IFC4X3
// names, or none. Of ADD2_TC1 the first counts.
func Label(name string) Set {
	match := editionInName.FindStringSubmatch(name)
	if match == nil {
		return 0
	}
	i := slices.Index(names, "IFC4X3_"+strings.ToUpper(match[1])+match[2])
	if i < 0 {
		return 0
	}
	return 1 << i
}

// Layout is the attributes that an entity had in some editions, in STEP's order.
type Layout struct {
	Entity string
	In     Set
	Attrs  []Attr
}

// Attr is an attribute of an earlier edition.
type Attr struct {
	Owner, Name string
	Shape
	Optional bool
}

// Shape is as much of a type as a reader can see in a value.
type Shape struct {
	Class Class
	Depth int // the number of aggregates around it
}

// Class is a kind of value that is no aggregate.
type Class uint8

// The classes. A SELECT of only entities is an Entity.
const (
	Real Class = iota + 1
	Integer
	Text
	Boolean
	Logical
	Item
	Binary
	Entity
	Select
)
