# Written by `make generate` from schema/fsmxml.xsd. Do not edit.
"""The tokens of each enum as a type, so that a checker catches a misspelt one."""

from typing import Literal, TypeAlias

SortToken: TypeAlias = Literal["letters", "digits", "alphanums", "integers", "symbols"]
"""A builder takes this text in place of a member of ``fsmxml.model.Sort``."""
MonoidTypeToken: TypeAlias = Literal["unit", "free", "product"]
"""A builder takes this text in place of a member of ``fsmxml.model.MonoidType``."""
GenKindToken: TypeAlias = Literal["simple", "tuple"]
"""A builder takes this text in place of a member of ``fsmxml.model.GenKind``."""
GenDescripToken: TypeAlias = Literal["enum", "range", "set"]
"""A builder takes this text in place of a member of ``fsmxml.model.GenDescrip``."""
SemiringTypeToken: TypeAlias = Literal["numerical", "series"]
"""A builder takes this text in place of a member of ``fsmxml.model.SemiringType``."""
NumberSetToken: TypeAlias = Literal["B", "N", "Z", "Q", "R", "C"]
"""A builder takes this text in place of a member of ``fsmxml.model.NumberSet``."""
OperationsToken: TypeAlias = Literal["classical", "minPlus", "maxPlus", "minMax", "field", "log"]
"""A builder takes this text in place of a member of ``fsmxml.model.Operations``."""
TransitionTypeToken: TypeAlias = Literal["EdgeL", "EdgeR", "ArcL", "ArcR", "Loop"]
"""A builder takes this text in place of a member of ``fsmxml.model.TransitionType``."""
FinalModToken: TypeAlias = Literal["circle", "arrow"]
"""A builder takes this text in place of a member of ``fsmxml.model.FinalMod``."""
ReadingDirToken: TypeAlias = Literal["left", "right"]
"""A builder takes this text in place of a member of ``fsmxml.model.ReadingDir``."""
DirectionToken: TypeAlias = Literal["E", "NE", "N", "NW", "W", "SW", "S", "SE"]
"""A builder takes this text in place of the number that it stands for."""
