package model

import (
	"fmt"
	"reflect"
	"testing"
	"time"
	"unsafe"

	"github.com/stretchr/testify/assert"
)

// TestInterfaceLayout holds what memory.go assumes against the running Go.
func TestInterfaceLayout(t *testing.T) {
	pointer := new(time.Time)
	for name, held := range map[string]fmt.Stringer{"a pointer": pointer, "a number": time.Minute, "a struct": *pointer} {
		t.Run(name, func(t *testing.T) {
			words := *at[iface](addrOf(&held))
			assert.True(t, words.tab.dynamic == typeWord(reflect.TypeOf(held)), "the table's second word is the type")
			assert.True(t, unpack(held) == eface{words.tab.dynamic, words.data}, "an any has the type and the same data")
			assert.Equal(t, held, unpack(held).pack())
		})
	}
	t.Run("a pointer is its own data word", func(t *testing.T) {
		assert.True(t, unpack(pointer).data == addrOf(pointer))
	})
	t.Run("a table and a box make an interface", func(t *testing.T) {
		var zero, made fmt.Stringer = time.Duration(0), nil
		*at[iface](addrOf(&made)) = iface{at[iface](addrOf(&zero)).tab, addrOf(new(time.Hour))}
		assert.True(t, made == time.Hour)
		assert.Equal(t, "1h0m0s", made.String())
	})
	t.Run("sizes", func(t *testing.T) {
		assert.Equal(t, unsafe.Sizeof(fmt.Stringer(nil)), unsafe.Sizeof(iface{}))
		assert.Equal(t, unsafe.Sizeof(any(nil)), unsafe.Sizeof(eface{}))
		assert.Equal(t, unsafe.Sizeof(Binary{}), Simple(BINARY).size)
		assert.Equal(t, unsafe.Sizeof(""), Simple(STRING).size)
	})
}

func TestSliceLayout(t *testing.T) {
	s := make([]int64, 2, 5)
	assert.Equal(t, unsafe.Sizeof(s), unsafe.Sizeof(sliceHeader{}))
	assert.True(t, *at[sliceHeader](addrOf(&s)) == sliceHeader{addrOf(&s[0]), 2, 5})
}

func TestNoTwoEntitiesCanStartInOneCell(t *testing.T) {
	assert.GreaterOrEqual(t, unsafe.Sizeof(Base{}), uintptr(1)<<cellShift)
}
