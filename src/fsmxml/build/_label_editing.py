"""Selects transitions by their labels, and replaces the weight or the body of a label.

In ``{2}(a+{3}b){5}``, the *outer weights* are 2 and 5, and the *body* is ``a+{3}b``. The outer
weights together are what a builder calls the weight of a transition.
"""

from dataclasses import replace
from typing import NamedTuple

from fsmxml._core.algebra.monoids import words_of
from fsmxml._core.algebra.semirings import NumericalSemiring, SeriesSemiring, parse_weight
from fsmxml._core.base.quoting import quote
from fsmxml.build._arrows import describe_transition
from fsmxml.build._checks import errors_about
from fsmxml.build._expressions import ONE
from fsmxml.build._labels import LabelMaker, is_one
from fsmxml.errors import UsageError
from fsmxml.model import Expression, Label, LeftExtMul, MonElmt, One, RightExtMul, Transition


class _Parts(NamedTuple):
    weighted_nodes: list[LeftExtMul | RightExtMul]  # one for each outer weight, the innermost first
    body: Expression


def select_by_label(
    transitions: list[Transition], label: object, maker: LabelMaker
) -> list[Transition]:
    """Of one or more transitions with the same source and target, return those with this label.

    Raises UsageError if there are none.
    """
    description = describe_transition(transitions[0].source, transitions[0].target)
    with errors_about(description):
        wanted = maker.make_label(label)
    selected = [each for each in transitions if _matches(each.label, wanted, maker.type)]
    if not selected:
        raise UsageError(
            f"no {description} has the label {maker.show([wanted])}; "
            f"the labels there are {maker.show(each.label for each in transitions)}"
        )
    return selected


def select_one(transitions: list[Transition], label: object, maker: LabelMaker) -> Transition:
    """Like ``select_by_label``, but several transitions with the label are an error too."""
    first, *others = selected = select_by_label(transitions, label, maker)
    if not others:
        return first
    if all(other.label == first.label for other in others):
        advice = "they are alike, so remove them and add those that you want"
    else:
        advice = 'to choose one, give the label with its weight, as in word("a").left(2)'
    raise UsageError(
        f"{len(selected):,} transitions from {quote(first.source)} to {quote(first.target)} "
        f"match, with the labels {maker.show(each.label for each in selected)}; {advice}"
    )


def _matches(label: Label, wanted: Label, type_: SeriesSemiring) -> bool:
    """Whether the label is the wanted one, with or without further weights around it.

    Words and outer weights are compared by value, since a file may spell 1/2 as ``2/4``.
    """
    parts = _split(label)
    wanted_parts = _split(wanted)
    if _body_value(parts.body, type_) != _body_value(wanted_parts.body, type_):
        return False
    if not wanted_parts.weighted_nodes:
        return True
    wanted_weights = _weight_values(wanted_parts, type_)
    return _weight_values(parts, type_)[: len(wanted_weights)] == wanted_weights


def with_weight(label: Label, weight: object, maker: LabelMaker) -> Label:
    """A copy that has this weight in place of its outer weights. Raises ValidationError.

    The weight zero is written like any other, so that the body is not lost.
    """
    expression = _split(label).body
    weighted = maker.make_label(ONE.left(weight)).expression
    assert isinstance(weighted, LeftExtMul)
    if not is_one(weighted.weight, maker.type):
        expression = replace(weighted, operand=expression)
    return maker.make_label(replace(label, expression=expression))


def with_body(label: Label, body: object, maker: LabelMaker) -> Label:
    """A copy that has its outer weights around another body. Raises ValidationError."""
    expression = maker.make_label(body).expression
    for node in _split(label).weighted_nodes:
        expression = replace(node, operand=expression)
    return maker.make_label(replace(label, expression=expression))


def _split(label: Label) -> _Parts:
    weighted_nodes = []
    body = label.expression
    while isinstance(body, LeftExtMul | RightExtMul):
        weighted_nodes.append(body)
        body = body.operand
    return _Parts(weighted_nodes[::-1], body)


def _body_value(body: Expression, type_: SeriesSemiring) -> object:
    if isinstance(body, MonElmt | One):
        return words_of(type_.monoid, body)
    return body


def _weight_values(parts: _Parts, type_: SeriesSemiring) -> list[object]:
    """The outer weights, the innermost first. A label that shows none has the weight one."""
    weights = [node.weight for node in parts.weighted_nodes]
    semiring = type_.semiring
    if isinstance(semiring, NumericalSemiring):
        return [parse_weight(semiring, weight.value or "") for weight in weights] or [semiring.one]
    return [weight.expression for weight in weights] or [One()]
