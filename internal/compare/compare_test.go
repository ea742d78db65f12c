package compare_test

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/go-ifcxml/ifcxml/internal/devtools/reftest"
	"github.com/go-ifcxml/ifcxml/schema"
	_ "github.com/go-ifcxml/ifcxml/schema/all"
	"github.com/go-ifcxml/ifcxml/schema/ifc2x3"
	"github.com/go-ifcxml/ifcxml/schema/ifc4"
	"github.com/go-ifcxml/ifcxml/step"
)

// model reads instances of IFC4, in which the names may lack their IFC.
func model(t require.TestingT, data string) *schema.Model {
	data = strings.ReplaceAll(strings.ReplaceAll(data, "=IFC", "="), "=", "=IFC")
	m, err := step.Unmarshal([]byte("ISO-10303-21;HEADER;FILE_SCHEMA(('IFC4'));ENDSEC;DATA;" + data + "ENDSEC;END-ISO-10303-21;"))
	require.NoError(t, err)
	return m
}

var id = regexp.MustCompile(`#\d+`)

// shuffled returns the same instances in another order and with other ids.
func shuffled(data string, seed uint64) string {
	random := rand.New(rand.NewPCG(seed, 0))
	instances := strings.SplitAfter(data, ";")
	random.Shuffle(len(instances), func(i, j int) { instances[i], instances[j] = instances[j], instances[i] })
	numbers, names := random.Perm(len(instances)), map[string]string{}
	return id.ReplaceAllStringFunc(strings.Join(instances, ""), func(old string) string {
		if names[old] == "" {
			names[old] = "#" + strconv.Itoa(numbers[len(names)]+1)
		}
		return names[old]
	})
}

// summary names each difference: "#1.Name" or "#1" by the first model, "+IfcWall" if it is new.
func summary(differences []schema.Difference) string {
	var names []string
	for _, d := range differences {
		switch {
		case d.A.IsZero():
			names = append(names, "+"+d.B.Type().Name())
		case d.B.IsZero():
			names = append(names, "-"+d.A.ID())
		default:
			names = append(names, strings.TrimSuffix(d.A.ID()+"."+d.Attribute, "."))
		}
	}
	return strings.Join(names, " ")
}

const house = `#1=WALL('g1',$,'North',$,$,#10,$,$,$);#2=WALL('g2',$,'South',$,$,#11,$,$,$);
#3=RELAGGREGATES('g3',$,$,$,#4,(#1,#2));#4=BUILDING('g4',$,$,$,$,#12,$,$,$,$,$,$);
#10=LOCALPLACEMENT(#12,#20);#11=LOCALPLACEMENT(#12,#21);#12=LOCALPLACEMENT($,#22);
#20=AXIS2PLACEMENT2D(#30,$);#21=AXIS2PLACEMENT2D(#31,$);#22=AXIS2PLACEMENT2D(#32,$);
#30=CARTESIANPOINT((0.,0.));#31=CARTESIANPOINT((0.,5.));#32=CARTESIANPOINT((0.,0.));#33=CARTESIANPOINT((7.,7.));
#40=POLYLINE((#30,#31,#33));#41=PROPERTYSET('g5',$,$,$,(#42,#43));
#42=PROPERTYSINGLEVALUE('U',$,IFCREAL(0.1),$);#43=PROPERTYSINGLEVALUE('Note',$,IFCLABEL('a'),$);`

