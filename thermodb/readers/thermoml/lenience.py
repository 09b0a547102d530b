"""What other programs leave out of ThermoML, or put in place of a number. It is mended, with a warning."""

from lxml import etree

from thermodb.readers.thermoml.document import Element, Node, local_name, text_of

_NOT_GIVEN = {"ng", "na", "n/a", "nan", "none", "null", "-", "?", "unknown", "not given"}
_OF_UNCERTAINTY = ("Uncert", "CoverageFactor", "RepeatValue")


def _add(parent: Element, path: str, text: str) -> None:
    for name in path.split("/"):
        parent = etree.SubElement(parent, name)
    parent.text = text


def lacks_phase(block: Node) -> bool:
    return "PhaseID" not in block and not any("PropPhaseID" in prop for prop in block.all("Property"))


def mend(block: Element) -> list[str]:
    node, warnings = Node(block), []
    for prop in node.all("Property"):
        if "ePresentation" not in prop:
            _add(prop.element, "ePresentation", "Direct value, X")
            warnings.append("a property has no <ePresentation>, so its values are taken as direct ones")
    if lacks_phase(node):
        _add(block, "PhaseID/ePhase", "Liquid")
        warnings.append("no phase is named, so it is taken to be the liquid")
    for element in list(block.iter()):
        name = local_name(element.tag)
        if (
            not len(element)
            and any(word in name for word in _OF_UNCERTAINTY)
            and text_of(element).lower() in _NOT_GIVEN
        ):
            warnings.append(f"an uncertainty is given as {text_of(element)!r}, so none is stored")
            element.getparent().remove(element)
    return list(dict.fromkeys(warnings))
