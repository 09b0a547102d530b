"""A bad request gets a 4xx that says what is wrong, and nothing about the machine."""

import json
import sqlite3
from contextlib import closing
from http.client import HTTPConnection

import pytest

import thermodb
from thermodb.web import limits

STATE = {"property": "density", "mixture": ["benzene=0.4", "cyclohexane"], "T": "40 C"}
BODY = STATE | {"mixture": {"benzene": 0.4, "cyclohexane": None}}
PAIR = {"property": "density", "components": ["benzene", "cyclohexane"], "T": "50 C"}
GOOD_REQUESTS = {
    "search": {},
    "compound": {"name": "benzene"},
    "properties": {},
    "sources": {},
    "datasets": {"source": "hevia2018"},
    "systems": {},
    "samples": {},
    "errata": {},
    "points": {"limit": 1},
    "parameters": {"limit": 1},
    "calculate": STATE,
    "trend": STATE | {"mixture": "1-alkanol", "T": "25 C"},
    "compare": PAIR,
    "fit": PAIR | {"model": "tait", "x": 0.25},
    "audit": {"source": "funke1989"},
    "plot": PAIR,
    "export": PAIR | {"format": "csv"},
    "bibtex": {},
}
ODD_TEXTS = ["a\0b", "nan", "1e999", "9" * 400, "9**9**9 K", "'; --"]


def assert_refused(response, status, words, error=None):
    assert response.status_code == status, response.text
    assert set(response.json()) == {"error", "message"}
    assert words in response.json()["message"]
    assert error in (None, response.json()["error"])


def post(client, text):
    return client.post("calculate", content=text, headers={"content-type": "application/json"})


@pytest.mark.parametrize(
    ("change", "status"),
    [
        ({"mixture": "benzine"}, 404),
        ({"mixture": "propanol"}, 422),
        ({"p": "5"}, 422),
        ({"T": "900 K"}, 422),
        ({"T": "nan"}, 422),
        ({"property": "kirkwood_factor", "source": "funke1989"}, 404),
        ({"source": "nobody"}, 404),
    ],
)
def test_the_librarys_message_is_passed_on(any_api, db, change, status):
    with pytest.raises(thermodb.ThermoDBError) as raised:
        db.calculate(**BODY | change)
    for response in (
        any_api.get("calculate", params=STATE | change),
        post(any_api, json.dumps(BODY | change)),
    ):
        message = str(raised.value).replace(" with `extrapolate=True`", "")  # only Python is told that
        assert_refused(response, status, message, raised.type.__name__)


@pytest.mark.parametrize(
    ("route", "parameters", "words"),
    [
        ("points", {"t": 300}, "Did you mean T?"),
        ("points", {"component": "benzene"}, "Did you mean components?"),
        ("points", {"property": ["density", "viscosity"]}, "property takes one value"),
        ("points", {"T": [290, 300, 310]}, "two for a range"),
        ("points", {"limit": limits.PAGE_ROWS + 1}, "limit"),
        ("points", {"offset": 10**30}, "offset"),
        ("about", {"limit": 1}, "no query parameters"),
        ("compound", {}, "name: Field required"),
        ("compound", {"name": "a" * 1001}, "at most 1000"),
        ("calculate", STATE | {"mixture": ["benzene=0.4", "benzene=0.6"]}, "named twice"),
        ("calculate", STATE | {"mixture": ["benzene=", "cyclohexane"]}, "fraction of benzene"),
        ("fit", GOOD_REQUESTS["fit"] | {"hold": "C"}, "with its value"),
        ("export", {"format": "../x"}, "Unknown format"),
    ],
)
def test_nothing_is_dropped_in_silence(api, route, parameters, words):
    assert_refused(api.get(route, params=parameters), 422, words)


@pytest.mark.parametrize("route", GOOD_REQUESTS)
def test_odd_text_in_every_parameter(any_api, route):
    good = GOOD_REQUESTS[route]
    assert any_api.get(route, params=good).status_code == 200
    for parameter in any_api.get("openapi.json").json()["paths"][f"/api/v1/{route}"]["get"]["parameters"]:
        for text in ODD_TEXTS:
            response = any_api.get(route, params=good | {parameter["name"]: text})
            expected = (200, 422) if parameter["name"] in ("text", "author") else (404, 422)
            assert response.status_code in expected, (parameter["name"], text, response.text)


def test_bytes_that_are_not_utf8(any_api):
    assert_refused(any_api.get("compound?name=%ED%A0%80%FF"), 404, "Unknown compound")


