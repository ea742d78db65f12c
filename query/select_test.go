package query_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/query"
	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/step"
)

// flat is in feet. Wall A has layers and a classification through its type.
const flat = `#1=IFCPROJECT('0000000000000000000001',$,'P',$,$,$,$,$,#2);#2=IFCUNITASSIGNMENT((#3,#6,#7));
#3=IFCCONVERSIONBASEDUNIT($,.LENGTHUNIT.,'FOOT',#4);#4=IFCMEASUREWITHUNIT(IFCREAL(304.8),#5);#5=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);
#6=IFCSIUNIT(*,.THERMODYNAMICTEMPERATUREUNIT.,$,.DEGREE_CELSIUS.);#7=IFCDERIVEDUNIT((#8,#9),.LINEARVELOCITYUNIT.,$);
#8=IFCDERIVEDUNITELEMENT(#3,1);#9=IFCDERIVEDUNITELEMENT(#19,-1);#19=IFCSIUNIT(*,.TIMEUNIT.,$,.SECOND.);
#10=IFCBUILDINGSTOREY('0000000000000000000010',$,'Level 3',$,$,#40,$,$,$,$);#11=IFCSPACE('0000000000000000000011',$,'Hall',$,$,$,$,$,$,$,$);
#12=IFCWALL('0000000000000000000012',$,'A',$,$,#43,#60,$,$);#13=IFCWALLSTANDARDCASE('0000000000000000000013',$,'B "2"',$,'Folding',$,$,$,.USERDEFINED.);
#14=IFCDOOR('0000000000000000000014',$,'D01',$,$,$,$,$,7.,$,$,$,$);#15=IFCWALLTYPE('0000000000000000000015',$,'WT',$,$,$,$,$,$,.SHEAR.);
#16=IFCDISTRIBUTIONSYSTEM('0000000000000000000016',$,'Air',$,$,$,$);#17=IFCZONE('0000000000000000000017',$,'Z',$,$,$);
#20=IFCRELAGGREGATES('a',$,$,$,#10,(#11));#21=IFCRELCONTAINEDINSPATIALSTRUCTURE('b',$,$,$,(#12),#10);
#22=IFCRELCONTAINEDINSPATIALSTRUCTURE('c',$,$,$,(#14),#11);#23=IFCRELDEFINESBYTYPE('d',$,$,$,(#12),#15);
#24=IFCRELASSOCIATESMATERIAL('e',$,$,$,(#15),#25);#25=IFCMATERIALLAYERSET((#26,#27,#26),$,$);#26=IFCMATERIALLAYER(#28,1.,$,$,$,$,$);
#27=IFCMATERIALLAYER(#29,1.,$,$,$,$,$);#28=IFCMATERIAL('plaster',$,$);#29=IFCMATERIAL('C30',$,'concrete');
#30=IFCRELASSOCIATESCLASSIFICATION('f',$,$,$,(#15),#31);#31=IFCCLASSIFICATIONREFERENCE($,'Ss_25_10',$,#32,$,$);
#32=IFCCLASSIFICATIONREFERENCE($,'Ss_25',$,#33,$,$);#33=IFCCLASSIFICATION($,$,$,'Uniclass',$,$,$);
#34=IFCRELASSIGNSTOGROUP('g',$,$,$,(#14),$,#16);#35=IFCRELASSIGNSTOGROUP('h',$,$,$,(#14),$,#17);
#40=IFCLOCALPLACEMENT($,#41);#41=IFCAXIS2PLACEMENT3D(#42,$,#45);#42=IFCCARTESIANPOINT((10.,0.,0.));#45=IFCDIRECTION((0.,2.,0.));
#43=IFCLOCALPLACEMENT(#40,#44);#44=IFCAXIS2PLACEMENT3D(#42,$,$);
#50=IFCRELDEFINESBYPROPERTIES('i',$,$,$,(#12),#51);#51=IFCPROPERTYSET('j',$,'Pset_WallCommon',$,(#52,#53,#54,#55));
#52=IFCPROPERTYSINGLEVALUE('LoadBearing',$,IFCBOOLEAN(.T.),$);#53=IFCPROPERTYSINGLEVALUE('Width',$,IFCLENGTHMEASURE(2.),$);
#54=IFCPROPERTYBOUNDEDVALUE('Heat',$,IFCTHERMODYNAMICTEMPERATUREMEASURE(20.),$,$,$);#55=IFCPROPERTYSINGLEVALUE('Draught',$,IFCLINEARVELOCITYMEASURE(10.),$);
#60=IFCPRODUCTDEFINITIONSHAPE($,$,(#61));#61=IFCSHAPEREPRESENTATION($,$,$,(#62,#63));#62=IFCCARTESIANPOINT((1.,1.));#63=IFCCARTESIANPOINT((2.,1.));`

