package main

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"path/filepath"
	"regexp"
	"strconv"

	"github.com/xuri/excelize/v2"

	"github.com/go-ifcxml/ifcxml/ids"
	"github.com/go-ifcxml/ifcxml/schema"
)

// A growingJob is a run of the command on a crowd. In its arguments IN is the model, and a name with a dot a file in the folder.
type growingJob struct {
	name  string
	crowd crowd
	count int
	args  []string
	// write makes the other file that the job reads, if it reads one.
	write func(path string, count int) error
}

var growingJobs = []growingJob{
	{"edit --from: walls with own sets", wallsWithOwnSets, 100_000, []string{"edit", "--from", "in.csv", "IN", "out.ifc"}, ratingsAsCSV},
	{"edit --from: the same from a workbook", wallsWithOwnSets, 100_000, []string{"edit", "--from", "in.xlsx", "IN", "out.ifc"}, ratingsAsWorkbook},
	{"edit --from: walls that share a set", wallsWithOneSet, 100_000, []string{"edit", "--from", "in.csv", "IN", "out.ifc"}, ratingsAsCSV},
	{"edit --from: walls without sets", wallsWithoutSets, 100_000, []string{"edit", "--from", "in.csv", "IN", "out.ifc"}, ratingsAsCSV},
	{"schedule", wallsWithOwnSets, 100_000, []string{"schedule", "--columns", "GlobalId,Name,storey,x,Pset_WallCommon.FireRating", "-o", "out.csv", "IN"}, nil},
	{"validate --standard: arcs", wallOfArcs, 20_000, []string{"validate", "--standard", "IN"}, nil},
	{"validate --standard: a tight spiral", wallOfSpiral, 100_000, []string{"validate", "--standard", "IN"}, nil},
	{"edit --set: sets that share a property", wallsWithOneProperty, 80_000, []string{"edit", "--select", "IfcWall", "--set", "Pset_WallCommon.FireRating=new", "IN", "out.ifc"}, nil},
	{"ids: a wall with many sets", wallWithManySets, 60_000, []string{"ids", "in.ids", "IN"}, anySetHasProperty},
	{"diff --by element: a large shared set", wallsWithOneLargeSet, 10_000, []string{"diff", "--by", "element", "IN", "IN"}, nil},
	{"a selection: the same", wallsWithOneLargeSet, 10_000, []string{"schedule", "--select", "IfcWall, Pset_WallCommon.FireRating=old", "IN"}, nil},
	{"props --wide: a column for each, as a workbook", wallsWithSetsOfOwnNames, 15_000, []string{"props", "--wide", "-o", "out.xlsx", "IN"}, nil},
}

// anySetHasProperty writes requirements that no set meets.
func anySetHasProperty(path string, _ int) error {
	return ids.EncodeFile(path+".ids", &ids.Document{Info: ids.Info{Title: "Every set"}, Specifications: []ids.Specification{{
		Name: "Every set has Q", Releases: []schema.Release{schema.IFC4}, Applicability: []ids.Facet{ids.Entity{Name: ids.OneOf("IFCWALL")}},
		Requirements: []ids.Requirement{{Facet: ids.Property{Set: ids.Pattern(".*"), Name: ids.OneOf("Q")}}},
	}}})
}

// ratingRow gives each wall a value that no other has. The row -1 is the header.
func ratingRow(wall int) (id, rating string) {
	if wall < 0 {
		return "GlobalId", "Pset_WallCommon.FireRating"
	}
	return wallID(wall), fmt.Sprint("REI ", wall)
}

func ratingsAsCSV(path string, count int) error {
	return writeText(path+".csv", func(out *bufio.Writer) {
		for wall := -1; wall < count; wall++ {
			id, rating := ratingRow(wall)
			_, _ = out.WriteString(id + "," + rating + "\n") // the flush tells of an error
		}
	})
}

func ratingsAsWorkbook(path string, count int) error {
	book := excelize.NewFile()
	sheet, err := book.NewStreamWriter(book.GetSheetName(0))
	for wall := -1; wall < count && err == nil; wall++ {
		id, rating := ratingRow(wall)
		err = sheet.SetRow("A"+strconv.Itoa(wall+2), []any{id, rating})
	}
	if err != nil {
		return err
	}
	return cmp.Or(sheet.Flush(), book.SaveAs(path+".xlsx"), book.Close())
}

// programFor writes the files for a job of some size.
func (t tools) programFor(job growingJob, count int) (p program, model string, err error) {
	prefix := filepath.Join(t.dir, strconv.Itoa(count))
	p, model = program{name: job.name, path: t.ifcxml, mayFindErrors: job.args[0] != "edit"}, prefix+"model.ifc"
	for _, arg := range job.args {
		if arg == "IN" {
			arg = model
		} else if fileName.MatchString(arg) {
			arg = prefix + arg
		}
		p.args = append(p.args, arg)
	}
	if job.write != nil {
		err = job.write(prefix+"in", count)
	}
	return p, model, cmp.Or(err, writeCrowd(model, job.crowd, count))
}

var fileName = regexp.MustCompile(`^(in|out)\.\w+$`)

// growth prints what each job takes against itself on a tenth, and against decoding and writing its model.
func (t tools) growth(w io.Writer, runs int, chosen *regexp.Regexp) error {
	const row = "| %-48s | %7s | %7s | %9s | %9s | %7s |\n"
	_, err := fmt.Fprintf(w, "\n"+row+"|---|--:|--:|--:|--:|--:|\n", "Command", "Count", "Seconds", "÷ a tenth", "÷ convert", "Peak MB")
	for _, job := range growingJobs {
		if err != nil || !chosen.MatchString(job.name) {
			continue
		}
		small, _, errSmall := t.programFor(job, job.count/10)
		large, model, errLarge := t.programFor(job, job.count)
		if err := cmp.Or(errSmall, errLarge); err != nil {
			return err
		}
		convert := program{name: "convert", path: t.ifcxml, args: []string{"convert", model, filepath.Join(t.dir, "converted.ifc")}}
		r := race([]program{large, small, convert}, runs)
		if err := cmp.Or(r[0].err, r[1].err, r[2].err); err != nil {
			return err
		}
		_, err = fmt.Fprintf(w, row, job.name, strconv.Itoa(job.count), fmt.Sprintf("%.2f", r[0].seconds()), fmt.Sprintf("%.1f", r[0].seconds()/r[1].seconds()),
			fmt.Sprintf("%.1f", r[0].seconds()/r[2].seconds()), fmt.Sprintf("%.0f", float64(median(r[0].peaks))/1e6))
	}
	return err
}
