package viewer

import (
	"cmp"
	"context"
	"encoding/binary"
	"math"
	"slices"

	"github.com/go-ifcxml/ifcxml/geometry"
	"github.com/go-ifcxml/ifcxml/internal/geometry/mesh"
	spatial "github.com/go-ifcxml/ifcxml/internal/geometry/space"
	"github.com/go-ifcxml/ifcxml/internal/parallel"
	"github.com/go-ifcxml/ifcxml/schema"
)

// A shapeStream is whole numbers as varints with a sign, most of them differences, which gzip packs well.
//
//	stream: the number of meshes, the meshes, the number of parts, the parts
//	mesh:   the numbers of points, triangles and edges, the step as a power of two, the points in steps
//	        from the middle, the corners of the triangles, the ends of the edges
//	part:   its element, its mesh, its colour as 0xRRGGBBAA or -1, three axes in ten-millionths, its middle in hundredths of a millimetre
type shapeStream struct {
	meshes, parts numbers
	partCount     int
	// meshNumbers has each mesh by its bytes, since exporters repeat what they could map.
	meshNumbers map[string]int
	// last is what the next part differs from.
	last struct {
		element int64
		middle  [3]int64
	}
}

type numbers []byte

func (n *numbers) put(values ...int64) {
	for _, v := range values {
		*n = binary.AppendVarint(*n, v)
	}
}

func (n *numbers) putDifferences(indices []uint32) {
	last := int64(0)
	for _, index := range indices {
		n.put(int64(index) - last)
		last = int64(index)
	}
}

func (s *shapeStream) bytes() []byte {
	var meshCount, partCount numbers
	meshCount.put(int64(len(s.meshNumbers)))
	partCount.put(int64(s.partCount))
	return slices.Concat(meshCount, s.meshes, partCount, s.parts)
}

// A packedMesh has its points around its middle.
type packedMesh struct {
	data   numbers
	middle spatial.Vector
	number int
}

func (s *shapeStream) add(ctx context.Context, shapes []*geometry.Shape, elementOf func(schema.Instance) int) error {
	var distinct []*geometry.Mesh
	places := map[*geometry.Mesh]int{}
	for _, shape := range shapes {
		for _, part := range shape.Parts {
			if _, isKnown := places[part.Mesh]; !isKnown {
				places[part.Mesh], distinct = len(distinct), append(distinct, part.Mesh)
			}
		}
	}
	packed := make([]packedMesh, len(distinct))
	if err := parallel.Each(ctx, len(distinct), func(n int) { packed[n] = pack((*mesh.Mesh)(distinct[n])) }); err != nil {
		return err
	}
	for n := range packed {
		packed[n].number = s.numberFor(packed[n].data)
	}
	for _, shape := range shapes {
		for _, part := range shape.Parts {
			s.addPart(elementOf(shape.Product), &packed[places[part.Mesh]], frameOf(shape.Transform).Place(frameOf(part.Transform)), part.Colour)
		}
	}
	return nil
}

func (s *shapeStream) numberFor(data numbers) int {
	if s.meshNumbers == nil {
		s.meshNumbers = map[string]int{}
	}
	number, isKnown := s.meshNumbers[string(data)]
	if !isKnown {
		number = len(s.meshNumbers)
		s.meshNumbers[string(data)], s.meshes = number, append(s.meshes, data...)
	}
	return number
}

func frameOf(t geometry.Transform) spatial.Frame {
	return spatial.Frame{Origin: t.Origin, X: t.XAxis, Y: t.YAxis, Z: t.ZAxis}
}

func (s *shapeStream) addPart(element int, m *packedMesh, frame spatial.Frame, colour *geometry.Colour) {
	const perUnit, perMetre, farthest = 1e7, 1e5, 1e15 // the script counts exactly up to that
	s.partCount++
	s.parts.put(int64(element)-s.last.element, int64(m.number), colourNumber(colour))
	s.last.element = int64(element)
	for _, axis := range []spatial.Vector{frame.X, frame.Y, frame.Z} {
		for _, x := range axis {
			s.parts.put(int64(math.Round(x * perUnit)))
		}
	}
	for axis, x := range frame.Point(m.middle) {
		place := int64(math.Round(min(max(x*perMetre, -farthest), farthest)))
		s.parts.put(place - s.last.middle[axis])
		s.last.middle[axis] = place
	}
}

func colourNumber(c *geometry.Colour) (number int64) {
	if c == nil {
		return -1
	}
	for _, channel := range []float64{c.Red, c.Green, c.Blue, 1 - c.Transparency} {
		number = number<<8 | int64(math.Round(255*min(max(channel, 0), 1)))
	}
	return number
}

func pack(m *mesh.Mesh) packedMesh {
	// A step is a sixteenth of a millimetre, less for what is tiny, and more only where a float32 could not hold it.
	const usual, leastSteps, mostSteps = -14, 12, 25
	box, edges := spatial.BoxOf(m.Points), creases(m)
	_, size := math.Frexp(max(box.Diagonal(), 1e-9))
	power := max(min(usual, size-leastSteps), size-mostSteps)
	p := packedMesh{middle: box.Middle()}
	p.data.put(int64(len(m.Points)), int64(len(m.Triangles)), int64(len(edges)/2), int64(power))
	var last [3]int64
	for _, point := range m.Points {
		for axis, x := range spatial.Vector(point).Minus(p.middle) {
			steps := int64(math.Round(math.Ldexp(x, -power)))
			p.data.put(steps - last[axis])
			last[axis] = steps
		}
	}
	corners := make([]uint32, 0, 3*len(m.Triangles))
	for _, t := range m.Triangles {
		corners = append(corners, t[:]...)
	}
	p.data.putDifferences(corners)
	p.data.putDifferences(edges)
	return p
}

// creases returns the ends of the edges at which a surface ends, or bends by more than 30°.
func creases(m *mesh.Mesh) (ends []uint32) {
	const flat = 0.866
	type side struct{ edge, triangle uint64 }
	sides, normals := make([]side, 0, 3*len(m.Triangles)), make([]spatial.Vector, len(m.Triangles))
	for n, t := range m.Triangles {
		normals[n], _ = m.AreaVector(t).Unit()
		for corner, from := range t {
			to := t[(corner+1)%3]
			sides = append(sides, side{uint64(min(from, to))<<32 | uint64(max(from, to)), uint64(n)})
		}
	}
	slices.SortFunc(sides, func(a, b side) int { return cmp.Compare(a.edge, b.edge) })
	for len(sides) > 0 {
		count := 1
		for count < len(sides) && sides[count].edge == sides[0].edge {
			count++
		}
		one, other := normals[sides[0].triangle], normals[sides[count-1].triangle]
		hasArea := one != spatial.Vector{} && other != spatial.Vector{}
		if count != 2 || hasArea && math.Abs(one.Dot(other)) < flat {
			ends = append(ends, uint32(sides[0].edge>>32), uint32(sides[0].edge))
		}
		sides = sides[count:]
	}
	return ends
}
