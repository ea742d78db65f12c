// Command bench measures the ifcxml command beside encoding/xml, etree and, if it
// is installed, xmllint. From anywhere in the module:
//
//	go run ./internal/devtools/bench [-size MB] [-runs N] [FILE...]
//
// Without a file it generates a model. Every time is that of a whole process, the
// best of the runs. Machines drift, so compare only the ratios of one report.
package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strconv"
)

func main() {
	var err error
	if role := os.Getenv(roleVariable); role != "" {
		err = play(role, os.Args[1:])
	} else {
		size := flag.Float64("size", 100, "size of the generated model in `MB`")
		runs := flag.Int("runs", 3, "`number` of runs, of which the best counts")
		flag.Parse()
		err = bench(os.Stdout, flag.Args(), *size, *runs)
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func bench(w io.Writer, files []string, megabytes float64, runs int) error {
	if megabytes <= 0 || runs < 1 {
		return errors.New("-size and -runs must be positive")
	}
	for _, file := range files {
		if _, err := os.Stat(file); err != nil {
			return err
		}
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
	if len(files) == 0 {
		files = []string{filepath.Join(dir, "generated.ifcxml")}
		if err := tools.generate(files[0], int(megabytes*1e6)); err != nil {
			return err
		}
	}

	if _, err := fmt.Fprintf(w, "%s, %s/%s, %d cores, best of %d\n", runtime.Version(), runtime.GOOS, runtime.GOARCH, runtime.NumCPU(), runs); err != nil {
		return err
	}
	for _, file := range files {
		if err := tools.throughput(w, file, runs); err != nil {
			return err
		}
	}
	return tools.startUp(w, runs)
}

// tools has the paths of the programs, and a folder for what they write.
type tools struct {
	dir, self, ifcxml, empty string
	xmllint                  string // "" if it is not installed
}

func prepare(dir string) (tools, error) {
	// Windows needs the extension, and other systems do not mind it.
	t := tools{dir: dir, ifcxml: filepath.Join(dir, "ifcxml.exe"), empty: filepath.Join(dir, "empty.exe")}
	t.xmllint, _ = exec.LookPath("xmllint")
	var err error
	t.self, err = os.Executable()
	if err != nil {
		return t, err
	}
	empty := filepath.Join(dir, "empty.go")
	if err := os.WriteFile(empty, []byte("package main\n\nfunc main() {}\n"), 0o600); err != nil {
		return t, err
	}
	for program, source := range map[string]string{t.ifcxml: "github.com/go-ifcxml/ifcxml/cmd/ifcxml", t.empty: empty} {
		if out, err := exec.Command("go", "build", "-o", program, source).CombinedOutput(); err != nil {
			return t, fmt.Errorf("building %s: %w\n%s", source, err, out)
		}
	}
	return t, nil
}

// generate runs in a process of its own: Linux counts the memory of this one in
// the peak of every program that it starts.
func (t tools) generate(path string, bytes int) error {
	_, err := t.playing(roleGenerate, path, strconv.Itoa(bytes)).run()
	return err
}
