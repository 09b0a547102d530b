"""The plain records that every reader makes and the store keeps.

Temperatures are in K, pressures in MPa, compositions in mole fractions and uncertainties are
standard ones. A compound is referred to by its index in `Paper.compounds`.
"""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field

from thermodb.core.units import parse_unit

MAX_COMPONENTS = 3
ORIGINS = ("measured", "derived", "extrapolated", "quoted", "predicted")
POINT_STATUSES = ("ok", "corrected", "suspect", "rejected")
# A refit is asked for by a paper's folder, a saved set comes from `fit`, an evaluated one from `evaluate`.
SET_ORIGINS = ("printed", "refit", "saved", "evaluated", "library")
SET_STATUSES = ("validated", "unchecked", "suspect", "rejected")
ERRATUM_ACTIONS = ("corrected", "suspect", "rejected", "note")
SOURCE_KINDS = ("curated", "thermoml", "user", "cited")

Column = Sequence[float | None]


# Names of methods that measure nothing.
_PREDICTED = re.compile(
    r"^prediction|simulat(?!ed distil)|molecular dynamics|monte[- ]carlo|ab initio|quantum[- ]chem"
    r"|\bcosmo|\bunifac|group[- ]contribution|\bpredicted",
    re.IGNORECASE,
)


@dataclass(frozen=True)
class Compound:
    """A chemical substance. Molar mass in g/mol; melting and normal boiling point in K."""

    name: str
    synonyms: tuple[str, ...] = ()
    formula: str | None = None
    molar_mass: float | None = None
    family: str | None = None
    carbon_number: int | None = None
    cas: str | None = None
    inchikey: str | None = None
    inchi: str | None = None
    smiles: str | None = None
    melting_point: float | None = None
    boiling_point: float | None = None
    id: int = field(default=0, repr=False, compare=False)  # set by the store
    # Those of `seeds/constants.csv`, in SI. The store sets them too.
    _constants: Mapping[str, float] = field(default_factory=dict, repr=False, compare=False)

    def __str__(self) -> str:
        return self.name


def molar_masses(compounds: Sequence[Compound]) -> list[float]:
    """In kg/mol; empty if one is unknown."""
    masses = [compound.molar_mass / 1e3 for compound in compounds if compound.molar_mass]
    return masses if len(masses) == len(compounds) else []


@dataclass(frozen=True)
class Collection:
    """An archive or a compilation that sources come from, with what its terms ask of those who use it."""

    key: str
    name: str  # as a sentence has it
    title: str  # as a bibliography has it
    publisher: str
    year: int | None
    doi: str | None
    credit: str  # one sentence, which tables repeat in every row
    changes: str  # what thermodb did to its data
    terms: str


@dataclass(frozen=True)
class Source:
    """A paper, a laboratory's data, or (kind `cited`) a work that values are only quoted from."""

    key: str
    kind: str = "cited"
    authors: tuple[str, ...] = ()
    title: str | None = None
    journal: str | None = None
    year: int | None = None
    volume: str | None = None
    pages: str | None = None
    doi: str | None = None
    url: str | None = None
    note: str | None = None
    # Set by the store. Editions of one paper, and citations of it, share a `work`.
    work: str = field(default="", repr=False, compare=False)
    edition_of: str | None = None  # the key of the stored edition that comes before this one
    collection: Collection | None = field(default=None, repr=False)
    stored: bool = field(default=True, repr=False, compare=False)  # false if only its citation is here
    in_library: bool = field(default=False, repr=False, compare=False)  # in this edition or in another

    @property
    def short(self) -> str:
        """The first author and the year."""
        return f"{self.authors[0].partition(',')[0]} {self.year or ''}".strip() if self.authors else self.key

    @property
    def citation(self) -> str:
        """One line to cite, or the key where nothing else is known."""
        year = f"({self.year})" if self.year else None
        place = " ".join(filter(None, (self.journal, self.volume, year, self.pages)))
        link = f"doi:{self.doi}" if self.doi else self.url
        parts = ("; ".join(self.authors), self.title, place, link)
        return ". ".join(part.rstrip(".") for part in parts if part) or self.key

    def __str__(self) -> str:
        return self.key


def collections_of(sources: Iterable[Source]) -> list[Collection]:
    return list(dict.fromkeys(source.collection for source in sources if source.collection))


def credit(sources: Iterable[Source]) -> str | None:
    """What a file that is made from these sources must say, if they come from a collection."""
    sentences = (f"Derived from {c.name} (doi:{c.doi}). {c.changes}" for c in collections_of(sources))
    return " ".join(sentences) or None


