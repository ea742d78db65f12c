package eval_test

import (
	"math"
	"slices"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"pgregory.net/rapid"

	"github.com/go-ifcxml/ifcxml/internal/check/eval"
)

const (
	no    = eval.False
	maybe = eval.Unknown
	yes   = eval.True
)

var (
	unset   = eval.Indeterminate()
	unknown = eval.Unknown.Value()
	one     = eval.Int(1)
	two     = eval.Int(2)
	three   = eval.Int(3)
)

func TestConnectives(t *testing.T) {
	operands := []eval.Value{no.Value(), unknown, yes.Value(), unset}
	for name, c := range map[string]struct {
		op   func(a, b eval.Logical) eval.Logical
		want [4][4]eval.Logical
	}{
		"AND":         {eval.And, [4][4]eval.Logical{{no, no, no, no}, {no, maybe, maybe, maybe}, {no, maybe, yes, maybe}, {no, maybe, maybe, maybe}}},
		"OR":          {eval.Or, [4][4]eval.Logical{{no, maybe, yes, maybe}, {maybe, maybe, yes, maybe}, {yes, yes, yes, yes}, {maybe, maybe, yes, maybe}}},
		"XOR":         {eval.Xor, [4][4]eval.Logical{{no, maybe, yes, maybe}, {maybe, maybe, maybe, maybe}, {yes, maybe, no, maybe}, {maybe, maybe, maybe, maybe}}},
		"an interval": {eval.Between, [4][4]eval.Logical{{no, maybe, no, maybe}, {maybe, maybe, maybe, maybe}, {no, maybe, yes, maybe}, {maybe, maybe, maybe, maybe}}},
	} {
		t.Run(name, func(t *testing.T) {
			var got [4][4]eval.Logical
			for i, a := range operands {
				for j, b := range operands {
					got[i][j] = c.op(a.Logical(), b.Logical())
				}
			}
			assert.Equal(t, c.want, got)
		})
	}
	for i, v := range operands {
		assert.Equal(t, []eval.Logical{yes, maybe, no, maybe}[i], eval.Not(v.Logical()), "NOT")
		assert.Equal(t, i == 2, v.Logical().IsTrue(), "IF and QUERY")
		assert.Equal(t, i != 0, v.Logical().NotFalse(), "a rule")
	}
}

func TestComparisons(t *testing.T) {
	c := newEnv(t)
	nan := eval.Real(math.NaN())
	// In the order =, <>, :=:, :<>:, <, <=, >, >=.
	var (
		less      = [8]eval.Logical{no, yes, no, yes, yes, yes, no, no}
		equal     = [8]eval.Logical{yes, no, yes, no, no, yes, no, yes}
		more      = [8]eval.Logical{no, yes, no, yes, no, no, yes, yes}
		unordered = [8]eval.Logical{no, yes, no, yes, no, no, no, no}
		unlike    = [8]eval.Logical{no, yes, no, yes, maybe, maybe, maybe, maybe}
		open      = [8]eval.Logical{maybe, maybe, maybe, maybe, maybe, maybe, maybe, maybe}
	)
	for name, test := range map[string]struct {
		a, b eval.Value
		want [8]eval.Logical
	}{
		"integers":                        {eval.Int(-1), one, less},
		"integers beyond a real's digits": {eval.Int(1<<53 + 1), eval.Int(1 << 53), more},
		"an integer and a real":           {one, eval.Real(1), equal},
		"the two zeros":                   {eval.Real(math.Copysign(0, -1)), eval.Real(0), equal},
		"NaN":                             {nan, nan, unordered},
		"strings keep their letter case":  {c.Text("a"), c.Text("A"), more},
		"UNKNOWN equals itself":           {unknown, unknown, equal},
		"UNKNOWN is above FALSE":          {unknown, no.Value(), more},
		"UNKNOWN is below TRUE":           {unknown, yes.Value(), less},
		"UNKNOWN is no number":            {unknown, two, unlike},
		"indeterminate on the left":       {unset, one, open},
		"indeterminate on the right":      {unknown, unset, open},
		"indeterminate on both sides":     {unset, unset, open},
		"lists in another order":          {c.List(one, two), c.List(two, one), unlike},
		"lists of another size":           {c.List(one), c.List(one, unset), unlike},
		"lists with an indeterminate":     {c.List(one, unset), c.List(one, two), open},
	} {
		t.Run(name, func(t *testing.T) {
			a, b := test.a, test.b
			assert.Equal(t, test.want, [8]eval.Logical{c.Eq(a, b), c.Ne(a, b), c.Same(a, b), c.NotSame(a, b), c.Lt(a, b), c.Le(a, b), c.Gt(a, b), c.Ge(a, b)})
		})
	}
}

