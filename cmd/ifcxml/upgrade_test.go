package main

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestConvertToALaterRelease(t *testing.T) {
	currency, callout := stepOf("IFC2X3", "#1=IFCMONETARYUNIT(.EUR.);"), stepOf("IFC2X3", "#1=IFCMONETARYUNIT(.EUR.);#2=IFCPREDEFINEDDIMENSIONSYMBOL('radius');")
	for name, c := range map[string]struct {
		input, flags string
		status       int
		writes, says string
	}{
		"a change is a warning":            {currency, "--to IFC4X3", 0, "IFCMONETARYUNIT('EUR')", "[upgraded]"},
		"the own release changes nothing":  {currency, "--to IFC2X3", 0, "IFCMONETARYUNIT(.EUR.)", ""},
		"the view is of the new release":   {currency, "--to IFC4 --view ReferenceView_V1.2", 0, "ReferenceView_V1.2", "In the header"},
		"a loss is refused":                {callout, "--to IFC4", 1, "", "--allow-partial converts the rest"},
		"unless it is allowed":             {callout, "--to IFC4 --allow-partial", 0, "IFCMONETARYUNIT('EUR')", "[no-counterpart]"},
		"a strict run refuses a change":    {currency, "--to IFC4 --strict", 1, "", "--strict refuses"},
		"an earlier release is named":      {stepOf("IFC4", ""), "--to IFC2X3", 2, "", "IFC2X3 is before its own, IFC4"},
		"an unknown release lists the few": {currency, "--to IFC5", 2, "", "IFC4X3"},
	} {
		t.Run(name, func(t *testing.T) {
			o := shell{stdin: c.input}.run(t, strings.Fields("convert --format ifc "+c.flags+" - -")...)
			assert.Equal(t, c.status, o.status, o.stderr)
			assert.Equal(t, c.writes == "", o.stdout == "")
			assert.Contains(t, o.stdout, c.writes)
			assert.Contains(t, o.stderr, c.says)
		})
	}
}
