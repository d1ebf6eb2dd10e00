"""Checks that run in a process whose ``fsmxml`` was generated from a revised schema."""

import io
import pickle
import shutil
import warnings
from collections import defaultdict
from contextlib import contextmanager, suppress
from dataclasses import replace
from functools import partial
from unittest.mock import patch

import pytest
from lxml import etree
from xsdata.formats.dataclass.parsers import XmlParser
from xsdata.formats.dataclass.serializers import XmlSerializer
from xsdata.models.datatype import XmlDate

import fsmxml
from fsmxml import build, model
from fsmxml._core.io.registry import FORMATS
from fsmxml._generated.tags import TAGS
from tests._core.expressions import parsing_back
from tests.support import ROOT, reference_2008
from tests.support.files import (
    INTEGERS,
    NAMESPACE,
    arc,
    automaton,
    codes,
    free,
    report,
    weighted,
    word,
)

ENDS = '<initial state="p"/><final state="q"/>'
RELEASED = ROOT / "tests" / "released"


@contextmanager
def _notes():
    with warnings.catch_warnings(record=True, action="always") as caught:
        yield lambda: " ".join(str(each.message) for each in caught)


def _canonical(text):
    root = etree.fromstring(text.encode(), etree.XMLParser(remove_blank_text=True))
    for element in root.iter():
        element.text = element.text if (element.text or "").strip() else None
    return etree.tostring(root, method="c14n")


def _round_trips(text):
    document = fsmxml.loads(text)
    assert _canonical(fsmxml.dumps(document)) == _canonical(text)
    with _notes():
        assert fsmxml.loads(fsmxml.dumps(document, dialect="2008")) == document
    assert fsmxml.loads(fsmxml.dumps(document, format="json")) == document
    assert pickle.loads(pickle.dumps(document)) == document
    etree.XMLSchema(etree.parse("src/fsmxml/_generated/fsmxml.xsd")).assertValid(etree.XML(text))
    return document


def _refusal_of_2008_strict(item):
    try:
        raise AssertionError(fsmxml.dumps(item, dialect="2008-strict"))
    except fsmxml.ConversionError as error:
        return str(error)


def _released_files_open():
    for path in sorted((RELEASED / "0.1.0-pickles").glob("*.document.pickle")):
        name = path.name.partition(".")[0]
        xml = (
            path.with_name("drawn.xml")
            if name == "drawn"
            else RELEASED / "0.1.0" / f"{name}.vaucanson.xml"
        )
        assert pickle.loads(path.read_bytes()) == fsmxml.load(xml), name
    stored = RELEASED / "version-1"
    assert fsmxml.load(stored.with_suffix(".json")) == fsmxml.load(stored.with_suffix(".xml"))


def new_data():
    text = automaton(states='<state id="p" layer="2"><comment>a &lt; b</comment></state>')
    document = _round_trips(text)
    (state,) = document.automata[0].states
    assert (state.layer, state.comment) == (2, "a < b")
    builder = build.AutomatonBuilder(build.B, build.letters("a"))
    assert builder.state("p", fields={"layer": 2, "comment": "a < b"}).build().states == [state]
    with _notes() as notes:
        old = fsmxml.dumps(document, dialect="2008")
    assert 'level="2"' in old and "<remark>" in old
    assert "`level` in <state>" in notes() and "<remark> in <state>" in notes()
    with _notes() as notes:
        reference_2008.check(fsmxml.dumps(document, dialect="2008-strict"))
    assert notes().count("is left out") == 2
    assert codes(text.replace('layer="2"', 'layer="top"')) == ["invalid-value"]
    assert codes(text.replace("</comment>", "</comment><comment/>")) == ["extra-element"]
    state.layer = "2"
    assert [each.code for each in fsmxml.validate(document).diagnostics] == ["wrong-type"]


def _messages(text):
    return [each.message for each in report(text).diagnostics]


