package literal

// BoundaryStandIn is the ObjectType of an IfcVirtualElement that upgrading has made, only
// because a virtual space boundary needs an element from IFC4 on.
const BoundaryStandIn = "Virtual space boundary of IFC2X3"
