package resolve

import "github.com/go-ifcxml/ifcxml/schema"

// The finding codes that both readers use.
const (
	// Refusals.
	CodeSyntax         schema.Code = "syntax"
	CodeNotIFC         schema.Code = "not-ifc"
	CodeLimit          schema.Code = "limit"
	CodeUnknownRelease schema.Code = "unknown-release"
	CodeReleaseMissing schema.Code = "release-not-linked"

	// What a model cannot hold.
	CodeUnknownEntity    schema.Code = "unknown-entity"
	CodeAbstractEntity   schema.Code = "abstract-entity"
	CodeUnknownAttribute schema.Code = "unknown-attribute"
	CodeWrongType        schema.Code = "wrong-type"
	CodeBadValue         schema.Code = "bad-value"
	CodeListTooLong      schema.Code = "list-too-long"
	CodeListTooShort     schema.Code = "list-too-short"
	CodeListShape        schema.Code = "list-shape"
	CodeDuplicateID      schema.Code = "duplicate-id"
	CodeDangling         schema.Code = "dangling-reference"
	CodeContradiction    schema.Code = "inverse-contradiction"
	CodeRepeated         schema.Code = "repeated-attribute"
	CodeUnheld           schema.Code = "unheld-entity"

	// Departures whose meaning is certain.
	CodeSpelling        schema.Code = "value-spelling"
	CodeLetterCase      schema.Code = "letter-case"
	CodeReleaseInferred schema.Code = "release-inferred"
	CodeEarlierEdition  schema.Code = "earlier-edition"
	CodeReferenceType   schema.Code = "reference-type"
)
