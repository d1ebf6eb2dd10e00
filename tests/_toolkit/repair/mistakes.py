"""Valid files of many kinds and layouts, and every single mistake that can be made in one."""

import random
import re

import fsmxml
from fsmxml import build

_TROPICAL = build.min_plus(build.Z)
_TYPES = [
    (build.Z, build.letters("ab"), ["a", "{2}ab", "a+{3}b", "(a+b)+ab", "a+a", "1+{2}1", "a{2}"]),
    (build.B, build.letters('a+>"/ '), [r"a\ a", r"\+", "a>", r"a\+a", '"', "/", "a.(a+>)"]),
    (build.Q, build.digits("01"), ["0", "{1/2}10", "0+1", "({1/3}0)*"]),
    (_TROPICAL, build.letters("ab"), ["{0}a", "{1}b", "{2}a+{1}b", "ab"]),
    (
        build.N,
        build.product(build.letters("ab"), build.letters("ab")),
        ["(a,b)", "{2}(ab,1)", "(1,a)+(b,b)", "(a,a)"],
    ),
]
_TAG = re.compile(r"""<(/?)([\w:]+)((?:\s+[\w:]+="[^"]*")*)(/?)>""")


def valid_text(seed, dialect="vaucanson"):
    """A small automaton with weighted ends, in a layout that the seed chooses."""
    chance = random.Random(seed)
    semiring, monoid, labels = _TYPES[seed % len(_TYPES)]
    builder = build.AutomatonBuilder(semiring, monoid)
    weights = [None, 3]
    if semiring is build.B:
        weights = [None, None]
    elif semiring is _TROPICAL:
        weights = [3, 0]
    builder.initial("p")
    builder.final("p")
    builder.final("q", weight=chance.choice(weights))
    builder.final("q'", weight=weights[1])
    for source, target in ("p", "q"), ("p", "q"), ("q", "q'"):
        builder.transition(source, target, build.parse(chance.choice(labels)))
    text = fsmxml.dumps(builder.build(), dialect=dialect)
    match seed // len(_TYPES) % 4:
        case 1:  # a tag on each line, with no indent
            return re.sub(r"\n +", "\n", text)
        case 2:  # a label on each line
            return re.sub(r"(?s)<label>.*?</label>", lambda x: re.sub(r"\n *", "", x[0]), text)
        case 3:  # line breaks at random
            return re.sub(r"\n +", lambda _: chance.choice(["", "", "\n"]), text)
    return text


def _misspelt(name):
    middle = len(name) // 2
    yield from (name[:-1], name + "s", name.swapcase(), name[:middle] + name[middle + 1 :])
    yield name[: middle - 1] + name[middle] + name[middle - 1] + name[middle + 1 :]


def single_mistakes(text):
    """Each mistake as its kind, the text with it, and whether it removed some of the content."""

    def changed(start, end, new):
        return text[:start] + new + text[end:]

    for line in re.finditer(r".*\n", text):
        yield "doubled line", changed(line.end(), line.end(), line[0]), False
        has_content = any(not tag[1] for tag in _TAG.finditer(line[0]))
        yield "lost line", changed(*line.span(), ""), has_content
    for tag in _TAG.finditer(text):
        is_end, name, is_empty = tag[1], tag[2], tag[4]
        yield "doubled tag", changed(tag.end(), tag.end(), tag[0]), False
        yield "lost tag", changed(*tag.span(), ""), bool(tag[3] or is_empty)
        if not is_empty:
            yield "surplus /", changed(*tag.span(), f"<{name}{tag[3]}/>"), False
        if not is_end and not tag[3]:
            yield "/ in front", changed(*tag.span(), f"</{name}>"), False
        for wrong in _misspelt(name):
            yield "misspelt tag", changed(*tag.span(2), wrong), False
        for attribute in re.finditer(r'(\w+)="([^"]*)"', tag[3]):
            start, end = (tag.start(3) + each for each in attribute.span(1))
            for wrong in _misspelt(attribute[1]):
                yield "misspelt attribute", changed(start, end, wrong), False
            start, end = (tag.start(3) + each for each in attribute.span(2))
            yield "no quotes", changed(start - 1, end + 1, attribute[2]), False
            yield "curly quotes", changed(start - 1, end + 1, f"“{attribute[2]}”"), False
            yield "doubled key", changed(end, end, attribute[2][-1:]), False
            yield "lost key", changed(end - 1, end, ""), True
        for sign in re.finditer(r'[<>/"= ]', tag[0]):
            at = tag.start() + sign.start()
            is_in_value = tag[0].count('"', 0, sign.start()) % 2 and sign[0] != '"'
            yield "lost sign", changed(at, at + 1, ""), bool(is_in_value)
            yield "doubled key" if is_in_value else "doubled sign", changed(at, at, sign[0]), False


def mistakes_that_keep_content(text):
    """The texts with one mistake that neither loses nor repeats anything that has a meaning."""
    repeating = ("doubled line", "doubled tag", "doubled key")
    for kind, broken, has_lost_content in single_mistakes(text):
        if not has_lost_content and kind not in repeating:
            yield broken
