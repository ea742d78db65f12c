package shape

import (
	"context"

	"github.com/go-ifcxml/ifcxml/internal/geometry/path"
	"github.com/go-ifcxml/ifcxml/internal/semantics"
)

// Curves reads those of a model as meshing does, for the rules about them. It is for one goroutine.
type Curves struct{ r *Reader }

// NewCurves returns those of a model.
func NewCurves(g *semantics.Graph) Curves {
	return Curves{newCurveSource(g, DefaultDeflection).newCurveReader(context.Background())}
}

// Use calls visit with a curve that has ends or is closed, in the model's unit. Points within the
// precision are one. Its pieces can be evaluated only during that call.
func (c Curves) Use(curve instance, precision float64, visit func(path.Path)) error {
	c.r.work, c.r.depth, c.r.precision = 0, 0, precision
	if fault := attempt(func() { visit(c.r.curve(curve)) }); fault != nil {
		return fault
	}
	return nil
}
