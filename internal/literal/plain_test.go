package literal_test

import (
	"math"
	"math/rand/v2"
	"strconv"
	"testing"

	"github.com/go-ifcxml/ifcxml/internal/literal"
)

func TestPlainRealsAreWrittenAsStrconvDoes(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 8))
	for exponent := -14; exponent <= 53; exponent++ {
		values := []float64{math.Ldexp(1, exponent), math.Pow10(exponent / 3)}
		for range 2000 {
			// Few bits make ties, and few digits make short texts.
			value := math.Ldexp(1+random.Float64(), exponent)
			fewBits := math.Float64frombits(math.Float64bits(value) &^ (1<<random.IntN(53) - 1))
			fewDigits, _ := strconv.ParseFloat(strconv.FormatFloat(value, 'e', random.IntN(17), 64), 64)
			values = append(values, value, fewBits, fewDigits)
		}
		for _, near := range values {
			for _, value := range []float64{near, -near, math.Nextafter(near, 0), math.Nextafter(near, 1e99)} {
				if math.Abs(value) < 1e-4 || math.Abs(value) >= 1e16 {
					continue
				}
				if got, want := string(literal.AppendReal(nil, value)), strconv.FormatFloat(value, 'f', -1, 64); got != want {
					t.Fatalf("%s is written %s", want, got)
				}
			}
		}
	}
}

func TestIntegersAreWrittenAsStrconvDoes(t *testing.T) {
	for n := range int64(20_000) {
		for _, value := range []int64{n, -n, n * 10_001, 1e8 - n, math.MaxInt64 - n, math.MinInt64 + n} {
			if got, want := string(literal.AppendInt(nil, value)), strconv.FormatInt(value, 10); got != want {
				t.Fatalf("%s is written %s", want, got)
			}
		}
	}
}

func BenchmarkAppendReal(b *testing.B) {
	text := make([]byte, 0, 32)
	for _, value := range []float64{2.5, -0.0796551778912544, 1234.5678901234567} {
		name := strconv.FormatFloat(value, 'f', -1, 64)
		b.Run(name+"/number", func(b *testing.B) {
			for b.Loop() {
				literal.AppendReal(text, value)
			}
		})
		b.Run(name+"/strconv", func(b *testing.B) {
			for b.Loop() {
				strconv.AppendFloat(text, value, 'f', -1, 64)
			}
		})
	}
}
