// Package planar divides regions of the plane into triangles.
//
// Its one guarantee: the triangles of a region cover it exactly once, and their outer edges are
// closed loops, whatever the loops that were given. Or there is an error.
package planar

import "math"

// Point is one in the plane.
type Point [2]float64

// epsilon is the greatest relative error of one rounding.
const epsilon = 0x1p-53

// Side is positive if c lies to the left of the line from a to b, negative if to the right, and 0 if on it.
//
// Its sign is exact, so it changes when two arguments swap, and stays when all three rotate. The
// bound is Shewchuk's. Each product is converted, which keeps the compiler from fusing it.
func Side(a, b, c Point) float64 { return side(&a, &b, &c) }

func side(a, b, c *Point) float64 {
	ax, ay, bx, by := a[0]-c[0], a[1]-c[1], b[0]-c[0], b[1]-c[1]
	left, right := float64(ax*by), float64(ay*bx)
	if det := left - right; math.Abs(det) > (3+16*epsilon)*epsilon*(math.Abs(left)+math.Abs(right)) {
		return det
	}
	if (ax == 0 || by == 0) && (ay == 0 || bx == 0) { // only equal numbers have the difference 0
		return 0
	}
	return exactSide(*a, *b, *c)
}

// isClearlyLeft is true only where Side is positive, and the angle at b is more than 10⁻⁹ from straight.
// So a triangle of three such points has an area that rounding has not made.
func isClearlyLeft(a, b, c *Point) bool {
	inX, inY, outX, outY := b[0]-a[0], b[1]-a[1], c[0]-b[0], c[1]-b[1]
	return inX*outY-inY*outX > 1e-9*math.Abs(inX*outX+inY*outY)
}

// exactSide adds up the six products of the determinant without rounding, and returns the sum's largest term.
func exactSide(a, b, c Point) float64 {
	var terms [12]float64 // rising, and without bits in common
	count := 0
	add := func(x float64) {
		kept := 0
		for _, term := range terms[:count] {
			sum := x + term
			share := sum - x
			if lost := (x - (sum - share)) + (term - share); lost != 0 {
				terms[kept] = lost
				kept++
			}
			x = sum
		}
		if x != 0 {
			terms[kept] = x
			kept++
		}
		count = kept
	}
	for _, factors := range [6][2]float64{{a[0], b[1]}, {-a[0], c[1]}, {-c[0], b[1]}, {-a[1], b[0]}, {a[1], c[0]}, {c[1], b[0]}} {
		product := float64(factors[0] * factors[1])
		add(math.FMA(factors[0], factors[1], -product))
		add(product)
	}
	if count == 0 {
		return 0
	}
	return terms[count-1]
}

// isSurelyInCircle reports whether d lies inside the circle through a, b and c, which run anticlockwise.
//
// It is false where rounding leaves a doubt. So each flip that it asks for is an improvement, and flipping ends.
func isSurelyInCircle(a, b, c, d *Point) bool {
	ax, ay, bx, by, cx, cy := a[0]-d[0], a[1]-d[1], b[0]-d[0], b[1]-d[1], c[0]-d[0], c[1]-d[1]
	var det, size float64
	addTerm := func(x, y, left, right float64) {
		lift := float64(x*x) + float64(y*y)
		det += float64(lift * (left - right))
		size += float64(lift * (math.Abs(left) + math.Abs(right)))
	}
	addTerm(ax, ay, float64(bx*cy), float64(cx*by))
	addTerm(bx, by, float64(cx*ay), float64(ax*cy))
	addTerm(cx, cy, float64(ax*by), float64(bx*ay))
	return det > (10+96*epsilon)*epsilon*size
}

// Area is positive for a loop that runs anticlockwise.
func Area(loop []Point) (area float64) {
	for i := 2; i < len(loop); i++ {
		o, p, q := &loop[0], &loop[i-1], &loop[i]
		area += (p[0]-o[0])*(q[1]-o[1]) - (p[1]-o[1])*(q[0]-o[0])
	}
	return area / 2
}
