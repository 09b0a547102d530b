"""Each module offers surfaces for a request, or none. engine.py puts them in order."""
