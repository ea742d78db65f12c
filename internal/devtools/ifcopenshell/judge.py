"""judge JOB FILE...: prints a line of JSON with what IfcOpenShell finds in each STEP file."""

import json
import os
import sys

import bcf.bcfxml
import ifcopenshell
import ifcopenshell.geom
import ifcopenshell.util.element
import ifcopenshell.util.selector
import ifcopenshell.util.shape
import ifcopenshell.util.unit
import ifcopenshell.validate
import numpy


def validate(path: str) -> dict:
    logger = ifcopenshell.validate.json_logger()
    ifcopenshell.validate.validate(path, logger, express_rules=True)
    return {"errors": [str(statement) for statement in logger.statements]}


def measure(shape) -> dict:
    points = numpy.array(shape.geometry.verts).reshape(-1, 3)
    least, greatest = points.min(axis=0), points.max(axis=0)
    corners = (points - (least + greatest) / 2)[numpy.array(shape.geometry.faces).reshape(-1, 3)]
    volume = numpy.einsum("ij,ij", corners[:, 0], numpy.cross(corners[:, 1], corners[:, 2])) / 6
    return {"box": [*least, *greatest], "volume": abs(volume)}


def shapes(model) -> dict:
    settings = ifcopenshell.geom.settings()
    settings.set("use-world-coords", True)
    iterator = ifcopenshell.geom.iterator(settings, model, os.cpu_count())
    found = {}
    has_more = iterator.initialize()
    while has_more:
        shape = iterator.get()
        if shape.geometry.faces:
            found[shape.guid] = measure(shape)
        has_more = iterator.next()
    return found


def scale_of(unit) -> tuple[float, float]:
    """Returns the factor and the offset that lead to the SI unit, with the kilogram for masses."""
    if unit is None:
        return 1, 0
    if unit.is_a("IfcDerivedUnit"):
        return float(numpy.prod([scale_of(e.Unit)[0] ** e.Exponent for e in unit.Elements])), 0
    if unit.is_a("IfcConversionBasedUnit"):
        factor = unit.ConversionFactor.ValueComponent.wrappedValue * scale_of(unit.ConversionFactor.UnitComponent)[0]
        return factor, -getattr(unit, "ConversionOffset", 0) * factor
    if not unit.is_a("IfcSIUnit"):
        return 1, 0
    power = {"SQUARE_METRE": 2, "CUBIC_METRE": 3}.get(unit.Name, 1)
    factor = ifcopenshell.util.unit.get_prefix_multiplier(unit.Prefix) ** power
    return factor / (1000.0 if unit.Name == "GRAM" else 1.0), 273.15 if unit.Name == "DEGREE_CELSIUS" else 0


def sets_of(product) -> list:
    """Returns those of the type first, which the product's own override."""
    sets = list(getattr(ifcopenshell.util.element.get_type(product), "HasPropertySets", None) or ())
    for link in product.IsDefinedBy:
        if link.is_a("IfcRelDefinesByProperties"):
            sets.append(link.RelatingPropertyDefinition)
    return sets


def leaves(path: str, members):
    """Yields each simple property or quantity with its path. get_psets fails on complex ones."""
    for member in members or ():
        inner = getattr(member, "HasProperties", None) or getattr(member, "HasQuantities", None)
        if inner:
            yield from leaves(f"{path}.{member.Name}", inner)
        else:
            yield f"{path}.{member.Name}", member


def values_of(member) -> list:
    if member.is_a("IfcPhysicalSimpleQuantity"):
        return [member[3]]
    single = getattr(member, "NominalValue", None)
    several = getattr(member, "ListValues", None) or getattr(member, "EnumerationValues", None) or ()
    return [value.wrappedValue for value in (several if single is None else [single])]


def properties(model, product) -> dict:
    numbers, texts = {}, {}
    for definition in sets_of(product):
        members = getattr(definition, "HasProperties", None) or getattr(definition, "Quantities", None)
        for key, member in leaves(getattr(definition, "Name", ""), members):
            values = values_of(member)
            if values and all(type(value) in (int, float) for value in values):
                factor, offset = scale_of(ifcopenshell.util.unit.get_property_unit(member, model, use_cache=True))
                numbers[key] = [value * factor + offset for value in values]
            elif values and all(isinstance(value, (str, bool)) for value in values):
                texts[key] = [str(value) for value in values]
    return {"numbers": numbers, "texts": texts}


def survey(path: str) -> dict:
    model = ifcopenshell.open(path, ".ifcZIP" if path.endswith(".ifczip") else ".ifc")
    for context in list(model.by_type("IfcObjectDefinition")):
        if context.is_a("IfcProjectLibrary"):  # with one, it meshes every model as if in metres
            model.remove(context)
    measures = shapes(model)
    return {
        product.GlobalId: {"class": product.is_a(), "name": product.Name or ""}
        | measures.get(product.GlobalId, {})
        | properties(model, product)
        for product in model.by_type("IfcProduct")
    }


def flattened(value) -> list:
    if isinstance(value, (list, tuple, set)):
        return [item for part in value for item in flattened(part)]
    if isinstance(value, ifcopenshell.entity_instance):
        return [value.id()]
    return [] if value is None or value == "" else [value]


def values_at(element, key: str) -> list:
    if key == "profiles" and ifcopenshell.util.shape.get_extrusions(element) is None:  # it fails without a body
        return []
    return flattened(ifcopenshell.util.selector.get_element_value(element, key))


def follow(path: str) -> dict:
    """Returns what each path on standard input leads to from each element, with an entity as its id."""
    model, keys = ifcopenshell.open(path), json.load(sys.stdin)
    return {
        element.GlobalId: {key: values_at(element, key) for key in keys}
        for element in model.by_type("IfcElement") + model.by_type("IfcElementType") + model.by_type("IfcSpace")
    }


def topics(path: str) -> list:
    archive = bcf.bcfxml.load(path)
    return [
        {
            "title": handler.topic.title,
            "globalIds": [guid for viewpoint in handler.viewpoints.values() for guid in viewpoint.get_selected_guids() if guid],
            "hasSnapshot": any(viewpoint.snapshot for viewpoint in handler.viewpoints.values()),
        }
        for handler in archive.topics.values()
    ]


def main() -> None:
    job = {"validate": validate, "survey": survey, "follow": follow, "topics": topics}[sys.argv[1]]
    for path in sys.argv[2:]:
        print("answer", json.dumps(job(path)), flush=True)


main()
