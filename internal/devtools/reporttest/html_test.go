package reporttest

import (
	"bytes"
	"fmt"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestHTMLInChromium(t *testing.T) {
	browser := startChromium(t)
	for name, test := range map[string]func(*testing.T, *tab){
		"the verdict is first, then findings by rule": testOrder,
		"filters narrow the findings":                 testFilters,
		"several files share one page":                testSeveralFiles,
		"a model's text stays text":                   testMarkup,
		"the policy stops what is slipped in":         testPolicy,
		"it can be read without scripts":              testWithoutScripts,
		"paper has all that the filters leave":        testPrinting,
		"requirements start with their pass rates":    testPassRates,
		"it fits a phone":                             testPhone,
		"text has contrast in light and dark":         testContrast,
		"few of many thousand findings are laid out":  testManyFindings,
	} {
		t.Run(name, func(t *testing.T) { test(t, newTab(browser, t)) })
	}
}

// smallModel has 12 findings of a rule for walls, 12 of one for beams, and a warning.
func smallModel(t *testing.T) string {
	return stepFile(t, "small.ifc", append(faultyElements(12, "Wall", "Beam"), withWarning)...)
}

func testOrder(t *testing.T, p *tab) {
	p.load(validate(t, "html", smallModel(t)))
	assert.Regexp(t, `(?i)^IFC validation\s+Invalid\s+\S+small.ifc\s+IFC4\s`, evaluate[string](p, "document.body.innerText"))
	assert.Equal(t, []string{"IfcBeam.CorrectPredefinedType", "IfcWall.CorrectPredefinedType", "value-spelling"}, p.shown(".rule code"))
	assert.Len(t, p.shown(".explanation"), 3)
	assert.Regexp(t, `^Beam n1\. 0{20}13 IfcBeam #13 breaks .* line 14$`, p.shown("li")[0])
	assert.Len(t, p.shown("li"), 5+5+1)
	p.click(".rest summary")
	assert.Len(t, p.shown("li"), 12+5+1)
}

func testFilters(t *testing.T, p *tab) {
	p.load(validate(t, "html", smallModel(t)))
	for _, tt := range []struct {
		name, field, keys string
		want              []string
	}{
		{"a name among those folded away", "#search", "N11.", []string{"Beam n11.", "Wall n11."}},
		{"words in any order", "#search", "n9. wall", []string{"Wall n9."}},
		{"a GlobalId", "#search", fmt.Sprintf("%022d", 24), []string{"Beam n12."}},
		{"a rule's id", "#search", "value-spelling", []string{"IfcSIUnit"}},
		{"a pattern is only text", "#search", ".*", []string{}},
		{"a severity", "#severity", "W", []string{"IfcSIUnit"}},
		{"a rule", "#rule", "v", []string{"IfcSIUnit"}},
	} {
		p.typeIn(tt.field, tt.keys)
		assert.Equal(t, tt.want, p.shown("li b"), tt.name)
		assert.Contains(t, p.shown("#status")[0], fmt.Sprintf("%d of 25 findings match", len(tt.want)), tt.name)
		assert.Len(t, p.shown(".overview tbody tr"), len(p.shown(".group")), tt.name)
		p.click("#clear")
	}
	p.click(".rest summary")
	p.do(chromedp.WaitVisible(chromedp.CSS(".rest li:nth-child(7)")))
	assert.Len(t, p.shown("li"), 12+5+1, "clearing brings all back")
}

func testSeveralFiles(t *testing.T, p *tab) {
	p.load(validate(t, "html", house, smallModel(t), "missing.ifc"))
	assert.Equal(t, []string{"valid", "invalid", "not checked"}, p.shown(".files .badge"))
	p.typeIn("#search", "small.ifc")
	assert.Len(t, p.shown(".file"), 1)
	p.click(".files tr:last-child a")
	assert.Contains(t, p.shown(".file:target")[0], "open missing.ifc")
}

func testMarkup(t *testing.T, p *tab) {
	model := modelWithMarkup(t)
	p.load(validate(t, "html", model, model))
	p.typeIn("#search", "<img")
	assert.Equal(t, markup+`\x1b\u202e`, p.shown("li b")[0])
	assert.Equal(t, model, p.shown(".files a")[0])
	assert.True(t, evaluate[bool](p, "window.ran === undefined && document.scripts.length === 1 && document.images.length === 0"))
}

// testPolicy also shows that a tab notices what the other tests must not meet.
func testPolicy(t *testing.T, p *tab) {
	p.load(bytes.Replace(validate(t, "html", house), []byte("<footer>"), []byte(`<script>window.ran=1</script><img src="x.png"><footer>`), 1))
	assert.True(t, evaluate[bool](p, "window.ran === undefined"))
	complaints := strings.Join(p.takeComplaints(), "\n")
	assert.Contains(t, complaints, "Content Security Policy")
	assert.Contains(t, complaints, "the page asked for")
	assert.NotContains(t, complaints, "the server was asked")
}

func emulateMedia(p *tab, media emulation.SetEmulatedMediaParams) {
	_, err := chromedp.Call(p.ctx, emulation.SetEmulatedMedia, media)
	require.NoError(p.t, err)
}

func testWithoutScripts(t *testing.T, p *tab) {
	_, err := chromedp.Call(p.ctx, emulation.SetScriptExecutionDisabled, emulation.SetScriptExecutionDisabledParams{Value: true})
	require.NoError(t, err)
	p.load(validate(t, "html", smallModel(t)))
	assert.Empty(t, p.shown("#filters"))
	p.click(".rest summary")
	assert.Len(t, p.shown("li"), 12+5+1)
	emulateMedia(p, emulation.SetEmulatedMediaParams{Media: "print"})
	assert.Len(t, p.shown("li"), 25)
}

func testPrinting(t *testing.T, p *tab) {
	p.load(validate(t, "html", smallModel(t)))
	p.typeIn("#search", "wall")
	evaluate[bool](p, `addEventListener("beforeprint", () => { window.printed = [...document.querySelectorAll("li")].filter(e => e.checkVisibility()).length }), true`)
	assert.True(t, bytes.HasPrefix(result(p, chromedp.PrintToPDF()), []byte("%PDF")))
	assert.Equal(t, 12, evaluate[int](p, "window.printed"))
	assert.Len(t, p.shown("li"), 5, "the page is folded again")

	emulateMedia(p, emulation.SetEmulatedMediaParams{Media: "print"})
	assert.Empty(t, p.shown("input, select, button"))
	assert.Equal(t, []string{"12 of 25 findings match: “wall”"}, p.shown("#status"))
}

func testPassRates(t *testing.T, p *tab) {
	p.do(chromedp.EmulateViewport(320, 640))
	p.load(reportOf(t, "ids", "html", houseRequirements, house))
	assert.Equal(t, []string{"pass", "fail", "pass"}, p.shown(".rates .badge"))
	assert.Equal(t, []string{"100% 1 of 1", "33% 1 of 3"}, p.shown(".rates .number"))
	assert.Len(t, p.shown("li"), 2)
	assert.LessOrEqual(t, evaluate[int](p, "document.documentElement.scrollWidth"), 320)
}

func testPhone(t *testing.T, p *tab) {
	long := stepFile(t, strings.Repeat("long", 50)+".ifc", faulty("BuildingElementProxy", 1, strings.Repeat("W", 300)), withWarning)
	p.do(chromedp.EmulateViewport(320, 640))
	p.load(validate(t, "html", "--standard", long, house, "missing.ifc"))
	p.click(".passed summary")
	assert.LessOrEqual(t, evaluate[int](p, "document.documentElement.scrollWidth"), 320)
}

// leastContrast is the lowest ratio, as WCAG 2 defines it, of any text to its background.
const leastContrast = `(() => {
	const luminance = (colour) => {
		const [r, g, b] = colour.match(/[\d.]+/g).map((c) => c / 255).map((c) => c <= 0.04045 ? c / 12.92 : ((c + 0.055) / 1.055) ** 2.4);
		return 0.2126 * r + 0.7152 * g + 0.0722 * b + 0.05;
	};
	const background = (e) => {
		const colour = getComputedStyle(e).backgroundColor;
		return colour === "rgba(0, 0, 0, 0)" ? background(e.parentElement) : colour;
	};
	return Math.min(...[...document.querySelectorAll("body *")].filter((e) => e.checkVisibility()).map((e) => {
		const ratio = luminance(getComputedStyle(e).color) / luminance(background(e));
		return Math.max(ratio, 1 / ratio);
	}));
})()`

func testContrast(t *testing.T, p *tab) {
	p.load(validate(t, "html", house, smallModel(t), "missing.ifc"))
	backgrounds := map[string]bool{}
	for _, scheme := range []string{"light", "dark"} {
		emulateMedia(p, emulation.SetEmulatedMediaParams{Features: []*emulation.MediaFeature{{Name: "prefers-color-scheme", Value: scheme}}})
		assert.GreaterOrEqual(t, evaluate[float64](p, leastContrast), 4.5, scheme)
		backgrounds[evaluate[string](p, "getComputedStyle(document.body).backgroundColor")] = true
	}
	assert.Len(t, backgrounds, 2)
}

func testManyFindings(t *testing.T, p *tab) {
	entities := strings.Fields("Wall Beam Column Slab Member Plate Roof Ramp Stair Railing Covering Chimney Footing CurtainWall Pump Fan Valve Boiler Lamp Tank")
	p.load(validate(t, "html", stepFile(t, "large.ifc", faultyElements(1050, entities...)...)))
	assert.Equal(t, []string{"20000 findings listed"}, p.shown("#status"))
	assert.Len(t, p.shown("li"), 5*len(entities))
	assert.Contains(t, p.shown(".omitted")[0], "50 more not shown")
	p.typeIn("#search", "tank n1000.")
	assert.Equal(t, []string{"Tank n1000."}, p.shown("li b"))
}
