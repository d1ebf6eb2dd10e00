"""What the generator says a revision changes."""

import pytest

from generator.changes import changes_in_classes


@pytest.mark.parametrize(
    ("old", "new", "breaks"),
    [
        ("pass", "a: int | None = field(default=None)", False),
        ("pass", "a: int = field()", True),
        ("a: int = field()", "pass", True),
        ("a: int | None = field(default=None)", "a: int = field()", True),
        ("a: int = field()", "a: int | None = field(default=None)", True),
        ("a: int = field()", "a: str = field()", True),
        ("a: list[B] = field()", "a: list[B | C] = field()", False),
        ("A = 'a'", "pass", True),
    ],
)
def test_changes_that_break_users_are_marked(old, new, breaks):
    (line,) = changes_in_classes(f"class X:\n {old}", f"class X:\n {new}")
    assert line.startswith("BREAKING") == breaks and "X." in line
