"""Lookups and calculations, from what callers write to what they get back."""
