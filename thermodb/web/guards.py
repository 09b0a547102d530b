"""What every request passes before it reaches the library."""

import ipaddress
import re
from collections.abc import Callable, Coroutine
from typing import Any, get_args, get_origin, get_type_hints

from fastapi import HTTPException, Request, Response
from fastapi.routing import APIRoute
from starlette.datastructures import Headers, MutableHeaders
from starlette.requests import ClientDisconnect
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from thermodb.core.errors import InputError
from thermodb.core.text import choose
from thermodb.web import limits
from thermodb.web.lanes import in_lane
from thermodb.web.responses import problem

_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
        "form-action 'self'; base-uri 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'"
    ),
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "no-referrer",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Cache-Control": "no-cache",  # an import or an upgrade may change any answer
}
_HOST = re.compile(r"(?:\[(?P<v6>[0-9a-f:.]+)\]|(?P<name>[a-z0-9.-]+))(?::[0-9]*)?")
_CLIENT_LEFT = 499


def is_loopback(host: str) -> bool:
    try:
        address = ipaddress.ip_address(host)
    except ValueError:
        return host.removesuffix(".").rpartition(".")[2] == "localhost"
    return (getattr(address, "ipv4_mapped", None) or address).is_loopback


def _names_this_machine(host_header: str) -> bool:
    match = _HOST.fullmatch(host_header.lower())
    if not match:
        return False
    host = match["v6"] or match["name"]
    return is_loopback(host) or host in ("0.0.0.0", "::")


def _refusal(scope: Scope) -> Response | None:
    arrived_at = (scope.get("server") or ("",))[0]
    # Another site's page could otherwise read the data, by pointing its own name at 127.0.0.1.
    if is_loopback(arrived_at) and not _names_this_machine(Headers(scope=scope).get("host", "")):
        return problem(400, "On loopback, the Host header must be localhost, 127.0.0.1 or [::1].")
    if len(scope["path"]) + len(scope["query_string"]) > limits.URL_BYTES:
        return problem(414, f"A URL may have {limits.URL_BYTES} bytes at most.")
    if "\0" in scope["path"]:  # older releases of Starlette would pass it to the file system
        return problem(404, "There is no such route. /api/v1/openapi.json lists them.")
    return None


class Gate:
    """Refuses foreign hosts and oversized requests, and gives every response the security headers."""

    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self._app(scope, receive, send)
        received = 0

        async def receive_limited() -> Message:
            nonlocal received
            message = await receive()
            received += len(message.get("body", b""))
            if received > limits.BODY_BYTES:
                raise HTTPException(413, f"A request body may have {limits.BODY_BYTES:,} bytes at most.")
            return message

        async def send_with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                headers = MutableHeaders(scope=message)
                for name, value in _HEADERS.items():
                    headers.setdefault(name, value)
            await send(message)

        app = _refusal(scope) or self._app
        await app(scope, receive_limited, send_with_headers)


class GuardedRoute(APIRoute):
    """Refuses parameters that FastAPI would drop in silence, and waits for a turn in its lane."""

    def __init__(self, path: str, endpoint: Callable[..., Any], **options: Any) -> None:
        super().__init__(path, in_lane(options["tags"][0], endpoint), **options)

    def get_route_handler(self) -> Callable[[Request], Coroutine[Any, Any, Response]]:
        handle = super().get_route_handler()
        hints = get_type_hints(self.endpoint)
        parameters = {name: hints[name] for name in hints if name not in ("data", "body", "return")}
        lane = str(self.tags[0])

        async def guarded(request: Request) -> Response:
            _check_query(request, parameters)
            try:
                await request.body()  # now, so that a slow sender holds no lane
            except ClientDisconnect:
                return Response(status_code=_CLIENT_LEFT)
            async with request.app.state.lanes[lane]:
                if await request.is_disconnected():
                    return Response(status_code=_CLIENT_LEFT)
                return await handle(request)

        return guarded


def _check_query(request: Request, parameters: dict[str, Any]) -> None:
    """A misspelt filter must not return unfiltered numbers."""
    for name in request.query_params:
        if not parameters:
            raise InputError("This route takes no query parameters.")
        if name not in parameters:
            meant = choose("parameter", name[:100], parameters)
            raise InputError(f"Unknown parameter {name!r}. Did you mean {meant}?")
        hint = parameters[name]
        repeats = any(get_origin(kind) is list for kind in (hint, *get_args(hint)))
        if not repeats and len(request.query_params.getlist(name)) > 1:
            raise InputError(f"The parameter {name} takes one value.")
