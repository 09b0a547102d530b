"""Fitting a model to stored points."""
