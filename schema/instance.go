package schema

import "github.com/go-ifcxml/ifcxml/internal/model"

// Entity is a pointer to any generated entity struct.
type Entity interface {
	// Instance gives the id, the position and access by name. They are not
	// methods of the struct because IFC has attributes named ID and Position.
	Instance() Instance
}

func init() {
	model.Unwrap = func(v any) model.Ref {
		if e, ok := v.(Entity); ok {
			return model.Ref(e.Instance())
		}
		return model.Ref{}
	}
}

// Instance is an entity seen through its descriptor, for code that serves every
// release. It is comparable, and itself an [Entity].
//
// The zero Instance is no entity. It has no attributes, so that a chain of Get
// calls needs only one test, at its end.
type Instance model.Ref

func (i Instance) ref() model.Ref { return model.Ref(i) }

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
// attribute: [Instance.Lookup] tells the last from the others, and edit.Set refuses it.
// Test a value with [Value.IsSet], and not against the zero Value.
func (i Instance) Get(attribute string) Value {
	r, e := i.ref(), i.Type().linked()
	if a := e.Attr(attribute); a != nil && !e.IsDerived(a) {
		return Value(r.Get(a))
	}
	if d := e.Derive(attribute); d != nil {
		return Value(e.Release().Derive(r, d))
	}
	if i.IsZero() {
		return Value{}
	}
	return Value(e.Lacking(attribute))
}

// Lookup is [Instance.Get] with an error for a name that the entity lacks, which
// lists the names that it has.
func (i Instance) Lookup(attribute string) (Value, error) {
	if e := i.Type().linked(); e.Attr(attribute) == nil && e.Derive(attribute) == nil {
		return Value{}, i.unknown(attribute)
	}
	return i.Get(attribute), nil
}
