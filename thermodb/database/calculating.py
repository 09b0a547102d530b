"""The methods that calculate, compare, fit and check."""

from collections.abc import Callable, Mapping, Sequence
from typing import TYPE_CHECKING, Any

from thermodb.database.opened import Opened
from thermodb.query.arguments import (
    MOST_FROM_PAIRS,
    Components,
    Mixture,
    Name,
    Sources,
    find_compounds,
    make_request,
)
from thermodb.query.calculate import calculate
from thermodb.query.function import make_function
from thermodb.query.result import Result

if TYPE_CHECKING:
    from pandas import DataFrame

    from thermodb.query.compare import Comparison
    from thermodb.query.fit.result import Fit


class Calculating(Opened):
    def calculate(
        self,
        property: str,
        mixture: Mixture,
        *,
        T: Any = None,
        p: Any = "1 atm",
        basis: str = "mole",
        model: str | None = None,
        source: Sources | None = None,
        unit: Any = None,
        extrapolate: bool = False,
        component: Name | None = None,
        variant: str | None = None,
        predict: bool = True,
    ) -> Result:
        """A property at given states, with its uncertainty and citations.

        Args:
            property: such as "density" or "viscosity".
            mixture: a compound, or a mapping from compounds to fractions with None for the remainder.
            T: the temperature, as in "25 °C". A bare number is in K. T, p and fractions may be arrays.
            p: the pressure, which needs a unit, as in "10 MPa".
            basis: whether the fractions are by "mole", "mass" or "volume".
            model: only this model, such as "tait", or "data_fit" for the evaluation. By default, the best.
            source: use only this key or DOI, or a list of them.
            unit: the unit of the result, such as "g/cm3". By default, the property's usual one.
            extrapolate: go beyond the range, where OutOfRangeError is raised otherwise.
            component: whose partial molar property or activity coefficient.
            variant: only this variant of a model's parameters.
            predict: predict what nobody has measured. The result's `evidence` then says so.

        Example:
            >>> db.calculate("density", {"benzene": 0.4, "cyclohexane": None}, T="40 °C", p="250 bar")
            density = 811.16 ± 0.31 kg/m3 (tait; kashiwagi1980)
        """
        return calculate(
            self._engine,
            property,
            mixture,
            T=T,
            p=p,
            basis=basis,
            model=model,
            source=source,
            unit=unit,
            extrapolate=extrapolate,
            component=component,
            variant=variant,
            predict=predict,
        )

    def function(
        self,
        property: str,
        components: Components,
        *,
        model: str | None = None,
        source: Sources | None = None,
        extrapolate: bool = False,
        component: Name | None = None,
        variant: str | None = None,
        predict: bool = True,
    ) -> Callable[..., Any]:
        """The property as a fast function for solver loops, from the data as they are now.

        Args:
            property: such as "density".
            components: the compounds, in the order of the fractions.
            model: only this model, such as "tait", or "data_fit" for the evaluation. By default, the best.
            source: use only this key or DOI, or a list of them.
            extrapolate: go beyond the range with a warning, where OutOfRangeError is raised otherwise.
            component: whose partial molar property or activity coefficient.
            variant: only this variant of a model's parameters.
            predict: predict what nobody has measured, with one warning.

        Returns:
            `f(T, p, x1, …)` for floats or arrays: K, Pa and mole fractions in, the value in SI out.

        Example:
            >>> f = db.function("density", ["benzene", "cyclohexane"])
            >>> round(f(313.15, 25e6, 0.4), 1)
            811.2
        """
        engine = self._engine.predicting(predict)
        compounds = find_compounds(engine.catalog, components, MOST_FROM_PAIRS)
        request = make_request(engine.catalog, property, compounds, model, source, variant, component)
        return make_function(engine, request, extrapolate)

    def trend(
        self,
        property: str,
        mixture: Mixture,
        *,
        T: Any,
        p: Any = "1 atm",
        basis: str = "mole",
        model: str | None = None,
        source: Sources | None = None,
        unit: Any = None,
        component: Name | None = None,
        predict: bool = False,
    ) -> "DataFrame":
        """A property for each member of a family.

        Args:
            property: such as "density".
            mixture: as for `calculate`, with a family such as "1-alkanol" in place of one compound.
            T: one temperature. A bare number is in K.
            p: one pressure, which needs a unit.
            basis: whether the fractions are by "mole", "mass" or "volume".
            model: only this model.
            source: use only this key or DOI, or a list of them.
            unit: the unit of the values, such as "g/cm3".
            component: whose partial molar property.
            predict: also the members that can only be predicted. Their `model` and `notes` say so.

        Returns:
            A table with one row a member, by carbon number.

        Example:
            >>> mix = {"1-alkanol": 0.5, "hexylamine": None}
            >>> db.trend("excess_relative_permittivity", mix, T=298.15)["carbon_number"].tolist()
            [1, 3, 4, 5, 7]
        """
        from thermodb.query.trend import trend

        options = {"basis": basis, "model": model, "source": source, "unit": unit, "component": component}
        return trend(self._engine, property, mixture, T=T, p=p, predict=predict, **options)

    def compare(
        self,
        property: str,
        components: Components,
        *,
        T: Any = None,
        p: Any = None,
        source: Sources | None = None,
        unit: Any = None,
        models: str | Sequence[str] | None = None,
    ) -> "Comparison":
        """Each stored point beside the consensus of the other sources, and beside models.

        Args:
            property: such as "density".
            components: one to three compounds.
            T: a temperature, or a pair for a range with None for an open end. A bare number is in K.
            p: the same for the pressure, which needs a unit, as in "10 MPa".
            source: show only the points of this key or DOI, or of a list of them.
            unit: the unit of the values, such as "g/cm3".
            models: a model or a list of them, each of which gets columns of its own.

        Returns:
            A table of points, whose `summary` has one row a source and model.

        Example:
            >>> "hevia2018" in set(db.compare("density", "hexylamine").summary["source"])
            True
        """
        from thermodb.query.compare import compare

        return compare(self._engine, property, components, T=T, p=p, source=source, unit=unit, models=models)

    def fit(
        self,
        model: str,
        property: str | Sequence[str],
        components: Components,
        *,
        T: Any = None,
        p: Any = None,
        x: Any = None,
        source: Sources | None = None,
        terms: int | None = None,
        shared: bool = False,
        hold: Mapping[str, Any] | None = None,
        variant: str | None = None,
        save: bool = False,
    ) -> "Fit":
        """Fit a model to the stored points that pass the screening, weighted by their uncertainties.

        A model of an isotherm gives one set for each isotherm.

        Args:
            model: such as "tait", "redlich_kister", "antoine" or "nrtl".
            property: such as "density" or "bubble_pressure". ERAS takes a list of them.
            components: one to three compounds.
            T: a temperature, or a pair for a range with None for an open end. A bare number is in K.
            p: the same for the pressure, which needs a unit, as in "10 MPa".
            x: only this composition: the mole fractions of all components but the last. For an
                activity model, the first component's, or a pair for a range.
            source: only the points of this key or DOI, or of a list of them.
            terms: the number of terms of a series. By default, as many as the points support.
            shared: fit one Tait C or Owen-Brinkley A to all isotherms.
            hold: parameters to keep fixed, with their units, as in {"rho0": "873.6 kg/m3"}.
            variant: the variant of the model, where it has several.
            save: store the sets. `calculate` uses them when asked for their model, or where nothing else
                covers the state.

        Example:
            >>> fit = db.fit("tait", "density", "benzene", T="25 °C")
            >>> round(fit.values["B"].m_as("MPa"), -1)
            90.0
        """
        from thermodb.importing import refits
        from thermodb.query.fit.arguments import make_task
        from thermodb.query.fit.result import Fit
        from thermodb.query.fit.run import fit_sets

        if save:
            self._store.require_writable()
        engine = self._engine
        options: dict[str, Any] = {"terms": terms, "shared": shared, "hold": hold, "variant": variant}
        task = make_task(engine.catalog, model, property, components, T=T, p=p, x=x, source=source, **options)
        fitted, notes = fit_sets(engine, task)
        fitted = [fit._replace(stored=refits.with_status(engine, fit.stored)) for fit in fitted]
        if save:
            refits.save(engine, [fit.stored for fit in fitted])
        return Fit(engine, fitted, notes)

    def audit(self, source: Sources | None = None) -> "DataFrame":
        """What the checks find in the stored points and sets, one finding a row.

        Args:
            source: a key or DOI, or a list of them. By default, all.

        Returns:
            A table, with T in K. The findings that no erratum explains come first.

        Example:
            >>> bool(db.audit("kashiwagi1980")["explained"].all())
            True
        """
        from thermodb.query.audit import audit

        return audit(self._engine, source)