func TestOnlyWhatDiffersIsNamed(t *testing.T) {
	for name, c := range map[string]struct {
		edits []string
		want  string
	}{
		"nothing":                           {nil, ""},
		"the order of a SET":                {[]string{"(#1,#2)", "(#2,#1)"}, ""},
		"the sign of zero":                  {[]string{"(0.,5.)", "(-0.,5.)"}, ""},
		"a value":                           {[]string{"North", "East"}, "#1.Name"},
		"a value far down":                  {[]string{"(0.,5.)", "(0.,6.)"}, "#31.Coordinates"},
		"one of two equal values":           {[]string{"#32=CARTESIANPOINT((0.,0.", "#32=CARTESIANPOINT((1.,0."}, "#32.Coordinates"},
		"a value into another's":            {[]string{"(0.,5.)", "(0.,0.)"}, "#31.Coordinates"},
		"the last bit of a real":            {[]string{"0.1)", "0.10000000000000002)"}, "#42.NominalValue"},
		"the type in a SELECT":              {[]string{"IFCLABEL", "IFCTEXT"}, "#43.NominalValue"},
		"two members of a SET":              {[]string{"0.1)", "0.2)", "('a')", "('b')"}, "#42.NominalValue #43.NominalValue"},
		"empty against unset":               {[]string{"'North',$", "'North',''"}, "#1.Description"},
		"a reference":                       {[]string{"(#12,#21)", "(#10,#21)"}, "#11.PlacementRelTo"},
		"a reference to an equal entity":    {[]string{"(#30,#31,#33)", "(#32,#31,#33)"}, "#40.Points"},
		"a reference that orphans a target": {[]string{"(#12,#21)", "(#12,#20)"}, "#11.RelativePlacement"},
		"the order of a LIST":               {[]string{"(#30,#31,#33)", "(#33,#31,#30)"}, "#40.Points"},
		"a member twice in a SET":           {[]string{"(#1,#2)", "(#1,#2,#2)"}, "#3.RelatedObjects"},
		"a GlobalId":                        {[]string{"g1", "g9"}, "#1.GlobalId"},
		"the entity under a GlobalId":       {[]string{"#1=WALL", "#1=SLAB"}, "#1"},
		"an equal entity more":              {[]string{"#40=", "#34=CARTESIANPOINT((0.,0.));#40="}, "+IfcCartesianPoint"},
		"an item more in a LIST":            {[]string{"#40=POLYLINE((", "#34=CARTESIANPOINT((9.,9.));#40=POLYLINE((#34,"}, "#40.Points +IfcCartesianPoint"},
		"a member less in a SET":            {[]string{"(#42,#43)", "(#42)", "#43=PROPERTYSINGLEVALUE('Note',$,IFCLABEL('a'),$);", ""}, "#41.HasProperties -#43"},
		"another wall in a wall's place":    {[]string{"'g1',$,'North'", "'g9',$,'West'"}, "-#1 #3.RelatedObjects +IfcWall"},
	} {
		t.Run(name, func(t *testing.T) {
			a, edited := model(t, house), strings.NewReplacer(c.edits...).Replace(house)
			assert.Equal(t, c.want, summary(schema.Compare(a, model(t, edited))))
			for seed := range uint64(10) {
				assert.Equal(t, c.want, summary(schema.Compare(a, model(t, shuffled(edited, seed)))))
			}
		})
	}
}

