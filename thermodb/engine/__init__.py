"""Builds, from stored sets and points, the surfaces that calculations evaluate."""
