package boolean

import (
	"fmt"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/go-ifcxml/ifcxml/internal/geometry/mesh"
	"github.com/go-ifcxml/ifcxml/internal/geometry/planar"
	"github.com/go-ifcxml/ifcxml/internal/geometry/space"
)

const precision = 1e-5

func newEvaluator() *Evaluator { return &Evaluator{Spend: func(int) {}} }

func prism(outline []planar.Point, bottom, top float64) mesh.Mesh {
	region, _ := new(planar.Triangulator).Fill(outline, []int{len(outline)})
	m := mesh.Prism(region.WithoutUnusedPoints(), vector{2: top - bottom})
	for i := range m.Points {
		m.Points[i][2] += bottom
	}
	return m
}

func block(x0, y0, z0, x1, y1, z1 float64) mesh.Mesh {
	return prism([]planar.Point{{x0, y0}, {x1, y0}, {x1, y1}, {x0, y1}}, z0, z1)
}

func circle(x, y, radius float64, sides int) (outline []planar.Point) {
	for i := range sides {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(sides))
		outline = append(outline, planar.Point{x + radius*cos, y + radius*sin})
	}
	return outline
}

func ball(centre vector, radius float64, bands int) mesh.Mesh {
	var b mesh.Builder
	b.Reset()
	at := func(band, step int) uint32 {
		sin, cos := math.Sincos(math.Pi * float64(band) / float64(bands))
		if band == bands {
			sin = 0
		}
		y, x := math.Sincos(math.Pi * float64(step%(2*bands)) / float64(bands))
		return b.Point(centre.Plus(radius, vector{sin * x, sin * y, cos}))
	}
	for band := range bands {
		for step := range 2 * bands {
			b.Triangle(at(band, step), at(band+1, step), at(band+1, step+1))
			b.Triangle(at(band, step), at(band+1, step+1), at(band, step+1))
		}
	}
	return b.Finish()
}

var quarterTurns = []space.Frame{
	space.Identity,
	{X: vector{0, 1, 0}, Y: vector{0, 0, 1}, Z: vector{1, 0, 0}},
	{X: vector{0, 0, 1}, Y: vector{1, 0, 0}, Z: vector{0, 1, 0}},
}

// onGrid draws solids whose corners are whole numbers, so that many faces are flush and many edges shared.
var onGrid = rapid.Custom(func(t *rapid.T) mesh.Mesh {
	whole := func(least, most int) float64 { return float64(rapid.IntRange(least, most).Draw(t, "whole")) }
	x, y, z := whole(0, 3), whole(0, 3), whole(0, 3)
	width, depth, height := whole(1, 4), whole(1, 4), whole(1, 4)
	var m mesh.Mesh
	switch rapid.IntRange(0, 7).Draw(t, "kind") {
	case 0, 1, 2:
		m = block(x, y, z, x+width, y+depth, z+height)
	case 3:
		m = prism([]planar.Point{{x, y}, {x + width, y}, {x, y + depth}}, z, z+height)
	case 4:
		m = prism([]planar.Point{{x, y}, {x + width + 1, y}, {x + width + 1, y + 1}, {x + 1, y + 1}, {x + 1, y + depth + 1}, {x, y + depth + 1}}, z, z+height)
	case 5:
		m = prism(circle(x, y, width, 4*int(depth)), z, z+height)
	case 6:
		m = ball(vector{x, y, z}, width, 2*int(depth))
	default:
		m = mesh.Mesh{
			Points:    [][3]float64{{x, y, z}, {x + width, y, z}, {x, y + depth, z}, {x, y, z + height}},
			Triangles: []mesh.Triangle{{0, 2, 1}, {0, 1, 3}, {1, 2, 3}, {2, 0, 3}},
		}
	}
	return m.Transformed(space.Affine(rapid.SampledFrom(quarterTurns).Draw(t, "axes")))
})

var anyFrame = rapid.Custom(func(t *rapid.T) space.Frame {
	number := func() float64 { return float64(rapid.IntRange(-9, 9).Draw(t, "number")) }
	f, ok := space.NewFrame(vector{number(), number(), number()}.Times(rapid.SampledFrom([]float64{0, 0.1, 1e5}).Draw(t, "far")),
		vector{number(), number(), number()}, vector{number(), number(), number()})
	if !ok || rapid.Bool().Draw(t, "is upright") {
		return space.Identity
	}
	return f
})

// scene is some solids in one frame, each moved by less than the precision, and perhaps turned on its own.
type scene struct {
	meshes []mesh.Mesh
	frames []space.Frame
}

func drawScene(t *rapid.T, most int) (s scene) {
	frame := anyFrame.Draw(t, "frame")
	s.meshes = rapid.SliceOfN(onGrid, 2, most).Draw(t, "solids")
	for range s.meshes {
		own := space.Identity
		switch rapid.IntRange(0, 5).Draw(t, "change") {
		case 0:
			own.Origin = vector{1, -2, 3}.Times(rapid.Float64Range(-precision/10, precision/10).Draw(t, "shift"))
		case 1:
			own = anyFrame.Draw(t, "turn")
			own.Origin = vector{}
		}
		s.frames = append(s.frames, frame.Place(own))
	}
	return s
}

