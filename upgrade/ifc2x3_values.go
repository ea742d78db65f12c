package upgrade

import (
	"cmp"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/internal/semantics"
	"github.com/go-ifcxml/ifcxml/schema"
)

// valuesOfIFC2X3 has the better of two choices first.
func (h *hop) valuesOfIFC2X3() []valueChange {
	return []valueChange{
		{"IfcCalendarDate", "IfcDate", asTime},
		{"IfcCalendarDate", "IfcDateTime", dateAtMidnight},
		{"IfcDateAndTime", "IfcDateTime", asTime},
		{"IfcDateAndTime", "IfcDate", dateWithoutTime},
		{"IfcLocalTime", "IfcTime", asTime},
		{"IfcTimeMeasure", "IfcDuration", h.asDuration},
		{"IfcCurrencyEnum", "IfcLabel", itemAsText},
		{"IfcSurfaceTextureEnum", "IfcIdentifier", itemAsText},
		{"IfcDocumentElectronicFormat", "IfcIdentifier", asMediaType},
	}
}

func itemAsText(w *conversion, v model.Value) model.Value {
	w.Remarkf("the item %s is now text", v.Item())
	return model.TextOf(v.Item())
}

// asTime writes a date, a time or both as ISO 8601 has them.
func asTime(w *conversion, v model.Value) model.Value {
	i := schema.Instance(v.Ref())
	text, typeName := dateText(i), "IfcDate"
	switch i.Type().Name() {
	case "IfcLocalTime":
		text, typeName = timeText(i), "IfcTime"
	case "IfcDateAndTime":
		text, typeName = dateText(i.Get("DateComponent").Instance())+"T"+timeText(i.Get("TimeComponent").Instance()), "IfcDateTime"
	}
	w.Remarkf("an %s is now text", i.Type().Name())
	return model.TextOf(text).Named(typeName)
}

func dateAtMidnight(w *conversion, v model.Value) model.Value {
	w.Remarkf("an IfcCalendarDate is now the start of its day, since a time is needed")
	return model.TextOf(dateText(schema.Instance(v.Ref())) + "T00:00:00")
}

func dateWithoutTime(w *conversion, v model.Value) model.Value {
	i := schema.Instance(v.Ref())
	w.Remarkf("a date is now text, and its time, %s, is not kept", timeText(i.Get("TimeComponent").Instance()))
	return model.TextOf(dateText(i.Get("DateComponent").Instance()))
}

func dateText(date schema.Instance) string {
	return fmt.Sprintf("%04d-%02d-%02d", date.Get("YearComponent").Int(), date.Get("MonthComponent").Int(), date.Get("DayComponent").Int())
}

func timeText(time schema.Instance) string {
	seconds := time.Get("SecondComponent").Real()
	text := fmt.Sprintf("%02d:%02d:", time.Get("HourComponent").Int(), time.Get("MinuteComponent").Int())
	if seconds < 10 {
		text += "0"
	}
	text += strconv.FormatFloat(seconds, 'f', -1, 64)
	zone := time.Get("Zone")
	if !zone.IsSet() {
		return text
	}
	minutes := 60*zone.Get("HourOffset").Int() + zone.Get("MinuteOffset").Int()
	if zone.Get("Sense").Text() == "BEHIND" {
		minutes = -minutes
	}
	minutes += 60 * time.Get("DaylightSavingOffset").Int()
	sign := "+"
	if minutes < 0 {
		sign, minutes = "-", -minutes
	}
	return fmt.Sprintf("%s%s%02d:%02d", text, sign, minutes/60, minutes%60)
}

// asDuration uses no days, as those are of working time in IFC4 unless it says otherwise. A
// time in an unknown unit stays a number, which its attribute then refuses.
func (h *hop) asDuration(w *conversion, v model.Value) model.Value {
	secondsPerUnit := h.graph.ProjectScale(semantics.TimeUnit).Factor
	seconds := v.Real() * secondsPerUnit
	if secondsPerUnit == 0 || math.IsNaN(seconds) || math.IsInf(seconds, 0) {
		return v
	}
	text := "PT"
	if seconds < 0 {
		text = "-PT"
	}
	const hour = 3600
	amount, designator := math.Abs(seconds), "S"
	if amount > 0 && math.Mod(amount, hour) == 0 {
		amount, designator = amount/hour, "H"
	}
	w.Remarkf("an IfcTimeMeasure is now a duration in text")
	return model.TextOf(text + strconv.FormatFloat(amount, 'f', -1, 64) + designator).Named("IfcDuration")
}

func asMediaType(w *conversion, v model.Value) model.Value {
	format := schema.Instance(v.Ref())
	mediaType := strings.Trim(format.Get("MimeContentType").Text()+"/"+format.Get("MimeSubtype").Text(), "/")
	extension := format.Get("FileExtension").Text()
	w.Remarkf("its format is now text")
	if mediaType != "" && extension != "" {
		w.Remarkf("the FileExtension %q is not kept", extension)
	}
	return model.TextOf(cmp.Or(mediaType, extension))
}
