package query

import (
	"fmt"
	"sync"

	"github.com/go-ifcxml/ifcxml/internal/shape"

	"github.com/go-ifcxml/ifcxml/internal/geometry"
	"github.com/go-ifcxml/ifcxml/schema"
)

// Placement is where a product's own coordinates lie in the project's.
type Placement struct {
	// Origin is in the project's unit of length, or in metres for [Query.InSI].
	Origin [3]float64
	// The axes have the length 1.
	XAxis, YAxis, ZAxis [3]float64
}

// placementChains is shared by goroutines.
type placementChains struct {
	sync.Mutex
	geometry.Chains
}

// Placement returns that of a product in world coordinates, before any conversion to a
// map. A linear placement is at its CartesianPosition, if it has one. It fails for a product
// that has no placement, or one that cannot be worked out. A placement is read when it is first needed.
func (q *Query) Placement(e schema.Entity) (Placement, error) {
	product := q.graph.Whole(e)
	placement := q.graph.Target(product, "ObjectPlacement")
	if placement.IsZero() {
		return Placement{}, fmt.Errorf("%s has no placement", product)
	}
	world, err := q.inWorld(placement)
	if err != nil {
		return Placement{}, fmt.Errorf("%s: %w", product, err)
	}
	return world, nil
}

// inWorld works out an IfcObjectPlacement. The zero Instance is the world itself.
func (q *Query) inWorld(placement schema.Instance) (Placement, error) {
	world := geometry.Resolved{Frame: geometry.Identity}
	if !placement.IsZero() {
		chains := &q.memory().chains
		chains.Lock()
		if chains.Linker == nil {
			chains.Linker = shape.NewLinker(q.graph)
		}
		world = chains.Resolve(placement)
		chains.Unlock()
	}
	f := world.Frame
	if q.si {
		f.Origin = geometry.Vector{}.Plus(q.graph.Metres(), f.Origin)
	}
	return Placement{f.Origin, f.X, f.Y, f.Z}, world.Err
}
