package model

import "reflect"

// Contents returns what s holds. T must be the Go type that the generator gives
// to the type of s.
func Contents[T any](s Slot) T {
	if reflect.TypeFor[T]().Size() != s.t.size {
		panic("ifcxml: " + reflect.TypeFor[T]().String() + " is not the Go type of " + s.t.String())
	}
	return *at[T](s.p)
}
