package write_test

import (
	"testing"

	"github.com/go-ifcxml/ifcxml/schema/ifc4"
)

func TestIDs(t *testing.T) {
	named := func(ids ...string) (roots entities) {
		for _, id := range ids {
			roots = append(roots, withID(id, &ifc4.IfcPerson{}))
		}
		return roots
	}
	checkAll(t, map[string]output{
		"a name is kept, and STEP's number gets a letter": {
			roots: named("Küche_1.a", "#12"),
			want: `<IfcPerson id="Küche_1.a"/>
				<IfcPerson id="i12"/>`,
		},
		"a new id is above every one in use": {
			roots: named("", "i7", "#9", ""),
			want: `<IfcPerson id="i10"/>
				<IfcPerson id="i7"/>
				<IfcPerson id="i9"/>
				<IfcPerson id="i11"/>`,
		},
		"the first to have an id keeps it": {
			roots: named("i3", "#3", "a", "a"),
			want: `<IfcPerson id="i3"/>
				<IfcPerson id="i4"/>
				<IfcPerson id="a"/>
				<IfcPerson id="i5"/>`,
		},
		"new ids step around very high ones": {
			roots: named("i281474976710655", "i281474976710656", "i99999999999999999999999", ""),
			want: `<IfcPerson id="i281474976710655"/>
				<IfcPerson id="i281474976710656"/>
				<IfcPerson id="i99999999999999999999999"/>
				<IfcPerson id="i281474976710657"/>`,
		},
		"an id that is no name is kept, as text": {
			roots: entities{&ifc4.IfcPerson{Roles: []*ifc4.IfcActorRole{withID(`1$"`, &ifc4.IfcActorRole{})}}},
			want: `<IfcPerson id="i1"><Roles><IfcActorRole ref="1$&quot;"^</Roles></IfcPerson>
				<IfcActorRole id="1$&quot;"/>`,
			warnings: []string{`IfcActorRole 1$": it keeps its id, although the XSD expects an XML name [xsd-id]`},
		},
		"an id that would not read back is replaced": {
			roots: named(" a", "#a", "\x01"),
			want: `<IfcPerson id="i1"/>
				<IfcPerson id="i2"/>
				<IfcPerson id="i3"/>`,
		},
	})
}
