package geometry_test

import (
	"context"
	"fmt"
	"log"

	"github.com/go-ifcxml/ifcxml/edit"
	"github.com/go-ifcxml/ifcxml/geometry"
	"github.com/go-ifcxml/ifcxml/schema"
)

func Example() {
	ctx := context.Background()
	p, _ := edit.NewProject(schema.IFC4, "Garden")
	_ = edit.Batch(ctx, p.Model, func(tx *edit.Tx) error {
		tx.Extrude(tx.AddElement("IfcWall", "North", p.Storey), edit.Rectangle(5, 0.3), 2)
		return nil
	})

	shapes, report, err := geometry.New(p.Model, geometry.Options{}).All(ctx)
	if err != nil {
		log.Fatal(err)
	}
	volume, isClosed := shapes[0].Volume()
	fmt.Printf("%.1f m³ %v %v %d\n", volume, isClosed, shapes[0].Box().Max, report.Errors())
	// Output: 3.0 m³ true [5 0.3 2] 0
}
