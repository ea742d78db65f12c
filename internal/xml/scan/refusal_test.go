package scan

import (
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestMalformedDocuments(t *testing.T) {
	// Where a case starts with known, the fast path has met its names.
	const known = "<a xmlns:p='u' xmlns:q='u' b='' p:b=''><a q:b=''/>\n"
	for _, c := range []struct{ name, doc, want string }{
		{"nothing", "", "1:1: the input ends before any element"},
		{"only a prolog", "<?xml version='1.0'?>\n<!-- -->", "2:9: the input ends before any element"},
		{"text before the root", " x<a/>", "1:2: text outside the root"},
		{"text after the root", "<a/>\nx", "2:1: text outside the root"},
		{"a reference after the root", "<a/>&#32;", "1:5: text outside the root"},
		{"CDATA before the root", "<![CDATA[]]><a/>", "1:1: text outside the root"},
		{"a zero byte after the root", "<a/>\x00", "1:5: text outside the root"},
		{"two roots", "<a/><a/>", "1:5: a second root"},
		{"an unclosed element", "<a>\n<b>\nx", "3:2: the input ends before <b> of line 2 is closed"},
		{"crossed tags", "<a>\n<b></a></b>", "2:4: found </a>, expected </b> for the element of line 2"},
		{"an end tag in another case", "<a></A>", "1:4: found </A>, expected </a>"},
		{"an end tag with a longer name", "<a></ab>", "1:4: found </ab>, expected </a>"},
		{"an end tag with another prefix", known + "<p:a></q:a>", "2:6: found </q:a>, expected </p:a>"},
		{"an end tag too many", "<a/></a>", "1:5: </a> closes no element"},
		{"an end tag with an attribute", "<a></a b=''>", "1:8: found 'b' in </a>"},
		{"an end tag with no name", "<a></>", "1:6: found '>', expected a name"},

		{"a space before a name", known + "< a/>", "2:2: found ' ', expected a name"},
		{"a name that starts with a digit", "<1/>", "1:2: found '1', expected a name"},
		{"a name with a sign in it", "<a×/>", "1:3: found '×' in <a>"},
		{"a tag that does not end", known + "<a <a/>", "2:4: '<' inside a tag"},
		{"a space inside />", known + "<a/ >", "2:3: found '/' in <a>"},
		{"no space between attributes", known + "<a b=''p:b=''/>", "2:8: found 'p' in <a>"},
		{"an attribute with no value", known + "<a b/>", "2:5: attribute b has no value in quotes"},
		{"a value with no quotes", known + "<a b=1/>", "2:5: attribute b has no value in quotes"},
		{"a value with no name", known + "<a ='1'/>", "2:4: found '=', expected a name"},
		{"< in a value", known + "<a b='é<'/>", "2:8: '<' in an attribute value"},
		{"a repeated attribute", known + "<a b='1' b='1'/>", "2:1: attribute b is repeated in <a>"},
		{"an attribute repeated by another prefix", known + "<a p:b='' q:b=''/>", "2:1: attribute q:b is repeated"},
		{"a repeated declaration", "<a xmlns='u' xmlns='u'/>", "1:1: attribute xmlns is repeated"},

		{"an undeclared element prefix", "<p:a/>", "1:1: the prefix of <p:a> is not declared"},
		{"an undeclared attribute prefix", "<a p:b=''/>", "1:1: the prefix of attribute p:b is not declared"},
		{"a prefix past its element", "<a><p:a xmlns:p='u'/>\n<p:a/></a>", "2:1: the prefix of <p:a> is not declared"},
		{"an element with the prefix xmlns", "<xmlns:a/>", "1:1: the prefix of <xmlns:a> is not declared"},
		{"an undeclaring of a prefix", "<a xmlns:p=''/>", "1:1: xmlns:p is empty"},
		{"a declaration of xmlns", "<a xmlns:xmlns='u'/>", "1:1: xmlns:xmlns misuses"},
		{"xml in another namespace", "<a xmlns:xml='u'/>", "1:1: xmlns:xml misuses"},
		{"another prefix for xml's namespace", "<a xmlns:p='" + xmlNamespace + "'/>", "1:1: xmlns:p misuses"},
		{"xmlns's namespace as the default", "<a xmlns='" + xmlnsNamespace + "'/>", "1:1: xmlns misuses"},
		{"a leading colon", "<:a/>", "1:2: :a has a misplaced colon"},
		{"a trailing colon", "<a b:=''/>", "1:4: b: has a misplaced colon"},
		{"two colons", "<a:b:c/>", "1:2: a:b:c has a misplaced colon"},
		{"a local name that starts with a digit", "<a:1/>", "1:2: a:1 has a misplaced colon"},

		{"a bare ampersand", "<a>x & y;</a>", "1:6: '&' starts no reference"},
		{"a reference that the value cuts short", known + "<a b='&lt' p:b=';'/>", "2:7: '&' starts no reference"},
		{"an entity of HTML", "<a>&nbsp;</a>", "1:4: &nbsp; is not one of XML's five"},
		{"a reference to zero", "<a>&#0;</a>", "1:4: &#0; is no character"},
		{"a reference to a surrogate", "<a>&#xD800;</a>", "1:4: &#xD800; is no character"},
		{"a reference past Unicode", "<a>&#x110000;</a>", "1:4: &#x110000; is no character"},
		{"a reference that overflows", "<a>&#4294967361;</a>", "1:4: &#4294967361; is no character"},
		{"a reference with a capital X", "<a>&#X41;</a>", "1:4: &#X41; is no character"},
		{"a reference with a sign", "<a>&#+65;</a>", "1:4: &#+65; is no character"},
		{"]]> in text", "<t>x]]></t>", `1:5: "]]>" in text`},
		{"a control in text", "<t>x\x1b</t>", "1:5: XML forbids the character U+001B"},
		{"a zero byte in a value", known + "<a b='\x00'/>", "2:7: XML forbids the character U+0000"},
		{"U+FFFF in a value", known + "<a b='\uFFFF'/>", "2:7: XML forbids the character U+FFFF"},
		{"U+FFFE in CDATA", "<a><![CDATA[\uFFFE]]></a>", "1:13: XML forbids the character U+FFFE"},
		{"a control in a comment", "<a><!--\x01--></a>", "1:8: XML forbids the character U+0001"},
		{"a control in an instruction", "<a><?p \x0c?></a>", "1:8: XML forbids the character U+000C"},
		{"a control in a DOCTYPE", "<!DOCTYPE a '\x01'><a/>", "1:14: XML forbids the character U+0001"},

		{"-- in a comment", "<a><!-- -- --></a>", `1:9: "--" inside a comment`},
		{"a comment that ends in --->", "<a><!-- ---></a>", `1:9: "--" inside a comment`},
		{"an instruction with no target", "<? p?><a/>", "1:3: a processing instruction must start with a name"},
		{"no space after a target", "<?p=1?><a/>", "1:4: a processing instruction must start with a name"},
		{"a colon in a target", "<?p:q?><a/>", "1:3: the target of a processing instruction has a colon"},
		{"a declaration after a comment", "<!----><?xml version='1.0'?><a/>", "1:8: an XML declaration that is not at the start"},
		{"a declaration in an element", "<t><?XML version='1.0'?></t>", "1:4: an XML declaration that is not at the start"},
		{"a declaration that swallows elements", "<?xml version='1.0'><a><?p?><b/>", "1:20: found '>' in the XML declaration"},
		{"a declaration with no quotes", "<?xml version=1.0?><a/>", "1:7: found 'v' in the XML declaration"},
		{"lower-case CDATA", "<a><![cdata[]]></a>", `1:4: "<!" starts no`},
		{"two DOCTYPEs", "<!DOCTYPE a><!DOCTYPE a><a/>", `1:13: "<!" starts no`},
		{"a DOCTYPE after the root", "<a/><!DOCTYPE a>", `1:5: "<!" starts no`},
		{"a DOCTYPE with no name", "<!DOCTYPE ><a/>", "1:11: a DOCTYPE must start with a space and a name"},
		{"a DOCTYPE with no space", "<!DOCTYPEa><a/>", "1:10: a DOCTYPE must start with a space and a name"},
		{"a DOCTYPE that swallows a tag", "<!DOCTYPE a <b><a/>", "1:13: '<' inside a declaration"},
		{"an element in a DOCTYPE", "<!DOCTYPE a [<a/>]><a/>", "1:14: found '<' in the DOCTYPE"},
		{"text after a DOCTYPE's declarations", "<!DOCTYPE a [] x><a/>", "1:16: found 'x' in the DOCTYPE"},

		{"the end inside a tag", "<a>\n<b c='\n", "3:1: the input ends inside a tag that starts on line 2"},
		{"the end inside a comment", "<a><!-- --", "1:11: the input ends inside a comment"},
		{"the end inside CDATA", "<a><![CDATA[]]", "1:15: the input ends inside a CDATA section"},
		{"the end inside an instruction", "<a><?p ?", "1:9: the input ends inside a processing instruction"},
		{"the end inside a DOCTYPE", "<!DOCTYPE a [", "1:14: the input ends inside a DOCTYPE"},
	} {
		t.Run(c.name, func(t *testing.T) { requireRefusal(t, scan(t, c.doc, roomy).err, Malformed, c.want) })
	}
}

func TestADocumentCutShortAtAnyByteIsRefused(t *testing.T) {
	const doc = `<?xml version="1.0"?><!DOCTYPE a SYSTEM "x" [<!ELEMENT a ANY>]><a b="1"><a b='&lt;'/><!-- c --><t>x<![CDATA[y]]></t><?p?>z</a>`
	require.NoError(t, scan(t, doc, roomy).err)
	for n := range len(doc) {
		var refusal *Error
		require.ErrorAs(t, scan(t, doc[:n], roomy).err, &refusal, doc[:n])
		assert.Equal(t, Malformed, refusal.Fault, doc[:n])
	}
}

func TestADoctypeThatWouldChangeTheDocumentIsRefused(t *testing.T) {
	for _, c := range []struct{ name, subset, want string }{
		{"an internal entity", `<!ENTITY e "x">`, "2:1: the DOCTYPE declares or uses an entity"},
		{"an external entity", `<!ENTITY e SYSTEM "absent.txt">`, "2:1: the DOCTYPE declares or uses an entity"},
		{"a parameter entity", `%e;`, "2:1: the DOCTYPE declares or uses an entity"},
		{"a default value", `<!ATTLIST a b CDATA "x">`, "2:25: the DOCTYPE gives an attribute a default value"},
	} {
		t.Run(c.name, func(t *testing.T) {
			requireRefusal(t, scan(t, "<!DOCTYPE a [\n"+c.subset+"]><a/>", roomy).err, Excessive, c.want)
		})
	}
}

func TestLimits(t *testing.T) {
	small := Limits{Depth: 3, Value: 5000}
	filled := func(before, after string) func(int) string {
		return func(n int) string { return before + strings.Repeat("x", n) + after }
	}
	for _, c := range []struct {
		name  string
		doc   func(n int) string
		most  int
		fault Fault
		want  string
	}{
		{
			"nesting", func(n int) string { return strings.Repeat("<a>", n-1) + "<a/>" + strings.Repeat("</a>", n-1) },
			3, TooDeep, "1:10: elements are nested more than 3",
		},
		{"a value", filled("<a b=''><a b='", "'/></a>"), 5000, TooLong, "1:14: an attribute value is longer than 5000"},
		{"a text", filled("<a>", "</a>"), 5000, TooLong, "1:4: a text is longer"},
		{"a text read by Text", filled("<t>", "</t>"), 5000, TooLong, "1:4: a text is longer"},
		{"a text in parts", filled("<a>xx<!---->xx<![CDATA[", "]]></a>"), 4996, TooLong, "1:15: a CDATA section is longer"},
		{"a comment", filled("<a><!--", "--></a>"), 5000, TooLong, "1:4: a comment is longer"},
		{"an instruction", filled("<a><?p ", "?></a>"), 4998, TooLong, "1:4: a processing instruction is longer"},
		{"a name", filled("<", "/>"), maxNameLength, Excessive, "1:2: a name is longer"},
		{
			"attributes", func(n int) string { return "<a" + numbered("\na%d=''", n) + "/>" },
			maxAttrs, Excessive, "10002:1: <a> has more than 10000 attributes",
		},
	} {
		t.Run(c.name, func(t *testing.T) {
			require.NoError(t, scan(t, c.doc(c.most), small).err)
			requireRefusal(t, scan(t, c.doc(c.most+1), small).err, c.fault, c.want)
		})
	}
	t.Run("a value that is too long before it is malformed", func(t *testing.T) {
		requireRefusal(t, scan(t, filled("<a b='", "<")(5001), small).err, TooLong, "1:6: an attribute value is longer")
	})
	t.Run("namespace declarations", func(t *testing.T) {
		pair := "<a" + numbered(" xmlns:p%d='u'", 500) + "><a" + numbered(" xmlns:p%d='v'", 500) + ">\n"
		got := drain(New(strings.NewReader(strings.Repeat(pair, 101)), roomy))
		requireRefusal(t, got.err, Excessive, "101:1: more than 100000 namespace declarations")
	})
}

// endless repeats one byte for ever.
type endless byte

func (e endless) Read(into []byte) (int, error) {
	for i := range into {
		into[i] = byte(e)
	}
	return len(into), nil
}

func TestATokenThatNeverEndsIsRefusedInBoundedMemory(t *testing.T) {
	for _, start := range []string{"<", "<a ", "<a b='", "<a></", "<a>", "<!--", "<?", "<a><![CDATA[", "<!DOCTYPE a", "<!DOCTYPE a '"} {
		t.Run(start, func(t *testing.T) {
			s := New(io.MultiReader(strings.NewReader(start), endless('x')), Limits{Depth: 10, Value: 1 << 16})
			var refusal *Error
			require.ErrorAs(t, drain(s).err, &refusal)
			assert.Contains(t, []Fault{TooLong, Excessive}, refusal.Fault)
			assert.Less(t, len(s.buf), 1<<20)
		})
	}
}
