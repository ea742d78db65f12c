package scan

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"
)

// content generates well-formed children, of few names so that the fast path
// knows most of them. The prefixes p and q must be declared.
func content(depth int) *rapid.Generator[string] {
	join := func(t *rapid.T, most int, parts ...string) string {
		return strings.Join(rapid.SliceOfN(rapid.SampledFrom(parts), 0, most).Draw(t, "parts"), "")
	}
	return rapid.Custom(func(t *rapid.T) string {
		var b strings.Builder
		for range rapid.IntRange(0, 4).Draw(t, "children") {
			b.WriteString(join(t, 3, " ", "\n", "\r\n", "\r", "\t", "         ", "x", "é", "/>", ">", "&lt;", `"`,
				"<!-- <a> -->", "<![CDATA[</a>]]>", "<?p <a/>?>"))
			name := rapid.SampledFrom([]string{"a", "t", "p:a", "q:t", "é", "abcdefg", "abcdefgh", "abcdefghi", "abcdefghijklmnop"}).Draw(t, "name")
			b.WriteString("<" + name)
			for _, attr := range rapid.SliceOfNDistinct(rapid.SampledFrom([]string{"b", "p:b", "q:c", "_", "abcdefgh", "xmlns", "xmlns:p"}), 0, 3, rapid.ID).Draw(t, "attrs") {
				quote := rapid.SampledFrom([]string{`"`, `'`}).Draw(t, "quote")
				value := "v" + join(t, 3, "0.5 1 ", "#", "😀", "\uFFFD", "/>", "&#10;", "\r\n", "\t", strings.Trim(`"'`, quote))
				b.WriteString(" " + join(t, 1, " ", "\n") + attr + "=" + quote + value + quote)
			}
			b.WriteString(join(t, 1, " ", "\r"))
			if depth == 0 || rapid.Bool().Draw(t, "empty") {
				b.WriteString("/>")
			} else {
				b.WriteString(">" + content(depth-1).Draw(t, "content") + join(t, 2, "text", "'", "\n") + "</" + name + join(t, 1, " ") + ">")
			}
		}
		return b.String()
	})
}

const rootStart, rootEnd = `<r xmlns="d" xmlns:p="u" xmlns:q="w">`, "</r>"

func TestEveryPathAndDivisionGivesTheSameTokens(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		// The second copy meets only known names.
		doc := rootStart + strings.Repeat(content(3).Draw(t, "content"), 2) + rootEnd
		want := scan(t, doc, roomy)
		require.NoError(t, want.err)
		sizes := rapid.SliceOfN(rapid.IntRange(1, 100), 1, 5).Draw(t, "sizes")
		require.Equal(t, want, drain(New(&pieces{text: doc, sizes: sizes}, roomy)))
	})
}

func TestEveryPathGivesTheSameOutcomeForAnyOneByteChanged(t *testing.T) {
	const known, element = "<r xmlns:p='u'><abcdefghi b='' p:c=''><t/></abcdefghi>\n", `<abcdefghi b="12345678" p:c='x' ><t>12345678</t> <t/></abcdefghi>`
	for i := range len(element) {
		for c := range rune(0x81) {
			doc := known + element[:i] + string(c) + element[i+1:] + "</r>"
			require.Equal(t, scanPlain(strings.NewReader(doc), roomy), drain(New(strings.NewReader(doc), roomy)), "%q", doc)
		}
	}
}

func TestTokensSurviveTheBufferMovingUnderThem(t *testing.T) {
	const element = "<a b='é&lt;' c=\"1\">\r\n<t>x</t><!-- --><a/></a>\r"
	for shift := range len(element) {
		doc := "<r>" + strings.Repeat(" ", shift) + strings.Repeat(element, 2*firstBufferSize/len(element)) + "</r>"
		whole := New(strings.NewReader(doc), roomy)
		whole.buf = make([]byte, 2*len(doc))
		require.Equal(t, drain(whole), drain(New(strings.NewReader(doc), roomy)))
	}
}

func TestAGuessedNameMustMatchInFull(t *testing.T) {
	for length := 1; length <= 40; length++ {
		name := strings.Repeat("n", length)
		element := func(tag, attr, end string) string { return "<" + tag + " " + attr + "='1'></" + end + ">" }
		known := "<r>" + strings.Repeat(element(name, name, name), 3)
		for _, other := range []string{name + "x", name[1:] + "x", "x" + name[1:], name[1:], strings.Repeat("\x00", length)} {
			for _, last := range []string{element(other, name, other), element(name, other, name), element(name, name, other)} {
				doc := known + last + "</r>"
				require.Equal(t, scanPlain(strings.NewReader(doc), roomy), drain(New(strings.NewReader(doc), roomy)), "%q", doc)
			}
		}
	}
}
