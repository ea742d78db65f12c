package scan

import (
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/internal/finding"
)

func TestTokens(t *testing.T) {
	for _, c := range []struct{ name, doc, want string }{
		{"an empty-element tag also ends", `<a/>`, `<a>·</>`},
		{"white space between tags gives no token", "<a>\n\t <b></b>\r\n</a>\n", `<a>·<b>·</>·</>`},
		{"tags may have white space", "<a\n b = '1'\tc\r\n=\"2\" ><a /></a\n>", `<a b="1" c="2">·<a>·</>·</>`},
		{"either quote holds the other", `<a b='"'><a b="'" /><a b='"'/></a>`, `<a b="\"">·<a b="'">·</>·<a b="\"">·</>·</>`},
		{"a value may hold > and />", `<a b=""><a b="/>]]>#"/></a>`, `<a b="">·<a b="/>]]>#">·</>·</>`},
		{"white space in a value becomes spaces", "<a b=' 1\t2\n3\r\n4\r5 '/>", `<a b=" 1 2 3 4 5 ">·</>`},
		{"references keep white space in a value", `<a b="&#9;&#xA;&#13;"/>`, `<a b="\t\n\r">·</>`},
		{"several values have references", `<a b="&lt;" c="x" d="&gt;&amp;"/>`, `<a b="<" c="x" d=">&">·</>`},
		{"the five entities", `<a>&lt;&gt;&amp;&apos;&quot;</a>`, `<a>·<>&'"·</>`},
		{"a reference is replaced once", `<a>&amp;lt;&#38;#60;</a>`, `<a>·&lt;&#60;·</>`},
		{"character references reach every plane", `<a>&#65;&#x00e9;&#xFFFD;&#x10FFFF;</a>`, "<a>·Aé\uFFFD\U0010FFFF·</>"},
		{"text loses only its leading white space", "<a> \n x y </a>", `<a>·x y ·</>`},
		{"line ends in text become line feeds", "<a>1\r\n2\r3\r\r\n4&#13;</a>", "<a>·1\n2\n3\n\n4\r·</>"},
		{"NEL and LS end no line", "<a>1\u0085\u20282</a>", "<a>·1\u0085\u20282·</>"},
		{"CDATA and comments do not divide text", `<a>x<!-- c --><![CDATA[<&]]]]>>y</a>`, `<a>·x<&]]>y·</>`},
		{"line ends in CDATA become line feeds", "<a><![CDATA[1\r\n2]]></a>", "<a>·1\n2·</>"},
		{"an instruction divides text", `<a>x<?p  d ?>y<?q?></a>`, `<a>·x·<?p|d ?>·y·<?q|?>·</>`},
		{"instructions may surround the root", `<?xml-stylesheet a?><a/><?p ?b>?>`, `<?xml-stylesheet|a?>·<a>·</>·<?p|?b>?>`},
		{"comments may hold markup", `<!----><a><!-- <b> - & --></a><!--->-->`, `<a>·</>`},
		{"the declaration gives no token", `<?xml version="1.0" encoding='x' standalone = "no" ?><a/>`, `<a>·</>`},
		{"white space may precede the declaration", "\r\n\n <?xml version='1.0'?><a/>", `<a>·</>`},
		{"names may be any script", `<é中𐀀 _a-.·1="ü"><é中𐀀/></é中𐀀>`, `<é中𐀀 _a-.·1="ü">·<é中𐀀>·</>·</>`},
		{"a known name is no prefix of another", `<a><aé/><ab/><a/></a>`, `<a>·<aé>·</>·<ab>·</>·<a>·</>·</>`},
		{
			"long names differ in the middle", `<r><abcdefgh1ijklmnopq/><abcdefgh2ijklmnopq/></r>`,
			`<r>·<abcdefgh1ijklmnopq>·</>·<abcdefgh2ijklmnopq>·</>·</>`,
		},

		{"Text keeps white space", "<t> a\r\n</t>", `<t>·" a\n" true·</>`},
		{"Text takes quotes", `<t>"#'</t>`, `<t>·"\"#'" true·</>`},
		{"Text of an empty-element tag is empty", `<a><t/>x</a>`, `<a>·<t>·"" true·</>·x·</>`},
		{"Text passes over comments and instructions", `<t>a<!---->b<?p?><![CDATA[ ]]></t>`, `<t>·"ab " true·</>`},
		{"Text stops at a child", `<t> <b/></t>`, `<t>·" " false·<b>·</>·</>`},

		{"a DOCTYPE with a name", `<!DOCTYPE a><a/>`, `<a>·</>`},
		{"a DOCTYPE with an identifier", `<!DOCTYPE a PUBLIC "-//x" 'absent[>].dtd'><a/>`, `<a>·</>`},
		{
			"a DOCTYPE that changes nothing",
			"<!DOCTYPE a[\n<!ELEMENT a ANY><!ATTLIST a b CDATA #IMPLIED><!-- <!ENTITY ] --><?p ]?><!NOTATION n SYSTEM '>'>]\n><a/>",
			`<a>·</>`,
		},

		{"the default namespace is not that of attributes", `<a xmlns="u" b="1"><c/></a>`, `<{u}a b="1" +u>·<{u}c>·</>·</>`},
		{"a prefix may be used before its declaration", `<p:a p:b="1" xmlns:p="u"/>`, `<{u}a {u}b="1" +u>·</>`},
		{
			"a declaration lasts to the end of its element", `<p:a xmlns:p="u"><p:a xmlns:p="v"><p:a/></p:a><p:a/></p:a>`,
			`<{u}a +u>·<{v}a +v>·<{v}a>·</>·</>·<{u}a>·</>·</>`,
		},
		{"the default namespace can be undeclared", `<a xmlns="u"><a xmlns=""/><a/></a>`, `<{u}a +u>·<a +>·</>·<{u}a>·</>·</>`},
		{"a namespace has its references replaced", `<a xmlns="u&amp;v"/>`, `<{u&v}a +u&v>·</>`},
		{"the prefix xml needs no declaration", `<a xml:lang="en"/>`, `<a {` + xmlNamespace + `}lang="en">·</>`},
		{"the prefix xml may be declared", `<a xmlns:xml="` + xmlNamespace + `"/>`, `<a +` + xmlNamespace + `>·</>`},
		{
			"one local name in two namespaces", `<a xmlns="u" xmlns:p="u" b="" p:b=""><a b="1" p:b="2"/></a>`,
			`<{u}a b="" {u}b="" +u +u>·<{u}a b="1" {u}b="2">·</>·</>`,
		},
	} {
		t.Run(c.name, func(t *testing.T) {
			got := scan(t, c.doc, roomy)
			require.NoError(t, got.err)
			assert.Equal(t, c.want, strings.Join(got.texts(), "·"))
		})
	}
}

