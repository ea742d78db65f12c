package main

import (
	"cmp"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// programs lists the rows for a model in both formats. All are compared with the first.
func (t tools) programs(ifcXML, step string) []program {
	library := func(name, job, file string, env ...string) program {
		return program{name: "library: " + name, path: t.plain, args: []string{job, file}, env: env}
	}
	command := func(args ...string) program {
		return program{name: "command: " + args[0], path: t.ifcxml, args: args, mayFindErrors: args[0] == "validate"}
	}
	programs := []program{
		library("decode ifcXML", "decode", ifcXML),
		library("decode STEP", "decode", step),
		library("one core, ifcXML", "decode", ifcXML, "GOMAXPROCS=1"),
		library("one core, STEP", "decode", step, "GOMAXPROCS=1"),
		library("ifcXML, then write ifcXML", "write-ifcxml", ifcXML),
		library("ifcXML, then write STEP", "write-step", ifcXML),
		library("ifcXML, then check", "check", ifcXML),
		library("ifcXML, then select", "select", ifcXML),
		library("ifcXML, then a value for each", "batch", ifcXML),
		library("ifcXML, then delete half", "delete", ifcXML),
		library("ifcXML, then extract half", "extract", ifcXML),
		library("ifcXML, then compare", "compare", ifcXML),
		{name: "library: ifcXML, then upgrade", path: t.delivery, args: []string{"upgrade", ifcXML}},
		{name: "library: ifcXML, then check and mesh", path: t.delivery, args: []string{"check-and-mesh", ifcXML}},
		{name: "library: ifcXML, then check and BCF", path: t.delivery, args: []string{"bcf", ifcXML}},
		command("info", ifcXML),
		command("convert", ifcXML, filepath.Join(t.dir, "out.ifcxml")),
		command("validate", ifcXML),
		{name: "command: validate --standard", path: t.ifcxml, args: []string{"validate", "--standard", ifcXML}, mayFindErrors: true},
	}
	if requirements := os.Getenv("BENCH_REQUIREMENTS"); requirements != "" {
		programs = append(programs, program{name: "library: ifcXML, then check an IDS", path: t.delivery, args: []string{"ids", ifcXML, requirements}})
	}
	if t.xmllint != "" {
		programs = append(programs, program{name: "xmllint --stream --noout", path: t.xmllint, args: []string{"--nonet", "--stream", "--noout", ifcXML}})
	}
	if t.webIFC != "" {
		programs = append(programs, program{name: "web-ifc: open STEP", path: "node", args: []string{t.webIFC, "--open-only", step}})
	}
	return programs
}

// throughput prints a Markdown table of what each program takes on one file.
func (t tools) throughput(w io.Writer, file string, runs int, chosen *regexp.Regexp) error {
	stat, err := os.Stat(file)
	if err != nil {
		return err
	}
	step := filepath.Join(t.dir, "model.ifc")
	if _, err := (program{name: "converting to STEP", path: t.ifcxml, args: []string{"convert", file, step}}).run(); err != nil {
		return err
	}
	all := t.programs(file, step)
	programs := slices.Concat(all[:1], slices.DeleteFunc(all[1:], func(p program) bool { return !chosen.MatchString(p.name) }))
	results := race(programs, runs)
	if results[0].err != nil {
		return results[0].err
	}
	_, err = io.WriteString(w, table(filepath.Base(file), stat.Size(), programs, results))
	return err
}

// table gives each time as a multiple of the first, and sizes by that of the ifcXML.
func table(name string, size int64, programs []program, results []series) string {
	var out, failures strings.Builder
	megabytes := float64(size) / 1e6
	fmt.Fprintf(&out, "\n%s, %.1f MB\n\n", name, megabytes)
	const row = "| %-38s | %7s | %13s | %5s | %12s | %7s | %11s |\n"
	fmt.Fprintf(&out, row, "Program", "Seconds", "Spread", "MB/s", "Time ÷ first", "Peak MB", "Peak ÷ file")
	out.WriteString("|---|--:|--:|--:|--:|--:|--:|\n")
	for i, r := range results {
		if r.err != nil {
			fmt.Fprintf(&failures, "\nFailed: %v\n", r.err)
			continue
		}
		peak, growth := "?", "?"
		if bytes := float64(median(r.peaks)); bytes > 0 {
			peak, growth = fmt.Sprintf("%.0f", bytes/1e6), fmt.Sprintf("%.2f", bytes/float64(size))
		}
		fmt.Fprintf(&out, row, programs[i].name, fmt.Sprintf("%.3f", r.seconds()), r.spread(), fmt.Sprintf("%.0f", megabytes/r.seconds()),
			fmt.Sprintf("%.2f", r.seconds()/results[0].seconds()), peak, growth)
	}
	return out.String() + failures.String()
}

// startUp prints what info takes on a model of one wall, against an empty program.
func (t tools) startUp(w io.Writer, runs int) error {
	tiny := filepath.Join(t.dir, "tiny.ifcxml")
	if err := t.generate(tiny, 1); err != nil {
		return err
	}
	runs *= 5 // these are so short that noise counts for more
	results := race([]program{{name: "info", path: t.ifcxml, args: []string{"info", tiny}}, {name: "empty", path: t.empty}}, runs)
	info, empty := results[0], results[1]
	if err := cmp.Or(info.err, empty.err); err != nil {
		return err
	}
	_, err := fmt.Fprintf(w, "\nStart-up, median of %d: ifcxml info on a tiny file takes %.1f ms, %.1f times the %.1f ms of an empty Go program.\n",
		runs, info.seconds()*1e3, info.seconds()/empty.seconds(), empty.seconds()*1e3)
	return err
}
