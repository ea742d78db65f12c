// Package ifcopenshell asks IfcOpenShell, which shares no code with ours, what it finds in STEP
// files. The tests that use it have the build tag ifcopenshell, and need IFCXML_PYTHON to name
// a Python that has it, as .ci/run installs one.
package ifcopenshell

import (
	"bytes"
	_ "embed"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
)

//go:embed judge.py
var script string

//go:embed mesh.py
var meshScript string

func interpreter() (string, error) {
	python := os.Getenv("IFCXML_PYTHON")
	if python == "" {
		return "", errors.New("IFCXML_PYTHON is not set: it names a Python that has IfcOpenShell")
	}
	return python, nil
}

// Mesher returns the command with which the benchmark has it mesh a file.
func Mesher(path string) (python string, args []string, err error) {
	python, err = interpreter()
	return python, []string{"-c", meshScript, path}, err
}

// Verdict is the result of its validation, with the EXPRESS rules.
type Verdict struct{ Errors []string }

// Survey has each product of a file by its GlobalId.
type Survey map[string]Product

// Product is what one means.
type Product struct {
	Class, Name string
	// Box has the least and then the greatest coordinates in the world, in metres. It is nil
	// for a product without a shape.
	Box    []float64
	Volume float64
	// Numbers, in SI units, and Texts have the properties and quantities by "Set.Name".
	Numbers map[string][]float64
	Texts   map[string][]string
}

// Validate gives the verdict on each file.
func Validate(paths ...string) ([]Verdict, error) { return ask[Verdict]("validate", nil, paths) }

// Read surveys each file.
func Read(paths ...string) ([]Survey, error) { return ask[Survey]("survey", nil, paths) }

// Topic is one of a BCF file.
type Topic struct {
	Title       string
	GlobalIDs   []string
	HasSnapshot bool
}

// Topics reads those of each file.
func Topics(paths ...string) ([][]Topic, error) { return ask[[]Topic]("topics", nil, paths) }

// Values has, for each element by its GlobalId, what each path of a selector leads to. An entity is there as its id.
type Values map[string]map[string][]json.RawMessage

// Follow reads some paths in a file.
func Follow(file string, selectorPaths []string) (Values, error) {
	input, err := json.Marshal(selectorPaths)
	if err != nil {
		return nil, err
	}
	answers, err := ask[Values]("follow", input, []string{file})
	if err != nil {
		return nil, err
	}
	return answers[0], nil
}

func ask[Answer any](job string, input []byte, paths []string) ([]Answer, error) {
	python, err := interpreter()
	if err != nil {
		return nil, err
	}
	var complaints bytes.Buffer
	cmd := exec.Command(python, append([]string{"-c", script, job}, paths...)...)
	cmd.Stdin, cmd.Stderr = bytes.NewReader(input), &complaints
	out, err := cmd.Output()
	if err != nil {
		return nil, fmt.Errorf("IfcOpenShell: %w: %s", err, complaints.Bytes()[max(complaints.Len()-2000, 0):])
	}
	var answers []Answer
	for line := range bytes.Lines(out) {
		text, isAnswer := bytes.CutPrefix(line, []byte("answer ")) // the rest is its own chatter
		if !isAnswer {
			continue
		}
		var answer Answer
		if err := json.Unmarshal(text, &answer); err != nil {
			return nil, err
		}
		answers = append(answers, answer)
	}
	if len(answers) != len(paths) {
		return nil, fmt.Errorf("IfcOpenShell has answered for %d files of %d", len(answers), len(paths))
	}
	return answers, nil
}
