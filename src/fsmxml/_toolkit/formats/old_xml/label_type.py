"""Upgrades ``labelType`` to a value type, and works out the syntax of its labels."""

from __future__ import annotations

from typing import NamedTuple

from fsmxml._core.algebra.letters import letter_to_generator
from fsmxml._core.base import limits
from fsmxml._core.base.findings import BROKEN, Place, Rule
from fsmxml._core.base.lexical import BLANKS
from fsmxml._core.base.quoting import format_count, quote
from fsmxml._core.binding.schema_rules import MISSING_ATTRIBUTE
from fsmxml._core.io.reading import Reading
from fsmxml._core.rules.context import LabelType
from fsmxml._core.rules.dimensions import DIMENSION_TOO_SMALL
from fsmxml._core.rules.pivots import PIVOT_FORBIDS
from fsmxml._core.rules.value_types import check_value_type
from fsmxml._toolkit.formats.old_xml.elements import OldElement, skip_broken
from fsmxml._toolkit.formats.old_xml.label_rules import IDENTITY_IS_LETTER
from fsmxml._toolkit.formats.old_xml.relay import Origin, RelayedFindings, check_depth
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

_VALUE_TYPE_DEPTH = 3  # in an FSM XML file
_VALUE_TYPE_PLACE: Place = None, "value_type", 0

# These stand in for the elements that a file leaves out.
_EMPTY_ELEMENT = OldElement("", None, {}, {})
_DEFAULT_GENERATOR = OldElement("", None, {"range": "implicitAlphabet"}, {})
_DEFAULT_FREE_MONOID = OldElement("", None, {}, {"generators": [_DEFAULT_GENERATOR]})
_DEFAULT_PRODUCT = OldElement(
    "", None, {}, {"factors": [_DEFAULT_FREE_MONOID, _DEFAULT_FREE_MONOID]}
)

# The result for a semiring or a monoid that is at fault: neither it nor its syntax is known.
_BOTH_BROKEN = BROKEN, BROKEN


class LabelSyntax(NamedTuple):
    """How the labels of a type are read. A field is BROKEN where the type is at fault."""

    words: WordSyntax
    weights: LabelSyntax | None  # None if the weights are numbers


class UpgradedType(NamedTuple):
    """The type of an automaton, with all that reading and checking its labels needs.

    Attributes:
        origins: For the place of each semiring, monoid and generator in the upgraded automaton,
            its place in the old file.
    """

    value_type: ValueType
    syntax: LabelSyntax
    label_type: LabelType
    origins: dict[Place, Place]


class _DeclaredLetter(NamedTuple):
    text: str
    place: Place  # of its <generator> in the old file


_UNKNOWN_TYPE = UpgradedType(BROKEN, LabelSyntax(BROKEN, BROKEN), LabelType(None, None), {})


def upgrade_type(reading: Reading, automaton: OldElement) -> UpgradedType:
    """The type that an automaton declares, with the defaults for what it leaves out."""
    element = automaton.child("labelType") or _EMPTY_ELEMENT
    if element is BROKEN:
        return _UNKNOWN_TYPE
    upgrader = _TypeUpgrader(reading)
    semiring, monoid, syntax = upgrader.upgrade_series(
        element, _VALUE_TYPE_PLACE, is_transducer=automaton.name == "transducer"
    )
    origins = upgrader.origins
    value_type = ValueType(semiring=semiring, monoid=monoid)
    relay = RelayedFindings(reading, lambda place, attribute: Origin(origins[place], attribute))
    label_type = check_value_type(relay.context, value_type, _VALUE_TYPE_PLACE)
    # Only a type with many parts can nest too deeply.
    if 2 * len(origins) > limits.MAX_STRUCTURE_DEPTH and not reading.findings.failed:
        value_type = check_depth(reading, value_type, _VALUE_TYPE_DEPTH, Origin(element.place))
    return UpgradedType(value_type, syntax, label_type, origins)


