"""Trains the predictors on an evaluated database, and writes them to the library's folder."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import astuple, dataclass
from functools import partial
from pathlib import Path

import numpy as np
from rdkit import Chem, rdBase

from scripts.library.drafts import loaded
from scripts.library.predictors_descriptors import NAMES, looks_solid, structure_of, volume_of, write_unifac
from scripts.library.predictors_examples import Example, examples_of_system
from scripts.library.predictors_training import TrainingSet, calibrated, trained
from scripts.library.tables import padded, write_table
from thermodb import Database
from thermodb.core.arrays import Array
from thermodb.core.phases import Crystal, Phases
from thermodb.core.records import Compound
from thermodb.core.state import ATMOSPHERE
from thermodb.core.substances import form_of
from thermodb.core.worker import in_parallel
from thermodb.evaluation.prediction.learnt import Learnt, columns_of
from thermodb.evaluation.prediction.tasks import T0, TASKS, Task
from thermodb.models.constants import TROUTON_OF_MEASURED_LIQUIDS
from thermodb.models.predictive.process import Process
from thermodb.store.predictors import Predictors
from thermodb.store.series import Selection
from thermodb.store.sql import Sql
from thermodb.store.summaries import extents

FEWEST_EXAMPLES = 80  # per task; fewer cannot determine the kernel's hyperparameters
# Pure-liquid properties whose predicted values at T0 are further descriptors for the mixture tasks.
_DESCRIBING = (
    "density",
    "viscosity",
    "speed_of_sound",
    "surface_tension",
    "refractive_index",
    "vapor_pressure",
)
_SOLID_ABOVE_K, _HOTTEST_K = 345.0, 1000.0


@dataclass
class Described:
    solid: bool
    volume: float
    boiling_point: float
    descriptors: list[float]


def _short(numbers: Iterable[float], digits: int = 3) -> list[float]:
    """Rounds to the significant digits that the library stores."""
    return [float(f"{number + 0.0:.{digits}g}") for number in numbers]


def write_descriptors(folder: Path, described: Mapping[str, Described], properties: Sequence[str]) -> None:
    rows = [(key, *astuple(described[key])[:-1], *described[key].descriptors) for key in sorted(described)]
    write_table(folder, "descriptors", rows, [*NAMES, *properties])


def _crystals(db: Database) -> set[int]:
    """Ids of the compounds that a paper reports as a crystal, pure or in equilibrium with a solution."""
    catalog = db._engine.catalog
    pure = (extent for extent in catalog.read(extents) if len(extent.compound_ids) == 1)
    alone = {extent.compound_ids[0] for extent in pure if extent.phase == "crystal"}
    other_phases = catalog.read(Sql.column, "SELECT DISTINCT other_phases FROM datasets")
    crystals = {crystal for text in other_phases for crystal in Phases.parse(None, text).beside(Crystal)}
    return alone | {
        compound.id for compound in catalog.compounds if Crystal("crystal", compound.name) in crystals
    }


def _structures(
    db: Database, compounds: Mapping[str, Compound], keys: Mapping[int, str]
) -> dict[str, Described]:
    """Structural descriptors by library key.

    A compound with liquid data is a liquid. Otherwise its melting point decides, and without one it is a
    solid if a paper reports its crystal or its structure suggests one.
    """
    crystals, described = _crystals(db), {}
    for i, key in keys.items():
        compound, correlations = compounds[key], db._engine.evaluations.of((i,))
        molecule = Chem.MolFromSmiles(compound.smiles or "")
        is_polymer = form_of(compound)[-1:].isdigit() or compound.name.startswith("poly")
        if not (molecule and molecule.GetNumAtoms() and compound.molar_mass) or is_polymer:
            continue
        if any(
            correlation.prop.kind == "bulk" or name == "surface_tension"
            for name, correlation in correlations.items()
        ):
            solid = False
        elif melting := correlations.get("normal_melting_temperature"):
            solid = melting.stored.si["A"] > _SOLID_ABOVE_K
        else:
            solid = i in crystals or looks_solid(molecule)
        structure = _short(np.round(structure_of(molecule, compound.molar_mass), 2))
        described[key] = Described(solid, *_short([volume_of(molecule)], 4), _HOTTEST_K, structure)
    return described


def collected(
    db: Database, systems: Iterable[tuple[int, ...]], keys: dict[int, str], predictors: Predictors
) -> dict[Task, list[Example]]:
    examples = defaultdict(list)
    for members in systems:
        if all(keys.get(i) in predictors.structures for i in members):
            with np.errstate(all="ignore"):
                for example in examples_of_system(db._engine.evaluations, members, keys, predictors):
                    if len(example.columns) and np.isfinite(example.columns).all():
                        short = [_short(row, 5 if len(members) == 1 else 3) for row in example.columns]
                        examples[example.task].append(example._replace(columns=np.array(short)))
    return {
        task: sorted(examples[task], key=lambda example: example.keys)
        for task in TASKS.values()
        if len(examples[task]) >= FEWEST_EXAMPLES
    }


def _training_set(examples: Sequence[Example]) -> TrainingSet:
    owner = np.repeat(np.arange(len(examples)), [len(example.columns) for example in examples])
    return [example.keys for example in examples], owner, np.vstack([example.columns for example in examples])


def _descriptors(described: Mapping[str, Described], keys: Iterable[str]) -> Array:
    return np.array([described[key].descriptors for key in keys])


def _train(described: Mapping[str, Described], examples: Sequence[Example]) -> Learnt:
    learnt = trained(examples[0].task, _training_set(examples), partial(_descriptors, described))
    return calibrated(learnt, [example.papers for example in examples])


def _at_room_temperature(learnt: Learnt, descriptors: Array) -> Array:
    """Each compound's posterior mean at T0, from all examples below 1 MPa and not only the nearest."""
    process, count = learnt.process, len(learnt.keys)
    examples, rows = process.examples, np.flatnonzero(learnt.columns[:, 1] < 1)
    kept = [part[rows] for part in (examples.owner, examples.basis, examples.noise_basis, examples.y)]
    process = Process(
        np.vstack([process.descriptors, descriptors]),
        type(examples)(examples.members, *kept),
        process.kernel,
        None,
    )
    alpha = np.linalg.solve(process.shared_covariance() + process.own_covariance(), process.residuals)
    (basis,) = learnt.task.basis(columns_of(np.array([T0])), learnt.scale)
    by_example = np.bincount(
        kept[0], alpha * (kept[1] @ (basis * process.kernel.shared)), len(examples.members)
    )
    similarity = process.similarity(count + np.arange(len(descriptors))[:, None], examples.members)
    targets = basis @ process.kernel.mean + similarity @ by_example
    return np.asarray(targets)


