"""Takes NumPy's values wherever Python's own are taken. NumPy is never imported."""

from typing import Any


def as_python(value: object) -> Any:
    """A NumPy scalar as a bool, an int, a float, a complex or a str, and an array as a list."""
    if type(value).__module__ == "numpy" and hasattr(value, "tolist"):
        return value.tolist()
    return value
