# Written by `make generate` from schema/fsmxml.xsd. Do not edit.
"""The tokens of each enum as a type, so that a checker catches a misspelt one."""

from typing import Literal, TypeAlias

SortToken: TypeAlias = Literal["letters", "digits", "alphanums", "integers", "symbols"]
MonoidTypeToken: TypeAlias = Literal["unit", "free", "product"]
GenKindToken: TypeAlias = Literal["simple", "tuple"]
GenDescripToken: TypeAlias = Literal["enum", "range", "set"]
SemiringTypeToken: TypeAlias = Literal["numerical", "series"]
NumberSetToken: TypeAlias = Literal["B", "N", "Z", "Q", "R", "C"]
OperationsToken: TypeAlias = Literal["classical", "minPlus", "maxPlus", "minMax", "field", "log"]
TransitionTypeToken: TypeAlias = Literal["EdgeL", "EdgeR", "ArcL", "ArcR", "Loop"]
FinalModToken: TypeAlias = Literal["circle", "arrow"]
ReadingDirToken: TypeAlias = Literal["left", "right"]
