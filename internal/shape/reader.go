// Package shape turns the geometry of a model into meshes.
//
// Curves, profiles and surfaces are in the model's unit of length. A [Body], and all that places one, is in metres.
//
// A function that cannot go on calls fail, which panics with a *[Fault]. Each exported function
// recovers that, so the arithmetic reads as if the model were right.
package shape

import (
	"context"
	"fmt"
	"math"
	"sync"

	"github.com/go-ifcxml/ifcxml/internal/geometry"
	"github.com/go-ifcxml/ifcxml/internal/geometry/alignment"
	"github.com/go-ifcxml/ifcxml/internal/geometry/boolean"
	"github.com/go-ifcxml/ifcxml/internal/geometry/mesh"
	"github.com/go-ifcxml/ifcxml/internal/geometry/path"
	"github.com/go-ifcxml/ifcxml/internal/geometry/planar"
	"github.com/go-ifcxml/ifcxml/internal/geometry/space"
	"github.com/go-ifcxml/ifcxml/internal/semantics"
	"github.com/go-ifcxml/ifcxml/schema"
)

type (
	vector   = space.Vector
	instance = schema.Instance
)

const (
	// DefaultDeflection is in metres. With it go 32 lines for a circle, which lacks 0.64% of its area.
	DefaultDeflection = 0.002
	defaultAngle      = path.FullTurn / 32
	// samePoint is the distance in metres up to which two points of a curve or a surface are one.
	samePoint = 1e-5

	// MostTriangles is the limit for one product.
	MostTriangles = 10_000_000
	// deepest is the limit on mapped items, curves, profiles or surfaces within each other.
	deepest = 64
)

// Source is a model, with what its readers share. It is safe for concurrent use.
type Source struct {
	// MostSteps bounds the booleans of one product. A step is about the work of looking at a point.
	MostSteps int

	attributes
	g               *semantics.Graph
	metres, radians float64
	deflection      float64
	// flush is the distance in metres within which two faces are in one place.
	flush float64
	hosts func() map[instance]*host
	// mapped has a *content by its mapKey, and stretched a *Body by its stretchKey.
	mapped, stretched sync.Map
}

// GraphOf has as much of a model as meshing asks for.
func GraphOf(m *schema.Model) *semantics.Graph {
	entities := []string{"IfcProduct", "IfcProject", "IfcProjectLibrary", "IfcGeometricRepresentationContext", "IfcStyledItem", "IfcIndexedColourMap", "IfcMaterialDefinitionRepresentation"}
	for _, r := range []*semantics.Relation{semantics.Voiding, semantics.Projection, semantics.Filling, semantics.Aggregation, semantics.Typing, semantics.Material} {
		entities = append(entities, r.Entity)
	}
	return semantics.OfSome(m, entities...)
}

// NewSource takes the deflection in metres.
func NewSource(g *semantics.Graph, deflection float64) *Source {
	s := newCurveSource(g, deflection)
	s.MostSteps = 100_000_000
	s.flush, s.hosts = precisionOf(g), sync.OnceValue(func() map[instance]*host { return findHosts(g) })
	return s
}

func newCurveSource(g *semantics.Graph, deflection float64) *Source {
	return &Source{g: g, metres: g.Metres(), radians: g.ProjectScale(semantics.AngleUnit).Factor, deflection: deflection, attributes: attributesOf(g.Release())}
}

// The bounds on a model's precision, in metres. Exporters promise more than their digits hold, or give millimetres for metres.
const finest, coarsest = 5e-5, 1e-3

// precisionOf returns the coarsest of the contexts in three dimensions, in metres.
func precisionOf(g *semantics.Graph) float64 {
	precision := finest
	for _, context := range g.All("IfcGeometricRepresentationContext") {
		if context.Type().Is("IfcGeometricRepresentationSubContext") { // which has its parent's
			continue
		}
		if own := context.Get("Precision").Real() * g.Metres(); own > precision && context.Get("CoordinateSpaceDimension").Int() == 3 {
			precision = min(own, coarsest)
		}
	}
	return precision
}

