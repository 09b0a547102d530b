"""Starting and stopping the server, and many clients at once."""

import re
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager

import httpx
import pytest

import thermodb
from thermodb.web import serve
from thermodb.web.app import listen

CLIENTS = 50
PAIR = "components=benzene&components=cyclohexane"
QUICK = [
    "search?text=benz",
    f"points?{PAIR}&limit=20",
    f"properties?{PAIR}",
    f"errata?{PAIR}",
    "parameters?model=eras&limit=5",
    "calculate?property=density&mixture=benzene=0.4&mixture=cyclohexane&T=40C&p=250bar",
    "calculate?property=excess_molar_enthalpy&mixture=methanol=0.3&mixture=diethylamine&T=298.15",
    "compare?property=density&components=hexylamine",
    "compound?name=benzine",
]
SLOW = [
    "plot?property=density&components=hexylamine",
    f"export?format=csv&{PAIR}",
    f"fit?model=tait&property=density&{PAIR}&x=0.25",
    "audit?source=funke1989",
]


@contextmanager
def command_serving(*options):
    """The process of `thermodb serve`, and a client of the address that it prints."""
    command = [sys.executable, "-m", "thermodb", *options, "serve", "--port", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as process:
        try:
            url = re.search(r"http://127\.0\.0\.1:[1-9]\d*/", process.stderr.readline())[0]
            with httpx.Client(base_url=f"{url}api/v1/", trust_env=False, timeout=300) as client:
                yield process, client
        finally:
            process.kill()


def test_serve_prints_its_address_and_stops_quietly():
    with command_serving() as (process, client):
        assert "<title>thermodb</title>" in client.get(client.base_url.join("/")).text
        process.send_signal(signal.SIGINT)
        assert process.communicate(timeout=60) == ("", "")
    assert process.returncode == 0


def test_a_port_in_use(db):
    with listen("127.0.0.1", 0) as taken:
        port = taken.getsockname()[1]
        with pytest.raises(thermodb.ThermoDBError, match=f"port {port}: Address already in use. Choose"):
            serve(db, port=port)


@pytest.mark.parametrize(("host", "port"), [("127.0.0.1", -1), ("127.0.0.1", 65536), ("", 0), ("a\0", 0)])
def test_a_bad_address(db, host, port):
    with pytest.raises(thermodb.InputError, match=r"A (host|port) is"):
        serve(db, host, port)


@pytest.mark.parametrize("package", ["fastapi", "uvicorn", "matplotlib"])
def test_a_missing_extra_gives_the_install_command(package):
    script = f"import sys; sys.modules[{package!r}] = None; import thermodb.web"
    finished = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=False)
    assert re.search(r'pip install "\S+\[server\]"', finished.stderr.splitlines()[-1])


def test_fifty_clients_get_the_answers_that_one_gets(any_target, any_lab, served):
    """The server is new, so the clients also race to fill its caches."""
    together = threading.Barrier(CLIENTS)

    def visit(number):
        routes = [QUICK[(number + step) % len(QUICK)] for step in range(5)]
        routes += [SLOW[number % len(SLOW)]] * (number < 3 * len(SLOW))
        together.wait()
        return [(route, client.get(route)) for route in routes]

    with thermodb.connect(any_target, read_only=True) as database, served(database) as client:
        with ThreadPoolExecutor(CLIENTS) as pool:
            answers = [answer for visited in pool.map(visit, range(CLIENTS)) for answer in visited]
        alone = {route: client.get(route) for route in QUICK + SLOW}
    assert {route for route, _ in answers} == alone.keys()
    for route, response in answers:
        assert response.status_code == (404 if "benzine" in route else 200), (route, response.text)
        assert response.content == alone[route].content, route


def test_fifty_clients_each_get_their_own_answer(any_api, db):
    together = threading.Barrier(CLIENTS)
    states = [(0.01 + number / 52, 299.0 + number * 0.9) for number in range(CLIENTS)]

    def ask(state):
        mixture = [f"benzene={state[0]}", "cyclohexane"]
        together.wait()
        return any_api.get("calculate", params={"property": "density", "mixture": mixture, "T": state[1]})

    with ThreadPoolExecutor(CLIENTS) as pool:
        answers = [response.json() for response in pool.map(ask, states)]
    assert answers == [
        db.calculate("density", {"benzene": x, "cyclohexane": None}, T=T).to_dict() for x, T in states
    ]


def test_an_import_by_another_process_shows_in_every_answer(any_target, any_lab, tmp_path):
    wanted = "property=density&components=hexylamine"
    routes = ["about", "search?text=hexylamine", "systems?components=hexylamine", "sources", "bibtex"]
    routes += ["properties?components=hexylamine", f"export?format=csv&{wanted}"]
    routes += [f"points?{wanted}", f"compare?{wanted}", f"plot?{wanted}&format=png"]
    hot = "calculate?property=density&mixture=hexylamine&T=340&source=lab"
    file = tmp_path / "run.csv"
    file.write_text("T/K,p/MPa,density (kg/m3)\n330,0.1,732\n340,0.1,723\n350,0.1,714\n")
    with command_serving("--db", any_target) as (_, client):
        before = {route: client.get(route).raise_for_status().content for route in routes}
        assert client.get(hot).status_code == 404
        any_lab.import_files([file], components=["hexylamine"], source="lab")
        assert [
            route for route in routes if client.get(route).raise_for_status().content == before[route]
        ] == []
        assert client.get(hot).json()["value"] == pytest.approx(723, abs=0.1)
        any_lab.remove_source("lab")
        assert [route for route in routes if client.get(route).content != before[route]] == []
        assert client.get(hot).status_code == 404


def test_serving_writes_nothing(tmp_path):
    path = tmp_path / "lab.sqlite"
    thermodb.create(path).close()
    before = path.read_bytes()
    with command_serving("--db", str(path)) as (process, client):
        for route in QUICK + SLOW:
            assert client.get(route).status_code in (200, 404)
        for method in ("POST", "PUT", "PATCH", "DELETE"):
            assert client.request(method, "points").status_code == 405
        process.send_signal(signal.SIGINT)
        process.wait(60)
    assert path.read_bytes() == before
    assert list(tmp_path.iterdir()) == [path]


def test_slow_work_does_not_hold_up_lookups(lab, served, monkeypatch):
    started, release, audit = threading.Event(), threading.Event(), lab.audit

    def held_audit(source):
        started.set()
        release.wait(120)
        return audit("funke1989")

    monkeypatch.setattr(lab, "audit", held_audit)
    with served(lab) as client, ThreadPoolExecutor(CLIENTS) as pool:
        waiting = [pool.submit(client.get, "audit") for _ in range(CLIENTS)]
        started.wait(120)
        try:
            assert client.get(QUICK[1], timeout=60).status_code == 200
            assert not any(request.done() for request in waiting)
        finally:
            release.set()
        assert {request.result().status_code for request in waiting} == {200}
