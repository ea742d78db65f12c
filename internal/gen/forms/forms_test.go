package forms

import (
	"testing"

	"github.com/stretchr/testify/assert"

	xmlform "github.com/go-ifcxml/ifcxml/internal/xml/form"
)

func TestAnEditionIsItsDifferences(t *testing.T) {
	base := []xmlform.Type{{Name: "Same"}, {Name: "Changed", Max: 1}, {Name: "Gone"}}
	own := []xmlform.Type{{Name: "Same"}, {Name: "Changed", Max: 2}, {Name: "New"}}
	var removed []string
	assert.Equal(t, own[1:], difference(base, own, &removed))
	assert.Equal(t, []string{"Gone"}, removed)
}

func TestZeroFieldsAreLeftOut(t *testing.T) {
	assert.Equal(t, `{Name: "A", Form: xf.Container, Min: 2, Optional: true}`,
		member(xmlform.Member{Name: "A", Form: xmlform.Container, Min: 2, Optional: true}))
}
