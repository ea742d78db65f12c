package main

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/go-ifcxml/ifcxml/schema"
)

func (a *app) info() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "info FILE",
		Short: "Show a file's release, header and entity counts",
		Long: `Show a file's release, its header, how many entities of each type it has, and
what was found in reading it. A file with errors is read as far as possible.`,
		Example: `  ifcxml info house.ifcxml
  ifcxml info --json house.ifczip
  cat house.ifc | ifcxml info -`,
		Args: operands("FILE"),
	}
	asJSON, input := addJSONFlag(cmd), addInputFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		d, err := a.inspect(cmd.Context(), args[0], input)
		if err != nil {
			return err
		}
		if *asJSON {
			return a.stdout.infoJSON(d)
		}
		if d.model != nil {
			a.stdout.infoText(d)
		}
		a.stdout.findings(d.report)
		return nil
	}
	return cmd
}

// countTypes counts the entities by the name of their type.
func countTypes(m *schema.Model) map[string]int {
	byType := map[schema.EntityType]int{}
	for i := range m.Instances() {
		byType[i.Type()]++
	}
	byName := map[string]int{}
	for t, n := range byType {
		byName[t.Name()] = n
	}
	return byName
}

// header is a [schema.Header] with the keys that it has in JSON.
type header struct {
	Name                string   `json:"name,omitempty"`
	TimeStamp           string   `json:"timeStamp,omitempty"`
	Authors             []string `json:"authors,omitempty"`
	Organizations       []string `json:"organizations,omitempty"`
	PreprocessorVersion string   `json:"preprocessorVersion,omitempty"`
	OriginatingSystem   string   `json:"originatingSystem,omitempty"`
	Authorization       string   `json:"authorization,omitempty"`
	Documentation       []string `json:"documentation,omitempty"`
}

func (s *stream) infoJSON(d document) error {
	m := cmp.Or(d.model, &schema.Model{})
	o := s.object(d.name, d.report)
	o.put("entities", m.Len())
	o.put("types", countTypes(m))
	o.put("header", header(m.Header))
	return o.close()
}

func (s *stream) infoText(d document) {
	h := d.model.Header
	for _, field := range [][2]string{
		{"File", d.name},
		{"Release", string(d.model.Release())},
		{"Name", h.Name},
		{"Time stamp", h.TimeStamp},
		{"Authors", strings.Join(h.Authors, ", ")},
		{"Organizations", strings.Join(h.Organizations, ", ")},
		{"Written by", h.OriginatingSystem},
		{"Preprocessor", h.PreprocessorVersion},
		{"Authorization", h.Authorization},
		{"Documentation", strings.Join(h.Documentation, ", ")},
		{"Findings", tally(d.report)},
		{"Entities", strconv.Itoa(d.model.Len())},
	} {
		if label, value := field[0], field[1]; value != "" {
			s.line("%s%*s%s", s.paint(bold, label+":"), 14-len(label), "", printable(value))
		}
	}
	counts := countTypes(d.model)
	mostFirst := func(a, b string) int { return cmp.Or(counts[b]-counts[a], strings.Compare(a, b)) }
	for _, name := range slices.SortedFunc(maps.Keys(counts), mostFirst) {
		s.line("%13d  %s", counts[name], name)
	}
}
