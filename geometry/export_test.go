package geometry

// LimitStepsTo lowers the bound on the booleans of one product.
func (x *Mesher) LimitStepsTo(steps int) { x.source.MostSteps = steps }

// LimitTo lowers the limit on the triangles of one call.
func (x *Mesher) LimitTo(triangles int64) { x.limit = triangles }
