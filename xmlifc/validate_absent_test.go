//go:build !libxml2 || !cgo

package xmlifc_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/go-ifcxml/ifcxml/xmlifc"
	"github.com/go-ifcxml/ifcxml/xsd"
)

func TestValidateLacksLibxml2(t *testing.T) {
	for _, opt := range []xmlifc.Option{xmlifc.WithXSD(), xmlifc.WithXSDFile("own.xsd")} {
		_, err := xmlifc.Validate(t.Context(), strings.NewReader(faultInEveryStage), opt)
		assert.ErrorIs(t, err, xsd.ErrUnavailable)
	}
}