func (s scene) add(e *Evaluator, n int) Term { return e.Solid(Solid{Mesh: s.meshes[n]}, s.frames[n]) }

// combined returns the first solid with the union of the others.
func (s scene) combined(t require.TestingT, operator Operator, triesShortWays bool) mesh.Mesh {
	e := newEvaluator()
	root, others := s.add(e, 0), s.add(e, 1)
	for n := 2; n < len(s.meshes); n++ {
		if operator == Difference {
			root, others = e.Combine(Difference, root, others), s.add(e, n)
		} else {
			others = e.Combine(Union, others, s.add(e, n))
		}
	}
	result, err := e.evaluate(e.Combine(operator, root, others), precision, triesShortWays)
	require.NoError(t, err)
	require.Empty(t, result.Unclosed)
	if result.IsUnchanged {
		return s.meshes[0].Transformed(space.Affine(s.frames[0]))
	}
	requireClosed(t, result.Mesh)
	return result.Mesh
}

func requireClosed(t require.TestingT, m mesh.Mesh) {
	balance := map[[2]uint32]int{}
	for _, c := range m.Triangles {
		for i := range c {
			balance[[2]uint32{c[i], c[(i+1)%3]}]++
			balance[[2]uint32{c[(i+1)%3], c[i]}]--
		}
	}
	for edge, count := range balance {
		require.Zero(t, count, "the edge %v", edge)
	}
}

func TestWhatIsTakenAndWhatIsLeftMakeTheWhole(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := drawScene(t, 5)
		left, taken := s.combined(t, Difference, true), s.combined(t, Intersection, true)
		require.InDelta(t, s.meshes[0].Volume(), left.Volume()+taken.Volume(), precision*s.meshes[0].Area())
	})
}

func TestAUnionAndAnIntersectionMakeBothOperands(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := drawScene(t, 2)
		either, both := s.combined(t, Union, true), s.combined(t, Intersection, true)
		require.InDelta(t, s.meshes[0].Volume()+s.meshes[1].Volume(), either.Volume()+both.Volume(), precision*either.Area())
	})
}

// Counting unit cubes gives the exact area, which a skin would add to.
func TestFlushBlocksLeaveNoSkinAndNoSliver(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s, isFilled := drawScene(t, 6), map[[3]int]bool{}
		operator, frame := rapid.SampledFrom([]Operator{Union, Difference}).Draw(t, "operator"), s.frames[0]
		for n := range s.meshes {
			least, size := rapid.SliceOfN(rapid.IntRange(0, 2), 3, 3).Draw(t, "least"), rapid.SliceOfN(rapid.IntRange(1, 3), 3, 3).Draw(t, "size")
			at := func(axis, share int) float64 {
				return float64(least[axis]+share*size[axis]) + rapid.Float64Range(-0.3*precision, 0.3*precision).Draw(t, "miss")
			}
			s.meshes[n], s.frames[n] = block(at(0, 0), at(1, 0), at(2, 0), at(0, 1), at(1, 1), at(2, 1)), frame
			for cube := range size[0] * size[1] * size[2] {
				isFilled[[3]int{least[0] + cube%size[0], least[1] + cube/size[0]%size[1], least[2] + cube/size[0]/size[1]}] = n == 0 || operator == Union
			}
		}
		var volume, area float64
		for cube, is := range isFilled {
			for side := 0; is && side < 6; side++ {
				beside := cube
				beside[side/2] += 2*(side%2) - 1
				volume += 1.0 / 6
				if !isFilled[beside] {
					area++
				}
			}
		}
		result := s.combined(t, operator, rapid.Bool().Draw(t, "tries the short ways"))
		require.InDelta(t, volume, result.Volume(), 1e-3)
		require.InDelta(t, area, result.Area(), 1e-3)
		for _, triangle := range result.Triangles {
			require.Greater(t, result.AreaVector(triangle).Length(), 0.01)
		}
	})
}

func TestTheShortWaysGiveWhatTheGeneralOneGives(t *testing.T) {
	taken := 0
	rapid.Check(t, func(t *rapid.T) {
		s, frame := drawScene(t, 4), anyFrame.Draw(t, "frame")
		planes := rapid.SliceOfN(rapid.SliceOfN(rapid.IntRange(-2, 2), 4, 4), 0, 2).Draw(t, "planes")
		s.meshes = s.meshes[:rapid.IntRange(1, len(s.meshes)).Draw(t, "count")]
		build := func() (*Evaluator, Term) {
			e := newEvaluator()
			root := e.Solid(Solid{Mesh: s.meshes[0]}, frame)
			for _, p := range planes {
				if normal, ok := (vector{float64(p[0]), float64(p[1]), float64(p[2])}).Unit(); ok {
					root = e.Combine(Difference, root, e.HalfSpace(frame.Point(vector{2, 2, 2 + float64(p[3])}), frame.Turn(normal)))
				}
			}
			for _, m := range s.meshes[1:] {
				through := space.Affine{Origin: vector{0, 0, -90}, X: space.Identity.X, Y: space.Identity.Y, Z: vector{0, 0, 30}}
				root = e.Combine(Difference, root, e.Solid(Solid{Mesh: m.Transformed(through)}, frame))
			}
			e.box, e.precision = e.boxesOf(root)[root], precision
			e.moveNearOrigin()
			return e, root
		}
		e, root := build()
		short, isDone := e.byShortWays(root)
		if !isDone {
			return
		}
		taken++
		e, root = build()
		general, err := e.byCells(root)
		require.NoError(t, err)
		requireClosed(t, short.Mesh)
		require.InDelta(t, general.Volume(), short.Volume(), 1e-6)
		require.InDelta(t, general.Area(), short.Area(), 1e-5)
	})
	assert.Greater(t, taken, 30)
}

