"""The application with its routes, page and guards, and the server that runs it."""

import errno
import mimetypes
import os
import socket
import sys
from contextlib import suppress
from pathlib import Path

import uvicorn
from fastapi import FastAPI
from fastapi.middleware.gzip import GZipMiddleware
from fastapi.responses import FileResponse
from fastapi.staticfiles import StaticFiles

from thermodb import __version__
from thermodb.core.errors import InputError
from thermodb.database import Database
from thermodb.web import limits, responses
from thermodb.web.guards import Gate, is_loopback
from thermodb.web.lanes import make_lanes, prepare_memory
from thermodb.web.routes import (
    analyses,
    browsing,
    calculations,
    exports,
    literature,
    lookups,
    plots,
)
from thermodb.web.snapshot import Snapshots

PREFIX = "/api/v1"
_STATIC = Path(__file__).parent / "static"

# Windows may register scripts as text/plain, and browsers refuse such modules.
mimetypes.add_type("text/javascript", ".js")

_SHUTDOWN_SECONDS = 5


def create_app(db: Database) -> FastAPI:
    """An ASGI application that only reads `db`."""
    app = FastAPI(
        title="thermodb",
        version=__version__,
        description="Properties of liquids and mixtures, each with its source, unit, uncertainty and range.",
        openapi_url=f"{PREFIX}/openapi.json",
        docs_url=None,  # FastAPI's two documentation pages load from a CDN
        redoc_url=None,
        redirect_slashes=False,
        responses=responses.DOCUMENTED,
        generate_unique_id_function=lambda route: route.name,
    )
    app.state.snapshots = Snapshots(db)
    app.state.lanes = make_lanes()
    for module in (lookups, literature, browsing, calculations, analyses, plots, exports):
        app.include_router(module.router, prefix=PREFIX)
    for kind in responses.HANDLED:
        app.add_exception_handler(kind, responses.answer)

    @app.api_route("/", methods=["GET", "HEAD"], include_in_schema=False)
    async def page() -> FileResponse:
        return FileResponse(_STATIC / "index.html")

    app.mount("/static", StaticFiles(directory=_STATIC))
    app.add_middleware(GZipMiddleware, compresslevel=3)
    app.add_middleware(Gate)
    return app


def serve(db: Database, host: str = "127.0.0.1", port: int = 8000) -> None:
    """Serve `db` until interrupted. Port 0 takes a free port. The address goes to standard error."""
    with listen(host, port) as listener, suppress(KeyboardInterrupt):
        server = make_server(db)
        print(f"Serving thermodb at {url_of(listener)} (Ctrl+C stops it)", file=sys.stderr, flush=True)
        if not is_loopback(listener.getsockname()[0]):
            print("There is no login: whoever reaches this address can read all data.", file=sys.stderr)
        prepare_memory()
        server.run([listener])


def make_server(db: Database) -> uvicorn.Server:
    config = uvicorn.Config(
        create_app(db),
        log_level="warning",
        server_header=False,
        ws="none",
        # Up to this size, a long URL gets our own answer rather than uvicorn's bare one.
        h11_max_incomplete_event_size=limits.BODY_BYTES,
        timeout_graceful_shutdown=_SHUTDOWN_SECONDS,
    )
    return uvicorn.Server(config)


def listen(host: str, port: int) -> socket.socket:
    """Bind here, since uvicorn would log a failure and exit the process."""
    if not isinstance(port, int) or not 0 <= port <= 65535:
        raise InputError(f"A port is a number from 0 to 65535, not {port!r}.")
    # To the system, an empty host means every interface.
    if not isinstance(host, str) or not host.strip("[] ") or not host.isprintable():
        raise InputError(f"A host is a name or an address, such as 127.0.0.1, not {host!r}.")
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        listener = socket.create_server((host.strip("[]"), port), family=family)
    except (OSError, TypeError) as error:  # TypeError: a name that cannot be encoded
        code = getattr(error, "errno", None) or 0  # the resolver's codes are not the system's
        reason = os.strerror(code) if code in errno.errorcode else "there is no such host"
        raise InputError(
            f"Cannot listen on {host}, port {port}: {reason}. Choose another port or host."
        ) from None
    # Connections inherit this. Without it, each small response waits 40 ms for an acknowledgement.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener


def url_of(listener: socket.socket) -> str:
    address, port = listener.getsockname()[:2]
    return f"http://[{address}]:{port}/" if ":" in address else f"http://{address}:{port}/"
