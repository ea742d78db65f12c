package editions

import (
	"cmp"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/model"
)

// Changes lists how an earlier schema differs from a later one. What it does not
// list has the same name and meaning in both.
type Changes struct {
	// Entities goes by the earlier name.
	Entities map[string]EntityChange
	// Attributes goes by the earlier names of the attribute and of the entity that
	// declares it, or of the one subtype that the change is for.
	Attributes map[Name]AttrChange
	// Items goes by the later name of the enumeration and the earlier one of the
	// item. The value is the later item, [UserDefined] or [NoCounterpart].
	Items map[Name]string
	// Types has the successor of a defined type or an enumeration where a value
	// names its type, and the later SELECT cannot hold that.
	Types map[string]string
	// Adapt, if it is set, turns any leftover into a value for the attribute that it goes to.
	Adapt func(w *Conversion, to *model.Attr, v model.Value) model.Value
}

// Name is that of an attribute or an item, with its entity or enumeration.
type Name struct{ Of, Name string }

const (
	// NoCounterpart marks what the later schema cannot hold at all.
	NoCounterpart = "(none)"
	// Absorbed marks an entity that is now a plain value in what referred to it.
	Absorbed = "(a value)"
	// UserDefined marks an item whose name goes into the label beside its attribute.
	UserDefined = "USERDEFINED"
)

// EntityChange says what has become of an entity.
type EntityChange struct {
	// Is names the later entity, or is [NoCounterpart] or [Absorbed]. It is empty if the name stays.
	Is string
	// Type is the item of PredefinedType that now says what the earlier name did.
	Type string
	// Step does what a table cannot say, before the remaining values are placed.
	Step func(*Conversion)
	// Takes names the attributes of an earlier release that Step sees to.
	Takes []string
}

// AttrChange says what has become of an attribute.
type AttrChange struct {
	// Is names the later attribute, or is [NoCounterpart]. It is empty if the name stays.
	Is string
	// Narrowed records that the later attribute cannot hold some of the earlier values.
	Narrowed bool
	// Dropped lets a value that has no place go, quoted in a warning. Without it,
	// such a value is an error.
	Dropped bool
	// Value turns an earlier value into the later one.
	Value func(*Conversion, model.Value) model.Value
}

// Attribute returns the change of an attribute that owner declares, in an instance
// of the entity was.
func (c *Changes) Attribute(was, owner, name string) AttrChange {
	if change, ok := c.Attributes[Name{was, name}]; ok {
		return change
	}
	return c.Attributes[Name{owner, name}]
}

// Successor returns the entity that an instance of was starts as, or nil.
func (c *Changes) Successor(release *model.Release, was string) *model.Entity {
	return release.Entity(cmp.Or(c.Entities[was].Is, was))
}

// successorType is Types for a name in any letter case, as STEP has them.
func (c *Changes) successorType(name string) string {
	for was, is := range c.Types {
		if strings.EqualFold(was, name) {
			return is
		}
	}
	return ""
}
