package express

// Expr is an expression.
type Expr interface {
	Position() Pos
	expr()
}

// Op is an operator, spelled as in EXPRESS and in upper case.
type Op string

// The expressions.
type (
	// IntegerLit is an integer literal.
	IntegerLit struct {
		Pos
		Value int64
	}
	// RealLit is a real literal.
	RealLit struct {
		Pos
		Value float64
	}
	// StringLit is a string literal, without its quotes.
	StringLit struct {
		Pos
		Value string
	}
	// Indeterminate is "?".
	Indeterminate struct{ Pos }
	// Ident is a name: a variable, an attribute, a type, an enumeration item,
	// or one of SELF, TRUE, FALSE, UNKNOWN, PI and CONST_E.
	Ident struct {
		Pos
		Name string
	}
	// UnaryExpr is "+X", "-X" or "NOT X".
	UnaryExpr struct {
		Pos
		Op Op
		X  Expr
	}
	// BinaryExpr is "X Op Y".
	BinaryExpr struct {
		Pos
		Op   Op
		X, Y Expr
	}
	// Interval is "{Low LowOp X HighOp High}", each operator "<" or "<=".
	Interval struct {
		Pos
		Low, X, High  Expr
		LowOp, HighOp Op
	}
	// Call applies a function or an entity constructor.
	Call struct {
		Pos
		Name string
		Args []Expr
	}
	// Selector is "X.Name": an attribute, or an item of the enumeration X.
	Selector struct {
		Pos
		X    Expr
		Name string
	}
	// Group is "X\Entity".
	Group struct {
		Pos
		X      Expr
		Entity string
	}
	// Index is "X[Index]".
	Index struct {
		Pos
		X, Index Expr
	}
	// Query is "QUERY(Var <* Source | Cond)".
	Query struct {
		Pos
		Var          string
		Source, Cond Expr
	}
	// Aggregate is an aggregate initializer, "[a, b:n]".
	Aggregate struct {
		Pos
		Elements []Element
	}
)

// Element is one entry of an [Aggregate]. Count is nil unless the value is
// repeated.
type Element struct{ Value, Count Expr }

func (*IntegerLit) expr()    {}
func (*RealLit) expr()       {}
func (*StringLit) expr()     {}
func (*Indeterminate) expr() {}
func (*Ident) expr()         {}
func (*UnaryExpr) expr()     {}
func (*BinaryExpr) expr()    {}
func (*Interval) expr()      {}
func (*Call) expr()          {}
func (*Selector) expr()      {}
func (*Group) expr()         {}
func (*Index) expr()         {}
func (*Query) expr()         {}
func (*Aggregate) expr()     {}

// Stmt is a statement. BEGIN ... END and the null statement leave no node:
// every body is a list of statements.
type Stmt interface {
	Position() Pos
	stmt()
}

// The statements.
type (
	// Assign is "Target := Value".
	Assign struct {
		Pos
		Target, Value Expr
	}
	// If is IF ... THEN ... ELSE ... END_IF.
	If struct {
		Pos
		Cond       Expr
		Then, Else []Stmt
	}
	// Case is CASE ... OF ... OTHERWISE ... END_CASE.
	Case struct {
		Pos
		Selector  Expr
		Actions   []Action
		Otherwise []Stmt
	}
	// Repeat is a REPEAT loop. Var is empty without an increment control, and
	// each expression is nil where it is not written.
	Repeat struct {
		Pos
		Var          string
		From, To, By Expr
		While, Until Expr
		Body         []Stmt
	}
	// Return is RETURN. Value is nil where none is written.
	Return struct {
		Pos
		Value Expr
	}
	// Escape leaves the innermost loop.
	Escape struct{ Pos }
	// Skip goes on to the next round of the innermost loop.
	Skip struct{ Pos }
)

// Action is one branch of a [Case].
type Action struct {
	Labels []Expr
	Body   []Stmt
}

func (*Assign) stmt() {}
func (*If) stmt()     {}
func (*Case) stmt()   {}
func (*Repeat) stmt() {}
func (*Return) stmt() {}
func (*Escape) stmt() {}
func (*Skip) stmt()   {}
