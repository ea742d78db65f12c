package express_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/internal/gen/express"
)

func parse(t *testing.T, declarations string) *express.Schema {
	t.Helper()
	s, err := express.Parse([]byte("\uFEFFSCHEMA Shop;\n" + declarations + "\nEND_SCHEMA;"))
	require.NoError(t, err)
	require.Equal(t, "Shop", s.Name)
	return s
}

func TestTypes(t *testing.T) {
	const open = express.Unbounded
	for name, c := range map[string]struct {
		source string
		want   express.Type
	}{
		"a name is not resolved":     {"Other", express.Type{Kind: express.Named, Name: "Other"}},
		"a string has a width":       {"STRING(22) FIXED", express.Type{Kind: express.String, Width: 22, Fixed: true}},
		"a binary has a width":       {"BINARY(8)", express.Type{Kind: express.Binary, Width: 8}},
		"an enumeration has items":   {"ENUMERATION OF (A, b)", express.Type{Kind: express.Enumeration, Items: []string{"A", "b"}}},
		"a select has members":       {"SELECT (A, B)", express.Type{Kind: express.Select, Items: []string{"A", "B"}}},
		"a list has bounds":          {"LIST [2:3] OF UNIQUE REAL", express.Type{Kind: express.List, Min: 2, Max: 3, Unique: true}},
		"an upper bound can be open": {"SET [1:?] OF REAL", express.Type{Kind: express.Set, Min: 1, Max: open}},
		"bounds can be left out":     {"BAG OF REAL", express.Type{Kind: express.Bag, Max: open}},
		"a computed bound is open":   {"ARRAY [0:n] OF OPTIONAL REAL", express.Type{Kind: express.Array, Max: open, Sparse: true}},
	} {
		t.Run(name, func(t *testing.T) {
			got := *parse(t, "TYPE T = "+c.source+"; END_TYPE;").Types[0].Type
			assert.Equal(t, express.Pos{Line: 2, Column: 10}, got.Pos)
			if got.Kind.IsAggregate() {
				assert.Equal(t, express.Real, got.Elem.Kind)
			}
			got.Pos, got.Elem, got.Low, got.High = express.Pos{}, nil, nil, nil
			assert.Equal(t, c.want, got)
		})
	}
}

func TestEntity(t *testing.T) {
	e := parse(t, `ENTITY Box ABSTRACT SUPERTYPE OF (ONEOF (Crate, Tin)) SUBTYPE OF (Item);
		Width, Height : OPTIONAL REAL;
		Code : STRING;
	DERIVE
		SELF\Item.Area : REAL := Width * Height;
	INVERSE
		Shelves : SET [0:1] OF Shelf FOR Boxes;
	UNIQUE
		One : Code, Width;
	WHERE
		Wide : Width > 0;
	END_ENTITY;`).Entities[0]

	assert.Equal(t, []any{"Box", true, "Item", []string{"Crate", "Tin"}}, []any{e.Name, e.Abstract, e.Supertype, e.Subtypes})
	var explicit []any
	for _, a := range e.Explicit {
		explicit = append(explicit, a.Name, a.Optional, a.Type.Kind)
	}
	assert.Equal(t, []any{"Width", true, express.Real, "Height", true, express.Real, "Code", false, express.String}, explicit)
	d, v, u, w := e.Derived[0], e.Inverse[0], e.Unique[0], e.Where[0]
	assert.Equal(t, []string{"Item", "Area", "(* Width Height)"}, []string{d.Redeclares, d.Name, tree(d.Expr)})
	assert.Equal(t, []any{"Shelves", "Shelf", "Boxes", 1}, []any{v.Name, v.Entity, v.For, v.Type.Max})
	assert.Equal(t, []any{"One", []string{"Code", "Width"}}, []any{u.Label, u.Attributes})
	assert.Equal(t, []any{"Wide", "(> Width 0)", 12}, []any{w.Label, tree(w.Expr), w.Line})
}

func TestFunctionAndRule(t *testing.T) {
	s := parse(t, `FUNCTION Pick (a, b : GENERIC : T; first : BOOLEAN) : GENERIC : T;
		LOCAL x, y : INTEGER := 1; z : REAL; END_LOCAL;
		RETURN (a);
	END_FUNCTION;
	RULE Few FOR (Box, Tin);
		LOCAL n : INTEGER; END_LOCAL;
		n := SIZEOF(Box);
	WHERE
		WR1 : n < 3;
	END_RULE;`)

	f, r := s.Functions[0], s.Rules[0]
	var variables []string
	for _, v := range append(f.Params, f.Locals...) {
		variables = append(variables, v.Name+"="+tree(v.Init))
	}
	assert.Equal(t, []string{"a=_", "b=_", "first=_", "x=1", "y=1", "z=_"}, variables)
	assert.Equal(t, []any{express.Generic, "T"}, []any{f.Result.Kind, f.Result.Name})
	assert.Equal(t, []string{"Box", "Tin"}, r.For)
	assert.Equal(t, []string{"n", "((:= n SIZEOF(Box)))", "(< n 3)"}, []string{r.Locals[0].Name, tree(r.Body), tree(r.Where[0].Expr)})
}

func TestErrors(t *testing.T) {
	const rule = "TYPE T = REAL; WHERE W : "
	for name, c := range map[string]struct{ source, want string }{
		"a file that is cut short":       {"TYPE T =", "2:9: found the end of the file, expected a name"},
		"text after the schema":          {"END_SCHEMA; x", `2:13: found "x", expected the end of the file`},
		"a declaration that IFC lacks":   {"PROCEDURE p;", `2:1: found "PROCEDURE", expected TYPE, ENTITY, FUNCTION, RULE or END_SCHEMA`},
		"two supertypes":                 {"ENTITY E SUBTYPE OF (A, B);", "2:10: E has 2 supertypes: multiple inheritance is not supported"},
		"an inverse that is no entity":   {"ENTITY E; INVERSE v : REAL FOR a;", "2:23: the inverse v must be an entity, or a SET or BAG of one"},
		"a remark that is never closed":  {"(* (* *)", "2:1: the remark is never closed"},
		"a string that is never closed":  {rule + "'it''s", "2:26: the string is never closed"},
		"a character outside EXPRESS":    {rule + "a & b", `2:28: unexpected character "&"`},
		"an integer beyond 64 bits":      {rule + "9223372036854775808;", "2:26: the integer 9223372036854775808 is out of range"},
		"a real beyond 64 bits":          {rule + "1.E999;", "2:26: the real 1.E999 is out of range"},
		"a missing operand":              {rule + "a + ;", `2:30: found ";", expected an expression`},
		"comparisons in a chain":         {rule + "a < b < c;", `2:32: found "<", expected ";"`},
		"an interval that runs downward": {rule + "{3 > a > 1};", `2:29: found ">", expected "<" or "<="`},
	} {
		t.Run(name, func(t *testing.T) {
			s, err := express.Parse([]byte("SCHEMA S;\n" + c.source))
			assert.Nil(t, s)
			assert.EqualError(t, err, c.want)
		})
	}
}
