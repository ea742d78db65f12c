package upgrade

import (
	"cmp"
	"crypto/sha256"
	"slices"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/codec/editions"
	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/query"
	"github.com/go-ifcxml/ifcxml/schema"
)

// These steps turn attributes into properties.

// derivedGlobalID returns that of an entity which is added for another. It is the same on
// every run, so that two revisions of a model can still be compared after upgrading.
func derivedGlobalID(reason model.Ref, role string) model.Value {
	sum := sha256.Sum256([]byte(cmp.Or(schema.Instance(reason).Get("GlobalId").Text(), reason.String()) + "/" + role))
	uuid := [16]byte(sum[:16])
	uuid[6] = uuid[6]&0x0f | 0x80 // version 8, which is for such schemes
	uuid[8] = uuid[8]&0x3f | 0x80
	return model.TextOf(query.GlobalIDFromUUID(uuid))
}

// addRooted adds an entity with a GlobalId and the owner history of the converted one.
func addRooted(w *conversion, entity string) model.Ref {
	added := w.Add(entity)
	w.SetIn(added, "GlobalId", derivedGlobalID(w.Ref, entity))
	w.SetIn(added, "OwnerHistory", w.Get("OwnerHistory"))
	return added
}

// newProperty returns one with the value of an attribute, or nil if none can hold that.
func newProperty(release *model.Release, name string, v model.Value) model.Ref {
	entity, attribute := "IfcPropertySingleValue", "NominalValue"
	switch {
	case v.Kind() == model.KindEntity:
		entity, attribute = "IfcPropertyReferenceValue", "PropertyReference"
	case v.Kind() == model.KindEnum:
		v = model.TextOf(v.Item()).Named("IfcLabel")
	case v.HasTypeName():
	case v.Kind() == model.KindBoolean:
		v = v.Named("IfcBoolean")
	case v.Kind() == model.KindInteger:
		v = v.Named("IfcInteger")
	}
	property := model.New(release.Entity(entity))
	if cmp.Or(property.Set(property.Entity().Attr("Name"), model.TextOf(name)), property.Set(property.Entity().Attr(attribute), v)) != nil {
		return model.Ref{}
	}
	return property
}

// addProperty adds a single value.
func addProperty(w *conversion, name string, v model.Value) model.Ref {
	property := w.Add(singleValue)
	w.SetIn(property, "Name", model.TextOf(name))
	w.SetIn(property, "NominalValue", v)
	return property
}

// takeAsProperties returns a property for each chosen leftover that one can hold. The others stay leftovers.
func takeAsProperties(w *conversion, isChosen func(editions.Leftover) bool) (list model.Value, names []string) {
	var properties []model.Value
	for _, l := range slices.Clone(w.Leftovers) {
		if !isChosen(l) {
			continue
		}
		if property := newProperty(w.Ref.Entity().Release(), l.Name, asSoundLevel(w, l.Value)); !property.IsNil() {
			w.Take(l.Name)
			added := w.Add(property.Entity().Name)
			added.Assign(property)
			properties, names = append(properties, added.Value()), append(names, l.Name)
		}
	}
	return model.ListOf(properties), names
}

// isOwnValue leaves out what every set of its kind has.
func isOwnValue(owner string) bool {
	return owner != "IfcRoot" && owner != "IfcMaterialProperties" && owner != "IfcProfileProperties"
}

func isOwnLeftover(l editions.Leftover) bool { return isOwnValue(l.Owner) }

func hasNoOwnValue(set model.Ref) bool {
	return !slices.ContainsFunc(set.Entity().Attrs, func(a *model.Attr) bool { return isOwnValue(a.Owner.Name) && set.Get(a).IsSet() })
}

// asPropertySet is for a predefined set. One without a name goes by its entity's.
func asPropertySet(w *conversion) {
	properties, _ := takeAsProperties(w, isOwnLeftover)
	w.Set("HasProperties", properties)
	if !w.Get("Name").IsSet() {
		w.Set("Name", model.TextOf(w.Was))
	}
	w.Remarkf("its attributes are now properties")
}

func asProfileProperties(w *conversion) {
	properties, _ := takeAsProperties(w, isOwnLeftover)
	w.Set("Properties", properties)
	w.Set("Name", model.TextOf(w.Was))
	w.Set("Description", w.Take("ProfileName"))
	w.Remarkf("its attributes are now properties, and any ProfileName its Description")
}

// asMaterialProperties makes a second set for what steel and concrete inherit.
func asMaterialProperties(w *conversion) {
	set := w.Ref
	for e := w.Source.Entity(); materialSetNames[e.Name] != ""; e = e.Super {
		properties, names := takeAsProperties(w, func(l editions.Leftover) bool { return l.Owner == e.Name })
		if names == nil {
			continue
		}
		if set.IsNil() {
			set = w.Add("IfcMaterialProperties")
			w.SetIn(set, "Material", w.Get("Material"))
		}
		w.SetIn(set, "Name", model.TextOf(materialSetNames[e.Name]))
		w.SetIn(set, "Properties", properties)
		w.Remarkf("attributes are now properties in %s", materialSetNames[e.Name])
		set = model.Ref{}
	}
}

// keepingAsProperties returns the change of an object that has lost attributes. They go into
// a set that is named after the earlier entity.
func keepingAsProperties(successor, predefinedType string, attributes ...string) entityChange {
	return entityChange{Is: successor, Type: predefinedType, Takes: attributes, Step: func(w *conversion) {
		properties, names := takeAsProperties(w, func(l editions.Leftover) bool { return slices.Contains(attributes, l.Name) })
		if names == nil {
			return
		}
		set, relationship := addRooted(w, "IfcPropertySet"), addRooted(w, "IfcRelDefinesByProperties")
		w.SetIn(set, "Name", model.TextOf(w.Was))
		w.SetIn(set, "HasProperties", properties)
		w.SetIn(relationship, "RelatedObjects", listOf(w.Ref))
		w.SetIn(relationship, "RelatingPropertyDefinition", set.Value())
		w.Remarkf("a new property set, %s, has its %s", w.Was, strings.Join(names, " and "))
	}}
}

func resourceKeeping(attributes ...string) entityChange {
	return keepingAsProperties("", "", append(attributes, "ResourceGroup", "ResourceConsumption")...)
}
