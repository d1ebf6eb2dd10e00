"""Lists what the schema has and the code does not support. ``--check`` fails if there is any."""

import sys

from fsmxml._core.rules.unsupported import UNHANDLED

for each in UNHANDLED.values():
    print(f"{each.what} has no meaning yet: {each.advice}")
sys.exit(bool(UNHANDLED) and "--check" in sys.argv)
