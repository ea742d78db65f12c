package main

import (
	"cmp"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
)

// throughput prints a Markdown table of what each program takes on one file.
func (t tools) throughput(w io.Writer, file string, runs int) error {
	stat, err := os.Stat(file)
	if err != nil {
		return err
	}
	programs := []program{
		{name: "ifcxml info (typed model)", path: t.ifcxml, args: []string{"info", file}, mayFindErrors: true},
		{name: "ifcxml convert (to ifcXML)", path: t.ifcxml, args: []string{"convert", "--allow-partial", file, filepath.Join(t.dir, "out.ifcxml")}},
		{name: "ifcxml validate", path: t.ifcxml, args: []string{"validate", file}, mayFindErrors: true},
		t.playing(roleTokens, file),
		t.playing(roleTree, file),
	}
	if t.xmllint != "" {
		programs = append(programs, program{
			name: "xmllint --stream (well-formedness only)", path: t.xmllint, args: []string{"--nonet", "--stream", "--noout", file},
		})
	}
	results := race(programs, runs)
	// A refusal is quick, and would pass for speed. Only convert tells it apart
	// from a file that is read in full but has errors.
	if err := cmp.Or(results[0].err, results[1].err); err != nil {
		return err
	}
	_, err = io.WriteString(w, table(filepath.Base(file), stat.Size(), programs, results))
	return err
}

// table gives each time as a multiple of the first.
func table(name string, size int64, programs []program, results []result) string {
	var out, failures strings.Builder
	megabytes := float64(size) / 1e6
	fmt.Fprintf(&out, "\n%s, %.1f MB\n\n", name, megabytes)
	const row = "| %-39s | %7s | %5s | %11s | %7s | %11s |\n"
	fmt.Fprintf(&out, row, "Program", "Seconds", "MB/s", "Time ÷ info", "Peak MB", "Peak ÷ file")
	out.WriteString("|---|--:|--:|--:|--:|--:|\n")
	for i, r := range results {
		if r.err != nil {
			fmt.Fprintf(&failures, "\nFailed: %v\n", r.err)
			continue
		}
		peak, growth := "?", "?"
		if r.peak > 0 {
			peak, growth = fmt.Sprintf("%.0f", float64(r.peak)/1e6), fmt.Sprintf("%.2f", float64(r.peak)/float64(size))
		}
		seconds := r.elapsed.Seconds()
		fmt.Fprintf(&out, row, programs[i].name, fmt.Sprintf("%.3f", seconds), fmt.Sprintf("%.0f", megabytes/seconds),
			fmt.Sprintf("%.2f", seconds/results[0].elapsed.Seconds()), peak, growth)
	}
	return out.String() + failures.String()
}

// startUp prints what info takes on a model of one wall, against an empty program.
func (t tools) startUp(w io.Writer, runs int) error {
	tiny := filepath.Join(t.dir, "tiny.ifcxml")
	if err := t.generate(tiny, 1); err != nil {
		return err
	}
	runs *= 10 // these are so short that noise counts for more
	results := race([]program{{name: "info", path: t.ifcxml, args: []string{"info", tiny}}, {name: "empty", path: t.empty}}, runs)
	info, empty := results[0], results[1]
	if err := cmp.Or(info.err, empty.err); err != nil {
		return err
	}
	_, err := fmt.Fprintf(w, "\nStart-up, best of %d: ifcxml info on a tiny file takes %.1f ms, %.1f times the %.1f ms of an empty Go program.\n",
		runs, info.elapsed.Seconds()*1e3, info.elapsed.Seconds()/empty.elapsed.Seconds(), empty.elapsed.Seconds()*1e3)
	return err
}
