package reporttest

import (
	"bytes"
	"errors"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

const (
	root              = "../../../"
	house             = root + "testdata/house.ifcxml"
	cottage           = root + "testdata/cottage.ifc"
	houseRequirements = root + "testdata/house.ids"
)

// command is the path of ifcxml, built for these tests.
var command string

func TestMain(m *testing.M) {
	if err := buildAndRun(m); err != nil {
		log.Fatal(err)
	}
}

func buildAndRun(m *testing.M) error {
	folder, err := os.MkdirTemp("", "reporttest")
	if err != nil {
		return err
	}
	command = filepath.Join(folder, "ifcxml.exe")
	build := exec.Command("go", "build", "-o", command, "./cmd/ifcxml")
	build.Dir, build.Stderr = root, os.Stderr
	if err = build.Run(); err == nil {
		m.Run()
	}
	return errors.Join(err, os.RemoveAll(folder))
}

// validate returns a report, whatever its verdict.
func validate(t *testing.T, format string, args ...string) []byte {
	t.Helper()
	return reportOf(t, "validate", format, args...)
}

func reportOf(t *testing.T, subcommand, format string, args ...string) []byte {
	t.Helper()
	var stderr bytes.Buffer
	cmd := exec.CommandContext(t.Context(), command, append([]string{subcommand, "--report", format}, args...)...)
	cmd.Stderr = &stderr
	output, err := cmd.Output()
	require.NotEmpty(t, output, "%v: %s", err, &stderr)
	return output
}

func create(t *testing.T, name string, content []byte) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	require.NoError(t, os.WriteFile(path, content, 0o600))
	return path
}

func stepFile(t *testing.T, name string, instances ...string) string {
	t.Helper()
	const header = "ISO-10303-21;HEADER;FILE_DESCRIPTION((''),'2;1');FILE_NAME('','',(''),(''),'','','');FILE_SCHEMA(('IFC4'));ENDSEC;DATA;\n"
	return create(t, name, []byte(header+strings.Join(instances, "\n")+"\nENDSEC;END-ISO-10303-21;"))
}

// faulty is an element that breaks the rule CorrectPredefinedType of its entity.
func faulty(entity string, number int, name string) string {
	return fmt.Sprintf("#%d=IFC%s('%022d',$,'%s',$,$,$,$,$,.USERDEFINED.);", number, strings.ToUpper(entity), number, name)
}

// faultyElements gives each entity that many faulty instances, named "Wall n1." and so on.
func faultyElements(each int, entities ...string) []string {
	var instances []string
	for _, entity := range entities {
		for n := 1; n <= each; n++ {
			instances = append(instances, faulty(entity, len(instances)+1, fmt.Sprintf("%s n%d.", entity, n)))
		}
	}
	return instances
}

const withWarning = `#900000=IFCSIUNIT(*,'LENGTHUNIT',$,.METRE.);`

// markup would act if a report took it for anything but text.
const markup = `</script></style><script>window.ran=1</script><img src="x.png" onerror="window.ran=1"><!-- {0} {{.}} [a](b) ]]> &amp;`

func modelWithMarkup(t *testing.T) string {
	return stepFile(t, `"><img src=y.png> #1 100% [ü].ifc`, faulty("Wall", 1, markup+`\X\1B\X2\202E\X0\`), withWarning)
}
