package semantics

import (
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/go-ifcxml/ifcxml/internal/model"
	_ "github.com/go-ifcxml/ifcxml/schema/all"
)

func TestASymbolHasItsScale(t *testing.T) {
	for symbol, want := range map[string]Scale{
		"mm": {Dimensions{M: 1}, 1e-3, 0}, "cm²": {Dimensions{M: 2}, 1e-4, 0}, "m^3": {Dimensions{M: 3}, 1, 0}, "ft2": {Dimensions{M: 2}, 0.09290304, 0},
		"Mm": {Dimensions{M: 1}, 1e-3, 0}, "KG/M3": {Dimensions{M: -3, Kg: 1}, 1, 0}, "MW": {Dimensions{M: 2, Kg: 1, S: -3}, 1e6, 0},
		"g": {Dimensions{Kg: 1}, 1e-3, 0}, "min": {Dimensions{S: 1}, 60, 0}, "L/s": {Dimensions{M: 3, S: -1}, 1e-3, 0}, "1/K": {Dimensions{K: -1}, 1, 0},
		"W/(m²·K)": {Dimensions{Kg: 1, S: -3, K: -1}, 1, 0}, "W/m2K": {Dimensions{Kg: 1, S: -3, K: -1}, 1, 0}, "kN·m⁻¹": {Dimensions{Kg: 1, S: -2}, 1e3, 0},
		"°": {Dimensions{Rad: 1}, math.Pi / 180, 0}, "°C": {Dimensions{K: 1}, 1, 273.15}, "J/(kg·°C)": {Dimensions{M: 2, S: -2, K: -1}, 1, 0},
	} {
		got, isKnown := ScaleOfSymbol(symbol)
		assert.True(t, isKnown && got.Dimensions == want.Dimensions && got.IsSame(want), "%s is %v", symbol, got)
	}
	for _, symbol := range []string{"", "EUR", "m/", "2m", "m999"} {
		_, isKnown := ScaleOfSymbol(symbol)
		assert.False(t, isKnown, symbol)
	}
}

func TestEachTypeOfUnitHasAnSISymbol(t *testing.T) {
	release := model.Lookup("IFC4X3")
	without := []string{"USERDEFINED", "COMPOUNDPLANEANGLEUNIT", "PHUNIT", "SOUNDPOWERLEVELUNIT", "SOUNDPRESSURELEVELUNIT"}
	for _, item := range slices.Concat(release.Type("IfcUnitEnum").Items, release.Type("IfcDerivedUnitEnum").Items) {
		_, isKnown := ScaleOfSymbol(UnitType(item).SISymbol())
		assert.Equal(t, !slices.Contains(without, item), isKnown, item)
	}
}
