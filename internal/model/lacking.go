package model

import (
	"slices"
	"strings"
)

// Lack is the asking of an entity for an attribute that it does not have.
type Lack struct {
	Entity    *Entity
	Attribute string
}

// mostLacks bounds what an entity remembers, since names can come from outside.
const mostLacks = 64

// Lacking returns the absent value that stands for an attribute which e does not have. Code
// for several entities asks for such attributes all the time, so the answer is remembered.
func (e *Entity) Lacking(attribute string) Value {
	var known []*Lack
	if remembered := e.lacks.Load(); remembered != nil {
		known = *remembered
	}
	for _, lack := range known {
		if lack.Attribute == attribute {
			return Value{p: addrOf(lack)}
		}
	}
	lack := &Lack{e, strings.Clone(attribute)}
	if len(known) < mostLacks {
		e.lacks.Store(new(append(slices.Clip(known), lack)))
	}
	return Value{p: addrOf(lack)}
}

// Lack tells why a value from [Entity.Lacking] is absent. It is nil for any other value.
func (v Value) Lack() *Lack {
	if v.t != nil {
		return nil
	}
	return at[Lack](v.p)
}
