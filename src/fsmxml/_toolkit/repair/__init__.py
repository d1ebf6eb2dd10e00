"""Mends faults in a file's own text, so that its comments, layout and encoding stay.

``syntax`` reads the text as its author meant it. Each of the ``fixers`` is given the place of a
diagnostic in that text, and may answer with a fix. ``rounds`` applies the fixes.
"""
