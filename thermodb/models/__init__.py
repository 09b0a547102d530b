"""Equations on arrays in SI, one file a model. `kinds.py` says what a model can do."""
