package report

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/explain"
	"github.com/go-ifcxml/ifcxml/schema"
)

// StageCheck stands for all that one of the stages xsd, read, attributes and rules checks.
func StageCheck(stage schema.Stage) Check {
	titles := map[schema.Stage]string{
		schema.StageXSD:        "The XML conforms to its XSD.",
		schema.StageRead:       "The file is well-formed, and everything in it can be read.",
		schema.StageAttributes: "Every attribute is as the schema declares it.",
		schema.StageRules:      "Every WHERE, UNIQUE and global rule of the schema holds.",
	}
	return Check{ID: string(stage), Title: titles[stage], Stage: stage, Severity: schema.SeverityError}
}

// explainFinding describes the code or the EXPRESS rule of a finding, neither of which has a Doc.
func explainFinding(release schema.Release, f schema.Finding) Check {
	id := cmp.Or(f.Rule, string(f.Code))
	text := explainCode(f.Code)
	if f.Rule != "" && f.Stage == schema.StageRules {
		text = explainEXPRESS(release, f.Rule, f.Code)
	}
	title := cmp.Or(text.title, "See the findings of "+id+".")
	return Check{ID: id, Title: title, Explanation: text.more, Stage: f.Stage, Severity: f.Severity}
}

func explainEXPRESS(release schema.Release, rule string, code schema.Code) explanation {
	owner, label, _ := strings.Cut(rule, ".")
	if code == schema.CodeSchemaDefect {
		return explanation{
			fmt.Sprintf("The rule %s of %s fails only through a known defect of the schema.", label, owner),
			"The model need not change, but other checkers may report it.",
		}
	}
	if text, isKnown := explain.Rule(release, rule); isKnown {
		return explanation{text.Title, text.Advice}
	}
	return explanation{
		fmt.Sprintf("Every %s must meet the schema's rule %s.", owner, label),
		fmt.Sprintf("Each finding shows the values that the rule looked at. The IFC documentation gives the condition on the page of %s.", owner),
	}
}

// IsCode reports whether checking can give findings with that code.
func IsCode(code string) bool { return explainCode(schema.Code(code)).title != "" }

// An explanation is the Title and the Explanation of a [Check].
type explanation struct{ title, more string }

// What several codes have to say.
const (
	nothingChecked = "The model could not be read, so nothing in it was checked."
	exportAgain    = nothingChecked + " Export or copy the file again."
	raiseLimit     = nothingChecked + " The finding says which limit applies."
	partLost       = "That part could not be read, and other programs are likely to lose it too. The fault is usually in the exporting program."
	stillRead      = "The meaning is certain and the file was read, but stricter programs may refuse it."
)

