"""Stored points as `Observations`, and the checks that report `Finding`s on points and on printed sets."""
