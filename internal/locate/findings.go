package locate

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/geometry"
	"github.com/go-ifcxml/ifcxml/internal/geometry/space"
	"github.com/go-ifcxml/ifcxml/internal/parallel"
	"github.com/go-ifcxml/ifcxml/internal/semantics"
	"github.com/go-ifcxml/ifcxml/internal/shape"
	"github.com/go-ifcxml/ifcxml/schema"
)

// Findings gives each its element and storey, and if asked its position, for which the element is meshed.
// It costs nothing if no finding has a subject. The model may be nil.
func Findings(ctx context.Context, m *schema.Model, findings []schema.Finding, withPositions bool) error {
	if m == nil || m.Release() == "" || !slices.ContainsFunc(findings, HasSubject) {
		return nil
	}
	located := In(m)
	elements := located.Subjects(findings)
	for n := range findings {
		f, element := &findings[n], located.Element(elements[n])
		f.ElementGlobalID, f.ElementName = element.Get("GlobalId").Text(), element.Get("Name").Text()
		f.Storey, elements[n] = StoreyName(located.Storey(element)), element
	}
	if !withPositions {
		return nil
	}
	positions, err := located.Positions(ctx, semantics.Distinct(slices.Clone(elements)))
	for n, element := range elements {
		if p, isKnown := positions[element]; isKnown {
			findings[n].Position = (*[3]float64)(&p)
		}
	}
	return err
}

// StoreyName falls back on the long name and the GlobalId.
func StoreyName(storey schema.Instance) string {
	return cmp.Or(storey.Get("Name").Text(), storey.Get("LongName").Text(), storey.Get("GlobalId").Text())
}

// Positions has the middle of each element's box or else its placement, in metres, if it has either.
func (m *Model) Positions(ctx context.Context, elements []schema.Instance) (map[schema.Instance]space.Vector, error) {
	source := shape.NewSource(m.Graph, shape.DefaultDeflection)
	hire := func() *shape.Reader { return source.NewReader(ctx) }
	middles, err := parallel.Map(ctx, len(elements), hire, func(r *shape.Reader, n int) *space.Vector {
		if elements[n].IsZero() {
			return nil
		}
		if s := r.Product(elements[n]); len(s.Bodies) > 0 {
			return new(s.Box().Middle())
		}
		return nil
	})
	positions, origin := map[schema.Instance]space.Vector{}, m.Origins()
	for n, middle := range middles {
		if middle != nil {
			positions[elements[n]] = inMicrometres(*middle)
		} else if p, isPlaced := origin(elements[n]); isPlaced {
			positions[elements[n]] = inMicrometres(p)
		}
	}
	return positions, err
}

// Origins returns a function that gives that of a product, in metres.
func (m *Model) Origins() func(product schema.Instance) (origin space.Vector, isPlaced bool) {
	chains := geometry.Chains{Linker: shape.NewLinker(m.Graph)}
	return func(product schema.Instance) (space.Vector, bool) {
		placement := m.Target(product, "ObjectPlacement")
		if placement.IsZero() {
			return space.Vector{}, false
		}
		world := chains.Resolve(placement)
		origin := world.Frame.Origin.Times(m.Metres())
		return origin, world.Err == nil && origin.IsInRange()
	}
}

func inMicrometres(p space.Vector) space.Vector {
	for axis, x := range p {
		p[axis] = cmp.Or(math.Round(x*1e6)/1e6, 0) // and without a minus before a zero
	}
	return p
}
