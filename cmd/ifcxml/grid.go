package main

import (
	"context"
	"encoding/csv"
	"io"
	"iter"
	"path/filepath"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/go-ifcxml/ifcxml/internal/codec/output"
	"github.com/go-ifcxml/ifcxml/internal/spreadsheet"
	"github.com/go-ifcxml/ifcxml/table"
)

// A grid is a table whose rows are made as they are written, as CSV or as a workbook.
type grid struct {
	header []string
	rows   iter.Seq[gridRow]

	// These are for a workbook. All but the name may be missing.
	name   string
	widths []int // in characters
	totals []table.Cell
	notes  []string
}

// A gridRow has the cells that may be filled, each with its column, so that a wide one costs nothing for the others.
type gridRow = iter.Seq2[int, table.Cell]

// fullRows yields each as a row.
func fullRows(rows [][]table.Cell) iter.Seq[gridRow] {
	return func(yield func(gridRow) bool) {
		for _, cells := range rows {
			if !yield(slices.All(cells)) {
				return
			}
		}
	}
}

func textCell(text string) table.Cell { return table.Cell{Kind: table.Text, Text: text} }

func isWorkbookName(path string) bool { return strings.EqualFold(filepath.Ext(path), ".xlsx") }

// requireTableName lets "" pass, for standard output.
func requireTableName(path string) error {
	if path != "" && !isWorkbookName(path) && !strings.EqualFold(filepath.Ext(path), ".csv") {
		return usagef("cannot tell the format of %s: end it in .csv or .xlsx", path)
	}
	return nil
}

// writeGrid writes to the named file, or without a name to standard output.
func (a *app) writeGrid(ctx context.Context, g grid, path string) error {
	switch {
	case path == "" && a.stdout.present:
		return g.writeCSV(a.stdout.Writer, spreadsheet.ActsOnDisplay)
	case path == "":
		return g.writeCSV(a.stdout.Writer, spreadsheet.IsUnfitForAFile)
	case isWorkbookName(path):
		return writeFile(ctx, path, func(w io.Writer) error { return g.writeWorkbook(w, excelize.TotalRows) })
	}
	return writeFile(ctx, path, func(w io.Writer) error { return g.writeCSV(w, spreadsheet.IsUnfitForAFile) })
}

// writeFile leaves the file as it was if writing fails or is interrupted.
func writeFile(ctx context.Context, path string, write func(io.Writer) error) error {
	return interruptible(ctx, func(ctx context.Context) error { return output.File(ctx, path, write) })
}

func (g grid) writeCSV(w io.Writer, unwanted func(rune) bool) error {
	out := csv.NewWriter(w)
	fields := make([]string, len(g.header))
	for i, title := range g.header {
		fields[i] = spreadsheet.Inert(spreadsheet.Escape(title, unwanted))
	}
	if err := out.Write(fields); err != nil {
		return err
	}
	for cells := range g.rows {
		clear(fields)
		for i, c := range cells {
			fields[i] = c.Text
			if c.Kind == table.Text { // the minus of a number is no formula
				fields[i] = spreadsheet.Inert(spreadsheet.Escape(c.Text, unwanted))
			}
		}
		if err := out.Write(fields); err != nil {
			return err
		}
	}
	out.Flush()
	return out.Error()
}
