package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"iter"

	"github.com/spf13/cobra"

	"github.com/go-ifcxml/ifcxml/internal/spreadsheet"
	"github.com/go-ifcxml/ifcxml/schema"
)

func addJSONFlag(cmd *cobra.Command) *bool {
	return cmd.Flags().Bool("json", false, "print one JSON object per file, on one line")
}

// An object is the JSON for one file, which is written key by key so that a long
// array is never held in memory. Every object starts and ends with the same keys.
type object struct {
	out     *stream
	report  *schema.Report
	scratch bytes.Buffer
	encoder *json.Encoder
	err     error
}

// bareObject is one that is not for a single file, and has none of those keys.
func (s *stream) bareObject() *object {
	o := &object{out: s}
	o.encoder = json.NewEncoder(&o.scratch)
	o.encoder.SetEscapeHTML(false)
	return o
}

func (s *stream) object(file string, report *schema.Report) *object {
	o := s.bareObject()
	o.report = report
	o.raw(`{"file":`)
	o.value(file)
	if report.Release == "" {
		o.put("release", nil)
	} else {
		o.put("release", report.Release)
	}
	return o
}

// close adds the findings and ends the line.
func (o *object) close() error {
	o.put("errors", o.report.Errors())
	o.put("warnings", o.report.Warnings())
	totals := o.report.Totals()
	if totals == nil {
		totals = map[string]int{}
	}
	o.put("totals", totals)
	o.put("findings", append([]schema.Finding{}, o.report.Findings...))
	return o.end()
}

func (o *object) end() error {
	o.raw("}\n")
	if o.err != nil {
		return o.err
	}
	return o.out.Flush()
}

func (o *object) put(key string, value any) {
	o.raw(`,"` + key + `":`)
	o.value(value)
}

func putArray[T any](o *object, key string, items iter.Seq[T]) {
	o.raw(`,"` + key + `":[`)
	separator := ""
	for item := range items {
		o.raw(separator)
		o.value(item)
		separator = ","
	}
	o.raw("]")
}

// value also escapes the characters that JSON allows but a terminal obeys.
func (o *object) value(v any) {
	o.scratch.Reset()
	if err := o.encoder.Encode(v); err != nil {
		o.err = err
	}
	for _, r := range string(bytes.TrimSuffix(o.scratch.Bytes(), []byte("\n"))) {
		if spreadsheet.ActsOnDisplay(r) {
			o.raw(fmt.Sprintf(`\u%04x`, r))
		} else {
			_, _ = o.out.WriteRune(r)
		}
	}
}

func (o *object) raw(text string) { _, _ = o.out.WriteString(text) }
