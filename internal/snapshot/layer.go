package snapshot

import (
	"image"
	"math"

	"github.com/go-ifcxml/ifcxml/internal/geometry/space"
)

// A pixel has the nearest surface in a layer. The zero pixel has none.
type pixel struct {
	// nearness is one over the depth, which is linear across a triangle.
	nearness float32
	thing    uint16
	shade    uint8
}

// A layer has the surfaces of some things, as a camera sees them.
type layer struct {
	width, height int
	pixels        []pixel
	// camera has X to the right, Y down and Z ahead. focus is the pixels for a metre at the depth 1.
	camera space.Frame
	focus  float64
	// cuts keep what is behind them, in the camera's frame.
	cuts []space.Plane
	// work counts the triangles and the pixels so far, in about the time of a pixel.
	work int
	// painted is around all pixels that have a surface, with a margin for their edges.
	painted image.Rectangle

	points, polygon, spare []vector
}

func (l *layer) reset(width, height int, v View) {
	l.clearPainted()
	l.width, l.height, l.work, l.focus = width, height, 0, float64(height)/2/halfHeight
	if len(l.pixels) != width*height {
		l.pixels = make([]pixel, width*height)
	}
	l.camera = space.Frame{Origin: v.Eye, X: v.Direction.Cross(v.Up), Y: v.Up.Times(-1), Z: v.Direction}
	l.cuts = append(l.cuts[:0], space.PlaneThrough(vector{2: v.near}, vector{2: -1}))
}

// clearPainted leaves the other pixels untouched, so that they take no memory.
func (l *layer) clearPainted() {
	area := l.painted.Intersect(image.Rect(0, 0, l.width, l.height))
	for y := area.Min.Y; y < area.Max.Y; y++ {
		clear(l.pixels[y*l.width:][area.Min.X:area.Max.X])
	}
	l.painted = image.Rectangle{}
}

func (l *layer) cutAbove(level float64) {
	world := l.camera.Within(space.Identity)
	l.cuts = append(l.cuts, space.PlaneThrough(l.camera.Local(vector{l.camera.Origin[0], l.camera.Origin[1], level}), world.Z))
}

// project returns the place of a point of the camera's frame in the picture, and its nearness.
func (l *layer) project(p vector) vector {
	nearness := 1 / p[2]
	return vector{float64(l.width)/2 + p[0]*nearness*l.focus, float64(l.height)/2 + p[1]*nearness*l.focus, nearness}
}

// mayShow is false for a box that lies beside the picture.
func (l *layer) mayShow(box space.Box) bool {
	p, radius := l.camera.Local(box.Middle()), box.Diagonal()/2
	reach := (p[2] + radius) / l.focus / 2
	return reach > 0 && math.Abs(p[0])-radius < reach*float64(l.width) && math.Abs(p[1])-radius < reach*float64(l.height)
}

const costOfTriangle = 16

func (l *layer) draw(t *Thing, number int) {
	light := vector{-0.35, -0.75, -0.56}
	for _, b := range t.Bodies {
		frame := l.camera.Within(b.Frame)
		l.points = l.points[:0]
		for _, p := range b.Mesh.Points {
			l.points = append(l.points, frame.Point(p))
		}
		l.work += costOfTriangle * len(b.Mesh.Triangles)
		for _, triangle := range b.Mesh.Triangles {
			l.polygon = append(l.polygon[:0], l.points[triangle[0]], l.points[triangle[1]], l.points[triangle[2]])
			normal, hasArea := l.polygon[1].Minus(l.polygon[0]).Cross(l.polygon[2].Minus(l.polygon[0])).Unit()
			if !hasArea {
				continue
			}
			if normal.Dot(l.polygon[0]) > 0 { // both sides are lit alike
				normal = normal.Times(-1)
			}
			l.fillPolygon(pixel{thing: uint16(number), shade: uint8(127 + 127*normal.Dot(light))})
		}
	}
}

func (l *layer) fillPolygon(paint pixel) {
	for _, cut := range l.cuts {
		l.polygon, l.spare = cut.AppendBehind(l.spare[:0], l.polygon), l.polygon
	}
	for n, p := range l.polygon {
		l.polygon[n] = l.project(p)
	}
	for n := 2; n < len(l.polygon); n++ {
		l.fillTriangle(l.polygon[0], l.polygon[n-1], l.polygon[n], paint)
	}
}

// fillTriangle paints the pixels whose middles are in it, row by row.
func (l *layer) fillTriangle(a, b, c vector, paint pixel) {
	if a[1] > b[1] {
		a, b = b, a
	}
	if b[1] > c[1] {
		b, c = c, b
	}
	if a[1] > b[1] {
		a, b = b, a
	}
	for y, end := firstPixel(a[1], l.height), firstPixel(c[1], l.height); y < end; y++ {
		middle := float64(y) + 0.5
		left, right := atHeight(a, c, middle), atHeight(b, c, middle)
		if middle < b[1] {
			right = atHeight(a, b, middle)
		}
		if left[0] > right[0] {
			left, right = right, left
		}
		from, to := firstPixel(left[0], l.width), firstPixel(right[0], l.width)
		if from >= to {
			continue
		}
		step := (right[2] - left[2]) / (right[0] - left[0])
		nearness, row := left[2]+step*(float64(from)+0.5-left[0]), l.pixels[y*l.width:][from:to]
		for x := range row {
			if paint.nearness = float32(nearness); paint.nearness > row[x].nearness*flush {
				row[x] = paint
			}
			nearness += step
		}
		l.work += to - from
		l.painted = l.painted.Union(image.Rect(from-1, y-1, to, y+1))
	}
}

// flush lets the first of two surfaces in one plane stay, where rounding would mix them.
const flush = 1 + 1e-5

// firstPixel returns the first whose middle is at or past a coordinate, within the picture.
func firstPixel(x float64, size int) int {
	if !(x > 0) {
		return 0
	}
	return int(min(math.Ceil(x-0.5), float64(size)))
}

func atHeight(a, b vector, y float64) vector { return a.Towards((y-a[1])/(b[1]-a[1]), b) }
