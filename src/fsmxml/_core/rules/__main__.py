"""Lists what the schema has and the code does not support. ``--check`` fails if there is any."""

import sys

from fsmxml._core.rules.unsupported import UNSUPPORTED_PARTS

for each in UNSUPPORTED_PARTS.values():
    print(f"{each.what} has no meaning yet: {each.advice}")
sys.exit(bool(UNSUPPORTED_PARTS) and "--check" in sys.argv)
