"""Routes that return files and citations."""

import json
import os
import tempfile
from pathlib import Path
from typing import Annotated

from fastapi import APIRouter, Query, Response
from fastapi.responses import PlainTextResponse

from thermodb.core.errors import InputError, ThermoDBError
from thermodb.core.text import choose
from thermodb.output.export import FORMATS, Wanted
from thermodb.output.export import export as write_file
from thermodb.query.points import select
from thermodb.web import arguments as arg
from thermodb.web import limits
from thermodb.web.arguments import given, window
from thermodb.web.guards import GuardedRoute
from thermodb.web.snapshot import Data, Snapshot

router = APIRouter(tags=["exports"], route_class=GuardedRoute)

_NOTICES = "Thermodb-Notices"
_NOTICE_BYTES = 3000  # proxies refuse long headers
_FILE = {
    "content": {entry.media_type.partition(";")[0]: {} for entry in FORMATS.values()},
    "headers": {
        _NOTICES: {"description": "What the file leaves out, as a JSON list.", "schema": {"type": "string"}}
    },
}


def require_system(evaluated: bool, components: object, command: str) -> None:
    """Reading every evaluated set would hold the server for minutes."""
    if evaluated and not components:
        raise InputError(
            "The server gives the evaluated sets of one system at a time. "
            f"Name its components, or run `thermodb {command} --evaluated`, which has no limit."
        )


@router.get("/export", response_class=Response, responses={200: _FILE})
def export(
    data: Data,
    format: Annotated[str, Query(description=", ".join(FORMATS), examples=["csv"], max_length=100)],
    property: arg.AnyProperty = None,
    components: arg.AnyComponents = None,
    T: arg.Temperatures = None,
    p: arg.Pressures = None,
    source: arg.Sources = None,
    unit: arg.Unit = None,
    model: arg.AnyModel = None,
    include_suspect: bool = False,
    include_rejected: bool = False,
    evaluated: bool = False,
) -> Response:
    """The selected points, parameter sets or citations as a file."""
    format = choose("format", format, FORMATS)
    filters = {"T": window(T), "p": window(p), "source": given(source), "include_rejected": include_rejected}
    evaluated |= FORMATS[format].for_program
    if FORMATS[format].for_program and len(components or ()) > limits.COMPONENTS_FOR_PROGRAM:
        raise InputError(
            f"The server takes {limits.COMPONENTS_FOR_PROGRAM} compounds at most. "
            "`thermodb export` has no limit."
        )
    require_system(evaluated, components, "export")
    if format != "json" and not evaluated:  # those hold no points
        selection = select(data.catalog, property, given(components), **filters)
        data.require_few(selection, limits.EXPORTED_POINTS, "export")
    filters |= {"unit": unit, "model": model, "include_suspect": include_suspect, "evaluated": evaluated}
    wanted = Wanted(property, given(components), **filters)
    name = f"thermodb{FORMATS[format].suffix}"
    content, notices = _written(data, name, format, wanted)
    headers = {"Content-Disposition": f'attachment; filename="{name}"', _NOTICES: _header(notices)}
    return Response(content, media_type=FORMATS[format].media_type, headers=headers)


def _written(data: Snapshot, name: str, format: str, wanted: Wanted) -> tuple[bytes, list[str]]:
    notices: list[str] = []
    with tempfile.TemporaryDirectory(prefix="thermodb-") as folder:
        path = Path(folder, name)
        try:
            write_file(data.engine, path, format, wanted, notices.append)
        except ThermoDBError as error:
            error.args = (str(error).replace(folder + os.sep, ""),)
            raise
        return path.read_bytes(), notices


def _header(notices: list[str]) -> str:
    """JSON in ASCII, so that no stored text can end the header."""
    for kept in range(len(notices), -1, -1):
        rest = (
            [f"`thermodb export` prints {len(notices) - kept} more notices."] if kept < len(notices) else []
        )
        header = json.dumps(notices[:kept] + rest)
        if len(header) <= _NOTICE_BYTES:
            break
    return header.replace("\x7f", r"\u007f")


@router.get("/bibtex", response_class=Response, responses={200: {"content": {"text/plain": {}}}})
def bibtex(data: Data, cited: arg.Sources = None) -> Response:
    """BibTeX for these keys or DOIs, or for all sources."""
    return PlainTextResponse(data.db.bibtex(cited))
