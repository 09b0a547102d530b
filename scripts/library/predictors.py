"""Trains the predictors on an evaluated database, and writes them to the library's folder."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from functools import partial
from pathlib import Path

import numpy as np
from rdkit import Chem, rdBase
from sqlalchemy import select

from scripts.library.predictors_descriptors import (
    groups_of,
    looks_solid,
    structure_of,
    volume_of,
    write_unifac,
)
from scripts.library.predictors_examples import Example, examples_of_system
from scripts.library.predictors_training import Found, calibrated, trained
from thermodb import Database
from thermodb.core.arrays import Array
from thermodb.core.state import ATMOSPHERE
from thermodb.core.substances import form_of
from thermodb.core.worker import in_parallel
from thermodb.evaluation.prediction.learnt import Learnt, columns_of
from thermodb.evaluation.prediction.tasks import T0, TASKS, Task
from thermodb.models.predictive.process import Process
from thermodb.store.extents import extents
from thermodb.store.library.compounds import LibraryCompounds
from thermodb.store.library.predictors import DESCRIPTORS_FILE, EXAMPLES_FILE, KERNELS_FILE, Predictors
from thermodb.store.library.table import write_table
from thermodb.store.schema import datasets
from thermodb.store.series import Selection

FEWEST_EXAMPLES = 80  # for a task. Fewer do not determine a kernel
# The pure liquids' properties that describe a pair's compounds too, as measured or else as predicted.
_DESCRIBING = (
    "density",
    "viscosity",
    "speed_of_sound",
    "surface_tension",
    "refractive_index",
    "vapor_pressure",
)
_SOLID_ABOVE_K, _HOTTEST_K = 345.0, 1000.0
_TROUTON = 11.5  # the logarithm of the vapour pressure over 1 atm is about this times 1 - T_boil / T


def _text(numbers: Iterable[float], digits: int = 3) -> str:
    return " ".join(f"{number + 0.0:.{digits}g}" for number in numbers)


def _write_descriptors(folder: Path, rows: Mapping[str, list[object]]) -> None:
    columns = ("key", "state", "volume", "boiling", "groups", "descriptors")
    write_table(folder / DESCRIPTORS_FILE, columns, [(key, *row) for key, row in rows.items()])


def _crystals(db: Database) -> set[int]:
    """The compounds that a paper has as a crystal, alone or beside their solution."""
    catalog = db._engine.catalog
    with catalog.store.read() as connection:
        alone = {
            one.compound_ids[0]
            for one in extents(connection)
            if one.phase == "crystal" and len(one.compound_ids) == 1
        }
        beside = " ".join(filter(None, connection.scalars(select(datasets.c.other_phases).distinct())))
    return alone | {one.id for one in catalog.compounds if f"crystal ({one.name})" in beside}


def _structures(db: Database, library: LibraryCompounds, keys: Mapping[int, str]) -> dict[str, list[object]]:
    """A compound is a solid if nothing shows it as a liquid, and it was seen or looks like a crystal."""
    engine, rows = db._engine, {}
    crystals = _crystals(db)
    for i, key in keys.items():
        compound, own = library[key], engine.evaluations.of((i,))
        molecule = Chem.MolFromSmiles(compound.smiles or "")
        if (
            molecule
            and molecule.GetNumAtoms()
            and compound.molar_mass
            and not form_of(compound)[-1:].isdigit()
            and not compound.name.startswith("poly")
        ):
            melting = (found := own.get("normal_melting_temperature")) and found.stored.si["A"]
            liquid = any(one.prop.kind == "bulk" or name == "surface_tension" for name, one in own.items())
            solid = not liquid and (
                melting > _SOLID_ABOVE_K if melting else i in crystals or looks_solid(molecule)
            )
            structure = np.round(structure_of(molecule, compound.molar_mass), 2)
            rows[key] = [
                "solid" * solid,
                f"{volume_of(molecule):.4g}",
                _HOTTEST_K,
                groups_of(compound.inchikey),
                _text(structure),
            ]
    return rows


def collected(
    db: Database, systems: Iterable[tuple[int, ...]], keys: dict[int, str], folder: Path
) -> dict[Task, list[Example]]:
    """With the digits that the library keeps."""
    found, predictors = defaultdict(list), Predictors(folder)
    for members in systems:
        if all(predictors.knows(keys.get(i)) for i in members):
            with np.errstate(all="ignore"):
                for one in examples_of_system(db._engine.evaluations, members, keys, predictors):
                    if len(one.columns) and np.isfinite(one.columns).all():
                        short = [
                            np.array(_text(row, 5 if len(members) == 1 else 3).split(), float)
                            for row in one.columns
                        ]
                        found[one.task].append(one._replace(columns=np.array(short)))
    return {
        task: sorted(found[task], key=lambda one: one.keys)
        for task in TASKS.values()
        if len(found[task]) >= FEWEST_EXAMPLES
    }


def as_found(examples: Sequence[Example]) -> Found:
    owner = np.repeat(np.arange(len(examples)), [len(one.columns) for one in examples])
    return [one.keys for one in examples], owner, np.vstack([one.columns for one in examples])


def _train(folder: Path, examples: Sequence[Example]) -> Learnt:
    learnt = trained(examples[0].task, as_found(examples), Predictors(folder).descriptors)
    return calibrated(learnt, [one.papers for one in examples])


def _at_room_temperature(learnt: Learnt, descriptors: Array) -> Array:
    """Every compound's target, from all the examples at once."""
    process, count = learnt.process, len(learnt.keys)
    examples, rows = process.examples, np.flatnonzero(learnt.columns[:, 1] < 1)
    kept = [part[rows] for part in (examples.owner, examples.basis, examples.loudness, examples.y)]
    process = Process(
        np.vstack([process.descriptors, descriptors]),
        type(examples)(examples.members, *kept),
        process.kernel,
        None,
    )
    pulls = np.linalg.solve(process.shared_covariance() + process.own_covariance(), process.residuals)
    (basis,) = learnt.task.basis(columns_of(np.array([T0])), learnt.scale)
    by_example = np.bincount(
        kept[0], pulls * (kept[1] @ (basis * process.kernel.shared)), len(examples.members)
    )
    similarity = process.similarity(count + np.arange(len(descriptors))[:, None], examples.members)
    found = basis @ process.kernel.mean + similarity @ by_example
    return np.asarray(found)


