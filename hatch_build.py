"""Compiles the seeds into the database that a wheel ships, so that its first use has nothing to build."""

import os
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class CompileSeeds(BuildHookInterface):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        self._folder = tempfile.TemporaryDirectory()
        if version != "editable":  # a clone builds into the user's cache, since its seeds may change
            path = Path(self._folder.name) / "bundled.sqlite"
            command = [sys.executable, "-m", "thermodb.bundled", os.fspath(path)]
            subprocess.run(command, cwd=self.root, check=True)
            build_data["force_include"][os.fspath(path)] = "thermodb/_data/bundled.sqlite"

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        self._folder.cleanup()
