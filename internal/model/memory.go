package model

// This is the only file that uses unsafe. What the package does with it is
// sound because:
//
//   - Offsets come from reflect, and linking checks each field's name and size
//     against the tables. A supertype is field 0, so all its offsets hold for
//     its subtypes.
//   - An addr always travels with the descriptor of what it points to, and is
//     only read as that descriptor's layout.
//   - Memory is allocated with the pointer shape of what it will hold, and
//     pointers are stored as pointers, so the collector sees every one.
//   - Method tables come from reflect. Of an interface value we rely on two
//     facts, which TestInterfaceLayout holds against the running Go: it is a
//     table and a data word, and the table's second word is the dynamic type.

import (
	"reflect"
	"unsafe"
)

type addr unsafe.Pointer

const wordSize = unsafe.Sizeof(uintptr(0))

func sizeOf[T any]() uintptr {
	var v T
	return unsafe.Sizeof(v)
}

func add(p addr, n uintptr) addr { return addr(unsafe.Add(unsafe.Pointer(p), n)) }

func at[T any](p addr) *T { return (*T)(p) }

func addrOf[T any](p *T) addr { return addr(p) }

func startOf[T any](s []T) addr { return addr(unsafe.SliceData(s)) }

func sliceAt[T any](p addr, n int) []T { return unsafe.Slice((*T)(p), n) }

// stringOf shares b, which must never change again.
func stringOf(b []byte) string { return unsafe.String(unsafe.SliceData(b), len(b)) }

func numberOf(p addr) uint64 { return uint64(uintptr(p)) }

type sliceHeader struct {
	data     addr
	len, cap int
}

type itab struct {
	_       addr
	dynamic addr
}

type iface struct {
	tab  *itab
	data addr
}

type eface struct{ dynamic, data addr }

func unpack(v any) eface { return *(*eface)(unsafe.Pointer(&v)) }

func (e eface) pack() any { return *(*any)(unsafe.Pointer(&e)) }

// typeWord returns what an `any` has as its first word when it holds a t.
func typeWord(t reflect.Type) addr { return addr(reflect.ValueOf(t).UnsafePointer()) }

func dataOf(v reflect.Value) addr { return addr(v.UnsafePointer()) }

func reflectAt(t reflect.Type, p addr) reflect.Value {
	return reflect.NewAt(t, unsafe.Pointer(p)).Elem()
}
