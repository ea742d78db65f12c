package step_test

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding/unicode"
	"pgregory.net/rapid"

	"github.com/go-ifcxml/ifcxml/internal/devtools/modeltest"
	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/step"
)

// sample has every kind of token.
var sample = file(`/* a comment */ #1=IFCPOLYLINE((#9,#9));
#2=IFCPROPERTYLISTVALUE('Größe ''\X2\0421\X0\\S\'\\',$,(IFCBINARY("0FF"),IFCREAL(-1.5E-3),IFCBOOLEAN(.T.)),#3);
#3=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);
` + point)

func utf16(t *testing.T, order unicode.Endianness, mark unicode.BOMPolicy) string {
	text, err := unicode.UTF16(order, mark).NewEncoder().String(sample)
	require.NoError(t, err)
	return text
}

func zipped(t *testing.T, namesAndContents ...string) string {
	var out strings.Builder
	archive := zip.NewWriter(&out)
	for i := 0; i < len(namesAndContents); i += 2 {
		w, err := archive.Create(namesAndContents[i])
		require.NoError(t, err)
		_, err = io.WriteString(w, namesAndContents[i+1])
		require.NoError(t, err)
	}
	require.NoError(t, archive.Close())
	return out.String()
}

func gzipped(t *testing.T, text string) string {
	var out strings.Builder
	w := gzip.NewWriter(&out)
	_, err := io.WriteString(w, text)
	require.NoError(t, errors.Join(err, w.Close()))
	return out.String()
}

func TestOrdinaryFilesGiveTheSameModel(t *testing.T) {
	want := decode(t, sample, step.Strict())
	for name, c := range map[string]struct{ text, codes string }{
		"UTF-8":                   {sample, ""},
		"UTF-8 with a mark":       {"\ufeff" + sample, ""},
		"UTF-16 little-endian":    {utf16(t, unicode.LittleEndian, unicode.UseBOM), ""},
		"UTF-16 big-endian":       {utf16(t, unicode.BigEndian, unicode.UseBOM), ""},
		"UTF-16 without a mark":   {utf16(t, unicode.LittleEndian, unicode.IgnoreBOM), ""},
		"windows-1252":            {strings.Replace(sample, "öß", "\xf6\xdf", 1), "encoding-assumed"},
		"blank lines first":       {"\r\n\n  " + sample, ""},
		"a long comment first":    {"/*" + strings.Repeat("-", 200_000) + "*/" + sample, ""},
		"CRLF":                    {strings.ReplaceAll(sample, "\n", "\r\n"), ""},
		"CR":                      {strings.ReplaceAll(sample, "\n", "\r"), ""},
		"one line":                {strings.ReplaceAll(sample, "\n", ""), ""},
		"padding at the end":      {sample + "\n/* done */\x00\x00\x1a", ""},
		"a signature at the end":  {sample + "\nSIGNATURE\nAb+/=\nENDSEC;", "trailing-content"},
		"gzip":                    {gzipped(t, sample), ""},
		"zip with other files":    {zipped(t, "a/", "", "__MACOSX/a/._m.ifc", "x", "a/m.IFC", sample, "a/n.txt", "note"), ""},
		"zip without a file type": {zipped(t, "model", sample), ""},
	} {
		t.Run(name, func(t *testing.T) {
			path := filepath.Join(t.TempDir(), "MODEL")
			require.NoError(t, os.WriteFile(path, []byte(c.text), 0o600))
			whole, err := step.DecodeFile(path)
			require.NoError(t, err)
			modeltest.RequireSame(t, want, whole)
			assert.Equal(t, c.codes, codes(&whole.Report))
			assert.Equal(t, path, whole.Report.File)

			trickled, err := step.Decode(iotest.OneByteReader(strings.NewReader(c.text)))
			require.NoError(t, err)
			modeltest.RequireSame(t, want, trickled)
			assert.Equal(t, whole.Report.Findings, trickled.Report.Findings)
		})
	}
}

func TestATokenMayLieAcrossAnyEdgeOfTheBuffer(t *testing.T) {
	const bufferSize = 64 << 10
	want := decode(t, sample)
	for shift := range len(sample) {
		padding := bufferSize - shift
		m := decode(t, strings.Repeat(" ", padding)+sample, step.Strict())
		modeltest.RequireSame(t, want, m)
		line, column := schema.NewIndex(m).ByID("#1").Position()
		require.Equal(t, [2]int{2, 17}, [2]int{line, column})
	}
}

