package main

import (
	"fmt"
	"iter"
	"strings"

	"github.com/spf13/cobra"

	"github.com/go-ifcxml/ifcxml/query"
	"github.com/go-ifcxml/ifcxml/schema"
)

func (a *app) tree() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "tree FILE",
		Short: "Show what is where: project, site, building, storey, space, element",
		Long: `Show the spatial tree: each project with its sites, buildings or facilities,
storeys, spaces and elements. Products that hang under no project come last.
A file with errors is read as far as possible.`,
		Example: `  ifcxml tree house.ifcxml
  ifcxml tree --json house.ifc`,
		Args: operands("FILE"),
	}
	asJSON, input := addJSONFlag(cmd), addInputFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		d, err := a.inspect(cmd.Context(), args[0], input)
		if err != nil {
			return err
		}
		if *asJSON {
			o := a.stdout.object(d.name, d.report)
			putArray(o, "nodes", nodesOf(d.model))
			return o.close()
		}
		a.stderr.findings(d.report)
		for n := range nodesOf(d.model) {
			a.stdout.node(n)
		}
		return nil
	}
	return cmd
}

// identity is how tree and props name an object.
type identity struct {
	GlobalID string `json:"globalId"`
	Entity   string `json:"entity"`
	Name     string `json:"name"`
	ID       string `json:"id"`
}

func identify(i schema.Instance) identity {
	return identity{i.Get("GlobalId").Text(), i.Type().Name(), i.Get("Name").Text(), i.ID()}
}

// A node is a line of the tree. Nodes are not nested in JSON, because a file
// decides how deep the tree is and parsers of JSON have their limits.
type node struct {
	identity
	LongName string `json:"longName,omitempty"`
	Depth    int    `json:"depth"`
	Parent   *int   `json:"parent"` // an index into the nodes, or nil for a root
}

// nodesOf yields nothing for the nil model of a refused file.
func nodesOf(m *schema.Model) iter.Seq[node] {
	return func(yield func(node) bool) {
		if m == nil {
			return
		}
		var path []int // the indexes of the nodes from the root down
		index := 0
		for found := range query.New(m).Tree() {
			n := node{identity: identify(found.Instance), LongName: found.Instance.Get("LongName").Text(), Depth: found.Depth}
			if n.Depth > 0 {
				n.Parent = new(path[n.Depth-1])
			}
			if !yield(n) {
				return
			}
			path = append(path[:n.Depth], index)
			index++
		}
	}
}

// maxIndent keeps the output for a long chain from growing quadratically. A node
// that is deeper has its depth in front of it.
const maxIndent = 20

func (s *stream) node(n node) {
	line := strings.Repeat("  ", min(n.Depth, maxIndent))
	if n.Depth > maxIndent {
		line += fmt.Sprintf("(%d) ", n.Depth)
	}
	line += s.paint(bold, n.Entity)
	if n.Name != "" {
		line += " " + printable(n.Name)
	}
	if n.LongName != "" && n.LongName != n.Name {
		line += " (" + printable(n.LongName) + ")"
	}
	if n.GlobalID != "" {
		line += " " + s.paint(faint, "["+printable(n.GlobalID)+"]")
	}
	s.line("%s", line)
}
