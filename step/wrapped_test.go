package step_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/go-ifcxml/ifcxml/internal/devtools/modeltest"
	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/step"
)

func TestLinesMayEndAnywhere(t *testing.T) {
	want := modeltest.Builder{Release: schema.IFC4, Seed: 3, Controls: true}.Of(modeltest.Concrete(schema.IFC4)[:150]...)
	text := strings.Replace(marshal(t, want), "DATA;", `DATA;/* a ' comment */\N\`, 1)
	text = strings.ReplaceAll(text, "\n", "")
	for _, width := range []int{1, 2, 3, 7, 72} {
		var wrapped strings.Builder
		for rest := text; rest != ""; rest = rest[min(width, len(rest)):] {
			wrapped.WriteString(rest[:min(width, len(rest))] + "\r\n"[width%2:])
		}
		modeltest.RequireSame(t, want, decode(t, wrapped.String(), step.AllowPartial()))
		modeltest.RequireSame(t, want, decode(t, wrapped.String()))
		assert.Equal(t, schema.CodeSTEPForm, refusal(t, wrapped.String(), step.Strict()).Code)
	}
}

func TestReadingGoesOnAfterAMalformedInstance(t *testing.T) {
	for _, bad := range []string{
		`#2=IFCMATERIAL('b',$,$$);`, `#2=IFCMATERIAL('b,$,$);`, `#2=IFCMATERIAL('b'b',$,$);`, `#2=IFCMATERIAL('b',$,$;`, `#2=IFCMATERIAL('b',$,$)`,
		`#2=IFCMATERIAL('b',$,$));`, `#2 IFCMATERIAL('b',$,$);`, `#2=;`, `#2=IFCMATERIAL('b',/* $,$);`, `@`, `2=IFCMATERIAL('b',$,$);`,
	} {
		for _, separator := range []string{"\n", "\r\n  "} {
			text := file(strings.Join([]string{`#1=IFCMATERIAL('a',$,$);`, bad, `#3=IFCMATERIAL('c',$,$);`, bad}, separator))
			m := decode(t, text, step.AllowPartial())
			assert.Contains(t, marshal(t, m), "DATA;\n#1=IFCMATERIAL('a',$,$);\n#3=IFCMATERIAL('c',$,$);\nENDSEC;", bad)
			assert.Equal(t, map[string]int{"syntax": 2}, m.Report.Totals(), bad)
			assert.Equal(t, schema.CodeSyntax, refusal(t, text).Code, bad)
			assert.Equal(t, schema.CodeSyntax, refusal(t, text, step.AllowPartial(), step.Strict()).Code, bad)
		}
	}
}

func TestManyFaultsThatEachRunToTheEndAreRefused(t *testing.T) {
	var instances strings.Builder
	for i := range 20_000 {
		fmt.Fprintf(&instances, "#%d=IFCMATERIAL(/*);\n", i+1)
	}
	assert.Contains(t, refusal(t, file(instances.String()), step.AllowPartial()).Message, "ends inside the comment")
}