func TestPositions(t *testing.T) {
	// Each want is where the last start tag is.
	for _, c := range []struct {
		name, doc string
		want      finding.Pos
	}{
		{"the first character is 1:1", "<a/>", finding.Pos{Line: 1, Column: 1}},
		{"a line feed ends a line", "<a>\n\n  <a/></a>", finding.Pos{Line: 3, Column: 3}},
		{"a carriage return ends a line", "<a>\r\r  <a/></a>", finding.Pos{Line: 3, Column: 3}},
		{"CR LF ends one line", "<a>\r\n\r\n  <a/></a>", finding.Pos{Line: 3, Column: 3}},
		{"LF CR ends two", "<a>\n\r<a/></a>", finding.Pos{Line: 3, Column: 1}},
		{"a tab is one column", "<a>\n\t\t<a/></a>", finding.Pos{Line: 2, Column: 3}},
		{"deep indentation", "<a>\n" + strings.Repeat(" ", 21) + "<a/></a>", finding.Pos{Line: 2, Column: 22}},
		{"characters in a value count once", `<a b=""><a b="é中😀"/><a/></a>`, finding.Pos{Line: 1, Column: 21}},
		{"characters in a name count once", `<é中><a/></é中>`, finding.Pos{Line: 1, Column: 5}},
		{"characters in text count once", `<t>é中😀é中😀é中😀<a/></t>`, finding.Pos{Line: 1, Column: 13}},
		{"a reference counts as written", `<a>&#xE9;<a/></a>`, finding.Pos{Line: 1, Column: 10}},
		{"lines in a tag", "<a\r\nb='\r\n\r'\n><a/></a>", finding.Pos{Line: 5, Column: 2}},
		{"lines in a comment", "<a><!--\r\n\r\né--><a/></a>", finding.Pos{Line: 3, Column: 5}},
		{"lines in CDATA", "<a><![CDATA[\r\r\n]]><a/></a>", finding.Pos{Line: 3, Column: 4}},
		{"lines in the prolog", "\n<?xml version='1.0'\n?>\n<!DOCTYPE a [\n]>\n<a/>", finding.Pos{Line: 6, Column: 1}},
		{"a line longer than the buffer", "<a>" + strings.Repeat("<a b='é'/>", 20_000) + "<a/></a>", finding.Pos{Line: 1, Column: 200_004}},
		{"more lines than 16 bits count", "<a>" + strings.Repeat("\r\n", 70_000) + "<a/></a>", finding.Pos{Line: 70_001, Column: 1}},
	} {
		t.Run(c.name, func(t *testing.T) {
			got, last := scan(t, c.doc, roomy), finding.Pos{}
			require.NoError(t, got.err)
			for _, token := range got.tokens {
				if token.text == "<a>" {
					last = token.pos
				}
			}
			assert.Equal(t, c.want, last)
		})
	}
}