def write_predictors(db: Database, folder: Path) -> dict[Task, list[Example]]:
    """`db` is evaluated, and `folder` already has the library's compounds. Returns the examples."""
    catalog, library = db._engine.catalog, LibraryCompounds(folder)
    systems = catalog.systems_with(Selection())
    used = catalog.compounds_by_id({i for members in systems for i in members})
    first = {key: i for i in sorted(used, reverse=True) if (key := library.key_of(used[i]))}
    keys = {i: key for key, i in sorted(first.items())}
    with rdBase.BlockLogs():
        rows = _structures(db, library, keys)
    write_unifac(folder)
    _write_descriptors(folder, rows)
    examples = collected(db, [members for members in systems if len(members) < 3], keys, folder)
    train = partial(_train, folder)
    learnt = list(in_parallel(train, [found for task, found in examples.items() if task.kind == "pure"]))
    structures = Predictors(folder).descriptors(list(rows)) if learnt else np.zeros(0)
    for one in (one for one in learnt if one.task.property in _DESCRIBING):
        for row, target in zip(rows.values(), _at_room_temperature(one, structures), strict=True):
            row[-1] = f"{row[-1]} {_text([round(target, 3)], 4)}"
            if one.task.property == "vapor_pressure":
                row[2] = round(min(T0 * (1.0 + (np.log(ATMOSPHERE) - target) / _TROUTON), _HOTTEST_K))
    _write_descriptors(folder, rows)
    learnt += in_parallel(train, [found for task, found in examples.items() if task.kind != "pure"])
    _write_learnt(folder, learnt, examples)
    return examples


def _write_learnt(folder: Path, learnt: Iterable[Learnt], examples: Mapping[Task, Sequence[Example]]) -> None:
    kernels = [
        (str(one.task), name, _text(numbers))
        for one in learnt
        for name, numbers in (
            one.process.kernel._asdict() | {"scale": [one.scale], "calibration": [one.calibration]}
        ).items()
    ]
    write_table(folder / KERNELS_FILE, ("task", "name", "values"), kernels)
    rows = [
        (str(task), "+".join(one.keys), ";".join(_text(row, 5) for row in one.columns))
        for task, found in examples.items()
        for one in found
    ]
    write_table(folder / EXAMPLES_FILE, ("task", "system", "values"), rows)
