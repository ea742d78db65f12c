package geometry_test

import (
	"fmt"
	"math"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/geometry"
	"github.com/go-ifcxml/ifcxml/internal/devtools/reftest"
	"github.com/go-ifcxml/ifcxml/internal/geometry/space"
	"github.com/go-ifcxml/ifcxml/schema"
	_ "github.com/go-ifcxml/ifcxml/schema/all"
	"github.com/go-ifcxml/ifcxml/xmlifc"
)

func open(t testing.TB, path string) *schema.Model {
	m, err := xmlifc.DecodeFile(path, xmlifc.AcceptSTEP(), xmlifc.AllowPartial())
	require.NoError(t, err)
	return m
}

// signedVolume is the sum about the middle of the box, which an open mesh has too.
func signedVolume(s *geometry.Shape) (volume float64) {
	middle := space.Box{Min: s.Box().Min, Max: s.Box().Max}.Middle()
	for _, part := range s.Parts {
		at := func(i uint32) space.Vector {
			return space.Vector(s.Transform.Apply(part.Transform.Apply(part.Mesh.Points[i]))).Minus(middle)
		}
		for _, t := range part.Mesh.Triangles {
			volume += at(t[0]).Dot(at(t[1]).Cross(at(t[2]))) / 6
		}
	}
	return volume
}

// disagreement words how a shape differs from a row of the corpus, by the corpus's tolerances.
func disagreement(s *geometry.Shape, row map[string]string) string {
	if s == nil {
		return "no shape"
	}
	number := func(column string) float64 {
		x, _ := strconv.ParseFloat(row[column], 64)
		return x
	}
	want := space.Box{Min: space.Vector{number("x0"), number("y0"), number("z0")}, Max: space.Vector{number("x1"), number("y1"), number("z1")}}
	got, faults := s.Box(), ""
	for axis := range 3 {
		if miss := max(math.Abs(got.Min[axis]-want.Min[axis]), math.Abs(got.Max[axis]-want.Max[axis])); miss > max(0.005, 0.005*want.Diagonal()) {
			faults = fmt.Sprintf(" box %.4f, expected %.4f", got, want)
		}
	}
	if area := number("area"); math.Abs(s.Area()-area) > 0.02*area {
		faults += fmt.Sprintf(" area %.5g, expected %g", s.Area(), area)
	}
	if volume := number("volume"); math.Abs(math.Abs(signedVolume(s))-volume) > 0.02*volume+1e-5*number("area") {
		faults += fmt.Sprintf(" volume %.5g, expected %g", signedVolume(s), volume)
	}
	return faults
}

// tally counts the confirmed products with one value of cut, and their models.
type tally struct{ products, misses, models, modelsWithMisses int }

func TestShapesAgreeWithThoseOfThePeers(t *testing.T) {
	totals := map[string]tally{}
	for _, path := range reftest.Glob(t, "corpus/shapes/*.ifc") {
		shapes, report, err := geometry.New(open(t, path), geometry.Options{}).All(t.Context())
		require.NoError(t, err)
		byID, findings := map[string]*geometry.Shape{}, map[string]string{}
		for _, s := range shapes {
			byID[s.Product.Get("GlobalId").Text()] = s
		}
		for _, f := range report.Findings {
			findings[f.GlobalID] = f.Message
			assert.NotContains(t, f.Message, "left uncut", path)
		}
		own := map[string]tally{}
		for _, row := range reftest.Table(t, strings.TrimSuffix(path, "ifc")+"tsv") {
			fault, count := disagreement(byID[row["GlobalId"]], row), own[row["cut"]]
			if fault != "" {
				t.Logf("%s %s %s, cut %s, confirmed by %s:%s %s", filepath.Base(path), row["entity"], row["GlobalId"], row["cut"], row["confirmed by"], fault, findings[row["GlobalId"]])
			}
			if row["confirmed by"] != "-" {
				own[row["cut"]] = tally{products: count.products + 1, misses: count.misses + min(len(fault), 1)}
			}
		}
		for cut, count := range own {
			sum := totals[cut]
			totals[cut] = tally{sum.products + count.products, sum.misses + count.misses, sum.models + 1, sum.modelsWithMisses + min(count.misses, 1)}
		}
	}
	for cut, oneIn := range map[string]int{"no": 200, "yes": 100} {
		sum := totals[cut]
		t.Logf("cut %s: %d of %d products differ, in %d of %d models", cut, sum.misses, sum.products, sum.modelsWithMisses, sum.models)
		assert.Positive(t, sum.products)
		assert.LessOrEqual(t, oneIn*sum.misses, sum.products)
		assert.LessOrEqual(t, 20*sum.modelsWithMisses, sum.models)
	}
}
