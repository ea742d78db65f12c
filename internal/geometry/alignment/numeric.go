package alignment

import (
	"math"
	"math/cmplx"
)

// gaussPoints are the five of Gauss and Legendre's rule on [-1, 1].
var gaussPoints = [...]struct{ at, weight float64 }{
	{0, 128.0 / 225},
	{-math.Sqrt(5-2*math.Sqrt(10.0/7)) / 3, (322 + 13*math.Sqrt(70)) / 900},
	{+math.Sqrt(5-2*math.Sqrt(10.0/7)) / 3, (322 + 13*math.Sqrt(70)) / 900},
	{-math.Sqrt(5+2*math.Sqrt(10.0/7)) / 3, (322 - 13*math.Sqrt(70)) / 900},
	{+math.Sqrt(5+2*math.Sqrt(10.0/7)) / 3, (322 - 13*math.Sqrt(70)) / 900},
}

// accuracy is the relative error at which an iteration stops: a nanometre in a kilometre.
const accuracy = 1e-12

// integrate returns the integral of a smooth function, or NaN if it does not settle.
func integrate(f func(float64) complex128, from, to float64) complex128 {
	const mostPieces = 64 // enough for a spiral of several turns; it bounds what a point costs
	coarse := integrateInPieces(f, from, to, 1)
	for pieces := 2; pieces <= mostPieces && !cmplx.IsNaN(coarse); pieces *= 2 {
		fine := integrateInPieces(f, from, to, pieces)
		if cmplx.Abs(fine-coarse) <= accuracy*max(cmplx.Abs(fine), math.Abs(to-from)) {
			return fine
		}
		coarse = fine
	}
	return cmplx.NaN()
}

func integrateInPieces(f func(float64) complex128, from, to float64, pieces int) complex128 {
	half := (to - from) / float64(2*pieces)
	var sum complex128
	for piece := range pieces {
		middle := from + float64(2*piece+1)*half
		for _, point := range gaussPoints {
			sum += complex(point.weight, 0) * f(middle+point.at*half)
		}
	}
	return sum * complex(half, 0)
}

// solve returns where a rising function has the wanted value, or NaN if it finds no such
// place. It takes Newton's steps from a guess, and halves its bracket when one leaves it.
func solve(f func(float64) (value, slope float64), wanted, guess float64) float64 {
	const mostSteps = 100
	low, high, at := math.Inf(-1), math.Inf(1), guess
	for range mostSteps {
		value, slope := f(at)
		switch {
		case math.IsNaN(value):
			return math.NaN()
		case math.Abs(value-wanted) <= accuracy*math.Abs(wanted), high-low <= accuracy*math.Abs(at): // the function may have fewer digits
			return at
		case value < wanted:
			low = at
		default:
			high = at
		}
		at += (wanted - value) / slope
		if isInside := low < at && at < high; !isInside {
			at = (low + high) / 2
		}
	}
	return math.NaN()
}

// polynomial has its coefficients from the constant upwards.
type polynomial []float64

func (p polynomial) at(x float64) float64 {
	sum := 0.0
	for i := len(p) - 1; i >= 0; i-- {
		sum = sum*x + p[i]
	}
	return sum
}

func (p polynomial) slopeAt(x float64) float64 {
	sum := 0.0
	for i := len(p) - 1; i >= 1; i-- {
		sum = sum*x + float64(i)*p[i]
	}
	return sum
}

func isFinite(x float64) bool { return !math.IsNaN(x) && !math.IsInf(x, 0) }
