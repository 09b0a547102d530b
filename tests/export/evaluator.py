"""Evaluates an exported parameter set from its JSON alone. It must import nothing of thermodb."""

import math
from types import SimpleNamespace

from scipy.optimize import brentq

FUNCTIONS = {
    "sqrt": math.sqrt,
    "exp": math.exp,
    "ln": math.log,
    "log10": math.log10,
    "root": lambda f, low, high: brentq(f, low, high, xtol=1e-15, rtol=1e-14),
}


def _si(figures):
    return {name: figure["si"] for name, figure in figures.items()}


def evaluate(entry, **inputs):
    """Every symbol of the set's steps, in SI."""
    evaluation = entry["evaluation"]
    assert inputs.keys() == evaluation["inputs"].keys()
    scope = {"__builtins__": {}} | FUNCTIONS | inputs | _si(entry["values"]) | _si(evaluation["constants"])
    scope |= {role: SimpleNamespace(**_si(other["values"])) for role, other in evaluation["requires"].items()}
    for step in evaluation["steps"]:
        head, _, expression = step.partition(" = ")
        name, _, argument = head.removesuffix(")").partition("(")
        assert name not in scope, f"{name} is defined twice"
        scope[name] = eval(f"lambda {argument}: {expression}" if argument else expression, scope)
    return scope