func TestEveryKindOfTokenHasItsPosition(t *testing.T) {
	assert.Equal(t, []token{
		{finding.Pos{Line: 1, Column: 1}, "<a>"}, {finding.Pos{Line: 2, Column: 2}, "x"}, {finding.Pos{Line: 2, Column: 3}, "<?p|?>"}, {finding.Pos{Line: 2, Column: 8}, "<b>"}, {finding.Pos{Line: 2, Column: 8}, "</>"}, {finding.Pos{Line: 3, Column: 1}, "</>"},
	}, scan(t, "<a>\n x<?p?><b/>\n</a>", roomy).tokens)
}

func TestNamesBeyondThoseRemembered(t *testing.T) {
	long := strings.Repeat("n", maxInternedName+1)
	doc := "<r>" + numbered("<n%d/>", maxNames) + `<p:late xmlns:p="u" p:b="1"><` + long + `></` + long + `></p:late>`

	got := scan(t, doc+"</r>", roomy)
	require.NoError(t, got.err)
	assert.Equal(t, []string{`<{u}late {u}b="1" +u>`, "<" + long + ">", "</>", "</>", "</>"}, got.texts()[1+2*maxNames:])
	assert.ErrorContains(t, scan(t, doc+"<p:late/></r>", roomy).err, "is not declared")
	assert.ErrorContains(t, scan(t, doc+"<r x='' x=''/></r>", roomy).err, "is repeated")
}

func TestNameIDs(t *testing.T) {
	s, ids := New(strings.NewReader("<a><b/><a/><"+strings.Repeat("n", maxInternedName+1)+"/><b/></a>"), roomy), []int{}
	for kind := s.Next(); kind != Stop; kind = s.Next() {
		if kind == Start {
			ids = append(ids, s.Name.ID)
		}
	}
	assert.Equal(t, []int{1, 2, 1, 0, 2}, ids)
}

func TestUnreadRepeatsEveryKindOfToken(t *testing.T) {
	const doc = `<a xmlns="u"><b c="&lt;"/>x<?p d?><b></b></a>`
	s, got := New(strings.NewReader(doc), roomy), []token{}
	for kind := s.Next(); kind != Stop; kind = s.Next() {
		s.Unread(kind)
		got = append(got, current(s, s.Next()))
	}
	assert.Equal(t, scan(t, doc, roomy).tokens, got)
}

