"""Parsing the XML, or NIST's JSON form of it, within limits, and reading elements in any namespace."""

import hashlib
import json
import math
import re
from codecs import BOM_UTF8
from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import Any, TypeVar

from lxml import etree

from thermodb.core.errors import ReadError
from thermodb.core.text import DASHES

Element = Any  # lxml's, whose stubs lack most of what is used here

Meaning = TypeVar("Meaning")

MAX_BYTES = 32_000_000
MAX_MARKUP = 2_000_000  # tags and attributes: the tree's memory grows with them, not with the bytes
MAX_DEPTH = 256  # libxml2's own limit
MAX_MAGNITUDE = 1e100
# libxml2's codes. Before 2.13, a limit was an internal error, and it has no name in older lxml.
_OVER_LIMIT = (etree.ErrorTypes.ERR_INTERNAL_ERROR, 114)
_WRONG_ENCODING = (
    etree.ErrorTypes.ERR_INVALID_ENCODING,
    etree.ErrorTypes.ERR_UNKNOWN_ENCODING,
    etree.ErrorTypes.ERR_UNSUPPORTED_ENCODING,
)
_FALSE_UTF16 = re.compile(rb"""(<\?xml[^>]{,60}encoding=["'])(?i:utf-16)""")

_ORDER = "tml_elements"  # an object's children, in the schema's order. Other keys are NIST's own additions
_NAMESPACE = "http://www.iupac.org/namespaces/ThermoML"


def digest_of(data: bytes) -> str:
    """Identifies a file's content, whatever its indentation and line ends."""
    return hashlib.sha256(data.removeprefix(BOM_UTF8).translate(None, b" \t\r\n")).hexdigest()


def check_size(data: bytes) -> None:
    if len(data) > MAX_BYTES:
        raise ReadError(f"it is larger than the limit of {MAX_BYTES // 10**6} MB")
    if len(data) > MAX_MARKUP and data.count(b"<") + data.count(b"/>") + 2 * data.count(b"=") > MAX_MARKUP:
        raise ReadError(f"it has more than the limit of {MAX_MARKUP:,} tags")


def parse(data: bytes) -> Element:
    """The root of a ThermoML document."""
    data = data.removeprefix(BOM_UTF8).lstrip()
    if not data:
        raise ReadError("it is empty")
    # Some tools write this declaration into UTF-8 text. Real UTF-16 cannot match it.
    if declared := _FALSE_UTF16.match(data):
        data = declared[1] + b"UTF-8" + data[declared.end() :]
    parser = etree.XMLParser(
        resolve_entities=False,
        no_network=True,
        load_dtd=False,
        remove_blank_text=True,
        remove_comments=True,
        remove_pis=True,
        collect_ids=False,
    )
    try:
        root: Element = etree.fromstring(data, parser)
    except etree.XMLSyntaxError as error:
        code = error.code  # type: ignore[attr-defined]
        if code in _OVER_LIMIT:
            raise ReadError(
                f"it is nested deeper than the limit of {MAX_DEPTH} levels, or a text or entity is too long"
            ) from None
        if code in _WRONG_ENCODING:
            raise ReadError(
                f"line {error.lineno}: the text is not in the encoding that it declares; save it as UTF-8"
            ) from None
        raise ReadError(f"it is not well-formed XML: {' '.join(error.msg.split())[:300]}") from None
    if root.getroottree().docinfo.internalDTD is not None:
        raise ReadError("it has a DOCTYPE, which ThermoML does not use; entities are never expanded")
    if local_name(root.tag) != "DataReport":
        raise ReadError(f"it is not ThermoML: its root is <{local_name(root.tag)[:60]}>, not <DataReport>")
    return root


@lru_cache(maxsize=1024)
def local_name(tag: str) -> str:
    return tag.rpartition("}")[2]


def fault(element: Element, cause: str) -> ReadError:
    return ReadError(f"line {element.sourceline}: {cause}")


