package table_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/go-ifcxml/ifcxml/edit"
	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/table"
)

func Example() {
	ctx := context.Background()
	p, _ := edit.NewProject(schema.IFC4, "Garden")
	var wall schema.Instance
	_ = edit.Batch(ctx, p.Model, func(tx *edit.Tx) error {
		wall = tx.AddElement("IfcWall", "North", p.Storey)
		tx.Extrude(wall, edit.Rectangle(5, 0.3), 2)
		return nil
	})

	sheet, _ := table.ReadCSV(strings.NewReader("GlobalId;Pset_WallCommon.FireRating\n" + wall.Get("GlobalId").Text() + ";REI 60"))
	if _, err := table.Apply(ctx, p.Model, []table.Sheet{sheet}, table.ApplyOptions{}); err != nil {
		log.Fatal(err)
	}

	schedule, _ := table.NewSchedule(table.ScheduleOptions{GroupBy: []string{"Pset_WallCommon.FireRating"}, Columns: []string{"shape.volume"}})
	if _, err := schedule.Add(ctx, p.Model); err != nil {
		log.Fatal(err)
	}
	t, _ := schedule.Table()
	fmt.Println(t.Header, t.Rows[0][0].Text, t.Rows[0][2].Text)
	// Output: [Pset_WallCommon.FireRating count shape.volume [m³]] REI 60 3
}
