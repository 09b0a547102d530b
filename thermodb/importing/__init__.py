"""Bringing files, folders and archives into a database."""

from thermodb.importing.importer import import_files
from thermodb.importing.report import ImportReport

__all__ = ["ImportReport", "import_files"]
