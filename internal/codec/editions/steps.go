package editions

import (
	"math"
	"slices"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/model"
)

// These are the changes that a table cannot say.

// SplitByType returns the step for an entity whose PredefinedType was a SELECT of
// enumerations, each of which now has an entity of its own. A value that does not
// name its enumeration goes to the first entity that has the item.
func SplitByType(entities ...string) func(*Conversion) {
	return func(w *Conversion) {
		v := w.Peek(predefinedType)
		if !v.IsSet() {
			return
		}
		changes, release := w.converter.Changes, w.Ref.Entity().Release()
		fits := func(entity string) bool {
			enum := release.Entity(entity).Attr(predefinedType).Type
			if v.HasTypeName() {
				return strings.EqualFold(v.Type().Name, enum.Name) || changes.successorType(v.Type().Name) == enum.Name
			}
			return slices.Contains(enum.Items, ItemOf(v)) || changes.Items[Name{enum.Name, ItemOf(v)}] != ""
		}
		if i := slices.IndexFunc(entities, fits); i >= 0 {
			w.Become(entities[i])
		}
	}
}

// InlineStyles has the styled items that use a style assignment use its styles.
func InlineStyles(w *Conversion) {
	var styles []model.Ref
	list := w.Take("Styles")
	for i := 0; list.IsSet() && i < list.Len(); i++ {
		switch style := list.Index(i); {
		case style.Kind() == model.KindEntity && style.Ref().Entity().IsA(w.Ref.Entity()) && !style.Ref().Entity().Abstract:
			styles = append(styles, style.Ref())
		case style.IsSet():
			w.Remarkf("its style %s is not kept", style)
		}
	}
	w.Remarkf("the items that had it now have its styles")
	w.Dissolve(styles)
}

// scaleEachAxis keeps a map conversion's ScaleY and ScaleZ as factors of its Scale,
// which was that of the X axis and of any other without its own.
func scaleEachAxis(w *Conversion) {
	scaleOf := func(v model.Value, otherwise float64) float64 {
		if v.Kind() == model.KindReal {
			return v.Real()
		}
		return otherwise
	}
	x := scaleOf(w.Get("Scale"), 1)
	y, z := scaleOf(w.Peek("ScaleY"), x), scaleOf(w.Peek("ScaleZ"), x)
	if y == x && z == x || x == 0 {
		return // they say nothing more, or no factor can say it, and they are quoted
	}
	w.Take("ScaleY")
	w.Take("ScaleZ")
	w.Become("IfcMapConversionScaled")
	w.Set("FactorX", model.RealOf(1))
	w.Set("FactorY", model.RealOf(y/x))
	w.Set("FactorZ", model.RealOf(z/x))
	w.Remarkf("ScaleY %g and ScaleZ %g are now factors of Scale", y, z)
}

// CountOrNumber keeps a count with a fraction, which is no count any more, as a number.
func CountOrNumber(w *Conversion) {
	switch count := w.Take("CountValue"); {
	case count.Kind() != model.KindReal:
		if count.IsSet() {
			w.Set("CountValue", count)
		}
	case IsWhole(count.Real()):
		w.Set("CountValue", model.IntOf(int64(count.Real())))
	default:
		w.Become("IfcQuantityNumber")
		w.Set("NumberValue", count)
	}
}

// IsWhole reports whether a real stands for exactly one integer.
func IsWhole(x float64) bool { return x == math.Trunc(x) && math.Abs(x) < 1<<53 }

// flexibleOrRigid turns a pavement's Flexible into its PredefinedType.
func flexibleOrRigid(_ *Conversion, flexible model.Value) model.Value {
	switch {
	case flexible.Kind() != model.KindBoolean:
		return flexible
	case flexible.Bool():
		return model.TextOf("FLEXIBLE")
	}
	return model.TextOf("RIGID")
}

// placementsAtPoints puts a linear placement, without axes of its own, around each
// point in a list of positions.
func placementsAtPoints(w *Conversion, positions model.Value) model.Value {
	var items []model.Value
	wrapped := 0
	for i := range positions.Len() {
		item := positions.Index(i)
		if item.Kind() == model.KindEntity && item.Type().Name == "IfcPointByDistanceExpression" {
			placement := w.Add("IfcAxis2PlacementLinear")
			w.SetIn(placement, "Location", item)
			item = placement.Value()
			wrapped++
		}
		if item.IsSet() { // one that could not be read has its own finding
			items = append(items, item)
		}
	}
	if wrapped > 0 {
		w.Remarkf("%d of its CrossSectionPositions were points, and are now placements at those", wrapped)
	}
	return model.ListOf(items)
}

// AsType returns the change for a value that now has to name its type.
func AsType(name string) AttrChange {
	return AttrChange{Value: func(w *Conversion, v model.Value) model.Value {
		w.Remarkf("%s is read as %s", v, name)
		return v.Named(name)
	}}
}