@pytest.mark.parametrize(
    "value", [r'"\ud800"', r'"a\u0000"', "NaN", "-Infinity", "1e999", "9" * 400, "9" * 5000, "[[1]]", "[NaN]"]
)
def test_odd_json_in_every_field(any_api, value):
    fields = [*BODY, "p", "basis", "model", "source", "unit", "extrapolate", "component", "variant", "other"]
    bodies = [BODY | {field: "@"} for field in fields]
    bodies += [BODY | {"mixture": {"benzene": "@", "cyclohexane": None}}]
    bodies += [BODY | {"mixture": {"@": 1}}, BODY | {"@": 1}]
    for body in bodies:
        response = post(any_api, json.dumps(body).replace('"@"', value))
        assert response.status_code in (400, 404, 422), (body, response.text)
        assert response.json()["message"]


@pytest.mark.parametrize("text", ["", "{", "[]", "[" * 100_000, b"\xff\xfe{"], ids=range(5))
def test_a_body_that_is_no_object(api, text):
    response = post(api, text)
    assert response.status_code in (400, 422)
    assert "body" in response.json()["message"]


def test_sizes_are_limited(api):
    assert_refused(api.get("search?text=" + "a" * limits.URL_BYTES), 414, "URL")
    assert_refused(post(api, " " * (limits.BODY_BYTES + 1)), 413, "body")
    assert_refused(
        post(api, (b" " * 100_000 for _ in range(11))), 413, "body"
    )  # chunked, so of no stated length
    assert post(api, json.dumps(BODY | {"T": [300] * limits.STATES})).status_code == 200
    assert_refused(post(api, json.dumps(BODY | {"T": [300] * (limits.STATES + 1)})), 422, "at most 10000")


def test_a_long_url_that_arrives_in_pieces_gets_the_usual_answer(api):
    with closing(HTTPConnection(api.base_url.host, api.base_url.port, timeout=60)) as connection:
        connection.request("GET", "/api/v1/search?text=" + "a" * 600_000)  # more than one read takes
        response = connection.getresponse()
        assert response.status == 414
        assert "URL" in json.load(response)["message"]


@pytest.mark.parametrize("route", ["compare", "fit", "audit", "plot", "export"])
def test_work_is_limited(api, monkeypatch, route):
    monkeypatch.setattr(limits, "ANALYSED_POINTS", 1)
    monkeypatch.setattr(limits, "EXPORTED_POINTS", 1)
    assert_refused(api.get(route, params=GOOD_REQUESTS[route]), 422, f"run `thermodb {route}`")


def test_unknown_routes_and_methods(api):
    assert_refused(api.get("nothing"), 404, "openapi.json")
    assert_refused(api.delete("sources"), 405, "Not Allowed")
    for path in ("/docs", "/redoc", "/static/%2e%2e/app.py", "/static/a%00", "/static/" + "a" * 300):
        assert api.get(api.base_url.join(path)).status_code == 404


@pytest.mark.parametrize(
    "host", ["localhost", "LOCALHOST:8000", "127.0.0.1:1", "[::1]:8000", "app.localhost"]
)
def test_local_host_headers_are_accepted(api, host):
    assert api.get("about", headers={"host": host}).status_code == 200


@pytest.mark.parametrize(
    "host", ["thermo.test", "localhost.test", "127.0.0.1.test:80", "a.test@localhost", ""]
)
def test_other_host_headers_are_refused(api, host):
    for url in ("about", api.base_url.join("/")):
        assert_refused(api.get(url, headers={"host": host}), 400, "Host header")


@pytest.mark.parametrize("path", ["/", "/static/main.js", "/api/v1/about", "/nothing"])
def test_every_response_has_a_strict_policy(api, path):
    headers = api.get(api.base_url.join(path)).headers
    assert headers["content-security-policy"].startswith("default-src 'none'")
    assert "unsafe" not in headers["content-security-policy"]
    assert headers["x-content-type-options"] == "nosniff"


def test_a_broken_database_is_named_only_in_the_log(no_library, served, tmp_path, caplog):
    path = tmp_path / "private.sqlite"
    with thermodb.create(path) as database, served(database) as client:
        with closing(sqlite3.connect(path)) as connection:
            connection.execute("DROP TABLE samples")
        response = client.get("samples")
    assert_refused(response, 503, "cannot be read", "DatabaseError")
    assert "private" not in response.text
    assert "private.sqlite" in caplog.text


def test_a_lost_postgresql_database_shows_no_password(no_library, served, postgres, postgres_url):
    url = postgres_url.replace("postgres:@", "postgres@").replace("postgres@", "postgres:made-up-secret@")
    assert "made-up-secret" in url
    with thermodb.create(url) as database, served(database) as client:
        name = database._store.location.url.database
        postgres.psql(f"DROP DATABASE {name} WITH (FORCE);")
        response = client.get("points")
    assert_refused(response, 503, "cannot be read")
    assert "secret" not in response.text
    assert name not in response.text
