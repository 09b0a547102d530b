"""What the routes return. Names are the library's, `u_` marks an uncertainty, and the unknown is null."""

from typing import Generic, TypeVar

from pydantic import BaseModel, ConfigDict, Field

Item = TypeVar("Item")
Value = TypeVar("Value")
Number = float | None
Range = tuple[float | None, float | None]


class Problem(BaseModel):
    error: str = Field(description="The name of the library's error, such as OutOfRangeError.")
    message: str


class Page(BaseModel, Generic[Item]):
    total: int = Field(description="Items on all pages together.")
    limit: int
    offset: int
    items: list[Item]


class About(BaseModel):
    version: str
    compounds: int
    systems: int
    points: int
    library_systems: int
    library_points: int
    parameter_sets: int
    models: list[str]
    formats: list[str]
    kinds: list[str] = Field(description="Of plots.")


class Hit(BaseModel):
    system: str
    components: list[str]
    formulas: list[str | None]
    matched: list[str] = Field(description="The synonyms, formulas or identifiers that fit the text.")
    suggestion: bool = Field(description="Nothing fits the text, and this is spelt much like it.")
    points: int = Field(description="Of this system itself, without the pure ends of mixture series.")
    library_points: int = Field(description="The values that the library lists, stored or not.")
    parameter_sets: int
    mixtures: int | None = Field(description="For a compound, the measured mixtures that contain it.")


class Compound(BaseModel):
    name: str
    formula: str | None
    molar_mass: float | None = Field(description="g/mol")
    family: str | None
    carbon_number: int | None
    cas: str | None
    inchikey: str | None
    inchi: str | None
    smiles: str | None
    melting_point: float | None = Field(description="K")
    boiling_point: float | None = Field(description="K")
    synonyms: list[str]


class Property(BaseModel):
    property: str
    unit: str
    calculable: bool = Field(description="Whether /calculate takes it.")
    excess: bool
    partial: bool = Field(description="Whether /calculate needs a component.")
    points: int
    sources: int
    T_range: Range = Field(description="K")
    p_range: Range = Field(description="MPa")


class Source(BaseModel):
    key: str
    kind: str
    year: int | None
    authors: str
    title: str | None
    journal: str | None
    volume: str | None
    pages: str | None
    doi: str | None
    url: str | None
    edition_of: str | None
    points: int
    parameter_sets: int
    citation: str
    note: str | None
    stored: bool = Field(description="False for a work that is only quoted, or that only the library has.")


class Dataset(BaseModel):
    property: str
    system: str
    component_1: str
    component_2: str | None
    component_3: str | None
    phase: str | None
    points: int
    T_min_K: float | None
    T_max_K: float | None
    p_min_MPa: float | None
    p_max_MPa: float | None
    stored: bool = Field(
        description="Whether /points has the values. If not, the ranges are rounded outwards."
    )
    source: str
    year: int | None
    authors: str
    title: str | None
    doi: str | None


class System(BaseModel):
    system: str
    component_1: str
    component_2: str | None
    component_3: str | None
    properties: str
    models: str
    sources: str
    points: int
    evaluated: str = Field(description="The properties that have an evaluated set.")


class Sample(BaseModel):
    source: str
    compound: str
    purity: float | None = Field(description="Per cent.")
    purity_basis: str | None
    supplier: str | None
    purification: str | None
    note: str | None


class Erratum(BaseModel):
    source: str
    doi: str | None
    table: str | None
    rows: str | None
    column: str | None
    action: str
    printed: str | None
    corrected: str | None
    evidence: str
    labelled_by: str | None = Field(description="`model` where no person has checked it.")


class _Measurement(BaseModel):
    property: str
    component_1: str
    component_2: str | None = None
    component_3: str | None = None
    x_1: float | None
    x_2: float | None = None
    x_3: float | None = None
    T_K: float | None
    p_MPa: float | None
    value: float
    uncertainty: float | None = Field(description="Standard (k = 1).")
    unit: str
    source: str
    doi: str | None
    table: str | None
    origin: str
    status: str
    note: str | None
    quoted_from: str | None
    phase: str | None
    component: str | None = None
    frequency_MHz: float | None = None
    wavelength_nm: float | None = None
    conditions: str | None = None
    other_phases: str | None = None
    reference_state: str | None = None
    edition_of: str | None = None


class Point(_Measurement):
    method: str | None
    table_note: str | None


class ComparedPoint(_Measurement):
    """Each of `models` adds the fields MODEL and MODEL_deviation."""

    model_config = ConfigDict(extra="allow")

    consensus: float | None = Field(description="Of the other sources.")
    consensus_uncertainty: float | None
    n_sources: int
    deviation: float | None
    deviation_percent: float | None
    z: float | None = Field(description="The deviation over the combined uncertainty.")
    flag: str | None


class Agreement(BaseModel):
    """Of one source with the others, or of one model with the points."""

    source: str | None
    model: str | None
    origin: str
    points: int
    compared: int
    flagged: int
    bias: float | None
    aad: float | None
    max: float | None
    unit: str
    bias_percent: float | None
    aad_percent: float | None
    max_percent: float | None
    rms_z: float | None
    note: str | None


