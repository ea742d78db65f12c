package input_test

import (
	"bytes"
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"pgregory.net/rapid"

	"github.com/go-ifcxml/ifcxml/internal/codec/input"
	"github.com/go-ifcxml/ifcxml/internal/codec/options"
	"github.com/go-ifcxml/ifcxml/schema"
)

const (
	xmlModel  = `<?xml version="1.0"?><!-- <a> --><ifc:ifcXML Name="Küche"/>`
	stepModel = "ISO-10303-21;\nHEADER;FILE_SCHEMA (('IFC4'));ENDSEC;\nDATA;#1=IFCX('Küche');"
)

// result is everything that reading an input gives.
type result struct {
	text     string
	format   input.Format
	warnings []schema.Finding
	err      error
}

func read(r io.Reader, o *options.Set) result {
	in, err := input.Open(r, o)
	if err != nil {
		return result{err: err}
	}
	text, err := io.ReadAll(in)
	return result{string(text), in.Format, in.Warnings(), err}
}

// readEveryWay reads data as a file, as a stream and a byte at a time, and
// requires the same result from each.
func readEveryWay(t require.TestingT, data string) result {
	want := read(strings.NewReader(data), options.Default())
	require.Equal(t, want, read(iotest.DataErrReader(strings.NewReader(data)), options.Default()))
	require.Equal(t, want, read(iotest.OneByteReader(strings.NewReader(data)), options.Default()))
	return want
}

func requireRefusal(t *testing.T, err error, code schema.Code, message string) {
	t.Helper()
	var refusal *schema.Error
	require.ErrorAs(t, err, &refusal)
	assert.Equal(t, code, refusal.Report.Findings[0].Code)
	assert.ErrorContains(t, err, message)
}

func encode(t *testing.T, e encoding.Encoding, text string) string {
	t.Helper()
	data, err := e.NewEncoder().String(text)
	require.NoError(t, err)
	return data
}

func declaring(name, content string) string {
	return "\r\n<?xml version='1.0' encoding = '" + name + "'?>\n<a>" + content + "</a>"
}

func TestEncodings(t *testing.T) {
	far := strings.Repeat("x", 300_000)
	long := strings.Repeat("a€𝄞日", 30_000)
	for _, c := range []struct {
		name, text string
		encoding   encoding.Encoding
		warning    string
	}{
		{"UTF-8 passes through", xmlModel + long, unicode.UTF8, ""},
		{"a real replacement character is kept", "<a>\ufffd</a>", unicode.UTF16(unicode.BigEndian, unicode.UseBOM), ""},
		{"a UTF-8 mark is dropped", stepModel, unicode.UTF8BOM, ""},
		{"a mark overrules the declaration", declaring("windows-1251", "é"), unicode.UTF8BOM, ""},
		{"UTF-16 declared over UTF-8 bytes", declaring("utf-16", "Küche"), unicode.UTF8, ""},
		{"UTF-8 declared over UTF-16 bytes", declaring("utf-8", long), unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), ""},
		{"little-endian UTF-16 without a mark", stepModel, unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), ""},
		{"big-endian UTF-16 without a mark", "\n" + xmlModel, unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), ""},
		{"UTF-32 with a mark", xmlModel + "𝄞", utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), ""},
		{"UTF-32 without a mark", xmlModel, utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM), ""},
		{"a declared code page applies far into the file", declaring("ISO-8859-1", far+"Küche"), charmap.ISO8859_1, ""},
		{"an unofficial name is known", declaring("cp1252", "5 €"), charmap.Windows1252, ""},
		{"a DOS code page is known", declaring("IBM850", "Küche"), charmap.CodePage850, ""},
		{"a word that is UTF-8 by chance keeps its code page", declaring("windows-1251", "Ні"), charmap.Windows1251, ""},
		{"Shift JIS spans windows", declaring("Shift_JIS", strings.Repeat("a表", 50_000)), japanese.ShiftJIS, ""},
		{"ISO-2022-JP is not taken for ASCII", declaring("ISO-2022-JP", "壁"), japanese.ISO2022JP, ""},
		{"GB2312 is known", declaring("gb2312", "墙体"), simplifiedchinese.GBK, ""},
		{"an unknown encoding is harmless over ASCII", declaring("klingon", "wall"), unicode.UTF8, ""},
		{"a code page declared over UTF-8 bytes", declaring("ISO-8859-1", "Küche"), unicode.UTF8,
			`3:5: warning: the declared encoding is "ISO-8859-1" but the bytes are UTF-8; read as UTF-8`},
		{"Latin-1 declared over Windows bytes", declaring("ISO-8859-1", "ä €"), charmap.Windows1252,
			"3:6: warning: byte 0x80 is a control code in ISO-8859-1; read as windows-1252"},
		{"UTF-8 declared over a code page", declaring("UTF-8", far+"Küche"), charmap.Windows1252,
			"3:300005: warning: byte 0xFC is not UTF-8 and no code page is declared; read as windows-1252, unless --encoding or WithEncoding names another"},
		{"STEP in a code page, with a pair that is UTF-8 by chance", stepModel + "/* „groß“ Tür */", charmap.Windows1252,
			"3:16: warning: byte 0xFC is not UTF-8 and no code page is declared; read as windows-1252, unless --encoding or WithEncoding names another"},
	} {
		t.Run(c.name, func(t *testing.T) {
			got := readEveryWay(t, encode(t, c.encoding, c.text))
			require.NoError(t, got.err)
			assert.Equal(t, c.text, got.text)
			assert.Equal(t, strings.HasPrefix(c.text, "ISO"), got.format == input.STEP)
			if c.warning == "" {
				assert.Empty(t, got.warnings)
			} else if assert.Len(t, got.warnings, 1) {
				assert.Equal(t, c.warning+" [encoding-assumed]", got.warnings[0].String())
			}
		})
	}
}

