"""Valid documents for all that has a meaning in the schema, for ``tests/test_meaning.py``."""
