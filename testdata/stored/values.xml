<record>
  <Unit xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:ifc="http://www.buildingsmart-tech.org/ifcXML/IFC4/Add2" xsi:type="ifc:IfcSIUnit" UnitType="lengthunit" Name="metre"></Unit>
  <Curve xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:ifc="http://www.buildingsmart-tech.org/ifcXML/IFC4/Add2" xsi:type="ifc:IfcPolyline">
    <Points xmlns="http://www.buildingsmart-tech.org/ifcXML/IFC4/Add2">
      <IfcCartesianPoint Coordinates="0 1.5E-7"></IfcCartesianPoint>
      <IfcCartesianPoint Coordinates="1E21 -2"></IfcCartesianPoint>
    </Points>
  </Curve>
  <Texture xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:ifc="http://www.buildingsmart-tech.org/ifcXML/IFC4/Add2" xsi:type="ifc:IfcBlobTexture" RepeatS="true" RepeatT="false" RasterFormat="PNG">
    <RasterCode xmlns="http://www.buildingsmart-tech.org/ifcXML/IFC4/Add2" extraBits="7">0C80</RasterCode>
  </Texture>
  <Layer xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:ifc="http://www.buildingsmart-tech.org/ifcXML/IFC4/Add2" xsi:type="ifc:IfcMaterialLayer" LayerThickness="0" IsVentilated="unknown" Name="">
    <Material xmlns="http://www.buildingsmart-tech.org/ifcXML/IFC4/Add2" xsi:type="IfcMaterial" Name="Küche &lt;1&gt;"></Material>
  </Layer>
  <Kind>SOLIDWALL</Kind>
  <Closed>TRUE</Closed>
</record>