def renamed():
    text = automaton(states='<state id="p" key="3"/>')
    assert _messages(text) == ["`key` is an old name of `rank`"]
    assert fsmxml.loads(text).automata[0].states[0].key == 3
    assert b'rank="3"' in fsmxml.fix(io.BytesIO(text.encode())).after
    text = automaton(arc(weighted(2, word("a"))) + ENDS)
    assert codes(text) == ["deviant-spelling"] * 2
    assert fsmxml.evaluate(fsmxml.loads(text), "a") == 2
    mended = fsmxml.fix(io.BytesIO(text.encode())).after.decode()
    assert "<reads><weighted>" in mended and codes(mended) == []
    _released_files_open()


def everything_renamed():
    """Each name but the root's has gained the ending New."""
    _released_files_open()
    for path in (RELEASED / "0.3.0").glob("*.2008.xml"):
        text = path.read_text(encoding="utf-8")
        assert "deviant-spelling" not in codes(text)
        with _notes():
            assert fsmxml.dumps(fsmxml.loads(text), dialect="2008") == text

    builder = build.AutomatonBuilder(build.Z, build.letters("a"))
    built = builder.state("p", drawing={"drawingClass": "c"}).transition("p", "q", "a").build()
    assert built.states[0].drawing_data.drawing_class == "c"
    with _notes() as notes:
        for dialect in "0.4", "2008-strict":
            assert "New" not in fsmxml.dumps(built, dialect=dialect)
        fsmxml.dumps(built, dialect="vgi")
        assert "never seen to handle <automatonNew>" in notes()

    text = fsmxml.dumps(built)
    assert codes(text) == []
    for new, other, message in (
        ("sourceNew", "source", "`source` is an old name of `sourceNew`"),
        ("sourceNew", "src", "`src` is read as `sourceNew`, which is its present name"),
        ("labelNew", "label", "<label> is an old name of <labelNew>"),
        ("operationsNew", "operations", "`operations` is an old name of `operationsNew`"),
        ('"letters"', '"letter"', '"letter" is read as "letters", which is Vaucanson\'s spelling'),
    ):
        assert _messages(text.replace(new, other)) == [message]
    text = fsmxml.dumps(built, dialect="2008")
    for other in "src", "sourceNew":
        assert _messages(text.replace("source", other)) == [
            f"`{other}` is read as `source`, which is the 2008 spelling"
        ]
    assert _messages(text.replace('source="p"', "")) == [
        "<transition> lacks the attribute `source`"
    ]
    (message,) = _messages(text.replace('set="Z"', 'set="Y"'))
    assert message.startswith('set="Y" is not one of')


def ordinary_xsd():
    attributes = 'colour="#00ff7f" born="2008-05-19" tags="1 20" tilt="45" mood="EdgeL"'
    state = f'<state id="p" {attributes}><note lang="fr"> un &amp; deux </note></state>'
    text = automaton(states=f'{state}<state id="q"/>')
    document = _round_trips(text)
    given, bare = document.automata[0].states
    assert (given.colour, given.born, given.sizes) == ("#00ff7f", XmlDate(2008, 5, 19), (1, 20))
    assert (given.note.text, given.note.lang, given.tilt) == (" un & deux ", "fr", 45)
    assert (bare.tilt, bare.tilt_or_default, given.tilt_or_default) == (None, 30, 45)
    assert document.automata[0].reading_dir_or_default is model.ReadingDir.LEFT
    assert model.Later(a="x").a == "x" and list(model.Line) == ["EdgeL", "EdgeR"]
    assert XmlParser().from_string(text, model.Document) == document
    assert fsmxml.loads(XmlSerializer().render(document)) == document
    for right, wrong in (
        ("#00ff7f", "#00FF7F"),
        ("05-19", "02-30"),
        ("1 20", "1 x"),
        ("1 20", "1 2 3"),
        ('"45"', '"90"'),
        ("EdgeL", "Loop"),
    ):
        assert codes(text.replace(right, wrong)) == ["invalid-value"], wrong
    assert codes(text.replace("</note>", "<b/></note>")) == ["unknown-element"]
    for field, value, code in (
        ("colour", "red", "invalid-value"),
        ("born", XmlDate(2008, 2, 30), "invalid-value"),
        ("born", "2008-05-19", "wrong-type"),
        ("sizes", (1, 2, 3), "invalid-value"),
        ("sizes", [1], "wrong-type"),
        ("note", model.Note(text=1), "wrong-type"),
    ):
        report = fsmxml.validate(replace(bare, **{field: value}))
        assert [each.code for each in report.diagnostics] == [code], (field, value)


