package table

import (
	"strconv"
	"strings"
	"sync"

	"github.com/go-ifcxml/ifcxml/internal/semantics"
	"github.com/go-ifcxml/ifcxml/schema"
)

// A finder has the objects and types of a model by their GlobalIds.
type finder struct {
	byID map[string][]schema.Instance
	// turns has, for a GlobalId that several have, how often it was asked for.
	turns map[string]int
	// byNumber has the GlobalIds that a spreadsheet takes for numbers, and byLowerCase all.
	byNumber    func() map[float64][]string
	byLowerCase func() map[string]string
}

func newFinder(g *semantics.Graph) *finder {
	objects := g.All("IfcObjectDefinition")
	f := &finder{byID: make(map[string][]schema.Instance, len(objects)), turns: map[string]int{}}
	for n, object := range objects {
		id := tidy(object.Get("GlobalId").Text())
		if known := f.byID[id]; known != nil {
			f.byID[id] = append(known, object)
		} else if id != "" {
			f.byID[id] = objects[n : n+1 : n+1]
		}
	}
	f.byNumber = sync.OnceValue(func() map[float64][]string {
		ids := map[float64][]string{}
		for id := range f.byID {
			if x, isNumber := asSpreadsheetNumber(id); isNumber {
				ids[x] = append(ids[x], id)
			}
		}
		return ids
	})
	f.byLowerCase = sync.OnceValue(func() map[string]string {
		ids := map[string]string{}
		for id := range f.byID {
			ids[strings.ToLower(id)] = max(id, ids[strings.ToLower(id)])
		}
		return ids
	})
	return f
}

// asSpreadsheetNumber has the 15 digits that a spreadsheet keeps.
func asSpreadsheetNumber(text string) (x float64, isNumber bool) {
	text = strings.Replace(text, ",", ".", 1)
	x, err := strconv.ParseFloat(text, 64)
	return semantics.Tidy(x), err == nil && plainNumber.MatchString(text)
}

// find returns the objects that a cell names, or nil. Of many with one GlobalId it returns a few, from the next in turn.
func (f *finder) find(c Cell) []schema.Instance {
	const few = 16
	id := tidy(c.Text)
	if f.byID[id] == nil {
		id = strings.TrimPrefix(id, "'")
	}
	if f.byID[id] == nil && len(id) != globalIDLength {
		if x, isNumber := asSpreadsheetNumber(id); isNumber && len(f.byNumber()[x]) == 1 {
			id = f.byNumber()[x][0]
		}
	}
	objects := f.byID[id]
	if len(objects) > few {
		first := min(f.turns[id], len(objects)-few)
		f.turns[id]++
		return objects[first : first+few]
	}
	return objects
}

// hint follows the message about an unknown GlobalId.
func (f *finder) hint(id string) string {
	if other := f.byLowerCase()[strings.ToLower(id)]; other != "" {
		return " (did you mean " + other + "? Letter case counts)"
	}
	if _, isNumber := asSpreadsheetNumber(id); isNumber && len(id) != globalIDLength {
		return "; a spreadsheet may have taken it for a number, and rounded it"
	}
	return ""
}
