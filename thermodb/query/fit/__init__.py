"""`fit`: its arguments, and its result. The fitting itself is in `evaluation/fits/`."""