def _marks(obj):
    """The values of the new attribute in and below an object."""
    found = {obj.rev} - {None}
    for slot in TAGS[type(obj)].slots:
        held = getattr(obj, slot.field)
        for child in [held] if slot.max_occurs == 1 else held:
            found |= _marks(child) if type(child) in TAGS else set()
    return found


def _with_marks(text, chosen=lambda number, name: True):
    root = etree.fromstring(text)
    for number, element in enumerate(root.iter()):
        if chosen(number, etree.QName(element).localname):
            element.set("rev", str(number))
    return etree.tostring(root, encoding=str)


def _results(document):
    """Each format and transformation, as a function that gives its result as FSM XML objects."""
    (item,) = document.items

    def written(format, **options):
        with suppress(fsmxml.UnavailableError):
            fsmxml.dump(document, file := io.BytesIO(), format=format.name, **options)
            return fsmxml.loads(file.getvalue(), format=format.name) if format.read else None

    def streamed():
        for head, arrows in fsmxml.load_stream(io.BytesIO(fsmxml.dumps(document).encode())):
            fsmxml.dump_stream(head, arrows, file := io.BytesIO())
        return fsmxml.loads(file.getvalue())

    for each in FORMATS:
        yield each.name, lambda each=each: written(each)
    for dialect in "2008", "2008-strict", "vgi", "0.4":
        yield dialect, lambda dialect=dialect: written(FORMATS[0], dialect=dialect)
    yield "stream", streamed
    for name, function in {
        "to_product": fsmxml.to_product,
        "to_series": fsmxml.to_series,
        "letterize": fsmxml.letterize,
        "to_expression": fsmxml.to_expression,
        "to_automaton": lambda a: fsmxml.to_automaton(replace(fsmxml.to_expression(a), rev=a.rev)),
        "map_weights": lambda a: fsmxml.map_weights(a, lambda k: k),
        "map_letters": lambda a: fsmxml.map_letters(a, str.upper),
        "layout": fsmxml.layout,
        "edit": lambda a: build.AutomatonBuilder.from_automaton(a).build(),
    }.items():
        yield name, lambda function=function: replace(document, items=[function(item)])


