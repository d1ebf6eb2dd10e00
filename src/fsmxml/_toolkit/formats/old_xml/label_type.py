"""Upgrades ``labelType``."""

from __future__ import annotations

from typing import Any, NamedTuple

from fsmxml._core.algebra.letters import generator
from fsmxml._core.base import limits
from fsmxml._core.base.findings import BROKEN, Place, Rule
from fsmxml._core.base.lexical import BLANKS
from fsmxml._core.base.quoting import counted, quote
from fsmxml._core.binding.schema_rules import MISSING_ATTRIBUTE
from fsmxml._core.io.reading import Reading
from fsmxml._core.rules.context import LabelType
from fsmxml._core.rules.dimensions import DIMENSION_TOO_SMALL
from fsmxml._core.rules.pivots import PIVOT_FORBIDS
from fsmxml._core.rules.value_types import check_value_type
from fsmxml._toolkit.formats.old_xml.elements import Part, given
from fsmxml._toolkit.formats.old_xml.label_rules import IDENTITY_IS_LETTER
from fsmxml._toolkit.formats.old_xml.relay import Origin, Relay, shallow
from fsmxml._toolkit.formats.old_xml.vocabulary import RANGES
from fsmxml._toolkit.formats.old_xml.word_syntax import PAIR, WordSyntax
from fsmxml._toolkit.formats.shared.importing import UNSUPPORTED
from fsmxml.model import (
    GenCompSort,
    GenDescrip,
    GenKind,
    GenSort,
    MonGen,
    Monoid,
    MonoidType,
    MonoidWritingData,
    NumberSet,
    Operations,
    Semiring,
    SemiringType,
    Sort,
    ValueType,
)

_DEPTH = 3  # of <valueType>
_PLACE: Place = None, "value_type", 0
_ABSENT = Part("", None, {}, {})
_IMPLICIT = Part("", None, {}, {"generators": [Part("", None, {"range": "implicitAlphabet"}, {})]})
_TWO_TAPES = Part("", None, {}, {"factors": [_IMPLICIT, _IMPLICIT]})
_BOTH_BROKEN = BROKEN, BROKEN  # a part of the type, and the syntax of its labels


class LabelSyntax(NamedTuple):
    """How labels are read. What is BROKEN cannot be read."""

    words: WordSyntax
    weights: LabelSyntax | None  # None for numbers


class UpgradedType(NamedTuple):
    value_type: ValueType
    syntax: LabelSyntax
    scope: LabelType
    origins: dict[Place, Place]  # of the semirings, monoids and generators, in the automaton


_UNKNOWN = UpgradedType(BROKEN, LabelSyntax(BROKEN, BROKEN), LabelType(None, None), {})


def upgrade_type(reading: Reading, automaton: Part) -> UpgradedType:
    """The type that an automaton declares, with the defaults for what it leaves out."""
    part = automaton.one("labelType") or _ABSENT
    if part is BROKEN:
        return _UNKNOWN
    upgrade = _TypeUpgrade(reading)
    semiring, monoid, syntax = upgrade.pair(part, _PLACE, automaton.name == "transducer")
    value_type = ValueType(semiring=semiring, monoid=monoid)
    relay = Relay(reading, lambda place, attribute: Origin(upgrade.origins[place], attribute))
    scope = check_value_type(relay.context, value_type, _PLACE)
    if 2 * len(upgrade.origins) > limits.MAX_STRUCTURE_DEPTH and not reading.findings.failed:
        value_type = shallow(reading, value_type, _DEPTH, Origin(part.place))
    return UpgradedType(value_type, syntax, scope, upgrade.origins)


