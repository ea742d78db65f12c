package main

import (
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/go-ifcxml/ifcxml/internal/devtools/reftest"
)

func TestATableOfARealModelChangesNothingInIt(t *testing.T) {
	const columns = "GlobalId,class,Name,Description,Tag,PredefinedType,OverallWidth,type,storey.Elevation,material,easting,/Pset_.*Common/.IsExternal,/.*/.NetVolume"
	for _, model := range slices.Concat(reftest.Glob(t, "corpus/ifcxml/*.ifcxml"), reftest.Glob(t, "corpus/upgrade/*.ifc"), reftest.Glob(t, "corpus/project/*.ifczip")) {
		t.Run(filepath.Base(model), func(t *testing.T) {
			t.Parallel()
			for name, args := range map[string][]string{
				"props.csv": {"props", "--wide", "--si"}, "props.xlsx": {"props", "--wide"},
				"schedule.csv": {"schedule", "--columns", columns}, "schedule.xlsx": {"schedule", "--si", "--columns", columns},
			} {
				path := filepath.Join(t.TempDir(), name)
				written := run(t, append(args, "-o", path, model)...)
				if _, err := os.Stat(path); err != nil {
					assert.Equal(t, statusFaulty, written.status, "only a file that cannot be read has no table")
					continue
				}
				o := run(t, "edit", "--from", path, "--dry-run", "--allow-partial", model)
				assert.Contains(t, o.stderr, "would change 0 values", name)
				assert.NotRegexp(t, name+`:\d+:\d+: (error|warning: .* here)`, o.stderr)
			}
		})
	}
}