def a_field_on_every_type():
    # The lists are long, so the reader's short cut meets the new fields too.
    long = automaton(arc(weighted(2, word("ab"))) * 40 + ENDS)
    long = long.replace("</transitions>", "</transitions><memo>last</memo>")
    document = _round_trips(
        _with_marks(long, lambda number, name: name != "memo" and (number < 14 or number % 17 == 0))
    )
    assert fsmxml.evaluate(document.automata[0], "ab") == 80
    with _notes():
        reference_2008.check(fsmxml.dumps(document, dialect="2008-strict"))

    boolean = INTEGERS.replace('"Z"', '"B"')
    pair = f'<monoid type="product" prodDim="2">{free("a", "b")}{free("x")}</monoid>'
    series = f'<semiring type="series">{boolean}{free("x")}</semiring>'
    samples = [
        automaton(arc(weighted(1, word("ab"))) + ENDS, semiring=boolean),
        automaton(
            arc(f"<monElmt>{word('a')}{word('x')}</monElmt>") + ENDS, semiring=boolean, monoid=pair
        ),
        automaton(
            arc(f"<leftExtMul><weight>{word('x')}</weight>{word('a')}</leftExtMul>") + ENDS,
            semiring=series,
        ),
    ]
    silent, ran = defaultdict(set), set()
    for sample in samples:
        for marked in dict.fromkeys(etree.QName(x).localname for x in etree.XML(sample).iter()):
            document = fsmxml.loads(
                _with_marks(sample, lambda _, name, marked=marked: name == marked)
            )
            for name, result_of in _results(document):
                is_slow = name in (
                    "svg",
                    "png",
                    "pdf",
                    "ps",
                    "fst",
                    "layout",
                    "html",
                    "tikz",
                    "pstricks",
                )
                if is_slow and (
                    name in ran or (name in ("svg", "png", "pdf", "ps") and not shutil.which("dot"))
                ):
                    continue
                with _notes() as notes, suppress(fsmxml.ConversionError):
                    result = result_of()
                    ran.add(name)
                    is_kept = result is not None and _marks(result) >= _marks(document)
                    if not is_kept and "rev" not in notes():
                        silent[name].add(marked)
    assert not silent, silent
    assert ran >= {each.name for each in FORMATS} - {"svg", "png", "pdf", "ps"}

    titled = samples[0].replace("<automaton>", "<title>T</title><automaton>")
    with _notes() as notes:
        assert [
            len(list(arrows)) for _, arrows in fsmxml.load_stream(io.BytesIO(titled.encode()))
        ] == [3]
        assert "<title>" in notes()
    _released_files_open()


def a_declared_editors_attribute():
    builder = build.AutomatonBuilder(build.B, build.letters("a"))
    built = builder.state(0, drawing={"fillColor": "red", "stateLineWidth": 2}).initial(0).build()
    data = built.states[0].drawing_data
    assert (data.fill_color, data.state_line_width, data.extra_attributes) == ("red", 2, {})
    assert "ff0000" in fsmxml.dumps(built, format="dot").lower()
    with _notes():
        old = fsmxml.dumps(built, dialect="0.4")
    assert 'stateLineWidth="2"' in old
    assert fsmxml.loads(old).automata[0].states[0].drawing_data.state_line_width == 2
    _released_files_open()


def new_meaning():
    plain = automaton(arc(weighted(2, word("a"))) + ENDS)
    assert fsmxml.evaluate(fsmxml.loads(plain).automata[0], "a") == 2
    for old, new in (
        (word("a"), f"<shuffle>{word('a')}</shuffle>"),
        (word("a"), "<sum><one/><one/><one/></sum>"),
        (ENDS, '<call state="p"/>'),
        ("</fsmxml>", "<grammar/></fsmxml>"),
        ("<automaton>", '<automaton readingDir="both">'),
        ('type="numerical"', 'type="pair"'),
        ('type="free"', 'type="commutative"'),
        ('"simple"', '"interval"'),
        ('"enum"', '"unicode"'),
        ('"letters"', '"bytes"'),
        ('"Z"', '"H"'),
        ('"classical"', '"maxTimes"'),
        ('value="2"', 'value="2" den="3"'),
        ('set="Z"', 'set="Z" modulus="5"'),
        ("<label>", '<geometricData transitionType="Zigzag"/><label>'),
    ):
        text = plain.replace(old, new)
        assert codes(text) == ["undefined-token"], (new, codes(text))
        document = fsmxml.loads(text, validate=False)
        assert fsmxml.loads(fsmxml.dumps(document, validate=False), validate=False) == document
        assert [each.code for each in fsmxml.validate(document).diagnostics] == ["undefined-token"]
        uses = [lambda d: fsmxml.dumps(d, format="att"), lambda d: fsmxml.dumps(d, format="dot")]
        uses += [lambda d: fsmxml.evaluate(d.items[0], "a")] * ("grammar" not in new)
        for use in uses:
            try:
                raise AssertionError(f"{new} gave {use(document)!r}")
            except fsmxml.ValidationError:
                assert str(document.items[0])
    exempt = plain.replace(
        '<final state="q"/>', '<final state="q"><geometricData finalMod="square"/></final>'
    )
    assert codes(exempt) == [] and "digraph" in fsmxml.dumps(fsmxml.loads(exempt), format="dot")
    with _notes():
        reference_2008.check(fsmxml.dumps(fsmxml.loads(exempt), dialect="2008-strict"))