// TestIndeterminatePropagates puts "?", and UNKNOWN, in the place of each operand.
func TestIndeterminatePropagates(t *testing.T) {
	c := newEnv(t)
	type values = []eval.Value
	list := c.List(three, two)
	all := func(eval.Value) bool { return true }
	unary := func(f func(eval.Value) eval.Value) func(values) eval.Value {
		return func(v values) eval.Value { return f(v[0]) }
	}
	binary := func(f func(a, b eval.Value) eval.Value) func(values) eval.Value {
		return func(v values) eval.Value { return f(v[0], v[1]) }
	}
	for name, test := range map[string]struct {
		op       func(values) eval.Value
		operands values
		want     string
	}{
		"+":            {binary(c.Add), values{three, two}, "5"},
		"-":            {binary(eval.Sub), values{two, three}, "-1"},
		"*":            {binary(c.Mul), values{three, eval.Real(0.5)}, "1.5"},
		"/":            {binary(eval.Div), values{three, two}, "1.5"},
		"MOD":          {binary(eval.Mod), values{eval.Int(-7), three}, "2"},
		"a sign":       {unary(eval.Neg), values{two}, "-2"},
		"ABS":          {unary(eval.Abs), values{eval.Int(-2)}, "2"},
		"SQRT":         {unary(eval.Sqrt), values{eval.Real(6.25)}, "2.5"},
		"BLENGTH":      {unary(eval.BLength), values{binaryOf(t, c, 0xAB, 0xC0)}, "12"},
		"SIZEOF":       {unary(eval.SizeOf), values{list}, "2"},
		"LOINDEX":      {unary(c.LoIndex), values{c.ToArray(list, eval.Int(0))}, "0"},
		"HIINDEX":      {unary(c.HiIndex), values{c.ToArray(list, eval.Int(0))}, "1"},
		"an index":     {binary(c.Index), values{list, one}, "3"},
		"intersection": {binary(c.Mul), values{list, c.List(two, one)}, "(2)"},
		"a repetition": {unary(func(n eval.Value) eval.Value { return c.Repeat(one, n) }), values{two}, "(1, 1)"},
		"an array":     {binary(c.ToArray), values{list, two}, "(3, 2)"},
		"QUERY":        {unary(func(v eval.Value) eval.Value { return c.Query(v, all) }), values{list}, "(3, 2)"},
		"a count":      {unary(func(v eval.Value) eval.Value { return c.Count(v, all) }), values{list}, "2"},
		"an assignment to an item": {
			binary(func(v, i eval.Value) eval.Value { return c.WithItem(v, i, one) }), values{list, two}, "(3, 1)",
		},
	} {
		t.Run(name, func(t *testing.T) {
			assert.Equal(t, test.want, c.Show(test.op(test.operands)))
			for i := range test.operands {
				for _, odd := range (values{unset, unknown}) {
					operands := slices.Clone(test.operands)
					operands[i] = odd
					assert.False(t, test.op(operands).Exists(), "with %s as operand %d", c.Show(odd), i+1)
				}
			}
		})
	}
}