func TestStrayByteInUTF8IsReadAsWindows1252(t *testing.T) {
	o := options.Default()
	o.Strict = true
	got := read(strings.NewReader("<a>Tür\nK\xfcche €</a>"), o)
	assert.Equal(t, "<a>Tür\nKüche €</a>", got.text)
	require.Len(t, got.warnings, 1)
	assert.Equal(t, "2:2: error: byte 0xFC is not UTF-8, unlike other text; such bytes are read as windows-1252, unless --encoding or WithEncoding names another [encoding-assumed]",
		got.warnings[0].String())
}

func TestRefusals(t *testing.T) {
	for _, c := range []struct {
		name, data string
		code       schema.Code
		message    string
	}{
		{"nothing", "", schema.CodeEmptyInput, "1:1: error: the input is empty"},
		{"a mark and white space", "\ufeff \r\n", schema.CodeEmptyInput, "empty"},
		{"binary data", "\x00\x01\x02\x81\xff", schema.CodeNotIFC, "binary data"},
		{"a Revit project", "\xd0\xcf\x11\xe0\xa1\xb1", schema.CodeNotIFC, "Revit"},
		{"IFC5", `{"header": {"ifcxVersion": "ifcx_alpha"}}`, schema.CodeNotIFC, "IFC5 JSON"},
		{"other JSON", `[{"a": 1}]`, schema.CodeNotIFC, "be JSON"},
		{"other text", "\n\n  id;name\r\n1;wall", schema.CodeNotIFC, `3:3: error: not ifcXML or STEP: the input seems to be text that starts "id;name"`},
		{"the start of STEP", "ISO-103", schema.CodeNotIFC, "cut short"},
		{"an unknown encoding that matters", declaring("klingon", "\xe4"), schema.CodeBadEncoding, `3:4: error: the declared encoding "klingon"`},
		{"a byte in no likely encoding", "<a>\n\x81</a>", schema.CodeBadEncoding, "2:1: error: byte 0x81 is neither UTF-8 nor windows-1252"},
		{"a byte that the code page lacks", declaring("windows-1253", "\xd2."), schema.CodeBadEncoding, "0xD2 has no meaning in windows-1253"},
		{"a bad Shift JIS sequence", declaring("Shift_JIS", "\x95\x5c\x81\x20"), schema.CodeBadEncoding, "3:5: error: the bytes here are not Shift_JIS"},
		{"a lone surrogate", "<\x00a\x00\x00\xd8>\x00", schema.CodeBadEncoding, "1:3: error: 0xD800 is not a UTF-16 character"},
		{"UTF-16 cut at an odd byte", "<\x00a\x00>", schema.CodeBadEncoding, "cut short"},
		{"UTF-8 cut in a character", "<a>ü\xe2\x82", schema.CodeBadEncoding, "cut short"},
	} {
		t.Run(c.name, func(t *testing.T) { requireRefusal(t, readEveryWay(t, c.data).err, c.code, c.message) })
	}
}

