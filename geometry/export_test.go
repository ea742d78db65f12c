package geometry

// LimitTo lowers the limit on the triangles of one call.
func (x *Mesher) LimitTo(triangles int64) { x.limit = triangles }
