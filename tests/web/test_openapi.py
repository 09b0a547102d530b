"""The OpenAPI document is true, and requests made from it cause no 5xx."""

import os
import subprocess
import sys

EXAMPLES = os.environ.get("THERMODB_FUZZ_EXAMPLES", "5")  # for each route
CHECKS = "not_a_server_error,status_code_conformance,content_type_conformance,response_schema_conformance"


def test_schemathesis_finds_no_fault(any_api, tmp_path):
    command = [sys.executable, "-m", "schemathesis.cli", "run", f"{any_api.base_url}openapi.json"]
    command += ["--checks", CHECKS, "--phases", "examples,fuzzing", "--max-examples", EXAMPLES, "--seed", "1"]
    command += ["--generation-database", "none", "--suppress-health-check", "all", "--request-timeout", "120"]
    direct = os.environ | {"NO_PROXY": "127.0.0.1", "no_proxy": "127.0.0.1"}
    finished = subprocess.run(command, cwd=tmp_path, env=direct, capture_output=True, text=True, check=False)
    assert finished.returncode == 0, finished.stdout + finished.stderr
    assert "Tested: 20" in finished.stdout


def test_every_json_answer_has_a_type(api):
    for path, operations in api.get("openapi.json").json()["paths"].items():
        for operation in operations.values():
            assert operation["description"]
            assert operation["responses"]["4XX"]["content"]["application/json"]["schema"]["$ref"].endswith(
                "Problem"
            )
            if not path.endswith(("plot", "export", "bibtex")):
                assert "$ref" in operation["responses"]["200"]["content"]["application/json"]["schema"], path
