"""One source's document: its citation, its compounds and its blocks."""

from collections.abc import Mapping, Sequence
from typing import Any

from lxml import etree

from thermodb import __version__
from thermodb.core.records import Compound, Source, credit
from thermodb.output.export.thermoml.block import add_block
from thermodb.output.export.thermoml.elements import (
    NAMESPACE,
    Element,
    Registry,
    add,
    add_comment,
    add_known,
    add_number,
    number,
)
from thermodb.output.export.thermoml.plan import Block
from thermodb.output.export.thermoml.tie_lines import join

Sample = Mapping[str, Any]

_PURITY_TAGS = {"mole": "nPurityMol", "mass": "nPurityMass", "volume": "nPurityVol"}


def document(
    source: Source, blocks: Sequence[Block], samples: Sequence[Sample], remarks: Sequence[str]
) -> bytes:
    root = etree.Element(f"{{{NAMESPACE}}}DataReport", nsmap={None: NAMESPACE})  # type: ignore[dict-item]
    origin = f"Exported by thermodb {__version__} from its source {source.key}."
    for remark in filter(None, (origin, credit([source]), *remarks)):
        add_comment(root, remark)
    add_known(add(root, "Version"), nVersionMajor=4, nVersionMinor=0)
    previous = _citation(root, source)
    registry = Registry()
    for position, block in enumerate(join(blocks), 1):
        add_block(root, block, position, registry)
    # The blocks tell which compounds there are, but the schema wants these before them.
    for compound, position in registry.numbers.items():
        element = _compound(root, compound, position)
        own = (one for one in samples if one["compound"] == compound.name and one["purity"])
        for sample_number, sample in enumerate(own, 1):
            _sample(element, sample, sample_number)
        previous.addnext(element)
        previous = element
    return etree.tostring(root, encoding="UTF-8", xml_declaration=True, pretty_print=True)


def _citation(root: Element, source: Source) -> Element:
    citation = add(root, "Citation")
    add(citation, "eType", "journal" if source.journal else "unspecified")
    for author in source.authors:
        add(citation, "sAuthor", author)
    add_known(
        citation,
        sPubName=source.journal,
        yrPubYr=f"{source.year:04}" if source.year else None,
        sTitle=source.title or (None if source.journal else source.key),
        sDOI=source.doi,
        urlCit=source.url,
        sVol=source.volume,
        sPage=source.pages,
    )
    return citation


def _compound(root: Element, compound: Compound, position: int) -> Element:
    element = add(root, "Compound")
    add_known(
        add(element, "RegNum"), nCASRNum=compound.cas and compound.cas.replace("-", ""), nOrgNum=position
    )
    add_known(element, sStandardInChI=compound.inchi, sStandardInChIKey=compound.inchikey)
    for name in (compound.name, *compound.synonyms):
        add(element, "sCommonName", name)
    add_known(element, sFormulaMolec=compound.formula, sSmiles=compound.smiles)
    return element


def _sample(compound: Element, sample: Sample, sample_number: int) -> None:
    element = add(compound, "Sample")
    add(element, "nSampleNm", sample_number)
    purity = add(element, "purity")
    add_known(purity, nStep=1, sPurifMethod=sample["purification"])
    tag = _PURITY_TAGS.get(sample["purity_basis"], "nUnknownPerCent")
    add_number(purity, tag, f"{tag}Digits", number(sample["purity"]))
