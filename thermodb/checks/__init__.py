"""Stored points as evidence: one `Observations` type, and the checks that screen it."""
