import json

import pytest

_DENSITIES = """
[[tables]]
file = "densities.csv"
label = "Table 1"
units = { T = "K", p = "MPa" }
constants = { component_1 = "benzene", p = 0.1 }
[tables.columns]
rho = { property = "density", unit = "kg/m3", uncertainty = 0.2 }
"""


@pytest.fixture
def add_paper(lab, tmp_path_factory):
    """Import a made-up paper into `lab`. Without `tables`, it has one density of benzene."""

    def add(key="madeup", tables=_DENSITIES, files=None, **citation):
        folder = tmp_path_factory.mktemp("paper")
        fields = {"key": key, "authors": ["Doe, J."], "title": "Made up for a test", "year": 2026} | citation
        head = "".join(
            f"{name} = {json.dumps(value, ensure_ascii=False)}\n" for name, value in fields.items()
        )
        (folder / "source.toml").write_text(f"[source]\n{head}{tables}", encoding="utf-8")
        for name, text in (files or {"densities.csv": "T,rho\n298.15,873.6\n"}).items():
            (folder / name).write_text(text, encoding="utf-8")
        lab.import_files([folder])

    return add
