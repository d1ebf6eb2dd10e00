"""Alphabets, and the letters that labels take from them."""

from fsmxml._core.algebra.letters import SORTS, Letter, show_letter
from fsmxml._core.algebra.monoids import Tape, show_alphabet, tape_over
from fsmxml._core.algebra.value_types import generators_of
from fsmxml._core.base.findings import BROKEN, Place, Rule
from fsmxml._core.base.lexical import InvalidValue
from fsmxml._core.base.quoting import quote
from fsmxml._core.binding.schema_rules import report_invalid_value
from fsmxml._core.rules.context import Context
from fsmxml._core.rules.dimensions import check_count
from fsmxml._core.rules.pivots import is_given
from fsmxml.diagnostics import Severity
from fsmxml.model import MonGen, Monoid, Sort


def _free(content: str, sort: str = "letters", description: str = "enum") -> str:
    start = f'<monoid type="free" genKind="simple" genDescrip="{description}" genSort="{sort}"'
    return f"{start}>\n  {content}\n</monoid>" if content else f"{start}/>"


_A = '<monGen value="a"/>'

EMPTY_ALPHABET = Rule(
    "empty-alphabet",
    Severity.ERROR,
    'A free monoid with `genDescrip="enum"` lists at least one generator.',
    wrong=_free(""),
    right=_free(_A),
)
DUPLICATE_GENERATOR = Rule(
    "duplicate-generator",
    Severity.ERROR,
    "The generators of an alphabet are distinct. Integers are compared as numbers.",
    wrong=_free('<monGen value="7"/><monGen value="07"/>', "integers"),
    right=_free('<monGen value="7"/>', "integers"),
)
GENERATOR_SORT = Rule(
    "generator-sort",
    Severity.ERROR,
    "A generator, or each of its components, fits its sort: one character under `letters`, one of "
    "0 to 9 under `digits`, one letter or digit under `alphanums`, an integer under `integers`, "
    "and any text but the empty one under `symbols`.",
    wrong=_free('<monGen value="10"/>'),
    right=_free('<monGen value="10"/>', "integers"),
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
    given=_free(_A),
    wrong='<monElmt><monGen value="c"/></monElmt>',
    right=f"<monElmt>{_A}</monElmt>",
)
UNLISTED_ALPHABET = Rule(
    "unlisted-alphabet",
    Severity.WARNING,
    'The reference reserves `genDescrip="range"` and `"set"` and defines no content for them, so '
    "letters are checked against their sort alone.",
    wrong=_free("", description="range"),
    right=_free(_A),
)
NOT_A_LETTER = Rule(
    "not-a-letter",
    Severity.WARNING,
    "In the 2008 spelling, the sort `letter` is meant for letters. Vaucanson's `letters` takes "
    "any one character.",
    given="<fsxml/>",
    wrong=_free('<monGen value="1"/>', "letter"),
    right=_free('<monGen value="1"/>', "digit"),
)


def check_alphabet(
    context: Context, monoid: Monoid, sorts: tuple[Sort, ...], place: Place
) -> Tape | None:
    """The alphabet that labels are held against, or None where any check would be a guess."""
    findings = context.findings
    first: dict[Letter, Place] = {}
    complete = True
    listed = generators_of(monoid)
    for index, generator in enumerate(monoid.generators if listed is None else listed):
        at = (place, "generators", index) if index < len(monoid.generators) else place
        letter = _letter(context, generator, sorts, at, declaring=True)
        if letter is None:
            complete = False
        elif letter not in first:
            first[letter] = at
        else:
            message = f"the generator {show_letter(letter)} is listed twice"
            findings.add(DUPLICATE_GENERATOR, at, message, attribute="value", first=first[letter])
    if listed is None:
        message = f'genDescrip="{monoid.gen_descrip}" lists no letters to check the labels against'
        hint = 'write genDescrip="enum", and list the letters'
        findings.add(UNLISTED_ALPHABET, place, message, attribute="genDescrip", hint=hint)
        return tape_over(sorts, None)
    if not listed:
        hint = f'add <{context.names.element("monGen")} value="a"/> for each letter'
        findings.add(EMPTY_ALPHABET, place, "the alphabet has no letters", hint=hint)
    return tape_over(sorts, tuple(first)) if complete and first else None


def check_letter(context: Context, generator: MonGen, alphabet: Tape, place: Place) -> None:
    """Check a letter of a label."""
    letter = _letter(context, generator, alphabet.sorts, place, declaring=not alphabet.is_listed)
    if letter is not None and letter not in alphabet:
        hint = f"the alphabet is {show_alphabet(alphabet)}"
        if letter in ("", "ε"):
            hint += f"; the empty word is <{context.names.element('one')}/>"
        message = f"the letter {show_letter(letter)} is not in the alphabet"
        context.findings.add(UNKNOWN_LETTER, place, message, attribute="value", hint=hint)


def _letter(
    context: Context, generator: MonGen, sorts: tuple[Sort, ...], place: Place, declaring: bool
) -> Letter | None:
    if generator is BROKEN or generator.value is BROKEN:
        return None
    if len(sorts) == 1:
        if generator.value is not None and not is_given(generator.components):
            return _component(context, generator.value, sorts[0], place, declaring)
        element = context.names.element("monGen")
        message = f"<{element}> has no `value`"
        hint = f'write the letter as <{element} value="a"/>'
        if is_given(generator.components):
            message = f"<{element}> has components, but the letters here are not tuples"
            hint = hint if context.names.is_old else f'{hint}, or give the monoid genKind="tuple"'
        elif generator.components:
            return None  # what it holds is reported already
    elif generator.value is not None and context.names.is_old:
        message, hint = "this letter is not a pair, as the others are", "write it as (a,x)"
    elif generator.value is not None:
        message = "<monGen> has a `value`, but the letters here are tuples"
        hint = f'write {len(sorts)} of <monCompGen value="a"/> inside it, and no `value`'
    else:
        parts = generator.components
        if not check_count(
            context,
            place,
            f"genDim is {len(sorts)}",
            len(sorts),
            parts,
            "component",
            "write one for each sort",
        ):
            return None
        found = [
            _component(context, part.value, sort, (place, "components", index), declaring)
            for index, (part, sort) in enumerate(zip(parts, sorts, strict=True))
        ]
        return None if None in found else tuple(each for each in found if each is not None)
    context.findings.add(GENERATOR_KIND, place, message, hint=hint)
    return None


def _component(
    context: Context, text: str, sort: Sort, place: Place, declaring: bool
) -> str | int | None:
    if text is BROKEN:
        return None
    try:
        letter = SORTS[sort](text)
    except InvalidValue as unfit:
        if not declaring:
            return text  # no alphabet holds it, and that is the plainer message
        if context.names.is_old and unfit.hint and sort is Sort.LETTERS:
            unfit = InvalidValue(unfit.reason, "only FSM XML has longer letters")
        elif context.in_2008 and unfit.hint and sort is Sort.LETTERS:
            unfit = InvalidValue(unfit.reason, 'the sort "integer" has longer letters')
        subject = f"under the sort {context.names.token(sort)}, the generator {quote(text)}"
        report_invalid_value(context.findings, GENERATOR_SORT, unfit, subject, place, "value")
        return None
    if declaring and context.in_2008 and sort is Sort.LETTERS and not text.isalpha():
        message = f"the generator {quote(text)} is not a letter"
        context.findings.add(NOT_A_LETTER, place, message, attribute="value")
    return letter