func TestAFileCutShortAtAnyByteIsRefused(t *testing.T) {
	for name, text := range map[string]string{
		"text": sample, "UTF-16": utf16(t, unicode.BigEndian, unicode.UseBOM), "gzip": gzipped(t, sample), "zip": zipped(t, "m.ifc", sample),
	} {
		t.Run(name, func(t *testing.T) {
			for n := range len(text) {
				f := refusal(t, text[:n], step.AllowPartial())
				require.Positive(t, f.Line, "at byte %d: %s", n, f)
				if name == "text" && n > 0 {
					require.Regexp(t, "cut short|the input ends", f.Message, "at byte %d", n)
				}
			}
		})
	}
}

func TestBadInputIsRefusedWithItsPosition(t *testing.T) {
	damaged := []byte(gzipped(t, sample))
	damaged[len(damaged)-6] ^= 1
	for name, c := range map[string]struct{ text, want string }{
		"empty":                  {"", `^1:1: .*empty`},
		"binary":                 {"\x00\x01\x02\xff", `^1:1: .*binary data`},
		"XML":                    {"<ifcXML/>", `^1:1: .*xmlifc.*\[not-ifc\]`},
		"source code":            {"/* c */ int main;", `^1:9: .*found "int", expected ISO-10303-21 \[syntax\]`},
		"a wrong checksum":       {string(damaged), `^\d+:\d+: .*checksum.*\[bad-archive\]`},
		"no semicolon":           {file("#1=IFCVERTEX()\n#2=IFCVERTEX();"), `^3:1: .*found "#2", expected ';'`},
		"no comma":               {file("#1=IFCDIRECTION((1. 2.));"), `^2:21: .*found "2.", expected ',' or '\)'`},
		"no closing parenthesis": {file("#1=IFCNOTHING((1.);"), `^2:19: .*found ";", expected '\)'`},
		"a blank in a list":      {file("#1=IFCDIRECTION((1.,,2.));"), `^2:21: .*expected a value`},
		"no name":                {file("#1=3;"), `^2:4: .*expected the name of an entity`},
		"no number":              {file("#a=IFCVERTEX();"), `^2:1: .*number of an instance`},
		"no id":                  {file("IFCVERTEX();"), `^2:1: .*expected an instance or ENDSEC`},
		"an open string":         {file("#1=IFCACTORROLE($,'a,$);"), `^2:19: .*inside the string`},
		"an open comment":        {file(" /* a"), `^2:2: .*inside the comment`},
		"an open binary":         {file(property(`IFCBINARY("0F)`)), `^2:43: .*binary`},
		"a control character":    {file("\x1b[2J"), `^2:1: .*unexpected character '\\x1b'`},
		"an anchor section":      {strings.Replace(sample, "DATA;", "ANCHOR;", 1), `^1:\d+: .*found "ANCHOR", expected DATA`},
	} {
		t.Run(name, func(t *testing.T) {
			assert.Regexp(t, c.want, refusal(t, c.text).String())
			assert.Regexp(t, c.want, refusal(t, c.text, step.AllowPartial(), step.Strict()).String())
			if partial, err := step.Unmarshal([]byte(c.text), step.AllowPartial()); err == nil {
				assert.Contains(t, partial.Report.String(), " is left out [syntax]")
			}
		})
	}
}

// endless is a file that goes on with the same text for ever.
func endless(start, repeated string) io.Reader {
	opening, _, _ := strings.Cut(file(""), "\n")
	return io.MultiReader(strings.NewReader(opening+"\n"+start), &cycle{text: strings.Repeat(repeated, 4096)})
}

type cycle struct{ text, rest string }

func (c *cycle) Read(p []byte) (int, error) {
	if c.rest == "" {
		c.rest = c.text
	}
	n := copy(p, c.rest)
	c.rest = c.rest[n:]
	return n, nil
}

func TestEachLimitEndsEndlessInput(t *testing.T) {
	const megabyte = 1 << 20
	value := step.MaxValueSize(megabyte)
	for name, c := range map[string]struct {
		in     io.Reader
		option step.Option
		want   string
	}{
		"lists":              {endless("#1=IFCDIRECTION(", "("), step.Option{}, "more than 10000 levels.*MaxDepth"},
		"types":              {endless("#1=IFCTABLEROW((", "IFCREAL("), step.MaxDepth(1 << 16), "MaxDepth"},
		"a string":           {endless("#1=IFCACTORROLE($,'", "a"), value, "^2:19: .*MaxValueSize"},
		"a string of escape": {endless("#1=IFCACTORROLE($,'", `\\`), value, "^2:19: .*MaxValueSize"},
		"a number":           {endless("#1=IFCCIRCLE($,", "1"), value, "MaxValueSize"},
		"a name":             {endless("#1=", "A"), value, "MaxValueSize"},
		"a list of numbers":  {endless("#1=IFCDIRECTION((", "1.,"), value, "^2:17: .*MaxValueSize"},
		"a list of entities": {endless("#1=IFCPOLYLINE((", "#1,"), value, "^2:16: .*MaxValueSize"},
		"instances":          {endless("", "#1=IFCVERTEX();"), step.MaxInputSize(megabyte), "MaxInputSize"},
		"a comment":          {endless("/*", "a"), step.MaxInputSize(megabyte), "MaxInputSize"},
	} {
		t.Run(name, func(t *testing.T) {
			_, err := step.Decode(c.in, c.option, step.AllowPartial())
			assert.Regexp(t, c.want, firstError(t, err).String())
		})
	}
}