func TestMessages(t *testing.T) {
	const points = "#8=CARTESIANPOINT((1.,1.));#9=CARTESIANPOINT((2.,2.));"
	long := strings.Repeat("0", 200)
	value := func(v string) string { return "#1=PROPERTYSINGLEVALUE('p',$," + v + ",$);" }
	for name, c := range map[string]struct{ a, b, want string }{
		"both values and both ids": {
			"#1=DIRECTION((1.,0.));", "#2=DIRECTION((0.,1.));",
			"IfcDirection #1 (#2 in the second model): DirectionRatios is (1, 0) in the first model, (0, 1) in the second",
		},
		"both types": {value("IFCREAL(1.)"), value("IFCINTEGER(1)"), "is IfcReal(1) in the first model, IfcInteger(1) in the second"},
		"the place in a long list": {
			"#1=INDEXEDPOLYGONALFACE((1,2,3,4,5));", "#1=INDEXEDPOLYGONALFACE((1,2,3,9,5,6));",
			"CoordIndex has 5 items in the first model, 6 in the second; CoordIndex[4] is 4 in the first model, 9 in the second",
		},
		"the place in a long text": {
			value("IFCTEXT('" + long + "é')"), value("IFCTEXT('" + long + "è')"), `from byte 200 on is "é" in the first model, "è" in the second`,
		},
		"the end of a long binary": {value(`IFCBINARY("0` + long + `01")`), value(`IFCBINARY("0` + long + `02")`), "has other bits"},
		"the members of a set": {
			"#1=GEOMETRICSET((#8));" + points, "#1=GEOMETRICSET((#9));" + points,
			"Elements has IfcCartesianPoint #8 only in the first model, and has IfcCartesianPoint #9 only in the second model",
		},
		"an entity that is gone": {"#1=VERTEX();", "", "IfcVertex #1 is only in the first model"},
		"control characters":     {value(`IFCTEXT('\X\1B')`), value("$"), `is "\x1b" in the first model, unset in the second`},
	} {
		t.Run(name, func(t *testing.T) {
			differences := schema.Compare(model(t, c.a), model(t, c.b))
			require.Len(t, differences, 1)
			assert.Contains(t, differences[0].String(), c.want)
		})
	}
}

func TestWholeModels(t *testing.T) {
	of := func(e schema.Entity) *schema.Model {
		m := &schema.Model{}
		require.NoError(t, m.Add(e))
		return m
	}
	vertex := &ifc4.IfcVertex{}
	named := of(vertex)
	named.Header.Name = "other"
	assert.Empty(t, schema.Compare(&schema.Model{}, &schema.Model{}), "two empty models")
	assert.Empty(t, schema.Compare(of(vertex), named), "the header does not count, and an entity may be in both")
	assert.Equal(t, "+IfcVertex", summary(schema.Compare(&schema.Model{}, named)))
	assert.Equal(t, []schema.Difference{{Message: "the first model is IFC4, the second IFC2X3"}}, schema.Compare(named, of(&ifc2x3.IfcVertex{})))
}

func repeat(count int, instance func(i int) string) string {
	var data strings.Builder
	for i := 1; i <= count; i++ {
		data.WriteString(instance(i))
	}
	return data.String()
}

// cycles returns rings of placements that nothing but their length tells apart.
func cycles(lengths ...int) string {
	var data strings.Builder
	before := 0
	for _, length := range lengths {
		data.WriteString(repeat(length, func(i int) string { return fmt.Sprintf("#%d=LOCALPLACEMENT(#%d,$);", before+i, before+i%length+1) }))
		before += length
	}
	return data.String()
}

func TestCyclesDifferByTheirLengths(t *testing.T) {
	mixed := cycles(slices.Repeat([]int{3, 3, 6, 1, 2}, 200)...)
	assert.Empty(t, schema.Compare(model(t, mixed), model(t, shuffled(mixed, 1))))
	assert.NotEmpty(t, schema.Compare(model(t, cycles(3, 3)), model(t, cycles(6))))
}

// Quadratic time would take hours on these, and recursion would be deep.
func TestLargeShapes(t *testing.T) {
	const links, members = 200_000, 50_000
	const origin, moved = "#900000=CARTESIANPOINT((0.,0.));", "#900000=CARTESIANPOINT((0.,1.));"
	const placement = "#900001=AXIS2PLACEMENT2D(#900000,$);"
	set := "#900001=GEOMETRICSET((" + repeat(members, func(i int) string { return fmt.Sprintf("#%d,", i) }) + "#900000));"
	for name, data := range map[string]string{
		"a chain": placement + repeat(links, func(i int) string { return fmt.Sprintf("#%d=LOCALPLACEMENT(#%d,$);", i, i+1) }) +
			fmt.Sprintf("#%d=LOCALPLACEMENT($,#900001);", links+1),
		"a cycle":                placement + cycles(links),
		"a SET of equal members": set + repeat(members, func(i int) string { return fmt.Sprintf("#%d=CARTESIANPOINT((0.,0.));", i) }),
		"a widely shared entity": set + repeat(members, func(i int) string { return fmt.Sprintf("#%d=POLYLINE((#900000,#900000));", i) }),
	} {
		t.Run(name, func(t *testing.T) {
			a, b := model(t, origin+data), model(t, shuffled(origin+data, 1))
			assert.Empty(t, schema.Compare(a, b))
			differences := schema.Compare(model(t, moved+data), b)
			require.Equal(t, 1, len(differences))
			assert.Equal(t, "#900000.Coordinates", summary(differences))
		})
	}
}

