package eval

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/model"
)

// shownItems is how many items a message shows of an aggregate of such items.
func shownItems(item Value) int {
	if item.kind == instance {
		return 3
	}
	return 8
}

// Mention names an instance that a finding is not about: by its line, if it has
// no id.
func Mention(r model.Ref) string {
	if line, _ := r.Position(); r.ID() == "" && line > 0 {
		return fmt.Sprintf("%s on line %d", r, line)
	}
	return r.String()
}

// Show spells a value for a message, shortened.
func (c *Env) Show(v Value) string { return c.show(v, false) }

func (c *Env) show(v Value, typed bool) string {
	switch {
	case v.kind == instance:
		return Mention(v.src.Ref())
	case typed && v.src.IsSet() && v.src.Type().Name != "":
		if v.kind == list {
			return v.src.Type().Name + c.Show(v)
		}
		return v.src.Type().Name + "(" + c.Show(v) + ")"
	case v.isAggregate():
		return "(" + c.showItems(v, typed) + ")"
	case v.src.IsSet():
		return v.src.String()
	}
	switch v.kind {
	case integer:
		return strconv.FormatInt(v.int(), 10)
	case floating:
		return strconv.FormatFloat(v.float(), 'g', -1, 64)
	case logical:
		return model.Logical(v.n).String()
	case text:
		return strconv.Quote(c.Label(v))
	case builtEntity:
		return c.entityOf(v).Name + "(" + c.showItems(v, false) + ")"
	}
	return "unset"
}

func (c *Env) showItems(v Value, typed bool) string {
	var items []string
	for i := range v.size() {
		item := c.item(v, i)
		if i >= shownItems(item) {
			items = append(items, fmt.Sprintf("… %d items", v.size()))
			break
		}
		items = append(items, c.show(item, typed))
	}
	return strings.Join(items, ", ")
}
