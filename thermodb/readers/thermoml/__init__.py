"""Reading ThermoML, the IUPAC format of NIST's archive."""

from thermodb.readers.thermoml.document import MAX_BYTES, digest_of
from thermodb.readers.thermoml.paper import read_thermoml

__all__ = ["MAX_BYTES", "digest_of", "read_thermoml"]
