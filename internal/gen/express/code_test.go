package express_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/internal/gen/express"
)

// tree spells a node in prefix notation, so that its structure shows.
func tree(node any) string {
	list := func(parts ...any) string {
		spelt := make([]string, len(parts))
		for i, part := range parts {
			spelt[i] = tree(part)
		}
		return "(" + strings.Join(spelt, " ") + ")"
	}
	switch x := node.(type) {
	case nil:
		return "_"
	case *express.IntegerLit:
		return fmt.Sprint(x.Value)
	case *express.RealLit:
		return fmt.Sprintf("real:%g", x.Value)
	case *express.StringLit:
		return fmt.Sprintf("%q", x.Value)
	case *express.Indeterminate:
		return "?"
	case *express.Ident:
		return x.Name
	case *express.UnaryExpr:
		return list(x.Op, x.X)
	case *express.BinaryExpr:
		return list(x.Op, x.X, x.Y)
	case *express.Interval:
		return list("interval", x.Low, x.LowOp, x.X, x.HighOp, x.High)
	case *express.Call:
		return x.Name + list(each(x.Args)...)
	case *express.Selector:
		return list(".", x.X, x.Name)
	case *express.Group:
		return list("group", x.X, x.Entity)
	case *express.Index:
		return list("index", x.X, x.Index)
	case *express.Query:
		return list("query", x.Var, x.Source, x.Cond)
	case *express.Aggregate:
		return "list" + list(each(x.Elements)...)
	case express.Element:
		return tree(x.Value) + ":" + tree(x.Count)
	case []express.Stmt:
		return list(each(x)...)
	case *express.Assign:
		return list(":=", x.Target, x.Value)
	case *express.If:
		return list("if", x.Cond, x.Then, x.Else)
	case *express.Case:
		return list("case", x.Selector, list(each(x.Actions)...), x.Otherwise)
	case express.Action:
		return list(each(x.Labels)...) + ":" + tree(x.Body)
	case *express.Repeat:
		return list("repeat", x.Var, x.From, x.To, x.By, x.While, x.Until, x.Body)
	case *express.Return:
		return list("return", x.Value)
	case *express.Escape:
		return "escape"
	case *express.Skip:
		return "skip"
	}
	return fmt.Sprint(node)
}

func each[T any](items []T) []any {
	all := make([]any, len(items))
	for i, item := range items {
		all[i] = item
	}
	return all
}

func TestExpressions(t *testing.T) {
	for name, c := range map[string]struct{ source, want string }{
		"a product binds before a sum":           {"a + b * c", "(+ a (* b c))"},
		"equal operators go from the left":       {"a - b - c", "(- (- a b) c)"},
		"AND binds before OR and XOR":            {"a OR b AND c XOR d", "(XOR (OR a (AND b c)) d)"},
		"a comparison binds last, after AND too": {"a = b AND c", "(= a (AND b c))"},
		"NOT binds before AND":                   {"NOT a AND b", "(AND (NOT a) b)"},
		"a sign binds before a power":            {"-a ** 2 * b", "(* (** (- a) 2) b)"},
		"parentheses regroup":                    {"(a + b) MOD c", "(MOD (+ a b) c)"},
		"keywords ignore letter case":            {"a or not b", "(OR a (NOT b))"},
		"the longest symbol wins":                {"a:<>:b", "(:<>: a b)"},
		"qualifiers go from the left":            {`-SELF\E.a[1].b`, "(- (. (index (. (group SELF E) a) 1) b))"},
		"a call can be qualified":                {"f(a, ?).b", "(. f(a ?) b)"},
		"constructors are joined":                {"A() || B(1)", "(|| A() B(1))"},
		"a point makes a real":                   {"[1, 1., 1.E-5]", "list(1:_ real:1:_ real:1e-05:_)"},
		"an element can be repeated":             {"[a : n + 1]", "list(a:(+ n 1))"},
		"an aggregate can be empty":              {"[]", "list()"},
		"a doubled quote is one":                 {"'it''s (* text *)'", `"it's (* text *)"`},
		"an interval keeps its operators":        {"{-1 < a <= 2}", "(interval (- 1) < a <= 2)"},
		"a query has its own variable":           {"QUERY(x <* a.b | x IN c)", "(query x (. a b) (IN x c))"},
		"remarks nest, or run to the line's end": {"a (* x (* y *) z *) + -- w\n b", "(+ a b)"},
	} {
		t.Run(name, func(t *testing.T) {
			x, err := express.ParseExpr(c.source)
			require.NoError(t, err)
			assert.Equal(t, c.want, tree(x))
		})
	}
}

func TestStatements(t *testing.T) {
	for name, c := range map[string]struct{ source, want string }{
		"a part can be assigned":            {"a[1].b := 2;", "((:= (. (index a 1) b) 2))"},
		"blocks and null statements vanish": {"BEGIN ; SKIP; ESCAPE; END;", "(skip escape)"},
		"ELSE belongs to its own IF": {
			"IF a THEN IF b THEN SKIP; END_IF; ELSE RETURN; END_IF;", "((if a ((if b (skip) ())) ((return _))))",
		},
		"an action has labels and one statement": {
			"CASE a OF 1, 2 : SKIP; x : BEGIN SKIP; SKIP; END; OTHERWISE : RETURN (0); END_CASE;",
			"((case a ((1 2):(skip) (x):(skip skip)) ((return 0))))",
		},
		"a loop has every control": {
			"REPEAT i := 1 TO n BY 2 WHILE a UNTIL b; SKIP; END_REPEAT;", "((repeat i 1 n 2 a b (skip)))",
		},
		"a loop needs no counter": {"REPEAT UNTIL b; SKIP; END_REPEAT;", "((repeat  _ _ _ _ b (skip)))"},
	} {
		t.Run(name, func(t *testing.T) {
			s := parse(t, "FUNCTION f : INTEGER;"+c.source+"END_FUNCTION;")
			assert.Equal(t, c.want, tree(s.Functions[0].Body))
		})
	}
}
