package locate

import (
	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/schema"
)

// Owner returns an object or a type itself, and for any other entity the only one that uses it. It is
// the zero Instance if none does, or several. Unlike [Model.Element], it does not depend on the order of the file.
func (m *Model) Owner(subject schema.Instance) schema.Instance {
	if subject.IsZero() || subject.Type().Is("IfcObjectDefinition") {
		return subject
	}
	if m.owners == nil {
		m.findOwners()
	}
	if owner := m.owners[m.Ordinal(subject)]; owner > 0 {
		return schema.Instance(m.index.Refs()[owner-1])
	}
	return schema.Instance{}
}

// several stands in owners for more than one. Any other entry is the ordinal plus one, or 0 for none.
const several = -1

// findOwners lets each object's claim run down its references. An entry changes twice at most.
func (m *Model) findOwners() {
	refs := m.index.Refs()
	isObject, isRelationship := m.index.IsAnyOf("IfcObjectDefinition"), m.index.IsAnyOf("IfcRelationship")
	m.owners = make([]int32, len(refs))
	var waiting []int
	claim := func(ordinal int, owner int32) {
		if before := m.owners[ordinal]; before != owner && before != several {
			if before != 0 {
				owner = several
			}
			m.owners[ordinal], waiting = owner, append(waiting, ordinal)
		}
	}
	eachTarget := func(ordinal int, visit func(target int, entity *model.Entity)) {
		for _, use := range m.index.Uses(ordinal) {
			visit(int(use.To), refs[use.To].Entity())
		}
	}
	for ordinal, r := range refs {
		if isObject(r.Entity()) {
			claim(ordinal, int32(ordinal)+1)
		} else if isRelationship(r.Entity()) { // which stands for the objects in it
			eachTarget(ordinal, func(target int, entity *model.Entity) {
				if isObject(entity) {
					claim(ordinal, int32(target)+1)
				}
			})
		}
	}
	for len(waiting) > 0 {
		ordinal := waiting[len(waiting)-1]
		waiting = waiting[:len(waiting)-1]
		eachTarget(ordinal, func(target int, entity *model.Entity) {
			if !isObject(entity) {
				claim(target, m.owners[ordinal])
			}
		})
	}
}
