"""Equations as lines of `name = expression`, in the notation of the JSON export.

The same lines are calculated, fitted and exported, so what another tool gets is what thermodb serves.
They come from the model files alone: a stored set only chooses among a model's declared terms.
"""

import math
import re
from collections.abc import Callable, Collection, Iterable, Mapping
from functools import lru_cache
from types import CodeType
from typing import Any

import numpy as np

from thermodb.core.arrays import Array, Values

Steps = tuple[str, ...]

ON_ARRAYS = {"__builtins__": {}, "exp": np.exp, "ln": np.log, "log10": np.log10, "sqrt": np.sqrt}
ON_FLOATS = {"__builtins__": {}, "exp": math.exp, "ln": math.log, "log10": math.log10, "sqrt": math.sqrt}

_SYMBOL = re.compile(r"(?<![\w.])[A-Za-z]\w*(?:\.\w+)?(?![\w(])")
_DEFINITION = re.compile(r"^(\w+)\((\w+)\) =")  # of a function, as in `chain(z) = …`
_IMAGINARY_STEP = 1e-60


def flat(symbol: str) -> str:
    """The name under which `run` knows `A.K`, the K of the set that has the role A."""
    return symbol.replace(".", "__")


def lines(text: str) -> Steps:
    """One step a line. A line that starts with an operator continues the one before."""
    steps: list[str] = []
    for line in map(str.strip, text.strip().splitlines()):
        if line[0] in "+-*/":
            steps[-1] += f" {line}"
        else:
            steps.append(line)
    return tuple(steps)


def _as_python(step: str) -> str:
    step = _SYMBOL.sub(lambda symbol: flat(symbol[0]), step)
    return _DEFINITION.sub(r"\1 = lambda \2:", step)


@lru_cache(maxsize=4096)
def compiled(steps: Steps) -> CodeType:
    return compile("\n".join(map(_as_python, steps)), "<equation>", "exec")


def as_function(steps: Steps, parameters: Iterable[str], inputs: Iterable[str]) -> Callable[..., Values]:
    """`Y` from a mapping of the parameters and then the inputs. It is quicker than `run` for one state."""
    body = [*(f"{name} = parameters[{name!r}]" for name in parameters), *map(_as_python, steps), "return Y"]
    scope: dict[str, Any] = dict(ON_ARRAYS)
    exec(f"def function(parameters, {', '.join(inputs)}): {'; '.join(body)}", scope)
    function: Callable[..., Values] = scope["function"]
    return function


def with_result(steps: Steps, prop: str) -> list[str]:
    """The steps with a property's name in place of `Y`."""
    return [_SYMBOL.sub(lambda symbol: prop if symbol[0] == "Y" else symbol[0], step) for step in steps]


def symbols_in(steps: Steps) -> set[str]:
    return set(_SYMBOL.findall(" ".join(steps)))


def run(steps: Steps, symbols: Mapping[str, Any]) -> dict[str, Any]:
    """Every symbol after the steps. Arrays are broadcast."""
    scope = {**ON_ARRAYS, **symbols}
    exec(compiled(steps), scope)
    return scope


def with_slopes(
    steps: Steps, result: str, parameters: Mapping[str, float], symbols: Mapping[str, Any]
) -> tuple[Array, Array]:
    """A result at 1-D states, and its slope in each parameter, exact by the complex step."""
    moved = np.array(list(parameters.values()))[:, None] + 1j * _IMAGINARY_STEP * np.eye(len(parameters))
    stepped = run(steps, {**symbols, **dict(zip(parameters, moved[:, :, None], strict=True))})[result]
    return stepped[0].real, stepped.imag.T / _IMAGINARY_STEP


def as_part(steps: Steps, role: str, parameters: Collection[str], shared: Collection[str]) -> Steps:
    """The steps of a set that another one requires, with every symbol but the `shared` ones under `role`."""

    def renamed(symbol: re.Match[str]) -> str:
        name = symbol[0]
        return name if name in shared else f"{role}.{name}" if name in parameters else f"{role}_{name}"

    return tuple(_SYMBOL.sub(renamed, step) for step in steps)


def total(terms: Iterable[str]) -> str:
    return " + ".join(terms) or "0"


def polynomial(terms: Mapping[tuple[int, ...], str], *bases: str) -> str:
    """Σ coefficient × Π base^exponent in Horner's form, from the coefficients by their exponents."""
    if not bases or not terms:
        return total(terms.values())
    text = ""
    for exponent in range(max(exponents[0] for exponents in terms), -1, -1):
        of_degree = {exponents[1:]: name for exponents, name in terms.items() if exponents[0] == exponent}
        higher = [f"{bases[0]}*({text})" if "+" in text else f"{bases[0]}*{text}"] if text else []
        text = total(([polynomial(of_degree, *bases[1:])] if of_degree else []) + higher)
    return text


def exponents_of(letter: str, names: Iterable[str]) -> dict[tuple[int, ...], str]:
    """The coefficients of one series, each named by its letter and then one digit an exponent."""
    return {tuple(map(int, name[1:])): name for name in names if name[0] == letter and name[1:].isdecimal()}