// A small graph has for each node the members of its SET.
type smallGraph [][]int

func (g smallGraph) instances() string {
	return repeat(len(g), func(i int) string {
		var members []string
		for _, member := range g[i-1] {
			members = append(members, fmt.Sprintf("#%d", member+1))
		}
		return fmt.Sprintf("#%d=COMPLEXPROPERTY('p',$,'u',(%s));", i, strings.Join(members, ","))
	})
}

// mapsTo tries every way to extend a pairing of the first nodes.
func (g smallGraph) mapsTo(other smallGraph, partners []int) bool {
	if len(partners) < len(g) {
		for n := range g {
			if !slices.Contains(partners, n) && g.mapsTo(other, append(partners, n)) {
				return true
			}
		}
		return false
	}
	for n, members := range g {
		var mapped []int
		for _, member := range members {
			mapped = append(mapped, partners[member])
		}
		slices.Sort(mapped)
		if !slices.Equal(mapped, slices.Sorted(slices.Values(other[partners[n]]))) {
			return false
		}
	}
	return true
}

func TestTheVerdictIsThatOfTryingEveryPairing(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		size := rapid.IntRange(1, 6).Draw(t, "size")
		graphs := rapid.SliceOfN(rapid.SliceOfN(rapid.IntRange(0, size-1), 0, 2), size, size)
		a := smallGraph(graphs.Draw(t, "a"))
		b := slices.Clone(a)
		i, j := rapid.IntRange(0, size-1).Draw(t, "i"), rapid.IntRange(0, size-1).Draw(t, "j")
		b[i], b[j] = b[j], b[i]
		differences := schema.Compare(model(t, a.instances()), model(t, shuffled(b.instances(), rapid.Uint64().Draw(t, "seed"))))
		require.Equal(t, a.mapsTo(b, nil), len(differences) == 0)
	})
}

func TestOneMovedPointInARealFileIsOneDifference(t *testing.T) {
	for _, path := range reftest.Glob(t, "corpus/step/ifc*/*.ifc") {
		a, err := step.DecodeFile(path)
		require.NoError(t, err)
		data, err := step.Marshal(a)
		require.NoError(t, err)
		head, rest, _ := strings.Cut(string(data), "DATA;\n")
		rest, tail, _ := strings.Cut(rest, "ENDSEC;")
		// A semicolon or a hash sign in a string must not be shuffled.
		rest = regexp.MustCompile(`'[^']*'`).ReplaceAllStringFunc(rest, strings.NewReplacer(";", `\X\3B`, "#", `\X\23`).Replace)
		read := func(instances string) *schema.Model {
			m, err := step.Unmarshal([]byte(head + "DATA;" + shuffled(instances, 1) + "ENDSEC;" + tail))
			require.NoError(t, err)
			return m
		}
		assert.Empty(t, summary(schema.Compare(a, read(rest))), path)

		if points := regexp.MustCompile(`(#\d+)=IFCCARTESIANPOINT\(\(([^,]*)`).FindAllStringSubmatchIndex(rest, -1); points != nil {
			at := points[len(points)/2]
			edited := read(rest[:at[4]] + "12345.678" + rest[at[5]:])
			assert.Equal(t, rest[at[2]:at[3]]+".Coordinates", summary(schema.Compare(a, edited)), path)
		}
	}
}
