// Package webifc asks npm's web-ifc, a reader that shares no code with ours, what it
// finds in STEP files. Its tests also have Khronos's validator judge our glTF. They have the build tag webifc, and need
// Node.js and "npm ci" in this folder.
package webifc

import (
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

// Survey is what web-ifc finds in one file. It is zero if that cannot be opened.
type Survey struct {
	// Instances counts them by entity.
	Instances map[string]int
	// Meshes has, by a product's GlobalId, a hash of the triangles, the place and the
	// colour of each of its shapes.
	Meshes map[string][]string
}

// Script returns the path of the program for Node.js, or an error if web-ifc is not installed.
func Script() (string, error) {
	root, err := exec.Command("go", "list", "-m", "-f", "{{.Dir}}").Output()
	if err != nil {
		return "", fmt.Errorf("finding the module: %w", err)
	}
	dir := filepath.Join(strings.TrimSpace(string(root)), "internal", "devtools", "webifc")
	if _, err := os.Stat(filepath.Join(dir, "node_modules", "web-ifc")); err != nil {
		return "", fmt.Errorf("web-ifc is not installed: run npm ci in %s", dir)
	}
	return filepath.Join(dir, "survey.mjs"), nil
}

// Read surveys each file.
func Read(paths ...string) ([]Survey, error) {
	script, err := Script()
	if err != nil {
		return nil, err
	}
	out, err := exec.Command("node", append([]string{script}, paths...)...).CombinedOutput()
	if err != nil {
		return nil, fmt.Errorf("web-ifc: %w: %s", err, out[max(len(out)-2000, 0):])
	}
	var surveys []Survey
	for line := range strings.Lines(string(out)) {
		text, isSurvey := strings.CutPrefix(line, "survey ") // the rest is web-ifc's own chatter
		if !isSurvey {
			continue
		}
		var s Survey
		if err := json.Unmarshal([]byte(text), &s); err != nil {
			return nil, err
		}
		surveys = append(surveys, s)
	}
	if len(surveys) != len(paths) {
		return nil, fmt.Errorf("web-ifc has surveyed %d files of %d", len(surveys), len(paths))
	}
	return surveys, nil
}
