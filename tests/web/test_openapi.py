"""The OpenAPI document is true, and requests made from it cause no 5xx."""

import inspect
import os
import re
import subprocess
import sys

import thermodb
from tests.conftest import ROOT

EXAMPLES = os.environ.get("THERMODB_FUZZ_EXAMPLES", "5")  # for each route
CHECKS = "not_a_server_error,status_code_conformance,content_type_conformance,response_schema_conformance"
WRITERS = {"add_compound", "fetch", "import_files", "remove_source", "evaluate", "report"}
# They take or give live objects.
PYTHON_ONLY = {"close", "function", "to_thermo", "to_thermo_correlation", "to_thermo_model", "to_chemicals"}
# The server writes no file and saves no fit. Its listings and exports take no predictions.
NOT_SERVED = {
    "export": {"path", "predict"},
    "fit": {"save"},
    "parameters": {"predict"},
    "plot": {"path"},
    "trend": {"predict"},
}


def test_schemathesis_finds_no_fault(any_api, tmp_path):
    command = [sys.executable, "-m", "schemathesis.cli", "run", f"{any_api.base_url}openapi.json"]
    command += ["--checks", CHECKS, "--phases", "examples,fuzzing", "--max-examples", EXAMPLES, "--seed", "1"]
    command += ["--generation-database", "none", "--suppress-health-check", "all", "--request-timeout", "120"]
    direct = os.environ | {"NO_PROXY": "127.0.0.1", "no_proxy": "127.0.0.1"}
    finished = subprocess.run(command, cwd=tmp_path, env=direct, capture_output=True, text=True, check=False)
    assert finished.returncode == 0, finished.stdout + finished.stderr
    routes = [path for path, methods in any_api.get("openapi.json").json()["paths"].items() for _ in methods]
    assert int(re.search(r"Tested: (\d+)", finished.stdout)[1]) >= len(routes) - 1  # not the schema's own


def test_every_query_of_the_library_has_a_route_with_its_arguments(api):
    paths = api.get("openapi.json").json()["paths"]
    methods = {name for name in dir(thermodb.Database) if not name.startswith("_")}
    for name in methods - WRITERS - PYTHON_ONLY:
        route = paths[f"/api/v1/{name.replace('_', '-')}"]
        served = {parameter["name"] for parameter in route["get"]["parameters"]}
        arguments = set(inspect.signature(getattr(thermodb.Database, name)).parameters)
        assert arguments - served - {"self"} == NOT_SERVED.get(name, set()), name


def test_the_manual_names_every_route(api):
    manual = (ROOT / "docs" / "reference" / "server.md").read_text(encoding="utf-8")
    for path, operations in api.get("openapi.json").json()["paths"].items():
        for method in operations:
            assert f"`{method.upper()} {path}`" in manual


def test_every_json_answer_has_a_type(api):
    for path, operations in api.get("openapi.json").json()["paths"].items():
        for operation in operations.values():
            assert operation["description"]
            assert operation["responses"]["4XX"]["content"]["application/json"]["schema"]["$ref"].endswith(
                "Problem"
            )
            if not path.endswith(("plot", "export", "bibtex")):
                assert "$ref" in operation["responses"]["200"]["content"]["application/json"]["schema"], path