@dataclass
class Sample:
    compound: int
    supplier: str | None = None
    purity: float | None = None  # per cent
    purity_basis: str | None = None
    purification: str | None = None
    note: str | None = None


@dataclass
class Condition:
    """A condition beside T, p and mole fraction, or a composition as the source gave it.

    The names `frequency` (MHz), `wavelength` (nm), `mass_fraction`, `volume_fraction` (1) and
    `molality` (mol/kg) always have these units.
    """

    name: str
    unit: str
    values: Column  # one a point
    compound: int | None = None
    phase: str | None = None


@dataclass
class Dataset:
    """One property of one system from one table, as columns of equal length.

    `unit` is the one in `PROPERTIES` for the properties listed there. A difference or ratio to a
    reference state has a name of its own, such as `density_difference`.
    """

    property: str
    unit: str
    components: tuple[int, ...]
    values: Sequence[float]
    uncertainties: Column
    T: Column
    p: Column
    x: Sequence[Column]  # one column a component; a row has all its fractions or none
    table: str | None = None
    origin: str = "measured"
    quoted_from: str | None = None  # a key among `Paper.references`
    subject: int | None = None  # the compound that a partial or per-component property belongs to
    phase: str | None = "liquid"
    other_phases: str | None = None  # those in equilibrium with `phase`
    liquid: bool = True  # a homogeneous liquid, so that calculations may use it
    method: str | None = None
    reference_state: str | None = None
    note: str | None = None
    u_T: float | None = None
    u_p: float | None = None
    u_x: float | None = None
    conditions: list[Condition] = field(default_factory=list)
    rows: Sequence[int] | None = None  # numbers in the source's table; by default 1, 2, …
    statuses: Sequence[str] | None = None  # by default all `ok`
    notes: Sequence[str | None] | None = None

    def __post_init__(self) -> None:
        if self.origin != "quoted" and _PREDICTED.search(self.method or ""):
            self.origin = "predicted"


@dataclass(frozen=True)
class Figure:
    """A parameter, or a figure stated about a parameter set."""

    value: float
    unit: str
    uncertainty: float | None = None

    @property
    def si(self) -> float:
        return parse_unit(self.unit).to_si(self.value)


@dataclass
class ParameterRecord:
    """One parameter set. `x` is its fixed composition, where it has one."""

    model: str
    components: tuple[int, ...]
    values: dict[str, Figure]
    property: str | None = None
    variant: str | None = None
    table: str | None = None
    row: int | None = None
    x: tuple[float, ...] | None = None
    T_min: float | None = None
    T_max: float | None = None
    p_min: float | None = None
    p_max: float | None = None
    reported: dict[str, Figure] = field(default_factory=dict)  # `sigma`, `mean_deviation`, …
    covariance: dict[tuple[str, str], float] = field(default_factory=dict)  # in the values' units
    conventions: dict[str, str] = field(default_factory=dict)
    quoted_from: str | None = None
    refit: bool = False
    status: str = "unchecked"
    note: str | None = None


@dataclass
class Erratum:
    """A fault in a source, with the points (dataset index, position) and sets (index) that it touches."""

    action: str
    evidence: str
    table: str | None = None
    rows: str | None = None
    column: str | None = None
    printed: str | None = None
    corrected: str | None = None
    labelled_by: str | None = None  # `model` where no person has checked it
    points: list[tuple[int, int]] = field(default_factory=list)
    parameter_sets: list[int] = field(default_factory=list)


@dataclass
class Refit:
    """A request to fit a model to a paper's own points once they are stored."""

    model: str
    property: str
    components: tuple[str, ...]
    T: tuple[float, ...]
    reason: str
    x: tuple[float, ...] | None = None
    variant: str | None = None


@dataclass
class Paper:
    """All that one source holds: it is stored whole or not at all.

    A compound given as a string must already be stored. A `Compound` is matched to the stored ones
    by structure, or else added. `digest` identifies the content, so that it is not imported twice.
    """

    source: Source
    digest: str
    compounds: list[Compound | str] = field(default_factory=list)
    references: list[Source] = field(default_factory=list)
    samples: list[Sample] = field(default_factory=list)
    datasets: list[Dataset] = field(default_factory=list)
    parameter_sets: list[ParameterRecord] = field(default_factory=list)
    errata: list[Erratum] = field(default_factory=list)
    refits: list[Refit] = field(default_factory=list)
    file: str | None = None  # its name, without folders of the user's machine
    skipped: dict[str, int] = field(default_factory=dict)  # what was read and not kept, by kind
    warnings: list[str] = field(default_factory=list)
