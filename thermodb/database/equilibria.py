"""The methods for phase equilibria."""

from typing import TYPE_CHECKING, Any

from thermodb.database.opened import Opened
from thermodb.query.arguments import Components, Mixture, Sources

if TYPE_CHECKING:
    from pandas import DataFrame

    from thermodb.query.equilibrium import Equilibrium


class Equilibria(Opened):
    def equilibrium(
        self,
        mixture: Mixture,
        *,
        T: Any = None,
        p: Any = None,
        given: str | None = None,
        basis: str = "mole",
        model: str | None = None,
        extrapolate: bool = False,
        predict: bool = True,
    ) -> "Equilibrium":
        """A bubble or dew point at given T or p, or with both an isothermal flash.

        Args:
            mixture: a mapping from compounds to fractions, with None for the remainder.
            T: the temperature, as in "80 °C". A bare number is in K. T, p and fractions may be arrays.
            p: the pressure, which needs a unit, as in "1 atm".
            given: what `mixture` is: "liquid" (by default) for a bubble point, "vapor" for a dew point.
            basis: whether the given fractions are by "mole" or "mass". Those of the result are by mole.
            model: only this activity model, such as "nrtl". By default, the best validated one.
            extrapolate: go beyond the range, where OutOfRangeError is raised otherwise.
            predict: predict what nobody has measured. The result's `evidence` then says so.

        Example:
            >>> e = db.equilibrium({"ethanol": 0.3, "water": None}, p="1 atm")
            >>> round(e.T.m_as("degC")), e.y.round(1).tolist()
            (82, [0.6, 0.4])
        """
        from thermodb.query.equilibrium import equilibrium

        return equilibrium(
            self._engine.predicting(predict),
            mixture,
            T=T,
            p=p,
            given=given,
            basis=basis,
            model=model,
            extrapolate=extrapolate,
        )

    def azeotropes(
        self,
        components: Components,
        *,
        T: Any = None,
        p: Any = None,
        model: str | None = None,
        extrapolate: bool = False,
        predict: bool = True,
    ) -> "DataFrame":
        """The azeotropes at given T or p, heterogeneous ones too. Three compounds give their pairs' as well.

        Args:
            components: two or three compounds.
            T: a temperature or several, as in "80 °C". A bare number is in K.
            p: or else a pressure or several, with a unit, as in "1 atm".
            model: only this activity model, such as "nrtl". By default, the best validated one.
            extrapolate: go beyond the range, where OutOfRangeError is raised otherwise.
            predict: predict what nobody has measured. The result's `evidence` then says so.

        Returns:
            A table with the mole fractions `x_1`…, `T_K`, `p_MPa`, `kind`, and uncertainties as `u_x_1`….
            It is empty if there is none. Its `attrs` have the citations and notes.

        Example:
            >>> db.azeotropes(["ethanol", "water"], p="1 atm")["T_K"].round().tolist()
            [351.0]
        """
        from thermodb.query.phase_tables import azeotropes

        return azeotropes(
            self._engine.predicting(predict), components, T=T, p=p, model=model, extrapolate=extrapolate
        )

    def liquid_split(
        self,
        components: Components,
        *,
        T: Any,
        model: str | None = None,
        extrapolate: bool = False,
        predict: bool = True,
    ) -> "DataFrame":
        """The two liquids that a binary splits into, at a pressure that keeps them from boiling.

        Args:
            components: two compounds.
            T: a temperature or several, as in "25 °C". A bare number is in K.
            model: only this activity model, such as "nrtl". By default, the best validated one.
            extrapolate: go beyond the range, where OutOfRangeError is raised otherwise.
            predict: predict what nobody has measured. The result's `evidence` then says so.

        Returns:
            A table with a row for each split at each temperature: `T_K`, the mole fractions `x_1`… of
            the liquid that is lean in the first compound, `y_1`… of the other, and uncertainties as `u_x_1`….

        Example:
            >>> db.liquid_split(["1-butanol", "water"], T="25 °C")["x_1"].round(2).tolist()
            [0.02]
        """
        from thermodb.query.phase_tables import liquid_split

        return liquid_split(
            self._engine.predicting(predict), components, T=T, model=model, extrapolate=extrapolate
        )

    def tie_lines(
        self,
        components: Components,
        *,
        kind: str = "vle",
        T: Any = None,
        p: Any = None,
        source: Sources | None = None,
    ) -> "DataFrame":
        """The stored measurements of phase equilibria, one tie line a row. The library holds none.

        Args:
            components: two or three compounds.
            kind: "vle" for a liquid and its vapour, or "lle" for two liquids.
            T: a temperature, or a pair for a range with None for an open end. A bare number is in K.
            p: the same for the pressure, which needs a unit, as in "1 atm".
            source: only this key or DOI, or a list of them.

        Returns:
            A table with `T_K`, `p_MPa`, the liquid's mole fractions `x_1`…, the other phase's `y_1`…,
            `source`, `status`, and a `grade` from 0 to 1 for the tests of consistency.

        Example:
            >>> "y_1" in lab.tie_lines(["benzene", "cyclohexane"])
            True
        """
        from thermodb.query.tie_lines import tie_lines

        return tie_lines(self._engine, components, kind=kind, T=T, p=p, source=source)
