"""The formats of the FSA Utilities: four spellings of one Prolog term."""
