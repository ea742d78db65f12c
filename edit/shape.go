package edit

import (
	"errors"
	"fmt"
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/geometry"
	"github.com/go-ifcxml/ifcxml/internal/geometry/outline"
	"github.com/go-ifcxml/ifcxml/internal/semantics"
	"github.com/go-ifcxml/ifcxml/schema"
)

// An Outline is the corners of a polygon in plan, as X and Y in metres. It closes by itself.
type Outline [][2]float64

// Rectangle returns the outline from the origin to the corner at x and y.
func Rectangle(x, y float64) Outline { return Outline{{0, 0}, {x, 0}, {x, y}, {0, y}} }

// Extrude gives a product its body, in place of one that it has: an outline in its own
// coordinates, drawn up to a height in metres.
func (tx *Tx) Extrude(product schema.Entity, o Outline, height float64) {
	_ = tx.do(func() { tx.extrude(tx.product(product), o, height) }) // the batch has the error
}

func (tx *Tx) extrude(product schema.Instance, o Outline, height float64) {
	corners, err := o.corners()
	switch {
	case err != nil:
		tx.refuse(product, "the outline for %s %v", product, err)
	case !(geometry.Vector{height}).IsInRange() || height <= 0:
		tx.refuse(product, "the height for %s is %g, expected a positive number of metres", product, height)
	}
	if tx.err != nil {
		return
	}
	profile := tx.create("IfcArbitraryClosedProfileDef", values{"ProfileType": schema.Text("AREA"), "OuterCurve": schema.Ref(tx.createLoop(corners))})
	solid := tx.create("IfcExtrudedAreaSolid", values{
		"SweptArea": schema.Ref(profile), "Position": schema.Ref(tx.createAxes(geometry.Identity)),
		"ExtrudedDirection": schema.Ref(tx.createDirection(geometry.Identity.Z)), "Depth": schema.Real(tx.inProjectUnit(height)),
	})
	body := tx.create("IfcShapeRepresentation", values{
		"ContextOfItems": schema.Ref(tx.bodyContext()), "RepresentationIdentifier": schema.Text("Body"),
		"RepresentationType": schema.Text("SweptSolid"), "Items": schema.List(schema.Ref(solid)),
	})
	tx.replaceRepresentations(product, tx.representationsOf(product), []schema.Instance{body})
}

// corners returns each once. Its error follows the name of the outline.
func (o Outline) corners() ([]geometry.Vector, error) {
	var corners []geometry.Vector
	for _, corner := range o {
		corners = append(corners, geometry.Vector{corner[0], corner[1]})
	}
	corners = slices.Compact(corners)
	if len(corners) > 1 && corners[0] == corners[len(corners)-1] {
		corners = corners[:len(corners)-1]
	}
	if len(corners) < 3 {
		return nil, errors.New("has fewer than three corners")
	}
	var loop outline.Outline
	loop.Reset(outline.Limits{Precision: newPrecision, KeepsShortEdges: true})
	loop.AddLoop(corners)
	contact, meetsItself, err := loop.FindContact()
	switch {
	case err != nil:
		return nil, fmt.Errorf("is no polygon: %w", err)
	case meetsItself:
		return nil, fmt.Errorf("meets itself at %s", contact.At)
	}
	return corners, nil
}

// createLoop makes the closed curve that the release's reference view has for a polygon.
func (tx *Tx) createLoop(corners []geometry.Vector) schema.Instance {
	var rows, indices []schema.Value
	for n, corner := range corners {
		rows = append(rows, realsOf(tx.inProjectUnit(corner[0]), tx.inProjectUnit(corner[1])))
		indices = append(indices, schema.Int(int64(n+1)))
	}
	if tx.m.Release() != schema.IFC2X3 {
		line := schema.Typed("IfcLineIndex", schema.List(append(indices, indices[0])...))
		points := tx.create("IfcCartesianPointList2D", values{"CoordList": schema.List(rows...)})
		return tx.create("IfcIndexedPolyCurve", values{"Points": schema.Ref(points), "Segments": schema.List(line)})
	}
	var points []schema.Instance
	for _, row := range rows {
		points = append(points, tx.create("IfcCartesianPoint", values{"Coordinates": row}))
	}
	return tx.create("IfcPolyline", values{"Points": listOf(append(points, points[0]))})
}

// bodyContext returns the project's subcontext for bodies, and makes one if it has none.
func (tx *Tx) bodyContext() schema.Instance {
	space := tx.g.ModelContext(tx.project())
	if space.IsZero() {
		tx.refuse(tx.project(), "the model has no context of three dimensions, which a body needs")
		return schema.Instance{}
	}
	for _, view := range tx.g.Referrers(space, subcontext, "ParentContext") {
		if view.Get("ContextIdentifier").Text() == "Body" {
			return view
		}
	}
	return tx.create(subcontext, values{
		"ContextIdentifier": schema.Text("Body"), "ContextType": schema.Text("Model"), "ParentContext": schema.Ref(space), "TargetView": schema.Text("MODEL_VIEW"),
	})
}

func (tx *Tx) representationsOf(product schema.Instance) []schema.Instance {
	return tx.g.Targets(tx.g.Target(product, "Representation"), "Representations")
}

func identifierOf(representation schema.Instance) string {
	return representation.Get("RepresentationIdentifier").Text()
}

// replaceRepresentations gives a product a new shape, of some new representations and those of
// its own that they do not replace. A box goes with the body that it was around.
func (tx *Tx) replaceRepresentations(product schema.Instance, own, fresh []schema.Instance) {
	isReplaced := map[string]bool{}
	for _, representation := range fresh {
		isReplaced[identifierOf(representation)] = true
	}
	isReplaced["Box"] = isReplaced["Box"] || isReplaced["Body"]
	isShared := tx.countOwners(tx.g.Target(product, "Representation")) > 1
	var kept []schema.Instance
	for _, representation := range own {
		switch {
		case isReplaced[identifierOf(representation)]:
		case isShared: // and a representation belongs to one shape
			kept = append(kept, tx.copyWhole(representation))
		default:
			kept = append(kept, representation)
		}
	}
	shape := tx.create("IfcProductDefinitionShape", values{"Representations": listOf(append(kept, fresh...))})
	tx.set(product, "Representation", schema.Ref(shape))
	if !product.Get("ObjectPlacement").IsSet() {
		tx.place(product, tx.anchorOf(product), Position{})
	}
}

// product returns one as the model has it, and refuses anything else.
func (tx *Tx) product(e schema.Entity) schema.Instance {
	return semantics.First(tx.members([]schema.Instance{tx.g.Whole(e)}, "no product", "IfcProduct"))
}
