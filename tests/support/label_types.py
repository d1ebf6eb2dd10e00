"""Value types as text, each with a label that has places for letters and weights."""

from typing import NamedTuple

from tests.support.files import INTEGERS, free, weighted, word

RATIONALS = INTEGERS.replace('"Z"', '"Q"')
TROPICAL = '<semiring type="numerical" set="R" operations="minPlus"/>'


def product(*factors):
    return f'<monoid type="product" prodDim="{len(factors)}">{"".join(factors)}</monoid>'


def pair(first, second):
    return f'<monGen><monCompGen value="{first}"/><monCompGen value="{second}"/></monGen>'


def _tapes(*words):
    return f"<monElmt>{''.join(words)}</monElmt>"


class LabelType(NamedTuple):
    """``label`` has a ``{}`` for each of ``choices``, which lists values that are valid there."""

    semiring: str
    monoid: str
    label: str
    choices: list[list[str]]

    def random_label(self, rng):
        return self.label.format(*map(rng.choice, self.choices))


_AB, _XY, _ANY = ["a", "b"], ["x", "y"], ["{}"]
_SORTS = '<genSort><genCompSort value="letters"/><genCompSort value="letters"/></genSort>'
_PAIRS = '<monoid type="free" genKind="tuple" genDescrip="enum" genDim="2">'
LABEL_TYPES = {
    "two tapes": LabelType(
        TROPICAL,
        product(free(*_AB), free(*_XY)),
        weighted("{}", _tapes(word(_ANY), word(_ANY * 2))),
        [["0.5", "-3", "1e-3"], _AB, _XY, _XY],
    ),
    "nested tapes": LabelType(
        INTEGERS,
        product(product(free(*_AB), free(*_XY)), free("7", "8", sort="integers")),
        _tapes(_tapes("<one/>", word(_ANY)), word(_ANY)),
        [_XY, ["7", "8", "07"]],
    ),
    "series": LabelType(
        f'<semiring type="series">{RATIONALS}{free(*_XY)}</semiring>',
        free(*_AB),
        f"<leftExtMul><weight>{weighted('{}', word(_ANY))}</weight>{word(_ANY)}</leftExtMul>",
        [["1/2", "3"], _XY, _AB],
    ),
    "tuples": LabelType(
        INTEGERS,
        f"{_PAIRS}{_SORTS}{pair('a', 'x')}{pair('b', 'x')}{pair('a', 'y')}</monoid>",
        _tapes(pair("{}", "x"), pair("a", "{}"), pair("{}", "{}")),
        [_AB, _XY, ["a"], _XY],
    ),
    "expression": LabelType(
        RATIONALS,
        free(*_AB),
        f"<sum><zero/><star>{weighted('{}', word(_ANY)).replace('left', 'right')}</star></sum>",
        [["1/2", "3"], _AB],
    ),
    "graph": LabelType(
        INTEGERS.replace('"Z"', '"B"'), '<monoid type="unit"/>', weighted("{}"), [["0", "1"]]
    ),
}
