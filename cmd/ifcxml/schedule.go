package main

import (
	"context"
	"encoding/json"
	"errors"
	"path/filepath"
	"slices"
	"unicode/utf8"

	"github.com/spf13/cobra"

	"github.com/go-ifcxml/ifcxml/internal/paths"
	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/table"
)

func (a *app) schedule() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "schedule PATH...",
		Short: "List elements with chosen columns, or add up their quantities",
		Long: `List a row for each element of some files or folders, as CSV or a workbook, in
the units of the first file. The columns are paths:

  GlobalId, Name, class, type.Name, storey.Name, space.LongName, material, file
  Pset_DoorCommon.FireRating, /Qto_.*/.NetVolume, x, y, z, easting, northing
  shape.volume, shape.area, shape.footprint, shape.length, shape.width, shape.height

--group-by gives a row for each group, with its count and the sums of the
columns. No element counts both whole and through its parts. A missing value is
an empty cell, and is counted in a note. edit --from takes the table back in.`,
		Example: `  ifcxml schedule house.ifc
  ifcxml schedule --select IfcDoor --columns GlobalId,Name,storey,Pset_DoorCommon.FireRating -o doors.xlsx house.ifc
  ifcxml schedule --group-by storey,material --columns shape.volume delivery/`,
		Args: operands("PATH..."),
	}
	flags := cmd.Flags()
	selection := addSelectFlag(cmd)
	columns := flags.StringArray("columns", nil, "the columns, as `paths` with commas between them")
	groupBy := flags.StringArray("group-by", nil, "give a row to the elements that agree in these `paths`")
	inSI := flags.Bool("si", false, "give measures in SI units, without prefixes")
	out := flags.StringP("output", "o", "", "write to this .csv or .xlsx `file`")
	asJSON := flags.Bool("json", false, "print the table as one JSON object")
	input := addInputFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		switch {
		case *asJSON && *out != "":
			return usagef("--json excludes --output")
		case selection.isGiven && selection.text == "":
			return usagef("--select is empty")
		}
		if err := errors.Join(requireTableName(*out), stdinOnce(args)); err != nil {
			return err
		}
		options := table.ScheduleOptions{Select: selection.text, Columns: splitPaths(*columns), GroupBy: splitPaths(*groupBy), InSI: *inSI}
		s := &scheduling{app: a, input: input, isQuiet: *asJSON}
		t, err := s.tableOf(cmd.Context(), args, options)
		switch {
		case err != nil:
			return err
		case t == nil:
			return nil
		case *asJSON:
			return s.printJSON(t)
		}
		for _, note := range t.Notes {
			a.stderr.note(note)
		}
		if *out != "" && !isWorkbookName(*out) {
			return writeFile(cmd.Context(), *out, t.WriteCSV)
		}
		return a.writeGrid(cmd.Context(), gridOf(t), *out)
	}
	return cmd
}

func splitPaths(lists []string) (texts []string) {
	for _, list := range lists {
		texts = append(texts, paths.Split(list)...)
	}
	return texts
}

// scheduling is one run of the command schedule.
type scheduling struct {
	*app
	input *inputFlags
	// isQuiet keeps the findings for JSON.
	isQuiet bool
	reports []*schema.Report
	bar     *progress
}

// tableOf is nil if no file could be read, or the selection matches nothing. It has then said so.
func (s *scheduling) tableOf(ctx context.Context, files []string, options table.ScheduleOptions) (*table.Table, error) {
	options.Progress = func(done, total int) { s.bar.set(int64(done), int64(total)) }
	schedule, err := table.NewSchedule(options)
	if err != nil {
		return nil, usageError{err}
	}
	models := 0
	for _, file := range sourcesOf(files) {
		d := document{}
		if err = file.err; err == nil {
			d, err = s.inspect(ctx, file.name, s.input)
		}
		if err != nil { // a total that lacks a file would be taken for the whole
			return nil, err
		}
		if d.model != nil {
			models++
			err = s.add(ctx, schedule, d)
		}
		s.reports = append(s.reports, d.report)
		if !s.isQuiet {
			s.stderr.findings(d.report)
		}
		if err != nil {
			return nil, asUsage(err)
		}
	}
	if models == 0 && !s.isQuiet {
		return nil, nil
	}
	t, err := schedule.Table()
	if err != nil {
		return nil, s.refuse(asUsage(err))
	}
	if unread := len(s.reports) - models; unread > 0 {
		t.Notes = append(t.Notes, "the table lacks "+plural(unread, "file", "files")+" that could not be read")
	}
	return t, nil
}

func (s *scheduling) add(ctx context.Context, schedule *table.Schedule, d document) error {
	s.bar = s.stderr.progress("listing " + filepath.Base(d.name))
	s.bar.countsThings.Store(true)
	defer s.bar.stop()
	report, err := schedule.Add(ctx, d.model)
	if err != nil {
		return err
	}
	if d.report.Merge(report); !report.Valid() {
		s.raise(statusFaulty)
	}
	return nil
}

// asUsage makes a mistake in a path one of usage.
func asUsage(err error) error {
	if _, isMistake := errors.AsType[*table.PathError](err); isMistake {
		return usageError{err}
	}
	return err
}

func gridOf(t *table.Table) grid {
	const margin, widest = 4, 60 // for the button of the filter
	widths := make([]int, len(t.Header))
	for n, title := range t.Header {
		widths[n] = utf8.RuneCountInString(title)
		for _, row := range t.Rows {
			widths[n] = max(widths[n], utf8.RuneCountInString(row[n].Text))
		}
		widths[n] = min(widths[n]+margin, widest)
	}
	return grid{header: t.Header, rows: fullRows(t.Rows), name: "Schedule", widths: widths, totals: t.Totals, notes: t.Notes}
}

// jsonCell is null if it is empty.
type jsonCell table.Cell

func (c jsonCell) MarshalJSON() ([]byte, error) {
	switch {
	case c.Text == "":
		return []byte("null"), nil
	case c.Kind == table.Number || c.Kind == table.Boolean:
		return []byte(c.Text), nil
	}
	return json.Marshal(c.Text)
}

func jsonCells(cells []table.Cell) []jsonCell {
	converted := make([]jsonCell, len(cells))
	for n, c := range cells {
		converted[n] = jsonCell(c)
	}
	return converted
}

func (s *scheduling) printJSON(t *table.Table) error {
	o := s.stdout.bareObject()
	o.raw(`{"columns":`)
	o.value(t.Header)
	putArray(o, "rows", func(yield func([]jsonCell) bool) {
		for _, row := range t.Rows {
			if !yield(jsonCells(row)) {
				return
			}
		}
	})
	o.put("sums", jsonCells(t.Totals))
	putArray(o, "notes", slices.Values(t.Notes))
	putArray(o, "files", slices.Values(s.reports))
	return o.end()
}
