"""The fixers: each answers one kind of diagnostic in a well-formed file with a remedy."""