def plus():
    text = automaton(arc(f"<plus>{weighted(2, word('a'))}</plus>") + ENDS)
    (item,) = _round_trips(text).automata
    assert [fsmxml.evaluate(item, "a" * n) for n in range(4)] == [0, 2, 4, 8]
    assert "<plus>" in _refusal_of_2008_strict(item)
    assert codes(
        text.replace('<monGen value="a"/></monElmt>', '<monGen value="z"/></monElmt>')
    ) == ["unknown-letter"]
    assert str(item.transitions[0].label) == "{2}a.({2}a)*"
    assert list(parsing_back.faults()) == []
    same = build.regexp(build.Z, build.letters("a"), build.parse("{2}a({2}a)*"))
    with _notes():
        for other in (
            item,
            fsmxml.letterize(item),
            fsmxml.to_expression(item),
            fsmxml.loads(fsmxml.dumps(item, dialect="0.4")).items[0],
            fsmxml.map_letters(item, str),
        ):
            assert fsmxml.compare(other, same).equal is True
        back = fsmxml.loads(fsmxml.dumps(item, format="att"), acceptor=True, weights="real")
    assert fsmxml.evaluate(back.items[0], "aaa") == 8
    assert len(fsmxml.view(item).arcs) > 1 and "digraph" in fsmxml.dumps(item, format="dot")


def ranges():
    monoid = (
        free()
        .replace('"enum"', '"range"')
        .replace("</monoid>", '<genRange first="a" last="c"/></monoid>')
    )
    text = automaton(arc(word("ac")) + ENDS, monoid=monoid)
    (item,) = _round_trips(text).automata
    assert codes(text) == [] and fsmxml.evaluate(item, "ac") == 1
    assert "<genRange>" in _refusal_of_2008_strict(item)
    assert fsmxml.kind(item.value_type.monoid).letters == ("a", "b", "c")
    assert fsmxml.view(fsmxml.map_letters(item, str.upper)).alphabets == (("A", "B", "C"),)
    assert codes(text.replace(word("ac"), word("ad"))) == ["unknown-letter"]
    assert "invalid-value" in codes(text.replace('last="c"', 'last="cc"'))
    assert "pivot-forbids" in codes(text.replace('"range"', '"set"'))
    unit = '<monoid type="unit"><genRange first="a" last="c"/></monoid>'
    assert codes(automaton(monoid=unit)) == ["pivot-forbids"]


def octets():
    numbers = free("1", "2", "12").replace('"letters"', '"octets"')
    one_two, twelve = word(["1", "2"]), weighted(5, word(["12"]))
    text = automaton(arc(one_two) + arc(twelve) + ENDS, monoid=numbers)
    (item,) = _round_trips(text).automata
    assert [fsmxml.evaluate(item, each) for each in ([1, 2], "1 2", 12, "12")] == [1, 1, 5, 5]
    with _notes():
        assert fsmxml.dumps(item, format="expression").endswith("\n1#2+{5}12\n")
    assert codes(text) == ["extension"]
    assert "generator-sort" in codes(text.replace('"12"', '"256"'))


