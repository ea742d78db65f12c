package eval

import (
	"strings"
	"sync"

	"github.com/go-ifcxml/ifcxml/internal/model"
)

// Program is the compiled code of a release. It is static data, which its first
// use links to the release's descriptors.
type Program struct {
	Names   []string // the attributes that the code reads, by Name
	Sites   int      // the number of Sites in the code
	Derived []Derivation
	Where   []Rule // of entities and of defined types
	Unique  []Unique
	Global  []Rule
	// OptionalInverses may be empty: their lower bound is a defect of the schema.
	OptionalInverses []string // "IfcBoundedCurve.PositioningElement"

	release *model.Release
	once    sync.Once
	names   map[string]Name // by their upper case
	fields  []field         // fields[0] is no attribute
	rows    []uint16        // for each entity and Name, an index in fields
	typeOf  []uint64        // for each named type, a bit for each type in its TYPEOF
	words   int             // in a row of typeOf
	envs    sync.Pool
}

// Name stands for the attribute of that name in whichever entity has one.
type Name uint16

// Derivation is the expression of a DERIVE attribute.
type Derivation struct {
	Of   model.ID
	Name Name
	// Plain means that it takes constant time and reads no derived attribute.
	Plain bool
	Value func(c *Env, self Value) Value
}

// Rule is one condition of a WHERE clause.
type Rule struct {
	// Of is the entity or defined type whose values the rule applies to. A
	// global rule has none, and ignores self.
	Of   model.ID
	Name string // "IfcCartesianPoint.CP2Dor3D"
	// Holds reports whether the condition is anything but FALSE.
	Holds  func(c *Env, self Value) bool
	Defect *Defect
}

// Defect is a fault of the schema, for which a rule fails correct models.
type Defect struct {
	Reason string
	// Excuses reports whether a value that breaks the rule is correct.
	Excuses func(c *Env, self Value) bool
}

// Unique is a UNIQUE rule.
type Unique struct {
	Of    model.ID
	Name  string
	Attrs []Name
}

// field is what a Name means in an entity: one of the three kinds of attribute.
type field struct {
	attr    *model.Attr
	inverse *model.Inverse
	derived *model.Derived
	value   func(c *Env, self Value) Value
	site    Site // 0 for a plain derivation
}

var programs = map[*model.Release]*Program{}

// Register makes p the code of r. It is for init functions, and links nothing.
func Register(r *model.Release, p *Program) {
	p.release, programs[r], r.Derive = r, p, p.derive
}

// For returns the code of r, linked.
func For(r *model.Release) *Program { return programs[r].linked() }

func (p *Program) linked() *Program {
	p.once.Do(func() {
		p.release.Linked()
		p.linkFields()
		p.linkTypes()
	})
	return p
}

func (p *Program) field(entity model.ID, name Name) *field {
	return &p.fields[p.rows[int(entity)*len(p.Names)+int(name)]]
}

func (p *Program) linkFields() {
	p.names = make(map[string]Name, len(p.Names))
	for i, name := range p.Names {
		p.names[strings.ToUpper(name)] = Name(i)
	}
	p.fields = make([]field, 1)
	p.rows = make([]uint16, len(p.release.Entities)*len(p.Names))
	derivations := map[model.ID][]int{}
	for i, d := range p.Derived {
		derivations[d.Of] = append(derivations[d.Of], i)
	}
	for _, e := range p.release.Entities {
		if e.Super == nil {
			p.linkEntity(e, nil, derivations)
		}
	}
}

// linkEntity fills the rows of e and its subtypes.
func (p *Program) linkEntity(e *model.Entity, inherited []uint16, derivations map[model.ID][]int) {
	row := p.rows[int(e.ID)*len(p.Names):][:len(p.Names)]
	copy(row, inherited)
	declare := func(name string, f field) {
		if n, used := p.names[strings.ToUpper(name)]; used {
			row[n] = uint16(len(p.fields))
			p.fields = append(p.fields, f)
		}
	}
	for _, a := range e.Attrs {
		if a.Owner == e {
			declare(a.Name, field{attr: a})
		}
	}
	for _, v := range e.Inverses {
		if v.Owner == e {
			declare(v.Name, field{inverse: v})
		}
	}
	for _, i := range derivations[e.ID] {
		d := &p.Derived[i]
		f := field{derived: e.Derive(p.Names[d.Name]), value: d.Value}
		if !d.Plain {
			f.site = Site(p.Sites + 1 + i)
		}
		declare(f.derived.Name, f)
	}
	for _, sub := range e.Subtypes {
		p.linkEntity(sub, row, derivations)
	}
}
