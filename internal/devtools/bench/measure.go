package main

import (
	"fmt"
	"os"
	"os/exec"
	"slices"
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
	// timesItself is set for one whose last line is "meshed SECONDS TRIANGLES".
	timesItself bool
}

// A result is what a program cost.
type result struct {
	elapsed   time.Duration
	peak      int64 // bytes of memory, or 0 where the system does not tell
	triangles int
}

func (p program) run() (result, error) {
	cmd := exec.Command(p.path, p.args...)
	cmd.Env = append(os.Environ(), p.env...)
	var complaint, out strings.Builder
	cmd.Stderr = &complaint
	if p.timesItself {
		cmd.Stdout = &out
	}
	start := time.Now()
	err := cmd.Run()
	elapsed := time.Since(start)
	if err != nil && (!p.mayFindErrors || cmd.ProcessState.ExitCode() != 1) {
		first, _, _ := strings.Cut(complaint.String(), "\n")
		return result{}, fmt.Errorf("%s: %w: %.200q", p.name, err, first)
	}
	r := result{elapsed: elapsed, peak: peakMemory(cmd.ProcessState)}
	if p.timesItself {
		var seconds float64
		last := out.String()[max(strings.LastIndex(out.String(), "meshed "), 0):]
		if _, err := fmt.Sscanf(last, "meshed %g %d", &seconds, &r.triangles); err != nil {
			return result{}, fmt.Errorf("%s has not told its time: %w", p.name, err)
		}
		r.elapsed = time.Duration(seconds * float64(time.Second))
	}
	return r, nil
}

// A series is the runs of one program, of which none follows a failure.
type series struct {
	times     []time.Duration // in rising order
	peaks     []int64         // likewise
	err       error
	triangles int
}

func median[T time.Duration | int64](sorted []T) T {
	return (sorted[(len(sorted)-1)/2] + sorted[len(sorted)/2]) / 2
}

func (s series) seconds() float64 { return median(s.times).Seconds() }

func (s series) spread() string {
	return fmt.Sprintf("%.3f–%.3f", s.times[0].Seconds(), s.times[len(s.times)-1].Seconds())
}

// race has the programs take turns, so that a drift of the machine meets all alike.
func race(programs []program, runs int) []series {
	all := make([]series, len(programs))
	for range runs {
		for i, p := range programs {
			if s := &all[i]; s.err == nil {
				var r result
				r, s.err = p.run()
				s.times, s.peaks, s.triangles = append(s.times, r.elapsed), append(s.peaks, r.peak), r.triangles
			}
		}
	}
	for _, s := range all {
		slices.Sort(s.times)
		slices.Sort(s.peaks)
	}
	return all
}
