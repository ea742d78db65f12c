package standard_test

import (
	"testing"

	"github.com/go-ifcxml/ifcxml/schema"
)

func TestRepresentations(t *testing.T) {
	const shaped = `
		product = IfcWall Representation=shape
		shape = IfcProductDefinitionShape Representations=(a)
		a = IfcShapeRepresentation
	`
	const space = `
		product = IfcSpace Representation=shape
		shape = IfcProductDefinitionShape Representations=(a,b)
		b = IfcShapeRepresentation RepresentationIdentifier='Axis'
	`
	const mapped = `
		user = IfcShapeRepresentation RepresentationIdentifier='Body' Items=(one,two)
		one = IfcMappedItem MappingSource=map1
		two = IfcMappedItem MappingSource=map2
		map1 = IfcRepresentationMap MappedRepresentation=a
		map2 = IfcRepresentationMap MappedRepresentation=b
		a = IfcShapeRepresentation RepresentationIdentifier='Body' RepresentationType='Brep'
	`
	runScenarios(t, []scenario{
		{"BBX001", "a Box that is a BoundingBox", schema.IFC4, shaped + "a = IfcShapeRepresentation RepresentationIdentifier='Box' RepresentationType='BoundingBox'", nil},
		{"BBX001", "a Box of another type", schema.IFC4, shaped + "a = IfcShapeRepresentation RepresentationIdentifier='Box' RepresentationType='Brep'", says(`is a Box with the RepresentationType "Brep"`)},
		{"BBX001", "a BoundingBox without an identifier", schema.IFC2X3, shaped + "a = IfcShapeRepresentation RepresentationType='BoundingBox'", says(`no RepresentationIdentifier, expected "Box"`)},
		{"BBX001", "a representation of no product is not its subject", schema.IFC4, "IfcShapeRepresentation RepresentationType='BoundingBox'", nil},

		{"GEM002", "a swept body", schema.IFC4, space + "a = IfcShapeRepresentation RepresentationIdentifier='Body' RepresentationType='SweptSolid'", nil},
		{"GEM002", "no shape", schema.IFC4, "IfcSpace", says("has no Body")},
		{"GEM002", "no body", schema.IFC4, space + "a = IfcShapeRepresentation RepresentationIdentifier='FootPrint'", says("has no Body")},
		{"GEM002", "a surface as the body", schema.IFC2X3, space + "a = IfcShapeRepresentation RepresentationIdentifier='Body' RepresentationType='SurfaceModel'", says(`of the type "SurfaceModel"`)},
		{"GEM002", "a Brep alone", schema.IFC4X3, space + "a = IfcShapeRepresentation RepresentationIdentifier='Body' RepresentationType='Brep'", says("no FootPrint")},
		{"GEM002", "a Brep with a footprint", schema.IFC4X3, space + `
			a = IfcShapeRepresentation RepresentationIdentifier='Body' RepresentationType='Brep'
			b = IfcShapeRepresentation RepresentationIdentifier='FootPrint'`, nil},

		{"GEM003", "two identifiers", schema.IFC4, space + "a = IfcShapeRepresentation RepresentationIdentifier='Body'", nil},
		{"GEM003", "one identifier twice", schema.IFC4, space + "a = IfcShapeRepresentation RepresentationIdentifier='Axis'", says(`several representations with the RepresentationIdentifier "Axis"`)},

		{"GEM004", "listed words", schema.IFC4, shaped + "a = IfcShapeRepresentation RepresentationIdentifier='Body' RepresentationType='Tessellation'", nil},
		{"GEM004", "no words", schema.IFC4, shaped, nil},
		{"GEM004", "an identifier in another letter case", schema.IFC4, shaped + "a = IfcShapeRepresentation RepresentationIdentifier='Footprint'", says("(did you mean FootPrint?)")},
		{"GEM004", "any identifier, where the release has no list", schema.IFC2X3, shaped + "a = IfcShapeRepresentation RepresentationIdentifier='Facetation'", nil},
		{"GEM004", "a type of a later release", schema.IFC2X3, shaped + "a = IfcShapeRepresentation RepresentationType='Tessellation'", says(`the RepresentationType "Tessellation"`)},
		{"GEM004", "the lists of IFC4", schema.IFC4X1, shaped + "a = IfcShapeRepresentation RepresentationType='Segment'", says(`the RepresentationType "Segment"`)},
		{"GEM004", "a topology's own type", schema.IFC4X3, shaped + "a = IfcTopologyRepresentation RepresentationType='Edge'", nil},
		{"GEM004", "a shape's type on a topology", schema.IFC4X3, shaped + "a = IfcTopologyRepresentation RepresentationType='Brep'", says("expected Vertex, Edge")},

		{"MPD001", "sources that agree", schema.IFC4, mapped + "b = IfcShapeRepresentation RepresentationIdentifier='Body' RepresentationType='Brep'", nil},
		{"MPD001", "a source with another identifier", schema.IFC4, mapped + "b = IfcShapeRepresentation RepresentationIdentifier='Axis' RepresentationType='Brep'", says(`"Axis", expected its own, "Body"`)},
		{"MPD001", "sources of two types", schema.IFC2X3, mapped + "b = IfcShapeRepresentation RepresentationIdentifier='Body' RepresentationType='CSG'", says(`"CSG", expected one type`)},

		{"GEM051", "a model context", schema.IFC4, `
			IfcProject RepresentationContexts=(c)
			c = IfcGeometricRepresentationContext ContextType='Model'
			IfcProjectLibrary`, nil},
		{"GEM051", "no context", schema.IFC4, "IfcProjectLibrary", says("has no RepresentationContexts")},
		{"GEM051", "a context that is not geometric", schema.IFC2X3, `
			IfcProject RepresentationContexts=(c)
			c = IfcRepresentationContext ContextType='Plan'`, says("is not geometric")},
		{"GEM051", "another type", schema.IFC2X3, `
			IfcProject RepresentationContexts=(c)
			c = IfcGeometricRepresentationContext ContextType='Design'`, says(`"Design", expected Model, Plan or NotDefined`)},
		{"GEM051", "no type", schema.IFC4X3, `
			IfcProject RepresentationContexts=(c)
			c = IfcGeometricRepresentationContext`, says("has no ContextType")},

		{"GEM052", "a body subcontext", schema.IFC4, `
			c = IfcGeometricRepresentationContext
			IfcGeometricRepresentationSubContext ParentContext=c ContextIdentifier='Body'`, nil},
		{"GEM052", "no subcontext", schema.IFC4, "IfcGeometricRepresentationContext", says("has no subcontext")},
		{"GEM052", "an unlisted identifier", schema.IFC4X3, "IfcGeometricRepresentationSubContext ContextIdentifier='Sketch'", says(`the ContextIdentifier "Sketch"`)},
		{"GEM052", "no identifier", schema.IFC4X3, "IfcGeometricRepresentationSubContext", says("has no ContextIdentifier")},
		{"GEM052", "not in IFC2X3", schema.IFC2X3, "IfcGeometricRepresentationContext", nil},
	})
}
