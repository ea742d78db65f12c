package main

import (
	"math"
	"runtime"
	"runtime/debug"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
)

func memoryLimit() int64 { return debug.SetMemoryLimit(-1) }

func TestOnlyTheFirstCollectionIsPostponed(t *testing.T) {
	t.Setenv("GOGC", "")
	t.Setenv("GOMEMLIMIT", "")
	runtime.GC() // ends any collection under way, which would count as the first
	expect := collectorTuner()
	expect(4 << 30)
	expect(1)
	assert.Equal(t, int64(8<<30), memoryLimit())

	runtime.GC()
	assert.Eventually(t, func() bool { return memoryLimit() == math.MaxInt64 }, time.Minute, time.Millisecond)
}

func TestTheUsersTuningOfTheCollectorStands(t *testing.T) {
	for _, variable := range []string{"GOGC", "GOMEMLIMIT"} {
		t.Run(variable, func(t *testing.T) {
			t.Setenv(variable, "off")
			before := memoryLimit()
			collectorTuner()(4 << 30)
			assert.Equal(t, before, memoryLimit())
		})
	}
}
