package upgrade

import "github.com/go-ifcxml/ifcxml/internal/model"

// The sound measures of IFC2X3 are decibels. IFC4 calls those levels, and gives the earlier
// names to watts and pascals.
var (
	soundLevels     = map[string]string{"IfcSoundPowerMeasure": "IfcSoundPowerLevelMeasure", "IfcSoundPressureMeasure": "IfcSoundPressureLevelMeasure"}
	soundLevelUnits = map[string]string{"SOUNDPOWERUNIT": "SOUNDPOWERLEVELUNIT", "SOUNDPRESSUREUNIT": "SOUNDPRESSURELEVELUNIT"}
)

// asSoundLevel returns any other value of IFC2X3 as it is.
func asSoundLevel(w *conversion, v model.Value) model.Value {
	if !v.IsSet() || soundLevels[v.Type().Name] == "" {
		return v
	}
	level := soundLevels[v.Type().Name]
	w.Remarkf("an %s is in decibels, and so now an %s", v.Type().Name, level)
	return model.RealOf(v.Real()).Named(level)
}

// followSoundLevels keeps a unit with the values that it is for.
func followSoundLevels(w *conversion) {
	was := textOf(w.Source, "UnitType")
	if level := soundLevelUnits[was]; level != "" {
		w.Set("UnitType", model.TextOf(level))
		w.Remarkf("%s is now %s", was, level)
	}
}
