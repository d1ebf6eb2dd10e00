"""Lines, columns, excerpts and hints."""

import pytest

from tests.support.files import arc, automaton, report, word


@pytest.mark.parametrize("lines", [65_522, 65_523, 65_524, 200_000])
def test_lines_past_65535(lines):
    (error,) = report(automaton("\n" * lines + arc(target="r"))).diagnostics
    assert (error.line, error.column) == (12 + lines, 24)


def test_a_start_tag_over_several_lines_points_at_the_attribute():
    (error,) = report(automaton(arc(target="r").replace(" target", "\n\n  target"))).diagnostics
    assert (error.line, error.column) == (14, 3)


def test_a_file_on_one_line_gives_a_short_excerpt():
    text = automaton(arc() * 30_000 + arc(word("c")) + arc() * 30_000).replace("\n", "")
    (error,) = report(text).diagnostics
    assert (error.line, error.column) == (1, text.index('value="c"') + 1)
    assert len(error.excerpt.text) < 120
    assert error.path.endswith("/transition[30001]/label/monElmt/monGen[1]")


def test_a_repeated_fault_is_counted():
    errors = report(automaton(f"{arc(word('c'))}\n" * 5000)).errors
    assert len(errors) <= 100
    assert sum(1 + each.repeats for each in errors) == 5000


def test_stray_text_in_a_long_list():
    arrows = [arc()] * 3000
    arrows[1234] += "oops"
    (error,) = report(automaton("\n".join(arrows))).diagnostics
    assert (error.code, error.line, error.column) == ("stray-text", 12 + 1234, len(arc()) + 1)


@pytest.mark.parametrize(
    ("old", "new", "code"),
    [
        ("<label>", "<label>x", "stray-text"),
        ("</monElmt>", "</monElmt>x", "stray-text"),
        ("</label>", "</label>x", "stray-text"),
        ("<monElmt>", '<monElmt size="1">', "unknown-attribute"),
        ("<monGen", '<monGen size="1"', "unknown-attribute"),
        ("<monGen", '<monGen xmlns="urn:other"', "unknown-element"),
        ("</monElmt>", "</monElmt><one/>", "extra-element"),
        ("</label>", "</label><label><one/></label>", "extra-element"),
        ('<monGen value="a"/>', "", "missing-element"),
        ("<monElmt>", '<monElmt><weight value="1"/>', "unknown-element"),
    ],
)
@pytest.mark.parametrize("others", [0, 50])
def test_the_fast_paths_pass_no_fault(old, new, code, others):
    sound = f"{arc(word('a'))}\n"
    errors = report(automaton(sound * others + sound.replace(old, new) * 2 + sound * others)).errors
    assert [(each.code, each.line) for each in errors] == [(code, 12 + others), (code, 13 + others)]


@pytest.mark.parametrize(
    ("text", "hint"),
    [
        (automaton(arc().replace("target", "taget")), "did you mean `target`?"),
        (automaton(arc(word("c"))), "the alphabet is {a, b}"),
        (automaton(states='<state id="p"/>\n\n<state id="p"/>'), "the first is on line 9"),
        (automaton(arc(target="Q")), 'did you mean "q"?'),
    ],
)
def test_hints(text, hint):
    assert [each.hint for each in report(text).diagnostics] == [hint]
