package input_test

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"io"
	"math/rand/v2"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding/unicode"

	"github.com/go-ifcxml/ifcxml/internal/codec/input"
	"github.com/go-ifcxml/ifcxml/internal/codec/options"
	"github.com/go-ifcxml/ifcxml/schema"
)

// zipped returns an archive of entries given as name, content, name, content.
func zipped(t *testing.T, entries ...string) string {
	t.Helper()
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	for i := 0; i < len(entries); i += 2 {
		w, err := archive.Create(entries[i])
		require.NoError(t, err)
		_, err = io.WriteString(w, entries[i+1])
		require.NoError(t, err)
	}
	require.NoError(t, archive.Close())
	return out.String()
}

// zippedRaw returns an archive whose one entry has whatever header it is given.
func zippedRaw(t *testing.T, header zip.FileHeader) string {
	t.Helper()
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	header.Name = "a.ifc"
	header.CompressedSize64 += uint64(len(stepModel))
	header.UncompressedSize64 += uint64(len(stepModel))
	w, err := archive.CreateRaw(&header)
	require.NoError(t, err)
	_, err = io.WriteString(w, stepModel)
	require.NoError(t, err)
	require.NoError(t, archive.Close())
	return out.String()
}

func gzipped(t *testing.T, content string) string {
	t.Helper()
	var out bytes.Buffer
	w := gzip.NewWriter(&out)
	_, err := io.WriteString(w, content)
	require.NoError(t, err)
	require.NoError(t, w.Close())
	return out.String()
}

func containers(t *testing.T, content string) map[string]string {
	t.Helper()
	return map[string]string{"plain": content, "gzip": gzipped(t, content), "zip": zipped(t, "a.ifcxml", content)}
}

// noise returns letters that hardly compress.
func noise(n int) string {
	random := rand.New(rand.NewPCG(1, 2))
	b := make([]byte, n)
	for i := range b {
		b[i] = byte('A' + random.IntN(58))
	}
	return string(b)
}

func TestTheModelInAnArchiveIsRead(t *testing.T) {
	wide := encode(t, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), xmlModel)
	for _, c := range []struct{ name, data, want string }{
		{"gzip", gzipped(t, stepModel), stepModel},
		{"gzip in several members", gzipped(t, xmlModel[:9]) + gzipped(t, xmlModel[9:]), xmlModel},
		{"an extension in any case", zipped(t, "A.IfcXML", xmlModel), xmlModel},
		{"a name that is not UTF-8", zipped(t, "K\x81che.ifc", stepModel), stepModel},
		{"STEP under any name", zipped(t, "model", stepModel), stepModel},
		{"UTF-16 XML under any name", zipped(t, "notes.xml", "<notes/>", "model.xml", wide), xmlModel},
		{"folders, attachments and macOS litter", zipped(t,
			"old.ifc/", "", "__MACOSX/p/._a.ifc", "\x00\x05", "p/._a.ifc", "\x00\x05", ".DS_Store", "\x00",
			"p/texture.png", "\x89PNG"+noise(200_000), "p/ifcXML.xsd", `<xs:schema><xs:element name="ifcXML"/>`,
			"p/part.stp", "ISO-10303-21;HEADER;FILE_SCHEMA(('AP214'));", `p\a.ifc`, stepModel), stepModel},
	} {
		t.Run(c.name, func(t *testing.T) {
			got := readEveryWay(t, c.data)
			require.NoError(t, got.err)
			assert.Equal(t, c.want, got.text)
		})
	}
}

func TestArchiveWithoutOneModelIsRefused(t *testing.T) {
	for _, c := range []struct{ name, data, message string }{
		{"empty", zipped(t), "is empty"},
		{"none", zipped(t, "a.txt", "hello", "K\x81che.pdf", "%PDF-"), `no ifcXML or STEP model, only "a.txt", "K\x81che.pdf"`},
		{"several", zipped(t, "a.ifc", stepModel, "c.txt", "", "b.xml", xmlModel), `2 models, expected one: "a.ifc", "b.xml"`},
	} {
		t.Run(c.name, func(t *testing.T) {
			requireRefusal(t, readEveryWay(t, c.data).err, schema.CodeArchiveContent, c.message)
		})
	}
}

