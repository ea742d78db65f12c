package schema

import "github.com/go-ifcxml/ifcxml/internal/model"

// EntityType describes an entity of one release. It is comparable. The zero
// EntityType has no name and no attributes.
type EntityType struct{ e *model.Entity }

var noEntity model.Entity

func (t EntityType) linked() *model.Entity {
	if t.e == nil {
		return &noEntity
	}
	return t.e
}

// Name returns the entity's name: "IfcWall".
func (t EntityType) Name() string { return t.linked().Name }

// Abstract reports whether only subtypes can have instances.
func (t EntityType) Abstract() bool { return t.linked().Abstract }

// Supertype returns the direct supertype, if there is one.
func (t EntityType) Supertype() (EntityType, bool) {
	super := t.linked().Super
	return EntityType{super}, super != nil
}

// Is reports whether t is the entity of that name or one of its subtypes.
func (t EntityType) Is(name string) bool {
	if t.e == nil {
		return false
	}
	super := t.e.Release().Entity(name)
	return super != nil && t.e.IsA(super)
}

// Attribute describes an attribute of an entity.
type Attribute struct {
	Name     string
	Role     Role
	Type     string // as EXPRESS spells it: "LIST [1:3] OF IfcLengthMeasure"
	Optional bool
}

// Role tells where an attribute's value comes from.
type Role uint8

// The roles.
const (
	Explicit Role = iota + 1 // stored in a field
	Derived                  // computed by the schema's expression
	Inverse                  // found through an [Index]
)

// Attributes lists the attributes, inherited ones too: the explicit ones in
// their order, then the derived ones, then the inverses. An explicit attribute
// that the entity redeclares as DERIVE is listed as derived.
func (t EntityType) Attributes() []Attribute {
	e := t.linked()
	var all []Attribute
	for _, a := range e.Attrs {
		if !e.IsDerived(a) {
			all = append(all, Attribute{Name: a.Name, Role: Explicit, Type: a.Type.String(), Optional: a.Optional})
		}
	}
	for _, d := range e.Derived {
		all = append(all, Attribute{Name: d.Name, Role: Derived, Type: d.Type.String()})
	}
	for _, v := range e.Inverses {
		spelt := v.Entity.Name
		if v.Of != 0 {
			spelt = v.Spell(spelt)
		}
		all = append(all, Attribute{Name: v.Name, Role: Inverse, Type: spelt})
	}
	return all
}
