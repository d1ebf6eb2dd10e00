"""``python -m fsmxml.rules [--check]``: lists what the schema has and the code does not handle."""

import sys

from fsmxml.rules.unhandled import UNHANDLED

for each in UNHANDLED.values():
    print(f"{each.what} has no meaning yet: {each.advice}")
sys.exit(bool(UNHANDLED) and "--check" in sys.argv)
