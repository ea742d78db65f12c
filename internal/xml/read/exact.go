package read

import (
	"bytes"
	"encoding/json"
	"slices"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/finding"
	"github.com/go-ifcxml/ifcxml/internal/model"
	xmlform "github.com/go-ifcxml/ifcxml/internal/xml/form"
)

// exactTexts is an instruction that gives the strings of an attribute which are
// written with stand-ins. It is applied once the entity has been read.
type exactTexts struct {
	attr  *model.Attr
	texts []string
	at    finding.Pos
}

// unlistedInstruction takes the instruction just read if it is one of those whose
// JSON is no array, and reports whether it is.
func (d *decoder) unlistedInstruction(seen *attributeSet) bool {
	name, value, _ := bytes.Cut(d.scan.Data, []byte(" "))
	e := d.subject.owner.Entity()
	a := e.Attr(string(name))
	if string(value) == "null" && slices.Contains(e.MayBeEmpty, a) {
		*seen |= 1 << a.Index // so that it stays missing, unless it has been given
		return true
	}
	var object xmlform.ExactTexts
	if a == nil || json.Unmarshal(value, &object) != nil || object.Texts == nil {
		return false
	}
	d.exactTexts = append(d.exactTexts, exactTexts{a, object.Texts, d.pos()})
	return true
}

// restoreTexts applies the instructions from that index on, unless the strings have
// been edited since.
func (d *decoder) restoreTexts(first int) {
	owner := d.subject.owner
	for _, exact := range d.exactTexts[first:] {
		var places []model.Slot
		owner.EachValue(exact.attr, func(s model.Slot) {
			if s.Type().Kind == model.KindString && strings.Contains(s.Value().Text(), xmlform.StandIn) {
				places = append(places, s)
			}
		})
		standsFor := func(s model.Slot, text string) bool { return s.Value().Text() == xmlform.WithStandIns(text) }
		if !slices.EqualFunc(places, exact.texts, standsFor) {
			d.subject = subject{owner: owner, attr: exact.attr}
			d.warnf(finding.StaleInstruction, exact.at, "no longer matches its %s instruction, which is not used", instructionTarget)
			continue
		}
		for i, s := range places {
			s.SetText(exact.texts[i])
		}
	}
	d.exactTexts = d.exactTexts[:first]
}
