package table

import (
	"context"
	"slices"
	"sync"

	"github.com/go-ifcxml/ifcxml/internal/parallel"
	"github.com/go-ifcxml/ifcxml/internal/paths"
	"github.com/go-ifcxml/ifcxml/internal/semantics"
	"github.com/go-ifcxml/ifcxml/internal/shape"
	"github.com/go-ifcxml/ifcxml/query"
	"github.com/go-ifcxml/ifcxml/schema"
)

// A listing reads the values of one model's elements, on all cores.
type listing struct {
	*Schedule
	q        *query.Query
	g        *semantics.Graph
	elements []schema.Instance
	wholes   *wholes
}

// A gap is a cell that is empty for a known reason.
type gap struct {
	column *column
	reason string
}

// remarks are what a run of elements has to tell.
type remarks struct {
	gaps     []gap
	findings []schema.Finding
}

func (l *listing) rows(ctx context.Context, report *schema.Report) ([]row, error) {
	hire := func() *shape.Reader { return nil }
	if slices.ContainsFunc(l.columns, func(c *column) bool { return c.path.Measure() != "" }) {
		source := shape.NewSource(l.g, shape.DefaultDeflection)
		shape.WarnOfUnknownUnit(l.g, report)
		hire = func() *shape.Reader { return source.NewReader(ctx) }
	}
	rows, runs, tellProgress := make([]row, len(l.elements)), parallel.Runs(len(l.elements)), l.progress()
	l.wholes.settle(func(n, column int) bool { return l.follow(n, l.columns[column]).Kind == Number }, l.summedColumns())
	all, err := parallel.Map(ctx, len(runs), hire, func(reader *shape.Reader, run int) (told remarks) {
		for n := runs[run].First; n < runs[run].End && ctx.Err() == nil; n++ {
			rows[n] = l.row(n, reader, &told)
		}
		tellProgress(runs[run].End - runs[run].First)
		return told
	})
	if err != nil {
		return nil, err
	}
	isTold := map[schema.Finding]bool{} // a part may be meshed for its whole too
	for _, told := range all {
		for _, g := range told.gaps {
			g.column.lacks[g.reason]++
		}
		for _, f := range told.findings {
			if !isTold[f] {
				isTold[f] = true
				report.Add(f)
			}
		}
	}
	return rows, ctx.Err()
}

// summedColumns numbers those in which a whole may have a value that its parts lack.
func (l *listing) summedColumns() (numbers []int) {
	for n, c := range l.columns {
		isElsewhere := c.path[0].Keyword != "" && c.path[0].Keyword != paths.Type
		if n >= len(l.options.GroupBy) && !isElsewhere {
			numbers = append(numbers, n)
		}
	}
	return numbers
}

func (l *listing) progress() func(more int) {
	var turn sync.Mutex
	done := 0
	return func(more int) {
		turn.Lock()
		defer turn.Unlock()
		done += more
		if l.options.Progress != nil {
			l.options.Progress(done, len(l.elements))
		}
	}
}

func (l *listing) follow(element int, c *column) value {
	found, _ := l.q.Follow(l.elements[element], c.text) // the schedule has checked the path
	return valueOf(found)
}

func (l *listing) row(element int, reader *shape.Reader, told *remarks) row {
	values := make([]value, len(l.columns))
	takeOff := sync.OnceValue(func() *shape.TakeOff {
		t := reader.TakeOff(l.elements[element])
		told.findings = append(told.findings, t.Findings...)
		return &t
	})
	for n, c := range l.columns {
		measure := c.path.Measure()
		switch {
		case measure == "":
			values[n] = l.follow(element, c)
		case l.wholes.countsByParts(element):
			told.gaps = append(told.gaps, gap{c, "whose parts are listed instead"})
		default:
			if x, lack := takeOff().Measure(measure); lack == "" {
				values[n] = numberValue(x, measure.Unit())
			} else {
				told.gaps = append(told.gaps, gap{c, "whose shape " + string(lack)})
			}
		}
	}
	return row{values: values}
}
