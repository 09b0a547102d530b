"""Tables and lists as pages of plain JSON values, and errors as responses of one shape."""

import json
import logging
import math
from collections.abc import Callable, Mapping, Sequence
from http import HTTPStatus
from typing import Any

import numpy as np
import pandas as pd
from fastapi import Request, Response
from fastapi.exceptions import RequestValidationError
from starlette.exceptions import HTTPException

from thermodb.core.errors import DatabaseError, NoDataError, ThermoDBError, UnknownCompoundError
from thermodb.web.shapes import Problem

DEFAULT_LIMIT = 100

HANDLED = (ThermoDBError, RequestValidationError, HTTPException, Exception)
DOCUMENTED: dict[int | str, dict[str, Any]] = {
    "4XX": {"model": Problem, "description": "The message says what to change."},
    503: {"model": Problem, "description": "The database cannot be read."},
}
_LISTED_FAULTS = 4

_log = logging.getLogger("thermodb.web")


def plain(value: Any) -> Any:
    """`value` with Python's own types throughout, and None for NaN and infinity, which JSON lacks."""
    if isinstance(value, np.generic | np.ndarray):
        value = value.tolist()
    if isinstance(value, Mapping):
        return {key: plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [plain(item) for item in value]
    if value is pd.NA or (isinstance(value, float) and not math.isfinite(value)):
        return None
    return value


def rows(frame: pd.DataFrame) -> list[dict[str, Any]]:
    return [plain(row) for row in frame.to_dict("records")]


def page(items: list[Any], total: int, limit: int, offset: int) -> dict[str, Any]:
    return {"total": total, "limit": limit, "offset": offset, "items": items}


def page_of_frame(frame: pd.DataFrame, limit: int, offset: int) -> dict[str, Any]:
    return page(rows(frame.iloc[offset : offset + limit]), len(frame), limit, offset)


def page_of_list(
    entries: Sequence[Any], describe: Callable[[Any], Any], limit: int, offset: int
) -> dict[str, Any]:
    items = [plain(describe(item)) for item in entries[offset : offset + limit]]
    return page(items, len(entries), limit, offset)


def problem(
    status: int, message: str, error: str = "InputError", headers: Mapping[str, str] | None = None
) -> Response:
    # In ASCII, since a message may quote input that is not valid Unicode.
    body = json.dumps({"error": error, "message": message}, ensure_ascii=True)
    return Response(body, status, headers, media_type="application/json")


async def answer(request: Request, error: Exception) -> Response:
    if isinstance(error, DatabaseError):
        _log.error("%s", error)  # it names the file or the server, so only the log gets it
        return problem(503, "The database cannot be read. The server's log says why.", "DatabaseError")
    if isinstance(error, ThermoDBError):
        status = 404 if isinstance(error, UnknownCompoundError | NoDataError) else 422
        return problem(status, str(error), type(error).__name__)
    if isinstance(error, RequestValidationError):
        return problem(422, " ".join(_fault(fault) for fault in error.errors()[:_LISTED_FAULTS]))
    if isinstance(error, HTTPException):
        if error.status_code == HTTPStatus.NOT_FOUND:
            return problem(404, "There is no such route. /api/v1/openapi.json lists them.")
        return problem(error.status_code, f"{error.detail.rstrip('.')}.", headers=error.headers)
    return problem(500, "This is a fault in thermodb. The server's log has the details.", "InternalError")


def _fault(fault: Mapping[str, Any]) -> str:
    """One of pydantic's findings. It is located by `query` or `body`, and then the name."""
    place, *names = fault["loc"]
    if not names or fault["type"] == "json_invalid":
        return f"The {place} must be a JSON object, sent as application/json."
    return f"{str(names[0])[:60]}: {fault['msg']}."
