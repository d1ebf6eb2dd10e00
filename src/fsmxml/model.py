"""The binding classes and enums. They are generated from the schema; docs/tags.md lists them."""

from fsmxml._generated.classes import *  # noqa: F403
from fsmxml._generated.classes import __all__ as __all__
