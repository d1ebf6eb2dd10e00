# Written by `make generate` from schema/fsmxml.xsd. Do not edit.
"""The tokens of each enum as a type, so that a checker catches a misspelt one."""

from typing import Literal, TypeAlias

SortToken: TypeAlias = Literal["letters", "digits", "alphanums", "integers", "symbols"]
"""The text of a ``fsmxml.model.Sort``, which a builder takes in place of the member."""
MonoidTypeToken: TypeAlias = Literal["unit", "free", "product"]
"""The text of a ``fsmxml.model.MonoidType``, which a builder takes in place of the member."""
GenKindToken: TypeAlias = Literal["simple", "tuple"]
"""The text of a ``fsmxml.model.GenKind``, which a builder takes in place of the member."""
GenDescripToken: TypeAlias = Literal["enum", "range", "set"]
"""The text of a ``fsmxml.model.GenDescrip``, which a builder takes in place of the member."""
SemiringTypeToken: TypeAlias = Literal["numerical", "series"]
"""The text of a ``fsmxml.model.SemiringType``, which a builder takes in place of the member."""
NumberSetToken: TypeAlias = Literal["B", "N", "Z", "Q", "R", "C"]
"""The text of a ``fsmxml.model.NumberSet``, which a builder takes in place of the member."""
OperationsToken: TypeAlias = Literal["classical", "minPlus", "maxPlus", "minMax", "field", "log"]
"""The text of a ``fsmxml.model.Operations``, which a builder takes in place of the member."""
TransitionTypeToken: TypeAlias = Literal["EdgeL", "EdgeR", "ArcL", "ArcR", "Loop"]
"""The text of a ``fsmxml.model.TransitionType``, which a builder takes in place of the member."""
FinalModToken: TypeAlias = Literal["circle", "arrow"]
"""The text of a ``fsmxml.model.FinalMod``, which a builder takes in place of the member."""
ReadingDirToken: TypeAlias = Literal["left", "right"]
"""The text of a ``fsmxml.model.ReadingDir``, which a builder takes in place of the member."""
