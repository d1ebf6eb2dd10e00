"""The rules that XSD cannot express. Each runs on objects, whether they were read or built.

Start with ``pivots.py``, ``dimensions.py`` and ``unit_monoid.py``. ``document.py`` hands each part
of a document to its rules.
"""
