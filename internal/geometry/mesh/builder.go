package mesh

import (
	"math"
	"math/bits"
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

// Expect makes room for that many more points.
func (b *Builder) Expect(points int) {
	if slots := 2 * (len(b.Points) + points); slots > len(b.slots) {
		b.resize(1 << bits.Len(uint(slots)))
	}
}

func (b *Builder) resize(slots int) {
	b.slots = slices.Grow(b.slots[:0], slots)[:slots]
	clear(b.slots)
	for i := range b.Points {
		p := &b.Points[i]
		*b.slotOf(p[0], p[1], p[2]) = uint32(i + 1)
	}
}

func (b *Builder) slotOf(x, y, z float64) *uint32 {
	// Round numbers differ only in their first bits, which the products spread over both halves.
	folded := func(coordinate float64, factor uint64) uint64 {
		high, low := bits.Mul64(math.Float64bits(coordinate+0), factor) // the sum has no negative zero
		return high ^ low
	}
	hash := (folded(x, 0x9E3779B97F4A7C15) + folded(y, 0xD6E8FEB86659FD93) + folded(z, 0xA0761D6478BD642F)) * 0xE7037ED1A0B428DB
	for at, mask := hash>>32, uint64(len(b.slots)-1); ; at++ {
		slot := &b.slots[at&mask]
		if *slot == 0 {
			return slot
		}
		if p := &b.Points[*slot-1]; p[0] == x && p[1] == y && p[2] == z {
			return slot
		}
	}
}

// Point returns the index of one.
func (b *Builder) Point(p Vector) uint32 { return b.indexOf(&p) }

func (b *Builder) indexOf(p *Vector) uint32 {
	if 2*len(b.Points) >= len(b.slots) {
		b.resize(4 * len(b.slots))
	}
	slot := b.slotOf(p[0], p[1], p[2])
	if *slot == 0 {
		b.Points = append(b.Points, *p)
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

// Fan adds a convex polygon.
func (b *Builder) Fan(polygon []Vector) {
	for i := 2; i < len(polygon); i++ {
		b.Triangle(b.indexOf(&polygon[0]), b.indexOf(&polygon[i-1]), b.indexOf(&polygon[i]))
	}
}

// Since returns a view of the triangles from one on.
func (b *Builder) Since(first int) *Mesh { return &Mesh{b.Points, b.Triangles[first:]} }

// Face adds one that is flat, or nearly. Its loops follow each other in points, each up to its end.
// The largest is its outline, whose direction gives the outside, and those within that are holes.
// It returns the share of its area in which the loops overlap.
func (b *Builder) Face(points []Vector, ends []int) (overlap float64, err error) {
	if len(points) == 3 && len(ends) == 1 {
		b.Triangle(b.indexOf(&points[0]), b.indexOf(&points[1]), b.indexOf(&points[2]))
		return 0, nil
	}
	if len(points) == 4 && len(ends) == 1 && splitsAtFirstCorner((*[4]Vector)(points)) {
		first, second, third := b.indexOf(&points[0]), b.indexOf(&points[1]), b.indexOf(&points[2])
		b.Triangle(first, second, third)
		b.Triangle(first, third, b.indexOf(&points[3]))
		return 0, nil
	}
	return b.addFace(orientLoops(points, ends), points, ends, b.Fill)
}

// splitsAtFirstCorner reports whether both triangles that the diagonal from there makes have an area, and face the same way.
func splitsAtFirstCorner(quad *[4]Vector) bool {
	at := func(corner int) *[3]float64 { return (*[3]float64)(&quad[corner]) }
	x, y, z := space.Span(at(0), at(1), at(2))
	u, v, w := space.Span(at(0), at(2), at(3))
	const leastShare = 1e-6
	return x*u+y*v+z*w > leastShare*(x*x+y*y+z*z+u*u+v*v+w*w)
}

// EvenFace is Face without needlessly thin triangles, for loops that run the right way round as seen from where a normal points.
func (b *Builder) EvenFace(normal Vector, points []Vector, ends []int) error {
	_, err := b.addFace(normal, points, ends, b.FillEvenly)
	return err
}

func (b *Builder) addFace(normal Vector, points []Vector, ends []int, fill func([]planar.Point, []int) (planar.Region, error)) (overlap float64, err error) {
	b.flatten(points, normal)
	region, err := fill(b.flat, ends)
	if err != nil {
		return 0, err
	}
	b.indices = b.indices[:0]
	for i := range points {
		b.indices = append(b.indices, b.indexOf(&points[i]))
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
	for i := range points {
		b.flat = append(b.flat, planar.Point{points[i][right], points[i][up]})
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
