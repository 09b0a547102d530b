"""The consistency tests of a binary isotherm or isobar, one file a test."""
