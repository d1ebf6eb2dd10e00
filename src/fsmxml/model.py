"""There is a class for each element of FSM XML, and an enum for each set of tokens.

They are generated from the schema. Numbers in brackets are sections of the 2008 reference.
"""

from fsmxml._generated.classes import *  # noqa: F403
from fsmxml._generated.classes import __all__ as __all__