def tapes():
    children = '<tape letters="ab"/><tape letters="x"/>'
    label = f"<monElmt>{word('ab')}{word('x')}</monElmt>"
    text = automaton(arc(label) + ENDS, monoid=f'<monoid type="tapes">{children}</monoid>')
    (item,) = _round_trips(text).automata
    assert fsmxml.evaluate(item, "ab", "x") == 1
    assert fsmxml.evaluate(fsmxml.invert(item), "x", "ab") == 1
    assert fsmxml.evaluate(fsmxml.map_letters(item, str.upper, tape=1), "ab", "X") == 1
    assert codes(text.replace('"x"/></monoid>', '"y"/></monoid>')) == ["unknown-letter"]
    assert codes(text.replace('letters="x"', 'letters=""')) == ["invalid-value"]
    assert codes(text.replace('type="tapes"', 'type="unit"')) == ["pivot-forbids"]
    # The pivot requires a repeated child, in a file and in an object.
    (fault,) = fsmxml.validate(io.BytesIO(text.replace(children, "").encode())).diagnostics
    assert (fault.code, fault.message) == ("pivot-requires", 'type="tapes" needs <tape>')
    (fault,) = fsmxml.validate(model.Monoid(type=model.MonoidType.TAPES)).diagnostics
    assert fault.code == "pivot-requires"
    with pytest.raises(fsmxml.UsageError, match="a free monoid of its own"):
        build.AutomatonBuilder.from_automaton(item).add_letters("c")
    # A monoid that is no product of free ones would have no other way to be written.
    with patch("fsmxml._core.algebra.value_types.monoid_of", return_value=item.value_type.monoid):
        for use in fsmxml.invert, fsmxml.to_series, partial(fsmxml.dumps, dialect="0.4"):
            with pytest.raises(fsmxml.ConversionError, match="not one of the type tapes"):
                use(item)


def both_ways():
    builder = build.AutomatonBuilder(build.N, build.letters("a")).initial("p").final("q")
    item = builder.transition("p", "q", "a", 2, fields={"both_ways": True}).build()
    assert [fsmxml.evaluate(item, "a" * n) for n in range(4)] == [0, 2, 0, 8]
    with pytest.raises(fsmxml.ConversionError, match="the attribute bothWays of <transition>"):
        fsmxml.dumps(item, dialect="0.4")
    old = fsmxml.dumps(fsmxml.letterize(item), dialect="0.4")
    assert fsmxml.evaluate(fsmxml.loads(old), "aaa") == 8


def vanishing_products():
    def listed(numbers, operations, text, **options):
        weights = build.numerical(numbers, operations)
        regexp = build.regexp(weights, build.letters("ab"), build.parse(text))
        return {"".join(word): k for (word,), k in fsmxml.words(regexp, **options)}

    for order in "shortest", "best":
        expected = {"": 0, "a": 3, "aa": 6, "b": 5}
        assert listed("N", "capped", "({3}a+{5}b)*", order=order) == expected
        assert listed("R", "capped", "({3}a+{5}b)*", order=order) == expected
    assert listed("Z8", "classical", "({2}a)*") == {"": 1, "a": 2, "aa": 4}
    # No path has the weight zero in these, but the sums do.
    assert listed("Z8", "classical", "(a+a)*") == {"": 1, "a": 2, "aa": 4}
    assert listed("Z8", "classical", "b+a*+{7}(a*)") == {"b": 1}
    # A listing does not end at a gap that words follow.
    assert listed("Z8", "classical", "({4}a)*+bbbbbb") == {"": 1, "a": 4, "bbbbbb": 1}


def weights_elsewhere():
    weight = '<weight value="banana"/>'
    for text in (
        automaton(arc().replace("<label>", f"{weight}<label>")),
        automaton(states=f'<state id="p"><cost>{weight}</cost></state>'),
    ):
        assert codes(text) == ["undefined-token"]


def another_namespace():
    assert build.document().version == "2.0"
    document = fsmxml.loads(automaton(arc(word("a"))))
    assert 'xmlns="urn:fsmxml:2"' in fsmxml.dumps(document)
    for dialect in "0.4", "vgi":
        assert f'xmlns="{NAMESPACE}"' in fsmxml.dumps(document, dialect=dialect), dialect


