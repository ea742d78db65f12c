package report

import (
	"encoding/xml"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestJUnitHasACaseForEachCheckAndEachOtherFault(t *testing.T) {
	assert.Equal(t, xml.Header+`<testsuites name="IFC validation" tests="5" failures="1" errors="1">
  <testsuite name="house.ifc" tests="4" failures="1" errors="0">
    <testcase name="DOOR1" classname="house.ifc" file="house.ifc">
      <failure message="1 error: A door is wide." type="error">A wheelchair must pass.&#xA;house.ifc:12:3: error: IfcDoor #7 is narrow (Front 2WFsE1zvT18hxDEkBN3Eu3) [DOOR1]</failure>
    </testcase>
    <testcase name="attribute-count" classname="house.ifc" file="house.ifc">
      <system-out>1 warning: An instance has too few or too many values.&#xA;The file may be of another release than it declares.&#xA;house.ifc: warning: one too few [attribute-count]</system-out>
    </testcase>
    <testcase name="rules" classname="house.ifc" file="house.ifc">
      <system-out>Every WHERE, UNIQUE and global rule of the schema holds.</system-out>
    </testcase>
    <testcase name="ROOF1" classname="house.ifc" file="house.ifc">
      <system-out>A roof is tight.</system-out>
    </testcase>
  </testsuite>
  <testsuite name="gone.ifc" tests="1" failures="0" errors="1">
    <testcase name="open" classname="gone.ifc" file="gone.ifc">
      <error message="no such file" type="not-checked">no such file</error>
    </testcase>
  </testsuite>
</testsuites>
`, written(t, runOf(fileWith(countWarning, narrowDoor), missingFile).WriteJUnit))
}

func TestJUnitKeepsAModelsTextAsText(t *testing.T) {
	for name, tt := range map[string]struct{ text, want string }{
		"markup":              {`</failure>]]><a b="c">&amp;`, `</failure>]]><a b="c">&amp;`},
		"control characters":  {"a\x00\x1b\n\u0085\u202e", `a\x00\x1b\n\u0085\u202e`},
		"what XML forbids":    {"\uFFFE\uFFFF", `\ufffe\uffff`},
		"bytes outside UTF-8": {"a\xff\xed\xa0\x80", `a\xff\xed\xa0\x80`},
		"other scripts":       {"Бетон 壁 🧱", "Бетон 壁 🧱"},
	} {
		t.Run(name, func(t *testing.T) {
			f := narrowDoor
			f.Message = tt.text
			file := fileWith(f)
			file.Name = tt.text
			var read junitSuites
			require.NoError(t, xml.Unmarshal([]byte(written(t, runOf(file).WriteJUnit)), &read))
			assert.Equal(t, tt.want, read.Suites[0].Name)
			assert.Contains(t, read.Suites[0].Cases[0].Failure.Text, "error: "+tt.want+" (")
		})
	}
}
