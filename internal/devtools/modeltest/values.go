package modeltest

import (
	"math"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/schema"
)

// fragments are joined into strings. Each means something to one of the formats,
// or looks like a value of another type.
var fragments = []string{
	"Wall", "a b", " ", "  ", "\t", "\n", "\r", "\r\n", ", ",
	"&", "&amp;", "&#9;", "<", ">", `"`, "]]>", "<!--", "-->", "?>", `<?ifcxml Name ["x"]?>`,
	"'", "''", `\`, `\\`, `\X2\00E4\X0\`, `\S\d`, `\N\`, "/*", "*/", "$", "*", ";", "#1", "(", ")", ".T.", "ENDSEC;",
	"0", "007", "1.50", "0,24", "-1E3", "NaN", "true", "unknown", "i1", "%", "[", "a:b",
	"ä", "ß€", "日本語", "שלום", "e\u0301", "🏠", "\U0010FFFF",
	"\x7f", "\u0085", "\u00a0", "\u2028", "\u202e", "\ufeff", "\ufffd",
}

var controls = []string{"\x00", "\x01", "\x0b", "\x1b[31m", "\ufffe", "\uffff"}

func (s *state) text() string {
	var b strings.Builder
	for range s.rand.IntN(4) {
		if s.Controls && s.oneIn(8) {
			b.WriteString(pick(s, controls))
		}
		b.WriteString(pick(s, fragments))
	}
	return b.String()
}

// textOf returns a string for t: of its width, if that is fixed.
func (s *state) textOf(t *model.Type) string {
	if !t.Fixed {
		return s.text()
	}
	const alphabet = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_$"
	text := make([]byte, t.Width)
	for i := range text {
		text[i] = pick(s, []byte(alphabet))
	}
	return string(text)
}

func (s *state) texts() []string {
	var list []string
	for range s.rand.IntN(4) {
		list = append(list, s.text())
	}
	// STEP must list at least one, so there a lone "" means none.
	if len(list) == 1 && list[0] == "" {
		return nil
	}
	return list
}

func (s *state) header() schema.Header {
	return schema.Header{
		Name: s.text(), TimeStamp: pick(s, []string{"2024-02-29T12:00:00", "2024-02-29T12:00:00.5+01:00", s.text()}),
		Authors: s.texts(), Organizations: s.texts(), Documentation: s.texts(),
		PreprocessorVersion: s.text(), OriginatingSystem: s.text(), Authorization: s.text(),
	}
}

// reals has the ends of the range, and the places where a spelling changes.
var reals = []float64{
	0, 1, 0.1, 0.30000000000000004, 1.0 / 3, 1e-4, 9.999999999999999e-5, 1e-7, 999999999.999999, 1e9, 1e15, 1e16, 1e21, 1e22, 1e23,
	1 << 53, 1<<53 + 2, 1 << 63, math.MaxFloat64, math.SmallestNonzeroFloat64, 2.2250738585072014e-308, math.Pi,
}

func (s *state) real() float64 {
	sign := pick(s, []float64{1, -1})
	switch s.rand.IntN(8) {
	case 0, 1:
		return sign * pick(s, reals)
	case 2:
		return sign * math.Float64frombits(s.rand.Uint64N(math.Float64bits(math.MaxFloat64)))
	case 3:
		if s.NonFinite {
			return pick(s, []float64{math.Inf(1), math.Inf(-1), math.NaN()})
		}
	case 4, 5:
		return sign * float64(s.rand.IntN(1e7)) / math.Pow10(s.rand.IntN(9))
	}
	return s.rand.NormFloat64() * 1000
}

func (s *state) integer() int64 {
	if s.oneIn(2) {
		return s.rand.Int64N(1000)
	}
	return pick(s, []int64{0, -1, math.MaxInt32 + 1, math.MinInt32 - 1, 1<<53 + 1, math.MaxInt64, math.MinInt64})
}

func (s *state) binary() model.Binary {
	b := model.Binary{Bytes: make([]byte, s.rand.IntN(5))}
	for i := range b.Bytes {
		b.Bytes[i] = byte(s.rand.Uint32())
	}
	if len(b.Bytes) > 0 && s.oneIn(2) {
		b.ExtraBits = uint8(s.rand.IntN(8))
		b.Bytes[len(b.Bytes)-1] &= 0xFF << b.ExtraBits
	}
	return b
}
