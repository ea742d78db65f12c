// Command runner runs the recipe that its first argument names on the model in its
// second, and says what that did to the model. The test adds the recipes.
package main

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"log"
	"os"

	"github.com/go-ifcxml/ifcxml/schema"
	_ "github.com/go-ifcxml/ifcxml/schema/ifc4"
	"github.com/go-ifcxml/ifcxml/xmlifc"
)

type setting struct {
	ctx    context.Context
	model  *schema.Model
	reader io.Reader
}

var recipes = map[string]func(setting){}

func main() {
	m, err := xmlifc.DecodeFile(os.Args[2], xmlifc.AcceptSTEP())
	check(err)
	data, err := xmlifc.Marshal(m)
	check(err)
	check(os.Mkdir("testdata", 0o700))
	for _, name := range []string{"house.ifcxml", "testdata/house.ifcxml"} {
		check(os.WriteFile(name, data, 0o600))
	}

	entities, errors := m.Len(), countErrors(m)
	recipes[os.Args[1]](setting{context.Background(), m, bytes.NewReader(data)})
	after, err := xmlifc.Marshal(m)
	check(err)
	if !bytes.Equal(data, after) {
		fmt.Printf("the model has changed: %+d entities, %+d errors\n", m.Len()-entities, countErrors(m)-errors)
	}
}

func countErrors(m *schema.Model) int {
	report, err := schema.Check(context.Background(), m)
	check(err)
	return report.Errors()
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}
