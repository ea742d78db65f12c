package snapshot

import (
	"image"
	"image/color"
	"math"
	"sync"
)

// Quality is what a picture may cost.
type Quality struct {
	Width, Height int
	// Samples is how many are taken along each side of a pixel, for smooth edges.
	Samples int
	// Triangles is about how many are drawn of the chosen things, and of the others. Small things are left out first.
	Triangles int
}

// A Painter draws one picture after another, on one goroutine.
type Painter struct{ others, chosen layer }

// Draw shows the chosen things in red, also where others hide them. One that is too small to be seen gets a ring.
func (p *Painter) Draw(s *Scene, chosen []*Thing, v View, q Quality) *image.Paletted {
	const overdraw = 4
	width, height := q.Width*q.Samples, q.Height*q.Samples
	mostWork := q.Triangles*costOfTriangle + overdraw*width*height
	p.others.reset(width, height, v)
	p.chosen.reset(width, height, v)
	if !math.IsInf(v.Top, 1) {
		p.others.cutAbove(v.Top)
	}
	isChosen := make(map[*Thing]bool, len(chosen))
	var unseen []*Thing
	for n, t := range largestFirst(chosen) {
		isChosen[t] = true
		const leastSize = 0.02 // of the picture's height
		isTiny := t.Box.Diagonal()*p.chosen.focus < leastSize*float64(height)*p.chosen.camera.Local(t.Box.Middle())[2]
		if isTiny || p.chosen.work >= mostWork {
			unseen = append(unseen, t)
		}
		if p.chosen.work < mostWork {
			p.chosen.draw(t, n)
		}
	}
	for n, t := range s.things {
		if p.others.work < mostWork && !isChosen[t] && t.Box.Min[2] < v.Top && p.others.mayShow(t.Box) {
			p.others.draw(t, n)
		}
	}
	picture := p.blend(q)
	p.ring(picture, unseen, q)
	return picture
}

// A tone is a colour of the palette: how red it is and how light, each from 0 to 255.
type tone struct{ red, light int }

var paper = tone{0, 255}

const reds, lights = 8, 32

var palette = sync.OnceValue(func() color.Palette {
	var colours color.Palette
	for index := range reds * lights {
		red, light := float64(index/lights)/(reds-1), float64(index%lights)/(lights-1)
		channel := func(ofRed float64) uint8 { return uint8(light * (255*(1-red) + ofRed*red)) }
		colours = append(colours, color.RGBA{channel(255), channel(50), channel(40), 255})
	}
	return colours
})

func (t tone) index() uint8 {
	return uint8((t.red*(reds-1)+127)/255*lights + (t.light*(lights-1)+127)/255)
}

func (p *Painter) blend(q Quality) *image.Paletted {
	picture := image.NewPaletted(image.Rect(0, 0, q.Width, q.Height), palette())
	count := q.Samples * q.Samples
	for n := range picture.Pix {
		picture.Pix[n] = paper.index()
	}
	painted := p.chosen.painted.Union(p.others.painted)
	for y := max(painted.Min.Y/q.Samples, 0); y*q.Samples < painted.Max.Y; y++ {
		for x := max(painted.Min.X/q.Samples, 0); x*q.Samples < painted.Max.X; x++ {
			var sum tone
			for dy := range q.Samples {
				for dx := range q.Samples {
					t := p.toneAt(x*q.Samples+dx, y*q.Samples+dy)
					sum = tone{sum.red + t.red, sum.light + t.light}
				}
			}
			if count > 1 {
				sum = tone{sum.red / count, sum.light / count}
			}
			picture.Pix[y*picture.Stride+x] = sum.index()
		}
	}
	return picture
}

func (p *Painter) toneAt(x, y int) tone {
	at := y*p.chosen.width + x
	chosen, other := p.chosen.pixels[at], p.others.pixels[at]
	const nearly = 0.998 // so that a surface in the same plane does not hide
	switch isHidden := other.nearness*nearly > chosen.nearness; {
	case image.Pt(x, y).In(p.chosen.painted) && p.chosen.isEdge(x, y):
		return tone{255, 130}
	case chosen.nearness > 0 && !isHidden:
		return tone{255, 150 + int(chosen.shade)*105/255}
	case chosen.nearness > 0 && p.others.isEdge(x, y):
		return tone{180, 190}
	case chosen.nearness > 0:
		return tone{180, 200 + int(chosen.shade)*55/255}
	case p.others.isEdge(x, y):
		return tone{0, 140}
	case other.nearness > 0:
		return tone{0, 185 + int(other.shade)*60/255}
	}
	return paper
}

// isEdge reports whether a pixel differs from the next to the right or below: in its thing, or by a crease or a step.
func (l *layer) isEdge(x, y int) bool {
	if x == 0 || y == 0 || x+1 == l.width || y+1 == l.height {
		return false
	}
	at := y*l.width + x
	return isBreak(&l.pixels[at-1], &l.pixels[at], &l.pixels[at+1]) || isBreak(&l.pixels[at-l.width], &l.pixels[at], &l.pixels[at+l.width])
}

func isBreak(before, own, next *pixel) bool {
	const crease, step = 24, 0.004
	if own.nearness == 0 || next.nearness == 0 {
		return own.nearness != next.nearness
	}
	bend, shades := before.nearness+next.nearness-2*own.nearness, int(own.shade)-int(next.shade)
	return own.thing != next.thing || shades > crease || shades < -crease || before.nearness > 0 && bend > step*own.nearness
}

// ring marks the places of things. Of those that lie close together it marks one.
func (p *Painter) ring(picture *image.Paletted, things []*Thing, q Quality) {
	radius := q.Height / 50
	isMarked := map[image.Point]bool{}
	for _, t := range things {
		at := p.chosen.project(p.chosen.camera.Local(t.Box.Middle()))
		middle := image.Pt(int(at[0])/q.Samples, int(at[1])/q.Samples)
		if cell := middle.Div(radius); !isMarked[cell] {
			isMarked[cell] = true
			drawRing(picture, middle, radius)
		}
	}
}

func drawRing(picture *image.Paletted, middle image.Point, radius int) {
	const thickness = 2
	for y := -radius; y <= radius; y++ {
		for x := -radius; x <= radius; x++ {
			if square := x*x + y*y; square <= radius*radius && square > (radius-thickness)*(radius-thickness) || square <= 1 {
				picture.SetColorIndex(middle.X+x, middle.Y+y, tone{255, 230}.index())
			}
		}
	}
}
