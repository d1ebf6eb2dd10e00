"""Notes, under the name by which the formats import them."""

from fsmxml._base.notes import note

__all__ = ["note"]
