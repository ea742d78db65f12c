package query_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/query"
	_ "github.com/go-ifcxml/ifcxml/schema/all"
	"github.com/go-ifcxml/ifcxml/step"
)

func TestASelectionMeansWhatWasMeant(t *testing.T) {
	m, err := step.Unmarshal([]byte(`ISO-10303-21;HEADER;FILE_DESCRIPTION((''),'2;1');FILE_NAME('','',(''),(''),'','','');FILE_SCHEMA(('IFC2X3'));ENDSEC;DATA;
		#1=IFCWALL('0000000000000000000001',$,'A+B',$,$,$,$,$);#2=IFCFURNISHINGELEMENT('0000000000000000000002',$,'C+',$,$,$,$,$);
		#3=IFCFURNITURETYPE('0000000000000000000003',$,'T',$,$,$,$,$,'Sofa',.NOTDEFINED.);#4=IFCRELDEFINESBYTYPE('0000000000000000000004',$,$,$,(#2),#3);
		#5=IFCPROPERTYSET('0000000000000000000005',$,'X+Y',$,(#6,#8));#6=IFCPROPERTYSINGLEVALUE('North',$,IFCREAL(5000000.004),$);
		#7=IFCRELDEFINESBYPROPERTIES('0000000000000000000007',$,$,$,(#1),#5);#8=IFCPROPERTYSINGLEVALUE('H+',$,IFCREAL(2699.9999999999995),$);
		#9=IFCDOOR('0000000000000000000009',$,'D',$,$,$,$,$,$,$);
		ENDSEC;END-ISO-10303-21;`))
	require.NoError(t, err)
	for selection, want := range map[string]string{
		"IfcWall, IfcChimney":                   "A+B",
		"IfcWall, !IfcChimney":                  "A+B",
		"IfcChimney, Name=D":                    query.ErrNoMatch.Error(),
		"IfcDoor, OperationType=NULL":           "D",
		"IfcDoor, OperatonType=NULL":            "has no attribute OperatonType",
		"IfcChimny":                             "did you mean IfcChimney?",
		"IfcElement, PredefinedType=Sofa":       "C+",
		"X+Y.North > 5000000":                   "A+B",
		"X+Y.North <= 5000000":                  query.ErrNoMatch.Error(),
		"X+Y.North > 5e+6, X+Y.H+ >= 2700":      "A+B",
		"Name=A+B":                              "A+B",
		"Name=C+, IfcDoor":                      "C+ D",
		"Name=A+B+IfcDoor":                      "A+B D",
		"Name=D+Name=A+B":                       "A+B D",
		"Name=D+0000000000000000000001":         "A+B D",
		"Name=D+IfcWal":                         "did you mean IfcWall?",
		"IfcDoor+IfcWall":                       "A+B D",
		"0000000000000000000009+X+Y.North>1000": "A+B D",
	} {
		found, err := query.New(m).Select(selection)
		if err != nil {
			assert.ErrorContains(t, err, want, selection)
			continue
		}
		var names []string
		for _, i := range found {
			names = append(names, i.Get("Name").Text())
		}
		assert.Equal(t, want, strings.Join(names, " "), selection)
	}
}
