"""Mends faults in a file's own text, so that its comments, layout and encoding stay.

A fixer is given the place of a diagnostic in a lossless tree of the text, and may answer with a
remedy. ``fixers`` says which fixers serve which rule, and ``rounds`` applies their remedies.
"""
