// Package viewer writes models, their findings and their changes as one HTML page that loads nothing from elsewhere.
//
// The page has two blocks of data, each gzipped and in base 64: the lists as JSON, which page/types.js
// describes, and the shapes as a stream of numbers, which page/shapes.js reads.
package viewer

import (
	"context"

	"github.com/go-ifcxml/ifcxml/schema"
)

// Page takes in one model after another, and keeps none of them.
type Page struct {
	lists  lists
	shapes shapeStream
	// groupNumbers has each group of values by its content.
	groupNumbers map[string]int
}

// none stands for no element.
const none = -1

// The lists, with the keys that the script knows.
type (
	lists struct {
		Models   []modelEntry `json:"models"`
		Elements []element    `json:"elements"`
		Groups   []group      `json:"groups"`
		Checks   []check      `json:"checks"`
		// IsChecked tells a check without findings from none.
		IsChecked  bool        `json:"isChecked"`
		Comparison *comparison `json:"comparison"`
	}
	modelEntry struct {
		Name    string         `json:"name"`
		Release schema.Release `json:"release"`
	}
	element struct {
		Model    int    `json:"model"`
		Parent   int    `json:"parent"`
		Storey   int    `json:"storey"`
		Class    string `json:"entity"`
		Name     string `json:"name"`
		GlobalID string `json:"globalId"`
		Kind     kind   `json:"kind"`
		// Level is the height of a storey, in metres.
		Level    *float64 `json:"level,omitempty"`
		IsClosed bool     `json:"isClosed,omitempty"`
		// Groups are numbers in the list of those.
		Groups []int `json:"groups"`
	}
	// A group is some values under a heading, which many elements may share.
	group struct {
		Name string `json:"name"`
		// IsSet is true for properties and quantities.
		IsSet bool  `json:"isSet,omitempty"`
		Rows  []row `json:"rows"`
	}
	// A row has a name, a value and a unit.
	row [3]string
)

// A kind is what an element is to the page.
type kind string

const (
	thing     kind = "thing"
	space     kind = "space"
	storey    kind = "storey"
	structure kind = "structure" // the rest of the spatial tree
	removed   kind = "removed"
)

// New returns an empty one.
func New() *Page {
	return &Page{lists: lists{Models: []modelEntry{}, Elements: []element{}, Groups: []group{}, Checks: []check{}}, groupNumbers: map[string]int{}}
}

// Options say what of a model is shown.
type Options struct {
	// Selected are the products. It is nil for all.
	Selected []schema.Instance
	// Progress follows the meshing.
	Progress func(done, total int)
}

// Add takes in a model, and meshes it. The findings of that are the [Shown.Meshing] of the result.
func (p *Page) Add(ctx context.Context, name string, m *schema.Model, o Options) (*Shown, error) {
	s := p.newShown(m, len(p.lists.Models))
	p.lists.Models = append(p.lists.Models, modelEntry{name, m.Release()})
	return s, s.describe(ctx, s.addTree(o.Selected), o.Progress)
}
