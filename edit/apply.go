package edit

import (
	"fmt"

	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/schema"
)

// A Change sets or unsets one value of an object. Its set is the name of a property set
// or a quantity set, or "" for an attribute. A part of a complex property is named as
// query gives it: "Frame.Colour".
type Change struct {
	set, name string
	value     schema.Value
	isTyped   bool // the value is text as a person has typed it
	unsets    bool
}

// Set gives a value, in the unit that the property has or else the project's.
//
// A value keeps the type that it had. A new one takes the type of the standard's
// template, or else IfcLabel, IfcReal, IfcInteger or IfcBoolean. [schema.Typed] chooses
// another. A set that an object lacks is created.
func Set(set, name string, v schema.Value) Change {
	return Change{set: set, name: name, value: v, unsets: !v.IsSet()}
}

// SetText is [Set] for a value as a person types it. It is read as the type that the
// value has or the template gives; without either, "true", "12" and "0.5" are no labels.
func SetText(set, name, text string) Change {
	return Change{set: set, name: name, value: schema.Text(text), isTyped: true}
}

// Unset leaves an attribute out, or takes a property away, and its set if that is then empty.
func Unset(set, name string) Change { return Change{set: set, name: name, unsets: true} }

// Apply makes changes, in order, to objects or types, and to no other. It returns the
// number of those that differ afterwards. A change to a type shows in its occurrences.
// Setting a property that an occurrence has from its type gives it one of its own.
func Apply(m *schema.Model, objects []schema.Instance, changes ...Change) (changed int, err error) {
	touched := set{}
	err = run(m, objects, func(tx *transaction, objects []schema.Instance) {
		for n, c := range changes {
			if n > 0 && tx.err == nil {
				tx.sweep()
			}
			if c.set == "" {
				tx.changeAttribute(objects, c, touched)
			} else {
				(&propertyEditor{tx, tx.graph(), c, touched, set{}}).change(objects)
			}
		}
	})
	if err != nil {
		return 0, err
	}
	return len(touched), nil
}

func (tx *transaction) changeAttribute(objects []schema.Instance, c Change, touched set) {
	for _, i := range objects {
		a := model.Ref(i).Entity().Attr(c.name)
		v := c.value
		if a != nil && c.isTyped {
			var err error
			v, err = parse(c.value.Text(), a.Type)
			if err != nil {
				tx.fail(fmt.Errorf("%s: %s %w", i, c.name, err))
				return
			}
		}
		if a != nil && c.unsets && !a.Optional {
			tx.failf("%s: %s is mandatory, and cannot be unset", i, c.name)
		}
		tx.set(i, c.name, v)
		if old := schema.Instance(tx.saved[model.Ref(i)]); !isSame(old.Get(c.name), i.Get(c.name)) {
			touched[i] = true
		}
	}
}
