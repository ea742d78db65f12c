package outline

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"
)

// ternaryDistance is the least distance between two segments by another way than approach:
// it is convex along the one, so a search by thirds finds it.
func ternaryDistance(a, b segment) float64 {
	least := func(f func(float64) float64) float64 {
		low, high := 0.0, 1.0
		for range 70 {
			if third := (high - low) / 3; f(low+third) < f(high-third) {
				high -= third
			} else {
				low += third
			}
		}
		return f(low)
	}
	return least(func(s float64) float64 {
		return least(func(t float64) float64 { return a.at(s).Distance(b.at(t)) })
	})
}

func TestApproachIsTheLeastDistance(t *testing.T) {
	// On a coarse grid, segments are often parallel, in line or without length.
	coordinate := rapid.Map(rapid.IntRange(-2, 2), func(i int) float64 { return float64(i) })
	point := rapid.Custom(func(t *rapid.T) vector {
		return vector{coordinate.Draw(t, "x"), coordinate.Draw(t, "y"), coordinate.Draw(t, "z")}
	})
	rapid.Check(t, func(t *rapid.T) {
		a, b := segment{point.Draw(t, "a"), point.Draw(t, "b")}, segment{point.Draw(t, "c"), point.Draw(t, "d")}
		distance, _ := approach(a, b)
		require.InDelta(t, ternaryDistance(a, b), distance, 1e-9)
	})
}

func drawRandom(t *rapid.T) *rand.Rand {
	return rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
}

func TestTheSearchMissesNoPair(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		random := drawRandom(t)
		length := rapid.SampledFrom([]float64{0, 0.02, 0.3}).Draw(t, "length")
		depth := rapid.SampledFrom([]float64{0, 0.1}).Draw(t, "depth")
		margin := rapid.SampledFrom([]float64{1e-9, 1e-3, 0.02}).Draw(t, "margin")
		offset := rapid.SampledFrom([]float64{0, 1e9}).Draw(t, "offset")
		var s search
		segments := make([]segment, 1+random.IntN(400))
		reach := func(i int) float64 { return 0.01 * float64(i%7/6) }
		for i := range segments {
			from := vector{offset + random.Float64(), random.Float64(), depth * random.Float64()}
			segments[i] = segment{from, from.Plus(length, vector{random.Float64(), random.Float64(), depth * random.Float64()})}
			s.add(segments[i], reach(i))
		}
		offered := map[[2]int]bool{}
		_, err := s.run(margin, func(i, j int) bool {
			offered[[2]int{i, j}] = true
			return false
		})
		require.NoError(t, err)
		for j := range segments {
			for i := range j {
				if distance, _ := approach(segments[i], segments[j]); distance < margin+reach(i)+reach(j) && !offered[[2]int{i, j}] {
					t.Fatalf("%d and %d are %g apart", i, j, distance)
				}
			}
		}
	})
}

func TestAContactIsFoundJustIfTryingAllPairsFindsOne(t *testing.T) {
	const precision = 1e-4
	verdicts := map[bool]int{}
	rapid.Check(t, func(t *rapid.T) {
		random := drawRandom(t)
		// A loop that winds once round a centre is simple. Then one point moves to about the precision from an edge.
		points := make([]vector, 5+random.IntN(300))
		for i := range points {
			sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(len(points)))
			points[i] = vector{}.Plus(1+5*random.Float64(), vector{cos, 0.6 * sin, 0.8 * sin})
		}
		edge := func(i int) segment { return segment{points[i%len(points)], points[(i+1)%len(points)]} }
		moved := random.IntN(len(points))
		points[moved] = edge(moved+2).at(0.5).Plus(2*precision*random.Float64(), vector{0, 0.8, -0.6})
		want := false
		for j := range points {
			for i := range j - 1 {
				distance, _ := approach(edge(i), edge(j))
				want = want || distance < precision && j-i != len(points)-1
			}
		}
		var o Outline
		o.Reset(Limits{Precision: precision})
		o.AddLoop(points)
		_, found, err := o.FindContact()
		require.NoError(t, err)
		require.Equal(t, want, found)
		verdicts[found]++
	})
	require.Len(t, verdicts, 2, "both verdicts occur")
}

func TestARepeatIsFoundJustIfTryingAllPairsFindsOne(t *testing.T) {
	var repeats Repeats
	rapid.Check(t, func(t *rapid.T) {
		random, isClosed := drawRandom(t), rapid.Bool().Draw(t, "closed")
		points := make([]vector, 2+random.IntN(500))
		for i := range points {
			points[i] = vector{random.Float64(), random.Float64()}
		}
		if isClosed {
			points[len(points)-1] = points[0]
		}
		precision, want := 0.7/float64(len(points)), false
		for j := range points {
			for i := range j {
				want = want || points[i].Distance(points[j]) < precision && (!isClosed || j-i != len(points)-1)
			}
		}
		repeat, found, err := repeats.Find(points, precision, isClosed)
		require.NoError(t, err)
		require.Equal(t, want, found)
		if found {
			require.Less(t, points[repeat.First].Distance(points[repeat.Second]), precision)
		}
	})
}

func TestASearchThatCannotPartItsSegmentsGivesUp(t *testing.T) {
	var s search
	for range 20_000 {
		s.add(segment{vector{}, vector{1, 1}}, 0)
	}
	_, err := s.run(1, func(int, int) bool { return false })
	require.ErrorIs(t, err, ErrTangled)
}

// A spike rises from the diameter of half a circle to about the precision from the arc, where that has a coarse chord.
func TestAContactWithACurveIsFoundAnywhereOnIt(t *testing.T) {
	const precision, radius = 1e-5, 50.0
	onCircle := func(r, angle float64) vector { return vector{r * math.Cos(angle), r * math.Sin(angle)} }
	rapid.Check(t, func(t *rapid.T) {
		angle, gap := rapid.Float64Range(0.05, 3.09).Draw(t, "angle"), rapid.SampledFrom([]float64{-1, 0.5, 2, 100}).Draw(t, "gap")
		var o Outline
		o.Reset(Limits{Precision: precision, Deflection: 10 * precision})
		o.AddCurve(func(angle float64) vector { return onCircle(radius, angle) }, 0, math.Pi, 7)
		o.AddLines(onCircle(radius, math.Pi), vector{-1, 0}, onCircle(radius-gap*precision, angle), vector{1, 0}, onCircle(radius, 0))
		require.Less(t, len(o.edges), 40)
		_, found, err := o.FindContact()
		require.NoError(t, err)
		require.Equal(t, gap < 1, found)
	})
}
