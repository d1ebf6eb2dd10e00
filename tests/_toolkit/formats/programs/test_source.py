"""The source file: its size, its name, its use without main, and what has none."""

import re
from fractions import Fraction

import pytest

import fsmxml
from fsmxml import build
from fsmxml._toolkit.formats.programs import java_class_for
from fsmxml._toolkit.formats.programs.names import choose_name
from fsmxml.build import AutomatonBuilder, letters, product
from tests._toolkit.formats.programs.compilers import (
    GCC,
    GXX,
    JAVA,
    JAVAC,
    LANGUAGES,
    SWIPL,
    Programs,
    succeed,
)
from tests.support import ROOT
from tests.support.command import run
from tests.support.outside import needs

EXAMPLES = ROOT / "docs" / "examples"
TEMPLATES = ROOT / "src" / "fsmxml" / "_toolkit" / "formats" / "programs" / "templates"


def loop(weights, weight, monoid=None, label="a"):
    builder = AutomatonBuilder(weights, monoid or letters())
    return builder.transition(0, 0, label, weight).initial(0).final(0).build()


@pytest.mark.parametrize("language", LANGUAGES)
def test_a_large_automaton(language, tmp_path):
    """Even as text, the table of targets is past what a Java method or string may hold."""
    rows = [(n, (n + 1) % 20_000, "ab"[n % 2], n % 7) for n in range(20_000)]
    ring = AutomatonBuilder(build.min_plus(build.N), letters()).transitions(rows)
    programs = Programs(language, {"ring": ring.initial(0).final(0).build()}, tmp_path)
    total = sum(row[3] for row in rows)
    assert programs.answers("ring", ["ab" * 10_000, "ab" * 9_999]) == [str(total), "+oo"]


def test_empty_arcs_do_not_multiply():
    rows = [(n, n + 1, word) for n in range(1000) for word in ("", "a")]
    chain = AutomatonBuilder(build.B, letters()).transitions(rows).initial(0).final(1000).build()
    assert 2000 < fsmxml.dumps(chain, format="prolog").count("\nfsm_arc(") < 2010


def callees(folder, language, extension, names=("value", "plural", "pairs")):
    pairs = loop(build.R, 1e300, build.tuples("letters", "digits"), [("a", "1")])
    items = [fsmxml.load(EXAMPLES / file).automata[0] for file in ("binary.xml", "plural.xml")]
    for item, name in zip([*items, pairs], names, strict=True):
        fsmxml.dump(item, folder / f"{name}.{extension}", format=language, name=name)
    return [f"{name}.{extension}" for name in names]


_INCLUDES = '#define FSMXML_HEADER\n#include "value.X"\n#include "plural.X"\n#include "pairs.X"\n'


@needs("gcc")
def test_called_from_c(tmp_path):
    (tmp_path / "user.c").write_text(
        _INCLUDES.replace('X"', 'c"')
        + r"""
        #include <stdio.h>
        #include <stdlib.h>
        int main(void) {
            value_weight weight = 0;
            pairs_weight real = 0;
            char *output = NULL;
            if (value("1101 and no further", 4, &weight) != VALUE_OK) return 1;
            if (plural("z", 1, &output) != PLURAL_REJECTED || output) return 2;
            if (plural("cat+", 4, &output) != PLURAL_OK) return 3;
            if (pairs("(a,1)(a,1)", 10, &real) != PAIRS_OVERFLOW) return 4;
            if (pairs("(a,1)", 4, &real) != PAIRS_UNREADABLE) return 5;
            printf("%d %s", (int)weight, output);
            free(output);
            return 0;
        }
        """
    )
    succeed([*GCC, "-O2", "-DFSMXML_NO_MAIN", "user.c", *callees(tmp_path, "c", "c")], tmp_path)
    assert succeed(["./a.out"], tmp_path) == "13 cats"


@needs("g++")
def test_called_from_cpp(tmp_path):
    (tmp_path / "user.cpp").write_text(
        _INCLUDES.replace('X"', 'cpp"')
        + r"""
        #include <cstdio>
        #include <stdexcept>
        int main() {
            std::printf("%d %s ", int(value("1101")), plural("cat+")->c_str());
            std::puts(plural("z") ? "accepted" : "rejected");
            try { pairs("(a,1)(a,1)"); } catch (const std::overflow_error &) { std::puts("big"); }
            try { pairs("(a,1"); } catch (const std::invalid_argument &) { std::puts("bad"); }
        }
        """
    )
    files = callees(tmp_path, "cpp", "cpp")
    succeed([*GXX, "-O2", "-DFSMXML_NO_MAIN", "user.cpp", *files], tmp_path)
    assert succeed(["./a.out"], tmp_path) == "13 cats rejected\nbig\nbad\n"


