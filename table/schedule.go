package table

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/finding"
	"github.com/go-ifcxml/ifcxml/internal/paths"
	"github.com/go-ifcxml/ifcxml/internal/semantics"
	"github.com/go-ifcxml/ifcxml/query"
	"github.com/go-ifcxml/ifcxml/schema"
)

// ScheduleOptions say what a [Schedule] lists.
type ScheduleOptions struct {
	// Select is for [query.Query.Select]. The default is all elements but openings and virtual ones.
	Select string
	// Columns are paths. Without groups the default is GlobalId, class, Name, type, storey, space and material.
	Columns []string
	// GroupBy gives a row to the elements that agree in these paths, with their count and the sums of the columns.
	GroupBy []string
	// InSI gives measures in SI units, and not in those of the first model.
	InSI bool
	// Progress is called now and then with the number of a model's elements, on one goroutine at a time.
	Progress func(done, total int)
}

// PathError is a mistake in the path of a column.
type PathError struct{ Path, Message string }

func (e *PathError) Error() string {
	return fmt.Sprintf("the column %q: %s", finding.Shorten(e.Path), e.Message)
}

// Schedule collects the rows of one model after another, and keeps none of the models.
type Schedule struct {
	options ScheduleOptions
	// columns has the keys of the groups first.
	columns []*column
	rows    []row

	// These are of the first model.
	units  map[semantics.UnitType]string
	scales scales

	models int
	// names has the properties of the models in which a column was empty.
	names    paths.Names
	releases map[schema.Release]bool
	// refusals are the errors of the selection, each with its file.
	refusals []refusal
	wholes   wholeCounts
	// firstModels has the number of the first model with each GlobalId, and repeats counts the elements of later ones that have it too.
	firstModels map[string]int
	repeats     int
}

type refusal struct {
	file string
	err  error
}

// A row is that of one element.
type row struct {
	values []value
	// shares are what it adds to sums. They are nil if it counts in another way.
	shares []value
}

// NewSchedule starts an empty one. Its error is a [*PathError].
func NewSchedule(options ScheduleOptions) (*Schedule, error) {
	s := &Schedule{options: options, names: paths.Names{}, releases: map[schema.Release]bool{}, firstModels: map[string]int{}}
	texts := options.Columns
	if len(texts) == 0 && len(options.GroupBy) == 0 {
		texts = []string{"GlobalId", "class", "Name", "type", "storey", "space", "material"}
	}
	if len(options.GroupBy) > 0 {
		isThereAnyway := func(text string) bool { return text == string(paths.Count) || slices.Contains(options.GroupBy, text) }
		texts = slices.DeleteFunc(slices.Clone(texts), isThereAnyway)
	}
	for _, text := range slices.Concat(options.GroupBy, texts) {
		path, err := paths.Parse(text)
		if err != nil {
			return nil, &PathError{text, err.Error()}
		}
		s.columns = append(s.columns, &column{text: text, path: path, lacks: map[string]int{}})
	}
	return s, nil
}

// Add lists the elements of a model. The report has the findings of meshing, if a column needs shapes.
// The error is a [*PathError] or that of ctx; that of the selection waits for [Schedule.Table].
func (s *Schedule) Add(ctx context.Context, m *schema.Model) (*schema.Report, error) {
	q := query.New(m)
	g := semantics.GraphOf(q)
	for _, c := range s.columns {
		if c.path.Mistake(nil) != nil {
			s.names.Add(g)
			return nil, &PathError{c.text, c.path.Mistake(s.names).Error()}
		}
	}
	s.models++
	elements, err := s.selected(q, g)
	if err != nil {
		s.refusals = append(s.refusals, refusal{m.Report.File, err})
	}
	own := scalesOf(g, q)
	if s.units == nil {
		s.takeUnits(q, g, own)
	}
	if s.options.InSI {
		q = q.InSI()
	}
	l := listing{Schedule: s, q: q, g: g, elements: elements, wholes: newWholes(g, elements)}
	report := &schema.Report{File: m.Report.File, Release: m.Release()}
	rows, err := l.rows(ctx, report)
	if err != nil {
		return nil, err
	}
	s.convert(rows, own)
	s.wholes.add(l.wholes.share(rows, len(s.options.GroupBy)))
	s.rows = append(s.rows, rows...)
	s.countRepeats(elements)
	if slices.ContainsFunc(s.columns, func(c *column) bool { return c.filled == 0 && s.isNoteworthy(c) }) {
		s.names.Add(g)
		s.releases[m.Release()] = true
	}
	return report, nil
}

func (s *Schedule) countRepeats(elements []schema.Instance) {
	for _, element := range elements {
		id := element.Get("GlobalId").Text()
		if first := s.firstModels[id]; first == 0 && id != "" {
			s.firstModels[strings.Clone(id)] = s.models
		} else if first != 0 && first != s.models {
			s.repeats++
		}
	}
}

