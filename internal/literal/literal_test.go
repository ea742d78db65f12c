package literal_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/internal/literal"
)

// requireAsStrconv checks text alone and with more to follow, since the two
// take different paths through the digits.
func requireAsStrconv(t *testing.T, text string) {
	t.Helper()
	want, err := strconv.ParseFloat(text, 64)
	got, ok := literal.ParseReal([]byte(text))
	if ok != (err == nil) || ok && math.Float64bits(got) != math.Float64bits(want) {
		t.Fatalf("ParseReal(%q) = %v, %v; strconv gives %v, %v", text, got, ok, want, err)
	}
	followed, n := literal.ScanReal([]byte(text + " 12345678"))
	if ok && (n != len(text) || math.Float64bits(followed) != math.Float64bits(want)) {
		t.Fatalf("ScanReal(%q) = %v, %d; strconv gives %v", text, followed, n, want)
	}
}

func TestParseRealAgreesWithStrconv(t *testing.T) {
	for name, texts := range map[string][]string{
		"digits may be missing on one side of the point": {"0.", ".5", "-.5", "5.E3"},
		"signs and exponents take any form":              {"+1", "-0", "-0.0e5", "1E-05", "1e+0000000000000000000000002"},
		"special values are spelt as in XSD":             {"INF", "-INF", "NaN"},
		"halfway cases round to even":                    {"9007199254740993", "9007199254740995", "4503599627370496.5", "4503599627370497.5"},
		"just past halfway rounds up":                    {"9007199254740993.001", "9007199254740993.00000000000000000001"},
		"leading zeros do not count as digits":           {"0.00000000001234567890123456789", "000000000000000000000001.5"},
		"a mantissa may exceed 64 bits":                  {"18446744073709551616", "0.18446744073709551617"},
		"the range ends where float64 does":              {"1.7976931348623157e308", "1.8e308", "5e-324", "1e-400", "1e18446744073709551617"},
	} {
		t.Run(name, func(t *testing.T) {
			for _, text := range texts {
				requireAsStrconv(t, text)
			}
		})
	}
}

func TestRandomRealsAgreeWithStrconv(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 200_000 {
		digits := strconv.FormatUint(random.Uint64()>>random.IntN(64), 10)
		point := random.IntN(len(digits) + 1)
		decimal := digits[:point] + "." + digits[point:]
		requireAsStrconv(t, "-"+decimal)
		requireAsStrconv(t, decimal+"e"+strconv.Itoa(random.IntN(80)-40))

		// Odd 54-bit numbers times a power of two lie halfway between floats.
		halfway := (1<<53 | random.Uint64()>>11 | 1) << random.IntN(10)
		requireAsStrconv(t, strconv.FormatUint(halfway+random.Uint64N(3)-1, 10))
		requireAsStrconv(t, fmt.Sprintf("%d.%03d", halfway>>3, halfway&7*125))
	}
}

func TestParseRealRefusesWhatXSDDoes(t *testing.T) {
	for _, text := range []string{
		"", ".", "-", "+", "e5", ".e5", "1e", "1e+", "1.2.3", "--1", " 1", "1 ", "0,24", "0x10", "0x1p3",
		"1_000", "inf", "Inf", "+INF", "Infinity", "INFINITY", "nan", "-NaN", "1d5", "1234567\xb9", "0.1234567:",
	} {
		_, ok := literal.ParseReal([]byte(text))
		assert.False(t, ok, "%q", text)
	}
}

func TestParseIntAgreesWithStrconv(t *testing.T) {
	texts := []string{
		"", "-", "+", "0", "-0", "+7", "007", "1.0", "1e3", "1_0", "0x1", " 1", "1234567/", "12345678:",
		"9223372036854775807", "9223372036854775808", "-9223372036854775808", "-9223372036854775809",
		"18446744073709551617", "0000000000000000000000000042",
	}
	random := rand.New(rand.NewPCG(3, 4))
	for range 10_000 {
		texts = append(texts, strconv.FormatInt(int64(random.Uint64())>>random.IntN(64), 10))
	}
	for _, text := range texts {
		want, err := strconv.ParseInt(text, 10, 64)
		got, ok := literal.ParseInt([]byte(text))
		require.Equal(t, err == nil, ok, "%q", text)
		if ok {
			require.Equal(t, want, got, "%q", text)
		}
	}
}

func TestAppendReal(t *testing.T) {
	for want, value := range map[string]float64{
		"0": 0, "-0": math.Copysign(0, -1), "1": 1, "-1500": -1500, "0.24": 0.24, "10.05": 10.05, "0.0001": 1e-4,
		"1E-5": 1e-5, "-1.5E-7": -1.5e-7, "1E16": 1e16, "5E-324": 5e-324, "0.30000000000000004": 0.30000000000000004,
		"999999999.999999": 999999999.999999, "INF": math.Inf(1), "-INF": math.Inf(-1), "NaN": math.NaN(),
	} {
		assert.Equal(t, "x"+want, string(literal.AppendReal([]byte("x"), value)))
	}
}

func TestAppendRealIsShortestAndReadsBack(t *testing.T) {
	digitsOf := func(text string) string {
		mantissa, _, _ := strings.Cut(text, "E")
		return strings.Trim(strings.Replace(mantissa, ".", "", 1), "-0")
	}
	random := rand.New(rand.NewPCG(5, 6))
	for range 100_000 {
		short := float64(random.Int64()>>random.IntN(64)) / math.Pow10(random.IntN(9))
		for _, value := range []float64{short, math.Nextafter(short, -1), math.Float64frombits(random.Uint64() &^ (1 << 52))} {
			text := literal.AppendReal(nil, value)
			back, ok := literal.ParseReal(text)
			shortest := strconv.FormatFloat(value, 'E', -1, 64)
			if !ok || math.Float64bits(back) != math.Float64bits(value) || digitsOf(string(text)) != digitsOf(shortest) {
				t.Fatalf("%s is written %s", shortest, text)
			}
		}
	}
}

func BenchmarkParseReal(b *testing.B) {
	for _, text := range []string{"2.5", "-0.0796551778912544", "1234.5678901234567", "6.12323399573677E-17"} {
		data := []byte(text)
		b.Run(text+"/number", func(b *testing.B) {
			for b.Loop() {
				literal.ParseReal(data)
			}
		})
		b.Run(text+"/strconv", func(b *testing.B) {
			for b.Loop() {
				_, _ = strconv.ParseFloat(text, 64)
			}
		})
	}
}
