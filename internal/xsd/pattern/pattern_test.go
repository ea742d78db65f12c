package pattern_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/internal/xsd/pattern"
)

func TestPatternsMatchAsInXMLSchema(t *testing.T) {
	for _, c := range []struct{ name, pattern, matches, others string }{
		{"covers the whole text", `DT[0-9]{2}`, "DT01", "DT1,DT012,ADT01,DT01\n"},
		{"covers it with each alternative", `a|bc|`, "a,bc,", "ab,abc"},
		{"has no anchors", `^a$`, "^a$", "a"},
		{"keeps a dot from line ends", `a.`, "ab,aé,a😀", "a\n,a\r,a"},
		{"takes any digit for a digit", `\d+`, "12,٣", "a,½"},
		{"takes no punctuation for a word", `\w+`, "Wand1é,+€", "a_b,a b,a-b"},
		{"has four white spaces", `\s\S`, " a,\ta", "\u00a0a,  "},
		{"knows XML's names", `\i\c*`, "a-1.b,_é", "1a,a b"},
		{"subtracts classes", `[a-z-[aeiou-[e]]]+`, "bcde", "a,bi"},
		{"negates before it subtracts", `[^a-c-[x]]`, "d,-", "a,x"},
		{"can subtract all", `a[b-[b]]?`, "a", "ab"},
		{"takes a dash at either end of a class", `[-a][a-][\d-x]`, "---,aax,aa1", "baa"},
		{"takes escapes as the ends of a range", `[\--\/]`, "-,.,/", "0"},
		{"has categories", `\p{Lu}\P{L}`, "Ä1", "ä1,ÄÄ"},
		{"has blocks", `\p{IsCyrillic}+\p{IsBasicLatin}`, "Стена1", "Wall1"},
		{"lets punctuation be escaped", `\/\_\.`, "/_.", "/_a"},
		{"repeats groups", `(ab){2,}c{0}d{1,2}`, "ababd,abababdd", "abd,ababcd,ababddd"},
		{"counts past a thousand", `a{1500,2500}`, strings.Repeat("a", 1500) + "," + strings.Repeat("a", 2500), strings.Repeat("a", 1499) + "," + strings.Repeat("a", 2501)},
		{"does not backtrack", `(a*)*b`, "aab", strings.Repeat("a", 100_000)},
	} {
		t.Run(c.name, func(t *testing.T) {
			compiled, err := pattern.Compile(c.pattern)
			require.NoError(t, err)
			for text := range strings.SplitSeq(c.matches, ",") {
				assert.True(t, compiled.MatchString(text), "%q", text)
			}
			for text := range strings.SplitSeq(c.others, ",") {
				assert.False(t, compiled.MatchString(text), "%q", text)
			}
		})
	}
}

func TestFaultyPatternsAreRefusedWithTheCause(t *testing.T) {
	for text, want := range map[string]string{
		`*a`: "at character 1, the * has nothing to repeat", `a+?`: "at character 3, the ? has nothing", `(?i)a`: "no groups that start with (?",
		`(a`: "a ) is missing", `a)`: "closes no group", `[a`: "a ] is missing", `a]`: "closes no class", `[]`: "the class is empty",
		`[[:alpha:]]`: "a class has a [", `[z-a]`: "does not end with a later", `[a-\d]`: "does not end with a later",
		`a{,2}`: "expected a count", `a{3,2}`: "runs backwards", `\b`: `no escape \b`, `(a)\1`: `no escape \1`, `a\`: "nothing follows",
		`\pL`: "expected a category", `\p{Latin}`: "is no category", `\p{IsElvish}`: "is no category", "\xff": "not UTF-8",
		`(a{1000}){1000}`: "too much", `a{99999999999999999999}`: "too much", strings.Repeat("(", 200): "too much", strings.Repeat("[a-", 200): "too much",
	} {
		_, err := pattern.Compile(text)
		assert.ErrorContains(t, err, want, text)
	}
}
