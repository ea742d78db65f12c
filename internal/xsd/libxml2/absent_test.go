//go:build !libxml2 || !cgo

package libxml2_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/go-ifcxml/ifcxml/internal/xsd/libxml2"
)

func TestCompileSaysHowToGetLibxml2(t *testing.T) {
	_, err := libxml2.Compile(libxml2.File{Name: "a.xsd"})
	assert.ErrorIs(t, err, libxml2.ErrUnavailable)
	assert.ErrorContains(t, err, "-tags libxml2")
}
