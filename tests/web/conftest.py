import os
import shutil
import threading
import uuid
from contextlib import contextmanager
from pathlib import Path

import httpx
import pytest
from sqlalchemy import make_url

import thermodb
from tests.simulators.made_up import shared_laboratory
from thermodb.web.app import listen, make_server, url_of

FLAGS = [
    *("--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync"),
    *("--disable-background-networking", "--disable-component-update"),
]


@contextmanager
def _served(database):
    """A client of a real server on a free loopback port."""
    server = make_server(database)
    with listen("127.0.0.1", 0) as listener:
        url = url_of(listener)
        thread = threading.Thread(target=server.run, args=([listener],), daemon=True)
        thread.start()
        try:
            with httpx.Client(base_url=f"{url}api/v1/", trust_env=False, timeout=300) as client:
                yield client
        finally:
            server.should_exit = True
            thread.join()


@pytest.fixture(scope="session")
def served():
    return _served


@pytest.fixture(scope="session")
def api(db):
    """The bundled data."""
    with _served(db) as client:
        yield client


@pytest.fixture(scope="session", params=["sqlite", "postgresql"])
def any_api(request, create):
    """The bundled data, on each engine."""
    if request.param == "sqlite":
        yield request.getfixturevalue("api")
        return
    url = make_url(request.getfixturevalue("postgres").get_uri())
    target = url.set(drivername="postgresql", database=f"web_{uuid.uuid4().hex}").render_as_string(False)
    create(target).close()
    with thermodb.connect(target, read_only=True) as database, _served(database) as client:
        yield client


@pytest.fixture
def solvents_api(no_library, tmp_path_factory):
    """Made-up tie lines of acetone, ethanol and water, and their activity sets."""
    with thermodb.connect(shared_laboratory(tmp_path_factory)) as database, _served(database) as client:
        yield client


@pytest.fixture(scope="module")
def browser():
    from playwright.sync_api import sync_playwright  # `scripts/lowest` runs without it

    with sync_playwright() as playwright:
        path = shutil.which("chromium") or playwright.chromium.executable_path
        if not Path(path).exists() and "CI" not in os.environ:
            pytest.skip("No Chromium: install it, or run `playwright install chromium`")
        yield playwright.chromium.launch(executable_path=path, args=FLAGS)


@pytest.fixture
def page(browser):
    """Any script error, breach of the security policy or request to another host fails the test."""
    faults, urls = [], []
    with browser.new_context() as context:
        page = context.new_page()
        page.on("pageerror", lambda error: faults.append(str(error)))
        page.on("console", lambda message: "Content Security" in message.text and faults.append(message.text))
        page.on("request", lambda request: urls.append(request.url))
        yield page
    assert faults == []
    assert [url for url in urls if not url.removeprefix("blob:").startswith("http://127.0.0.1:")] == []
