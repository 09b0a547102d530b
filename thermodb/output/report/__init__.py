"""From one source's raw points to a paper's tables and figures."""

from collections.abc import Sequence
from contextlib import ExitStack
from pathlib import Path

from thermodb import __version__
from thermodb.core.errors import InputError, NoDataError
from thermodb.core.records import Source
from thermodb.engine.engine import Engine
from thermodb.output.export.bibtex import entries
from thermodb.output.export.output import destination, file_name
from thermodb.output.report import formats, literature
from thermodb.output.report.equilibria import equilibria
from thermodb.output.report.excess import excesses
from thermodb.output.report.excess_tables import excess_properties
from thermodb.output.report.parts import Section, Table
from thermodb.output.report.study import Study
from thermodb.output.report.theories import theories


def _sections(study: Study, warnings: Sequence[str]) -> list[Section]:
    derived, fits = excess_properties(*excesses(study))
    sections = [
        literature.doubts(study, warnings),
        literature.pure_liquids(study),
        literature.deviations(study),
    ]
    sections += [derived, theories(study, fits), equilibria(study)]
    cited = [
        f"{key}: {paper.citation}" for key, paper in sorted(study.cited.items()) if key != study.source.key
    ]
    return [section for section in (*sections, Section("References", list(cited))) if section.parts]


def checked_path(path: object) -> Path:
    if (page := Path(file_name(path))).suffix.lower() not in (".html", ".htm"):
        raise InputError(f"A report is an HTML page, so its name ends in .html, unlike {page.name!r}.")
    return page


def write_report(
    engine: Engine, source: Source, page: Path, database: Path | None, warnings: Sequence[str] = ()
) -> list[Path]:
    study = Study(engine, source)
    if not study.datasets:
        raise NoDataError(f"No measured points of {source.key} are stored, so there is nothing to report.")
    sections = _sections(study, warnings)
    tables = [part for section in sections for part in section.parts if isinstance(part, Table)]
    cited = [paper for paper in (source, *study.cited.values()) if paper.kind != "user"]
    files = {
        page.with_suffix(".tex"): formats.latex(tables),
        page.with_suffix(".xlsx"): formats.xlsx(tables),
        page.with_suffix(".bib"): entries(cited).encode(),
    }
    lead = f"{sum(map(len, study.datasets)):,} values. Made by thermodb {__version__}."
    if source.kind != "user":
        lead = f"{source.citation} {lead}"
    attached = {path.name: content for path, content in files.items()}
    html = formats.html(f"Report on {source.key}", lead, sections, attached)
    with ExitStack() as stack:  # none is replaced unless all can be written
        for path, content in ((page, html), *files.items()):
            stack.enter_context(destination(str(path), database)).write(content)
    return [page, *files]
