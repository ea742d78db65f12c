package space

// Plane has the points whose product with Normal is Offset. The normal has the length 1, and points to its front.
type Plane struct {
	Normal Vector
	Offset float64
}

// PlaneThrough returns the one with a point and a normal.
func PlaneThrough(point, normal Vector) Plane { return Plane{normal, normal.Dot(point)} }

// Height is the distance of a point from it, which is negative behind it.
func (p *Plane) Height(point *Vector) float64 {
	return p.Normal[0]*point[0] + p.Normal[1]*point[1] + p.Normal[2]*point[2] - p.Offset
}

// Heights returns the least and the greatest of some points, of which there is one at least.
func (p *Plane) Heights(points []Vector) (lowest, highest float64) {
	lowest = p.Height(&points[0])
	highest = lowest
	for i := 1; i < len(points); i++ {
		height := p.Height(&points[i])
		if height < lowest {
			lowest = height
		}
		if height > highest {
			highest = height
		}
	}
	return lowest, highest
}

// Reversed returns it with its front and its back exchanged.
func (p Plane) Reversed() Plane { return Plane{p.Normal.Times(-1), -p.Offset} }

// Projected returns its point that is nearest to another.
func (p *Plane) Projected(point Vector) Vector { return point.Plus(-p.Height(&point), p.Normal) }

// AppendBehind adds the corners of that part of a convex polygon which is not in front of the plane.
func (p *Plane) AppendBehind(part, polygon []Vector) []Vector {
	if len(polygon) == 0 {
		return part
	}
	from := &polygon[len(polygon)-1]
	fromHeight := p.Height(from)
	for i := range polygon {
		to := &polygon[i]
		toHeight := p.Height(to)
		if fromHeight < 0 && toHeight > 0 || fromHeight > 0 && toHeight < 0 {
			part = append(part, from.Towards(fromHeight/(fromHeight-toHeight), *to))
		}
		if toHeight <= 0 {
			part = append(part, *to)
		}
		from, fromHeight = to, toHeight
	}
	return part
}