func TestDamagedArchiveIsRefused(t *testing.T) {
	for _, c := range []struct{ name, data, message string }{
		{"a wrong checksum", zippedRaw(t, zip.FileHeader{CRC32: 1}), "checksum"},
		{"encryption", zippedRaw(t, zip.FileHeader{Flags: 1}), `"a.ifc" in the zip archive is encrypted`},
		{"an unknown method", zippedRaw(t, zip.FileHeader{Method: 14}), "compression method 14"},
		{"an absurd packed size", zippedRaw(t, zip.FileHeader{CompressedSize64: 1 << 30}), "claim more bytes"},
		{"an absurd unpacked size", zippedRaw(t, zip.FileHeader{UncompressedSize64: 1 << 30}), "cut short"},
		{"garbage after gzip", gzipped(t, stepModel) + noise(20), "gzip archive is damaged"},
	} {
		t.Run(c.name, func(t *testing.T) {
			requireRefusal(t, readEveryWay(t, c.data).err, schema.CodeBadArchive, c.message)
		})
	}
	t.Run("cut short at any byte", func(t *testing.T) {
		for _, data := range []string{gzipped(t, xmlModel), zipped(t, "a.ifc", stepModel)} {
			for n := 4; n < len(data); n++ {
				requireRefusal(t, readEveryWay(t, data[:n]).err, schema.CodeBadArchive, "cut short")
			}
		}
	})
	t.Run("an archive in an archive", func(t *testing.T) {
		requireRefusal(t, readEveryWay(t, gzipped(t, gzipped(t, xmlModel))).err, schema.CodeNotIFC, "inside an archive")
	})
}

func TestInputSizeLimit(t *testing.T) {
	content := "<a>" + strings.Repeat("x", 100_000)
	for name, data := range containers(t, content) {
		t.Run(name, func(t *testing.T) {
			o := options.Default()
			o.MaxInputSize = int64(len(content))
			require.NoError(t, read(strings.NewReader(data), o).err)
			o.MaxInputSize--
			requireRefusal(t, read(strings.NewReader(data), o).err, schema.CodeInputTooLarge, "100002 bytes")
			requireRefusal(t, read(iotest.HalfReader(strings.NewReader(data)), o).err, schema.CodeInputTooLarge, "MaxInputSize")
		})
	}
}

func TestStreamedZipIsHeldOnlyUpToTheValueLimit(t *testing.T) {
	data := zipped(t, "a.ifc", stepModel+noise(10_000))
	o := options.Default()
	o.MaxValueSize = 1000
	require.NoError(t, read(strings.NewReader(data), o).err)
	requireRefusal(t, read(iotest.HalfReader(strings.NewReader(data)), o).err, schema.CodeInputTooLarge, "MaxValueSize")
}

func TestArchiveGrowthLimit(t *testing.T) {
	content := "<a>" + strings.Repeat(" ", options.RatioGrace+1<<20)
	drain := func(data string, o *options.Set) error {
		in, err := input.Open(strings.NewReader(data), o)
		require.NoError(t, err)
		_, err = io.Copy(io.Discard, in)
		return err
	}
	for name, data := range map[string]string{
		"gzip":                          gzipped(t, content),
		"zip padded with an attachment": zipped(t, "pad.bin", noise(1<<20), "a.ifcxml", content),
	} {
		t.Run(name, func(t *testing.T) {
			o := options.Default()
			requireRefusal(t, drain(data, o), schema.CodeArchiveGrowth, "more than 200 to 1")
			o.MaxRatio = 2000
			assert.NoError(t, drain(data, o))
		})
	}
}

func TestAnArchiveThatGrowsTooMuchIsRefusedBeforeMostOfItIsHandedOn(t *testing.T) {
	for name, c := range map[string]struct {
		size, most int64
		refused    bool
	}{
		"past the grace":   {options.RatioGrace + 1<<20, 8 << 20, true},
		"within the grace": {20 << 20, 20 << 20, false},
	} {
		t.Run(name, func(t *testing.T) {
			in, err := input.Open(strings.NewReader(gzipped(t, strings.Repeat("<a/>", int(c.size/4)))), options.Default())
			require.NoError(t, err)
			n, err := io.Copy(io.Discard, in)
			assert.Equal(t, c.refused, err != nil, err)
			assert.LessOrEqual(t, n, c.most)
			assert.Equal(t, !c.refused, n == c.size)
		})
	}
}