func TestAnyBytesGiveValidUTF8(t *testing.T) {
	starts := []string{"<", "\ufeff<", "\xff\xfe<\x00", declaring("EUC-KR", ""), declaring("KOI8-R", "")}
	rapid.Check(t, func(t *rapid.T) {
		pieces := rapid.SliceOf(rapid.OneOf(rapid.String(), rapid.Map(rapid.SliceOf(rapid.Byte()), func(b []byte) string { return string(b) })))
		got := readEveryWay(t, rapid.SampledFrom(starts).Draw(t, "start")+strings.Join(pieces.Draw(t, "pieces"), ""))
		require.True(t, utf8.ValidString(got.text))
	})
}

func TestAnySizeOfBufferWorks(t *testing.T) {
	text := "<a>" + strings.Repeat("€x", 50_000)
	in, err := input.Open(strings.NewReader(text), options.Default())
	require.NoError(t, err)
	assert.NoError(t, iotest.TestReader(in, []byte(text)))
}

func TestReaderErrorsPassThrough(t *testing.T) {
	broken := errors.New("broken")
	for name, data := range containers(t, xmlModel+"€") {
		t.Run(name, func(t *testing.T) {
			for n := range len(data) {
				got := read(io.MultiReader(strings.NewReader(data[:n]), iotest.ErrReader(broken)), options.Default())
				require.Same(t, broken, got.err, "after %d bytes", n)
			}
		})
	}
}

func TestProgressAndCancellation(t *testing.T) {
	for name, data := range containers(t, "<a>"+noise(2<<20)) {
		t.Run(name+" reports up to its size", func(t *testing.T) {
			var reports []int64
			o := options.Default()
			o.Progress = func(done, total int64) {
				assert.EqualValues(t, len(data), total)
				reports = append(reports, done)
			}
			require.NoError(t, read(strings.NewReader(data), o).err)
			assert.Greater(t, len(reports), 2)
			assert.IsNonDecreasing(t, reports)
			assert.EqualValues(t, len(data), reports[len(reports)-1])
		})
		t.Run(name+" stops when cancelled", func(t *testing.T) {
			ctx, cancel := context.WithCancel(t.Context())
			defer cancel()
			o := options.Default()
			o.Context, o.Progress = ctx, func(_, _ int64) { cancel() }
			got := read(strings.NewReader(data), o)
			assert.Equal(t, context.Canceled, got.err)
			assert.Less(t, len(got.text), 2<<20)
		})
	}
}

func TestOpenFileKnowsNameAndSize(t *testing.T) {
	path := filepath.Join(t.TempDir(), "MODEL")
	require.NoError(t, os.WriteFile(path, []byte(stepModel), 0o600))
	in, err := input.OpenFile(path, options.Default())
	require.NoError(t, err)
	assert.EqualValues(t, len(stepModel), in.Size)
	require.NoError(t, in.Close())

	require.NoError(t, os.WriteFile(path, nil, 0o600))
	_, err = input.OpenFile(path, options.Default())
	assert.EqualError(t, err, path+":1:1: error: the input is empty [empty-input]")
}

func BenchmarkRead(b *testing.B) {
	for name, line := range map[string]string{"ASCII": "<IfcWall Name='Kitchen'/>", "UTF-8": "<IfcWall Name='Küche'/>"} {
		data := bytes.Repeat([]byte(line+strings.Repeat(" ", 200)+"\n"), 50_000)
		buffer := make([]byte, 256<<10)
		b.Run(name, func(b *testing.B) {
			b.SetBytes(int64(len(data)))
			for b.Loop() {
				in, err := input.Open(bytes.NewReader(data), options.Default())
				for err == nil {
					_, err = in.Read(buffer)
				}
			}
		})
	}
}
