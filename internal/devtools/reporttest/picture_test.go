package reporttest

import (
	"bytes"
	"fmt"
	"image"
	"image/png"
	"math"
	"net/url"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/require"
)

// countDrawing lets a test read the calls that a page has made to draw.
const countDrawing = `window.calls = 0;
for (const name of ["drawArrays", "drawElements", "drawArraysInstanced", "drawElementsInstanced"]) {
  const draw = WebGL2RenderingContext.prototype[name];
  WebGL2RenderingContext.prototype[name] = function (...args) { window.calls++; draw.apply(this, args); };
}`

// view writes a page, and opens it as a file.
func (p *tab) view(args ...string) {
	p.t.Helper()
	path := filepath.Join(p.t.TempDir(), "page.html")
	output, _ := exec.CommandContext(p.t.Context(), command, append([]string{"view", "-o", path}, args...)...).CombinedOutput()
	require.FileExists(p.t, path, "%s", output)
	p.openView("file://" + path)
}

func (p *tab) openView(address string) {
	p.t.Helper()
	p.beforeScripts(countDrawing)
	emulateMedia(p, emulation.SetEmulatedMediaParams{Features: []*emulation.MediaFeature{{Name: "prefers-reduced-motion", Value: "reduce"}}})
	p.open(address)
	p.do(chromedp.WaitVisible(chromedp.CSS("#app")))
}

func (p *tab) beforeScripts(script string) {
	_, err := chromedp.Call(p.ctx, page.AddScriptToEvaluateOnNewDocument, page.AddScriptToEvaluateOnNewDocumentParams{Source: script})
	require.NoError(p.t, err)
}

// settle waits for the picture, and for the address, which follows it.
func (p *tab) settle() {
	evaluate[bool](p, `new Promise(done => requestAnimationFrame(() => requestAnimationFrame(() => setTimeout(done, 300, true))))`)
}

func (p *tab) text(selector string) string {
	p.t.Helper()
	return evaluate[string](p, "document.querySelector(`"+selector+"`).innerText")
}

// clickRow clicks on a part of the first row in sight whose label starts so.
func (p *tab) clickRow(label, part string) {
	p.t.Helper()
	id := evaluate[string](p, fmt.Sprintf(`[...document.querySelectorAll(".row")].find(row => row.querySelector(".label").textContent.startsWith(%q)).id`, label))
	p.click("#" + id + " " + part)
}

func (p *tab) canvas() image.Rectangle {
	r := evaluate[[]int](p, `(({left, top, right, bottom}) => [left, top, right, bottom].map(Math.round))(canvas.getBoundingClientRect())`)
	return image.Rect(r[0], r[1], r[2], r[3])
}

// A camera is that of the address.
type camera struct {
	target               [3]float64
	yaw, pitch, distance float64
	isParallel           bool
}

func (p *tab) camera() camera {
	p.settle()
	values, err := url.ParseQuery(evaluate[string](p, "location.hash.slice(1)"))
	require.NoError(p.t, err)
	var n []float64
	for text := range strings.SplitSeq(values.Get("camera"), ",") {
		x, err := strconv.ParseFloat(text, 64)
		require.NoError(p.t, err)
		n = append(n, x)
	}
	return camera{[3]float64(n), n[3], n[4], n[5], n[6] == 1}
}

// placeOf tells where a point of the model is in the window, for a view of 40°.
func (p *tab) placeOf(x, y, z float64) image.Point {
	c, frame := p.camera(), p.canvas()
	x, y, z = x-c.target[0], y-c.target[1], z-c.target[2]
	right, level := x*math.Sin(c.yaw)-y*math.Cos(c.yaw), x*math.Cos(c.yaw)+y*math.Sin(c.yaw)
	up, depth := level*math.Sin(c.pitch)+z*math.Cos(c.pitch), c.distance
	if !c.isParallel {
		depth += level*math.Cos(c.pitch) - z*math.Sin(c.pitch)
	}
	scale := float64(frame.Dy()) / (2 * math.Tan(math.Pi/9) * depth)
	return frame.Min.Add(image.Pt(int(float64(frame.Dx())/2+right*scale), int(float64(frame.Dy())/2-up*scale)))
}

func (p *tab) clickAt(place image.Point) {
	p.do(chromedp.MouseClickXY(float64(place.X), float64(place.Y)))
}

func (p *tab) mouse(event input.DispatchMouseEventParams, place image.Point) {
	event.X, event.Y = float64(place.X), float64(place.Y)
	_, err := chromedp.Call(p.ctx, input.DispatchMouseEvent, event)
	require.NoError(p.t, err)
}

func (p *tab) drag(button input.MouseButton, from, by image.Point) {
	buttons := map[input.MouseButton]int64{"left": 1, "right": 2}[button]
	p.mouse(input.DispatchMouseEventParams{Type: "mousePressed", Button: button, Buttons: buttons}, from)
	p.mouse(input.DispatchMouseEventParams{Type: "mouseMoved", Button: button, Buttons: buttons}, from.Add(by))
	p.mouse(input.DispatchMouseEventParams{Type: "mouseReleased", Button: button}, from.Add(by))
}

func (p *tab) touch(kind input.DispatchTouchEventType, places ...image.Point) {
	event := input.DispatchTouchEventParams{Type: kind, TouchPoints: []*input.TouchPoint{}}
	for n, place := range places {
		event.TouchPoints = append(event.TouchPoints, &input.TouchPoint{X: float64(place.X), Y: float64(place.Y), ID: new(float64(n))})
	}
	_, err := chromedp.Call(p.ctx, input.DispatchTouchEvent, event)
	require.NoError(p.t, err)
}

func (p *tab) picture() image.Image {
	p.settle()
	picture, err := png.Decode(bytes.NewReader(result(p, chromedp.CaptureScreenshot())))
	require.NoError(p.t, err)
	return picture
}

// hueAt names the colour of a pixel.
func hueAt(picture image.Image, place image.Point) string {
	r16, g16, b16, _ := picture.At(place.X, place.Y).RGBA()
	r, g, b := int(r16>>8), int(g16>>8), int(b16>>8)
	switch spread := max(r, g, b) - min(r, g, b); {
	case [3]int{r, g, b} == [3]int{0xee, 0xf1, 0xf5}:
		return "paper"
	case spread < 26 && g < 120:
		return "dark"
	case spread < 26:
		return "pale"
	case b > r && b > g:
		return "blue"
	case g > r:
		return "green"
	case r-g > g-b:
		return "red"
	}
	return "yellow"
}

func (p *tab) hueOf(x, y, z float64) string {
	return hueAt(p.picture(), p.placeOf(x, y, z))
}

// share is that of the canvas which has a hue.
func (p *tab) share(hue string) float64 {
	picture, frame, count := p.picture(), p.canvas(), 0
	for y := frame.Min.Y; y < frame.Max.Y; y++ {
		for x := frame.Min.X; x < frame.Max.X; x++ {
			if hueAt(picture, image.Pt(x, y)) == hue {
				count++
			}
		}
	}
	return float64(count) / float64(frame.Dx()*frame.Dy())
}