func flatWith(t *testing.T, replacements ...string) *schema.Model {
	m, err := step.Unmarshal([]byte("ISO-10303-21;HEADER;FILE_SCHEMA(('IFC4'));ENDSEC;DATA;" + strings.NewReplacer(replacements...).Replace(flat) + "ENDSEC;END-ISO-10303-21;"))
	require.NoError(t, err)
	return m
}

func namesOf(instances []schema.Instance) string {
	var names []string
	for _, i := range instances {
		names = append(names, i.Get("Name").Text())
	}
	return strings.Join(names, ",")
}

func TestSelect(t *testing.T) {
	q := query.New(flatWith(t))
	for selection, want := range map[string]string{
		"IfcWall":                               `A,B "2"`,
		"IfcElement, ! IfcWall":                 "D01",
		"IfcWall, ! 0000000000000000000013":     "A",
		"0000000000000000000014 + IfcSpace":     "Hall,D01",
		"IfcWall, Name=A, IfcDoor":              "A,D01",
		`Name="B \"2\""`:                        `B "2"`,
		"Name=/D[0-9]{2}/":                      "D01",
		"IfcElement, Name!*=0":                  `A,B "2"`,
		"OverallHeight >= 7":                    "D01",
		"PredefinedType=SHEAR":                  "A,WT",
		"PredefinedType=Folding":                `B "2"`,
		"/Pset_.*Common/.LoadBearing=TRUE":      "A",
		"IfcWall, Pset_WallCommon.Width = NULL": `B "2"`,
		"Pset_WallCommon.Width<2.5":             "A",
		"IfcWall, material=concrete":            "A",
		"IfcWall, material!=plaster":            `B "2"`,
		"IfcWall, classification=Ss_25":         "A",
		"type=WT":                               "A",
		`location="Level 3"`:                    "Hall,A,D01",
		"IfcElement, location=NULL":             `B "2"`,
		"parent=Hall + group=Air":               "D01",
	} {
		found, err := q.Select(selection)
		require.NoError(t, err, selection)
		assert.Equal(t, want, namesOf(found), selection)
	}
	_, err := q.Select("IfcSlab")
	assert.ErrorIs(t, err, query.ErrNoMatch)
}

func TestAMistakeInASelectionGetsItsColumn(t *testing.T) {
	q := query.New(flatWith(t))
	for selection, want := range map[string]string{
		"":                       "column 1 .*found the end",
		"IfcDoor, IfcWal":        "column 10 .*IfcWall",
		"IfcDoor, Nmae=é":        "column 10 .*Name",
		"IfcWall, matrial=x":     "column 10 .*material",
		"Name=é, location=a b":   "column 20 .*double quotes",
		`Name="a`:                "column 6 .*not closed",
		"Name=/(/":               "column 6 .*missing closing",
		"Name>tall":              "column 6 .*needs a number",
		"Pset.Name":              "column 10 .*a comparison",
		"IfcWall,":               "column 9 ",
		"query:tpyes=0":          "column 7 .*did you mean types",
		"0000000000000000000099": "column 1 .*nothing in the model",
	} {
		_, err := q.Select(selection)
		var mistake *query.SelectionError
		require.ErrorAs(t, err, &mistake, selection)
		assert.Regexp(t, want, err.Error())
	}
}

