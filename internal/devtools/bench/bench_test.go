package main

import (
	"errors"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/xmlifc/ifctest"
)

func TestTheGeneratedModelIsValidRepeatableAndOfTheSizeAskedFor(t *testing.T) {
	path := filepath.Join(t.TempDir(), "m.ifcxml")
	var files [2][]byte
	for i := range files {
		require.NoError(t, writeModel(path, 2_000_000))
		var err error
		files[i], err = os.ReadFile(path)
		require.NoError(t, err)
	}
	assert.InEpsilon(t, 2_000_000, len(files[0]), 0.05)
	assert.True(t, string(files[0]) == string(files[1]), "two files of one size differ")
	ifctest.AssertBytes(t, files[0])
}

func TestEachCrowdIsValid(t *testing.T) {
	path := filepath.Join(t.TempDir(), "m.ifc")
	for _, job := range growingJobs {
		require.NoError(t, writeCrowd(path, job.crowd, 300))
		ifctest.AssertFile(t, path)
	}
}

func TestAProgramThatFailsDropsOut(t *testing.T) {
	results := race([]program{{name: "good", path: "go", args: []string{"version"}}, {name: "bad", path: "go", args: []string{"nonsense"}}}, 3)
	require.NoError(t, results[0].err)
	assert.Len(t, results[0].times, 3)
	assert.IsNonDecreasing(t, results[0].times)
	assert.ErrorContains(t, results[1].err, "bad: exit status")
	assert.Len(t, results[1].times, 1)
}

func TestTheTableGivesMediansAndRatiosAndNamesFailures(t *testing.T) {
	got := table("m.ifcxml", 100e6, []program{{name: "first"}, {name: "second"}, {name: "third"}}, []series{
		{times: []time.Duration{time.Second / 5, time.Second / 4, time.Second}, peaks: []int64{1, 150e6, 900e6}},
		{times: []time.Duration{time.Second}, peaks: []int64{0}},
		{err: errors.New("third: exit status 1")},
	})
	assert.Regexp(t, `\| first +\| +0.250 \| +0.200–1.000 \| +400 \| +1.00 \| +150 \| +1.50 \|`, got)
	assert.Regexp(t, `\| second +\| +1.000 \|.*\| +100 \| +4.00 \| +\? \| +\? \|`, got)
	assert.Contains(t, got, "Failed: third: exit status 1")
}

func TestTheMeanIsGeometricAndTakesTheFasterPeerOfEachFile(t *testing.T) {
	var means geometricMeans
	programs := []program{{name: "library"}, {name: "web-ifc"}, {name: "ifc-lite"}}
	taking := func(seconds time.Duration) series { return series{times: []time.Duration{seconds * time.Second}} }
	means.addFile(programs, []series{taking(1), taking(2), taking(3)})
	means.addFile(programs, []series{taking(2), taking(64), taking(16)})
	assert.Contains(t, means.String(), "| web-ifc | 8.00 | 2.00 | 32.00 | 2 |")
	assert.Contains(t, means.String(), "| "+fasterPeer+" | 4.00 | 2.00 | 8.00 | 2 |")
}
