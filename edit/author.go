package edit

import (
	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/internal/semantics"
	"github.com/go-ifcxml/ifcxml/schema"
)

// AddStorey adds a storey to a building, at an elevation in metres.
func (tx *Tx) AddStorey(name string, building schema.Entity, elevation float64) schema.Instance {
	return tx.doCreate(func() schema.Instance {
		whole := tx.member(building)
		storey := tx.addProduct("IfcBuildingStorey", name, whole)
		tx.place(storey, whole, Position{Z: elevation})
		return storey
	})
}

// AddElement adds a product of a class, such as "IfcWall" or "IfcSpace", at the origin of a
// spatial element. Given an element as the container, it adds a part of that.
func (tx *Tx) AddElement(class, name string, container schema.Entity) schema.Instance {
	return tx.doCreate(func() schema.Instance { return tx.addProduct(class, name, tx.member(container)) })
}

func (tx *Tx) addProduct(class, name string, parent schema.Instance) schema.Instance {
	product := tx.createObject(class, "IfcProduct", name, parent)
	switch {
	case tx.err != nil:
	case product.Type().Is("IfcFeatureElement"):
		tx.refuse(parent, "an %s belongs to an element, and has no container: an opening is added with AddOpening", class)
	case semantics.IsSpatial(product) || !semantics.IsSpatial(parent) && !parent.Type().Is("IfcElement"):
		tx.requireFittingWhole(product, parent)
		tx.relate(semantics.Aggregation, parent, []schema.Instance{product})
	case semantics.IsSpatial(parent):
		tx.relate(semantics.Containment, parent, []schema.Instance{product})
	default:
		tx.relate(semantics.Aggregation, parent, []schema.Instance{product})
	}
	tx.place(product, parent, Position{})
	return product
}

// AddOpening cuts an opening into an element: an outline, drawn up to a height in metres, at a
// position in the element's coordinates.
func (tx *Tx) AddOpening(element schema.Entity, at Position, o Outline, height float64) schema.Instance {
	return tx.doCreate(func() schema.Instance {
		host := tx.product(element)
		opening := tx.createObject("IfcOpeningElement", "IfcProduct", "Opening", host)
		tx.link(semantics.Voiding, host, opening)
		tx.place(opening, host, at)
		tx.extrude(opening, o, height)
		return opening
	})
}

// Fill puts an element, such as a door, into an opening, and at that opening's position.
func (tx *Tx) Fill(opening, element schema.Entity) {
	_ = tx.do(func() { // the batch has the error
		hole, filler := tx.product(opening), tx.product(element)
		tx.unrelate(semantics.Filling, filler)
		tx.link(semantics.Filling, hole, filler)
		tx.place(filler, hole, Position{})
	})
}

// link makes a relationship that has one object at each end.
func (tx *Tx) link(r *semantics.Relation, above, below schema.Instance) {
	tx.createRooted(r.Entity, above, values{r.Above: schema.Ref(above), r.Below: schema.Ref(below)})
}

// AddType adds a type of a class, such as "IfcWallType", for [Tx.AssignType].
func (tx *Tx) AddType(class, name string) schema.Instance {
	return tx.doCreate(func() schema.Instance { return tx.createObject(class, "IfcTypeObject", name, schema.Instance{}) })
}

// AddGroup adds a group of a class, such as "IfcGroup", "IfcSystem" or "IfcZone", for
// [Tx.AssignGroup]. In IFC2X3 it must have a member when the batch ends.
func (tx *Tx) AddGroup(class, name string) schema.Instance {
	return tx.doCreate(func() schema.Instance { return tx.createObject(class, "IfcGroup", name, schema.Instance{}) })
}

// AddMaterial returns the model's material of that name, and adds one if it has none.
func (tx *Tx) AddMaterial(name string) schema.Instance {
	return tx.doCreate(func() schema.Instance {
		material := tx.build("IfcMaterial", values{"Name": schema.Text(name)})
		if present := tx.namesakesOf(material); len(present) > 0 {
			return present[0]
		}
		return tx.addForItsOwnSake(material)
	})
}

// createObject makes one of a subtype of super, with the values that it must have.
func (tx *Tx) createObject(class, super, name string, like schema.Instance) schema.Instance {
	blank := tx.build(class, nil)
	if !blank.Type().Is(super) {
		tx.refuse(like, "%s is no %s", class, super)
		return schema.Instance{}
	}
	attributes := values{"Name": schema.Text(name)}
	for _, a := range model.Ref(blank).Entity().Attrs {
		if v := neutralValue(a); v.IsSet() {
			attributes[a.Name] = v
		}
	}
	return tx.createRooted(class, like, attributes)
}

// neutralValue returns the one that says least, for an attribute that needs a value.
func neutralValue(a *model.Attr) schema.Value {
	switch {
	case a.Name == "CompositionType" && a.Owner.Name == "IfcSpatialStructureElement":
		return schema.Text("ELEMENT")
	case a.Optional:
	case model.ItemNumber(a.Type.Items, "NOTDEFINED") > 0:
		return schema.Text("NOTDEFINED")
	case a.Type.Kind == model.KindBoolean:
		return schema.Bool(false)
	}
	return schema.Value{}
}
