"""What the equilibrium routes return. Fractions are by mole, and `u_` marks a standard uncertainty."""

from typing import Generic, TypeVar

from pydantic import BaseModel, Field

Item = TypeVar("Item")
Number = float | None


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