func TestAssociationsComeFromTheTypeToo(t *testing.T) {
	q := query.New(flatWith(t))
	wall, door := q.ByGlobalID("0000000000000000000012"), q.ByGlobalID("0000000000000000000014")
	assert.Equal(t, "plaster,C30", namesOf(q.Materials(wall)))
	assert.Equal(t, "#25", q.AssignedMaterial(wall).ID())
	c := q.Classifications(wall)
	require.Len(t, c, 1)
	assert.Equal(t, []string{"Ss_25_10", "#32", "#33"}, []string{c[0].Code, c[0].Parents[0].ID(), c[0].System.ID()})
	assert.True(t, c[0].FromType)
	assert.Equal(t, "Air,Z", namesOf(q.Groups(door)))
	assert.Equal(t, "Air", namesOf(q.Systems(door)))
	assert.Equal(t, "D01", namesOf(q.Members(q.Groups(door)[1])))
}

func TestMeasuresAndPlacementsInSI(t *testing.T) {
	q := query.New(flatWith(t))
	wall := q.ByGlobalID("0000000000000000000012")
	var got []string
	for _, p := range q.InSI().Properties(wall)[1:] {
		got = append(got, p.Text+" "+p.Unit)
	}
	assert.Equal(t, []string{"0.6096 m", "(-∞, 293.15] K", "3.048 m/s"}, got)
	assert.Equal(t, "ft", q.Properties(wall)[1].Unit)

	placement, err := q.Placement(wall)
	require.NoError(t, err)
	assert.Equal(t, query.Placement{Origin: [3]float64{10, 10, 0}, XAxis: [3]float64{0, 1, 0}, YAxis: [3]float64{-1, 0, 0}, ZAxis: [3]float64{0, 0, 1}}, placement)
	placement, err = q.InSI().Placement(wall)
	require.NoError(t, err)
	assert.InDelta(t, 3.048, placement.Origin[1], 1e-12)

	q = query.New(flatWith(t, "#40=IFCLOCALPLACEMENT($", "#40=IFCLOCALPLACEMENT(#43"))
	_, err = q.Placement(q.ByGlobalID("0000000000000000000012"))
	assert.ErrorContains(t, err, "cycle")
}

func TestChangesAreInAPersonsTerms(t *testing.T) {
	for want, replacements := range map[string][]string{
		"":                                       {"(#62,#63)", "(#63,#62)", "#42", "#942", "(1.,1.)", "(1.0001,1.)", "LENGTHMEASURE(2.),$", "LENGTHMEASURE(609.6),#5"},
		"class  IfcWall":                         {"=IFCWALL(", "=IFCWALLSTANDARDCASE("},
		"attribute OverallHeight 7":              {"7.,$", "8.,$"},
		"property Pset_WallCommon.Width 2 ft":    {"LENGTHMEASURE(2.)", "LENGTHMEASURE(3.)"},
		"placement position (3.048, 3.048, 0) m": {"#44=IFCAXIS2PLACEMENT3D(#42", "#44=IFCAXIS2PLACEMENT3D(#62"},
		"geometry  ":                             {"(2.,1.)", "(2.1,1.)"},
		"container  Hall":                        {"(#14),#11", "(#14),#10"},
		"material  plaster; C30":                 {"'C30'", "'C40'"},
		"classification Uniclass Ss_25_10":       {"Ss_25_10", "Ss_25_11"},
	} {
		got := ""
		if changes := query.Changes(flatWith(t), flatWith(t, replacements...), 0.001); changes != nil {
			require.Len(t, changes[0].Details, 1, want)
			d := changes[0].Details[0]
			got = string(d.Kind) + " " + d.Name + " " + d.From
		}
		assert.Equal(t, want, got)
	}
	changes := query.Changes(flatWith(t), flatWith(t, "0000000000000000000013", "0000000000000000000099"), 0)
	require.Len(t, changes, 2)
	assert.True(t, changes[0].Before.IsZero() && changes[1].After.IsZero())
}