class Comparison(Page[ComparedPoint]):
    summary: list[Agreement]


class Figure(BaseModel):
    value: float
    unit: str
    uncertainty: float | None


class ParameterSet(BaseModel):
    model: str
    components: list[str]
    property: str | None
    status: str
    status_reason: str | None
    T_range: Range = Field(description="K")
    p_range: Range = Field(description="MPa")
    x: list[float] | None
    variant: str | None
    refit: bool
    source: str
    table: str | None
    doi: str | None
    citation: str
    quoted_from: str | None
    equation: str
    conventions: dict[str, str]
    errata: list[str]
    note: str | None
    evaluated: bool = Field(description="Fitted by thermodb to all the papers in `sources`.")
    predicted: bool = Field(description="Learnt from the systems of those papers, and not measured itself.")
    sources: list[str]
    x_ranges: list[tuple[float, float]] = Field(description="An evaluated set's measured stretches of x1.")
    values: dict[str, Figure]
    reported: dict[str, Figure]
    covariance: list[tuple[str, str, float | None]]


class _Result(BaseModel, Generic[Value]):
    property: str
    components: list[str]
    T_K: Value
    p_MPa: Value
    x: list[Value] = Field(description="Mole fractions, one entry a component.")
    value: Value
    uncertainty: Value | None = Field(description="Standard (k = 1).")
    unit: str
    parts: dict[str, Value | None] = Field(description="A theory's contributions to the value.")
    model: str
    evidence: str = Field(description="measured, theory or predicted: the weakest of its inputs.")
    sources: list[str]
    citations: list[str]
    notes: list[str]
    warnings: list[str] = Field(description="The notes that must not be missed, the gravest first.")
    extrapolated: bool
    suspect: bool


class Result(_Result[float]):
    """At one state."""


class Results(_Result[float | list[float | None]]):
    """Lists, one entry a state, if any argument was a list."""


class Member(BaseModel):
    compound: str
    carbon_number: int | None
    value: float
    uncertainty: float | None
    unit: str
    model: str | None
    sources: str
    notes: str


class Trend(Page[Member]):
    missing: dict[str, str] = Field(description="Why each of the other members has no value.")


class Finding(BaseModel):
    source: str
    doi: str | None
    check: str
    severity: str
    message: str
    explained: bool = Field(description="Whether an erratum accounts for it.")
    erratum: str | None
    system: str
    property: str | None
    table: str | None
    rows: str | None
    T_K: float | None


class Residual(BaseModel):
    property: str
    x_1: float | None
    x_2: float | None
    T_K: float | None
    p_MPa: float | None
    value: float
    uncertainty: float | None
    unit: str
    source: str
    calculated: float | None
    residual: float | None
    set: str


class Fit(BaseModel):
    model: str
    sets: list[ParameterSet]
    residuals: list[Residual]
    published: list[dict[str, str | bool | float | None]] = Field(
        description="Each fitted parameter beside the printed one."
    )
    sources: list[str]
    notes: list[str]
    warnings: list[str] = Field(description="The notes that must not be missed, the gravest first.")


class Provenance(BaseModel):
    model: str
    evidence: str = Field(description="measured, or predicted where no measurement of its kind is behind it.")
    sources: list[str]
    citations: list[str] = Field(description="One for each source.")
    notes: list[str]
    warnings: list[str] = Field(description="The notes that must not be missed, the gravest first.")
    extrapolated: bool
    suspect: bool


class Phases(BaseModel):
    T_K: Number
    p_MPa: Number
    vapor_fraction: Number
    x: list[Number] = Field(description="The liquid; where there are two, both together.")
    y: list[Number] = Field(description="The vapour.")
    liquids: list[list[Number]] | None = Field(description="Each of two liquids.")


class Equilibrium(Provenance, Phases):
    components: list[str]
    vapor: str = Field(description="ideal or virial.")
    uncertainty: Phases


class Calculated(Provenance, Generic[Item]):
    items: list[Item]


class Azeotrope(BaseModel):
    x_1: float
    x_2: float
    x_3: Number = None
    T_K: float
    p_MPa: float
    kind: str
    heterogeneous: bool
    u_x_1: Number
    u_x_2: Number
    u_x_3: Number = None
    u_T_K: Number
    u_p_MPa: Number
    first_x_1: Number = Field(description="Of the two liquids of a heterogeneous one.")
    first_x_2: Number
    first_x_3: Number = None
    second_x_1: Number
    second_x_2: Number
    second_x_3: Number = None


class Split(BaseModel):
    T_K: float
    x_1: float
    x_2: float
    y_1: float = Field(description="In the liquid that is richer in the first compound.")
    y_2: float
    u_x_1: Number
    u_x_2: Number
    u_y_1: Number
    u_y_2: Number


class TieLine(BaseModel):
    T_K: Number
    p_MPa: Number
    x_1: Number
    x_2: Number
    x_3: Number = None
    y_1: Number
    y_2: Number
    y_3: Number = None
    source: str
    status: str
    grade: Number = Field(description="From 0 to 1, by the tests of consistency.")
    note: str | None
