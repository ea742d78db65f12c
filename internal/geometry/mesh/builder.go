package mesh

import (
	"math"
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/geometry/planar"
	"github.com/go-ifcxml/ifcxml/internal/geometry/space"
)

// Builder collects a mesh, in which points in one place are one. It keeps its memory from one mesh to the next.
type Builder struct {
	Mesh
	planar.Triangulator

	slots   []uint32 // a hash table of the points' indices plus 1
	flat    []planar.Point
	indices []uint32
}

// Reset starts another mesh.
func (b *Builder) Reset() {
	const leastSlots = 64
	b.Points, b.Triangles = b.Points[:0], b.Triangles[:0]
	b.resize(leastSlots)
}

// Finish returns a copy of the mesh.
func (b *Builder) Finish() Mesh { return Mesh{slices.Clone(b.Points), slices.Clone(b.Triangles)} }

func (b *Builder) resize(slots int) {
	b.slots = slices.Grow(b.slots[:0], slots)[:slots]
	clear(b.slots)
	for i, p := range b.Points {
		*b.slotOf(p) = uint32(i + 1)
	}
}

func (b *Builder) slotOf(p Vector) *uint32 {
	bits := func(axis int) uint64 { return math.Float64bits(p[axis] + 0) } // the sum has no negative zero
	mask := uint64(len(b.slots) - 1)
	for at := scramble(scramble(scramble(bits(0))+bits(1)) + bits(2)); ; at++ {
		if slot := &b.slots[at&mask]; *slot == 0 || b.Points[*slot-1] == p {
			return slot
		}
	}
}

// Point returns the index of one.
func (b *Builder) Point(p Vector) uint32 {
	if 2*len(b.Points) >= len(b.slots) {
		b.resize(4 * len(b.slots))
	}
	slot := b.slotOf(p)
	if *slot == 0 {
		b.Points = append(b.Points, p)
		*slot = uint32(len(b.Points))
	}
	return *slot - 1
}

// Triangle adds one, unless two of its corners are the same.
func (b *Builder) Triangle(first, second, third uint32) {
	if first != second && second != third && third != first {
		b.Triangles = append(b.Triangles, Triangle{first, second, third})
	}
}

// Since returns a view of the triangles from one on.
func (b *Builder) Since(first int) *Mesh { return &Mesh{b.Points, b.Triangles[first:]} }

// Face adds one that is flat, or nearly. Its loops follow each other in points, each up to its end.
// The largest is its outline, whose direction gives the outside, and those within that are holes.
// It returns the share of its area in which the loops overlap.
func (b *Builder) Face(points []Vector, ends []int) (overlap float64, err error) {
	if len(points) == 3 && len(ends) == 1 {
		b.Triangle(b.Point(points[0]), b.Point(points[1]), b.Point(points[2]))
		return 0, nil
	}
	return b.FaceTowards(orientLoops(points, ends), points, ends)
}

// FaceTowards is Face for loops that run the right way round, as seen from where its area vector points.
func (b *Builder) FaceTowards(normal Vector, points []Vector, ends []int) (overlap float64, err error) {
	b.flatten(points, normal)
	region, err := b.Fill(b.flat, ends)
	if err != nil {
		return 0, err
	}
	b.indices = b.indices[:0]
	for _, p := range points {
		b.indices = append(b.indices, b.Point(p))
	}
	if len(region.Triangles) == 0 && len(ends) == 1 { // a sliver has no area, but its edges close a shell
		for i := 2; i < len(points); i++ {
			b.Triangle(b.indices[0], b.indices[i-1], b.indices[i])
		}
	}
	for _, crossing := range region.Points[len(points):] {
		b.indices = append(b.indices, b.Point(lift(crossing, points[0], normal)))
	}
	for _, t := range region.Triangles {
		b.Triangle(b.indices[t[0]], b.indices[t[1]], b.indices[t[2]])
	}
	if region.Overlap == 0 {
		return 0, nil
	}
	return region.Overlap / (region.Overlap + normal.Length()), nil
}

// orientLoops reverses the holes that run as the outline does, and returns the outline's area vector.
func orientLoops(points []Vector, ends []int) (normal Vector) {
	if len(ends) == 1 {
		return normalOf(points)
	}
	var outline []Vector
	first := 0
	for _, end := range ends {
		if n := space.AreaVector(points[first:end]); n.Length() > normal.Length() {
			normal, outline = n, points[first:end]
		}
		first = end
	}
	box := space.BoxOf(outline)
	first = 0
	for _, end := range ends {
		loop := points[first:end]
		if first = end; len(loop) == 0 || len(outline) == 0 || &loop[0] == &outline[0] {
			continue
		}
		grown := box
		grown.Include(space.BoxOf(loop).Middle())
		isHole := grown.Diagonal() <= 1.001*box.Diagonal()
		if runsAlong := space.AreaVector(loop).Dot(normal) > 0; runsAlong == isHole {
			slices.Reverse(loop)
		}
	}
	return normal
}

// normalOf is the area vector, or for a loop whose parts cancel that of its first corner with an area.
func normalOf(loop []Vector) Vector {
	normal := space.AreaVector(loop)
	for i := 2; i < len(loop) && normal == (Vector{}); i++ {
		normal = space.AreaVector([]Vector{loop[0], loop[i-1], loop[i]})
	}
	return normal
}

// viewOf returns the two axes that span the plane in which a face is largest, as seen from its outside, and the third.
func viewOf(normal Vector) (right, up, depth int) {
	depth = normal.LongestAxis()
	right, up = (depth+1)%3, (depth+2)%3
	if normal[depth] < 0 {
		return up, right, depth
	}
	return right, up, depth
}

// flatten drops a coordinate, which rounds nothing.
func (b *Builder) flatten(points []Vector, normal Vector) {
	right, up, _ := viewOf(normal)
	b.flat = b.flat[:0]
	for _, p := range points {
		b.flat = append(b.flat, planar.Point{p[right], p[up]})
	}
}

// lift is the reverse of flatten, for the plane through a point.
func lift(flat planar.Point, through, normal Vector) Vector {
	right, up, depth := viewOf(normal)
	p := through
	p[right], p[up] = flat[0], flat[1]
	if normal[depth] != 0 {
		p[depth] -= p.Minus(through).Dot(normal) / normal[depth]
	}
	return p
}

// AddApart adds a mesh whose points stay its own.
func (b *Builder) AddApart(m Mesh) {
	offset := uint32(len(b.Points))
	b.Points = append(b.Points, m.Points...)
	for _, t := range m.Triangles {
		b.Triangles = append(b.Triangles, Triangle{t[0] + offset, t[1] + offset, t[2] + offset})
	}
}