class _TypeUpgrader:
    """Makes semirings and monoids, each with the syntax of its labels.

    The argument ``new_place`` is always the place that the result has in the new value type.
    """

    def __init__(self, reading: Reading) -> None:
        self._reading = reading
        self.origins: dict[Place, Place] = {}

    def upgrade_series(
        self, element: OldElement, new_place: Place, is_transducer: bool = False
    ) -> tuple[Semiring, Monoid, LabelSyntax]:
        """Upgrade the semiring and the monoid within a label type or a semiring of series."""
        semiring_element = element.child("semiring") or _EMPTY_ELEMENT
        semiring, weights = self._upgrade_semiring(semiring_element, (new_place, "semiring", 0))
        monoid_element = element.child("monoid")
        if monoid_element is None:
            # Series weights carry the output of a transducer. Without them, it needs a product.
            needs_product = is_transducer and weights is None
            monoid_element = _DEFAULT_PRODUCT if needs_product else _DEFAULT_FREE_MONOID
        monoid, words = self._upgrade_monoid(monoid_element, (new_place, "monoid", 0), {})
        return semiring, monoid, LabelSyntax(words, weights)

    def _report_error(
        self, rule: Rule, origin: Origin, message: str, hint: str | None = None
    ) -> None:
        """No label can be read after such a fault, so it is reported even without the rules."""
        RelayedFindings(self._reading, origin, even_without_rules=True).add(
            rule, None, message, hint=hint
        )

    def _upgrade_semiring(
        self, element: OldElement, new_place: Place
    ) -> tuple[Semiring, LabelSyntax | None]:
        if element is BROKEN:
            return _BOTH_BROKEN
        self.origins[new_place] = element.place
        number_set = element.attributes.get("set")
        operations = element.attributes.get("operations", "classical")
        has_children = any(any(skip_broken(children)) for children in element.children.values())
        # In spite of its name, <numericalSemiring> is the element for a semiring of series.
        is_series = has_children or element.name == "numericalSemiring" or number_set == "ratSeries"
        if not is_series:
            if not element.has_valid_attributes():
                return _BOTH_BROKEN
            semiring = Semiring(
                type=SemiringType.NUMERICAL,
                set=NumberSet(number_set or "B"),
                operations=Operations(operations),
            )
            return semiring, None
        if number_set not in (None, "ratSeries", BROKEN):
            message = f'set="{number_set}" does not go with <monoid> or <semiring>'
            hint = 'did you mean set="ratSeries"?'
            self._report_error(PIVOT_FORBIDS, Origin(element.place, "set"), message, hint)
            return _BOTH_BROKEN
        if operations not in ("classical", BROKEN):
            message = f'series do not go with operations="{operations}"'
            hint = "the operations belong on the inner <semiring>"
            self._report_error(PIVOT_FORBIDS, Origin(element.place, "operations"), message, hint)
            return _BOTH_BROKEN
        coefficients, monoid, syntax = self.upgrade_series(element, new_place)
        return Semiring(type=SemiringType.SERIES, semiring=coefficients, monoid=monoid), syntax

    def _upgrade_monoid(
        self, element: OldElement, new_place: Place, inherited: dict[str, str]
    ) -> tuple[Monoid, WordSyntax]:
        """``inherited`` has the attributes of the products that the monoid is a factor of."""
        if element is BROKEN or not element.has_valid_attributes():
            return _BOTH_BROKEN
        self.origins[new_place] = element.place
        monoid_type = self._read_monoid_type(element)
        if monoid_type is None:
            return _BOTH_BROKEN
        attributes = inherited | element.attributes
        identity = attributes.get("identitySymbol", "").strip(BLANKS) or None
        if monoid_type == "unit":
            return Monoid(type=MonoidType.UNIT), WordSyntax(identity)
        if monoid_type == "free":
            sort = attributes.get("generators", "letters")
            monoid, words = self._upgrade_free_monoid(element, new_place, sort, identity)
        else:
            monoid, words = self._upgrade_product(element, new_place, attributes, identity)
        if monoid is not BROKEN and identity and "identitySymbol" in element.attributes:
            monoid.writing_data = MonoidWritingData(identity_sym=identity)
            if words is not BROKEN and words.has_letter(identity):
                message = f"the identity symbol {quote(identity)} is a letter of the alphabet"
                relay = RelayedFindings(self._reading, Origin(element.place, "identitySymbol"))
                relay.add(IDENTITY_IS_LETTER, None, message)
        return monoid, words

    def _read_monoid_type(self, element: OldElement) -> str | None:
        """The type that a monoid declares, or that its children imply. None on a fault."""
        factors = element.children_in("factors")
        has_children_of = {
            "free": any(skip_broken(element.children_in("generators"))),
            "product": any(skip_broken(factors)),
        }
        if BROKEN in factors and not has_children_of["free"]:
            return None
        default = "product" if has_children_of["product"] else "free"
        monoid_type: str = element.attributes.get("type", default)
        for implied_type, child_name in ("free", "generator"), ("product", "monoid"):
            if has_children_of[implied_type] and monoid_type != implied_type:
                message = f'a monoid of type="{monoid_type}" does not go with <{child_name}>'
                hint = None
                if not has_children_of.get(monoid_type):
                    hint = f'did you mean type="{implied_type}"?'
                self._report_error(PIVOT_FORBIDS, Origin(element.place, "type"), message, hint)
                return None
        return monoid_type

    def _upgrade_product(
        self,
        element: OldElement,
        new_place: Place,
        attributes: dict[str, str],
        identity: str | None,
    ) -> tuple[Monoid, WordSyntax]:
        factors = element.children_in("factors")
        if len(factors) < 2:
            message = (
                f"a product needs 2 monoids, and this has {format_count(len(factors), 'monoid')}"
            )
            self._report_error(DIMENSION_TOO_SMALL, Origin(element.place, "type"), message)
            return _BOTH_BROKEN
        monoids = []
        syntaxes = []
        for index, factor in enumerate(factors):
            monoid, words = self._upgrade_monoid(factor, (new_place, "factors", index), attributes)
            monoids.append(monoid)
            syntaxes.append(words)
        product = Monoid(type=MonoidType.PRODUCT, prod_dim=2, factors=monoids)
        if BROKEN in syntaxes:
            return product, BROKEN
        return product, WordSyntax(identity, factors=tuple(syntaxes))

    def _upgrade_free_monoid(
        self, element: OldElement, new_place: Place, sort: str, identity: str | None
    ) -> tuple[Monoid, WordSyntax]:
        if sort == "indexed":
            message = "the 0.4 report does not say how indexed generators are written"
            self._report_error(UNSUPPORTED, Origin(element.place, "generators"), message)
            return _BOTH_BROKEN
        generators = element.children_in("generators")
        if not self._check_generators(generators):
            return _BOTH_BROKEN
        letters = _declared_letters(generators, sort)
        has_pairs = sort == "pair"
        monoid = Monoid(type=MonoidType.FREE, gen_descrip=GenDescrip.ENUM)
        if has_pairs:
            monoid.gen_kind = GenKind.TUPLE
            monoid.gen_dim = 2
            sorts = [GenCompSort(value=Sort.LETTERS) for _ in range(2)]
            monoid.component_sorts = GenSort(items=sorts)
        else:
            monoid.gen_kind = GenKind.SIMPLE
            monoid.gen_sort = Sort(sort)
        for index, letter in enumerate(letters):
            if has_pairs and (pair := PAIR.fullmatch(letter.text)):
                monoid.generators.append(letter_to_generator(pair.groups()))
            else:
                monoid.generators.append(MonGen(value=letter.text))
            self.origins[new_place, "generators", index] = letter.place
        alphabet = frozenset(letter.text for letter in letters)
        return monoid, WordSyntax(identity, alphabet, has_pairs)

    def _check_generators(self, generators: list[OldElement]) -> bool:
        """Report the generators that have no attribute. Returns whether all can be read."""
        all_readable = True
        for element in generators:
            if element is BROKEN or not element.has_valid_attributes():
                all_readable = False
            elif not element.attributes:
                message = "<generator> lacks the attribute `value` or `range`"
                self._report_error(MISSING_ATTRIBUTE, Origin(element.place), message)
                all_readable = False
        return all_readable


def _declared_letters(generators: list[OldElement], sort: str) -> list[_DeclaredLetter]:
    """The letters in the order of the file. Ranges may overlap each other and single letters."""
    values = [element.attributes.get("value") for element in generators]
    if sort != "letters":
        # Only among letters can a space be a generator.
        values = [None if value is None else value.strip(BLANKS) for value in values]
    seen = set(values)
    letters = []
    for element, value in zip(generators, values, strict=True):
        if value is not None:
            letters.append(_DeclaredLetter(value, element.place))
        if "range" in element.attributes:
            for letter in RANGES[element.attributes["range"]]:
                if letter not in seen:
                    seen.add(letter)
                    letters.append(_DeclaredLetter(letter, element.place))
    return letters