func TestSkip(t *testing.T) {
	for _, c := range []struct {
		name, element string
		content       bool
	}{
		{"an empty-element tag has no content", "<b/>", false},
		{"comments, instructions and white space are none", "<b> <!-- --> <?p?> </b>", false},
		{"text is content", "<b>x</b>", true},
		{"elements of the same name are content", "<b><b><b/></b></b>", true},
	} {
		t.Run(c.name, func(t *testing.T) {
			s := New(strings.NewReader("<a>"+c.element+"<next/></a>"), roomy)
			s.Next()
			s.Next()
			assert.Equal(t, c.content, s.Skip())
			assert.Equal(t, 1, s.Depth())
			assert.Equal(t, "<next>", current(s, s.Next()).text)
		})
	}
}

func TestAbortKeepsTheFirstCause(t *testing.T) {
	s, cause := New(strings.NewReader("<a/>"), roomy), errors.New("enough")
	s.Next()
	s.Abort(cause)
	s.Abort(io.ErrClosedPipe)
	s.Unread(Start)
	assert.Equal(t, Stop, s.Next())
	assert.Same(t, cause, s.Err())
}

func TestAReadersErrorIsReturnedAsItIs(t *testing.T) {
	const doc = `<?xml version="1.0"?><!DOCTYPE a [<!ELEMENT a ANY>]><a b="1"><!-- c --><t>x<![CDATA[y]]></t><?p?>z</a> `
	cause := errors.New("the disk has failed")
	for n := range len(doc) + 1 {
		got := drain(New(io.MultiReader(strings.NewReader(doc[:n]), iotest.ErrReader(cause)), roomy))
		assert.Equal(t, cause, got.err, "after %q", doc[:n])
	}
}

func TestAReaderThatNeverDeliversIsAnError(t *testing.T) {
	assert.ErrorIs(t, drain(New(&pieces{text: "<a/>", sizes: []int{0}}, roomy)).err, io.ErrNoProgress)
}

func TestPeekAndOffset(t *testing.T) {
	s := New(iotest.OneByteReader(strings.NewReader("<é><b/></é>")), roomy)
	s.Next()
	assert.Equal(t, "<b/", string(s.peek(3)))
	assert.Equal(t, "<b/></é>", string(s.peek(100)))
	assert.EqualValues(t, len("<é>"), s.Offset())
	assert.Equal(t, "<b>", current(s, s.Next()).text)
}

func TestTokensAllocateNothing(t *testing.T) {
	for name, element := range map[string]string{
		"usual tags":      `<p:b c="1" p:d='é'><e>text</e></p:b>` + "\n",
		"references":      `<b c="&lt;&#233;">&amp;&#xE9;</b>`,
		"other markup":    `<!-- c --><?p d?><![CDATA[x]]><b/>`,
		"many attributes": "<b" + numbered("\n a%d='&lt;'", 20) + "/>",
	} {
		t.Run(name, func(t *testing.T) {
			const warmUp, rounds = 4 * usualBufferSize, 2000
			s := New(strings.NewReader(`<a xmlns:p="u">`+strings.Repeat(element, warmUp/len(element)+3*rounds)), roomy)
			for s.Offset() < warmUp {
				require.NotEqual(t, Stop, s.Next())
			}
			assert.Zero(t, testing.AllocsPerRun(1, func() {
				for range rounds {
					s.Next()
				}
			}))
			assert.NoError(t, s.Err())
		})
	}
}

func TestMemoryDoesNotGrowWithTheDocument(t *testing.T) {
	var doc strings.Builder
	for i := range 3 * maxNames {
		fmt.Fprintf(&doc, `<p%d:a xmlns:p%[1]d="u">some text</p%[1]d:a>`, i)
	}
	s := New(strings.NewReader("<r>"+doc.String()+strings.Repeat(" ", 1<<20)+"</r>"), roomy)
	require.NoError(t, drain(s).err)
	assert.LessOrEqual(t, len(s.buf), 2*usualBufferSize)
	assert.LessOrEqual(t, len(s.names.all), maxNames)
	assert.LessOrEqual(t, len(s.prefixes), maxNames)
}
