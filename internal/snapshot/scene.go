// Package snapshot draws some things of a model in colour, and the rest faint. It needs no graphics card.
package snapshot

import (
	"cmp"
	"math"
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/geometry/mesh"
	"github.com/go-ifcxml/ifcxml/internal/geometry/space"
)

type vector = space.Vector

// A Body is a mesh with its place in the world, in metres.
type Body struct {
	Mesh  *mesh.Mesh
	Frame space.Frame
}

// A Thing is the shape of one element. Without bodies it is only a place, which its box has.
type Thing struct {
	Bodies []Body
	Box    space.Box
}

func (t *Thing) triangles() (count int) {
	for _, b := range t.Bodies {
		count += len(b.Mesh.Triangles)
	}
	return count
}

// A Scene has what stands around the chosen things. It is safe for concurrent use.
type Scene struct {
	// things has the largest first, so that a limit on work leaves out the least.
	things []*Thing
	box    space.Box
	// Triangles counts those of all things.
	Triangles int
}

// NewScene takes the things that can be seen in a building.
func NewScene(things []*Thing) *Scene {
	s := &Scene{things: largestFirst(things), box: boxOf(things)}
	for _, t := range s.things {
		s.Triangles += t.triangles()
	}
	return s
}

// largestFirst has only one of several things that fill the same box with as many triangles.
func largestFirst(things []*Thing) []*Thing {
	type look struct {
		box       space.Box
		triangles int
	}
	seen := make(map[look]bool, len(things))
	var distinct []*Thing
	for _, t := range things {
		if its := (look{t.Box, t.triangles()}); !seen[its] {
			seen[its], distinct = true, append(distinct, t)
		}
	}
	slices.SortStableFunc(distinct, func(a, b *Thing) int { return cmp.Compare(b.Box.Diagonal(), a.Box.Diagonal()) })
	return distinct
}

func boxOf(things []*Thing) space.Box {
	box := space.NoBox
	for _, t := range things {
		box = box.Joined(t.Box)
	}
	return box
}

// A View is a camera, and a level above which all else is cut away.
type View struct {
	Eye, Direction, Up vector
	// Top is infinite if nothing is higher than the chosen things.
	Top float64
	// near is the depth in front of which all else is cut away.
	near float64
}

// FieldOfView is the upright angle of the camera, in degrees.
const FieldOfView = 45

// ViewOf frames some things, at least one, with enough around them to tell where they are.
func (s *Scene) ViewOf(chosen []*Thing) View {
	const surroundings, margin, headroom = 4, 1.15, 0.02 // metres, a factor, metres
	box := boxOf(chosen)
	radius := box.Diagonal() / 2
	if radius == 0 {
		radius = surroundings
	}
	framed := max(radius*margin, min(surroundings+radius, 12*radius))
	direction := s.directionFor(chosen, box)
	right, _ := direction.Cross(vector{2: 1}).Unit()
	v := View{Direction: direction, Up: right.Cross(direction), Top: box.Max[2] + headroom}
	distance := max(distanceToFit(box, v, right)*margin, min(framed, surroundings+radius/2)/halfHeight)
	v.Eye, v.near = box.Middle().Plus(-distance, direction), max(distance-framed-radius/2, distance/100)
	if s.box.IsEmpty() || v.Top >= s.box.Max[2] {
		v.Top = math.Inf(1)
	}
	return v
}

// halfHeight is that of the picture at the depth 1.
var halfHeight = math.Tan(FieldOfView * math.Pi / 360)

// distanceToFit returns the least from the middle of a box at which all of it is in a square picture.
func distanceToFit(box space.Box, v View, right vector) (distance float64) {
	half := box.Size().Times(0.5)
	for corner := range 8 {
		var p vector
		for axis := range p {
			p[axis] = half[axis] * float64(corner>>axis&1*2-1)
		}
		distance = max(distance, max(math.Abs(p.Dot(right)), math.Abs(p.Dot(v.Up)))/halfHeight-p.Dot(v.Direction))
	}
	return distance
}

// directionFor looks down at a slant, at the broad side of the things, and from outside the building.
func (s *Scene) directionFor(chosen []*Thing, box space.Box) (best vector) {
	const sides, tilt, offAxis = 8, 32 * math.Pi / 180, 27 * math.Pi / 180
	var outwards vector
	if !s.box.IsEmpty() {
		offset := box.Middle().Minus(s.box.Middle())
		outwards = vector{offset[0], offset[1]}.Times(2 / max(s.box.Diagonal(), 1))
	}
	faces, most := someFaces(chosen), math.Inf(-1)
	for side := range sides {
		sin, cos := math.Sincos(float64(side/2)*math.Pi/2 + offAxis*float64(side%2*2-1) + math.Pi/2)
		direction := vector{cos * math.Cos(tilt), sin * math.Cos(tilt), -math.Sin(tilt)}
		seen := 1e-9
		for _, face := range faces {
			seen += math.Abs(face.Dot(direction))
		}
		if score := math.Log(seen) - min(max(outwards.Dot(direction), -1), 1)/2; score > most+1e-6 {
			best, most = direction, score
		}
	}
	return best
}

// someFaces returns the first triangles of some things, each as its normal times its area.
func someFaces(things []*Thing) (faces []vector) {
	const enough = 2000
	for _, t := range things {
		for _, b := range t.Bodies {
			for _, triangle := range b.Mesh.Triangles {
				if faces = append(faces, b.Frame.Turn(b.Mesh.AreaVector(triangle))); len(faces) == enough {
					return faces
				}
			}
		}
	}
	return faces
}
