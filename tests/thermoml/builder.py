"""Small ThermoML documents for the tests. Their citations and numbers are made up."""

from thermodb.readers.thermoml import read_thermoml

WATER, ETHANOL, SALT, BENZENE = 1, 2, 3, 4
SUBSTANCES = {
    WATER: ("water", "H2O", "XLYOFNOQVPJJNP-UHFFFAOYSA-N"),
    ETHANOL: ("ethanol", "C2H6O", "LFQSCWFLJHTTHZ-UHFFFAOYSA-N"),
    SALT: ("sodium chloride", "ClNa", "FAPWRFPIFSIZLT-UHFFFAOYSA-M"),
    BENZENE: ("benzene", "C6H6", "UHOVQNZJYSORNB-UHFFFAOYSA-N"),
}
DENSITY = "Mass density, kg/m3"
AT_95 = (
    "<CombinedUncertainty><nCombUncertAssessNum>1</nCombUncertAssessNum>"
    "<nCombUncertLevOfConfid>95</nCombUncertLevOfConfid></CombinedUncertainty>"
)


def tag(name, *content, **children):
    inner = "".join(map(str, content)) + "".join(tag(k, v) for k, v in children.items() if v is not None)
    return f"<{name}>{inner}</{name}>"


def registry(*numbers):
    return "".join(tag("RegNum", nOrgNum=number) for number in numbers if number)


def compound(number, *extra):
    name, formula, key = SUBSTANCES[number]
    return tag(
        "Compound", registry(number), *extra, sStandardInChIKey=key, sCommonName=name, sFormulaMolec=formula
    )


def _placed(kind, phase, solvent):
    where = tag(f"{kind}PhaseID", tag(f"e{kind}Phase", phase)) if phase else ""
    return where + (tag("Solvent", registry(*solvent)) if solvent else "")


def prop(label=DENSITY, *extra, number=1, of=None, phase="Liquid", solvent=(), shown="Direct value, X"):
    group = tag("PropertyGroup", tag("VolumetricProp", ePropName=label, sMethodName="pycnometer"))
    place = _placed("Prop", phase, solvent)
    method = tag("Property-MethodID", group, registry(of))
    return tag("Property", tag("nPropNumber", number), method, place, tag("ePresentation", shown), *extra)


def variable(label, *extra, number=1, of=None, phase="Liquid", solvent=()):
    kind = tag("VariableID", tag("VariableType", eMiscellaneous=label), registry(of))
    return tag("Variable", tag("nVarNumber", number), kind, _placed("Var", phase, solvent), *extra)


def constraint(label, value, *extra, of=None, phase="Liquid", solvent=()):
    kind = tag("ConstraintID", tag("ConstraintType", eMiscellaneous=label), registry(of))
    return tag(
        "Constraint", kind, _placed("Constraint", phase, solvent), tag("nConstraintValue", value), *extra
    )


def value(text, *extra, number=1):
    return tag(
        "PropertyValue", tag("nPropNumber", number), tag("nPropValue", text), tag("nPropDigits", 4), *extra
    )


def expanded(width):
    return tag("CombinedUncertainty", nCombUncertAssessNum=1, nCombExpandUncertValue=width)


def row(*cells):
    """Numbers are the variables in order, but the last is the property unless a cell is written out."""
    if not any(isinstance(cell, str) for cell in cells):
        cells = (*cells[:-1], value(cells[-1]))
    return tag(
        "NumValues",
        *(
            cell
            if isinstance(cell, str)
            else tag("VariableValue", nVarNumber=n, nVarValue=cell, nVarDigits=4)
            for n, cell in enumerate(cells, 1)
        ),
    )


def block(components, *parts, phases=("Liquid",)):
    members = [tag("Component", registry(number)) for number in components]
    return tag("PureOrMixtureData", *members, *(tag("PhaseID", ePhase=phase) for phase in phases), *parts)


def document(
    *blocks, doi="10.0000/Test.1", compounds=None, title="Made-up densities for a test of the reader"
):
    citation = tag("Citation", sAuthor="Müller, A.[Anna]", yrPubYr=2020, sTitle=title, sDOI=doi)
    listed = "".join(map(compound, SUBSTANCES)) if compounds is None else compounds
    return (
        '<?xml version="1.0" encoding="UTF-8"?>\n<DataReport xmlns="http://www.iupac.org/namespaces/ThermoML">\n'
        + "\n".join((citation, listed, *blocks))
        + "\n</DataReport>\n"
    ).encode()


def isotherm(n=1, **options):
    """A paper with three densities of ethanol + benzene; `n` tells papers apart."""
    columns = prop(DENSITY, AT_95), constraint("Temperature, K", 298.15), constraint("Pressure, kPa", 101.325)
    rows = [
        row(x, value(rho + n / 1000, expanded(0.2))) for x, rho in ((0, 873.6), (0.25, 857.9), (1, 785.1))
    ]
    table = block([ETHANOL, BENZENE], *columns, variable("Mole fraction", of=ETHANOL), *rows)
    return document(table, **{"doi": f"10.0000/test.{n}", **options})


def datasets(components, *parts, **options):
    return read_thermoml(document(block(components, *parts, **options)), "test.xml").datasets


def dataset(components, *parts, **options):
    (only,) = datasets(components, *parts, **options)
    return only


def conditions(found):
    return [(one.name, one.unit, list(one.values), one.compound, one.phase) for one in found.conditions]
