package edit_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/edit"
	"github.com/go-ifcxml/ifcxml/query"
	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/schema/ifc4"
)

// twoDoorTypes has the door D, which maps the shape of Oak one metre to the side and is of oak itself.
const twoDoorTypes = `#7=IFCLOCALPLACEMENT($,#4);#8=IFCCARTESIANPOINT((1000.,0.,0.));#9=IFCCARTESIANTRANSFORMATIONOPERATOR3D($,$,#8,$,$);
	#10=IFCBLOCK(#4,1.,1.,1.);#11=IFCSHAPEREPRESENTATION(#5,'Body','CSG',(#10));#12=IFCREPRESENTATIONMAP(#4,#11);
	#13=IFCDOORTYPE('0000000000000000000013',$,'Oak',$,$,$,(#12),$,$,.DOOR.,.NOTDEFINED.,$,$);
	#20=IFCBLOCK(#4,2.,2.,2.);#21=IFCSHAPEREPRESENTATION(#5,'Body','CSG',(#20));#22=IFCREPRESENTATIONMAP(#4,#21);
	#23=IFCDOORTYPE('0000000000000000000023',$,'Steel',$,$,$,(#22),$,$,.GATE.,.NOTDEFINED.,$,$);
	#24=IFCMATERIAL('steel',$,$);#25=IFCRELASSOCIATESMATERIAL('0000000000000000000025',$,$,$,(#23),#24);
	#26=IFCDOORTYPE('0000000000000000000026',$,'Bare',$,$,$,$,$,$,.NOTDEFINED.,.NOTDEFINED.,$,$);
	#30=IFCMAPPEDITEM(#12,#9);#31=IFCSHAPEREPRESENTATION(#5,'Body','MappedRepresentation',(#30));
	#32=IFCPOLYLINE((#6,#8));#33=IFCSHAPEREPRESENTATION(#5,'Axis','Curve3D',(#32));#34=IFCPRODUCTDEFINITIONSHAPE($,$,(#31,#33));
	#35=IFCDOOR('0000000000000000000035',$,'D',$,$,#7,#34,$,$,$,.DOOR.,$,$);#36=IFCRELDEFINESBYTYPE('0000000000000000000036',$,$,$,(#35),#13);
	#37=IFCMATERIAL('oak',$,$);#38=IFCRELASSOCIATESMATERIAL('0000000000000000000038',$,$,$,(#35),#37);
	#39=IFCPRESENTATIONLAYERASSIGNMENT('Doors',$,(#31),$);#40=IFCDOOR('0000000000000000000040',$,'Twin',$,$,#7,#34,$,$,$,$,$,$);`

func TestAnElementTakesTheShapeAndTheMaterialOfItsNewType(t *testing.T) {
	m := modelOf(t, twoDoorTypes)
	before, door := m.Clone(), selected(t, m, "Name=D")
	require.NoError(t, edit.AssignType(m, door, selected(t, m, "Name=Steel")[0]))
	assert.Equal(t, []string{"attribute PredefinedType DOOR", "geometry", "type Oak Steel", "material oak steel"}, detailsOf(query.Changes(before, m, 0)))
	representations := door[0].Get("Representation").Get("Representations")
	require.Equal(t, 2, representations.Len())
	assert.Equal(t, "Axis", representations.Index(0).Get("RepresentationIdentifier").Text())
	item := representations.Index(1).Get("Items").Index(0)
	assert.Equal(t, "#22 #9", item.Get("MappingSource").Instance().ID()+" "+item.Get("MappingTarget").Instance().ID())
	assert.Equal(t, 2, selected(t, m, "IfcPresentationLayerAssignment")[0].Get("AssignedItems").Len())
	assert.Len(t, selected(t, m, "IfcMaterial"), 1)
}

func TestAnElementKeepsWhatItsNewTypeLacks(t *testing.T) {
	m := modelOf(t, twoDoorTypes)
	before := m.Clone()
	warnings := batch(t, m, func(tx *edit.Tx) { _ = tx.AssignType(selected(t, m, "Name=D"), selected(t, m, "Name=Bare")[0]) })
	assert.Contains(t, warnings, "keeps the shape of its former type")
	assert.Equal(t, []string{"type Oak Bare"}, detailsOf(query.Changes(before, m, 0)))
}

func TestAUsageOfLayersFollowsTheNewType(t *testing.T) {
	m := modelOf(t, `#10=IFCMATERIAL('brick',$,$);#11=IFCMATERIALLAYER(#10,200.,$,$,$,$,$);#12=IFCMATERIALLAYERSET((#11),'thin',$);
		#13=IFCMATERIALLAYERSETUSAGE(#12,.AXIS2.,.NEGATIVE.,50.,$);#14=IFCWALLSTANDARDCASE('0000000000000000000014',$,'W',$,$,$,$,$,$);
		#15=IFCRELASSOCIATESMATERIAL('0000000000000000000015',$,$,$,(#14),#13);
		#20=IFCMATERIAL('clay',$,$);#21=IFCMATERIALLAYER(#20,300.,$,$,$,$,$);#22=IFCMATERIALLAYERSET((#21),'thick',$);
		#23=IFCWALLTYPE('0000000000000000000023',$,'T',$,$,$,$,$,$,.STANDARD.);#24=IFCRELASSOCIATESMATERIAL('0000000000000000000024',$,$,$,(#23),#22);`)
	wall := selected(t, m, "IfcWall")
	assert.Contains(t, batch(t, m, func(tx *edit.Tx) { _ = tx.AssignType(wall, selected(t, m, "IfcWallType")[0]) }), "from 200 to 300")
	usage := query.New(m).AssignedMaterial(wall[0])
	assert.Equal(t, "thick NEGATIVE", usage.Get("ForLayerSet").Get("LayerSetName").Text()+" "+usage.Get("DirectionSense").Text())
	assert.Len(t, selected(t, m, "IfcMaterialLayerSet"), 1)
}

