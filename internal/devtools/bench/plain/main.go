// Command plain is what a user of the library writes: it decodes a file under Go's
// defaults, and then does one job with the model.
//
//	plain JOB FILE
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"log"
	"os"

	"github.com/go-ifcxml/ifcxml/edit"
	"github.com/go-ifcxml/ifcxml/query"
	"github.com/go-ifcxml/ifcxml/schema"
	_ "github.com/go-ifcxml/ifcxml/schema/ifc2x3"
	_ "github.com/go-ifcxml/ifcxml/schema/ifc4"
	"github.com/go-ifcxml/ifcxml/step"
	"github.com/go-ifcxml/ifcxml/xmlifc"
)

var jobs = map[string]func(*schema.Model) error{
	"decode":       func(*schema.Model) error { return nil },
	"write-ifcxml": func(m *schema.Model) error { return xmlifc.Encode(io.Discard, m) },
	"write-step":   func(m *schema.Model) error { return step.Encode(io.Discard, m) },
	"check": func(m *schema.Model) error {
		_, err := schema.Check(context.Background(), m)
		return err
	},
	"select": func(m *schema.Model) error {
		_, err := query.New(m).Select(`IfcElement, /.*/./.*/ != NULL, material != none, location != none`)
		if errors.Is(err, query.ErrNoMatch) { // which takes as long to find out
			return nil
		}
		return err
	},
	"delete": func(m *schema.Model) error {
		_, err := edit.Delete(m, everyOtherElement(m))
		return err
	},
	// Each element is looked up and given a value of its own, as from a row of a list.
	"batch": func(m *schema.Model) error {
		return edit.Batch(context.Background(), m, func(tx *edit.Tx) error {
			elements, err := tx.Query().Select("IfcElement")
			for n, element := range elements {
				set, name := "Site", "Mark"
				if properties := tx.Query().Properties(element); len(properties) > 0 && properties[0].Source.Type().Is("IfcPropertySingleValue") {
					set = properties[0].Set // which exporters share
				}
				if _, err := tx.Apply([]schema.Instance{element}, edit.SetText(set, name, fmt.Sprint("M", n))); err != nil {
					return err
				}
			}
			return err
		})
	},
	"extract": func(m *schema.Model) error {
		_, err := edit.Extract(m, everyOtherElement(m))
		return err
	},
	// A model that is the same as the other has all its shapes and properties compared.
	"compare": func(m *schema.Model) error {
		if changes := query.Changes(m, m, 0); changes != nil {
			return fmt.Errorf("the model has %d changes against itself", len(changes))
		}
		return nil
	},
}

func everyOtherElement(m *schema.Model) (elements []schema.Instance) {
	isElement, count := map[schema.EntityType]bool{}, 0
	for _, t := range m.Release().EntityTypes() {
		isElement[t] = t.Is("IfcElement")
	}
	for i := range m.Instances() {
		if isElement[i.Type()] {
			count++
			if count%2 == 1 {
				elements = append(elements, i)
			}
		}
	}
	return elements
}

func main() {
	if err := run(os.Args[1:]); err != nil {
		log.Fatal(err)
	}
}

func run(args []string) error {
	if len(args) != 2 || jobs[args[0]] == nil {
		return fmt.Errorf("the arguments are %q, expected a job and a file", args)
	}
	m, err := xmlifc.DecodeFile(args[1], xmlifc.AcceptSTEP())
	if err != nil {
		return err
	}
	return jobs[args[0]](m)
}
