"""Each module offers the surfaces of some kind of parameter set. `precedence.WAYS` puts them in order."""
