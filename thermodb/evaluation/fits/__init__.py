"""Fits of a named model to chosen points: those of `fit`, of a report, and the refits of a theory."""
