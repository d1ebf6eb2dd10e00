"""A ``Fixed`` that release 0.2.0 pickled names this module."""

from fsmxml.repair.rounds import Fixed

__all__ = ["Fixed"]