// Reader makes shapes, on one goroutine.
type Reader struct {
	*Source
	ctx       context.Context
	fineness  path.Fineness
	precision float64
	chains    geometry.Chains
	tracks    alignment.Curves
	colours   map[instance]*Colour
	readers   map[schema.EntityType]itemReader

	// mapping has the maps that are being read, the outermost first, and magnification the power of 2 by which they enlarge.
	mapping       []instance
	magnification int

	// evaluator works out booleans, whose work is added to steps.
	evaluator boolean.Evaluator
	steps     *int

	// These belong to the item that is being read.
	builder mesh.Builder
	runs    []run
	// circles are those of the last section, and cylinders those of the item's prisms.
	circles, cylinders []cylinder
	isUnclosedSolid    bool
	warnings           []Fault
	work               int
	depth              int
	points             []vector
	flat               []planar.Point
	ends               []int
}

// NewReader returns one that stops when ctx ends.
func (s *Source) NewReader(ctx context.Context) *Reader {
	r := s.newCurveReader(ctx)
	r.colours, r.readers = map[instance]*Colour{}, map[schema.EntityType]itemReader{}
	r.chains.Linker, r.evaluator.Spend = NewLinker(s.g), r.spendSteps
	return r
}

func (s *Source) newCurveReader(ctx context.Context) *Reader {
	r := &Reader{Source: s, ctx: ctx}
	r.magnify(0)
	r.tracks = alignment.Curves{Radians: s.radians, Tolerance: r.precision, IsLenient: true}
	return r
}

// magnify sets the tolerances for items that are shown enlarged by a power of 2.
func (r *Reader) magnify(power int) {
	metres := math.Ldexp(r.metres, power)
	angle := min(defaultAngle*math.Sqrt(r.deflection/DefaultDeflection), path.FullTurn/8)
	r.magnification, r.precision = power, samePoint/metres
	r.fineness = path.Fineness{Deflection: r.deflection / metres, Angle: angle}
}

// Fault is what is wrong with a shape.
type Fault struct {
	Code schema.Code
	// Item is the representation item or the placement.
	Item    instance
	Message string
	// isFatal is set where the product's other items are not worth trying.
	isFatal bool
}

func (f *Fault) Error() string { return f.Message }

func fail(format string, args ...any) {
	panic(&Fault{Code: schema.CodeNotMeshed, Message: fmt.Sprintf(format, args...)})
}

func must[T any](value T, err error) T {
	if err != nil {
		fail("%v", err)
	}
	return value
}

func failTooLarge() {
	panic(&Fault{Code: schema.CodeShapeTooLarge, Message: fmt.Sprintf("it needs more than %d triangles", MostTriangles), isFatal: true})
}

// attempt returns the fault with which some work fails, or nil.
func attempt(work func()) (fault *Fault) {
	defer func() {
		cause := recover()
		if fault, _ = cause.(*Fault); cause != nil && fault == nil {
			panic(cause)
		}
	}()
	work()
	return nil
}

// warn tells that the item's mesh is not what the model says. It keeps the first warning.
func (r *Reader) warn(format string, args ...any) {
	if len(r.warnings) == 0 {
		r.warnings = append(r.warnings, Fault{Code: schema.CodeShapeInexact, Message: fmt.Sprintf(format, args...)})
	}
}

// spend counts work that is about to be done on an item, in the cost of a triangle.
func (r *Reader) spend(triangles int) {
	if r.work += triangles; r.work > MostTriangles {
		failTooLarge()
	}
	r.lookAtContext(r.work-triangles, r.work)
}

// lookAtContext fails if that has ended, now and then as a count of work grows.
func (r *Reader) lookAtContext(before, after int) {
	const betweenLooks = 1 << 16
	if before/betweenLooks != after/betweenLooks && r.ctx.Err() != nil {
		panic(&Fault{Code: schema.CodeNotMeshed, Message: r.ctx.Err().Error(), isFatal: true})
	}
}

// costOfPiece is that of a piece of a curve, which is larger than a triangle, and of a point that takes a search.
const costOfPiece = 10

// enter notes a definition within another. The caller defers leave.
func (r *Reader) enter(i instance) {
	r.spend(costOfPiece)
	if r.depth++; r.depth > deepest {
		fail("%s is a part of itself, or more than %d definitions are within each other", i, deepest)
	}
}

func (r *Reader) leave() { r.depth-- }

// noteOverlap takes the share of an area in which its edges overlap.
func (r *Reader) noteOverlap(of instance, share float64) {
	const negligible = 1e-3
	if share > negligible {
		r.warn("the edges of %s cross each other", of)
	}
}
