package surface

import (
	"math"

	"github.com/go-ifcxml/ifcxml/internal/geometry/planar"
)

// search finds the parameters of points on any surface.
type search struct {
	*Surface
	seeds  []planar.Point // in cells
	points []Vector
}

func newSearch(s *Surface) *search {
	const leastSeeds, mostSeeds = 4, 48
	found := &search{Surface: s}
	seedsOn := func(a Axis) (cells []float64) {
		count := min(max(a.cells(), leastSeeds), mostSeeds)
		for i := range int(count) {
			cells = append(cells, (float64(i)+0.5)*a.cells()/count)
		}
		return cells
	}
	for _, u := range seedsOn(s.Axes[0]) {
		for _, v := range seedsOn(s.Axes[1]) {
			found.seeds, found.points = append(found.seeds, planar.Point{u, v}), append(found.points, s.atCell(planar.Point{u, v}))
		}
	}
	return found
}

// locate descends from the nearest few seeds, since the nearest of all may lie across a fold.
func (s *search) locate(target Vector) (u, v float64) {
	const tries, nearEnough = 4, 1e-3
	var best planar.Point
	least, passed := math.Inf(1), -1.0
	for range tries {
		seed, distance := 0, math.Inf(1)
		for i, p := range s.points {
			if d := p.Distance(target); d > passed && d < distance {
				seed, distance = i, d
			}
		}
		if found, miss := s.descend(s.seeds[seed], target); miss < least {
			best, least = found, miss
		}
		if passed = distance; least <= nearEnough*distance {
			break
		}
	}
	return s.Axes[0].parameterOf(best[0]), s.Axes[1].parameterOf(best[1])
}

// descend takes the steps of Gauss and Newton, and halves one that leads no nearer.
func (s *search) descend(at planar.Point, target Vector) (planar.Point, float64) {
	const mostRounds, settled = 30, 1e-9
	miss := s.atCell(at).Distance(target)
	for range mostRounds {
		du, dv, offset := s.slope(at, 0), s.slope(at, 1), target.Minus(s.atCell(at))
		uu, uv, vv := du.Dot(du), du.Dot(dv), dv.Dot(dv)
		damping := 1e-12 * (uu + vv) // for a pole, where one slope is 0
		uu, vv = uu+damping, vv+damping
		det := uu*vv - uv*uv
		step := planar.Point{(vv*du.Dot(offset) - uv*dv.Dot(offset)) / det, (uu*dv.Dot(offset) - uv*du.Dot(offset)) / det}
		for {
			if size := math.Abs(step[0]) + math.Abs(step[1]); !(size > settled && size < math.MaxFloat64) {
				return at, miss
			}
			tried := planar.Point{s.Axes[0].clamp(at[0] + step[0]), s.Axes[1].clamp(at[1] + step[1])}
			if d := s.atCell(tried).Distance(target); d < miss {
				at, miss = tried, d
				break
			}
			step = planar.Point{step[0] / 2, step[1] / 2}
		}
	}
	return at, miss
}

// NormalNear points to the front, at the point that is nearest to a target. It may have any length.
func (s *Surface) NormalNear(target Vector) Vector {
	u, v := s.Locate(target)
	at := planar.Point{s.Axes[0].cellOf(u), s.Axes[1].cellOf(v)}
	return s.slope(at, 0).Cross(s.slope(at, 1))
}

func (s *Surface) slope(at planar.Point, axis int) Vector {
	const step = 1e-5
	before, after := at, at
	before[axis], after[axis] = s.Axes[axis].clamp(at[axis]-step), s.Axes[axis].clamp(at[axis]+step)
	return s.atCell(after).Minus(s.atCell(before)).Times(1 / (after[axis] - before[axis]))
}

func (a Axis) clamp(cell float64) float64 {
	if a.IsClosed {
		return cell
	}
	return min(max(cell, 0), a.cells())
}
