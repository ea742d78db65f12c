package xmlifc_test

import (
	"context"
	"fmt"
	"io"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/xmlifc"
)

const stepStart = "ISO-10303-21;HEADER;FILE_DESCRIPTION((''),'2;1');FILE_NAME('','',(''),(''),'','','');FILE_SCHEMA(('IFC4'));ENDSEC;DATA;"

// Each document has entity n on line n+1, and is long enough for several cores.
func TestTheFirstEntityPastTheLimitIsRefused(t *testing.T) {
	const count = 40_000
	var instances strings.Builder
	for n := range count {
		fmt.Fprintf(&instances, "\n#%d=IFCMATERIAL('m',$,$);", n+1)
	}
	for name, text := range map[string]string{
		"ifcXML":        streamStart + strings.Repeat("\n<IfcMaterial Name=\"concrete\"/>", count) + streamEnd,
		"nested ifcXML": streamStart + "\n<IfcMaterialList><Materials>" + strings.Repeat("\n<IfcMaterial Name=\"concrete\"/>", count-1) + "</Materials></IfcMaterialList>" + streamEnd,
		"STEP":          stepStart + instances.String() + "ENDSEC;END-ISO-10303-21;",
	} {
		t.Run(name, func(t *testing.T) {
			m, err := xmlifc.Unmarshal([]byte(text), xmlifc.AcceptSTEP(), xmlifc.MaxEntities(count))
			require.NoError(t, err)
			assert.Equal(t, count, m.Len())
			for _, limit := range []int{0, 7, 25_000, count - 1} {
				opts := []xmlifc.Option{xmlifc.AcceptSTEP(), xmlifc.AllowPartial(), xmlifc.MaxEntities(int64(limit))}
				_, ofModel := xmlifc.Unmarshal([]byte(text), opts...)
				_, _, ofStream := drain(xmlifc.NewStream(strings.NewReader(text), opts...))
				for _, err := range []error{ofModel, ofStream} {
					var refusal *schema.Error
					require.ErrorAs(t, err, &refusal)
					f := refusal.Report.Findings[0]
					assert.Equal(t, schema.CodeLimit, f.Code)
					assert.Equal(t, limit+2, f.Line)
					assert.Contains(t, f.Message, "MaxEntities")
				}
			}
		})
	}
}

func TestADeadlineEndsAStalledRead(t *testing.T) {
	for name, read := range map[string]func(context.Context, io.Reader) error{
		"decoding": func(ctx context.Context, r io.Reader) error {
			_, err := xmlifc.Decode(r, xmlifc.AcceptSTEP(), xmlifc.WithContext(ctx))
			return err
		},
		"validating": func(ctx context.Context, r io.Reader) error {
			_, err := xmlifc.Validate(ctx, r, xmlifc.AcceptSTEP())
			return err
		},
		"streaming": func(ctx context.Context, r io.Reader) error {
			_, _, err := drain(xmlifc.NewStream(r, xmlifc.AcceptSTEP(), xmlifc.WithContext(ctx)))
			return err
		},
	} {
		for _, start := range []string{"", "\x1f\x8b\x08\x00\x00", "PK\x03\x04\x00", stepStart, streamStart + strings.Repeat("<IfcWall/>", 100_000)} {
			stalled, w := io.Pipe()
			ctx, cancel := context.WithTimeout(t.Context(), 50*time.Millisecond)
			assert.ErrorIs(t, read(ctx, io.MultiReader(strings.NewReader(start), stalled)), context.DeadlineExceeded, "%s after %.20q", name, start)
			cancel()
			require.NoError(t, w.Close())
		}
	}
}
