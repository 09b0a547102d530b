"""NIST's ThermoML Archive: where it is, and the credit that its terms ask of a derived work."""

from thermodb.core.records import Collection

URL = "https://data.nist.gov/od/ds/mds2-2422/ThermoML.v2020-09-30.tgz"
SHA256 = "231161b5e443dc1ae0e5da8429d86a88474cb722016e5b790817bb31c58d7ec2"

HOW_TO_FETCH = "They come with `thermodb --db lab.sqlite fetch nist`, after `thermodb db create lab.sqlite`."

ARCHIVE = Collection(
    key="nist-thermoml",
    name="NIST's ThermoML Archive",
    title="NIST ThermoML Archive",
    publisher="National Institute of Standards and Technology",
    year=2020,
    doi="10.18434/mds2-2422",
    credit="Values and uncertainties from NIST's ThermoML Archive (doi:10.18434/mds2-2422); "
    "thermodb converted units, compositions and coverage factors.",
    changes="The archive, described in doi:10.1002/jcc.26842, supplied the values and their uncertainties. "
    "thermodb converted units and compositions, reduced the expanded uncertainties to standard ones, "
    "renamed compounds and properties, flagged doubtful values and fitted equations. "
    "NIST has not reviewed these changes.",
    terms="The publishers allow NIST alone to distribute the files. "
    "A derived work should acknowledge NIST and say what was changed.",
)
