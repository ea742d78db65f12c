//go:build libxml2 && cgo

package libxml2_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/internal/xsd/libxml2"
	"github.com/go-ifcxml/ifcxml/internal/xsd/libxml2/probe"
)

func xsd(content string) []byte {
	return []byte(`<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">` + content + `</xs:schema>`)
}

// points is a schema of any number of p inside one list.
var points = libxml2.File{Name: "points.xsd", Data: xsd(`
<xs:element name="list"><xs:complexType><xs:sequence>
	<xs:element name="p" type="point" minOccurs="0" maxOccurs="unbounded"/>
</xs:sequence></xs:complexType></xs:element>
<xs:complexType name="point">
	<xs:sequence>
		<xs:element name="n" type="xs:long" minOccurs="0"/>
		<xs:element name="hex" type="xs:hexBinary" minOccurs="0"/>
		<xs:element name="p" type="point" minOccurs="0"/>
	</xs:sequence>
	<xs:attribute name="id" type="xs:ID"/>
	<xs:attribute name="x"><xs:simpleType><xs:list itemType="xs:double"/></xs:simpleType></xs:attribute>
	<xs:attribute name="c"><xs:simpleType><xs:restriction base="xs:string"><xs:length value="1"/></xs:restriction></xs:simpleType></xs:attribute>
</xs:complexType>`)}

func compile(t *testing.T, files ...libxml2.File) *libxml2.Schema {
	t.Helper()
	s, err := libxml2.Compile(files...)
	require.NoError(t, err)
	t.Cleanup(s.Close)
	return s
}

const maxText = 16 << 20

func violations(ctx context.Context, s *libxml2.Schema, document string) (found []libxml2.Violation, err error) {
	err = s.Validate(ctx, strings.NewReader(document), maxText, func(v libxml2.Violation) { found = append(found, v) })
	return found, err
}

func TestValidate(t *testing.T) {
	s := compile(t, points)
	longList := strings.Repeat("1.25 ", 2_200_000)
	tests := []struct {
		name, document string
		lines          []int
	}{
		{"a valid document has no violation", `<list><p x="1 2"><n>3</n></p></list>`, nil},
		{"each violation has its line", "<list>\n<p x='a'/>\n\n<p y='1'/></list>", []int{2, 2, 4}},
		{"bad content is reported at its start tag", "<list><p>\n<n>\n\nx\n</n></p></list>", []int{2}},
		{"lines count past 65,535", "<list>" + strings.Repeat("<p/>\r\n", 70_000) + "<q/></list>", []int{70_001}},
		{"an unknown root is a violation", "<other/>", []int{1}},
		{"text where elements belong is a violation", "<list>text</list>", []int{1}},
		{"text is joined across comments and CDATA", "<list><p><hex>A<!-- -->B<![CDATA[C]]>&#68;</hex></p></list>", nil},
		{"an escaped ampersand is one character", `<list><p c="&amp;"/></list>`, nil},
		{"the bytes are UTF-8 whatever is declared", `<?xml version="1.0" encoding="UTF-16"?><list><p c="é"/></list>`, nil},
		{"a harmless DOCTYPE is passed over", `<!DOCTYPE list [<!ELEMENT list ANY>]><list/>`, nil},
		{"an attribute may pass 10 MB", `<list><p x="` + longList + `"/></list>`, nil},
		{"a long attribute is checked to its end", `<list><p x="` + longList + `x"/></list>`, []int{1, 1}},
		{"text may pass 10 MB", "<list><p><hex>" + strings.Repeat("AB", 6<<20) + "</hex></p></list>", nil},
		{"elements nest 2,000 deep", "<list>" + strings.Repeat("<p>", 2000) + strings.Repeat("</p>", 2000) + "</list>", nil},
		{"white space may pass the limit on text", "<list>" + strings.Repeat(" ", 2*maxText) + "</list>", nil},
	}
	for _, tt := range tests {
		t.Run(tt.name, func(t *testing.T) {
			found, err := violations(t.Context(), s, tt.document)
			require.NoError(t, err)
			var lines []int
			for _, v := range found {
				lines = append(lines, v.Line)
			}
			assert.Equal(t, tt.lines, lines)
		})
	}
}

func TestEveryViolationIsReported(t *testing.T) {
	found, err := violations(t.Context(), compile(t, points), "<list>"+strings.Repeat("<p y='1'/>", 5000)+"</list>")
	require.NoError(t, err)
	assert.Len(t, found, 5000)
}

func TestViolationNamesItsHolder(t *testing.T) {
	found, err := violations(t.Context(), compile(t, points), `<list xmlns:i="http://www.w3.org/2001/XMLSchema-instance">
		<p id="a" i:type="point"><p><n>x</n></p></p> <p y="1"/></list>`)
	require.NoError(t, err)
	require.Len(t, found, 2)
	assert.Equal(t, libxml2.Element{Name: "p", Type: "point", ID: "a"}, found[0].Holder)
	assert.Contains(t, found[0].Message, "'x' is not a valid value")
	assert.Zero(t, found[1].Holder)
}

