// Package alignment has the arithmetic of IFC4X3's alignment curves: where a curve segment
// ends, and where a point lies that is given by its distance along a curve.
//
// Lengths are in the model's unit, and angles in radians. A point in the plane is the
// complex number x + iy, so that a product turns it.
package alignment

import (
	"fmt"

	"github.com/go-ifcxml/ifcxml/internal/geometry"
	"github.com/go-ifcxml/ifcxml/schema"
)

// Curves evaluates those of one model, and reads each only once. It is not safe for
// concurrent use.
type Curves struct {
	// Radians is the size of the model's unit of angle.
	Radians float64
	// Tolerance is how far a distance may lie beyond a joint, and still be on the segment
	// that ends there.
	Tolerance float64

	// IsLenient lets a curve's parameters count as lengths, if only then its segments meet. Exporters
	// for the drafts of IFC4X3 write them so.
	IsLenient bool

	parametersAreLengths bool
	bases                memo[basisCurve]
	paths                memo[path]
}

// memo has what was read from each curve.
type memo[T any] map[schema.Instance]outcome[T]

type outcome[T any] struct {
	value T
	err   error
}

// get calls read the first time that it is asked for a curve.
func (m *memo[T]) get(curve schema.Instance, read func(schema.Instance) (T, error)) (T, error) {
	if *m == nil {
		*m = memo[T]{}
	}
	known, isKnown := (*m)[curve]
	if !isKnown {
		(*m)[curve] = outcome[T]{err: fmt.Errorf("%s is based on itself", curve)} // which stands if read comes back here
		known.value, known.err = read(curve)
		(*m)[curve] = known
	}
	return known.value, known.err
}

// measuredAttributes are the mandatory ones that the arithmetic reads. One that is left
// out would otherwise count as 0.
var measuredAttributes = map[string][]string{
	"IfcCircle":                       {"Radius"},
	"IfcClothoid":                     {"ClothoidConstant"},
	"IfcCosineSpiral":                 {"CosineTerm"},
	"IfcCurveSegment":                 {"SegmentStart", "SegmentLength", "ParentCurve"},
	"IfcPointByDistanceExpression":    {"DistanceAlong", "BasisCurve"},
	"IfcPolynomialCurve":              {"CoefficientsX", "CoefficientsY"},
	"IfcSecondOrderPolynomialSpiral":  {"QuadraticTerm"},
	"IfcSeventhOrderPolynomialSpiral": {"SepticTerm"},
	"IfcSineSpiral":                   {"SineTerm"},
	"IfcThirdOrderPolynomialSpiral":   {"CubicTerm"},
}

func requireMandatory(i schema.Instance) error {
	for _, attribute := range measuredAttributes[i.Type().Name()] {
		if !i.Get(attribute).IsSet() {
			return fmt.Errorf("%s has no %s", i, attribute)
		}
	}
	return nil
}

func realsOf(list schema.Value) []float64 {
	reals := make([]float64, list.Len())
	for i := range reals {
		reals[i] = list.Index(i).Real()
	}
	return reals
}

func vectorOf(list schema.Value) geometry.Vector {
	return geometry.Vector{list.Index(0).Real(), list.Index(1).Real(), list.Index(2).Real()}
}

// inPlan drops the height.
func inPlan(v geometry.Vector) complex128 { return complex(v[0], v[1]) }
