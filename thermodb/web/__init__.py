"""The read-only JSON API and the web page."""

from thermodb.core.resources import require

require("fastapi", "server")
require("uvicorn", "server")
require("matplotlib", "server")

from thermodb.web.app import create_app, serve  # noqa: E402

__all__ = ["create_app", "serve"]
