package explain

func structuralAnalysis() table {
	projected := func(load, measure string) Text {
		return Text{
			load + " that is given per projected " + measure + " must act in global directions.",
			"Change it to global coordinates, or give it per true " + measure + ".",
		}
	}
	return table{
		"IfcStructuralCurveAction.HasObjectType":         userDefinedKind("IfcStructuralCurveAction"),
		"IfcStructuralCurveMember.HasObjectType":         userDefinedKind("IfcStructuralCurveMember"),
		"IfcStructuralCurveReaction.HasObjectType":       userDefinedKind("IfcStructuralCurveReaction"),
		"IfcStructuralSurfaceAction.HasObjectType":       userDefinedKind("IfcStructuralSurfaceAction"),
		"IfcStructuralSurfaceMember.HasObjectType":       userDefinedKind("IfcStructuralSurfaceMember"),
		"IfcStructuralSurfaceReaction.HasPredefinedType": userDefinedKind("IfcStructuralSurfaceReaction"),
		"IfcStructuralResultGroup.HasObjectType":         userDefined("A group of results", "theory", "ObjectType"),

		"IfcStructuralLoadGroup.HasObjectType": {"A load group whose type, action type or action source is USERDEFINED must say what kind it is.",
			"Enter the kind in ObjectType, or choose other values for them."},
		"IfcStructuralLoadCase.IsLoadCasePredefinedType": {"A load case must have the predefined type LOAD_CASE.",
			"Set that type, or export a combination or another grouping as an IfcStructuralLoadGroup."},
		"IfcStructuralLoadConfiguration.ValidListSize": {"A varying load that gives positions must give one for each of its values.",
			"Check the points at which the load is defined. " + tellMaker},

		"IfcStructuralCurveAction.ProjectedIsGlobal":   projected("A line load", "length"),
		"IfcStructuralSurfaceAction.ProjectedIsGlobal": projected("An area load", "area"),

		"IfcStructuralCurveAction.SuitablePredefinedType": {"A line load must not have the distribution EQUIDISTANT, which only results may have.",
			"Choose another, such as POLYGONAL or DISCRETE, and give the positions of the values."},
		"IfcStructuralCurveReaction.SuitablePredefinedType": {"A reaction along a line must not have the distribution SINUS or PARABOLA.",
			"Give the results at points along the line, as EQUIDISTANT or POLYGONAL."},
		"IfcStructuralLinearAction.ConstPredefinedType": {"A uniform line load must have the distribution CONST.",
			"Set that, or export a load that varies as an IfcStructuralCurveAction."},
		"IfcStructuralPlanarAction.ConstPredefinedType": {"A uniform area load must have the distribution CONST.",
			"Set that, or export a load that varies as an IfcStructuralSurfaceAction."},

		"IfcStructuralLinearAction.SuitableLoadType":  loadKind("A line load", "a force or moment per length, or a change of temperature"),
		"IfcStructuralPlanarAction.SuitableLoadType":  loadKind("An area load", "a force per area, or a change of temperature"),
		"IfcStructuralPointAction.SuitableLoadType":   loadKind("A point load", "a single force or moment, or a displacement"),
		"IfcStructuralPointReaction.SuitableLoadType": loadKind("A reaction at a point", "a single force or moment, or a displacement"),

		"IfcSurfaceReinforcementArea.NonnegativeArea1": notNegative("The areas of a surface's first layer of reinforcement"),
		"IfcSurfaceReinforcementArea.NonnegativeArea2": notNegative("The areas of a surface's second layer of reinforcement"),
		"IfcSurfaceReinforcementArea.NonnegativeArea3": notNegative("The area of a surface's shear reinforcement"),
		"IfcSurfaceReinforcementArea.SurfaceAndOrShearAreaSpecified": {"The reinforcement of a surface must give an area for at least one layer, or for shear.",
			"Enter one of them, or remove the empty record."},
	}
}

func loadKind(subject, kinds string) Text {
	return Text{subject + " must be " + kinds + ".", "Match the kind of value to where it acts: at a point, along a line or over an area."}
}
