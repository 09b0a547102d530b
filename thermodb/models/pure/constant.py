"""One value for a compound, such as its melting point."""

from thermodb.models.kinds import EvaluationOnly

MODEL = EvaluationOnly(
    name="constant",
    equation="Y = A",
    parameters={1: {"A": "{F}"}},
    steps_for=lambda names: ("Y = A + 0*T",),
)
