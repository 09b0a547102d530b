"""Files as other programs save them, bad files, and the limits."""

import re

import pytest

from tests.thermoml.builder import (
    ETHANOL,
    WATER,
    block,
    compound,
    constraint,
    document,
    isotherm,
    prop,
    row,
    tag,
    value,
    variable,
)
from thermodb.core.errors import ReadError
from thermodb.readers.thermoml import MAX_BYTES, read_thermoml

CLEAN = isotherm(0)
TEXT = CLEAN.decode()
BODY = CLEAN.partition(b"\n")[2]


@pytest.mark.parametrize(
    "data",
    [
        b"\xef\xbb\xbf" + CLEAN,
        b"\n  " + CLEAN,
        CLEAN.replace(b"><", b">\r\n\t<"),
        TEXT.replace("UTF-8", "UTF-16").encode("utf-16"),
        TEXT.replace("UTF-8", "windows-1252").encode("cp1252"),
        re.sub(rb' xmlns="[^"]*"', b"", CLEAN),
        re.sub(rb"<(/?)(?=\w)", rb"<\1t:", CLEAN).replace(b"xmlns=", b"xmlns:t="),
        CLEAN.replace(b"857.9", b" 85<!-- checked -->7.9\n"),
        CLEAN.replace(b"857.9", b"<![CDATA[+8.579E2]]>"),
        CLEAN.replace(b"<nVarDigits>4</nVarDigits>", b""),
        re.sub(rb"(<nVarNumber>1</nVarNumber>)(<nVarValue>.*?</nVarValue>)", rb"\2\1", CLEAN),
        CLEAN.replace(b"<sDOI>", b"<sDOI> https://doi.org/"),
    ],
    ids=range(12),
)
def test_the_same_paper_saved_another_way(data):
    clean, found = read_thermoml(CLEAN, "a.xml"), read_thermoml(data, "a.xml")
    assert (found.datasets, found.compounds, found.source) == (clean.datasets, clean.compounds, clean.source)


def test_the_digest_follows_the_content_and_not_the_layout():
    def digest(data):
        return read_thermoml(data, "a.xml").digest

    assert (
        digest(CLEAN) == digest(CLEAN.replace(b"><", b">\r\n<")) != digest(CLEAN.replace(b"857.9", b"857.8"))
    )


def test_a_plus_in_a_doi_stays():
    source = read_thermoml(isotherm(doi="10.0000/AB123+"), "a.xml").source
    assert (source.doi, source.key) == ("10.0000/AB123+", "ab123+")


def water(*parts):
    return document(block([WATER], *parts))


BAD = [
    (b"", "it is empty"),
    (b"Citation", "not well-formed XML"),
    (b'{"Citation": {}', "not ThermoML's JSON form"),
    (CLEAN[:-300], "not well-formed XML"),
    (b"<html/>", "its root is <html>"),
    (b"<DataReport/>", "has no <Citation>"),
    *(
        (CLEAN.replace(b"857.9", bad), "not a number")
        for bad in (b"857,9", b"NaN", b"1e999", b"8_5", b"", b"8.5.7")
    ),
    (CLEAN.replace(b"857.9", b"85<b/>7.9"), "not a number"),
    (CLEAN.replace(b"PureOrMixtureData", b"PureOrMixturedata"), "does not belong in <DataReport>"),
    (CLEAN.replace(b"NumValues", b"numValues"), "does not belong in <PureOrMixtureData>"),
    (CLEAN.replace(b"PropertyValue", b"PropValue"), "does not belong in <NumValues>"),
    (CLEAN.replace(b"Direct value, X", b"Logarithm"), "not a presentation"),
    (water(prop("Density, stone/pail"), row(1)), "not a quantity of ThermoML"),
    (water(prop(), row(value(1, number=2))), "2 is not declared"),
    (water(prop(), row(value(1), value(2))), "two values"),
    (water(prop(), prop(), row(1)), "have one number"),
    (water(prop(), row(value(1, tag("nPropValue", 2)))), "is repeated"),
    (water(prop(), variable("Mole fraction", of=ETHANOL), row(1, 1)), "not in its block"),
    (document(block([9], prop(), row(1))), "no compound has the number 9"),
    (document(block([WATER, WATER], prop(), row(1))), "each of its components once"),
    (document(block([WATER], prop(), row(1)), compounds=compound(WATER) * 2), "several compounds have"),
]


@pytest.mark.parametrize(("data", "cause"), BAD, ids=[cause for _, cause in BAD])
def test_a_bad_file_is_refused_with_its_name_and_cause(data, cause):
    with pytest.raises(ReadError, match=f"^bad.xml: .*{cause}"):
        read_thermoml(data, "bad.xml")


def test_entities_are_not_expanded_or_fetched(tmp_path):
    outside = tmp_path / "outside.txt"
    outside.write_text("857.9")
    nested = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(9))
    for entities in (
        f'<!ENTITY e9 SYSTEM "{outside.as_uri()}">',
        '<!ENTITY e9 "857.9">',
        '<!ENTITY e0 "1">' + nested,
    ):
        data = f"<!DOCTYPE DataReport [{entities}]>".encode() + BODY.replace(b"857.9", b"&e9;")
        with pytest.raises(ReadError, match=r"DOCTYPE|entity"):
            read_thermoml(data, "a.xml")


@pytest.mark.parametrize(
    ("make", "limit"),
    [
        (lambda: CLEAN + b" " * MAX_BYTES, "32 MB"),
        (lambda: document("<a>" * 300 + "</a>" * 300), "256 levels"),
        (lambda: document("<a/>" * 1_100_000), "2,000,000 tags"),
        (lambda: water(prop(), constraint("pH", 7) * 40), "32 columns"),
        (lambda: water(prop(), constraint("pH", 7) * 30, "<NumValues/>" * 20_000), "500,000 cells"),
    ],
)
def test_limits(make, limit):
    with pytest.raises(ReadError, match=f"limit of {limit}"):
        read_thermoml(make(), "a.xml")


def test_utf8_that_declares_utf16_is_read():
    data = isotherm().replace(b'encoding="UTF-8"', b'encoding="utf-16"')
    assert read_thermoml(data, "test.xml").source.authors == ("Müller, A.",)


def test_a_file_saved_in_a_code_page_is_told_how_to_mend_it():
    with pytest.raises(ReadError, match="save it as UTF-8"):
        read_thermoml(isotherm().decode().encode("cp1252"), "test.xml")
