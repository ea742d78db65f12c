package schema

import (
	"errors"
	"fmt"
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/finding"
	"github.com/go-ifcxml/ifcxml/internal/model"
)

// New returns an entity of the named type in which no attribute is set. It is in
// no model until it is added to one, or given to an entity that is.
func (r Release) New(entity string) (Instance, error) {
	if err := r.Available(); err != nil {
		return Instance{}, err
	}
	release := model.Lookup(string(r))
	e := release.Entity(entity)
	switch {
	case e == nil:
		suggestion := finding.Suggestion(entity, concreteNames(release.Entities))
		return Instance{}, fmt.Errorf("%s has no entity %q%s", r, finding.Shorten(entity), suggestion)
	case e.Abstract:
		subtypes := slices.DeleteFunc(slices.Clone(release.Entities), func(sub *model.Entity) bool { return !sub.IsA(e) })
		return Instance{}, fmt.Errorf("%s is abstract, expected %s", entity, finding.OneOf(concreteNames(subtypes)))
	}
	return Instance(model.New(e)), nil
}

func concreteNames(entities []*model.Entity) []string {
	var names []string
	for _, e := range entities {
		if !e.Abstract {
			names = append(names, e.Name)
		}
	}
	return names
}

// Copy returns a new entity with the same values, a GlobalId among them, and no id
// or position. It refers to the same entities and shares nothing else, whereas a
// copy by assignment shares its lists and optional values with the original.
func (i Instance) Copy() Instance {
	if i.IsZero() {
		return i
	}
	return Instance(i.ref().Copy())
}

// Set gives an explicit attribute a copy of v, or unsets it if v is not set. After
// an error, which says what would fit, the entity is as it was.
//
// The value comes from [Text], [Real] and their like, or from [Instance.Get] on any
// entity. An integer fits a real, and a text fits an enumeration that has such an
// item. Where a SELECT has several members of the value's kind, name one with
// [Typed]. A list may be shorter than the schema demands, which [Check] reports,
// but not longer.
func (i Instance) Set(attribute string, v Value) error {
	a, err := i.stored(attribute)
	if err != nil {
		return err
	}
	return i.explain(a, i.ref().Set(a, v.view()))
}

// Append adds items to a list, which need not be set yet, as [Instance.Set] would
// store them. A list of anything but entities is copied by each call.
func (i Instance) Append(attribute string, items ...Value) error {
	a, err := i.stored(attribute)
	if err != nil {
		return err
	}
	return i.explain(a, i.ref().Append(a, views(items)))
}

func (i Instance) explain(a *model.Attr, err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%s: %s %w", i, a.Name, err)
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

func (i Instance) explicit(attribute string) (*model.Attr, error) {
	if a := i.Type().linked().Attr(attribute); a != nil {
		return a, nil
	}
	return nil, fmt.Errorf("%s has no explicit attribute %s", i, attribute)
}

// stored finds an attribute whose field is part of the model.
func (i Instance) stored(attribute string) (*model.Attr, error) {
	e := i.Type().linked()
	if e.Derive(attribute) != nil {
		return nil, fmt.Errorf("%s: %s is derived from other attributes, and cannot be set", i, attribute)
	}
	if a := e.Attr(attribute); a != nil {
		return a, nil
	}
	return nil, i.unknown(attribute)
}

// unknown explains that a name is neither an explicit nor a derived attribute.
func (i Instance) unknown(attribute string) error {
	if i.IsZero() {
		return errors.New("the zero Instance is no entity, and has no attribute " + finding.Shorten(attribute))
	}
	if v := i.Type().linked().Inverse(attribute); v != nil {
		return fmt.Errorf("%s: %s is the inverse of %s.%s: read it with Index.Inverse, and change that attribute", i, attribute, v.Entity.Name, v.For.Name)
	}
	var names []string
	for _, a := range i.Type().Attributes() {
		if a.Role != Inverse {
			names = append(names, a.Name)
		}
	}
	if names == nil {
		return fmt.Errorf("%s has no attribute %q, nor any other", i, finding.Shorten(attribute))
	}
	return fmt.Errorf("%s has no attribute %q%s, expected %s", i, finding.Shorten(attribute), finding.Suggestion(attribute, names), finding.OneOf(names))
}