// explainCode has the codes of validation, of IDS and of meshing. Its table is made when it is needed,
// which keeps it out of the program's start.
func explainCode(code schema.Code) explanation {
	return map[schema.Code]explanation{
		schema.CodeXSDViolation:        {"The XML breaks its XSD.", "Programs that check ifcXML against the XSD refuse the file."},
		schema.CodeXSDUnknownNamespace: {"No built-in XSD has the file's namespace.", "The XML was not held against an XSD. The other checks were run."},
		schema.CodeXSDNotApplicable:    {"An XSD cannot check a STEP file.", "Only ifcXML has an XSD."},
		schema.CodeXSDTooManyNames:     {"The XML has too many names to be checked against an XSD.", "The XML was not held against an XSD."},

		schema.CodeEmptyInput:       {"The file is empty.", exportAgain},
		schema.CodeNotIFC:           {"The file is neither ifcXML nor STEP with an IFC schema.", nothingChecked},
		schema.CodeSyntax:           {"The file is malformed or cut short.", "What could not be read was not checked. Export or copy the file again."},
		schema.CodeBadEncoding:      {"The file has bytes that its encoding lacks.", exportAgain},
		schema.CodeBadArchive:       {"The archive is damaged, cut short or encrypted.", exportAgain},
		schema.CodeArchiveContent:   {"The archive has no model, or several.", nothingChecked + " Put exactly one model in it."},
		schema.CodeInputTooLarge:    {"The file is larger than the limit.", raiseLimit},
		schema.CodeArchiveGrowth:    {"The archive unpacks to more than the limit allows.", raiseLimit},
		schema.CodeLimit:            {"The file goes past a limit of the reader.", "What could not be read was not checked. The finding says which limit applies."},
		schema.CodeUnknownRelease:   {"The file's IFC release is unknown.", nothingChecked},
		schema.CodeReleaseNotLinked: {"The checking program lacks the file's IFC release.", nothingChecked},

		schema.CodeUnknownEntity:        {"The file has an entity that its release lacks.", partLost},
		schema.CodeUnknownAttribute:     {"An entity has an attribute that the schema does not give it.", partLost},
		schema.CodeAbstractEntity:       {"An abstract entity is used, where one of its subtypes is needed.", "Choose a more specific class."},
		schema.CodeWrongType:            {"An attribute has a value or a reference of the wrong type.", partLost},
		schema.CodeBadValue:             {"A value is none that its attribute's type allows.", partLost},
		schema.CodeAmbiguousComma:       {"A comma in a list could be a decimal mark or a separator.", "The list could not be read. Export with a point as the decimal mark."},
		schema.CodeListTooLong:          {"A list has more items than the schema allows.", "Other programs may drop the extra items, or the whole list."},
		schema.CodeListTooShort:         {"A list has fewer items than the schema requires.", "Add the items. An optional list that is empty is to be left unset."},
		schema.CodeListShape:            {"The rows or the order of a list cannot be told.", partLost},
		schema.CodeRepeatedAttribute:    {"An attribute is given twice.", "Programs may differ in which value they take."},
		schema.CodeStrayText:            {"There is text where only elements may be.", partLost},
		schema.CodeDuplicateID:          {"Two entities have the same id.", "A reference to that id may lead to the wrong one."},
		schema.CodeDanglingReference:    {"A reference leads to no entity.", "Its target is missing from the file, or could not be read."},
		schema.CodeExternalReference:    {"A reference leads to another document.", "It was not followed. Export the model as one file."},
		schema.CodeInverseContradiction: {"A relationship names another entity than the one that it is written in.", "Programs may differ in which of the two they take."},
		schema.CodeAttributeCount:       {"An instance has too few or too many values.", "The file may be of another release than it declares."},
		schema.CodeComplexInstance:      {"An instance is of several entities at once, which IFC does not use.", partLost},
		schema.CodeTrailingContent:      {"There is text after the end of the file.", "It was not read."},

		schema.CodeEncodingAssumed:  {"The file's encoding had to be inferred.", "Look at names with accents or other scripts, which may be read wrongly."},
		schema.CodeReleaseInferred:  {"The file names no IFC release.", "It was read as the release that fits. Other programs may refuse it."},
		schema.CodeWrongNamespace:   {"The namespace is that of another release.", stillRead},
		schema.CodeEarlierEdition:   {"The file uses an earlier edition of its release.", stillRead},
		schema.CodeLetterCase:       {"A name or an item is in the wrong letter case.", stillRead},
		schema.CodeValueSpelling:    {"A value is spelt as the standard forbids.", stillRead},
		schema.CodeValueType:        {"A value is given as another type of its kind, or without a type.", stillRead},
		schema.CodeEmptyValue:       {"An element has nothing in it.", stillRead},
		schema.CodeDerivedValue:     {"A value is given for an attribute that the schema computes.", "The value was not used."},
		schema.CodeListPosition:     {"The positions or the size that a list states are off.", stillRead},
		schema.CodeReferenceContent: {"A reference has content of its own.", "The content was not used."},
		schema.CodeReferenceType:    {"A reference calls its target by another type.", stillRead},
		schema.CodeIgnoredMarkup:    {"The file has markup that is no part of IFC.", "It was not used."},
		schema.CodeXMLProlog:        {"The XML declaration or the DOCTYPE breaks the rules of XML.", stillRead},
		schema.CodeStaleInstruction: {"An ifcxml processing instruction no longer fits its attribute.", "The instruction was not used."},
		schema.CodeNotFinite:        {"A number is infinite, or is not a number.", "STEP has no such values. They often come from degenerate geometry."},
		schema.CodeStringEscape:     {"A text has a faulty escape or a bare control character.", stillRead},
		schema.CodeSTEPForm:         {"The file departs from the form that STEP prescribes.", stillRead},
		schema.CodeSTEPHeader:       {"The STEP header is incomplete or malformed.", "The model was read, but stricter programs may refuse the file."},

		schema.CodeMissingValue:       {"A mandatory attribute has no value.", "Fill it in, or report the fault to the maker of the exporting program."},
		schema.CodeMissingItem:        {"A list has an item without a value.", "Fill it in, or remove it."},
		schema.CodeDuplicateItem:      {"A set has the same item twice.", "Remove the repeated item."},
		schema.CodeStringWidth:        {"A text is longer or shorter than its type allows.", "Other programs may cut it. Names and labels have at most 255 characters from IFC4 on."},
		schema.CodeBadGlobalID:        {"A GlobalId is not 22 digits of IFC's base 64.", "Other programs cannot track the object by it. Give the object a new GlobalId."},
		schema.CodeInverseCardinality: {"Too few or too many entities refer to an entity.", "It lacks a relationship that it needs, or is in several where one is allowed."},

		schema.CodeNotEvaluated: {"A rule could not be evaluated.", "The finding says why. What could not be checked does not pass."},

		schema.CodeNotMeshed:     {"A shape could not be meshed.", "The element is missing from the picture, or a part of it is. The finding says which item is the cause."},
		schema.CodeShapeTooLarge: {"A shape is too large to be meshed.", "The element is missing from the picture."},
		schema.CodeShapeInexact:  {"A shape differs from what the model says.", "It is shown as well as it could be made. The finding says how it differs."},

		schema.CodeRequirementNotMet:    {"An element fails a requirement.", "The finding says what was found and what was required."},
		schema.CodeNothingApplies:       {"A required specification applies to no element.", "The model lacks such elements, or classifies them otherwise."},
		schema.CodeProhibitedElement:    {"The model has an element that a specification prohibits.", "Remove the element, or change it."},
		schema.CodeInvalidSpecification: {"No model could meet a specification.", "The fault is in the requirements."},
		schema.CodeIDSForm:              {"The requirements depart from IDS 1.0.", "The fault is in the requirements."},
	}[code]
}