def required_by_a_version():
    _released_files_open()
    old = automaton(arc(word("a")) + ENDS, semiring=INTEGERS.replace('"Z"', '"B"'))
    assert codes(old) == [] and _round_trips(old).version == "1.0"
    lacking = old.replace('"1.0"', '"1.1"')
    (fault,) = report(lacking).errors
    assert (fault.code, fault.line) == ("missing-attribute", 2) and "`id`" in fault.message
    document = fsmxml.loads(lacking, validate=False)
    assert [each.code for each in fsmxml.validate(document).errors] == ["missing-attribute"]
    with pytest.raises(fsmxml.ValidationError, match="requires the attribute `id`"):
        fsmxml.loads(fsmxml.dumps(document, format="json", validate=False))
    assert _round_trips(lacking.replace("<automaton>", '<automaton id="a1">')).version == "1.1"

    for fields, version in ({}, "1.0"), ({"id": "a1"}, "1.1"):
        builder = build.AutomatonBuilder(build.B, build.letters("a"), fields=fields)
        built = builder.transition("p", "q", "a").initial("p").final("q").build()
        assert build.document(built).version == version
        assert fsmxml.loads(fsmxml.dumps(built)).version == version

    # Each importer gives a document that can be written.
    results = dict(_results(fsmxml.loads(old)))
    for name in "0.4", *(each.name for each in FORMATS if each.read and each.write):
        with _notes():
            result = results[name]()
        if result is not None:  # Its optional package is installed.
            assert not report(fsmxml.dumps(result)).errors, name

    rootless = old[old.index("<automaton>") : old.index("</fsmxml>")]
    assert codes(fsmxml.fix(io.BytesIO(rootless.encode())).after) == []


def required_in_long_lists():
    """States and transitions need ``rev`` too."""
    marked = arc(word("a")).replace("<transition", '<transition rev="1"')
    text = automaton(
        marked * 3000 + '<initial state="p"/><initial state="p"/>',
        states='<state id="p" rev="1"/><state id="q" rev="1"/>',
        attributes=' id="a1"',
    ).replace('"1.0"', '"1.1"')
    assert not report(text).errors
    lacking = text.replace("</transitions>", f"{arc(word('a'))}</transitions>")
    assert [(each.code, each.line) for each in report(lacking).errors] == [
        ("missing-attribute", 13)
    ]

    # The second initial arrow becomes a new state and a transition, which have no ``rev``.
    with _notes():
        assert fsmxml.loads(fsmxml.dumps(fsmxml.loads(text), dialect="vgi")).version == "1.0"
    for head, arrows in fsmxml.load_stream(io.BytesIO(lacking.replace('"1.1"', '"1.0"').encode())):
        fsmxml.dump_stream(head, arrows, file := io.BytesIO())
    assert len(fsmxml.loads(file.getvalue()).automata[0].transitions) == 3001


def semirings():
    def paths(numbers, operations, first, second, direct):
        """Two empty arcs in a row or one alone lead to the end, and another leads back."""
        builder = build.AutomatonBuilder(build.numerical(numbers, operations), build.letters("a"))
        rows = [(0, 2, "", direct), (0, 1, "", first), (1, 2, "", second), (2, 0, "", direct)]
        return builder.transitions([*rows, (2, 3, "")]).initial(0).final(3).build()

    assert fsmxml.evaluate(paths("N", "maxMin", 9, 7, 1), "") == 7
    assert fsmxml.evaluate(paths("R", "viterbi", 0.9, 0.9, 0.1), "") == 0.9 * 0.9
    viterbi = INTEGERS.replace("Z", "R").replace("classical", "viterbi")
    assert codes(automaton(arc(weighted("1.5", word("a"))), semiring=viterbi)) == ["invalid-weight"]

    def modulo_three(text):
        return build.regexp(build.numerical("Z3"), build.letters("a"), build.parse(text))

    assert fsmxml.evaluate(modulo_three("({2}a)*"), "aa") == 1
    assert fsmxml.compare(modulo_three("a*a*a*"), modulo_three("(aaa)*"))  # Frobenius
    assert list(fsmxml.words(modulo_three("a*+{2}(a*)"))) == []
