package edit

import (
	"context"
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

const (
	applicationName = "ifcxml"
	// newPrecision is that of a new project, in metres.
	newPrecision = 1e-5
)

// NewProject starts a model in metres and radians, with a site, a building and one storey at
// the origin. Its package must be imported, as for decoding.
//
// The model is valid, and passes buildingSMART's rules in the releases that those accept. For
// that its header names a model view, and "unknown" as the author.
func NewProject(release schema.Release, name string) (*Project, error) {
	m, err := schema.NewModel(release)
	if err != nil {
		return nil, err
	}
	m.Header = newHeader(release, name)
	p := &Project{Model: m}
	err = Batch(context.Background(), m, func(tx *Tx) error {
		p.Project = tx.createProject(name)
		p.Body = tx.bodyContext()
		p.Site = tx.AddElement("IfcSite", "Site", p.Project)
		p.Building = tx.AddElement("IfcBuilding", "Building", p.Site)
		p.Storey = tx.AddStorey("Storey", p.Building, 0)
		return nil
	})
	if err != nil {
		return nil, err
	}
	return p, nil
}

// modelViews has an official one for each release that has any.
var modelViews = map[schema.Release]string{schema.IFC2X3: "CoordinationView_V2.0", schema.IFC4: "ReferenceView_V1.2", schema.IFC4X3: "ReferenceView"}

func newHeader(release schema.Release, name string) schema.Header {
	const unknown = "unknown"
	h := schema.Header{
		Name: name, TimeStamp: time.Now().UTC().Format(time.RFC3339), Authors: []string{unknown}, Organizations: []string{unknown},
		PreprocessorVersion: applicationName, OriginatingSystem: unknown + " - " + applicationName + " - 0", Authorization: unknown,
	}
	if name == "" {
		h.Name = unknown
	}
	if view := modelViews[release]; view != "" {
		h.Documentation = []string{"ViewDefinition [" + view + "]"}
	}
	return h
}

func (tx *Tx) createProject(name string) schema.Instance {
	var units []schema.Instance
	for _, unit := range [][2]string{{"LENGTHUNIT", "METRE"}, {"AREAUNIT", "SQUARE_METRE"}, {"VOLUMEUNIT", "CUBIC_METRE"}, {"PLANEANGLEUNIT", "RADIAN"}} {
		units = append(units, tx.create("IfcSIUnit", values{"UnitType": schema.Text(unit[0]), "Name": schema.Text(unit[1])}))
	}
	space := tx.create("IfcGeometricRepresentationContext", values{
		"ContextType": schema.Text("Model"), "CoordinateSpaceDimension": schema.Int(3), "Precision": schema.Real(newPrecision),
		"WorldCoordinateSystem": schema.Ref(tx.createAxes(geometry.Identity)),
	})
	return tx.createRooted("IfcProject", schema.Instance{}, values{
		"Name": schema.Text(name), "RepresentationContexts": schema.List(schema.Ref(space)),
		"UnitsInContext": schema.Ref(tx.create("IfcUnitAssignment", values{"Units": listOf(units)})),
	})
}
