"""Alphabets, and the letters that labels take from them (section 4 of the 2008 reference)."""

from fsmxml._core.algebra.letters import Letter, show_letter
from fsmxml._core.algebra.monoids import Tape, show_alphabet, tape_over
from fsmxml._core.algebra.sorts import SORTS
from fsmxml._core.algebra.value_types import generators_of
from fsmxml._core.base.findings import BROKEN, Place, Rule
from fsmxml._core.base.lexical import InvalidValue
from fsmxml._core.base.quoting import quote
from fsmxml._core.binding.schema_rules import report_invalid_value
from fsmxml._core.rules.context import Context
from fsmxml._core.rules.dimensions import check_tuple_size
from fsmxml._core.rules.pivots import is_given
from fsmxml.diagnostics import Severity
from fsmxml.model import MonGen, Monoid, Sort


def _example(content: str, sort: str = "letters", description: str = "enum") -> str:
    """The text of a free monoid, for the examples of the rules."""
    start = f'<monoid type="free" genKind="simple" genDescrip="{description}" genSort="{sort}"'
    return f"{start}>\n  {content}\n</monoid>" if content else f"{start}/>"


_A = '<monGen value="a"/>'

EMPTY_ALPHABET = Rule(
    "empty-alphabet",
    Severity.ERROR,
    'A free monoid with `genDescrip="enum"` lists at least one letter.',
    wrong=_example(""),
    right=_example(_A),
)
DUPLICATE_GENERATOR = Rule(
    "duplicate-generator",
    Severity.ERROR,
    "The letters of an alphabet are distinct. Integers are compared as numbers.",
    wrong=_example('<monGen value="7"/><monGen value="07"/>', "integers"),
    right=_example('<monGen value="7"/>', "integers"),
)
GENERATOR_SORT = Rule(
    "generator-sort",
    Severity.ERROR,
    "A generator, or each of its components, fits its sort: one character under `letters`, one of "
    "0 to 9 under `digits`, one letter or digit under `alphanums`, an integer under `integers`, "
    "and any text but the empty one under `symbols`.",
    wrong=_example('<monGen value="10"/>'),
    right=_example('<monGen value="10"/>', "integers"),
)
GENERATOR_KIND = Rule(
    "generator-kind",
    Severity.ERROR,
    "A simple generator has a `value` and no children. A tuple generator has `monCompGen` "
    "children and no `value`.",
    wrong='<monElmt><monGen><monCompGen value="a"/></monGen></monElmt>',
    right=f"<monElmt>{_A}</monElmt>",
)
UNKNOWN_LETTER = Rule(
    "unknown-letter",
    Severity.ERROR,
    "Every letter of a label is in the alphabet of its own tape. The empty word is `one`, never "
    "a letter such as ε.",
    given=_example(_A),
    wrong='<monElmt><monGen value="c"/></monElmt>',
    right=f"<monElmt>{_A}</monElmt>",
)
UNLISTED_ALPHABET = Rule(
    "unlisted-alphabet",
    Severity.WARNING,
    'The reference reserves `genDescrip="range"` and `"set"` and defines no content for them, so '
    "letters are checked against their sort alone.",
    wrong=_example("", description="range"),
    right=_example(_A),
)
NOT_A_LETTER = Rule(
    "not-a-letter",
    Severity.WARNING,
    "In the 2008 spelling, the sort `letter` is meant for alphabetic characters. Vaucanson's "
    "`letters` takes any one character.",
    given="<fsxml/>",
    wrong=_example('<monGen value="1"/>', "letter"),
    right=_example('<monGen value="1"/>', "digit"),
)


def check_alphabet(
    context: Context, monoid: Monoid, sorts: tuple[Sort, ...], place: Place
) -> Tape | None:
    """Check the generators of a free monoid.

    Returns the alphabet that labels are checked against. It is None if a generator is faulty, since
    any letter might then be the one that was meant.
    """
    findings = context.findings
    listed = generators_of(monoid)
    generators = monoid.generators if listed is None else listed
    first_places: dict[Letter, Place] = {}
    are_all_valid = True
    for index, generator in enumerate(generators):
        # A generator that is implied, as by a range, has no element of its own to point at.
        is_written = index < len(monoid.generators)
        own_place = (place, "generators", index) if is_written else place
        letter = _read_generator(context, generator, sorts, own_place, check_sort=True)
        if letter is None:
            are_all_valid = False
        elif letter in first_places:
            message = f"the letter {show_letter(letter)} is listed twice"
            first = first_places[letter]
            findings.add(DUPLICATE_GENERATOR, own_place, message, attribute="value", first=first)
        else:
            first_places[letter] = own_place
    if listed is None:
        message = f'genDescrip="{monoid.gen_descrip}" lists no letters to check the labels against'
        hint = 'write genDescrip="enum", and list the letters'
        findings.add(UNLISTED_ALPHABET, place, message, attribute="genDescrip", hint=hint)
        return tape_over(sorts, None)
    if not listed:
        hint = f'add <{context.names.element("monGen")} value="a"/> for each letter'
        findings.add(EMPTY_ALPHABET, place, "the alphabet has no letters", hint=hint)
        return None
    return tape_over(sorts, tuple(first_places)) if are_all_valid else None