func TestAValueMayReachItsLimit(t *testing.T) {
	text := file("#1=IFCACTORROLE($,'" + strings.Repeat("a", 199_998) + "',$);")
	assert.Len(t, first(decode(t, text, step.MaxValueSize(200_000))).Get("UserDefinedRole").Text(), 199_998)
	assert.EqualValues(t, "limit", refusal(t, text, step.MaxValueSize(199_999)).Code)
}

func TestAnArchiveMayNotGrowWithoutBounds(t *testing.T) {
	var packed bytes.Buffer
	w, err := gzip.NewWriterLevel(&packed, gzip.BestSpeed)
	require.NoError(t, err)
	_, err = io.CopyN(w, endless("#1=IFCACTORROLE($,'", "a"), 65<<20)
	require.NoError(t, errors.Join(err, w.Close()))
	assert.Regexp(t, "more than 100 to 1.*MaxArchiveRatio", refusal(t, packed.String(), step.MaxArchiveRatio(100)).Message)
}

func TestAFailureToReadIsNoRefusal(t *testing.T) {
	broken := errors.New("the disk is gone")
	for _, n := range []int{0, 150, len(sample)} {
		_, err := step.Decode(io.MultiReader(strings.NewReader(sample[:n]), iotest.ErrReader(broken)))
		assert.Equal(t, broken, err)
	}
	_, err := step.DecodeFile(filepath.Join(t.TempDir(), "missing.ifc"))
	assert.ErrorIs(t, err, os.ErrNotExist)
}

func TestProgressCanCancelDecoding(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	_, err := step.Decode(endless("", " "), step.WithContext(ctx), step.WithProgress(func(_, _ int64) { cancel() }))
	assert.ErrorIs(t, err, context.Canceled)
}

func TestFindingsCarryTheGivenName(t *testing.T) {
	_, err := step.Unmarshal([]byte(file("@")), step.WithName("upload.ifc"))
	assert.ErrorContains(t, err, "upload.ifc:2:1: error: ")
}

func TestLongChainsAndCyclesSurvive(t *testing.T) {
	const links = 200_000
	for name, last := range map[string]string{"a chain": "$", "a cycle": "#1"} {
		t.Run(name, func(t *testing.T) {
			var data strings.Builder
			for i := 1; i < links; i++ {
				fmt.Fprintf(&data, "#%d=IFCLOCALPLACEMENT(#%d,$);", i, i+1)
			}
			fmt.Fprintf(&data, "#%d=IFCLOCALPLACEMENT(%s,$);", links, last)
			assert.True(t, data.String() == written(t, decode(t, file(data.String()))), "the instances have changed")
		})
	}
}

func TestWhateverDecodesEncodesToTheSameModel(t *testing.T) {
	pieces := []string{"", "(", ")", ",", "'", `\`, `"`, "$", "*", "#1", "#9", ".", "1", "-", "/*", "*/", "\n", "é", "\xff", "IFCLABEL(", ";"}
	rapid.Check(t, func(t *rapid.T) {
		text := sample
		for range rapid.IntRange(1, 3).Draw(t, "edits") {
			at := rapid.IntRange(strings.Index(sample, "#1"), len(text)-5).Draw(t, "at")
			text = text[:at] + rapid.SampledFrom(pieces).Draw(t, "piece") + text[at+rapid.IntRange(0, 3).Draw(t, "cut"):]
		}
		m, err := step.Unmarshal([]byte(text), step.AllowPartial())
		if refused, ok := errors.AsType[*schema.Error](err); ok {
			require.Positive(t, refused.Report.Findings[0].Line)
			return
		}
		require.NoError(t, err)
		data, err := step.Marshal(m)
		require.NoError(t, err)
		again, err := step.Unmarshal(data, step.AllowPartial())
		require.NoError(t, err)
		modeltest.RequireSame(t, m, again)
	})
}
