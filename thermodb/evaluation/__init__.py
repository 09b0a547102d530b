"""From all the measurements of a system to its parameter sets and findings."""
