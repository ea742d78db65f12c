package schema

import (
	"fmt"
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/core"
)

// Entity is a pointer to any generated entity struct.
type Entity interface {
	// Instance gives the id, the position and access by name. They are not
	// methods of the struct because IFC has attributes named ID and Position.
	Instance() Instance
}

func init() {
	core.Unwrap = func(v any) core.Ref {
		if e, ok := v.(Entity); ok {
			return core.Ref(e.Instance())
		}
		return core.Ref{}
	}
}

// Instance is an entity seen through its descriptor, for code that serves every
// release. It is comparable, and itself an [Entity].
//
// The zero Instance is no entity. It has no attributes, so that a chain of Get
// calls needs only one test, at its end.
type Instance core.Ref

func (i Instance) ref() core.Ref { return core.Ref(i) }

// Instance returns i.
func (i Instance) Instance() Instance { return i }

// IsZero reports whether i is no entity.
func (i Instance) IsZero() bool { return i.ref().IsNil() }

// Entity returns the pointer to the generated struct, or nil.
func (i Instance) Entity() Entity {
	if i.IsZero() {
		return nil
	}
	return i.ref().Interface().(Entity)
}

// Type returns the descriptor of the entity.
func (i Instance) Type() EntityType { return EntityType{i.ref().Entity()} }

// ID returns the id that the entity had in its file: "i12" from ifcXML, "#12"
// from STEP, or "" for none.
func (i Instance) ID() string {
	if i.IsZero() {
		return ""
	}
	return i.ref().ID()
}

// SetID changes the id under which the entity is written. i must not be zero.
func (i Instance) SetID(id string) { i.ref().SetID(id) }

// Position returns where the entity starts in its file, counted from 1 and in
// characters, or zeros for an entity that a program made.
func (i Instance) Position() (line, column int) {
	if i.IsZero() {
		return 0, 0
	}
	return i.ref().Position()
}

// String names the entity as findings do: "IfcWall i12".
func (i Instance) String() string { return i.ref().String() }

// Get reads an explicit or derived attribute. The value is not set when the
// file left it out, when it is indeterminate, or when the entity has no such
// attribute.
func (i Instance) Get(attribute string) Value {
	r, e := i.ref(), i.Type().linked()
	if a := e.Attr(attribute); a != nil && !e.IsDerived(a) {
		return Value(r.Get(a))
	}
	if d := e.Derive(attribute); d != nil {
		return Value(e.Release().Derive(r, d))
	}
	return Value{}
}

// Unset leaves an explicit attribute out, as a file can. For a mandatory
// number, string or boolean this differs from storing zero, which is a value.
func (i Instance) Unset(attribute string) error {
	a, err := i.explicit(attribute)
	if err == nil {
		i.ref().Unset(a)
	}
	return err
}

// SetZero gives a mandatory number, string or boolean that was left out the
// value 0, "" or false. Any other value is simply assigned to its field.
func (i Instance) SetZero(attribute string) error {
	a, err := i.explicit(attribute)
	if err != nil {
		return err
	}
	if a.Optional || !slices.Contains([]Kind{KindReal, KindInteger, KindString, KindBoolean, KindBinary}, Kind(a.Type.Kind)) {
		return fmt.Errorf("%s of %s is no mandatory number, string or boolean: assign to its field", attribute, i)
	}
	i.ref().Unset(a)
	i.ref().Affirm(a)
	return nil
}

func (i Instance) explicit(attribute string) (*core.Attr, error) {
	if a := i.Type().linked().Attr(attribute); a != nil {
		return a, nil
	}
	return nil, fmt.Errorf("%s has no explicit attribute %s", i, attribute)
}