def check_letter(context: Context, generator: MonGen, alphabet: Tape, place: Place) -> None:
    """Check that a letter of a label is in the alphabet, or fits the sort if none is listed."""
    check_sort = not alphabet.is_listed
    letter = _read_generator(context, generator, alphabet.sorts, place, check_sort)
    if letter is None or letter in alphabet:
        return
    message = f"the letter {show_letter(letter)} is not in the alphabet"
    hint = f"the alphabet is {show_alphabet(alphabet)}"
    if letter in ("", "ε"):
        hint += f"; the empty word is <{context.names.element('one')}/>"
    context.findings.add(UNKNOWN_LETTER, place, message, attribute="value", hint=hint)


def check_lone_generator(context: Context, generator: MonGen, place: Place) -> None:
    """Check a generator whose monoid is not known."""
    has_value = generator.value is not None
    if has_value and generator.components:
        message = "<monGen> has both a `value` and components"
    elif not has_value and not generator.components:
        message = "<monGen> has neither a `value` nor components"
    else:
        return
    hint = 'write a letter as <monGen value="a"/>, and a tuple with <monCompGen> alone'
    context.findings.add(GENERATOR_KIND, place, message, hint=hint)


def _read_generator(
    context: Context, generator: MonGen, sorts: tuple[Sort, ...], place: Place, check_sort: bool
) -> Letter | None:
    """The letter that a ``monGen`` stands for, or None once its fault is reported."""
    if generator is BROKEN or generator.value is BROKEN:
        return None
    if len(sorts) == 1:
        return _read_simple_generator(context, generator, sorts[0], place, check_sort)
    return _read_tuple_generator(context, generator, sorts, place, check_sort)


def _read_simple_generator(
    context: Context, generator: MonGen, sort: Sort, place: Place, check_sort: bool
) -> Letter | None:
    """§4.1: it has a ``value`` and no children."""
    has_components = is_given(generator.components)
    if generator.value is not None and not has_components:
        return _read_value(context, generator.value, sort, place, check_sort)
    element = context.names.element("monGen")
    hint = f'write the letter as <{element} value="a"/>'
    if has_components:
        message = f"<{element}> has components, but the letters here are not tuples"
        if not context.names.is_old:
            hint += ', or give the monoid genKind="tuple"'
    elif generator.components:
        return None  # Its children are all reported already, and may be why it has no value.
    else:
        message = f"<{element}> has no `value`"
    context.findings.add(GENERATOR_KIND, place, message, hint=hint)
    return None


def _read_tuple_generator(
    context: Context, generator: MonGen, sorts: tuple[Sort, ...], place: Place, check_sort: bool
) -> Letter | None:
    """§4.2: it has a ``monCompGen`` for each sort, and no ``value``."""
    if generator.value is not None:
        if context.names.is_old:
            message = "this letter is not a pair, as the others are"
            hint = "write it as (a,x)"
        else:
            message = "<monGen> has a `value`, but the letters here are tuples"
            hint = f'write {len(sorts)} of <monCompGen value="a"/> inside it, and no `value`'
        context.findings.add(GENERATOR_KIND, place, message, hint=hint)
        return None
    gen_dim = len(sorts)  # check_gen_dim has made sure of this.
    if not check_tuple_size(context, generator, gen_dim, place):
        return None
    values = []
    for index, component in enumerate(generator.components):
        own_place = place, "components", index
        value = _read_value(context, component.value, sorts[index], own_place, check_sort)
        if value is not None:
            values.append(value)
    return tuple(values) if len(values) == len(sorts) else None


def _read_value(
    context: Context, text: str, sort: Sort, place: Place, check_sort: bool
) -> str | int | None:
    """What a ``value`` stands for under its sort, or None once its fault is reported.

    Without ``check_sort``, a text that does not fit the sort is returned as it is. No alphabet has
    such a letter, and saying so is the plainer message.
    """
    if text is BROKEN:
        return None
    try:
        letter = SORTS[sort].parse(text)
    except InvalidValue as error:
        if not check_sort:
            return text
        _report_wrong_sort(context, text, sort, place, error)
        return None
    if check_sort and context.in_2008 and sort is Sort.LETTERS and not text.isalpha():
        message = f"under the sort letter, {quote(text)} is not alphabetic"
        context.findings.add(NOT_A_LETTER, place, message, attribute="value")
    return letter


def _report_wrong_sort(
    context: Context, text: str, sort: Sort, place: Place, error: InvalidValue
) -> None:
    # The usual hint names sorts that the older dialects do not have.
    if error.hint and sort is Sort.LETTERS:
        if context.names.is_old:
            error = InvalidValue(error.reason, "only FSM XML has longer letters")
        elif context.in_2008:
            error = InvalidValue(error.reason, 'the sort "integer" has longer letters')
    subject = f"under the sort {context.names.token(sort)}, {quote(text)}"
    report_invalid_value(context.findings, GENERATOR_SORT, error, subject, place, "value")
