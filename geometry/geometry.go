// Package geometry gives the shapes of a model's products as triangles with colours, and measures them.
//
//	shapes, report, err := geometry.New(m, geometry.Options{}).All(ctx)
//
// What cannot be meshed is a finding in the report, and the other shapes still come. The result is
// the same on any number of cores.
package geometry

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"sync"
	"sync/atomic"

	"github.com/go-ifcxml/ifcxml/internal/parallel"
	"github.com/go-ifcxml/ifcxml/internal/semantics"
	"github.com/go-ifcxml/ifcxml/internal/shape"
	"github.com/go-ifcxml/ifcxml/schema"
)

// Options are those of a [Mesher]. The zero value has the defaults.
type Options struct {
	// Deflection is the most, in metres, by which triangles may miss a curve. The default is 0.002,
	// with which a circle also has 32 sides at least. That number goes with the inverse square root.
	Deflection float64
	// WithoutOpenings gives each product as it is before its openings and projections.
	WithoutOpenings bool
	// Progress is called after each product, on one goroutine at a time.
	Progress func(done, total int)
}

// Mesher makes the shapes of one model, which must not change meanwhile. It keeps the meshes that
// products share, and is safe for concurrent use.
type Mesher struct {
	model   *schema.Model
	graph   *semantics.Graph
	source  *shape.Source
	options Options
	limit   int64
}

// New indexes a model.
func New(m *schema.Model, options Options) *Mesher {
	g := shape.GraphOf(m)
	return &Mesher{m, g, shape.NewSource(g, cmp.Or(options.Deflection, shape.DefaultDeflection)), options, shape.MostTrianglesOfModel}
}

// All is [Mesher.Shapes] for every product, openings and spaces too, in the order of the model.
func (x *Mesher) All(ctx context.Context) ([]*Shape, *schema.Report, error) {
	return x.Shapes(ctx, x.graph.All("IfcProduct"))
}

// Shape is [Mesher.Shapes] for one product. The shape is nil if it has none.
func (x *Mesher) Shape(ctx context.Context, product schema.Entity) (*Shape, *schema.Report, error) {
	shapes, report, err := x.Shapes(ctx, []schema.Instance{product.Instance()})
	if len(shapes) == 0 {
		return nil, report, err
	}
	return shapes[0], report, err
}

// Shapes returns those of some products, in their order, and passes over the ones without surfaces.
// The report has the findings of the stage geometry. The error is that of ctx, or of a wrong argument.
func (x *Mesher) Shapes(ctx context.Context, products []schema.Instance) ([]*Shape, *schema.Report, error) {
	if err := x.check(products); err != nil {
		return nil, nil, err
	}
	results, err := x.meshUpToLimit(ctx, products)
	if err != nil {
		return nil, nil, err
	}
	var shapes []*Shape
	report, total := &schema.Report{File: x.model.Report.File, Release: x.model.Release()}, int64(0)
	shape.WarnOfUnknownUnit(x.graph, report)
	for n, result := range results {
		product := x.graph.Whole(products[n])
		if result == nil && total <= x.limit { // it was taken up before a later one passed the limit
			result = new(x.mesh(x.source.NewReader(ctx), product))
		}
		if result != nil {
			total += result.WeightInModel(x.model.Len())
		}
		if total > x.limit && product.Get("Representation").IsSet() {
			result = &shape.Shape{Faults: []shape.Fault{{Code: schema.CodeShapeTooLarge, Message: fmt.Sprintf("the shapes up to it have more than %d triangles, or too many parts", x.limit)}}}
		}
		if result == nil {
			continue
		}
		for _, fault := range result.Faults {
			report.Add(fault.Finding(product))
		}
		if len(result.Bodies) > 0 {
			shapes = append(shapes, newShape(product, *result))
		}
	}
	return shapes, report, ctx.Err()
}

func (x *Mesher) check(products []schema.Instance) error {
	const leastDeflection = 1e-6
	if d := x.options.Deflection; d != 0 && !(d >= leastDeflection && d < math.MaxFloat64) {
		return fmt.Errorf("the deflection is %g m, expected at least %g", d, leastDeflection)
	}
	for _, product := range products {
		if whole := x.graph.Whole(product); !x.graph.Has(whole) && (whole.IsZero() || whole.Type().Is("IfcProduct")) {
			return fmt.Errorf("%s is not in the model", product)
		}
	}
	return nil
}

// meshUpToLimit leaves nil for the products that it comes to after the limit is passed.
//
// Neighbours often map one shape, which two cores would both mesh. So each core takes a run of them.
func (x *Mesher) meshUpToLimit(ctx context.Context, products []schema.Instance) ([]*shape.Shape, error) {
	var total atomic.Int64
	results, runs, tellProgress := make([]*shape.Shape, len(products)), parallel.Runs(len(products)), x.progressTo(len(products))
	_, err := parallel.Map(ctx, len(runs), func() *shape.Reader { return x.source.NewReader(ctx) }, func(r *shape.Reader, run int) struct{} {
		for n := runs[run].First; n < runs[run].End && total.Load() <= x.limit && ctx.Err() == nil; n++ {
			results[n] = new(x.mesh(r, x.graph.Whole(products[n])))
			total.Add(results[n].WeightInModel(x.model.Len()))
			tellProgress()
		}
		return struct{}{}
	})
	return results, err
}

// progressTo returns what to call after each product, on any goroutine.
func (x *Mesher) progressTo(total int) func() {
	if x.options.Progress == nil {
		return func() {}
	}
	var turn sync.Mutex
	done := 0
	return func() {
		turn.Lock()
		defer turn.Unlock()
		done++
		x.options.Progress(done, total)
	}
}

func (x *Mesher) mesh(r *shape.Reader, product schema.Instance) shape.Shape {
	if x.options.WithoutOpenings {
		return r.PlainProduct(product)
	}
	return r.Product(product)
}
