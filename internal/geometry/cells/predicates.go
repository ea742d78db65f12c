package cells

import (
	"math"
	"math/bits"

	"github.com/go-ifcxml/ifcxml/internal/geometry/space"
)

// A plane's normal is a whole multiple of 2⁻⁵², and its offset one of 2⁻⁵² times the reach of the complex.
// So a float64 holds each exactly, and the determinant of four planes has fewer than 216 bits.
const wholeUnit = 1 << 52

// plane has the same four numbers in two forms.
type plane struct {
	space.Plane
	whole [4]int64
}

func roundedPlane(p space.Plane, reach float64) (rounded plane) {
	for axis, x := range p.Normal {
		rounded.whole[axis] = int64(x * wholeUnit)
		rounded.Normal[axis] = float64(rounded.whole[axis]) / wholeUnit
	}
	rounded.whole[3] = int64(p.Offset / reach * wholeUnit)
	rounded.Offset = float64(rounded.whole[3]) / wholeUnit * reach
	return rounded
}

// meeting returns the point that three planes have in common, which must be within the reach.
//
// Each coordinate is off by less than 2⁻³⁹ times the reach: Cramer's rule loses at most 34 roundings of 2⁻⁵³,
// divided by the determinant, and below 2⁻⁸ that is worked out exactly. Fused operations only round less.
func meeting(a, b, c *plane, reach float64) (point space.Vector) {
	bc, ca, ab := b.Normal.Cross(c.Normal), c.Normal.Cross(a.Normal), a.Normal.Cross(b.Normal)
	if determinant := a.Normal.Dot(bc); math.Abs(determinant) >= 0x1p-8 {
		for axis := range point {
			point[axis] = (a.Offset*bc[axis] + b.Offset*ca[axis] + c.Offset*ab[axis]) / determinant
		}
		return point
	}
	numerators, denominator := exactMeeting(a, b, c)
	for axis := range point {
		point[axis] = numerators[axis].float() / denominator.float() * reach
	}
	return point
}

// surely is the share of the reach beyond which the height of a point from meeting has the right sign.
const surely = 0x1p-37

// exactSide is 1 if the point that three planes have in common is in front of a fourth, -1 if behind it, and 0 if on it.
//
// It does not depend on the order of the three, and is 0 if the fourth is one of them.
func exactSide(a, b, c, fourth *plane) int8 {
	numerators, denominator := exactMeeting(a, b, c)
	height := denominator.times(-fourth.whole[3])
	for axis := range numerators {
		height = height.plus(numerators[axis].times(fourth.whole[axis]))
	}
	return height.sign() * denominator.sign()
}

// exactMeeting is Cramer's rule.
func exactMeeting(a, b, c *plane) (numerators [3]wide, denominator wide) {
	for axis := range numerators {
		i, j := (axis+1)%3, (axis+2)%3
		cross := func(p, q *plane) wide {
			return product(p.whole[i], q.whole[j]).plus(product(-p.whole[j], q.whole[i]))
		}
		bc := cross(b, c)
		numerators[axis] = bc.times(a.whole[3]).plus(cross(c, a).times(b.whole[3])).plus(cross(a, b).times(c.whole[3]))
		denominator = denominator.plus(bc.times(a.whole[axis]))
	}
	return numerators, denominator
}

// wide is an integer of 256 bits in two's complement, from the least word to the greatest.
type wide struct{ w0, w1, w2, w3 uint64 }

func product(a, b int64) wide {
	high, low := bits.Mul64(uint64(a), uint64(b))
	high -= uint64(a>>63&b) + uint64(b>>63&a) // as a negative factor was taken for 2⁶⁴ more
	sign := uint64(int64(high) >> 63)
	return wide{low, high, sign, sign}
}

func (x wide) plus(y wide) wide {
	w0, carry := bits.Add64(x.w0, y.w0, 0)
	w1, carry := bits.Add64(x.w1, y.w1, carry)
	w2, carry := bits.Add64(x.w2, y.w2, carry)
	return wide{w0, w1, w2, x.w3 + y.w3 + carry}
}

func (x wide) negated() wide { return wide{^x.w0, ^x.w1, ^x.w2, ^x.w3}.plus(wide{w0: 1}) }

func (x wide) times(factor int64) wide {
	if factor < 0 {
		x, factor = x.negated(), -factor
	}
	high0, low0 := bits.Mul64(x.w0, uint64(factor))
	high1, low1 := bits.Mul64(x.w1, uint64(factor))
	high2, low2 := bits.Mul64(x.w2, uint64(factor))
	return wide{low0, low1, low2, x.w3 * uint64(factor)}.plus(wide{0, high0, high1, high2})
}

func (x wide) sign() int8 {
	switch {
	case int64(x.w3) < 0:
		return -1
	case x == wide{}:
		return 0
	}
	return 1
}

func (x wide) float() float64 {
	if x.sign() < 0 {
		return -x.negated().float()
	}
	return float64(x.w0) + 0x1p64*float64(x.w1) + 0x1p128*float64(x.w2) + 0x1p192*float64(x.w3)
}
