package edit

import (
	"time"

	"github.com/go-ifcxml/ifcxml/internal/geometry"
	"github.com/go-ifcxml/ifcxml/schema"
)

// Project is a new model, with the entities that its elements need.
type Project struct {
	Model                           *schema.Model
	Project, Site, Building, Storey schema.Instance
	// Body is the context for the shapes of elements.
	Body schema.Instance
}

// NewProject starts a valid model in metres and radians, with a site, a building and one
// storey at the origin. Its package must be imported, as for decoding.
func NewProject(release schema.Release, name string) (*Project, error) {
	m, err := schema.NewModel(release)
	if err != nil {
		return nil, err
	}
	tx, text, ref := begin(m), schema.Text, schema.Ref
	p := &Project{Model: m}

	var units []schema.Instance
	for _, unit := range [][2]string{{"LENGTHUNIT", "METRE"}, {"AREAUNIT", "SQUARE_METRE"}, {"VOLUMEUNIT", "CUBIC_METRE"}, {"PLANEANGLEUNIT", "RADIAN"}} {
		units = append(units, tx.create("IfcSIUnit", values{"UnitType": text(unit[0]), "Name": text(unit[1])}))
	}
	const precision = 1e-5
	context := tx.create("IfcGeometricRepresentationContext", values{
		"ContextType": text("Model"), "CoordinateSpaceDimension": schema.Int(3), "Precision": schema.Real(precision),
		"WorldCoordinateSystem": ref(tx.createAxes(geometry.Identity)),
	})
	p.Body = tx.create("IfcGeometricRepresentationSubContext", values{
		"ContextIdentifier": text("Body"), "ContextType": text("Model"), "ParentContext": ref(context), "TargetView": text("MODEL_VIEW"),
	})
	p.Project = tx.createRooted("IfcProject", schema.Instance{}, values{
		"Name": text(name), "RepresentationContexts": schema.List(ref(context)),
		"UnitsInContext": ref(tx.create("IfcUnitAssignment", values{"Units": listOf(units)})),
	})
	if release == schema.IFC2X3 {
		tx.set(p.Project, "OwnerHistory", ref(tx.createOwnerHistory()))
	}
	p.Site = tx.createSpatial("IfcSite", "Site", p.Project)
	p.Building = tx.createSpatial("IfcBuilding", "Building", p.Site)
	p.Storey = tx.createSpatial("IfcBuildingStorey", "Storey", p.Building)
	if tx.err != nil {
		return nil, tx.err
	}
	return p, nil
}

func (tx *transaction) createSpatial(entity, name string, whole schema.Instance) schema.Instance {
	placement := tx.create("IfcLocalPlacement", values{
		"PlacementRelTo": whole.Get("ObjectPlacement"), "RelativePlacement": schema.Ref(tx.createAxes(geometry.Identity)),
	})
	part := tx.createRooted(entity, whole, values{
		"Name": schema.Text(name), "CompositionType": schema.Text("ELEMENT"), "ObjectPlacement": schema.Ref(placement),
	})
	tx.createRooted(aggregation.entity, whole, values{aggregation.above: schema.Ref(whole), aggregation.below: schema.List(schema.Ref(part))})
	return part
}

// createOwnerHistory makes what IFC2X3 demands of every object. It names no real owner.
func (tx *transaction) createOwnerHistory() schema.Instance {
	unknown, us := schema.Text("Unknown"), schema.Text("ifcxml")
	user := tx.create("IfcPersonAndOrganization", values{
		"ThePerson":       schema.Ref(tx.create("IfcPerson", values{"FamilyName": unknown})),
		"TheOrganization": schema.Ref(tx.create("IfcOrganization", values{"Name": unknown})),
	})
	application := tx.create("IfcApplication", values{
		"ApplicationDeveloper": schema.Ref(tx.create("IfcOrganization", values{"Name": us})),
		"Version":              unknown, "ApplicationFullName": us, "ApplicationIdentifier": us,
	})
	return tx.create("IfcOwnerHistory", values{
		"OwningUser": schema.Ref(user), "OwningApplication": schema.Ref(application),
		"ChangeAction": schema.Text("ADDED"), "CreationDate": schema.Int(time.Now().Unix()),
	})
}
