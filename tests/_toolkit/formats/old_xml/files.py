"""Small old files, and what the tests ask of them."""

import io
import warnings

import fsmxml
from fsmxml import model
from tests.support.weights import word_tuples


def monoid(letters, attributes=""):
    generators = "".join(f'<generator value="{letter}"/>' for letter in letters)
    return f"<monoid {attributes}>{generators}</monoid>"


def product(first, second):
    return f'<monoid type="product">{monoid(first)}{monoid(second)}</monoid>'


Z = '<semiring set="Z"/>'
AB = monoid("ab") + Z
BITS = monoid("01") + Z
PRODUCT = product("ab", "xy") + Z
SERIES = f"{monoid('ab')}<numericalSemiring>{monoid('xy')}{Z}</numericalSemiring>"
STATES = '<state name="p"/><state name="q"/>'
ENDS = '<initial state="p"/><final state="q"/>'


def old(arrows="", type_=AB, states=STATES, ends=ENDS, first="", root="automaton"):
    """The type is on line 2, the states on line 4, the arrows on line 6 and the ends on line 7."""
    declared = "" if type_ is None else f"<labelType>{type_}</labelType>"
    return (
        f"<{root}>{first}\n{declared}\n<content><states>\n{states}\n</states><transitions>\n"
        f"{arrows}\n{ends}\n</transitions></content></{root}>"
    )


def arc(attributes="", children="", source="p", target="q"):
    return f'<transition src="{source}" dst="{target}" {attributes}>{children}</transition>'


def automaton(text, **options):
    """The one automaton of a file. Unless the rules are off, its upgrade is valid."""
    (found,) = fsmxml.loads(text, **options).automata
    assert options or fsmxml.validate(found).ok
    return found


def written(item):
    return fsmxml.dumps(item, dialect="0.4")


def quietly(item):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", fsmxml.ConversionWarning)
        return written(item)


def with_label(type_, text, kind="transitions"):
    """An automaton of FSM XML in which one arrow has an expression as its label."""
    found = automaton(old(arc(), type_))
    body = fsmxml.parse_expression(text, found.value_type).expression
    getattr(found, kind)[0].label = model.Label(expression=body)
    return found


def diagnostics(text):
    data = text if isinstance(text, bytes) else text.encode()
    return fsmxml.validate(io.BytesIO(data)).diagnostics


def codes(text):
    return [each.code for each in diagnostics(text)]


def support(item, alphabets, length):
    """The weight of each short tuple of words, where it is not 0."""
    evaluator = fsmxml.Evaluator(item)
    found = {"|".join(map("".join, w)): evaluator(*w) for w in word_tuples(alphabets, length)}
    return {words: weight for words, weight in found.items() if weight != 0}
