// Package options holds the settings behind the opaque options of the public
// packages, so that readers, writers and validation share one form of them.
package options

import (
	"context"

	"github.com/go-ifcxml/ifcxml/schema"
)

// Set is every setting. Start from [Default].
type Set struct {
	Context context.Context
	File    string // the name that findings carry

	// Reading.
	AllowPartial bool
	Strict       bool           // warnings are errors, in writing too; it overrides AllowPartial
	AcceptSTEP   bool           // xmlifc reads STEP as well
	Release      schema.Release // overrides detection
	Encoding     string         // the code page of input that declares none
	Workers      int            // how many cores to use; 0 for all
	NoFastPath   bool           // only the general paths read, for tests
	// Progress is told the bytes of input consumed, and their total or -1.
	Progress func(done, total int64)

	// Limits.
	MaxDepth     int   // levels of nesting
	MaxValueSize int64 // bytes in one value
	MaxInputSize int64 // bytes of input, before and after unpacking
	MaxEntities  int64
	MaxRatio     int64 // growth of an archive, once it is past RatioGrace

	// Writing.
	Namespace string
	Indent    string
	Collect   *schema.Report // receives the findings, unless nil

	// Validation.
	XSD     bool
	XSDFile string
	Skip    []schema.Stage
	Rules   []schema.Rule
	Ignore  []string      // the ids of rules
	Keep    *schema.Model // receives the model, unless nil
}

// RatioGrace is the unpacked size up to which an archive may grow at any ratio.
const RatioGrace = 64 << 20

// Default returns the settings that apply when no option is given.
func Default() *Set {
	return &Set{
		Context:      context.Background(),
		MaxDepth:     10_000,
		MaxValueSize: 256 << 20,
		MaxInputSize: 64 << 30,
		MaxEntities:  500_000_000,
		MaxRatio:     200,
		Indent:       "  ",
	}
}

// Refuses reports whether the findings of reading rule out a result.
func (o *Set) Refuses(report *schema.Report) bool {
	return report.Errors() > 0 && (o.Strict || !o.AllowPartial)
}

// Warning returns the severity of a departure whose meaning is certain.
func (o *Set) Warning() schema.Severity {
	if o.Strict {
		return schema.SeverityError
	}
	return schema.SeverityWarning
}
