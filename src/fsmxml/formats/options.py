"""The options that some formats take. ``fsmxml convert`` makes a flag of each."""

from typing import Annotated, Literal, TypedDict


class ReadOptions(TypedDict, total=False):
    """How to read a file that does not say everything itself."""


class WriteOptions(TypedDict, total=False):
    """How to write a format that has several forms."""

    dialect: Annotated[
        Literal["vaucanson", "2008", "0.4"],
        "The spelling of FSM XML to write. [default: vaucanson]",
    ]
