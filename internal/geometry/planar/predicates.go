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
func Side(a, b, c Point) float64 {
	left, right := float64((a[0]-c[0])*(b[1]-c[1])), float64((a[1]-c[1])*(b[0]-c[0]))
	if det := left - right; math.Abs(det) > (3+16*epsilon)*epsilon*(math.Abs(left)+math.Abs(right)) {
		return det
	}
	return exactSide(a, b, c)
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
func isSurelyInCircle(a, b, c, d Point) bool {
	var det, size float64
	corners := [3]Point{{a[0] - d[0], a[1] - d[1]}, {b[0] - d[0], b[1] - d[1]}, {c[0] - d[0], c[1] - d[1]}}
	for i, p := range corners {
		q, r := corners[(i+1)%3], corners[(i+2)%3]
		lift, left, right := float64(p[0]*p[0])+float64(p[1]*p[1]), float64(q[0]*r[1]), float64(r[0]*q[1])
		det += float64(lift * (left - right))
		size += float64(lift * (math.Abs(left) + math.Abs(right)))
	}
	return det > (10+96*epsilon)*epsilon*size
}

// Area is positive for a loop that runs anticlockwise.
func Area(loop []Point) (area float64) {
	for i := 2; i < len(loop); i++ {
		o, p, q := loop[0], loop[i-1], loop[i]
		area += (p[0]-o[0])*(q[1]-o[1]) - (p[1]-o[1])*(q[0]-o[0])
	}
	return area / 2
}