@needs("javac", "java")
def test_called_from_java(tmp_path):
    (tmp_path / "User.java").write_text(
        """class User { public static void main(String[] arguments) {
            java.math.BigInteger value = Value.evaluate("1101");
            System.out.print(value + " " + Plural.evaluate("cat+").get());
            System.out.print(" " + Plural.evaluate("z").isPresent());
            try { Pairs.evaluate("(a,1)(a,1)"); }
            catch (ArithmeticException e) { System.out.print(" big"); }
            try { Pairs.evaluate("(a,1"); }
            catch (IllegalArgumentException e) { System.out.print(" bad"); }
        } }"""
    )
    files = callees(tmp_path, "java", "java", ("Value", "Plural", "Pairs"))
    succeed([*JAVAC, "User.java", *files], tmp_path)
    assert succeed([*JAVA, "-cp", ".", "User"], tmp_path) == "13 cats false big bad"


@needs("swipl")
def test_called_from_prolog(tmp_path):
    callees(tmp_path, "prolog", "pl")
    (tmp_path / "client.pl").write_text(
        """:- use_module(value), use_module(plural), use_module(pairs).
        :- initialization(main, main).
        main :-
            call_cleanup(value('1101', Value), Done = true), Done == true,
            plural([c, a, t, +], Output), \\+ plural("z", _),
            catch(pairs(`(a,1)(a,1)`, _), error(evaluation_error(Big), _), true),
            catch(( pairs("(a,1", _), fail ), error(syntax_error(_), _), true),
            format("~q ~q ~q", [Value, Output, Big]).
        """
    )
    assert succeed([*SWIPL, "client.pl"], tmp_path) == '13 "cats" float_overflow'


@needs("javac", "java")
def test_the_java_class_is_named_after_the_file(tmp_path):
    classes = {"a": "a", "by-3": "by_3", "3": "Automaton3", "Math": "Math_", "int": "int_"}
    for stem, name in classes.items():
        assert java_class_for(stem) == name
        assert run("convert", EXAMPLES / "thirds.xml", tmp_path / f"{stem}.java").exit_code == 0
    succeed([*JAVAC, *(f"{stem}.java" for stem in classes)], tmp_path)
    assert {path.stem for path in tmp_path.glob("*.class")} == set(classes.values())


def test_no_java_class_hides_one_that_it_uses():
    text = "".join(path.read_text() for path in (TEMPLATES / "java").iterdir())
    code = re.sub(r"(?s)/\*.*?\*/|//[^\n]*|\{#.*?#\}|\{\{.*?\}\}|\{%.*?%\}", "", text)
    used = set(re.findall(r"(?<![\w.])[A-Z]+[a-z]\w*", code))
    assert {"String", "Fraction"} <= used
    assert [name for name in used if java_class_for(name) == name] == []


@needs("swipl")
def test_no_predicate_hides_one_that_it_needs(tmp_path):
    text = "".join(path.read_text() for path in (TEMPLATES / "prolog").iterdir())
    goal = """forall((member(A, [2, 3]), current_predicate(system:N/A), functor(H, N, A)),
        ((predicate_property(system:H, iso) -> K = iso ; K = own), format("~w ~w~n", [K, N])))"""
    built_in = re.findall(
        r"(?m)^(iso|own) ([a-z]\w*)$", succeed([*SWIPL, "-g", goal, "-t", "halt"], tmp_path)
    )
    needed = {name for kind, name in built_in if kind == "iso" or re.search(rf"\b{name}\(", text)}
    assert {"length", "string_codes"} <= needed
    assert [name for name in sorted(needed) if not _is_refused(name)] == []


def _is_refused(name):
    try:
        choose_name(name, "Prolog")
    except fsmxml.UsageError:
        return True
    return False


@pytest.mark.parametrize(
    ("language", "name"),
    [
        ("c", "f(){}int g"),
        ("c", ""),
        ("c", "main"),
        ("c", "fsm_run"),
        ("cpp", "class"),
        ("java", "a\n"),
        ("java", "Math"),
        ("prolog", "é"),
        ("prolog", "length"),
    ],
)
def test_a_name_that_would_not_compile_is_refused(language, name):
    with pytest.raises(fsmxml.UsageError, match="the name"):
        fsmxml.dumps(loop(build.B, True), format=language, name=name)


@pytest.mark.parametrize(
    ("item", "reason"),
    [
        (loop(build.Z, 2**63), "9223372036854775808 does not fit.*Java and Prolog"),
        (loop(build.min_plus(build.Z), 2**63 - 1), "does not fit"),
        (loop(build.Q, Fraction(1, 2**63)), "does not fit"),
        (loop(build.B, True, product(*[letters()] * 3), ("a", "b", "c")), "at most 2 tapes"),
        (loop(build.B, True, build.unit(), ""), "unit monoid"),
        (loop(build.Z, 1, letters("a"), ""), "has no sum"),
        (build.document(loop(build.B, True), loop(build.B, True)), "doc.items"),
    ],
)
def test_refusals(item, reason, tmp_path):
    with pytest.raises((fsmxml.ConversionError, fsmxml.EvaluationError), match=reason):
        fsmxml.dump(item, tmp_path / "a.c")
    assert list(tmp_path.iterdir()) == []
