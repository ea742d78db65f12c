package shell

import (
	"math"
	"math/big"
	"slices"
)

// Warp is the point of a face that is farthest from its plane.
type Warp struct {
	Point    vector
	Distance float64
}

// FindWarp reports whether a point of a face is farther from its plane than the precision.
// The first points, that many, are the outer loop. The plane runs through their mean, and has
// the normal of the loop's area (Newell's). A loop without area has no plane, and so no warp.
//
// Where rounding could change the answer, as for a sliver, it is worked out again in more digits.
func FindWarp(points []vector, outer int, precision float64) (Warp, bool) {
	warp, doubt := roughWarp(points, outer)
	if isCertain := math.Abs(warp.Distance-precision) > doubt; !isCertain {
		if shareACoordinate(points) {
			return Warp{}, false
		}
		warp = exactWarp(points, outer)
	}
	return warp, warp.Distance > max(precision, 0)
}

// shareACoordinate reports whether the points are in a plane across an axis.
func shareACoordinate(points []vector) bool {
	for axis, first := range points[0] {
		if !slices.ContainsFunc(points, func(point vector) bool { return point[axis] != first }) {
			return true
		}
	}
	return false
}

// roughWarp works in float64, relative to the first point. doubt bounds the error of the
// distance, and is infinite or NaN for a loop without area.
func roughWarp(points []vector, outer int) (warp Warp, doubt float64) {
	const rounding = 0x1p-52
	origin := points[0]
	var normal, sum, previous vector
	var products, previousSize float64
	for _, point := range points[1:outer] {
		point = point.Minus(origin)
		normal = normal.Plus(1, previous.Cross(point))
		sum = sum.Plus(1, point)
		size := sizeOf(point)
		products += previousSize * size
		previous, previousSize = point, size
	}
	area := normal.Length()
	level := normal.Dot(sum) / float64(outer)
	var reach, highest float64
	for _, point := range points {
		offset := point.Minus(origin)
		if size := sizeOf(offset); size > reach {
			reach = size
		}
		if height := math.Abs(normal.Dot(offset) - level); height > highest {
			warp.Point, highest = point, height
		}
	}
	warp.Distance = highest / area
	// The normal is off by a rounding of the products for each step that sums them, and tilts the plane over the face's reach.
	const steps, reserve = 8, 4
	return warp, reserve * rounding * float64(outer+steps) * (products/area + 1) * reach
}

func sizeOf(v vector) float64 { return math.Abs(v[0]) + math.Abs(v[1]) + math.Abs(v[2]) }

// wideBits hold a product of three coordinates, of like size, without rounding.
const wideBits = 320

type wideVector [3]*big.Float

func wide(x float64) *big.Float { return new(big.Float).SetPrec(wideBits).SetFloat64(x) }

func wideOffset(point, origin vector) (offset wideVector) {
	for axis := range offset {
		offset[axis] = wide(point[axis])
		offset[axis].Sub(offset[axis], wide(origin[axis]))
	}
	return offset
}

func (v wideVector) dot(w wideVector) *big.Float {
	sum, product := wide(0), wide(0)
	for axis := range v {
		sum.Add(sum, product.Mul(v[axis], w[axis]))
	}
	return sum
}

func exactWarp(points []vector, outer int) Warp {
	origin, product := points[0], wide(0)
	normal, sum, previous := wideOffset(origin, origin), wideOffset(origin, origin), wideOffset(origin, origin)
	for _, point := range points[1:outer] {
		offset := wideOffset(point, origin)
		for x := range 3 {
			y, z := (x+1)%3, (x+2)%3
			normal[x].Add(normal[x], product.Mul(previous[y], offset[z]))
			normal[x].Sub(normal[x], product.Mul(previous[z], offset[y]))
			sum[x].Add(sum[x], offset[x])
		}
		previous = offset
	}
	square := normal.dot(normal)
	if square.Sign() == 0 {
		return Warp{}
	}
	var warp Warp
	level, highest := normal.dot(sum), wide(0)
	level.Quo(level, wide(float64(outer)))
	for _, point := range points {
		height := normal.dot(wideOffset(point, origin))
		height.Sub(height, level)
		if height.Abs(height).Cmp(highest) > 0 {
			warp.Point, highest = point, height
		}
	}
	warp.Distance, _ = highest.Quo(highest, wide(0).Sqrt(square)).Float64()
	return warp
}