def write_predictors(db: Database, folder: Path, keys: Mapping[int, str]) -> dict[Task, list[Example]]:
    """`db` must be evaluated, and `folder` must have the library's compounds. Returns the examples."""
    systems = db._engine.catalog.systems_with(Selection())
    first_id = {keys[i]: i for i in sorted({i for members in systems for i in members}, reverse=True)}
    key_by_id = {i: key for key, i in sorted(first_id.items())}
    with loaded(folder) as (_, compounds), rdBase.BlockLogs():
        described = _structures(db, compounds, key_by_id)
    write_unifac(folder, {key: compounds[key].inchikey for key in described})
    write_descriptors(folder, described, [])
    with loaded(folder) as (library, _):
        examples = collected(
            db, [members for members in systems if len(members) < 3], key_by_id, library.predictors
        )
    train = partial(_train, described)
    learnt = list(in_parallel(train, [of_task for task, of_task in examples.items() if task.kind == "pure"]))
    describing = [pure for pure in learnt if pure.task.property in _DESCRIBING]
    structures = _descriptors(described, described)
    for pure in describing:
        for compound, target in zip(described.values(), _at_room_temperature(pure, structures), strict=True):
            compound.descriptors += _short([round(target, 3)], 4)
            if pure.task.property == "vapor_pressure":
                boiling = T0 * (1.0 + (np.log(ATMOSPHERE) - target) / TROUTON_OF_MEASURED_LIQUIDS)
                compound.boiling_point = round(min(boiling, _HOTTEST_K))
    write_descriptors(folder, described, [pure.task.property for pure in describing])
    learnt += in_parallel(train, [of_task for task, of_task in examples.items() if task.kind != "pure"])
    kernels = {
        str(trained.task): trained.process.kernel._asdict()
        | {"scale": [trained.scale], "calibration": [trained.calibration]}
        for trained in learnt
    }
    write_learnt(
        folder,
        kernels,
        [
            (str(example.task), example.keys, example.columns)
            for of_task in examples.values()
            for example in of_task
        ],
    )
    return examples


def write_learnt(
    folder: Path, kernels: Mapping[str, Mapping[str, Array]], examples: Iterable[tuple[str, list[str], Array]]
) -> None:
    """An example is its task, its compounds' keys and its values."""
    rows = [
        (task, name, n)
        for task in sorted(kernels)
        for name, numbers in kernels[task].items()
        for n in _short(numbers)
    ]
    write_table(folder, "kernels", rows)
    numbered = list(enumerate(sorted(examples, key=lambda example: example[:2]), start=1))
    write_table(
        folder, "examples", [(number, task, *padded(keys, 2)) for number, (task, keys, _) in numbered]
    )
    values = [(number, *_short(row, 5)) for number, (_, _, columns) in numbered for row in columns]
    write_table(folder, "example_values", values)