func TestSyntaxErrors(t *testing.T) {
	s := compile(t, points)
	for name, document := range map[string]string{
		"only white space":      "\n",
		"cut short":             "<list>\n<p>",
		"crossed tags":          "<list>\n<p></list></p>",
		"an undeclared prefix":  "<list>\n<a:p/></list>",
		"text past the limit":   "<list>\n" + strings.Repeat(strings.Repeat("a", maxText/2)+"<!---->", 3) + "</list>",
		"an entity declaration": "<!DOCTYPE list [\n<!ENTITY a 'b'>]><list/>",
	} {
		t.Run(name, func(t *testing.T) {
			_, err := violations(t.Context(), s, document)
			var syntax *libxml2.SyntaxError
			require.ErrorAs(t, err, &syntax)
			assert.Equal(t, 2, syntax.Line)
		})
	}
}

func TestValidationEndsEarly(t *testing.T) {
	s := compile(t, points)
	faulty := "<list>" + strings.Repeat("<p y='1'/>", 100_000) + "</list>"

	t.Run("with the reader's error", func(t *testing.T) {
		broken := errors.New("broken")
		r := io.MultiReader(strings.NewReader("<list><p/>"), iotest.ErrReader(broken))
		assert.ErrorIs(t, s.Validate(t.Context(), r, maxText, nil), broken)
	})
	t.Run("when the context ends", func(t *testing.T) {
		ctx, cancel := context.WithCancel(t.Context())
		defer cancel()
		count := 0
		err := s.Validate(ctx, strings.NewReader(faulty), maxText, func(libxml2.Violation) { count++; cancel() })
		assert.ErrorIs(t, err, context.Canceled)
		assert.Less(t, count, 10_000)
	})
	t.Run("with the callback's panic", func(t *testing.T) {
		assert.PanicsWithValue(t, "stop", func() {
			_ = s.Validate(t.Context(), strings.NewReader(faulty), maxText, func(libxml2.Violation) { panic("stop") })
		})
	})
	t.Run("on a closed schema", func(t *testing.T) {
		s.Close()
		_, err := violations(t.Context(), s, "<list/>")
		assert.ErrorContains(t, err, "closed")
	})
}

func TestCompile(t *testing.T) {
	includer := libxml2.File{Name: "main.xsd", Data: xsd(`<xs:include schemaLocation="points.xsd"/>`)}

	t.Run("files find each other by name", func(t *testing.T) {
		found, err := violations(t.Context(), compile(t, includer, points), "<list><p/></list>")
		require.NoError(t, err)
		assert.Empty(t, found)
	})
	t.Run("an error has its file and line", func(t *testing.T) {
		_, err := libxml2.Compile(includer, libxml2.File{Name: "points.xsd", Data: xsd("\n\n<xs:element name='a' type='b'/>")})
		assert.ErrorContains(t, err, "points.xsd:3: ")
	})
	t.Run("other XML is no schema", func(t *testing.T) {
		_, err := libxml2.Compile(libxml2.File{Name: "a.xsd", Data: []byte("<a/>")})
		assert.ErrorContains(t, err, "not a schema")
	})
}

func TestManyGoroutines(t *testing.T) {
	shared := compile(t, points)
	var wg sync.WaitGroup
	for n := 1; n <= 16; n++ {
		wg.Go(func() {
			for range 20 {
				own, err := libxml2.Compile(points)
				if !assert.NoError(t, err) {
					return
				}
				for _, s := range []*libxml2.Schema{shared, own} {
					found, err := violations(t.Context(), s, "<list>"+strings.Repeat("<p y='1'/>", n)+"</list>")
					assert.NoError(t, err)
					assert.Len(t, found, n)
				}
				own.Close()
			}
		})
	}
	wg.Wait()
}

func TestNothingIsFetchedOrOpened(t *testing.T) {
	server := probe.Listen(t)
	// The file is a schema that would compile, so a failure shows it unread.
	path := filepath.Join(t.TempDir(), "points.xsd")
	require.NoError(t, os.WriteFile(path, points.Data, 0o600))
	s := compile(t, points)

	for _, location := range []string{server.URL + "/points.xsd", path} {
		_, err := libxml2.Compile(libxml2.File{Name: "a.xsd", Data: xsd(fmt.Sprintf(`<xs:include schemaLocation=%q/>`, location))})
		assert.Error(t, err, "an include of %s", location)

		for _, format := range []string{
			`<!DOCTYPE list [<!ENTITY e SYSTEM %q>]><list>&e;</list>`,
			`<!DOCTYPE list [<!ENTITY %% e SYSTEM %q> %%e;]><list/>`,
		} {
			_, err = violations(t.Context(), s, fmt.Sprintf(format, location))
			assert.ErrorContains(t, err, "entity declarations are refused")
		}
		for _, format := range []string{
			`<!DOCTYPE list SYSTEM %q><list/>`,
			`<list xmlns:i="http://www.w3.org/2001/XMLSchema-instance" i:noNamespaceSchemaLocation=%q/>`,
		} {
			found, err := violations(t.Context(), s, fmt.Sprintf(format, location))
			assert.NoError(t, err)
			assert.Empty(t, found)
		}
	}
	assert.Zero(t, server.Connections())
}
