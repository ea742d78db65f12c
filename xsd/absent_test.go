//go:build !libxml2 || !cgo

package xsd_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/go-ifcxml/ifcxml/xsd"
)

func TestValidateSaysHowToGetLibxml2(t *testing.T) {
	assert.False(t, xsd.Available())
	_, err := xsd.Validate(t.Context(), strings.NewReader(fourCoordinates))
	assert.ErrorIs(t, err, xsd.ErrUnavailable)
	assert.ErrorContains(t, err, "-tags libxml2")
}
