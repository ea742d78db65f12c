package viewer

import (
	"fmt"
	"regexp"
	"strings"
)

// The only forms of import and export that the page's modules use.
var (
	importLine = regexp.MustCompile(`(?m)^import (\{[^}]*\}) from "\./(\w+\.js)";$`)
	exportLine = regexp.MustCompile(`(?m)^export ((?:async function|function|class|const) (\w+))`)
)

// bundle joins a module and all that it imports into one script, since a page from file:// can import nothing.
func bundle(main string) string {
	var script strings.Builder
	script.WriteString("const modules = {};\n")
	isAdded := map[string]bool{}
	var add func(name string)
	add = func(name string) {
		if isAdded[name] {
			return
		}
		isAdded[name] = true
		source := fileOf(name)
		for _, imported := range importLine.FindAllStringSubmatch(source, -1) {
			add(imported[2])
		}
		var exports []string
		for _, exported := range exportLine.FindAllStringSubmatch(source, -1) {
			exports = append(exports, exported[2])
		}
		source = exportLine.ReplaceAllString(importLine.ReplaceAllString(source, `const $1 = modules["$2"];`), "$1")
		fmt.Fprintf(&script, "modules[%q] = (() => {\n%s\nreturn { %s };\n})();\n", name, source, strings.Join(exports, ", "))
	}
	add(main)
	return script.String()
}