class _TypeUpgrade:
    """Each method is given the place that its result has in the new value type."""

    def __init__(self, reading: Reading) -> None:
        self._reading = reading
        self.origins: dict[Place, Place] = {}

    def pair(
        self, part: Part, at: Place, transducer: bool = False
    ) -> tuple[Semiring, Monoid, LabelSyntax]:
        semiring, weights = self._semiring(part.one("semiring") or _ABSENT, (at, "semiring", 0))
        default = _TWO_TAPES if transducer and weights is None else _IMPLICIT
        monoid, words = self._monoid(part.one("monoid") or default, (at, "monoid", 0), {})
        return semiring, monoid, LabelSyntax(words, weights)

    def _fault(
        self, rule: Rule, origin: Origin, message: str, hint: str | None = None
    ) -> tuple[Any, Any]:
        """A fault after which no label can be read, so it counts even without the rules."""
        Relay(self._reading, origin, always=True).add(rule, None, message, hint=hint)
        return _BOTH_BROKEN

    def _semiring(self, part: Part, at: Place) -> tuple[Semiring, LabelSyntax | None]:
        if part is BROKEN:
            return _BOTH_BROKEN
        self.origins[at] = part.place
        numbers, operations = part.values.get("set"), part.values.get("operations", "classical")
        holds_type = any(x is not BROKEN for each in part.children.values() for x in each)
        if not (holds_type or part.name == "numericalSemiring" or numbers == "ratSeries"):
            if not part.is_sound():
                return _BOTH_BROKEN
            semiring = Semiring(
                type=SemiringType.NUMERICAL,
                set=NumberSet(numbers or "B"),
                operations=Operations(operations),
            )
            return semiring, None
        if numbers not in (None, "ratSeries", BROKEN):
            message = f'set="{numbers}" does not go with <monoid> or <semiring>'
            hint = 'did you mean set="ratSeries"?'
            return self._fault(PIVOT_FORBIDS, Origin(part.place, "set"), message, hint)
        if operations not in ("classical", BROKEN):
            message = f'series do not go with operations="{operations}"'
            hint = "the operations belong on the inner <semiring>"
            return self._fault(PIVOT_FORBIDS, Origin(part.place, "operations"), message, hint)
        inner, monoid, syntax = self.pair(part, at)
        return Semiring(type=SemiringType.SERIES, semiring=inner, monoid=monoid), syntax

    def _monoid(
        self, part: Part, at: Place, inherited: dict[str, str]
    ) -> tuple[Monoid, WordSyntax]:
        if part is BROKEN or not part.is_sound():
            return _BOTH_BROKEN
        self.origins[at] = part.place
        values = inherited | part.values
        factors = part.all("factors")
        has = {"free": any(given(part.all("generators"))), "product": any(given(factors))}
        if BROKEN in factors and not has["free"]:
            return _BOTH_BROKEN
        type_ = part.values.get("type", "product" if has["product"] else "free")
        for other, child in ("free", "generator"), ("product", "monoid"):
            if has[other] and type_ != other:
                message = f'a monoid of type="{type_}" does not go with <{child}>'
                hint = None if has.get(type_) else f'did you mean type="{other}"?'
                return self._fault(PIVOT_FORBIDS, Origin(part.place, "type"), message, hint)
        identity = values.get("identitySymbol", "").strip(BLANKS) or None
        if type_ == "unit":
            return Monoid(type=MonoidType.UNIT), WordSyntax(identity)
        if type_ == "free":
            monoid, words = self._free(part, at, values.get("generators", "letters"), identity)
        elif len(factors) < 2:
            message = f"a product needs 2 monoids, and this has {counted(len(factors), 'monoid')}"
            return self._fault(DIMENSION_TOO_SMALL, Origin(part.place, "type"), message)
        else:
            both = [self._monoid(x, (at, "factors", n), values) for n, x in enumerate(factors)]
            monoids, tapes = zip(*both, strict=True)
            monoid = Monoid(type=MonoidType.PRODUCT, prod_dim=2, factors=list(monoids))
            words = BROKEN if BROKEN in tapes else WordSyntax(identity, factors=tapes)
        if monoid is not BROKEN and identity and "identitySymbol" in part.values:
            monoid.writing_data = MonoidWritingData(identity_sym=identity)
            if words is not BROKEN and words.has_letter(identity):
                message = f"the identity symbol {quote(identity)} is a letter of the alphabet"
                relay = Relay(self._reading, Origin(part.place, "identitySymbol"))
                relay.add(IDENTITY_IS_LETTER, None, message)
        return monoid, words

    def _free(
        self, part: Part, at: Place, sort: str, identity: str | None
    ) -> tuple[Monoid, WordSyntax]:
        if sort == "indexed":
            message = "the 0.4 report does not say how indexed generators are written"
            return self._fault(UNSUPPORTED, Origin(part.place, "generators"), message)
        listed = self._letters(part.all("generators"), sort)
        if listed is None:
            return _BOTH_BROKEN
        monoid = Monoid(type=MonoidType.FREE, gen_descrip=GenDescrip.ENUM)
        if sort == "pair":
            monoid.gen_kind, monoid.gen_dim = GenKind.TUPLE, 2
            sorts = [GenCompSort(value=Sort.LETTERS) for _ in range(2)]
            monoid.component_sorts = GenSort(items=sorts)
        else:
            monoid.gen_kind, monoid.gen_sort = GenKind.SIMPLE, Sort(sort)
        for index, (letter, place) in enumerate(listed):
            pair = PAIR.fullmatch(letter) if sort == "pair" else None
            monoid.generators.append(
                generator((pair[1][-1], pair[2][-1])) if pair else MonGen(value=letter)
            )
            self.origins[at, "generators", index] = place
        return monoid, WordSyntax(
            identity, frozenset(letter for letter, _ in listed), sort == "pair"
        )

    def _letters(self, generators: list[Part], sort: str) -> list[tuple[str, Place]] | None:
        """Each letter with its element. Ranges may overlap each other and the single letters."""
        letters: list[tuple[str, Place]] = []
        seen: set[str | None] = set()
        is_sound = True
        for each in generators:
            if each is not BROKEN and not each.values:
                message = "<generator> lacks the attribute `value` or `range`"
                self._fault(MISSING_ATTRIBUTE, Origin(each.place), message)
            is_sound &= each is not BROKEN and bool(each.values) and each.is_sound()
        if not is_sound:
            return None
        singles = [each.values.get("value") for each in generators]
        if sort != "letters":  # under which a space is a letter
            singles = [single and single.strip(BLANKS) for single in singles]
        seen.update(singles)
        for each, single in zip(generators, singles, strict=True):
            if single is not None:
                letters.append((single, each.place))
            for letter in RANGES.get(each.values.get("range", ""), ""):
                if letter not in seen:
                    seen.add(letter)
                    letters.append((letter, each.place))
        return letters
