// Package finding has what every stage needs to report a fault: the codes, a place
// in a file, and the wording of text from a file and of names that would fit.
package finding

// This is the one place that declares a code. The constants have no type, so that
// they fit schema.Code, which this package cannot import. The generator copies
// them, with their comments, to package schema, and the manual must list each.

// Stage xsd.
const (
	XSDViolation        = "xsd-violation"         // the document breaks the XSD
	XSDUnknownNamespace = "xsd-unknown-namespace" // no built-in XSD has the namespace
	XSDNotApplicable    = "xsd-not-applicable"    // the input is STEP
	XSDTooManyNames     = "xsd-too-many-names"    // libxml2 would take quadratic time
)

// Refusals of reading, after which there is no model.
const (
	EmptyInput       = "empty-input"        // there is nothing to read
	NotIFC           = "not-ifc"            // neither ifcXML nor STEP with an IFC schema
	Syntax           = "syntax"             // not well-formed, or cut short
	BadEncoding      = "bad-encoding"       // bytes that the encoding lacks
	BadArchive       = "bad-archive"        // damaged, cut short or encrypted
	ArchiveContent   = "archive-content"    // a zip with no model or with several
	InputTooLarge    = "input-too-large"    // past the limit on input size
	ArchiveGrowth    = "archive-growth"     // past the limit on an archive's ratio
	Limit            = "limit"              // past another limit
	UnknownRelease   = "unknown-release"    // the release cannot be told, or is none of ours
	ReleaseNotLinked = "release-not-linked" // the program does not import the release
)

// Errors of reading: what a model cannot hold. Checking and writing use some too.
const (
	UnknownEntity        = "unknown-entity"        // a name that the release lacks
	UnknownAttribute     = "unknown-attribute"     // a name that the entity lacks
	AbstractEntity       = "abstract-entity"       // an instance of an abstract entity
	WrongType            = "wrong-type"            // a value that the attribute cannot hold
	BadValue             = "bad-value"             // no value of the attribute's type
	AmbiguousComma       = "ambiguous-comma"       // a decimal mark or a separator
	ListTooLong          = "list-too-long"         // above the upper bound
	ListTooShort         = "list-too-short"        // below the lower bound
	ListShape            = "list-shape"            // the rows or the order cannot be known
	RepeatedAttribute    = "repeated-attribute"    // given twice, or with two values
	StrayText            = "stray-text"            // text where only elements may be
	DuplicateID          = "duplicate-id"          // two entities have one id
	DanglingReference    = "dangling-reference"    // no entity has the id
	ExternalReference    = "external-reference"    // an href to another document
	InverseContradiction = "inverse-contradiction" // a relationship names another end than it is in
	UnheldEntity         = "unheld-entity"         // a struct cannot lead to an entity in its element
	AttributeCount       = "attribute-count"       // too few or too many values in STEP
	ComplexInstance      = "complex-instance"      // a STEP instance of several entities
	TrailingContent      = "trailing-content"      // text after the end of a STEP file
)

// Warnings of reading: departures whose meaning is certain.
const (
	EncodingAssumed  = "encoding-assumed"  // the encoding had to be inferred
	ReleaseInferred  = "release-inferred"  // the file names no release
	WrongNamespace   = "wrong-namespace"   // that of another release
	EarlierEdition   = "earlier-edition"   // a form of an earlier edition
	LetterCase       = "letter-case"       // a name or an item in the wrong case
	ValueSpelling    = "value-spelling"    // spelt as the standard forbids
	ValueType        = "value-type"        // wrapped as another type of its kind
	EmptyValue       = "empty-value"       // an element with nothing in it
	DerivedValue     = "derived-value"     // a value for a DERIVE attribute
	ListPosition     = "list-position"     // pos or arraySize is off
	ReferenceContent = "reference-content" // a reference has content
	ReferenceType    = "reference-type"    // a reference calls its target by another type
	IgnoredMarkup    = "ignored-markup"    // markup that is no part of IFC
	XMLProlog        = "xml-prolog"        // a declaration or DOCTYPE that XML forbids
	StaleInstruction = "stale-instruction" // an ifcxml instruction that is not used
	NotFinite        = "not-finite"        // an infinity or NaN in STEP
	StringEscape     = "string-escape"     // a faulty escape in STEP
	STEPForm         = "step-form"         // another form of STEP
	STEPHeader       = "step-header"       // a fault of a STEP header
)

