"""Files with long lists, ways to damage them, and what the reader makes of them on each path."""

import io
import re
from unittest import mock

import fsmxml
from fsmxml._core.io import source
from fsmxml._core.io.xml import reader
from tests.support.files import NAMESPACE, arc, automaton, free, in_2008, weighted, word
from tests.support.label_types import LABEL_TYPES

LABEL = "<label><one/></label>"
ODD = [
    '<transition source="p" target="q"><![CDATA[]]></transition>',
    '<transition source="p" target="q"/>',
    '<transition source="p" target="q"></transition>',
    f'<transition target="p" source="q">{LABEL}</transition>',
    f'<transition source="p" target="nowhere">{LABEL}</transition>',
    f'<transition source="p" target="a&amp;b">{LABEL}</transition>',
    f'<transition source="p" target="q" weight="2">{LABEL}</transition>',
    f'<transition src="p" target="q">{LABEL}</transition>',
    f'<transition source="p" target="q">text{LABEL}</transition>',
    f'<transition source="p" target="q">{LABEL}</transition>text',
    f'<transition source="p" target="q">{LABEL}{LABEL}</transition>',
    f'<transition source="p" target="q">{LABEL}{arc()}</transition>',
    f'<transition source="p" target="q"><transition></transition>{arc()}</transition>',
    f'<transition source="p" target="q"><drawingData>{arc()}</drawingData>{LABEL}</transition>',
    f'<transition source="p" target="q"><geometricData labelPos="0.5"/>{LABEL}</transition>',
    f'<transition xmlns="urn:other" source="p" target="q">{LABEL}</transition>',
    f'<v:transition xmlns:v="{NAMESPACE}" source="p" target="q">{LABEL}</v:transition>',
    f"<group>{arc()}</group>",
    '<transitionx source="p" target="q"/>',
    '<final state="q"/>',
    arc(word("z")),
    arc(weighted("two")),
    arc("<sum><one/></sum>"),
    f"<!-- {arc() * 9} -->",
    f'<!-- "{arc()}" --><?editor {arc() * 9}?>',
    f'<transition source="p" target="q"><drawingData><n><![CDATA[{arc() * 9}]]></n>'
    f"</drawingData>{LABEL}</transition>",
    f'<transition source="p" target="q"><drawingData>{arc() * 9}</drawingData>{LABEL}</transition>',
    f'<transition source="p" target="q"><drawingData xml:id="1"/>{LABEL}</transition>',
    f'<transition source="p" target="q"><drawingData xmlns:e="urn:e" k="e:a"/>{LABEL}</transition>',
    f"<transition source='p' target='q'>{LABEL}</transition>",
    f"""<transition source='p"x"' target="q">{LABEL}</transition>""",
    f'{arc()}"',
    f'{arc()}"text',
    arc(source="p\t"),
    arc(source="&#112;"),
    arc(source="&nothing;"),
    arc(source="<"),
    arc(source="\x01"),
    arc(source="\x00"),
    arc(source="\ufffe"),
    arc(source="\udcff"),  # This becomes a byte that is not UTF-8.
    arc(source="-->"),
    arc(weighted(" 2 ", word("ab"))),
    arc(weighted("+2", word("ab"))),
    arc("<star>" * 70 + "<one/>" + "</star>" * 70),
    "</transitions><transitions>",
    "</transitions></automatonStruct></automaton></fsmxml>",
    "</transition>",
    "<!--",
]
_VALUES = [
    *("", " ", "p", "s1", "é", "a b", "0", "-1", "1.5", "1e999", "360", "NE", "ne", "Loop", "arcl"),
    *("a", "b", "x", "y", "7", "2", "1/2", "1/0", "0.5", " 3 ", "+2", "+oo", "-oo"),
    *("e:a", "u:a", "&lt;", "&", "<", ">", "]]>", "'", '"', "\t", "\n", "\x0b", "\x85", "\uffff"),
]
_INSERTIONS = [*_VALUES, "<!--", "-->", "<![CDATA[", "<?p ", "?>", "/>", "</", "=", "\r", "\0"]
_INSERTIONS += [' xmlns=""', ' xmlns:e="urn:f"', ' e:k="1"', ' key="1"', "<one/>", "\udcc3"]


def _usual_state(rng, number, kind):
    start = f'<state id="s{number}"'
    position = f'<geometricData x="{rng.uniform(-9, 9):.3f}" y="{rng.randrange(99)}"/>'
    return [
        f"{start}/>",
        f'{start} name="n{number}" key="{number}"/>',
        f"{start}>{position}</state>",
        f'{start}>{position}<drawingData fill="{rng.choice("rgb")}" e:z="{number}"/></state>',
    ][kind % 4]


