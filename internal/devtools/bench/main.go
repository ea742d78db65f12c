// Command bench measures the library and the command, beside xmllint and web-ifc where
// those are installed. From anywhere in the module:
//
//	go run ./internal/devtools/bench [-size MB] [-runs N] [-rows REGEXP] [-mesh | -growth] [FILE...]
//
// A file is ifcXML of IFC2X3 or IFC4; without one it generates a model. Every time is
// that of a whole process. The programs take turns, and the median of the runs counts.
//
// With -mesh the files are STEP, and are meshed beside web-ifc, ifc-lite and the IfcOpenShell
// of IFCXML_PYTHON. Each program then takes its own time, after it has warmed up.
//
// With -growth it runs the command on models that it makes large in one way, and on a tenth of each.
//
// Machines drift, so compare only the ratios of one report.
package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"strconv"

	"github.com/go-ifcxml/ifcxml/internal/devtools/webifc"
)

// generateVariable makes this program write a model of that many bytes, and end.
const generateVariable = "IFCXML_BENCH_GENERATE"

func main() {
	var err error
	if bytes, _ := strconv.Atoi(os.Getenv(generateVariable)); bytes > 0 {
		err = writeModel(os.Args[1], bytes)
	} else {
		size := flag.Float64("size", 100, "size of the generated model in `MB`")
		runs := flag.Int("runs", 7, "`number` of runs, of which the median counts")
		rows := flag.String("rows", "", "measure only the first row and those that match this `regexp`")
		meshes := flag.Bool("mesh", false, "measure meshing, of files in STEP")
		grows := flag.Bool("growth", false, "measure jobs on ten times the input")
		flag.Parse()
		err = bench(os.Stdout, flag.Args(), *size, *runs, *rows, *meshes, *grows)
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func bench(w io.Writer, files []string, megabytes float64, runs int, rows string, meshes, grows bool) error {
	if meshes && len(files) == 0 {
		return errors.New("-mesh needs files")
	}
	if megabytes <= 0 || runs < 1 {
		return errors.New("-size and -runs must be positive")
	}
	chosen, err := regexp.Compile(rows)
	if err != nil {
		return err
	}
	dir, err := os.MkdirTemp("", "ifcxml-bench-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir) //nolint:errcheck // the system clears its temporary folder too
	tools, err := prepare(dir)
	if err != nil {
		return err
	}
	if len(files) == 0 && !grows {
		files = []string{filepath.Join(dir, "generated.ifcxml")}
		if err := tools.generate(files[0], int(megabytes*1e6)); err != nil {
			return err
		}
	}

	if _, err := fmt.Fprintf(w, "%s, %s/%s, %d cores, medians of %d\n", runtime.Version(), runtime.GOOS, runtime.GOARCH, runtime.NumCPU(), runs); err != nil {
		return err
	}
	if grows {
		return tools.growth(w, runs, chosen)
	}
	if meshes {
		return tools.meshing(w, files, runs, chosen)
	}
	for _, file := range files {
		if err := tools.throughput(w, file, runs, chosen); err != nil {
			return err
		}
	}
	return tools.startUp(w, runs)
}

// tools has the paths of the programs, and a folder for what they write.
type tools struct {
	dir, self, ifcxml, plain, delivery, mesh, empty string
	xmllint, webIFC                                 string // "" if not installed
}

func prepare(dir string) (tools, error) {
	// Windows needs the extension, and other systems do not mind it.
	t := tools{dir: dir, ifcxml: filepath.Join(dir, "ifcxml.exe"), plain: filepath.Join(dir, "plain.exe"), empty: filepath.Join(dir, "empty.exe")}
	t.delivery, t.mesh = filepath.Join(dir, "delivery.exe"), filepath.Join(dir, "mesh.exe")
	t.xmllint, _ = exec.LookPath("xmllint")
	t.webIFC, _ = webifc.Script()
	var err error
	t.self, err = os.Executable()
	if err != nil {
		return t, err
	}
	empty := filepath.Join(dir, "empty.go")
	if err := os.WriteFile(empty, []byte("package main\n\nfunc main() {}\n"), 0o600); err != nil {
		return t, err
	}
	const module = "github.com/go-ifcxml/ifcxml/"
	const here = module + "internal/devtools/bench/"
	for program, source := range map[string]string{t.ifcxml: module + "cmd/ifcxml", t.plain: here + "plain", t.delivery: here + "delivery", t.mesh: here + "mesh", t.empty: empty} {
		if out, err := exec.Command("go", "build", "-o", program, source).CombinedOutput(); err != nil {
			return t, fmt.Errorf("building %s: %w\n%s", source, err, out)
		}
	}
	return t, nil
}

// generate runs in a process of its own: Linux counts the memory of this one in
// the peak of every program that it starts.
func (t tools) generate(path string, bytes int) error {
	_, err := program{name: "generating", path: t.self, args: []string{path}, env: []string{generateVariable + "=" + strconv.Itoa(bytes)}}.run()
	return err
}
