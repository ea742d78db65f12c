package rules

import (
	"cmp"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/internal/gen/express"
)

// shop has a place for a rule and one for the body of a function.
const shop = `SCHEMA Shop;
TYPE Colour = ENUMERATION OF (RED, BLUE); END_TYPE;
ENTITY Item; Weight : REAL; END_ENTITY;
ENTITY Box SUBTYPE OF (Item);
	Tint : Colour; Parts : SET OF Item; Lid : OPTIONAL Box;
WHERE Tested : <rule>;
END_ENTITY;
FUNCTION Pack (a, b : GENERIC) : GENERIC;
	LOCAL Names : SET OF STRING; END_LOCAL;
	<body>
END_FUNCTION;
END_SCHEMA;`

// compile returns the code for shop without its white space.
func compile(t *testing.T, release, rule, body string) (string, error) {
	t.Helper()
	schema, err := express.Parse([]byte(strings.NewReplacer("<rule>", rule, "<body>", body).Replace(shop)))
	require.NoError(t, err)
	files, err := Generate(release, schema)
	dir := filepath.Join(t.TempDir(), "shop")
	require.NoError(t, os.Mkdir(dir, 0o755))
	var code []byte
	for _, f := range files {
		require.NoError(t, f.Write(dir, schema.Name))
		written, err := os.ReadFile(filepath.Join(dir, f.Name))
		require.NoError(t, err)
		code = append(code, written...)
	}
	return squeeze(string(code)), err
}

func squeeze(code string) string {
	return strings.ReplaceAll(strings.Join(strings.Fields(code), ""), ",)", ")")
}

func TestConditions(t *testing.T) {
	const weight, lid, parts = "c.Get(self, attrWeight)", "c.Get(self, attrLid)", "c.Get(self, attrParts)"
	for name, c := range map[string]struct{ rule, want string }{
		"a rule asks for anything but FALSE": {"weight > 0", "return c.Gt(" + weight + ", eval.Int(0)).NotFalse()"},
		"NOT of UNKNOWN does not break it":   {"NOT (Weight > 0)", "return !c.Gt(" + weight + ", eval.Int(0)).IsTrue()"},
		"AND and OR keep their grouping": {
			"NOT ((TRUE OR FALSE) AND UNKNOWN)", "return !((eval.True.IsTrue() || eval.False.IsTrue()) && eval.Unknown.IsTrue())",
		},
		"XOR stays three-valued":         {"EXISTS(Lid) XOR UNKNOWN", "eval.Xor(eval.Bool(" + lid + ".Exists()), eval.Unknown).NotFalse()"},
		"XOR of two certainties is Go's": {"EXISTS(Lid) XOR EXISTS(SELF)", "return " + lid + ".Exists() != self.Exists()"},
		"an item needs no type":          {"Tint = red", `c.Eq(c.Get(self, attrTint), c.Text("RED"))`},
		"a group of another is a test":   {`SELF\Item.Weight :=: Lid\Item`, "c.Same(" + weight + ", c.As(" + lid + ", idItem))"},
		"TYPEOF is never built":          {"SIZEOF(TYPEOF(Lid) * ['SHOP.BOX', 'SHOP.COLOUR']) = 1", "c.CountTypes(" + lid + ", idBox, idColour)"},
		"constructors join in any order": {"Lid = Box(RED, [], ?) || Item(1.5)", `c.New(idBox, eval.Real(1.5), c.Text("RED"), c.ToSet(c.List()), eval.Indeterminate())`},
		"a query selects what is TRUE": {
			"SIZEOF(QUERY(p <* Parts | p.Weight > Lid.Weight)) = 0",
			"weight := c.Get(" + lid + ", attrWeight) return c.Eq(c.Count(" + parts + ", func(p value) bool { return c.Gt(c.Get(p, attrWeight), weight).IsTrue() })",
		},
		"a shared source is searched once": {"SIZEOF(QUERY(p <* Lid.Parts | p.Weight > 0)) = 0", "c.CountOnce(1, c.Get(" + lid + ", attrParts)"},
		"but not for a test on SELF":       {"SIZEOF(QUERY(p <* Lid.Parts | p :=: SELF)) = 0", "c.Count(c.Get(" + lid + ", attrParts)"},
	} {
		t.Run(name, func(t *testing.T) {
			code, err := compile(t, "SHOP", c.rule, "")
			require.NoError(t, err)
			assert.Contains(t, code, squeeze(c.want))
		})
	}
}