def text_of(element: Element) -> str:
    text = "".join(element.itertext()) if len(element) else element.text or ""
    return " ".join(text.split())


def number_of(element: Element) -> float:
    text = element.text or ""
    try:
        number = float(text)
    except ValueError:
        try:
            number = float(text.translate(DASHES))
        except ValueError:
            number = math.nan
    if not -MAX_MAGNITUDE < number < MAX_MAGNITUDE or "_" in text or len(element):
        raise fault(element, f"<{local_name(element.tag)}> holds {text_of(element)[:40]!r}, not a number")
    return number


class Node:
    """An element with its children by name: much quicker than `find` where several are wanted."""

    __slots__ = ("children", "element")

    def __init__(self, element: Element) -> None:
        self.element = element
        self.children: dict[str, list[Element]] = {}
        for child in element:
            self.children.setdefault(local_name(child.tag), []).append(child)

    def __contains__(self, name: str) -> bool:
        return name in self.children

    def elements(self, name: str) -> Sequence[Element]:
        return self.children.get(name, ())

    def all(self, name: str) -> list["Node"]:
        return [Node(child) for child in self.children.get(name, ())]

    def one(self, name: str) -> Element:
        """The only child of this name, or None."""
        children = self.children.get(name)
        if children and len(children) > 1:
            raise fault(children[1], f"<{name}> is repeated")
        return children[0] if children else None

    def required(self, name: str) -> Element:
        if name not in self.children:
            raise fault(self.element, f"<{local_name(self.element.tag)}> has no <{name}>")
        return self.one(name)

    def child(self, name: str) -> "Node":
        return Node(self.required(name))

    def only_child(self) -> Element:
        if len(self.element) != 1:
            raise fault(self.element, f"<{local_name(self.element.tag)}> must hold exactly one element")
        return self.element[0]

    def texts(self, *names: str) -> list[str]:
        return [text for name in names for child in self.children.get(name, ()) if (text := text_of(child))]

    def text(self, *names: str) -> str | None:
        """The first text under any of these names."""
        for name in names:
            for child in self.children.get(name, ()):
                if text := text_of(child):
                    return text
        return None

    def number(self, name: str) -> float | None:
        child = self.one(name)
        return None if child is None or not text_of(child) else number_of(child)

    def allow(self, names: frozenset[str]) -> None:
        """Refuse other children, in which values could otherwise be lost without a word."""
        for name in self.children.keys() - names:
            where = local_name(self.element.tag)
            raise fault(self.children[name][0], f"<{name[:60]}> does not belong in <{where}>")


def by_content(read: Callable[[Node], Meaning]) -> Callable[[Element], Meaning]:
    """Remember what `read` makes of an element: an archive repeats a few declarations endlessly."""
    meanings: dict[bytes, Meaning] = {}

    def remembering(element: Element) -> Meaning:
        content = etree.tostring(element)
        meaning = meanings.get(content)
        if meaning is None:
            meaning = read(Node(element))
            if len(meanings) > 2000:
                meanings.clear()
            if len(content) < 2000:
                meanings[content] = meaning
        return meaning

    return remembering


def is_json_form(data: bytes) -> bool:
    return data.lstrip(b"\xef\xbb\xbf \t\r\n").startswith(b"{") and b'"Citation"' in data


def _fill(element: Element, content: Any) -> None:
    if not isinstance(content, dict):
        element.text = None if content is None else str(content)
        return
    for name in dict.fromkeys(content.get(_ORDER) or content):
        children = content.get(name, [])
        for child in children if isinstance(children, list) else [children]:
            _fill(etree.SubElement(element, name), child)


def as_xml(data: bytes) -> bytes:
    root = etree.Element("DataReport", xmlns=_NAMESPACE)
    try:
        _fill(root, json.loads(data, parse_float=str, parse_int=str))
    except (ValueError, TypeError, RecursionError) as error:
        raise ReadError(f"it is not ThermoML's JSON form: {str(error)[:200]}") from None
    return etree.tostring(root, pretty_print=True)
