package syntax

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/listattr"
)

// xsDouble is the part of strconv's syntax that XSD shares: it has no
// hexadecimal, no underscores and only three words.
var xsDouble = regexp.MustCompile(`^([+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?|-?INF|NaN)$`)

// FuzzListattr holds package listattr against strings and strconv.
func FuzzListattr(f *testing.F) {
	for _, seed := range []string{
		"", " 0 -0 +1\t2\r\n3 ", "0. .5 1E-05 -1.5e+3 INF -INF NaN", "0x10 1_0 inf 1,5 1e",
		"9223372036854775807 -9223372036854775808 9223372036854775808", "000000000000000000000000001",
		"9007199254740993 0.30000000000000004 1.2345678901234567e27 12345678.123456789012",
		"4.9e-324 2.2250738585072011e-308 1.7976931348623157e308 1.8e308", "1e00000000000000000001 0e999999", "é\u00a0\v1",
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, list string) {
		items := strings.FieldsFunc(list, isSpace)
		require.Equal(t, len(items), listattr.Count([]byte(list)))
		require.True(t, slices.Equal(items, listattr.AppendStrings[string](nil, []byte(list))))

		checkNumbers(t, list, items, listattr.AppendInts[int64], listattr.JoinInts[int64],
			func(n int64) uint64 { return uint64(n) },
			func(item string) (int64, bool) {
				n, err := strconv.ParseInt(item, 10, 64)
				return n, err == nil
			})
		checkNumbers(t, list, items, listattr.AppendReals[float64], listattr.JoinReals[float64], math.Float64bits,
			func(item string) (float64, bool) {
				x, err := strconv.ParseFloat(item, 64)
				return x, err == nil && xsDouble.MatchString(item)
			})
	})
}

// checkNumbers requires that split converts the items as the oracle does, bit for
// bit, up to the first that is no number, and that join keeps those bits.
func checkNumbers[T any](t *testing.T, list string, items []string,
	split func([]T, []byte) ([]T, error), join func([]byte, []T) []byte, bits func(T) uint64, oracle func(string) (T, bool),
) {
	var want []T
	for _, item := range items {
		n, ok := oracle(item)
		if !ok {
			break
		}
		want = append(want, n)
	}
	same := func(a, b T) bool { return bits(a) == bits(b) }

	got, err := split(nil, []byte(list))
	require.True(t, slices.EqualFunc(want, got, same), "want %v, got %v", want, got)
	if len(want) == len(items) {
		require.NoError(t, err)
	} else {
		var bad *listattr.ItemError
		require.ErrorAs(t, err, &bad)
		require.Equal(t, len(want), bad.Index)
		require.Equal(t, items[len(want)], bad.Text)
	}

	joined := join(nil, want)
	back, err := split(nil, joined)
	require.NoError(t, err)
	require.True(t, slices.EqualFunc(want, back, same), "%v is joined as %s", want, joined)
}

func isSpace(r rune) bool { return r == ' ' || r == '\t' || r == '\r' || r == '\n' }
