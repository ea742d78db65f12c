package eval

import "github.com/go-ifcxml/ifcxml/internal/model"

// MaxDepth is how deep the functions and derived attributes of a rule may nest.
// Only cyclic data, or a chain of thousands of references, gets there.
const MaxDepth = 10_000

// Env evaluates the code of a [Program]. It remembers costly results, so the
// model must not change while it is in use. It is not safe for concurrent use.
type Env struct {
	*Program
	index   *model.Index // nil where inverses are not needed
	trace   *trace       // nil unless a finding is being explained
	present []bool       // by entity: whether the model has an instance, once asked

	// What an evaluation builds. The next one reuses it.
	temps []*temp
	used  int
	texts []string

	calls
	traced  map[memoKey]*tracedCall
	lookups map[model.Value]*lookup
	scratch lookup
	groups  map[model.Value]*setNames

	arena model.Arena // for the results of derived attributes
}

// NewEnv returns an Env for checking the model of index.
//
// It goes on to twice MaxDepth before it gives up. That shows the first half of
// the calls to be too deep from wherever they start, so a long chain is walked
// twice and not once for each link.
func (p *Program) NewEnv(index *model.Index) *Env {
	return &Env{
		Program: p, index: index, traced: map[memoKey]*tracedCall{},
		calls: calls{inMemo: make([]bool, 1+p.Sites+len(p.Derived)), giveUp: 2 * MaxDepth},
	}
}

// Verdict is the outcome of a rule.
type Verdict uint8

// The verdicts.
const (
	Holds   Verdict = iota // TRUE, UNKNOWN or indeterminate
	Broken                 // FALSE
	Excused                // FALSE, but only through the rule's Defect
	TooDeep                // not known: the data is cyclic, or nests beyond MaxDepth
)

// Check evaluates a rule for self, a value of the model.
func (c *Env) Check(rule *Rule, self Value) Verdict {
	c.reset()
	holds := rule.Holds(c, self)
	switch {
	case c.deepest > MaxDepth:
		return TooDeep
	case holds:
		return Holds
	case rule.Defect != nil && rule.Defect.Excuses(c, self):
		return Excused
	}
	return Broken
}

// reset starts a new evaluation, and voids the values that the last one built.
func (c *Env) reset() {
	c.used, c.texts = 0, c.texts[:0]
	c.deepest, c.stopped = 0, false
}
