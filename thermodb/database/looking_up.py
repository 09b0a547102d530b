"""The methods that show what is stored."""

import warnings
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from thermodb.core.records import Compound
from thermodb.database.opened import Opened
from thermodb.engine.liquid import with_limits
from thermodb.query.arguments import Components, Name, Sources
from thermodb.query.parameters import ParameterSet, find_sets, public_set, set_filters

if TYPE_CHECKING:
    from pandas import DataFrame


class LookingUp(Opened):
    def compound(self, name: Name) -> Compound:
        """One compound, with its identifiers.

        Args:
            name: a name, synonym, abbreviation, usual formula, CAS number or InChIKey.

        Returns:
            Its molar mass is in g/mol. Its melting and normal boiling point, curated or evaluated, are in K.

        Example:
            >>> db.compound("71-43-2").name
            'benzene'
        """
        engine = self._engine
        return with_limits(engine, engine.catalog.compound(name))

    def compounds(self) -> "DataFrame":
        """Every compound, stored or in the library, one a row.

        Returns:
            A table of the identifiers, the molar mass in g/mol, and the melting and boiling point in K.

        Example:
            >>> db.compounds().query("name == 'benzene'")["formula"].item()
            'C6H6'
        """
        from thermodb.query import listings

        return listings.compound_table(listings.all_compounds(self._engine))

    def datasets(
        self,
        property: str | None = None,
        components: Components | None = None,
        *,
        mixtures: bool = False,
        family: str | None = None,
        author: str | None = None,
        year: Any = None,
        doi: Sources | None = None,
        source: Sources | None = None,
        T: Any = None,
        p: Any = None,
    ) -> "DataFrame":
        """Who measured what: one row a property of a system in a paper, stored or in the library.

        Args:
            property: such as "viscosity".
            components: one to three compounds. Only that very system fits, unless `mixtures` or `family`.
            mixtures: also the systems that have further compounds.
            family: only systems with a compound of this family, such as "ionic liquid".
            author: a family name, with or without initials. Case and accents do not matter.
            year: one year, or a pair with None for an open end.
            doi: a DOI, or a list of them.
            source: a key or DOI, or a list of them. Unlike with `doi`, an unknown one is an error.
            T: a temperature or a pair, which the dataset's range must touch. A bare number is in K.
            p: the same for the pressure, which needs a unit.

        Returns:
            A table with the ranges in K and MPa. Its column `stored` tells whether `points` has the values.

        Example:
            >>> found = db.datasets("density", ["benzene", "cyclohexane"], p=("50 MPa", None))
            >>> "kashiwagi1980" in set(found["source"])
            True
        """
        from thermodb.query.literature import Filters, datasets

        filters = Filters(property, components, mixtures, family, author, year, doi, source, T, p)
        return datasets(self._engine.catalog, filters)

    def sources(
        self,
        property: str | None = None,
        components: Components | None = None,
        *,
        mixtures: bool = False,
        family: str | None = None,
        author: str | None = None,
        year: Any = None,
        doi: Sources | None = None,
        source: Sources | None = None,
        T: Any = None,
        p: Any = None,
    ) -> "DataFrame":
        """The stored sources, and then the works that values are only quoted from.

        With any of the filters of `datasets`, the sources that fit, those of the library included, and a
        column `stored`.

        Args:
            property: such as "viscosity".
            components: one to three compounds. Only that very system fits, unless `mixtures` or `family`.
            mixtures: also the systems that have further compounds.
            family: only systems with a compound of this family, such as "ionic liquid".
            author: a family name, with or without initials. Case and accents do not matter.
            year: one year, or a pair with None for an open end.
            doi: a DOI, or a list of them.
            source: a key or DOI, or a list of them. Unlike with `doi`, an unknown one is an error.
            T: a temperature or a pair, which a dataset's range must touch. A bare number is in K.
            p: the same for the pressure, which needs a unit.

        Example:
            >>> db.sources("density", ["benzene", "cyclohexane"], year=1980)["key"].tolist()
            ['kashiwagi1980']
        """
        from thermodb.query import listings
        from thermodb.query.literature import Filters

        filters = Filters(property, components, mixtures, family, author, year, doi, source, T, p)
        return listings.sources(self._engine.catalog, filters)

    def systems(self, components: Components | None = None) -> "DataFrame":
        """The systems that contain these compounds, with what is stored and what is evaluated for each.

        Args:
            components: up to three compounds. By default, every system.

        Returns:
            A table. `properties` have stored points, `models` have printed sets, and `evaluated` names the
            properties with an evaluated set, which may be the library's.

        Example:
            >>> "density" in db.systems(["benzene", "cyclohexane"])["evaluated"][0]
            True
        """
        from thermodb.query import listings

        return listings.systems(self._engine, components)

    def samples(self, compound: Name | None = None, *, source: Sources | None = None) -> "DataFrame":
        """The samples that were measured, with their purity in per cent.

        Args:
            compound: only those of this compound.
            source: a key or DOI, or a list of them.

        Example:
            >>> db.samples("hexylamine")["source"].tolist()
            ['hevia2018']
        """
        from thermodb.query import listings

        return listings.samples(self._engine.catalog, compound, source)

    def errata(self, source: Sources | None = None) -> "DataFrame":
        """Known faults of the sources, with their evidence. The bundled ones are model-labelled.

        Args:
            source: a key or DOI, or a list of them. By default, all, with those known in NIST's files.

        Returns:
            A table. `printed` and `corrected` are text, in the unit of the paper's table.

        Example:
            >>> "corrected" in set(db.errata("kashiwagi1980")["action"])
            True
        """
        from thermodb.query import listings

        return listings.errata(self._engine.catalog, source)

    def points(
        self,
        property: str | None = None,
        components: Components | None = None,
        *,
        T: Any = None,
        p: Any = None,
        source: Sources | None = None,
        unit: Any = None,
        include_rejected: bool = False,
    ) -> "DataFrame":
        """Stored values, one a row.

        Args:
            property: such as "density". By default, any.
            components: one to three compounds, in the order that the fractions are to have.
            T: a temperature, or a pair for a range with None for an open end. A bare number is in K.
            p: the same for the pressure, which needs a unit, as in "10 MPa".
            source: a key or DOI, or a list of them.
            unit: the unit of the values, such as "g/cm3".
            include_rejected: also the values that an erratum rejects.

        Returns:
            A table with T in K, p in MPa, mole fractions and standard uncertainties. A value whose `status`
            is "suspect" has the reason in `note`, and feeds no calculation.

        Example:
            >>> db.points("density", "hexylamine", T="25 °C", unit="g/cm3")["value"].tolist()
            [0.76019, 0.76013]
        """
        from thermodb.query.literature import where_values_are
        from thermodb.query.points import select, to_frame

        engine = self._engine
        selection = select(
            engine.catalog, property, components, T=T, p=p, source=source, include_rejected=include_rejected
        )
        datasets = list(engine.evaluations.datasets(selection))
        if not datasets and (hint := where_values_are(engine.catalog, property, components, source, T, p)):
            warnings.warn(hint, stacklevel=2)
        return to_frame(datasets, unit)

    def parameters(
        self,
        model: str | None = None,
        components: Components | None = None,
        *,
        T: Any = None,
        property: str | None = None,
        source: Sources | None = None,
        status: str | Sequence[str] | None = None,
        evaluated: bool = False,
        predict: bool = False,
    ) -> list[ParameterSet]:
        """Parameter sets, right for the order of `components`: validated ones first, rejected ones last.

        Args:
            model: such as "tait" or "nrtl". Among evaluated sets, "tait" finds a density with Tait's terms,
                and "data_fit" any correlation.
            components: one to three compounds.
            T: a temperature or a pair, which the set's range must touch. A bare number is in K.
            property: such as "viscosity".
            source: a key or DOI, or a list of them. An evaluated set must rest on one of them.
            status: "validated", "unchecked", "suspect" or "rejected", or a list of them.
            evaluated: the sets that thermodb has fitted to all papers, in place of those that papers print.
            predict: as `evaluated`, and also predicted sets for what the named system lacks.

        Returns:
            Printed values are in the paper's units, and evaluated ones in SI. Ranges are in K and MPa.

        Example:
            >>> (tait,) = db.parameters("tait", "benzene", T="25 °C")
            >>> tait.values["B"].m_as("MPa")
            88.5
            >>> (fitted,) = db.parameters(components="benzene", property="density", evaluated=True)
            >>> fitted.variant, fitted.status
            ('tait', 'validated')
        """
        from thermodb.query.evaluated_sets import find_evaluated

        engine = self._engine.predicting(predict)
        options: dict[str, Any] = {"T": T, "property": property, "source": source, "status": status}
        filters = set_filters(engine.catalog, model, components, **options)
        if evaluated or predict:
            return [public_set(evaluated_set.stored) for evaluated_set in find_evaluated(engine, filters)]
        return [public_set(stored) for stored in find_sets(engine, filters)]
