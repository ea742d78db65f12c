package listattr_test

import (
	"bytes"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/go-ifcxml/ifcxml/listattr"
)

func TestAppendReals(t *testing.T) {
	for _, c := range []struct {
		name, list string
		want       []float64
		problem    string
	}{
		{name: "an empty list adds nothing", list: " \n"},
		{name: "any white space separates", list: "\t1\r\n2.5  -3E2 ", want: []float64{1, 2.5, -300}},
		{name: "infinities are items", list: "INF -INF", want: []float64{math.Inf(1), math.Inf(-1)}},
		{name: "a decimal comma is named", list: "1 0,24 3", want: []float64{1}, problem: `item 2 is "0,24", expected a real number`},
		{name: "overflow is an error", list: "1e999", problem: `item 1 is "1e999", expected a real number`},
		{name: "a sign does not separate", list: "1-2", problem: `item 1 is "1-2", expected a real number`},
		{name: "a form feed does not separate", list: "1\f2", problem: `item 1 is "1\f2", expected a real number`},
	} {
		t.Run(c.name, func(t *testing.T) {
			got, err := listattr.AppendReals([]float64{9}, []byte(c.list))
			assert.Equal(t, append([]float64{9}, c.want...), got)
			assertProblem(t, c.problem, err)
		})
	}
}

func assertProblem(t *testing.T, problem string, err error) {
	t.Helper()
	if problem == "" {
		assert.NoError(t, err)
	} else {
		assert.EqualError(t, err, problem)
	}
}

func TestSplittingAgreesWithTheStandardLibrary(t *testing.T) {
	pieces := []string{" ", " ", " ", " ", "\n", "\t", "\r", "1", "23", "4567", "89012345", "0", "-", "+", "\x00", "\u00a0", "!"}
	rapid.Check(t, func(t *rapid.T) {
		text := strings.Join(rapid.SliceOfN(rapid.SampledFrom(pieces), 0, 60).Draw(t, "pieces"), "")
		list := []byte(text)
		fields := strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune(" \t\r\n", r) })
		require.Equal(t, len(fields), listattr.Count(list))
		require.Equal(t, fields, listattr.AppendStrings([]string{}, list))
		require.Equal(t, strings.Join(fields, "|"), string(bytes.Join(slices.Collect(listattr.Items(list)), []byte("|"))))

		got, err := listattr.AppendInts([]int64(nil), list)
		for i, field := range fields {
			want, invalid := strconv.ParseInt(field, 10, 64)
			if invalid != nil {
				var item *listattr.ItemError
				require.ErrorAs(t, err, &item)
				require.Equal(t, []any{i, i, field}, []any{len(got), item.Index, item.Text})
				return
			}
			require.Equal(t, want, got[i])
		}
		require.NoError(t, err)
		require.Len(t, got, len(fields))
	})
}

func TestJoinedListsSplitBack(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		reals := rapid.SliceOf(rapid.Float64()).Draw(t, "reals")
		gotReals, err := listattr.AppendReals([]float64{}, listattr.JoinReals(nil, reals))
		require.NoError(t, err)
		require.Equal(t, reals, gotReals)

		ints := rapid.SliceOf(rapid.Int64()).Draw(t, "ints")
		gotInts, err := listattr.AppendInts([]int64{}, listattr.JoinInts(nil, ints))
		require.NoError(t, err)
		require.Equal(t, ints, gotInts)
	})
}

func TestJoinStrings(t *testing.T) {
	for _, c := range []struct {
		name          string
		items         []string
		want, problem string
	}{
		{"words are joined", []string{"a", "é"}, "=a é", ""},
		{"a space in an item is refused", []string{"a", "b c"}, "=", `item 2 is "b c", expected one word`},
		{"an empty item is refused", []string{""}, "=", `item 1 is "", expected one word`},
	} {
		t.Run(c.name, func(t *testing.T) {
			got, err := listattr.JoinStrings([]byte("="), c.items)
			assert.Equal(t, c.want, string(got))
			assertProblem(t, c.problem, err)
		})
	}
}

func TestFacets(t *testing.T) {
	for _, c := range []struct {
		name    string
		facets  listattr.Facets
		items   int
		problem string
	}{
		{"no facets allow anything", listattr.Facets{}, 1000, ""},
		{"bounds are inclusive", listattr.Facets{Min: 3, Max: 3}, 3, ""},
		{"too few", listattr.Facets{Min: 2}, 1, "list has 1 item, expected at least 2"},
		{"too many", listattr.Facets{Max: 3}, 4, "list has 4 items, expected at most 3"},
		{"bounds count rows", listattr.Facets{Max: 2, Width: 3}, 9, "list has 3 rows, expected at most 2"},
		{"a row must be whole", listattr.Facets{Width: 2}, 5, "list has 5 items, expected a multiple of 2"},
	} {
		t.Run(c.name, func(t *testing.T) { assertProblem(t, c.problem, c.facets.Check(c.items)) })
	}
}

func TestTriples(t *testing.T) {
	rows, err := listattr.Triples([]int{1, 2, 3, 4, 5, 6})
	require.NoError(t, err)
	assert.Equal(t, [][3]int{{1, 2, 3}, {4, 5, 6}}, rows)

	_, err = listattr.Triples([]int{1, 2, 3, 4})
	assert.Equal(t, &listattr.LengthError{Items: 4, Facets: listattr.Facets{Width: 3}}, err)
}

// mesh returns lists like those of a triangulated surface: coordinates with 15
// significant digits, and indices.
func mesh() (coordinates, indices []byte) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 30_000 {
		coordinates = append(strconv.AppendFloat(coordinates, random.NormFloat64(), 'g', 15, 64), ' ')
		indices = append(strconv.AppendInt(indices, random.Int64N(4000), 10), ' ')
	}
	return coordinates, indices
}

func TestSplittingDoesNotAllocatePerItem(t *testing.T) {
	coordinates, indices := mesh()
	n := listattr.Count(coordinates)
	reals, ints, words := make([]float64, 0, n), make([]int64, 0, n), make([]string, 0, n)
	assert.Equal(t, 1.0, testing.AllocsPerRun(3, func() {
		_, _ = listattr.AppendReals(reals, coordinates)
		_, _ = listattr.AppendInts(ints, indices)
		listattr.AppendStrings(words, indices)
	}), "only the strings' shared copy is allocated")
}

func BenchmarkSplit(b *testing.B) {
	coordinates, indices := mesh()
	var reals []float64
	var ints []int64
	run := func(name string, list []byte, split func([]byte)) {
		b.Run(name, func(b *testing.B) {
			b.SetBytes(int64(len(list)))
			for b.Loop() {
				split(list)
			}
		})
	}
	run("Count", coordinates, func(list []byte) { listattr.Count(list) })
	run("AppendInts", indices, func(list []byte) { ints, _ = listattr.AppendInts(ints[:0], list) })
	run("AppendReals", coordinates, func(list []byte) { reals, _ = listattr.AppendReals(reals[:0], list) })
	run("strconv", coordinates, func(list []byte) {
		reals = reals[:0]
		for field := range bytes.FieldsSeq(list) {
			value, _ := strconv.ParseFloat(string(field), 64)
			reals = append(reals, value)
		}
	})
}
