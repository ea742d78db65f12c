package paths

// A Keyword is a key that IFC has no attribute for.
type Keyword string

// These are IfcOpenShell's, but for File and Shape.
const (
	Type           Keyword = "type"
	Occurrences    Keyword = "occurrences"
	Material       Keyword = "material"
	Materials      Keyword = "materials"
	Item           Keyword = "item"
	Profiles       Keyword = "profiles"
	Styles         Keyword = "styles"
	Container      Keyword = "container"
	Space          Keyword = "space"
	Storey         Keyword = "storey"
	Building       Keyword = "building"
	Site           Keyword = "site"
	Parent         Keyword = "parent"
	Classification Keyword = "classification"
	Group          Keyword = "group"
	System         Keyword = "system"
	Zone           Keyword = "zone"
	Count          Keyword = "count"
	Class          Keyword = "class"
	PredefinedType Keyword = "predefined_type"
	ID             Keyword = "id"
	X              Keyword = "x"
	Y              Keyword = "y"
	Z              Keyword = "z"
	Easting        Keyword = "easting"
	Northing       Keyword = "northing"
	Elevation      Keyword = "elevation"
	File           Keyword = "file"
	Shape          Keyword = "shape"
)

// Coordinates are the keywords for a place: in the project, and then on the map.
var Coordinates = []Keyword{X, Y, Z, Easting, Northing, Elevation}

// keywords has each by its spellings.
var keywords = func() map[string]Keyword {
	spellings := map[string]Keyword{"mat": Material, "mats": Materials, "i": Item, "types": Occurrences}
	for _, k := range append([]Keyword{
		Type, Occurrences, Material, Materials, Item, Profiles, Styles, Container, Space, Storey, Building, Site, Parent,
		Classification, Group, System, Zone, Count, Class, PredefinedType, ID, File, Shape,
	}, Coordinates...) {
		spellings[string(k)] = k
	}
	return spellings
}()

// A Measure is a key that follows [Shape].
type Measure string

// The measures.
const (
	Volume    Measure = "volume"
	Area      Measure = "area"
	Footprint Measure = "footprint"
	Length    Measure = "length"
	Width     Measure = "width"
	Height    Measure = "height"
)

// Unit returns the symbol of its SI unit, and "" for a word that is no measure.
func (m Measure) Unit() string {
	switch m {
	case Volume:
		return "m³"
	case Area, Footprint:
		return "m²"
	case Length, Width, Height:
		return "m"
	}
	return ""
}

var measures = []string{string(Volume), string(Area), string(Footprint), string(Length), string(Width), string(Height)}

// Measure returns the one that the whole path asks of an element's own shape, or "".
func (p Path) Measure() Measure {
	if len(p) != 2 || p[0].Keyword != Shape {
		return ""
	}
	return Measure(p[1].Text)
}
