"""Automata as people type them who know other formats, each beside the file that they meant."""

from typing import NamedTuple

from tests.support.files import INTEGERS, arc, automaton, free, weighted, word

TROPICAL = INTEGERS.replace("classical", "minPlus")
# Each alphabet has texts that can be misread, and so has each list of ids and of weights.
ALPHABETS = [
    ("letters", ["a", "b"]),
    ("letters", ["a", " ", "b"]),
    ("letters", ["a", "'", "ε"]),
    ("letters", ["a", "+", "1"]),
    ("symbols", ["a", "b", "ab"]),
    ("symbols", ["a", " a", "a'"]),
    ("integers", ["1", "2", "12"]),
]
STATE_IDS = [("p", "q"), ("p", "p'"), ("0", "1"), ("p", "p ")]
WEIGHTS = [None, None, 0, 1, 2]


class Typed(NamedTuple):
    """The ways to type an arrow differ in what they add to the state and around the list."""

    among_transitions: str = ""
    on_state: str = ""
    in_state: str = ""
    after_transitions: str = ""


def typed_and_meant(chance):
    """A file with habits from other formats, and the valid file that has its meaning."""
    sort, alphabet = chance.choice(ALPHABETS)
    first, second = chance.choice(STATE_IDS)
    types = {"semiring": chance.choice([INTEGERS, TROPICAL]), "monoid": free(*alphabet, sort=sort)}
    typed = []
    meant = []
    for source, target in (first, second), (second, second):
        letters = chance.choices(alphabet, k=chance.randint(1, 2))
        weight = chance.choice(WEIGHTS)
        meant.append(arc(_weigh(weight, word(letters)), source, target))
        typed.append(chance.choice(_ways_to_type_transition(source, target, letters, weight)))
    states = []
    outside = []
    for name, state in ("initial", first), ("final", second):
        weight = chance.choice(WEIGHTS)
        meant.append(_end(name, state, weight))
        way = chance.choice(_ways_to_type_end(name, state, weight))
        typed.append(way.among_transitions)
        outside.append(way.after_transitions)
        states.append(f'<state id="{state}"{way.on_state}>{way.in_state}</state>')
    typed_file = automaton("\n".join(typed), states="\n".join(states), **types)
    typed_file = typed_file.replace("</transitions>", "</transitions>" + "".join(outside))
    plain_states = f'<state id="{first}"/><state id="{second}"/>'
    return typed_file, automaton("\n".join(meant), states=plain_states, **types)


def _weigh(weight, body):
    return body if weight is None else weighted(weight, body)


def _end(name, state, weight):
    if weight is None:
        return f'<{name} state="{state}"/>'
    return f'<{name} state="{state}"><label>{weighted(weight)}</label></{name}>'


def _ways_to_type_transition(source, target, letters, weight):
    text = "".join(letters)
    generators_as_text = "".join(f"<monGen>{letter}</monGen>" for letter in letters)
    words = [
        word(letters),
        f"<monElmt>{text}</monElmt>",
        f'<monElmt value="{text}"/>',
        f"<monElmt>{generators_as_text}</monElmt>",
        f"<monElmt>{''.join(word([letter]) for letter in letters)}</monElmt>",
    ]
    start = f'<transition source="{source}" target="{target}"'
    attribute = "" if weight is None else f' weight="{weight}"'
    ways = [f'{start} label="{text}"{attribute}/>', f'{start} in="{text}"{attribute}/>']
    ways += [arc(_weigh(weight, each), source, target) for each in words]
    for label in [*words, text]:
        ways.append(f"{start}{attribute}><label>{label}</label></transition>")
        ways.append(f"{start}><label{attribute}>{label}</label></transition>")
    if weight is not None:  # The weight is said twice.
        label = weighted(weight, word(letters))
        ways.append(f"{start}{attribute}><label>{label}</label></transition>")
        ways.append(f"{start}><label>{label}</label><weight>{weight}</weight></transition>")
    return ways


def _ways_to_type_end(name, state, weight):
    proper = _end(name, state, weight)
    arrows = [Typed(proper), Typed(after_transitions=proper)]
    if weight is None:
        arrows.append(Typed(f"<{name}>{state}</{name}>"))
        markers = [Typed(on_state=f' {name}="true"'), Typed(in_state=f"<{name}/>")]
    else:
        arrows.append(Typed(f'<{name} state="{state}" weight="{weight}"/>'))
        arrows.append(Typed(f'<{name} state="{state}">{weight}</{name}>'))
        markers = [Typed(on_state=f' {name}="{weight}"')]
    said_twice = [arrow._replace(on_state=f' {name}="true"') for arrow in arrows]
    return arrows + markers + said_twice
