package shape

import (
	"github.com/go-ifcxml/ifcxml/internal/geometry/space"
	"github.com/go-ifcxml/ifcxml/schema"
)

// itemReader adds the triangles of an item to the builder, and returns the frame that they are in.
type itemReader func(*Reader, instance) space.Frame

// meshedItems has each kind that has a mesh of its own. A subtype without a row goes by its supertype.
var meshedItems = map[string]itemReader{
	"IfcBlock":                        (*Reader).addBlock,
	"IfcBoundingBox":                  (*Reader).addBoundingBox,
	"IfcBSplineSurface":               (*Reader).addSurface,
	"IfcConnectedFaceSet":             (*Reader).addLoneShell,
	"IfcCurveBoundedPlane":            (*Reader).addCurveBoundedPlane,
	"IfcCurveBoundedSurface":          (*Reader).addCurveBoundedSurface,
	"IfcExtrudedAreaSolid":            (*Reader).addExtrusion,
	"IfcExtrudedAreaSolidTapered":     (*Reader).addTaperedExtrusion,
	"IfcFace":                         (*Reader).addLoneFace,
	"IfcFaceBasedSurfaceModel":        (*Reader).addSurfaceModel,
	"IfcFixedReferenceSweptAreaSolid": (*Reader).addFixedReferenceSweep,
	"IfcManifoldSolidBrep":            (*Reader).addBrep,
	"IfcPolygonalFaceSet":             (*Reader).addPolygonal,
	"IfcRectangularPyramid":           (*Reader).addPyramid,
	"IfcRectangularTrimmedSurface":    (*Reader).addSurface,
	"IfcRevolvedAreaSolid":            (*Reader).addRevolution,
	"IfcRightCircularCone":            (*Reader).addCone,
	"IfcRightCircularCylinder":        (*Reader).addCylinder,
	"IfcSectionedSolid":               (*Reader).addSectioned,
	"IfcSectionedSpine":               (*Reader).addSectionedSpine,
	"IfcSectionedSurface":             (*Reader).addSectioned,
	"IfcShellBasedSurfaceModel":       (*Reader).addSurfaceModel,
	"IfcSphere":                       (*Reader).addSphere,
	"IfcSphericalSurface":             (*Reader).addSurface,
	"IfcSurfaceCurveSweptAreaSolid":   (*Reader).addSurfaceCurveSweep,
	"IfcSweptDiskSolid":               (*Reader).addSweptDisk,
	"IfcSweptSurface":                 (*Reader).addSurface,
	"IfcToroidalSurface":              (*Reader).addSurface,
	"IfcTriangulatedFaceSet":          (*Reader).addTriangulated,
}

// holders has the kinds that are made of other items, with the attribute for those.
var holders = map[string]string{
	"IfcAnnotationSurface": "Item",
	"IfcCsgSolid":          "TreeRootExpression",
	"IfcGeometricSet":      "Elements",
}

// endless are surfaces and solids that only others can bound. As an item, one is a fault.
var endless = []string{"IfcCylindricalSurface", "IfcHalfSpaceSolid", "IfcPlane"}

// rowFor returns that of an entity, or else of its nearest supertype that has one.
func rowFor[Row any](table map[string]Row, kind schema.EntityType) (row Row, isFound bool) {
	for hasMore := kind.Name() != ""; hasMore && !isFound; kind, hasMore = kind.Supertype() {
		row, isFound = table[kind.Name()]
	}
	return row, isFound
}

// readerOf is nil for an item without a mesh of its own.
func (r *Reader) readerOf(item instance) itemReader {
	reader, isKnown := r.readers[item.Type()]
	if !isKnown {
		reader, _ = rowFor(meshedItems, item.Type())
		r.readers[item.Type()] = reader
	}
	return reader
}
