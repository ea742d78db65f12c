package query

import (
	"cmp"
	"fmt"
	"sync"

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
// map. It fails for a product that has none, for one that is placed on a grid, and for
// a linear placement without a CartesianPosition. A placement is read when it is first needed.
func (q *Query) Placement(e schema.Entity) (Placement, error) {
	product := q.index.Whole(e)
	placement := q.target(product, "ObjectPlacement")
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
		q.chains.Lock()
		world = q.chains.Resolve(placement)
		q.chains.Unlock()
	}
	f := world.Frame
	if q.si {
		f.Origin = geometry.Vector{}.Plus(q.metres(), f.Origin)
	}
	return Placement{f.Origin, f.X, f.Y, f.Z}, world.Err
}

// metres returns the length of the project's unit, which is 1 if it has none.
func (q *Query) metres() float64 {
	d := q.definitions()
	return cmp.Or(d.units[d.mainContext]["LENGTHUNIT"].factor, 1)
}
