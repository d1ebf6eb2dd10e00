"""Small files, as text."""

import io

import fsmxml

NAMESPACE = "http://vaucanson.lrde.epita.fr"
INTEGERS = '<semiring type="numerical" set="Z" operations="classical"/>'
STATES = '<state id="p"/><state id="q"/>'


def free(*letters, sort="letters"):
    generators = "".join(f'<monGen value="{each}"/>' for each in letters)
    start = f'<monoid type="free" genKind="simple" genDescrip="enum" genSort="{sort}">'
    return f"{start}{generators}</monoid>"


def word(letters):
    return "<monElmt>" + "".join(f'<monGen value="{each}"/>' for each in letters) + "</monElmt>"


def arc(body="<one/>", source="p", target="q"):
    return f'<transition source="{source}" target="{target}"><label>{body}</label></transition>'


def weighted(value, body="<one/>"):
    return f'<leftExtMul><weight value="{value}"/>{body}</leftExtMul>'


def automaton(arrows="", *, states=STATES, semiring=INTEGERS, monoid=None, attributes=""):
    """A file in which the semiring is on line 4, the monoid 5, states 9, and arrows from 12."""
    return f"""\
<fsmxml xmlns="{NAMESPACE}" version="1.0">
<automaton{attributes}>
<valueType>
{semiring}
{monoid or free("a", "b")}
</valueType>
<automatonStruct>
<states>
{states}
</states>
<transitions>
{arrows}
</transitions>
</automatonStruct>
</automaton>
</fsmxml>
"""


def in_2008(text):
    """A file from ``automaton`` in the spelling of the 2008 reference."""
    for ours, theirs in {
        f' xmlns="{NAMESPACE}"': "",
        "fsmxml": "fsxml",
        "automatonStruct": "automStruct",
        "operations=": "operation=",
        '"letters"': '"letter"',
    }.items():
        text = text.replace(ours, theirs)
    return text


def report(content, **options):
    data = content.encode() if isinstance(content, str) else content
    return fsmxml.validate(io.BytesIO(data), **options)


def codes(content):
    return [each.code for each in report(content).diagnostics]
