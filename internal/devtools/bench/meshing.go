package main

import (
	"fmt"
	"io"
	"math"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/devtools/ifcopenshell"
)

// meshers lists the programs that mesh a STEP file. All are compared with the first.
func (t tools) meshers(file string, chosen *regexp.Regexp) []program {
	others := []program{{name: "library, one core", path: t.mesh, args: []string{file}, env: []string{"GOMAXPROCS=1"}}}
	for _, peer := range scriptPeers {
		if t.webIFC != "" {
			others = append(others, program{name: peer, path: "node", args: []string{filepath.Join(filepath.Dir(t.webIFC), "mesh.mjs"), peer, file}})
		}
	}
	if python, args, err := ifcopenshell.Mesher(file); err == nil {
		others = append(others, program{name: "IfcOpenShell", path: python, args: args})
	}
	others = slices.DeleteFunc(others, func(p program) bool { return !chosen.MatchString(p.name) })
	all := append([]program{{name: "library", path: t.mesh, args: []string{file}}}, others...)
	for i := range all {
		all[i].timesItself = true
	}
	return all
}

var scriptPeers = []string{"web-ifc", "ifc-lite"}

const fasterPeer = "the faster of web-ifc and ifc-lite"

// meshing prints a table for each file, and the geometric means of the ratios.
func (t tools) meshing(w io.Writer, files []string, runs int, chosen *regexp.Regexp) error {
	var means geometricMeans
	for _, file := range files {
		programs := t.meshers(file, chosen)
		results := race(programs, runs)
		if results[0].err != nil {
			return results[0].err
		}
		means.addFile(programs, results)
		if _, err := io.WriteString(w, meshingTable(filepath.Base(file), programs, results)); err != nil {
			return err
		}
	}
	_, err := io.WriteString(w, means.String())
	return err
}

func meshingTable(name string, programs []program, results []series) string {
	var out, failures strings.Builder
	const row = "| %-17s | %7s | %13s | %12s | %9s | %7s |\n"
	fmt.Fprintf(&out, "\n%s\n\n"+row+"|---|--:|--:|--:|--:|--:|\n", name, "Program", "Seconds", "Spread", "Time ÷ first", "Triangles", "Peak MB")
	for i, r := range results {
		if r.err != nil {
			fmt.Fprintf(&failures, "\nFailed: %v\n", r.err)
			continue
		}
		fmt.Fprintf(&out, row, programs[i].name, fmt.Sprintf("%.4f", r.seconds()), r.spread(), fmt.Sprintf("%.2f", r.seconds()/results[0].seconds()),
			fmt.Sprint(r.triangles), fmt.Sprintf("%.0f", float64(median(r.peaks))/1e6))
	}
	return out.String() + failures.String()
}

// geometricMeans has, for each program, its time against the first one's on each file that it could mesh.
type geometricMeans struct {
	names  []string
	ratios map[string][]float64
}

func (g *geometricMeans) addFile(programs []program, results []series) {
	least := math.Inf(1)
	for i := 1; i < len(results); i++ {
		if results[i].err != nil {
			continue
		}
		ratio := results[i].seconds() / results[0].seconds()
		if g.add(programs[i].name, ratio); slices.Contains(scriptPeers, programs[i].name) {
			least = min(least, ratio)
		}
	}
	if !math.IsInf(least, 0) {
		g.add(fasterPeer, least)
	}
}

func (g *geometricMeans) add(name string, ratio float64) {
	if g.ratios == nil {
		g.ratios = map[string][]float64{}
	}
	if g.ratios[name] == nil {
		g.names = append(g.names, name)
	}
	g.ratios[name] = append(g.ratios[name], ratio)
}

func (g *geometricMeans) String() string {
	var out strings.Builder
	out.WriteString("\n| Time ÷ the library's | Geometric mean | Least | Greatest | Files |\n|---|--:|--:|--:|--:|\n")
	for _, name := range g.names {
		ratios, logarithms := g.ratios[name], 0.0
		for _, ratio := range ratios {
			logarithms += math.Log(ratio)
		}
		fmt.Fprintf(&out, "| %s | %.2f | %.2f | %.2f | %d |\n", name, math.Exp(logarithms/float64(len(ratios))), slices.Min(ratios), slices.Max(ratios), len(ratios))
	}
	return out.String()
}
