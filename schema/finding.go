package schema

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/finding"
	"github.com/go-ifcxml/ifcxml/internal/model"
)

// Stage is the step that made a finding.
type Stage string

// The stages.
const (
	StageXSD        Stage = "xsd"
	StageRead       Stage = "read"
	StageAttributes Stage = "attributes"
	StageRules      Stage = "rules"
	StageStandard   Stage = "standard" // every [Rule]
	StageIDS        Stage = "ids"      //nolint:revive // the name of a format, not a plural
	StageUpgrade    Stage = "upgrade"
	StageEdit       Stage = "edit"
	StageTable      Stage = "table"
	StageCompare    Stage = "compare"
	StageGeometry   Stage = "geometry"
	StageWrite      Stage = "write"
)

// Severity tells whether a finding makes a file invalid.
type Severity string

// The severities.
const (
	SeverityError   Severity = "error"
	SeverityWarning Severity = "warning"
)

// Code is the kind of a finding, such as [CodeListTooLong]. Codes are stable;
// messages are not.
type Code string

// Finding is one thing wrong with, or worth knowing about, a file or a model.
type Finding struct {
	Stage    Stage    `json:"stage"`
	Severity Severity `json:"severity"`
	Code     Code     `json:"code"`
	// Rule is the declaring entity, type or global rule, a dot, and the label:
	// "IfcCartesianPoint.CP2Dor3D". In the stage standard it is the ID of a [Rule].
	Rule   string `json:"rule,omitempty"`
	Entity string `json:"entity,omitempty"`
	ID     string `json:"id,omitempty"`
	// GlobalID and Name are those of the entity, or else of the nearest object that
	// uses it. Checking sets them; reading and writing alone do not.
	GlobalID string `json:"globalId,omitempty"`
	Name     string `json:"name,omitempty"`
	// Line and Column count from 1, and are 0 when not known.
	Line   int `json:"line,omitempty"`
	Column int `json:"column,omitempty"`
	// Message stands on its own: it names the entity, what was found and what
	// was expected.
	Message string `json:"message"`

	// These are set by report.Locate, where they are known.

	// ElementGlobalID and ElementName are those of the product that the entity is or belongs
	// to. For a type that is its first occurrence.
	ElementGlobalID string `json:"elementGlobalId,omitempty"`
	ElementName     string `json:"elementName,omitempty"`
	// Storey is the name of the element's.
	Storey string `json:"storey,omitempty"`
	// Position is the middle of the element's box, or without a shape its placement, in metres.
	Position *[3]float64 `json:"position,omitempty"`
}

// topic is what findings are counted by.
func (f Finding) topic() string {
	if f.Rule != "" {
		return f.Rule
	}
	return string(f.Code)
}

// String returns the finding on one line, with control characters escaped:
//
//	41:7: error: IfcCartesianPoint i12: Coordinates has 4 items, at most 3 are allowed [list-too-long]
func (f Finding) String() string { return f.in("") }

func (f Finding) in(file string) string {
	where := file
	for _, n := range []int{f.Line, f.Column} {
		if n == 0 {
			break
		}
		if where != "" {
			where += ":"
		}
		where += fmt.Sprint(n)
	}
	if where != "" {
		where += ": "
	}
	return finding.Printable(fmt.Sprintf("%s%s: %s%s [%s]", where, f.Severity, f.Message, f.whereabouts(), f.topic()))
}

// whereabouts names the element, unless the message does, and the storey.
func (f Finding) whereabouts() string {
	var parts []string
	if id := finding.Shorten(f.ElementGlobalID); !strings.Contains(f.Message, id) {
		if f.ElementName != "" {
			id = strconv.Quote(finding.Shorten(f.ElementName)) + " " + id
		}
		parts = append(parts, "element "+id)
	}
	if f.Storey != "" {
		parts = append(parts, "storey "+strconv.Quote(finding.Shorten(f.Storey)))
	}
	if parts == nil {
		return ""
	}
	return " (" + strings.Join(parts, ", ") + ")"
}

// about returns f as a finding about an instance, which may be none.
func (f Finding) about(e Instance, index *model.Index) Finding {
	f.Entity, f.ID = e.Type().Name(), e.ID()
	f.Line, f.Column = e.Position()
	f.GlobalID, f.Name = index.Identify(e.ref())
	return f
}
