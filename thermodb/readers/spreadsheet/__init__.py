"""Users' own CSV, TSV and workbook files, as labs and journals write them."""

from thermodb.readers.spreadsheet.paper import read_spreadsheet

__all__ = ["read_spreadsheet"]
