package shape

import (
	"github.com/go-ifcxml/ifcxml/internal/geometry/mesh"
	"github.com/go-ifcxml/ifcxml/internal/geometry/space"
	"github.com/go-ifcxml/ifcxml/internal/paths"
	"github.com/go-ifcxml/ifcxml/internal/semantics"
	"github.com/go-ifcxml/ifcxml/schema"
)

// TakeOff is the shape of a product for measuring.
type TakeOff struct {
	// shape has the bodies of the product, or else of its parts, in the product's frame.
	shape    Shape
	Findings []schema.Finding
}

// HasOwnShape reports whether a product has a representation that could be its shape.
func HasOwnShape(product instance) bool {
	representations := representationsOf(product)
	return len(representations) > 0 && rankOf(representations[0]) >= 0
}

// TakeOff meshes a product. An element without a shape of its own has those of its parts.
func (r *Reader) TakeOff(product instance) TakeOff {
	t := TakeOff{}
	if parts := r.partsWithShapes(product); parts == nil {
		t.shape = r.Product(product)
		t.addFindings(product, t.shape.Faults)
	} else {
		t.addParts(r, product, parts)
	}
	return t
}

func (t *TakeOff) addFindings(product instance, faults []Fault) {
	for _, fault := range faults {
		t.Findings = append(t.Findings, fault.Finding(product))
	}
}

func (t *TakeOff) addParts(r *Reader, whole instance, parts []instance) {
	hasFrame := false
	if placement := whole.Get("ObjectPlacement").Instance(); !placement.IsZero() {
		world := r.chains.Resolve(placement)
		t.shape.Frame, hasFrame = r.inMetres(world.Frame), world.Err == nil
	}
	for _, part := range parts {
		its := r.Product(part)
		if !hasFrame && len(its.Bodies) > 0 {
			t.shape.Frame, hasFrame = its.Frame, true
		}
		t.addFindings(part, its.Faults)
		t.shape.Faults = append(t.shape.Faults, its.Faults...)
		for _, body := range its.Bodies {
			body.Frame = t.shape.Frame.Within(its.Frame).Place(body.Frame)
			t.shape.Bodies = append(t.shape.Bodies, body)
		}
	}
}

// partsWithShapes returns those that stand for an element without a shape, or nil.
func (r *Reader) partsWithShapes(whole instance) (found []instance) {
	const mostLevels = 16
	if !whole.Type().Is("IfcElement") || HasOwnShape(whole) {
		return nil
	}
	level, seen := []instance{whole}, map[instance]bool{whole: true}
	for range mostLevels {
		var next []instance
		for _, i := range level {
			for _, part := range r.g.Below(i, semantics.Aggregation) {
				switch {
				case seen[part]:
				case HasOwnShape(part):
					found = append(found, part)
				default:
					next = append(next, part)
				}
				seen[part] = true
			}
		}
		level = next
	}
	return found
}

// A Lack is why a measure is missing, as it follows "their shape".
type Lack string

// The lacks.
const (
	NoShape      Lack = "is missing"
	NotMeshed    Lack = "could not be meshed"
	NotClosed    Lack = "is not closed"
	TooIntricate Lack = "is too intricate"
)

// Measure returns one in SI units, or else why there is none.
func (t *TakeOff) Measure(measure paths.Measure) (value float64, lack Lack) {
	s := &t.shape
	switch {
	case len(s.Bodies)+len(s.Faults) == 0:
		return 0, NoShape
	case !s.IsWhole():
		return 0, NotMeshed
	}
	ok := true
	switch measure {
	case paths.Volume:
		value, ok = s.Volume()
		lack = NotClosed
	case paths.Footprint:
		value, ok = s.footprint()
		lack = TooIntricate
	case paths.Area:
		for _, body := range s.Bodies {
			value += body.Mesh.Area()
		}
	default:
		axis := map[paths.Measure]int{paths.Length: 0, paths.Width: 1, paths.Height: 2}[measure]
		value = (&Shape{Frame: space.Identity, Bodies: s.Bodies}).Box().Size()[axis]
	}
	if !ok {
		return 0, lack
	}
	return withoutNoise(value), ""
}

// footprint is the area that the shape covers in a plan.
func (s *Shape) footprint() (area float64, ok bool) {
	const mostSteps = 500_000_000
	var shadow mesh.Shadow
	turn := s.Frame
	turn.Origin = space.Vector{}.Minus(turn.Turn(s.Bodies[0].Frame.Origin))
	for _, body := range s.Bodies {
		shadow.Add(&body.Mesh, turn.Place(body.Frame))
	}
	return shadow.Area(mostSteps)
}

// withoutNoise rounds to nine digits, and to no more than twelve places.
func withoutNoise(x float64) float64 {
	const digits, least = 9, 1e-12
	if x < least && x > -least {
		return 0
	}
	return semantics.Rounded(x, digits)
}