func TestATypeForAnotherClassIsRefused(t *testing.T) {
	eachRelease(t, func(t *testing.T, s *site, _ *schema.Model) {
		class := map[bool]string{true: "IfcDoorStyle", false: "IfcDoorType"}[s.Model.Release() == schema.IFC2X3]
		err := refused(t, s.Model, func(tx *edit.Tx) { _ = tx.AssignType(these(s.a), tx.AddType(class, "D1")) })
		assert.ErrorContains(t, err, "which is for an IfcDoor")
		batch(t, s.Model, func(tx *edit.Tx) {
			_ = tx.AssignType(these(s.door), tx.AddType(class, "D1"))
			_ = tx.AssignType(these(tx.AddElement("IfcFlowTerminal", "Vent", s.Storey)), tx.AddType("IfcAirTerminalType", "V1"))
		})
	})
}

func TestAWallMovesWithItsDoor(t *testing.T) {
	eachRelease(t, func(t *testing.T, s *site, _ *schema.Model) {
		var attic schema.Instance
		batch(t, s.Model, func(tx *edit.Tx) {
			attic = tx.AddStorey("Attic", s.Building, 3)
			_ = tx.Move(these(s.door), s.Storey)
		})
		before := s.Model.Clone()
		require.NoError(t, edit.Move(s.Model, these(s.a), attic))
		assert.Equal(t, []string{"container Storey Attic", "container Storey Attic"}, detailsOf(query.Changes(before, s.Model, 0)))
		assert.Equal(t, attic, query.New(s.Model).Parent(s.door))

		err := refused(t, s.Model, func(tx *edit.Tx) { _ = tx.Move(these(attic), s.Project.Project) })
		assert.ErrorContains(t, err, "expected an IfcBuilding or IfcBuildingStorey")
		require.NoError(t, edit.Move(s.Model, these(s.Building), s.Project.Project))
	})
}

func TestAnEqualMaterialOrClassificationIsThereOnce(t *testing.T) {
	s := newSite(t, schema.IFC4)
	code := func(id ifc4.IfcIdentifier) *ifc4.IfcClassificationReference {
		reference := &ifc4.IfcClassificationReference{ReferencedSource: &ifc4.IfcClassification{Name: "Uniclass"}}
		reference.Identification = &id
		return reference
	}
	layers := func() *ifc4.IfcMaterialLayerSet {
		return &ifc4.IfcMaterialLayerSet{MaterialLayers: []ifc4.AnyIfcMaterialLayer{&ifc4.IfcMaterialLayer{Material: &ifc4.IfcMaterial{Name: "Brick"}, LayerThickness: 0.2}}}
	}
	for range 2 {
		require.NoError(t, edit.AssignClassification(s.Model, these(s.a), code("EF_25")))
		require.NoError(t, edit.AssignClassification(s.Model, these(s.a, s.b), code("EF_30")))
		require.NoError(t, edit.AssignMaterial(s.Model, these(s.door), &ifc4.IfcMaterial{Name: "Brick"}))
		require.NoError(t, edit.AssignMaterial(s.Model, these(s.a), layers()))
		require.NoError(t, edit.AssignMaterial(s.Model, these(s.b), layers()))
	}
	for class, count := range map[string]int{"IfcClassification": 1, "IfcClassificationReference": 2, "IfcMaterial": 1, "IfcMaterialLayerSet": 1, "IfcRelAssociates": 4} {
		assert.Len(t, selected(t, s.Model, class), count, class)
	}
	batch(t, s.Model, func(tx *edit.Tx) { _ = tx.UnassignClassification(these(s.a), code("EF_30")) })
	assert.Equal(t, these(s.b), selected(t, s.Model, "classification=EF_30"))
}

func TestUnassigningUndoesAssigning(t *testing.T) {
	eachRelease(t, func(t *testing.T, s *site, before *schema.Model) {
		var kind, group schema.Instance
		walls := these(s.a, s.b)
		batch(t, s.Model, func(tx *edit.Tx) {
			kind, group = tx.AddType("IfcWallType", "W1"), tx.AddGroup("IfcSystem", "Bracing")
			_ = tx.AssignMaterial(these(kind), tx.AddMaterial("Clay"))
			_ = tx.AssignType(walls, kind)
			_ = tx.AssignMaterial(these(s.a), tx.AddMaterial("Brick"))
			_ = tx.AssignGroup(walls, group)
			_ = tx.AssignGroup(walls, group)
		})
		assert.Equal(t, these(s.a), selected(t, s.Model, "type=W1, group=Bracing, material=Brick"))
		assert.ErrorContains(t, refused(t, s.Model, func(tx *edit.Tx) { _ = tx.UnassignMaterial(walls) }), "has its material from its type")
		assert.ErrorContains(t, refused(t, s.Model, func(tx *edit.Tx) { _ = tx.AssignGroup(these(group), group) }), "member of itself")
		batch(t, s.Model, func(tx *edit.Tx) {
			_ = tx.UnassignType(walls)
			_ = tx.UnassignMaterial(walls)
			_ = tx.UnassignGroup(walls, group)
			_, _ = tx.Delete(these(kind, group))
		})
		assert.Empty(t, schema.Compare(before, s.Model))
	})
}