func (s *Schedule) selected(q *query.Query, g *semantics.Graph) ([]schema.Instance, error) {
	if s.options.Select != "" {
		return q.Select(s.options.Select)
	}
	isNoThing := func(i schema.Instance) bool {
		return semantics.IsAny(i, "IfcFeatureElementSubtraction", "IfcVirtualElement")
	}
	return slices.DeleteFunc(g.All("IfcElement"), isNoThing), nil
}

func (s *Schedule) takeUnits(q *query.Query, g *semantics.Graph, own scales) {
	s.units, s.scales = map[semantics.UnitType]string{}, own
	for unitType, unit := range g.ProjectUnits() {
		s.units[unitType] = q.Unit(unit).Symbol
	}
}

// convert brings the values of a model into the units of their columns.
func (s *Schedule) convert(rows []row, own scales) {
	for symbol, scale := range s.scales {
		if own.of(symbol).Factor == 0 {
			own[symbol] = scale
		}
	}
	for _, r := range rows {
		for n, c := range s.columns {
			v := r.values[n]
			if c.unit == "" && v.symbol() != "" {
				c.unit = s.unitFor(v, own)
			}
			r.values[n] = c.take(v, own)
		}
	}
}

// unitFor chooses that of a column by its first measure.
func (s *Schedule) unitFor(v value, own scales) string {
	if s.models == 1 || s.options.InSI {
		return v.symbol()
	}
	ofFirst := cmp.Or(s.units[v.unitType], v.unitType.SISymbol())
	if _, err := own.conversion(v.symbol(), ofFirst); err != nil {
		return v.symbol()
	}
	return ofFirst
}

// Table returns the rows so far. Its error is a [*PathError] for a misspelt property, or that of
// [query.Query.Select] if no model had a match.
func (s *Schedule) Table() (*Table, error) {
	if len(s.refusals) > 0 && len(s.refusals) == s.models {
		isMistake := func(r refusal) bool { return !errors.Is(r.err, query.ErrNoMatch) }
		return nil, s.refusals[max(slices.IndexFunc(s.refusals, isMistake), 0)].err
	}
	t := &Table{}
	for _, r := range s.refusals {
		t.Notes = append(t.Notes, fmt.Sprintf("%s has no rows: %v", cmp.Or(r.file, "a model"), r.err))
	}
	if s.repeats > 0 {
		t.Notes = append(t.Notes, fmt.Sprintf("a GlobalId of an earlier file comes again in %s: merge the files to count each once", count(s.repeats, "element")))
	}
	for _, c := range s.columns {
		doubt := s.doubtAbout(c)
		if doubt.IsMistake {
			return nil, &PathError{c.text, doubt.Message}
		}
		t.Notes = append(t.Notes, c.notes(len(s.rows), doubt, s.isNoteworthy(c))...)
	}
	if len(s.options.GroupBy) > 0 {
		s.fillWithGroups(t)
	} else {
		s.fillWithElements(t)
	}
	if t.Totals != nil {
		t.Notes = append(t.Notes, s.wholes.notes()...)
	}
	return t, nil
}

// isNoteworthy is false for the default columns, most of which are usually empty for some elements.
func (s *Schedule) isNoteworthy(c *column) bool {
	return slices.Contains(s.options.Columns, c.text) || slices.Contains(s.options.GroupBy, c.text)
}

// doubtAbout returns the least that the releases of the models raise about an empty column.
func (s *Schedule) doubtAbout(c *column) (doubt paths.Doubt) {
	if c.filled > 0 {
		return doubt
	}
	for _, release := range slices.Sorted(maps.Keys(s.releases)) {
		if doubt = c.path.Doubt(s.names, release); doubt == (paths.Doubt{}) {
			break
		}
	}
	return doubt
}

func (s *Schedule) fillWithElements(t *Table) {
	for _, c := range s.columns {
		t.Header = append(t.Header, c.title())
	}
	t.Rows = make([][]Cell, len(s.rows))
	total := newGroup(len(s.columns))
	for n, r := range s.rows {
		t.Rows[n] = cellsOf(r.values)
		total.add(r)
	}
	if !slices.ContainsFunc(s.columns, (*column).hasTotal) {
		return
	}
	t.Totals = make([]Cell, len(s.columns))
	for n, c := range s.columns {
		if c.hasTotal() {
			t.Totals[n] = total.sums[n].cell()
		}
	}
}

func cellsOf(values []value) []Cell {
	cells := make([]Cell, len(values))
	for n, v := range values {
		cells[n] = v.Cell
	}
	return cells
}
