package scan

import (
	"io"

	"github.com/go-ifcxml/ifcxml/schema"
)

// The keywords that start and end a file.
const (
	FirstKeyword = "ISO-10303-21"
	LastKeyword  = "END-ISO-10303-21"
)

// A HeaderField is where one parameter of a header entity goes: to Text or to List.
type HeaderField struct {
	Name string
	Text *string
	List *[]string
}

// A HeaderEntity is one statement of the header.
type HeaderEntity struct {
	Keyword string
	Fields  []HeaderField
}

// HeaderEntities lays out the three entities that every header has.
func HeaderEntities(h *schema.Header, level *string, schemas *[]string) []HeaderEntity {
	return []HeaderEntity{
		{"FILE_DESCRIPTION", []HeaderField{
			{Name: "description", List: &h.Documentation},
			{Name: "implementation_level", Text: level},
		}},
		{"FILE_NAME", []HeaderField{
			{Name: "name", Text: &h.Name},
			{Name: "time_stamp", Text: &h.TimeStamp},
			{Name: "author", List: &h.Authors},
			{Name: "organization", List: &h.Organizations},
			{Name: "preprocessor_version", Text: &h.PreprocessorVersion},
			{Name: "originating_system", Text: &h.OriginatingSystem},
			{Name: "authorization", Text: &h.Authorization},
		}},
		{"FILE_SCHEMA", []HeaderField{{Name: "schema_identifiers", List: schemas}}},
	}
}

// Trailer reports whether there is text after the last statement, and returns its
// first word. It reads to the very end, where an archive's checksum is verified.
func (s *Scanner) Trailer() (word string, found bool) {
	const endOfFileMark = 0x1A // of DOS
	s.skipSpace()
	for s.peek(0) == 0 || s.peek(0) == endOfFileMark {
		s.take()
		s.skipSpace()
	}
	if s.peek(0) < 0 || s.Err != nil {
		return "", false
	}
	s.takeWhile(classWord)
	if s.Err == nil {
		_, s.Err = io.Copy(io.Discard, s.in)
	}
	return s.Shown(), true
}
