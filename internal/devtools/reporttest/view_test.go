package reporttest

import (
	"bytes"
	"fmt"
	"image"
	"os"
	"os/exec"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// The cottage is 10 m along X and 7 m along Y. It has pale walls, a red roof and a green lawn.
func TestTheViewerInChromium(t *testing.T) {
	browser := startChromium(t)
	for name, test := range map[string]func(*testing.T, *tab){
		"a click on a wall shows that wall":            testClick,
		"a hidden class is gone":                       testHiding,
		"a section cuts, and a plan shows a storey":    testSection,
		"the point under the pointer stays there":      testMouse,
		"keys reach the lists and the picture":         testKeys,
		"two corners give their distance":              testMeasuring,
		"a property gives colours and a legend":        testColours,
		"a finding's element is in view":               testFindings,
		"changes have colours, and from and to":        testChanges,
		"each model has a switch":                      testSeveralModels,
		"the address passes a view on":                 testAddress,
		"map coordinates give the same picture":        testMapCoordinates,
		"a model's text stays text":                    testMarkupInViewer,
		"without WebGL the lists work":                 testWithoutWebGL,
		"what cannot be meshed is listed":              testWithoutShapes,
		"it works by touch on a phone":                 testViewerOnPhone,
		"it is dark where the system is":               testDarkViewer,
		"50,000 elements take few calls, and few rows": testManyElements,
	} {
		t.Run(name, func(t *testing.T) {
			p := newTab(browser, t)
			p.do(chromedp.EmulateViewport(1280, 720))
			test(t, p)
		})
	}
}

// changedCottage takes pairs of old and new texts.
func changedCottage(t *testing.T, name string, pairs ...string) string {
	text, err := os.ReadFile(cottage)
	require.NoError(t, err)
	changed := strings.NewReplacer(pairs...).Replace(string(text))
	require.NotEqual(t, string(text), changed)
	return create(t, name, []byte(changed))
}

func testClick(t *testing.T, p *tab) {
	p.view(cottage)
	assert.Equal(t, "pale", p.hueOf(0.4, 0, 1))
	p.clickAt(p.placeOf(0.4, 0, 1))
	assert.Equal(t, "blue", p.hueOf(0.4, 0, 1))
	assert.Regexp(t, `(?s)^South wall\s+IfcWall · Ground floor.*Brick.*Length\s+10 m.*Volume\s+5.184 m³.*Pset_WallCommon\s+IsExternal\s+true`, p.text("#details"))
	assert.Equal(t, []string{"South wall"}, p.shown(".row[aria-selected=true] .label"))

	p.typeIn("#search", "roof SOUTH"+kb.Enter)
	assert.Equal(t, "South roof", p.text("#details h2"))
	assert.Equal(t, "blue", p.hueOf(5, 2, 5.42))
	assert.Equal(t, "pale", p.hueOf(0.4, 0, 1))
}

func testHiding(t *testing.T, p *tab) {
	p.view(cottage)
	assert.Greater(t, p.share("red"), 0.05)
	p.click("#tab-classes")
	p.clickRow("IfcSlab", "input")
	assert.Less(t, p.share("red"), 0.005)
	assert.Equal(t, "green", p.hueOf(7, -2.2, -0.2), "where the terrace was")
	p.click("#show-all")
	assert.Greater(t, p.share("red"), 0.05)

	p.clickAt(p.placeOf(0.4, 0, 1))
	p.click("#isolate")
	assert.Zero(t, p.share("green")+p.share("red"))
	p.click("#hide")
	assert.InDelta(t, 1, p.share("paper"), 0.005)
}

func testSection(t *testing.T, p *tab) {
	p.view(cottage)
	p.typeIn("#view", "Front")
	assert.Equal(t, "red", p.hueOf(5, 0, 5))
	p.typeIn("#section", "Section: level")
	assert.Equal(t, []string{"paper", "pale"}, []string{p.hueOf(5, 0, 5), p.hueOf(0.4, 0, 1)})
	p.click("#flip")
	assert.Equal(t, []string{"red", "paper"}, []string{p.hueOf(5, 0, 5), p.hueOf(0.4, 0, 1)})
	p.typeIn("#section-place", kb.End)
	assert.Equal(t, "paper", p.hueOf(5, 0, 5))

	p.typeIn("#view", "Plan: Ground")
	assert.Equal(t, []string{"dark", "pale"}, []string{p.hueOf(4.44, 5, 1), p.hueOf(7, 4, 1)}, "a wall that is cut, and the floor")
	p.click("#spaces")
	p.clickAt(p.placeOf(7, 4, 1))
	assert.Equal(t, "Living room", p.text("#details h2"))
}

func testMouse(t *testing.T, p *tab) {
	p.view(cottage)
	start, place := p.camera(), p.placeOf(0.4, 0, 1)
	isAt := func(want image.Point) {
		t.Helper()
		got := p.placeOf(0.4, 0, 1)
		assert.InDeltaSlice(t, []int{want.X, want.Y}, []int{got.X, got.Y}, 2)
	}
	p.drag("left", place, image.Pt(60, 20))
	assert.Less(t, p.camera().yaw, start.yaw-0.2)
	isAt(place)
	p.mouse(input.DispatchMouseEventParams{Type: "mouseWheel", DeltaX: 1, DeltaY: -300}, place)
	assert.Less(t, p.camera().distance, 0.8*start.distance)
	isAt(place)
	p.drag("right", place, image.Pt(50, -30))
	isAt(place.Add(image.Pt(50, -30)))
	assert.Equal(t, "Nothing is chosen", p.text("#details h2"))
}

func testKeys(t *testing.T, p *tab) {
	p.view(cottage)
	p.typeIn("#list", kb.End+kb.ArrowUp+kb.ArrowRight+kb.ArrowDown+kb.Enter)
	assert.Equal(t, "Bedroom", p.text("#details h2"))
	p.typeIn("#list", kb.Escape+kb.ArrowLeft+" ")
	assert.Less(t, p.share("red"), 0.005, "the upper floor is hidden")
	start := p.camera()
	p.typeIn("#canvas", "a"+kb.ArrowLeft+"+"+kb.Enter)
	assert.Greater(t, p.camera().yaw, start.yaw)
	assert.Less(t, p.camera().distance, start.distance)
	assert.NotEqual(t, "Nothing is chosen", p.text("#details h2"))
}

func testMeasuring(t *testing.T, p *tab) {
	p.view(cottage)
	p.typeIn("#view", "Front")
	p.click("#measure")
	p.clickAt(p.placeOf(0.05, 0, 0.05))
	p.clickAt(p.placeOf(9.95, 0, 2.85))
	assert.Equal(t, "10.412 m (X 10.000, Y 0.000, Z 2.900)", p.text("#distance"))
}

func testColours(t *testing.T, p *tab) {
	p.view(cottage)
	p.typeIn("#colour", "FireRating")
	assert.Equal(t, []string{"EI 302", "EI 601"}, p.shown("#legend li"))
	assert.Equal(t, []string{"blue", "pale"}, []string{p.hueOf(3.6, 0.04, 0.8), p.hueOf(5, 2, 5.42)}, "the front door, and the roof")
}

func testFindings(t *testing.T, p *tab) {
	p.view("--ids", houseRequirements, cottage)
	assert.Equal(t, "1 error, 0 warnings", p.text("#list-note"))
	p.clickRow("Doors have a fire rating", ".label")
	assert.Equal(t, []string{"Doors have a fire rating", "Ground floor", "Garden door"}, p.shown(".row .label"))
	p.clickRow("Garden door", ".label")
	assert.Regexp(t, `(?s)IDS\.1.*FireRating.*found no such set.*Garden door\s+IfcDoor`, p.text("#details"))
	door := p.placeOf(0.06, 5.2, 1.1) // which is behind the house
	assert.True(t, door.In(p.canvas().Inset(200)))
	assert.Equal(t, "red", hueAt(p.picture(), door))
	assert.InDelta(t, 0.03, p.share("red"), 0.025)
	assert.Zero(t, p.share("green"), "the rest is faint")
}

func without(t *testing.T, name, model string) string {
	out := create(t, "changed.ifc", nil)
	output, err := exec.CommandContext(t.Context(), command, "edit", "--select", `IfcElement, Name="`+name+`"`, "--delete", model, out).CombinedOutput()
	require.NoError(t, err, "%s", output)
	return out
}

func testChanges(t *testing.T, p *tab) {
	later := without(t, "Chimney", changedCottage(t, "later.ifc", "'South roof'", "'Main roof'"))
	p.view("--against", without(t, "Lawn", cottage), later)
	assert.Equal(t, []string{"Added1", "Removed1", "Changed1"}, p.shown("#legend li"))
	assert.Equal(t, []string{"blue", "yellow", "pale"}, []string{p.hueOf(1, -3, -0.2), p.hueOf(5, 2, 5.42), p.hueOf(10, 5.3, 4.2)})
	assert.NotContains(t, []string{"paper", "pale"}, p.hueOf(4, 4, 6.95), "the chimney")
	p.clickRow("Main roof", ".label")
	assert.Regexp(t, `Name: "?South roof"? → "?Main roof`, p.text("#details"))
}

func testSeveralModels(t *testing.T, p *tab) {
	p.view(cottage, house)
	assert.Equal(t, []string{"cottage.ifc", "house.ifcxml"}, p.shown(".row .label"))
	p.clickRow("cottage.ifc", "input")
	assert.Zero(t, p.share("red"))
	assert.Less(t, p.share("paper"), 0.995)
	p.clickRow("house.ifcxml", "input")
	assert.InDelta(t, 1, p.share("paper"), 0.001)
}

// differing counts the pixels of an area whose hue differs.
func differing(a, b image.Image, area image.Rectangle) (count int) {
	for y := area.Min.Y; y < area.Max.Y; y++ {
		for x := area.Min.X; x < area.Max.X; x++ {
			if hueAt(a, image.Pt(x, y)) != hueAt(b, image.Pt(x, y)) {
				count++
			}
		}
	}
	return count
}

func testAddress(t *testing.T, p *tab) {
	p.view(cottage)
	p.clickAt(p.placeOf(0.4, 0, 1))
	p.typeIn("#section", "Section: X")
	p.drag("left", p.placeOf(0.4, 0, 1), image.Pt(-80, 30))
	sent, address := p.picture(), evaluate[string](p, "location.href")

	other := newTab(p.ctx, t)
	other.do(chromedp.EmulateViewport(1280, 720))
	other.openView(address)
	assert.Equal(t, "South wall", other.text("#details h2"))
	assert.Less(t, differing(sent, other.picture(), other.canvas()), 100)
}

func testMapCoordinates(t *testing.T, p *tab) {
	closeUp := func(p *tab, model string) image.Image {
		p.view(model)
		p.typeIn("#search", "Kitchen window"+kb.Enter)
		p.settle()
		p.typeIn("#canvas", "+++++")
		return p.picture()
	}
	near := closeUp(p, cottage)
	other := newTab(p.ctx, t)
	other.do(chromedp.EmulateViewport(1280, 720))
	far := closeUp(other, changedCottage(t, "far.ifc", "=IFCLOCALPLACEMENT($,#2);",
		"=IFCLOCALPLACEMENT($,#9002);#9001=IFCCARTESIANPOINT((4512345.678,5923456.789,310.));#9002=IFCAXIS2PLACEMENT3D(#9001,$,$);"))
	assert.Greater(t, other.camera().target[1], 5e6)
	assert.Less(t, differing(near, far, other.canvas()), 500)
}

func testMarkupInViewer(t *testing.T, p *tab) {
	quoted := "'" + markup + "'"
	model := changedCottage(t, `"><img src=y.png> {{data}}.ifc`, "'Garden door'", quoted, "'Ground floor'", quoted, "'Pset_WallCommon'", quoted, "'EI 60'", quoted)
	p.view("--ids", houseRequirements, "--against", cottage, model)
	assert.Equal(t, `"><img src=y.png> {{data}}.ifc`, p.text("h1"))
	p.typeIn("#search", "</script> IfcDoor"+kb.Enter)
	assert.Equal(t, markup, p.text("#details h2"))
	p.typeIn("#colour", "FireRating")
	assert.Contains(t, p.text("#legend"), markup)
	p.click("#tab-findings")
	assert.Contains(t, p.shown(".row .label"), markup)
	assert.True(t, evaluate[bool](p, `window.ran === undefined && document.images.length === 0`))
}

func testWithoutWebGL(t *testing.T, p *tab) {
	p.beforeScripts(`HTMLCanvasElement.prototype.getContext = () => null`)
	p.view(cottage)
	assert.Contains(t, p.text("#notice"), "no WebGL")
	p.typeIn("#search", "Front door"+kb.Enter)
	assert.Contains(t, p.text("#details"), "EI 30")
}

func testWithoutShapes(t *testing.T, p *tab) {
	p.view(stepFile(t, "flat.ifc", "#1=IFCWALL('0000000000000000000001',$,'Flat',$,$,$,#2,$,$);#2=IFCPRODUCTDEFINITIONSHAPE($,$,(#3));",
		"#3=IFCSHAPEREPRESENTATION($,'Body','CSG',(#4));#4=IFCSPHERE($,-1.);"))
	assert.Contains(t, p.text("#notice"), "No element has a shape")
	p.click("#tab-findings")
	p.click("#row-0")
	p.clickRow("Flat", ".label")
	assert.Contains(t, p.text("#details"), "IfcSphere #4")
}

func testViewerOnPhone(t *testing.T, p *tab) {
	p.do(chromedp.EmulateViewport(360, 740, chromedp.EmulateMobile, chromedp.EmulateTouch))
	p.view(cottage)
	assert.Empty(t, evaluate[[]string](p, `[...document.querySelectorAll("button, select, input, canvas")].filter(e => e.getBoundingClientRect().right > 360).map(e => e.id)`))
	roof, start := p.placeOf(5, 2, 5.42), p.camera()
	p.touch("touchStart", roof)
	p.touch("touchEnd")
	assert.Equal(t, []string{"South roof"}, p.shown("#details h2"))
	apart := image.Pt(20, 0)
	p.touch("touchStart", roof.Sub(apart), roof.Add(apart))
	p.touch("touchMove", roof.Sub(apart.Mul(3)), roof.Add(apart.Mul(3)))
	p.touch("touchEnd")
	assert.Less(t, p.camera().distance, start.distance/2)
}

func testDarkViewer(t *testing.T, p *tab) {
	p.view(cottage)
	corner := p.canvas().Min.Add(image.Pt(5, 5))
	assert.Equal(t, "paper", hueAt(p.picture(), corner))
	emulateMedia(p, emulation.SetEmulatedMediaParams{Features: []*emulation.MediaFeature{{Name: "prefers-color-scheme", Value: "dark"}}})
	assert.Equal(t, "dark", hueAt(p.picture(), corner))
}

// Half of the columns have a shape of their own, and the others share 500.
func testManyElements(t *testing.T, p *tab) {
	const count = 50_000
	var model bytes.Buffer
	for n := range count {
		id, height := 10*n+10, 1+float64(n%500)/100
		if n%2 == 0 {
			height += float64(n) / count
		}
		fmt.Fprintf(&model, "#%d=IFCCOLUMN('%022d',$,'Column %d',$,$,$,#%d,$,$);#%[4]d=IFCPRODUCTDEFINITIONSHAPE($,$,(#%d));", id, n, n, id+1, id+2)
		fmt.Fprintf(&model, "#%d=IFCSHAPEREPRESENTATION($,'Body','CSG',(#%d));#%[2]d=IFCBLOCK(#%d,0.5,0.5,%f);", id+2, id+3, id+4, height)
		fmt.Fprintf(&model, "#%d=IFCAXIS2PLACEMENT3D(#%d,$,$);#%[2]d=IFCCARTESIANPOINT((%d.,%d.,0.));\n", id+4, id+5, n%250, n/250)
	}
	p.view(stepFile(t, "many.ifc", model.String()))
	assert.Less(t, p.share("paper"), 0.9)
	assert.InDelta(t, 150, evaluate[int](p, "calls"), 149)
	p.click("#tab-classes")
	p.clickRow("IfcColumn", ".label")
	p.typeIn("#list", kb.End)
	rows := p.shown(".row .label")
	assert.Less(t, len(rows), 30)
	assert.Contains(t, rows, "Column 49999")

	p.settle()
	before := evaluate[int](p, "calls")
	p.mouse(input.DispatchMouseEventParams{Type: "mouseMoved"}, p.placeOf(100, 100, 0))
	p.settle()
	assert.Equal(t, before, evaluate[int](p, "calls"), "nothing is drawn while nothing changes")
}
