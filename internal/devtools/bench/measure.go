package main

import (
	"fmt"
	"os"
	"os/exec"
	"strings"
	"time"
)

// A program is a command line to measure.
type program struct {
	name, path string
	args, env  []string
	// mayFindErrors accepts the exit status 1, with which ifcxml reports on a
	// faulty file.
	mayFindErrors bool
}

// A result is what a program cost.
type result struct {
	elapsed time.Duration
	peak    int64 // bytes of memory, or 0 where the system does not tell
	err     error
}

func (p program) run() (result, error) {
	cmd := exec.Command(p.path, p.args...)
	cmd.Env = append(os.Environ(), p.env...)
	var complaint strings.Builder
	cmd.Stderr = &complaint
	start := time.Now()
	err := cmd.Run()
	elapsed := time.Since(start)
	if err != nil && (!p.mayFindErrors || cmd.ProcessState.ExitCode() != 1) {
		first, _, _ := strings.Cut(complaint.String(), "\n")
		return result{}, fmt.Errorf("%s: %w: %.200q", p.name, err, first)
	}
	return result{elapsed: elapsed, peak: peakMemory(cmd.ProcessState)}, nil
}

// race returns each program's best time and highest peak. A program's runs follow
// one another: a virtual machine takes back memory that lies idle, and the first run
// after that pays for getting it again. A program that fails drops out.
func race(programs []program, runs int) []result {
	results := make([]result, len(programs))
	for i, p := range programs {
		for round := 0; round < runs && results[i].err == nil; round++ {
			r, err := p.run()
			if round > 0 {
				r.elapsed, r.peak = min(r.elapsed, results[i].elapsed), max(r.peak, results[i].peak)
			}
			r.err = err
			results[i] = r
		}
	}
	return results
}
