"""Expressions before they have a type: the builder that is given one checks it."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from numbers import Number
from typing import Any, Generic, Literal, NamedTuple, Never, TypeAlias, TypeVar, overload

from fsmxml._core.base.numpy_scalars import as_python
from fsmxml._core.base.quoting import shorten
from fsmxml.build._checks import wrong_type_error
from fsmxml.model import Document, Expression, Label, RegExp

Word: TypeAlias = str | int | Sequence["Word"]
"""A literal word is a str, an int or a list of letters. On several tapes it is a tuple of words.

The empty word is ``""``. Each function that makes a monoid says what its words are.
"""

_W = TypeVar("_W", covariant=True)
_V = TypeVar("_V")
_Number = TypeVar("_Number", bound=complex | Fraction)
Operator: TypeAlias = Literal["zero", "one", "word", "text", "+", ".", "*", "left", "right"]
_Row: TypeAlias = tuple[Operator, list[int], Any]
"""An ``Expr`` in a pickle: its operator, the rows of its operands, and its payload."""

_REPR_DEPTH = 4  # levels of operators that a repr shows
_REPR_OPERANDS = 4  # operands of one sum or product that a repr shows


class Expr(Generic[_W]):
    """This is an expression that has no type yet. The builder that is given it checks it.

    ``a + b`` is the sum, ``a * b`` the product, and ``2 * a`` and ``a * 2`` are weighted. It is
    immutable, and the type in brackets is that of its weights.

    Examples:
        >>> a, b = build.word("a"), build.word("b")
        >>> print(build.regexp(build.Z, build.letters(), (2 * a + b).star() * a))
        ({2}a+b)*.a
    """

    __slots__ = ("_kind", "_operands", "_payload")

    def __init__(
        self, _kind: Operator, _operands: tuple[Expr[Any], ...] = (), _payload: Any = None, /
    ) -> None:
        self._kind = _kind
        self._operands = _operands
        self._payload = _payload

    __array_ufunc__ = None  # so that NumPy leaves ``np.int64(2) * expr`` to ``__rmul__``

    def __reduce__(self) -> tuple[object, ...]:
        # Pickle recurses, and a long sum is deep. So the tree is stored as a flat table.
        row_by_id: dict[int, int] = {}
        table: list[_Row] = []
        for expr in operands_first(self):
            operator, operands, payload = parts_of(expr)
            row_by_id[id(expr)] = len(table)
            table.append((operator, [row_by_id[id(operand)] for operand in operands], payload))
        return _from_table, (table,)

    def __add__(self, other: Expr[_V]) -> Expr[_W | _V]:
        return Expr("+", (self, _require_expr(other)))

    def __radd__(self, other: int) -> Expr[_W]:
        """Lets the built-in ``sum``, which starts from 0, add expressions."""
        if type(other) is int and other == 0:
            return self
        return _require_expr(other) + self

    @overload
    def __mul__(self, other: Expr[_V]) -> Expr[_W | _V]: ...
    @overload
    def __mul__(self, other: _Number) -> Expr[_W | _Number]: ...
    def __mul__(self, other: Any) -> Expr[Any]:
        if isinstance(other, Expr):
            return Expr(".", (self, other))
        return self.right(_require_number(other))

    def __rmul__(self, weight: _Number) -> Expr[_W | _Number]:
        return self.left(_require_number(weight))

    def star(self) -> Expr[_W]:
        """Return the Kleene star, which is the sum of all powers."""
        return Expr("*", (self,))

    def left(self, weight: _V) -> Expr[_W | _V]:
        """Put a weight on the left. Unlike ``*``, this takes a series weight too."""
        return Expr("left", (self,), weight)

    def right(self, weight: _V) -> Expr[_W | _V]:
        """Put a weight on the right. Unlike ``*``, this takes a series weight too."""
        return Expr("right", (self,), weight)

    def __repr__(self) -> str:
        return f"<Expr {_outline(self, _REPR_DEPTH)}>"


AnyLabel: TypeAlias = Word | Expr[_W] | Expression | Label | RegExp | Document
"""A label is a literal word, an ``Expr``, or an expression or a label of ``fsmxml.model``."""

ZERO: Expr[Never] = Expr("zero")
"""This expression accepts nothing."""
ONE: Expr[Never] = Expr("one")
"""This expression is the empty word."""


def word(*words: Word) -> Expr[Never]:
    """Return a literal word as an expression. On several tapes, give a word for each.

    Examples:
        The text is never parsed, so this is a word of three letters.

        >>> fsmxml.evaluate(build.regexp(build.B, build.letters(), build.word("a+b")), "a+b")
        True
    """
    given = words[0] if len(words) == 1 else words
    return Expr("word", (), _copy_word(given))


def parse(text: str) -> Expr[Never]:
    r"""Return the expression that a text spells. It is read when it is used, in the type at hand.

    If the alphabet is not listed, a bare ``1`` could be a letter or the empty word, and ``0`` a
    letter or zero. Then ``parse("a1")`` is refused, and ``parse("(0+1)*")`` draws a warning. Write
    ``a\1`` for the letter, or list the alphabet.

    Examples:
        >>> pattern = build.regexp(build.N, build.letters(), build.parse("{2}a+b*"))
        >>> fsmxml.evaluate(pattern, "a"), fsmxml.evaluate(pattern, "bb")
        (2, 1)
    """
    if not isinstance(text, str):
        raise wrong_type_error("the text", "a str", text)
    return Expr("text", (), text)


def sum_of(terms: Iterable[Expr[_V] | Word]) -> Expr[_V]:
    """Return the sum of any number of expressions or literal words, as a balanced tree.

    Examples:
        >>> print(build.regexp(build.B, build.letters(), build.sum_of(["cat", "dog", "hen"])))
        cat+dog+hen
    """
    return _combine("+", terms, ZERO)


def product_of(factors: Iterable[Expr[_V] | Word]) -> Expr[_V]:
    """Return the product of any number of expressions or literal words, as a balanced tree."""
    return _combine(".", factors, ONE)


class ExprParts(NamedTuple):
    """What an ``Expr`` holds. Its own attributes are private, since the class is public."""

    operator: Operator
    operands: tuple[Expr[Any], ...]
    payload: Any  # the word, the text or the weight, if the operator has one


def parts_of(expr: Expr[Any]) -> ExprParts:
    return ExprParts(expr._kind, expr._operands, expr._payload)


def operands_first(root: Expr[Any]) -> Iterator[Expr[Any]]:
    """Yield each distinct part once, after its operands, however deep the expression is."""
    yielded: set[int] = set()
    stack = [root]
    while stack:
        waiting = [operand for operand in stack[-1]._operands if id(operand) not in yielded]
        if waiting:
            stack += reversed(waiting)
            continue
        expr = stack.pop()
        if id(expr) not in yielded:
            yielded.add(id(expr))
            yield expr


def _from_table(table: list[_Row]) -> Expr[Any]:
    """Unpickle an expression. Pickles name this function, and the root is in the last row."""
    exprs: list[Expr[Any]] = []
    for operator, operand_rows, payload in table:
        exprs.append(Expr(operator, tuple(exprs[row] for row in operand_rows), payload))
    return exprs[-1]


def _combine(operator: Operator, items: Iterable[Any], identity: Expr[Any]) -> Expr[Any]:
    """Return the sum or the product of the items, or ``identity`` if there are none."""
    operands = tuple(item if isinstance(item, Expr) else word(item) for item in items)
    return Expr(operator, operands) if operands else identity


def _copy_word(given: Any) -> Any:
    """Copy a word, so that an ``Expr`` stays the same if the caller changes a list later."""
    given = as_python(given)
    if isinstance(given, list):
        return list(map(_copy_word, given))
    if isinstance(given, tuple):
        return tuple(map(_copy_word, given))
    return given


def _require_expr(other: object) -> Expr[Any]:
    if not isinstance(other, Expr):
        raise wrong_type_error("a term of a sum", "an expression, such as word('a')", other)
    return other


def _require_number(given: object) -> Any:
    given = as_python(given)
    if not isinstance(given, Number):
        expected = "a number or an expression (use word() for a word, .left() for a series weight)"
        raise wrong_type_error("a factor", expected, given)
    return given


def _outline(expr: Expr[Any], depth: int) -> str:
    """The text of the top ``depth`` levels of an expression, for its repr."""
    operator, operands, payload = parts_of(expr)
    if not operands:
        return operator.upper() if payload is None else shorten(repr(payload))
    if depth == 0:
        texts = ["..."]
    else:
        texts = [_outline(operand, depth - 1) for operand in operands[:_REPR_OPERANDS]]
    if operator in ("+", "."):
        if len(operands) > _REPR_OPERANDS:
            texts.append("...")
        return "(" + f" {operator} ".join(texts) + ")"
    if operator == "*":
        return f"{texts[0]}.star()"
    return f"{texts[0]}.{operator}({shorten(repr(payload))})"
