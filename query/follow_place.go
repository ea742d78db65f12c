package query

import (
	"context"
	"slices"
	"sync"

	"github.com/go-ifcxml/ifcxml/internal/geometry"
	"github.com/go-ifcxml/ifcxml/internal/paths"
	"github.com/go-ifcxml/ifcxml/internal/semantics"
	"github.com/go-ifcxml/ifcxml/internal/shape"
	"github.com/go-ifcxml/ifcxml/schema"
)

// coordinate gives one of a product's origin. A model without a map is its own.
func (q *Query) coordinate(product schema.Instance, k paths.Keyword) reach {
	placement, err := q.Placement(product)
	if err != nil {
		return reach{}
	}
	point, number := placement.Origin, slices.Index(paths.Coordinates, k)
	if q.si {
		point = geometry.Vector(point).Times(1 / q.graph.Metres())
	}
	u := q.describeUnit(q.graph.ProjectUnits()[semantics.LengthUnit])
	if onMap, hasMap := q.memory().onMap(); hasMap && number >= len(point) {
		if world, err := geometry.Axes(q.graph.Target(onMap.Context, "WorldCoordinateSystem")); err == nil {
			point = world.Local(point)
		}
		point, u = onMap.Place(point), q.unitOfMap(onMap, u)
	}
	const digits = 14 // a rotation leaves noise in the rest
	v, symbol := q.measured(schema.Typed("IfcLengthMeasure", schema.Real(semantics.Rounded(point[number%len(point)], digits))), u)
	return valueOf(k, v, symbol)
}

func (q *Query) unitOfMap(onMap semantics.Map, ofProject unit) unit {
	switch {
	case !onMap.Unit.IsZero():
		return q.describeUnit(onMap.Unit)
	case onMap.Metres == q.graph.Metres():
		return ofProject
	}
	symbol := map[float64]string{1: "m", 1e-3: "mm", 0.0254: "in", 0.3048: "ft"}[onMap.Metres]
	return unit{symbol, "m", semantics.Scale{Dimensions: semantics.Dimensions{M: 1}, Factor: onMap.Metres}}
}

// shapeReaders is shared by goroutines.
type shapeReaders struct {
	start sync.Once
	idle  sync.Pool // of *shape.Reader
	// measured has a reach for each measureOf, since the elements in a room all ask for its shape.
	measured sync.Map
}

type measureOf struct {
	product schema.Instance
	measure paths.Measure
}

func (q *Query) measure(product schema.Instance, measure paths.Measure) reach {
	readers, key := &q.memory().shapes, measureOf{product, measure}
	if known, ok := readers.measured.Load(key); ok {
		return reach{values: slices.Clone(known.(reach).values)}
	}
	readers.start.Do(func() {
		source := shape.NewSource(q.graph, shape.DefaultDeflection)
		readers.idle.New = func() any { return source.NewReader(context.Background()) }
	})
	reader := readers.idle.Get().(*shape.Reader)
	takeOff := reader.TakeOff(product)
	var r reach
	if value, lack := takeOff.Measure(measure); lack == "" {
		r.values = []Property{{Name: string(measure), Value: schema.Real(value), Unit: measure.Unit()}}
	}
	readers.idle.Put(reader)
	readers.measured.Store(key, r)
	return reach{values: slices.Clone(r.values)}
}