// Stage attributes.
const (
	MissingValue       = "missing-value"       // a mandatory attribute is unset
	MissingItem        = "missing-item"        // a list has an unset item
	DuplicateItem      = "duplicate-item"      // a SET or a UNIQUE list has an item twice
	StringWidth        = "string-width"        // more or fewer characters or bits than allowed
	BadGlobalID        = "bad-global-id"       // not 22 digits of IFC's base 64
	InverseCardinality = "inverse-cardinality" // too few or too many referrers
)

// Stage rules.
const (
	WhereRule    = "where-rule"    // a WHERE rule is FALSE
	UniqueRule   = "unique-rule"   // an instance has the values of an earlier one
	GlobalRule   = "global-rule"   // a global rule is FALSE
	NotEvaluated = "not-evaluated" // a rule could not be evaluated
	SchemaDefect = "schema-defect" // FALSE only through a defect of the schema
)

// Stage standard, which also has NotEvaluated.
const (
	StandardRule = "standard-rule" // a rule of buildingSMART's, or a user's own, is broken
)

// Stage ids.
const (
	RequirementNotMet    = "requirement-not-met"   // an element fails a specification
	NothingApplies       = "nothing-applies"       // a required specification applies to no element
	ProhibitedElement    = "prohibited-element"    // a prohibited specification applies to an element
	InvalidSpecification = "invalid-specification" // no model could meet it
	IDSForm              = "ids-form"              // a requirements file departs from IDS 1.0
)

// Stage upgrade.
const (
	Upgraded      = "upgraded"       // carried over in another form
	NoCounterpart = "no-counterpart" // the later release has no place for it
	NewRule       = "new-rule"       // kept, though it breaks a rule of the later release
)

// Stage edit.
const (
	EditRefused         = "edit-refused"          // the edit cannot be made
	NonStandardProperty = "non-standard-property" // a standard set gets a name, or an owner, that the standard does not give it
	RelationshipCut     = "relationship-cut"      // an extract has only one end of some relationships
	MergeConflict       = "merge-conflict"        // two models disagree
	ShapeKept           = "shape-kept"            // an element's shape may not fit its new type
)

// Stage table, which also has Syntax, BadEncoding, EncodingAssumed, BadValue and EditRefused.
const (
	UnknownObject  = "unknown-object"  // a row's GlobalId is that of no object, or of several
	UnknownColumn  = "unknown-column"  // no column GlobalId, or a header that is misspelt
	CellsDisagree  = "cells-disagree"  // two cells give one value differently
	AmbiguousValue = "ambiguous-value" // a number or a date can be read in two ways
	CellIgnored    = "cell-ignored"    // a cell differs from the model, and changes nothing
)

// Stage compare.
const (
	RepeatedGlobalID = "repeated-global-id" // several objects of a revision have one GlobalId
)

// Stage geometry.
const (
	NotMeshed     = "not-meshed"      // an item of a shape, or its placement, cannot be worked out
	ShapeTooLarge = "shape-too-large" // an element or the model needs more triangles than the limit
	ShapeInexact  = "shape-inexact"   // a shape was made, and differs from what the model says
)

// Stage write.
const (
	XSDNoPlace         = "xsd-no-place"        // written where the XSD has no place
	XSDMissingElement  = "xsd-missing-element" // the XSD requires a value that the model lacks
	XSDFacet           = "xsd-facet"           // too long or too short for the XSD
	XSDID              = "xsd-id"              // an id that is no XML name
	ForbiddenCharacter = "forbidden-character" // a character that the format cannot hold
	AttachmentLost     = "attachment-lost"     // a file of the archive that was read is not written
	NotInEdition       = "not-in-edition"      // the chosen edition lacks it
)
