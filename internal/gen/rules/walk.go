package rules

import (
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/gen/express"
)

// anyExpr reports whether x, or an expression within it, matches.
func anyExpr(x express.Expr, matches func(express.Expr) bool) bool {
	return x != nil && (matches(x) || slices.ContainsFunc(operands(x), func(x express.Expr) bool { return anyExpr(x, matches) }))
}

func operands(x express.Expr) []express.Expr {
	switch x := x.(type) {
	case *express.UnaryExpr:
		return []express.Expr{x.X}
	case *express.BinaryExpr:
		return []express.Expr{x.X, x.Y}
	case *express.Interval:
		return []express.Expr{x.Low, x.X, x.High}
	case *express.Call:
		return x.Args
	case *express.Query:
		return []express.Expr{x.Source, x.Cond}
	case *express.Index:
		return []express.Expr{x.X, x.Index}
	case *express.Selector, *express.Group:
		return []express.Expr{qualified(x)}
	case *express.Aggregate:
		var all []express.Expr
		for _, e := range x.Elements {
			all = append(all, e.Value, e.Count)
		}
		return all
	}
	return nil
}

// qualified returns the X of X.a, X\E or X[i], and nil for any other expression.
func qualified(x express.Expr) express.Expr {
	switch x := x.(type) {
	case *express.Selector:
		return x.X
	case *express.Group:
		return x.X
	case *express.Index:
		return x.X
	}
	return nil
}

// root returns x without its qualifiers.
func root(x express.Expr) express.Expr {
	for qualified(x) != nil {
		x = qualified(x)
	}
	return x
}

// eachStmt visits the statements of body, at any depth.
func eachStmt(body []express.Stmt, visit func(express.Stmt)) {
	for _, stmt := range body {
		visit(stmt)
		switch stmt := stmt.(type) {
		case *express.If:
			eachStmt(slices.Concat(stmt.Then, stmt.Else), visit)
		case *express.Repeat:
			eachStmt(stmt.Body, visit)
		case *express.Case:
			for _, action := range stmt.Actions {
				eachStmt(action.Body, visit)
			}
			eachStmt(stmt.Otherwise, visit)
		}
	}
}

// argumentOf returns the argument of x if it calls the built-in function of one
// argument that has that name, and otherwise nil.
func argumentOf(x express.Expr, name string) express.Expr {
	if call, ok := x.(*express.Call); ok && fold(call.Name) == name && len(call.Args) == 1 {
		return call.Args[0]
	}
	return nil
}
