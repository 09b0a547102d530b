"""A compound's melting point, normal boiling point and critical temperature."""

from dataclasses import replace

import numpy as np

from thermodb.checks.observations import Observations
from thermodb.core.properties import PROPERTIES, Property
from thermodb.core.records import Figure
from thermodb.core.region import Region
from thermodb.core.state import ATMOSPHERE
from thermodb.evaluation.correlation import Correlation, at_1_atm
from thermodb.evaluation.fitted import Fitted, draft, finished, paper_errors
from thermodb.evaluation.thresholds import SCATTER
from thermodb.evaluation.uncertainty import uncertainty
from thermodb.fitting.fitter import fit, linear
from thermodb.fitting.weights import Errors

# A constant does not depend on the state that it is asked for at.
_ANYWHERE = Region((1.0, 1e4), (0.0, 1e9), (1.0, 1e4), (0.0, 1e9))


def evaluate_constant(prop: Property, points: Observations) -> Fitted:
    """The robust mean of the papers, each with an offset of its own."""
    offsets, median = paper_errors(points, prop, prop.spread), float(np.median(points.values))
    errors = Errors(SCATTER * offsets, points.papers, offsets[:, None])
    solution = fit(
        linear(np.full((len(points), 1), 1 / median), points.values / median), {"A": median}, errors
    )
    correlation = draft(prop, points.datasets[0].compounds, "constant", None, solution.parameters, _ANYWHERE)
    return finished(correlation, solution, points, float(np.hypot(prop.spread, np.median(offsets))), None)


def boiling_point(vapour: Correlation) -> Correlation | None:
    """Where the vapour pressure passes 1 atm within its range."""
    T = np.linspace(*vapour.region.T, 400)
    logs = np.log(vapour.values(at_1_atm(T)) / ATMOSPHERE)
    if vapour.stored.status == "suspect" or not logs[0] < 0 < logs[-1]:
        return None
    boiling = round(float(np.interp(0.0, logs, T)), 3)
    slope = float(np.interp(boiling, T, np.gradient(logs, T)))
    u = float(uncertainty(vapour, at_1_atm(np.array([boiling])))[0]) / ATMOSPHERE / slope
    constant = draft(
        PROPERTIES["normal_boiling_temperature"], vapour.compounds, "constant", None, {}, _ANYWHERE
    )
    counts = {name: vapour.stored.reported[name] for name in ("points", "papers")}
    stored = replace(
        constant.stored,
        values={"A": Figure(boiling, "K", float(f"{u:.2g}"))},
        reported=counts | {"spread": Figure(float(f"{u / boiling:.2g}"), "1")},
        note="It is where the evaluated vapour pressure reaches 1 atm.",
        **{
            name: getattr(vapour.stored, name)
            for name in ("status", "status_reason", "dataset_ids", "fitted_to")
        },
    )
    return Correlation(stored)
