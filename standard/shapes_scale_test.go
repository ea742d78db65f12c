package standard_test

import (
	"fmt"
	"math"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/step"
)

// awkwardOutlines return point i of n. None meets itself, and each has many edges whose boxes overlap.
var awkwardOutlines = map[string]func(i, n int) (x, y float64){
	"circle": func(i, n int) (x, y float64) { return polarPoint(float64(n), float64(i)/float64(n)) },
	"star": func(i, n int) (x, y float64) {
		return polarPoint(float64(n*(1+i%2*100)), float64(i)/float64(n))
	},
	"slanting comb": func(i, n int) (x, y float64) {
		if i >= n-2 { // its back
			return float64((n - 1 - i) * n), -1
		}
		tooth := float64(i % 2 * n)
		return float64(i) + tooth, tooth
	},
	"long thin band": func(i, n int) (x, y float64) {
		along := float64(min(i, n-1-i))
		return along, along + float64(2*i/n)*1e-3
	},
	"round spiral":      spiralOutline(100),
	"square spiral":     spiralOutline(4),
	"triangular spiral": spiralOutline(3),
}

func polarPoint(radius, turns float64) (x, y float64) {
	sin, cos := math.Sincos(2*math.Pi*turns + 0.3)
	return radius * cos, radius * sin
}

// spiralOutline winds outwards with that many corners to a turn, and back beside itself.
func spiralOutline(corners float64) func(i, n int) (x, y float64) {
	return func(i, n int) (x, y float64) {
		turns := float64(min(i, n-1-i)) / corners
		return polarPoint(10+turns+0.5*float64(2*i/n), turns)
	}
}

// entitiesOfOutline writes an outline as a face, as the profile of an indexed curve and as an indexed face.
func entitiesOfOutline(n int, pointAt func(i, n int) (x, y float64)) string {
	var text strings.Builder
	var points, refs, indices []string
	for i := range n {
		x, y := pointAt(i, n)
		points = append(points, fmt.Sprintf("(%.9f,%.9f,0.)", x, y))
		refs, indices = append(refs, fmt.Sprint("#", 100+i)), append(indices, fmt.Sprint(i+1))
		fmt.Fprintf(&text, "%s=IFCCARTESIANPOINT(%s);\n", refs[i], points[i])
	}
	fmt.Fprintf(&text, `#1=IFCPOLYLOOP((%s));#2=IFCFACEOUTERBOUND(#1,.T.);#3=IFCFACE((#2));#4=IFCCARTESIANPOINTLIST3D((%s));
		#5=IFCINDEXEDPOLYCURVE(#4,(IFCLINEINDEX((%s,1))),$);#6=IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$,#5);
		#7=IFCINDEXEDPOLYGONALFACE((%[3]s));#8=IFCPOLYGONALFACESET(#4,.F.,(#7),$);`,
		strings.Join(refs, ","), strings.Join(points, ","), strings.Join(indices, ","))
	return text.String()
}

// entitiesOfDoubleCone writes n triangles round two tips, as a faceted solid and as a face set.
func entitiesOfDoubleCone(n int) string {
	var text strings.Builder
	points, rim := []string{"(0.,0.,1.)", "(0.,0.,-1.)"}, n/2
	var faces, triangles []string
	for i := range rim {
		x, y := polarPoint(float64(n), float64(i)/float64(rim))
		points = append(points, fmt.Sprintf("(%.9f,%.9f,0.)", x, y))
		this, next := 3+i, 3+(i+1)%rim
		for _, corners := range [][3]int{{1, this, next}, {2, next, this}} {
			id := 2*n + 3*len(faces)
			fmt.Fprintf(&text, "#%d=IFCPOLYLOOP((#%d,#%d,#%d));#%d=IFCFACEOUTERBOUND(#%[1]d,.T.);#%[6]d=IFCFACE((#%[5]d));\n",
				id, 10+corners[0], 10+corners[1], 10+corners[2], id+1, id+2)
			faces = append(faces, fmt.Sprint("#", id+2))
			triangles = append(triangles, fmt.Sprintf("(%d,%d,%d)", corners[0], corners[1], corners[2]))
		}
	}
	for i, point := range points {
		fmt.Fprintf(&text, "#%d=IFCCARTESIANPOINT(%s);\n", 11+i, point)
	}
	fmt.Fprintf(&text, "#1=IFCCLOSEDSHELL((%s));#2=IFCFACETEDBREP(#1);#3=IFCCARTESIANPOINTLIST3D((%s));#4=IFCTRIANGULATEDFACESET(#3,$,.T.,(%s),$);",
		strings.Join(faces, ","), strings.Join(points, ","), strings.Join(triangles, ","))
	return text.String()
}

// largeShapes returns, by name, what writes the entities of a sound shape of a size.
func largeShapes() map[string]func(n int) string {
	shapes := map[string]func(int) string{"double cone": entitiesOfDoubleCone}
	for name, pointAt := range awkwardOutlines {
		shapes[name] = func(n int) string { return entitiesOfOutline(n, pointAt) }
	}
	return shapes
}

func modelOfEntities(tb testing.TB, entities string) *schema.Model {
	m, err := step.Decode(strings.NewReader("ISO-10303-21;HEADER;FILE_DESCRIPTION((''),'2;1');FILE_NAME('','',(''),(''),'','','');" +
		"FILE_SCHEMA(('IFC4'));ENDSEC;DATA;" + entities + "ENDSEC;END-ISO-10303-21;"))
	require.NoError(tb, err)
	return m
}

var rulesOnLargeShapes = []string{"BRP001", "BRP002", "BRP003", "GEM001", "GEM111", "GEM112", "GEM113", "SWE001", "TAS001"}

func TestLargeAndAwkwardShapesPass(t *testing.T) {
	for name, entities := range largeShapes() {
		t.Run(name, func(t *testing.T) {
			m := modelOfEntities(t, entities(4000))
			for _, rule := range rulesOnLargeShapes {
				requireFindings(t, m, rule)
			}
		})
	}
}

// BenchmarkShapesAtTenTimesTheSize reports how much longer 100,000 points or faces take than
// 10,000. Linear rules give 10, and a quadratic one 100.
func BenchmarkShapesAtTenTimesTheSize(b *testing.B) {
	var rules []schema.Rule
	for _, id := range rulesOnLargeShapes {
		rules = append(rules, ruleOf(b, id))
	}
	for name, entities := range largeShapes() {
		b.Run(name, func(b *testing.B) {
			models := [2]*schema.Model{modelOfEntities(b, entities(10_000)), modelOfEntities(b, entities(100_000))}
			var took [2]time.Duration
			for b.Loop() {
				for i, m := range models {
					start := time.Now()
					report, err := schema.CheckRules(b.Context(), m, rules...)
					took[i] += time.Since(start)
					require.NoError(b, err)
					require.Empty(b, report.Findings)
				}
			}
			b.ReportMetric(float64(took[1])/float64(took[0]), "times")
		})
	}
}
