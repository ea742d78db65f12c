package check

import (
	"context"
	"fmt"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/check/eval"
	"github.com/go-ifcxml/ifcxml/internal/finding"
	"github.com/go-ifcxml/ifcxml/internal/model"
)

// label returns the part of a rule's name after the dot.
func label(rule string) string { return rule[strings.IndexByte(rule, '.')+1:] }

func (w *worker) entityRule(rule *eval.Rule) {
	self := eval.Instance(w.self)
	if verdict := w.env.Check(rule, self); verdict != eval.Holds {
		w.breach(finding.WhereRule, rule, verdict, label(rule.Name), func() string { return w.env.Explain(rule, self) })
	}
}

func (w *worker) typeRule(rule *eval.Rule, v model.Value) {
	if verdict := w.env.Check(rule, w.env.Load(v)); verdict != eval.Holds {
		w.breach(finding.WhereRule, rule, verdict, rule.Name, func() string { return w.place() + " = " + v.String() })
	}
}

// allHold is the quick way through the long index lists of a mesh.
func (w *worker) allHold(rules []*eval.Rule, numbers []int64) bool {
	if w.stages&Rules == 0 {
		return true
	}
	for _, rule := range rules {
		var lastHeld [256]int64 // by the low byte. A mesh uses an index several times, close together
		for _, n := range numbers {
			if n != 0 && lastHeld[uint8(n)] == n {
				continue
			}
			if w.env.Check(rule, eval.Int(n)) != eval.Holds {
				return false
			}
			lastHeld[uint8(n)] = n
		}
	}
	return true
}

// breach notes that the current instance, or if there is none the model, fails a
// rule. values lists what the rule read.
func (w *worker) breach(code string, rule *eval.Rule, verdict eval.Verdict, name string, values func() string) {
	switch verdict {
	case eval.TooDeep:
		code = finding.NotEvaluated
	case eval.Excused:
		code = finding.SchemaDefect
	}
	w.add(Class{Rules, code, rule.Name}, w.self, func() string {
		subject := "the model"
		if !w.self.IsNil() {
			subject = w.self.String()
		}
		if verdict == eval.TooDeep {
			return fmt.Sprintf("%s: could not evaluate %s: its references are cyclic, or nest more than %d levels deep", subject, name, eval.MaxDepth)
		}
		message := subject + " breaks " + name
		if verdict == eval.Excused {
			message += " but is correct (" + rule.Defect.Reason + ")"
		}
		if read := values(); read != "" {
			message += ": " + read
		}
		return message
	})
}

// wholeModel checks the UNIQUE and the global rules.
func (w *worker) wholeModel(ctx context.Context) {
	for i := 0; i < len(w.program.Unique) && ctx.Err() == nil; i++ {
		rule := &w.program.Unique[i]
		w.env.Clashes(rule, func(first, again model.Ref) {
			w.add(Class{Rules, finding.UniqueRule, rule.Name}, again, func() string {
				return fmt.Sprintf("%s breaks %s: %s, the same as in %s", again, label(rule.Name), w.env.ExplainClash(rule, again), eval.Mention(first))
			})
		})
	}
	for i := 0; i < len(w.program.Global) && ctx.Err() == nil; i++ {
		rule := &w.program.Global[i]
		if verdict := w.env.Check(rule, eval.Value{}); verdict != eval.Holds {
			w.breach(finding.GlobalRule, rule, verdict, rule.Name, func() string { return w.env.Explain(rule, eval.Value{}) })
		}
	}
}
