package rules

import (
	"slices"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/gen/express"
)

// defect is a known fault in an official schema.
type defect struct {
	in       string // a rule, a function, or an INVERSE that wrongly may not be empty
	releases []string
	// undeclared are the names that it tests for and the schema lacks.
	undeclared []string
	reason     string
	// excuse is TRUE for a correct instance that breaks the rule, which then gets
	// a warning. It is EXPRESS, with $ for the name of the schema.
	excuse string
}

// defects is the one table of them. docs/rules.md lists it.
var defects = []*defect{
	{
		in: "IfcNamedUnit.WR1", releases: []string{"IFC2X3"},
		reason: "the schema has two different sets of exponents for the farad, both wrong",
		excuse: `(UnitType = IfcUnitEnum.ELECTRICCAPACITANCEUNIT) AND
			((SELF\IfcSIUnit.Name = IfcSIUnitName.FARAD) OR (Dimensions = IfcDimensionalExponents(-2, -1, 4, 2, 0, 0, 0)))`,
	},
	{
		in: "IfcServiceLifeFactor.WR31", releases: []string{"IFC2X3"},
		reason: "the rule asks for an ObjectType, which the entity lacks",
		excuse: `EXISTS(SELF\IfcRoot.Name)`,
	},
	{
		in: "IfcTransformer.CorrectTypeAssigned", releases: []string{"IFC4", "IFC4X1", "IFC4X2"},
		undeclared: []string{"IFCTRANFORMERTYPE"},
		reason:     "the rule misspells IfcTransformerType",
		excuse:     `'$.IFCTRANSFORMERTYPE' IN TYPEOF(IsTypedBy[1].RelatingType)`,
	},
	{
		in: "IfcBooleanClippingResult.FirstOperandType", releases: []string{"IFC4", "IFC4X1", "IFC4X2", "IFC4X3"},
		undeclared: []string{"IFCSWEPTDISCSOLID"},
		reason:     "the rule misspells IfcSweptDiskSolid",
		excuse:     `'$.IFCSWEPTDISKSOLID' IN TYPEOF(FirstOperand)`,
	},
	{
		in: "IfcPresentationLayerWithStyle.ApplicableOnlyToItems", releases: []string{"IFC4X1", "IFC4X2", "IFC4X3"},
		undeclared: []string{"IfcGeometricRepresentationItem", "IfcMappedItem"},
		reason:     "the rule names its two types in a form that TYPEOF never gives",
		excuse: `SIZEOF(QUERY(Item <* AssignedItems |
			NOT ('$.IFCGEOMETRICREPRESENTATIONITEM' IN TYPEOF(Item)) AND NOT ('$.IFCMAPPEDITEM' IN TYPEOF(Item)))) = 0`,
	},
	{
		in: "IfcAdvancedBrepWithVoids.VoidsHaveAdvancedFaces", releases: []string{"IFC4", "IFC4X1", "IFC4X2", "IFC4X3"},
		reason: "the rule is inverted, and refuses the voids that have only advanced faces",
		excuse: `SIZEOF(QUERY(Shell <* Voids |
			SIZEOF(QUERY(Face <* Shell.CfsFaces | '$.IFCADVANCEDFACE' IN TYPEOF(Face))) < SIZEOF(Shell.CfsFaces))) = 0`,
	},
	{
		in: "IfcFontWeight.WR1", releases: []string{"IFC2X3", "IFC4", "IFC4X1", "IFC4X2", "IFC4X3"},
		reason: "the rule has the font variant small-caps in the place of the weight bold",
		excuse: `SELF = 'bold'`,
	},
	{
		in: "IfcBoundedCurve.PositioningElement", releases: []string{"IFC4X2"},
		reason: "the inverse demands that every bounded curve be the axis of an alignment",
	},
	{
		in: "IfcCurveDim", releases: []string{"IFC4X3"},
		undeclared: []string{"IFCCURVESEGMENT2D"},
		reason:     "the function tests for an entity of IFC4X2, which does no harm",
	},
}

func defectsOf(release string) []*defect {
	return slices.DeleteFunc(slices.Clone(defects), func(d *defect) bool { return !slices.Contains(d.releases, release) })
}

// defectIn returns the defect of a rule, function or inverse, or nil.
func (g *compiler) defectIn(name string) *defect {
	for _, d := range g.defects {
		if d.in == name {
			g.met[d] = true
			return d
		}
	}
	return nil
}

func (g *compiler) isKnownUndeclared(in, written string) bool {
	d := g.defectIn(in)
	return d != nil && slices.Contains(d.undeclared, written[strings.IndexByte(written, '.')+1:])
}

func (g *compiler) excuse(d *defect) express.Expr {
	x, err := express.ParseExpr(strings.ReplaceAll(d.excuse, "$", fold(g.schema.Name)))
	if err != nil {
		fail(express.Pos{}, "the excuse of %s: %v", d.in, err)
	}
	return x
}

// optionalInverses lists the inverses whose lower bound is a defect.
func (g *compiler) optionalInverses() (names []string) {
	for _, e := range g.schema.Entities {
		for _, v := range e.Inverse {
			if d := g.defectIn(e.Name + "." + v.Name); d != nil {
				names = append(names, d.in)
			}
		}
	}
	return names
}

// requireDefectsMet keeps the table free of rows that apply to nothing.
func (g *compiler) requireDefectsMet() {
	for _, d := range g.defects {
		if !g.met[d] {
			fail(express.Pos{}, "the schema does not have the known defect of %s", d.in)
		}
	}
}