func TestALargeMeshIsCutNearTheCutterAsItWouldBeWhole(t *testing.T) {
	host, taken := ball(vector{}, 5, 20), 0
	for seed := range 12 {
		cutter := onGrid.Example(seed)
		build := func() (*Evaluator, Term) {
			e := newEvaluator()
			root := e.Combine(Difference, e.Solid(Solid{Mesh: host}, space.Identity), e.Solid(Solid{Mesh: cutter}, space.Identity))
			e.box, e.precision = e.boxesOf(root)[root], precision
			return e, root
		}
		e, root := build()
		local, isDone := e.byCellsNearCutters(root)
		if !isDone {
			continue
		}
		taken++
		e, root = build()
		whole, err := e.byCells(root)
		require.NoError(t, err)
		requireClosed(t, local.Mesh)
		assert.InDeltaSlice(t, []float64{whole.Volume(), whole.Area()}, []float64{local.Volume(), local.Area()}, 1e-3)
	}
	assert.Greater(t, taken, 8)
}

func perforated(e *Evaluator, holes int, depth float64) Term {
	rows := math.Ceil(math.Sqrt(float64(holes)))
	root := e.Solid(Solid{Mesh: block(0, 0, 0, 2*rows+1, 2*rows+1, 1)}, space.Identity)
	for i := range holes {
		x, y := 2*math.Mod(float64(i), rows)+1, 2*math.Floor(float64(i)/rows)+1
		root = e.Combine(Difference, root, e.Solid(Solid{Mesh: block(x, y, 1-depth, x+1, y+1, 1)}, space.Identity))
	}
	return root
}

// facetted clips a block by the tangent planes of a cylinder, each of which cuts.
func facetted(e *Evaluator, planes int) Term {
	root := e.Solid(Solid{Mesh: block(-200, -200, 0, 200, 200, 100)}, space.Identity)
	for _, p := range circle(0, 0, 1, planes) {
		root = e.Combine(Difference, root, e.HalfSpace(vector{100 * p[0], 100 * p[1]}, vector{-p[0], -p[1]}))
	}
	return root
}

var growing = map[string]func(e *Evaluator, count int) Term{
	"holes":     func(e *Evaluator, count int) Term { return perforated(e, count, 1) },
	"recesses":  func(e *Evaluator, count int) Term { return perforated(e, count, 0.5) },
	"clippings": facetted,
	"ball": func(e *Evaluator, count int) Term {
		return e.Combine(Difference, e.Solid(Solid{Mesh: ball(vector{}, 10, int(math.Sqrt(float64(count))))}, space.Identity), e.Solid(Solid{Mesh: block(1, 1, 1, 20, 20, 20)}, space.Identity))
	},
}

func TestTheWorkGrowsAboutAsTheOperandsDo(t *testing.T) {
	for name, build := range growing {
		t.Run(name, func(t *testing.T) {
			var steps [2]int
			for n, count := range []int{500, 5000} {
				e := &Evaluator{Spend: func(more int) { steps[n] += more }}
				result, err := e.Evaluate(build(e, count), precision)
				require.NoError(t, err)
				require.True(t, result.IsClosed())
			}
			assert.Less(t, steps[1], 16*steps[0])
		})
	}
}

func TestARayCostsMoreThanFindingItsTriangles(t *testing.T) {
	steps := 0
	e := &Evaluator{Spend: func(more int) { steps += more }}
	cube := &operand{Solid: Solid{Mesh: block(0, 0, 0, 1, 1, 1)}, kind: bounded, box: space.Box{Max: vector{1, 1, 1}}}
	require.True(t, e.contains(cube, vector{0.3, 0.4, 0.5}))
	assert.GreaterOrEqual(t, steps, 4*len(cube.Triangles))
}

func BenchmarkTenTimesTheOperands(b *testing.B) {
	for name, build := range growing {
		for _, count := range []int{1_000, 10_000} {
			b.Run(fmt.Sprint(name, "/", count), func(b *testing.B) {
				e := newEvaluator()
				for b.Loop() {
					e.Reset()
					_, _ = e.Evaluate(build(e, count), precision)
				}
			})
		}
	}
}
