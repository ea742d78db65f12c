package edit

import (
	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/schema"
)

// Apply makes changes, in order, to objects, types, materials or profiles, and to no other. It
// returns the number of those that it has changed. A change to a type shows in its occurrences.
// Setting a property that an occurrence has from its type gives it one of its own.
func Apply(m *schema.Model, objects []schema.Instance, changes ...Change) (changed int, err error) {
	return alone(m, func(tx *Tx) (int, error) { return tx.Apply(objects, changes...) })
}

// Apply is [Apply] in a batch.
func (tx *Tx) Apply(objects []schema.Instance, changes ...Change) (changed int, err error) {
	touched := set{}
	err = tx.do(func() {
		objects := tx.members(objects, "no object, type, material or profile", "IfcObjectDefinition", "IfcMaterialDefinition", "IfcMaterial", "IfcProfileDef")
		for _, c := range changes {
			tx.apply(objects, c, touched)
		}
	})
	if err != nil {
		return 0, err
	}
	return len(touched), nil
}

func (tx *Tx) apply(objects []schema.Instance, c Change, touched set) {
	tx.refuseIf(schema.Instance{}, c.validate(tx.g.Release()))
	switch {
	case tx.err != nil:
	case c.set == "":
		for _, object := range objects {
			if tx.changeAttribute(object, c) {
				touched[object] = true
			}
		}
	default:
		newPropertyEditor(tx, c, touched).change(objects)
	}
}

// SetAttribute is [schema.Instance.Set] for any entity of the model, as a part of the batch. The
// entity may be shared: all that refer to it see the change.
func (tx *Tx) SetAttribute(e schema.Entity, attribute string, v schema.Value) error {
	return tx.do(func() { tx.apply([]schema.Instance{tx.member(e)}, Set("", attribute, v), set{}) })
}

// changeAttribute reports whether the value is another one now.
func (tx *Tx) changeAttribute(i schema.Instance, c Change) bool {
	a, v := attrOf(i, c.name), c.value
	switch {
	case a == nil:
	case c.action == unsetsValue && !a.Optional:
		tx.refuse(i, "%s: %s is mandatory, and cannot be unset", i, c.name)
	case c.action != unsetsValue:
		var err error
		if v, err = c.attributeValue(a.Type); err != nil {
			tx.refuse(i, "%s: %s %v", i, c.name, err)
		}
	}
	if tx.err != nil {
		return false
	}
	before := schema.Instance(tx.index.CopyOf(model.Ref(i)))
	tx.set(i, c.name, v)
	return !isSame(before.Get(c.name), i.Get(c.name))
}
