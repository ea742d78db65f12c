package ids_test

import (
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding/unicode"

	"github.com/go-ifcxml/ifcxml/ids"
	"github.com/go-ifcxml/ifcxml/schema"
)

func sample(t *testing.T) string {
	text, err := os.ReadFile("../testdata/house.ids")
	require.NoError(t, err)
	return string(text)
}

// changed returns the sample with the first of each text replaced by the next.
func changed(t *testing.T, pairs ...string) string {
	text := sample(t)
	for i := 0; i < len(pairs); i += 2 {
		require.Contains(t, text, pairs[i])
		text = strings.Replace(text, pairs[i], pairs[i+1], 1)
	}
	return text
}

func decode(t *testing.T, text string) *ids.Document {
	t.Helper()
	d, err := ids.Decode(strings.NewReader(text))
	require.NoError(t, err)
	return d
}

const occurs = ` minOccurs="1" maxOccurs="unbounded"`

func TestFilesAsEditorsSaveThemMeanTheSame(t *testing.T) {
	utf16, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(changed(t, "UTF-8", "UTF-16"))
	require.NoError(t, err)
	prefixed := regexp.MustCompile(`<(/?)(\w+[ >])`).ReplaceAllString(changed(t, "xmlns=", "xmlns:i=", "xmlns:xs", "xmlns:xsd"), "<${1}i:$2")
	for name, text := range map[string]string{
		"a byte order mark":   "\uFEFF" + sample(t),
		"UTF-16":              utf16,
		"another encoding":    changed(t, "UTF-8", "ISO-8859-1"),
		"Windows line ends":   strings.ReplaceAll(sample(t), "\n", "\r\n"),
		"other prefixes":      strings.ReplaceAll(prefixed, "xs:", "xsd:"),
		"CDATA and comments":  changed(t, "IFCDOOR", "<![CDATA[IFC]]><!-- a door -->DOOR"),
		"counts left out":     changed(t, occurs, ""),
		"a DOCTYPE elsewhere": changed(t, "<ids ", `<!DOCTYPE ids SYSTEM "file:///no/such.dtd"><ids `),
	} {
		d := decode(t, text)
		assert.Equal(t, decode(t, sample(t)).Specifications, d.Specifications, name)
		assert.Empty(t, d.Report.Findings, name)
	}
}

func TestDraftsAreReadWhereTheirMeaningIsCertain(t *testing.T) {
	for name, text := range map[string]string{
		"counts on the specification": changed(t, occurs, "", `ifcVersion="IFC4"`, `ifcVersion="IFC4"`+occurs),
		"counts on a facet":           changed(t, "<property ", "<property"+occurs+" "),
		"a property's name":           changed(t, "<baseName>", "<name>", "</baseName>", "</name>"),
		"a measure":                   changed(t, `dataType="IFCLABEL"`, `measure="IfcLabel"`),
		"a relation in mixed case":    changed(t, "IFCRELCONTAINEDINSPATIALSTRUCTURE", "IfcRelContainedInSpatialStructure"),
		"a whole that is only a name": changed(t, "<name><simpleValue>IFCBUILDINGSTOREY</simpleValue></name>", "<simpleValue>IFCBUILDINGSTOREY</simpleValue>"),
	} {
		d := decode(t, text)
		assert.Equal(t, decode(t, sample(t)).Specifications, d.Specifications, name)
		assert.Contains(t, d.Report.String(), "from the drafts 0.9", name)
	}
}

func TestAFaultInASpecificationSpoilsOnlyThat(t *testing.T) {
	const pattern = `<xs:pattern value="EI (30|60|90)"/>`
	for want, text := range map[string]string{
		"12:9: error: <property> has the attribute cardinalty": changed(t, "<property ", `<property cardinalty="optional" `),
		`the cardinality "maybe"`:                              changed(t, "<property ", `<property cardinality="maybe" `),
		"is optional as in the drafts 0.9":                     changed(t, "<property ", `<property minOccurs="0" `),
		"has the measure of a draft":                           changed(t, `dataType="IFCLABEL"`, `measure="Length"`),
		"IFCRELFILLSELEMENT is from the drafts 0.9":            changed(t, "IFCRELCONTAINEDINSPATIALSTRUCTURE", "IFCRELFILLSELEMENT"),
		`minOccurs="2"`:                                        changed(t, `minOccurs="1"`, `minOccurs="2"`),
		`the ifcVersion has "IFC5"`:                            changed(t, `"IFC4"`, `"IFC5"`),
		"<restriction> has <whiteSpace>":                       changed(t, pattern, `<xs:whiteSpace value="collapse"/>`),
		"expected one whole number":                            changed(t, pattern, `<xs:length value="two"/>`),
		"<pattern> has no value":                               changed(t, pattern, `<xs:pattern/>`),
		`<name> has the text "IFCDOOR"`:                        changed(t, "<simpleValue>IFCDOOR</simpleValue>", "IFCDOOR"),
		"has a second <baseName>":                              changed(t, "<baseName>", "<baseName/><baseName>"),
		"a facet of the applicability cannot be":               changed(t, "<entity>", `<entity cardinality="prohibited">`),
	} {
		d := decode(t, text)
		require.NotEmpty(t, d.Specifications[0].Unread, want)
		assert.Contains(t, d.Specifications[0].Unread[0].String(), want)
		assert.Equal(t, decode(t, sample(t)).Specifications[1:], d.Specifications[1:])
	}
}

func TestWhatIsNoIDSIsRefused(t *testing.T) {
	const start = `<ids xmlns="http://standards.buildingsmart.org/IDS">`
	for want, text := range map[string]string{
		"empty-input":             "",
		"are not XML":             "ISO-10303-21;",
		"are not XML, expected":   "Name;Rating",
		"syntax":                  strings.TrimSuffix(sample(t), "</ids>\n"),
		"the root is <ifcXML>":    "<ifcXML/>",
		"early draft of IDS":      start + "<specification/></ids>",
		"of an early draft or of": `<ids xmlns="http://standards.buildingsmart.org/IDS/0.5"/>`,
		"has no <specification>":  start + "<specifications/></ids>",
		"<info> has <titel>":      changed(t, "<title>", "<titel/><title>"),
		"limit":                   strings.Repeat("<ids>", 100),
		"1000000 elements":        "<ids>" + strings.Repeat("<a/>", 1_000_000),
		"input-too-large":         "<ids>" + strings.Repeat(" ", 32<<20),
		"entit":                   `<!DOCTYPE ids [<!ENTITY a SYSTEM "file:///no/such">]><ids>&a;</ids>`,
	} {
		_, err := ids.Decode(strings.NewReader(text))
		var refusal *schema.Error
		require.ErrorAs(t, err, &refusal, want)
		assert.Contains(t, refusal.Report.String(), want)
	}
}
