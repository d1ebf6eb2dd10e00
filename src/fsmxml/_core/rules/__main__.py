"""Lists what the schema has and the code does not support. ``--check`` fails if there is any."""

import sys

from fsmxml._core.rules.unsupported import UNSUPPORTED_PARTS

for part in UNSUPPORTED_PARTS.values():
    print(f"{part.description} has no meaning yet: {part.advice}")
if UNSUPPORTED_PARTS:
    print("Then run `pytest tests/test_meaning.py`, which tries every operation and writer on it.")
    if "--check" in sys.argv:
        sys.exit(1)