def _usual_arrow(rng, count, kind):
    p, q = (f"s{n}" for n in rng.sample(range(count), 2))
    letters = word(rng.choices("ab", k=rng.randint(1, 2)))
    label = f"<label>{weighted(rng.randrange(99), letters)}</label>"
    shape = f'transitionType="{rng.choice(["ArcL", "EdgeR"])}" labelPos="{rng.random():.2f}"'
    loop = f'transitionType="Loop" loopDir="{rng.randrange(360)}"'
    return [
        arc(letters, p, q),
        f'<transition target="{q}"\n source = "{p}" >{label}</transition >',
        f'<transition source="{p}" target="{q}"><geometricData {shape}/>{label}</transition>',
        f'<transition source="{p}" target="{p}"><geometricData {loop}/>{label}</transition>',
        arc(f"<sum><star>{letters}</star><zero/></sum>", p, q),
        f'<final state="{p}">{label}</final>',
    ][kind % 6]


def long_file(rng):
    """A valid file whose items have a few shapes, in some spelling, prefix, layout and quotes."""
    kinds, count = rng.sample(range(12), rng.randint(1, 2)), rng.choice([5, 5, 90])
    gap = rng.choice(["", "\n  ", "\r\n\t"])
    states = [_usual_state(rng, number, rng.choice(kinds)) for number in range(count)]
    arrows = [_usual_arrow(rng, count, rng.choice(kinds)) for _ in range(8 if count > 5 else 70)]
    states += '<state id="p"/>', '<state id="q"/>'
    text = automaton(gap.join(arrows), states=gap.join(states), monoid=free("a", "b", "é"))
    if rng.random() < 0.4:
        type_ = rng.choice(list(LABEL_TYPES.values()))
        text = automaton(
            re.sub(
                "(?<=<label>).*?(?=</label>)", lambda _: type_.random_label(rng), gap.join(arrows)
            ),
            states=gap.join(states),
            semiring=type_.semiring,
            monoid=type_.monoid,
        )
    if rng.random() < 0.2:
        (item,) = re.findall("(?s)<automaton.*</automaton>", text)
        text = text.replace(item, item + item.replace('"a"/><monGen value="b"/>', '"b"/>', 1))
    text = text.replace("<fsmxml ", '<fsmxml xmlns:e="urn:e" ')
    if (spelling := rng.random()) < 0.2:
        text = in_2008(text)
    elif spelling < 0.4:
        text = re.sub("<(/?)", r"<\1w:", text).replace("xmlns=", "xmlns:w=")
    if rng.random() < 0.15:
        text = text.replace('"', "'")
    if rng.random() < 0.15:
        text = f'<?xml version="1.0"?><!DOCTYPE fsmxml SYSTEM "<!--"><!-- {arc()} -->{text}'
    return text


def damage(rng, text):
    """The text with one change, which may or may not be a fault."""

    def pick(pattern):
        return rng.choice(list(re.finditer(pattern, text))[3:] or [re.match("", text)])

    kind = rng.randrange(6)
    if kind == 0:
        start = pick(r"<(?:w:)?(?:state|transition|final)\s").start()
        return text[:start] + rng.choice(ODD) * rng.choice([1, 1, 3]) + text[start:]
    if kind in (1, 2):
        start, end = pick(r"""(?<==["'])[^"']*""").span()
        return text[:start] + rng.choice(_VALUES) + text[end:]
    start = rng.randrange(len(text) // 8, len(text))
    if kind == 3:
        return text[:start] + text[start + rng.choice([1, 1, 2, 30, 10**6]) :]
    if kind == 4:
        start = pick("[<>]").end() - rng.randrange(2)
    return text[:start] + rng.choice(_INSERTIONS) + text[start:]


def outcome(text, short_cut, chunk_size):
    """The diagnostics, and the objects with their text, which also shows prefixes and integers."""
    data = text.encode("utf-8", "surrogateescape")
    with (
        mock.patch.object(source, "_CHUNK_SIZE", chunk_size),
        mock.patch.object(reader, "_is_large", lambda _: short_cut),
    ):
        report = _report(data)
        loaded = [_load(data, validate) for validate in (False, True)]
    return report, loaded


def _load(data, validate):
    try:
        document = fsmxml.loads(data, format="xml", validate=validate)
    except fsmxml.ValidationError as error:
        return error.report
    # A label that was wrongly marked as valid would be missing from the report on the objects.
    return document, fsmxml.dumps(document, validate=False), fsmxml.validate(document)


def _report(data):
    """What ``validate`` reports, without the fixes, which follow from it and take long to find."""
    with mock.patch("fsmxml._toolkit.repair.proposals.attach_fixes", lambda report, _: report):
        return fsmxml.validate(io.BytesIO(data))


def assert_both_paths_agree(text, chunk_size):
    assert outcome(text, True, chunk_size) == outcome(text, False, chunk_size)