func TestStatements(t *testing.T) {
	for name, c := range map[string]struct{ body, want string }{
		"UNKNOWN takes the ELSE branch":         {"IF a THEN RETURN (a); ELSE RETURN (b); END_IF;", "if a.Logical().IsTrue() { return a } else { return b } }"},
		"running off the end is indeterminate":  {"IF a THEN RETURN (a); END_IF;", "{ return a } return eval.Indeterminate() }"},
		"an initializer takes its place's kind": {"Names := [a];", "names = c.ToSet(c.List(a))"},
		"a part is assigned from the inside out": {
			"a.Parts[1] := b; RETURN (a);",
			"a = c.WithAttr(a, attrParts, c.WithItem(c.Get(a, attrParts), eval.Int(1), b)) return c.Share(a)",
		},
		"items are switched on by name": {"CASE a OF Colour.RED, blue : RETURN (a); END_CASE;", `switch c.Label(a) { case "RED", "BLUE": return a }`},
		"numbers are compared":          {"CASE a OF 2 : RETURN (a); END_CASE;", "switch { case c.Eq(a, eval.Int(2)).IsTrue(): return a }"},
		"a name of the code is not hidden": {
			"REPEAT c := 1 TO b; a := c; ESCAPE; END_REPEAT;",
			"for c_, last := c.Range(eval.Int(1), b); c_ <= last; c_++ { a = eval.Int(c_) break }",
		},
	} {
		t.Run(name, func(t *testing.T) {
			code, err := compile(t, "SHOP", "TRUE", c.body)
			require.NoError(t, err)
			assert.Contains(t, code, squeeze(c.want))
		})
	}
}

func TestWhatCannotBeCompiledFailsGeneration(t *testing.T) {
	for name, c := range map[string]struct{ release, rule, body, want string }{
		"an operator that IFC lacks":     {rule: "Weight ** 2 > 0", want: "6:23: the operator ** is not supported"},
		"a built-in that IFC lacks":      {rule: "SIN(Weight) > 0", want: "this call of SIN, with 1 arguments, is not supported"},
		"too few arguments":              {rule: "Pack(1)", want: "this call of Pack, with 1 arguments"},
		"TYPEOF as a value":              {rule: "SIZEOF(TYPEOF(Lid)) > 1", want: "this call of TYPEOF"},
		"an undeclared name":             {rule: "Height > 0", want: "Height is not declared in Box.Tested"},
		"an undeclared attribute":        {rule: "Lid.Height > 0", want: "no entity has an attribute Height"},
		"an undeclared item":             {rule: "Tint = Colour.GREEN", want: "Colour has no item GREEN"},
		"a misspelt type":                {rule: "'SHOP.BOCKS' IN TYPEOF(Lid)", want: `tests for "SHOP.BOCKS", which is no type of the schema and no known defect`},
		"a type without its schema":      {rule: "'BOX' IN TYPEOF(Lid)", want: `tests for "BOX"`},
		"a misspelt role":                {rule: "SIZEOF(USEDIN(SELF, 'SHOP.ITEM.LID')) = 0", want: `the role "SHOP.ITEM.LID" is no attribute`},
		"half a constructor":             {rule: "Lid = Box(RED, [], ?)", want: "the constructor of Box lacks that of Item"},
		"a loop that may not end":        {body: "REPEAT WHILE a; a := b; END_REPEAT;", want: "only a REPEAT that counts by one"},
		"a recursion without a guard":    {body: "RETURN (Pack(b, a));", want: "a recursive function must have one parameter"},
		"ESCAPE out of a CASE":           {body: "REPEAT i := 1 TO 2; CASE a OF 1 : ESCAPE; END_CASE; END_REPEAT;", want: "with no CASE between"},
		"a statement that IFC lacks":     {body: "REPEAT i := 1 TO 2; SKIP; END_REPEAT;", want: "this statement is not supported"},
		"a defect that the schema lacks": {release: "IFC2X3", want: "does not have the known defect of IfcNamedUnit.WR1"},
	} {
		t.Run(name, func(t *testing.T) {
			_, err := compile(t, c.release, cmp.Or(c.rule, "TRUE"), c.body)
			assert.ErrorContains(t, err, c.want)
		})
	}
}

func TestManualListsEveryDefect(t *testing.T) {
	manual, err := os.ReadFile("../../../docs/rules.md")
	require.NoError(t, err)
	for _, d := range defects {
		assert.Contains(t, string(manual), "| `"+d.in+"` | "+strings.Join(d.releases, ", ")+" |")
	}
}