func TestValues(t *testing.T) {
	c := newEnv(t)
	set := func(items ...eval.Value) eval.Value { return c.ToSet(c.List(items...)) }
	above1 := func(v eval.Value) bool { return c.Gt(v, one).IsTrue() }
	for name, test := range map[string]struct {
		got  eval.Value
		want string
	}{
		"UNKNOWN exists":                      {eval.Bool(unknown.Exists()).Value(), "TRUE"},
		"indeterminate does not":              {eval.Bool(unset.Exists()).Value(), "FALSE"},
		"NVL keeps UNKNOWN":                   {eval.Nvl(unknown, one), "UNKNOWN"},
		"NVL replaces indeterminate":          {eval.Nvl(unset, one), "1"},
		"NVL of two indeterminates":           {eval.Nvl(unset, unset), "unset"},
		"division by zero":                    {eval.Div(one, eval.Real(0)), "unset"},
		"MOD zero":                            {eval.Mod(one, eval.Int(0)), "unset"},
		"the root of a negative number":       {eval.Sqrt(eval.Int(-1)), "unset"},
		"an overflow becomes a real":          {c.Mul(eval.Int(1<<40), eval.Int(1<<40)), "1.2089258196146292e+24"},
		"ABS of the least integer":            {eval.Abs(eval.Int(math.MinInt64)), "9.223372036854776e+18"},
		"zero has no sign":                    {eval.Neg(eval.Real(0)), "0"},
		"an index before the first":           {c.Index(c.List(one), eval.Int(0)), "unset"},
		"an index after the last":             {c.Index(c.List(one), two), "unset"},
		"a list keeps repeats":                {c.Add(c.List(one), one), "(1, 1)"},
		"a set does not":                      {c.Add(set(one), c.List(two, eval.Real(1))), "(1, 2)"},
		"a union with UNKNOWN":                {c.Add(set(one), unknown), "(1, UNKNOWN)"},
		"a union with indeterminate":          {c.Add(set(one), unset), "unset"},
		"sets are equal in any order":         {c.Eq(set(one, two), set(two, one)).Value(), "TRUE"},
		"sets of other items are not":         {c.Eq(set(one, two), set(two, three)).Value(), "FALSE"},
		"QUERY drops what is UNKNOWN":         {c.Query(c.List(one, unset, two), above1), "(2)"},
		"IN finds an item":                    {c.In(two, c.List(unset, two)).Value(), "TRUE"},
		"IN misses an item":                   {c.In(two, c.List(one)).Value(), "FALSE"},
		"IN finds UNKNOWN":                    {c.In(unknown, c.List(unknown)).Value(), "TRUE"},
		"IN cannot rule out an indeterminate": {c.In(two, c.List(one, unset)).Value(), "UNKNOWN"},
		"IN of indeterminate":                 {c.In(unset, c.List()).Value(), "UNKNOWN"},
		"IN an indeterminate":                 {c.In(one, unset).Value(), "UNKNOWN"},
	} {
		t.Run(name, func(t *testing.T) { assert.Equal(t, test.want, c.Show(test.got)) })
	}
}

func TestLoopWithAnIndeterminateBoundDoesNotRun(t *testing.T) {
	c := newEnv(t)
	for _, bounds := range [][2]eval.Value{{unset, two}, {one, unset}, {one, unknown}} {
		first, last := c.Range(bounds[0], bounds[1])
		assert.Greater(t, first, last)
	}
}

// TestHashingAgreesWithSearching covers both sides of the size at which
// aggregates get a hash table.
func TestHashingAgreesWithSearching(t *testing.T) {
	c := newEnv(t)
	item := rapid.Custom(func(t *rapid.T) eval.Value {
		n := rapid.Int64Range(0, 12).Draw(t, "n")
		return rapid.SampledFrom([]eval.Value{
			eval.Int(n), eval.Real(float64(n)), eval.Real(-float64(n)), c.Text(strconv.Itoa(int(n))), c.List(eval.Int(n), one),
			eval.Real(math.NaN()), unset,
		}).Draw(t, "item")
	})
	rapid.Check(t, func(t *rapid.T) {
		items := rapid.SliceOfN(item, 0, 100).Draw(t, "items")
		list, wanted := c.List(), item.Draw(t, "wanted")
		var repeats, found [][2]int
		in := no
		for i, v := range items {
			if first := slices.IndexFunc(items[:i], func(old eval.Value) bool { return c.Same(old, v).IsTrue() }); first >= 0 {
				repeats = append(repeats, [2]int{first, i})
			}
			list, in = c.Add(list, c.List(v)), eval.Or(in, c.Same(wanted, v))
			assert.Equal(t, in, c.In(wanted, list))
		}
		c.Repeats(list, func(first, again int) { found = append(found, [2]int{first, again}) })
		assert.Equal(t, repeats, found)
	})
}
