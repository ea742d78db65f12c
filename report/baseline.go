package report

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/report"
	"github.com/go-ifcxml/ifcxml/schema"
)

// Baseline has the findings that are known, so that a later check shows only the new ones. It goes by
// rules, GlobalIds and names, and so outlasts other ids, another order, another file name and the other format.
//
// The zero Baseline is empty and ready. It is for one goroutine.
type Baseline struct {
	// known counts the findings. Of several files it has the most that any one has.
	known map[entry]int
	// met has, for each identity, the most that a compared file had, and isChecked whether any could have had it.
	met       map[identity]int
	isChecked map[check]bool
}

const baselineHeader, baselineVersion = "# ifcxml baseline ", "1"

// Add takes in the findings of a file, which must have been read and checked under [schema.WithAllFindings].
func (b *Baseline) Add(r Result) error {
	entries, err := entriesOf(r)
	if err != nil {
		return err
	}
	if b.known == nil {
		b.known = map[entry]int{}
	}
	counts := map[entry]int{}
	for _, e := range entries {
		counts[e]++
		b.known[e] = max(b.known[e], counts[e])
	}
	return nil
}

// Compare returns a result with only the findings that the baseline lacks, and counts the others. A written report tells of those.
// The file must have been read and checked under [schema.WithAllFindings]. All findings of one that was refused are new.
func (b *Baseline) Compare(r Result) (fresh Result, known int, err error) {
	fresh = r
	fresh.baseline = b
	entries, err := entriesOf(r)
	if errors.Is(err, errRefused) {
		return fresh, 0, nil
	}
	if err != nil {
		return Result{}, 0, err
	}
	isKnown := b.match(entries)
	b.noteChecks(r)
	fresh.Report = &schema.Report{File: r.Report.File, Release: r.Report.Release}
	fresh.Report.KeepAll()
	for n, f := range r.Report.Findings {
		if !isKnown[n] {
			fresh.Report.Add(f)
		}
	}
	fresh.known = report.KnownOf(r.Report, fresh.Report)
	return fresh, fresh.known.Count, nil
}

// match pairs entries with the same content first, so that of several with one identity the right one is left as new.
func (b *Baseline) match(entries []entry) (isKnown []bool) {
	isKnown = make([]bool, len(entries))
	totals, taken, met := b.totals(), map[entry]int{}, map[identity]int{}
	for n, e := range entries {
		if isKnown[n] = taken[e] < b.known[e]; isKnown[n] {
			taken[e]++
			met[e.identity]++
		}
	}
	for n, e := range entries {
		if !isKnown[n] && met[e.identity] < totals[e.identity] {
			isKnown[n] = true
			met[e.identity]++
		}
	}
	if b.met == nil {
		b.met, b.isChecked = map[identity]int{}, map[check]bool{}
	}
	for id, count := range met {
		b.met[id] = max(b.met[id], count)
	}
	return isKnown
}

func (b *Baseline) totals() map[identity]int {
	totals := make(map[identity]int, len(b.known))
	for e, count := range b.known {
		totals[e.identity] += count
	}
	return totals
}

func (b *Baseline) noteChecks(r Result) {
	ran := map[check]bool{}
	for _, c := range r.file().Checks {
		ran[check{c.Stage, field(c.LastingID())}] = true
	}
	for e := range b.known {
		switch e.stage {
		case schema.StageStandard, schema.StageIDS:
			b.isChecked[e.check] = b.isChecked[e.check] || ran[e.check]
		case schema.StageAttributes, schema.StageRules:
			b.isChecked[e.check] = b.isChecked[e.check] || r.Requirements == nil && !report.IsIgnored(e.rule, r.Ignored)
		default:
			b.isChecked[e.check] = b.isChecked[e.check] || !report.IsIgnored(e.rule, r.Ignored)
		}
	}
}

// Fixed counts the findings that none of the compared files has, of the checks that were run on any.
func (b *Baseline) Fixed() (count int) {
	for id, total := range b.totals() {
		if b.isChecked[id.check] {
			count += total - b.met[id]
		}
	}
	return count
}

// Write writes it as text for version control: a line with the version, and one for each finding, sorted.
func (b *Baseline) Write(w io.Writer) error {
	var lines []string
	for e, count := range b.known {
		line := strings.Join([]string{string(e.stage), e.rule, e.owner, e.entity, e.detail, e.content}, "\t")
		lines = append(lines, slices.Repeat([]string{line}, count)...)
	}
	slices.Sort(lines)
	out := bufio.NewWriter(w)
	for _, line := range slices.Insert(lines, 0, baselineHeader+baselineVersion) {
		_, _ = out.WriteString(line + "\n") // the flush tells of an error
	}
	return out.Flush()
}

// ReadBaseline reads what [Baseline.Write] has written. The error for any other text has its line.
func ReadBaseline(r io.Reader) (*Baseline, error) {
	const fieldCount = 6
	b, lines := &Baseline{known: map[entry]int{}}, bufio.NewScanner(r)
	lines.Scan()
	version, isBaseline := strings.CutPrefix(strings.TrimSpace(strings.TrimPrefix(lines.Text(), "\uFEFF")), baselineHeader)
	switch {
	case !isBaseline:
		return nil, errors.Join(lines.Err(), fmt.Errorf("line 1: this is no baseline, which starts with %q", baselineHeader+baselineVersion))
	case version != baselineVersion:
		return nil, fmt.Errorf("line 1: the baseline has the version %.20q, and this program reads %s", version, baselineVersion)
	}
	number := 2
	for ; lines.Scan(); number++ {
		line := strings.TrimSpace(lines.Text())
		if line == "" || line[0] == '#' {
			continue
		}
		fields := strings.Split(line, "\t")
		if len(fields) != fieldCount {
			return nil, fmt.Errorf("line %d: found %d fields in %.40q, expected %d with tabs between them", number, len(fields), line, fieldCount)
		}
		b.known[entry{identity{check{schema.Stage(fields[0]), fields[1]}, fields[2], fields[3], fields[4]}, fields[5]}]++
	}
	if err := lines.Err(); err != nil {
		return nil, fmt.Errorf("line %d: %w", number, err)
	}
	return b, nil
}
