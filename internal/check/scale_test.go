package check_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/go-ifcxml/ifcxml/internal/check/eval"
	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/schema/ifc4"
)

// In quadratic time, none of these would end before go test gives up.
const many = 200_000

func TestChainsAndCycles(t *testing.T) {
	const link = "#%[1]d=IFCBOOLEANRESULT(.UNION.,#%[2]d,#3);"
	chain := func(n int, end string) string {
		return repeat(10, n, link) + fmt.Sprintf("#%d=IFCBOOLEANRESULT(.UNION.,%s,#3);", 10+n, end)
	}
	for name, c := range map[string]struct {
		data    string
		tooDeep int
		dim     bool
	}{
		"a chain of hundreds is evaluated": {chain(900, "#3"), 0, true},
		"a long chain, up to the limit":    {chain(many, "#3"), many - eval.MaxDepth, false},
		"a long cycle":                     {chain(many, "#10"), many + 1, false},
		"many short cycles":                {repeat(10, many, "#%[1]d=IFCBOOLEANRESULT(.UNION.,#%[1]d,#3);"), many, false},
	} {
		t.Run(name, func(t *testing.T) {
			m := modelOf(t, schema.IFC4, placement+"#3=IFCSPHERE(#2,1.);"+c.data)
			report := run(t, m)
			assert.Equal(t, c.tooDeep, report.Errors())
			if c.tooDeep > 0 {
				assert.Equal(t, "not-evaluated: IfcBooleanResult #10: could not evaluate SameDim: "+
					"its references are cyclic, or nest more than 10000 levels deep", lines(report)[0])
			}
			_, ok := schema.NewIndex(m).ByID("#10").Entity().(*ifc4.IfcBooleanResult).Dim()
			assert.Equal(t, c.dim, ok)
		})
	}
}

func TestComparingCyclesEnds(t *testing.T) {
	m := modelOf(t, schema.IFC4, repeat(1, 2, "#%[1]d=IFCRECTANGULARTRIMMEDSURFACE(#%[1]d,0.,0.,1.,1.,.T.,.T.);#%[3]d=IFCPCURVE(#%[1]d,$);")+
		"#5=IFCSEAMCURVE($,(#3,#4),$);")
	assert.Contains(t, run(t, m, schema.StageRules).String(), "IfcSeamCurve #5: could not evaluate SameSurface")
}

func TestLargeSetsAndSharedEntities(t *testing.T) {
	const n = many / 2
	all := repeat(10, n, "#%[1]d,")
	for name, c := range map[string]struct {
		data string
		want map[string]int
	}{
		"a set of many properties": {
			data: repeat(10, n, "#%[1]d=IFCPROPERTYSINGLEVALUE('%[1]d',$,$,$);") + "#1=IFCPROPERTYSET($,$,'s',$,(" + all + "));",
		},
		"an object with many sets": {
			data: repeat(10, n, "#%[1]d=IFCPROPERTYSET($,$,'%[1]d',$,$);#%[3]d=IFCRELDEFINESBYPROPERTIES($,$,$,$,(#1),#%[1]d);") + "#1=IFCGROUP($,$,$,$,$);",
		},
		"many sets for many objects at once": {
			data: repeat(10, n, "#%[1]d=IFCPROPERTYSET($,$,'%[1]d',$,$);#%[3]d=IFCGROUP($,$,$,$,$);") +
				"#1=IFCRELDEFINESBYPROPERTIES($,$,$,$,(" + repeat(10+n, n, "#%[1]d,") + "),IFCPROPERTYSETDEFINITIONSET((" + all + ")));",
		},
		"many sets for many objects that have one of their own": {
			data: repeat(10, n, "#%[1]d=IFCPROPERTYSET($,$,'%[1]d',$,$);#%[3]d=IFCGROUP($,$,$,$,$);#9%[3]d=IFCRELDEFINESBYPROPERTIES($,$,$,$,(#%[3]d),#2);") +
				"#1=IFCRELDEFINESBYPROPERTIES($,$,$,$,(" + repeat(10+n, n, "#%[1]d,") + "),IFCPROPERTYSETDEFINITIONSET((" + all + ")));" +
				fmt.Sprintf("#2=IFCPROPERTYSET($,$,'own',$,$);#3=IFCPROPERTYSET($,$,'10',$,$);#4=IFCRELDEFINESBYPROPERTIES($,$,$,$,(#%d),#3);", 10+n),
			want: map[string]int{"IfcObject.UniquePropertySetNames": 1},
		},
		"a long enumeration that many use": {
			data: repeat(10, n, "#%[1]d=IFCPROPERTYENUMERATEDVALUE('p',$,(IFCINTEGER(%[2]d)),#1);") +
				"#1=IFCPROPERTYENUMERATION('e',(" + repeat(10, n, "IFCINTEGER(%[1]d),") + "),$);",
			want: map[string]int{"IfcPropertyEnumeratedValue.WR21": 1},
		},
		"a large shell that fails many": {
			data: repeat(10, n, "#%[1]d=IFCFACE($);#%[3]d=IFCADVANCEDBREP(#1);") + "#1=IFCCLOSEDSHELL((" + all + "));",
			want: map[string]int{"IfcAdvancedBrep.HasAdvancedFaces": n},
		},
		"a spline of many weights": {
			data: placement + "#3=IFCRATIONALBSPLINECURVEWITHKNOTS(1,(" + strings.Repeat("#1,", n-1) + "#1),$,$,$,$,$,$,(" + repeat(1, n-1, "%[1]d.,") + ",0.));",
			want: map[string]int{"IfcRationalBSplineCurveWithKnots.WeightsGreaterZero": 1},
		},
	} {
		t.Run(name, func(t *testing.T) {
			assert.Equal(t, c.want, run(t, modelOf(t, schema.IFC4, c.data), schema.StageRules).Totals())
		})
	}
}
