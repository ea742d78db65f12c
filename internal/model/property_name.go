package model

import (
	"strconv"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/finding"
)

// WithPropertyName adds, to a message that starts with a property or a quantity, its name and that of its set.
func (x *Index) WithPropertyName(message string, r Ref) string {
	name := x.propertyName(r)
	if name == "" {
		return message
	}
	if rest, startsWithIt := strings.CutPrefix(message, r.String()); startsWithIt {
		return r.String() + " (" + name + ")" + rest
	}
	return message
}

// propertyName gives "Set.Name" in quotes, and "" for what is no property or quantity, or has no name.
func (x *Index) propertyName(r Ref) string {
	const mostLevels = 8
	if !x.isProperty(r) {
		return ""
	}
	var names []string
	for level := 0; !r.IsNil() && level < mostLevels; level++ {
		name := r.e.Name
		if a := r.e.Attr("Name"); a != nil && r.Get(a).IsSet() {
			name = finding.Shorten(r.Get(a).Text())
		}
		names = append([]string{name}, names...)
		if !x.isProperty(r) {
			break
		}
		r = x.holderOf(r)
	}
	if path := strings.Join(names, "."); path != "" {
		return strconv.Quote(path)
	}
	return ""
}

func (x *Index) isProperty(r Ref) bool {
	return !r.IsNil() && (r.e.IsA(x.release.Entity("IfcProperty")) || r.e.IsA(x.release.Entity("IfcPhysicalQuantity")))
}

// holderOf returns the first set or complex property that has a property, or the zero Ref.
func (x *Index) holderOf(property Ref) Ref {
	for _, edge := range x.Edges(x.Ordinal(property)) {
		if holder := x.refs[edge.From]; !strings.Contains(holder.e.Name, "Relationship") {
			return holder
		}
	}
	return Ref{}
}
