package main

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/go-ifcxml/ifcxml/internal/devtools/shapetest"
	"github.com/go-ifcxml/ifcxml/schema"
)

func TestDiffSaysHowFarAShapeMovedAndHowItsVolumeChanged(t *testing.T) {
	fileWith := func(item string) string {
		return create(t, "a.ifc", shapetest.STEP(schema.IFC4, shapetest.Product(1, shapetest.AtOrigin, shapetest.Body(item))))
	}
	cube, taller := fileWith(shapetest.Cube), fileWith(shapetest.Block(0, 0, 0, 1, 1, 3))
	assert.Contains(t, run(t, "diff", "--by", "element", cube, taller).stdout, "  geometry differs\n  moved by 1 m\n  volume: from 1 m³ to 3 m³\n")
	assert.Contains(t, run(t, "diff", "--by", "element", "--json", cube, taller).stdout, `"shape":{"moved":1,"volumeBefore":1,"volumeAfter":3}`)
	assert.Equal(t, outcome{}, run(t, "diff", "--by", "element", cube, fileWith("CsgSolid("+shapetest.Cube+")")))
}
