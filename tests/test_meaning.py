"""Every operation and every writer, on documents that use all that has a meaning in the schema.

The documents are found from the generated tables, so a revised schema is tested without writing a
test. Each result agrees with brute force and reads back, or is a clear refusal.
"""

import inspect
import io
import signal
import warnings
from contextlib import contextmanager, suppress
from functools import cache, partial
from itertools import islice
from typing import get_args

import pytest

import fsmxml
from fsmxml import build, model
from fsmxml._core.algebra.semirings import declaration_of, parse_weight
from fsmxml._core.algebra.value_types import type_of
from fsmxml._core.io.options import Flavour, WriteOptions
from fsmxml._core.io.registry import FORMATS, format_named
from fsmxml._toolkit.reformatting.normalization import normalize
from tests._toolkit.formats.programs.compilers import Programs
from tests.support.meaning.brute_force import LENGTH, has_unknown_meaning, weights_of
from tests.support.meaning.features import FEATURES, elements_in
from tests.support.meaning.samples import SAMPLES
from tests.support.meaning.seeds import SEEDS, letters_of
from tests.support.outside import needs
from tests.support.weights import word_tuples

CPU_SECONDS = 10  # for one check, which takes a few milliseconds unless it hangs
MOST_WORDS = 40  # that are taken from a listing which may be endless
REFUSALS = (fsmxml.ConversionError, fsmxml.UsageError)


class Case:
    """A sample, with the weights that brute force gives it."""

    def __init__(self, name):
        _, self.document, self.twins = SAMPLES[name]
        self.item = self.document.items[0]
        self.type = type_of(self.item.value_type)
        self.semiring = declaration_of(self.type.numbers)
        self.weights = weights_of(self.item)
        alphabets = [tape.letters or letters_of(tape.sorts) for tape in self.type.all_tapes]
        self._letters = [{text_of(each): each for each in alphabet} for alphabet in alphabets]
        # These are all the words that have a weight, and the shortest of those that have none.
        self.words = [*map(self._from_texts, self.weights), *word_tuples(alphabets, 2)]

    def _from_texts(self, words):
        pairs = zip(self._letters, words, strict=True)
        return tuple(tuple(map(letters.get, word)) for letters, word in pairs)

    @property
    def automaton(self):
        if isinstance(self.item, model.RegExp):
            return fsmxml.to_automaton(self.item)
        return self.item

    def weight(self, words):
        return self.weights.get(texts_of(words), self.semiring.zero)

    def about(self, expected):
        return pytest.approx(expected) if self.semiring.rounds else expected

    def assert_weights(self, result, expected=None):
        """The result is valid, survives a file, and has these weights, or else the sample's."""
        assert fsmxml.loads(fsmxml.dumps(result)).items == [result]
        assert weights_of(result) == self.about(self.weights if expected is None else expected)

    def assert_listed(self, entries, expected=None):
        listed = {texts_of(words): weight for words, weight in entries}
        assert len(listed) == len(entries)
        assert listed == self.about(self.weights if expected is None else expected)


@cache
def case_named(name):
    with budget():
        return Case(name)


def text_of(letter):
    return tuple(map(str, letter)) if isinstance(letter, tuple) else str(letter)


def texts_of(words):
    return tuple(tuple(map(text_of, word)) for word in words)


def length_of(words):
    return sum(map(len, words))


# Operations

OPERATIONS = {}


def operation(*public_names, may_refuse=False):
    """Enters a check of these public functions."""

    def enter(check):
        check.public_names, check.may_refuse = public_names, may_refuse
        OPERATIONS[check.__name__] = check
        return check

    return enter


@operation("evaluate")
def evaluate(case):
    evaluator = fsmxml.Evaluator(case.item)
    for words in case.words:
        assert evaluator(*words) == case.about(case.weight(words)), words
    assert fsmxml.evaluate(case.item, *case.words[0]) == case.about(case.weight(case.words[0]))


@operation("format_word")
def evaluate_text(case):
    evaluator = fsmxml.Evaluator(case.item)
    for words in case.words:
        assert evaluator(*map(as_text, case.type.all_tapes, words)) == evaluator(*words), words


def as_text(tape, word):
    has_long_letters = any(len(str(letter)) > 1 for letter in letters_of(tape.sorts))
    if has_long_letters and tape.is_listed and len(word) == 1 and isinstance(word[0], str):
        return word  # Over the symbols 1, 2 and 12, the text of the last is refused as ambiguous.
    return fsmxml.format_word(word, " " if has_long_letters else None)


@operation("words")
def shortest_words(case):
    case.assert_listed(list(fsmxml.words(case.item, LENGTH)))
    first = list(islice(fsmxml.words(case.item), len(case.weights) + MOST_WORDS))
    case.assert_listed(first[: len(case.weights)])
    assert all(weight != case.semiring.zero for _, weight in first)


@operation("words", may_refuse=True)
def best_words(case):
    entries = list(fsmxml.words(case.item, LENGTH, order="best"))
    case.assert_listed(entries)
    costs = [float(case.semiring.cost(weight)) for _, weight in entries]
    assert costs == pytest.approx(sorted(costs))
    evaluator = fsmxml.Evaluator(case.item)
    for words, weight in islice(fsmxml.words(case.item, order="best"), MOST_WORDS):
        assert case.semiring.zero != weight == case.about(evaluator(*words))


@operation("outputs")
def outputs(case):
    if len(case.type.all_tapes) < 2:
        return
    evaluator = fsmxml.Evaluator(case.item)
    entries = []
    for word in dict.fromkeys(words[0] for words in case.words):
        listing = evaluator.outputs(word, max_length=LENGTH - len(word))
        entries += [((word, *others), weight) for others, weight in listing]
    case.assert_listed(entries)
    assert fsmxml.outputs(case.item, case.words[0][0])


@operation("compare")
def compare(case):
    assert fsmxml.compare(case.item, case.item, budget=4000).equal is not False
    for twin in case.twins:
        result = fsmxml.compare(case.item, twin.items[0], budget=4000)
        if weights_of(twin.items[0]) != case.about(case.weights):
            assert result.equal is False
            assert result.weights[0] == case.about(case.weight(result.witness))


@operation("view")
def view(case):
    view = fsmxml.view(case.item)
    numbers = build.numerical(view.semiring.set, view.semiring.operations)
    builder = build.AutomatonBuilder(numbers, view.monoid).transitions(view.arcs)
    for state, weight in view.initials.items():
        builder.initial(state, weight)
    for state, weight in view.finals.items():
        builder.final(state, weight)
    case.assert_weights(builder.build())


@operation("letterize", "to_automaton")
def letterize(case):
    case.assert_weights(fsmxml.letterize(case.automaton))


@operation("to_expression", may_refuse=True)
def to_expression(case):
    case.assert_weights(fsmxml.to_expression(case.automaton))


@operation("format_expression", "parse_expression", may_refuse=True)
def expression_text(case):
    regexp = case.item if isinstance(case.item, model.RegExp) else fsmxml.to_expression(case.item)
    text = fsmxml.format_expression(regexp)
    case.assert_weights(fsmxml.parse_expression(text, regexp.value_type))


@operation("to_product", may_refuse=True)
def to_product(case):
    case.assert_weights(fsmxml.to_product(case.item))


@operation("to_series", may_refuse=True)
def to_series(case):
    case.assert_weights(fsmxml.to_series(case.item))


@operation("invert", may_refuse=True)
def invert(case):
    expected = {words[::-1]: weight for words, weight in case.weights.items()}
    case.assert_weights(fsmxml.invert(case.item), expected)


@operation("map_letters", may_refuse=True)
def map_letters(case):
    def rename(letter):
        return f"<{text_of(letter)}>"

    for tape in range(len(case.type.all_tapes)):
        expected = {
            (*words[:tape], tuple(map(rename, words[tape])), *words[tape + 1 :]): weight
            for words, weight in case.weights.items()
        }
        case.assert_weights(fsmxml.map_letters(case.item, rename, tape=tape), expected)


@operation("map_weights", may_refuse=True)
def map_weights(case):
    def square(weight):
        return case.semiring.multiply(weight, weight)

    case.assert_weights(fsmxml.map_weights(case.item, lambda weight: weight))
    # Where a sum is one of its terms, squaring each number squares the weight of each word.
    if case.semiring.is_selective:
        squares = {words: square(weight) for words, weight in case.weights.items()}
        expected = {words: k for words, k in squares.items() if k != case.semiring.zero}
        case.assert_weights(fsmxml.map_weights(case.item, square), expected)


@operation(
    "info", "is_deterministic", "is_complete", "is_trim", "is_unambiguous", "has_empty_transitions"
)
def properties(case):
    automaton = case.automaton
    info = fsmxml.info(automaton)
    assert info.deterministic == fsmxml.is_deterministic(automaton)
    assert info.complete == fsmxml.is_complete(automaton)
    assert info.trim == fsmxml.is_trim(automaton)
    assert info.has_empty_transitions == fsmxml.has_empty_transitions(automaton)
    if info.tapes < 2:
        assert info.unambiguous == fsmxml.is_unambiguous(automaton)
        assert info.unambiguous or not info.deterministic


@operation("kind", "validate")
def describe(case):
    assert fsmxml.kind(case.item.value_type) == case.type
    # An element that cannot be described falls back on its repr.
    assert str(case.item) != repr(case.item)
    for tool in "vaucanson", "vgi":
        report = fsmxml.validate(case.document, for_tool=tool)
        assert report.diagnostics or not has_unknown_meaning(case.item)


@operation("layout", may_refuse=True)
def layout(case):
    case.assert_weights(fsmxml.layout(case.automaton))


@operation()
def edit(case):
    case.assert_weights(build.AutomatonBuilder.from_automaton(case.automaton).build())


@operation("fix", "load", "loads", "dump", "dumps")
def mend_and_format(case):
    text = fsmxml.dumps(case.document)
    case.assert_weights(fsmxml.loads(fsmxml.fix(io.BytesIO(text.encode())).after).items[0])
    document = fsmxml.load(io.BytesIO(text.encode()))
    normalize(document, in_2008=False)
    case.assert_weights(document.items[0])


@operation("load_stream", "dump_stream")
def stream(case):
    file = io.BytesIO()
    for head, arrows in fsmxml.load_stream(io.BytesIO(fsmxml.dumps(case.automaton).encode())):
        fsmxml.dump_stream(head, arrows, file)
    assert fsmxml.loads(file.getvalue()).items == [case.automaton]


@operation("to_pynini", "from_pynini", may_refuse=True)
def through_pynini(case):
    assert_read_back(case, fsmxml.from_pynini(fsmxml.to_pynini(case.item)))


@operation("to_automata_lib", "from_automata_lib", may_refuse=True)
def through_automata_lib(case):
    assert_read_back(case, fsmxml.from_automata_lib(fsmxml.to_automata_lib(case.item)))


@operation("to_networkx")
def through_networkx(case):
    network = fsmxml.to_networkx(case.item)
    value_type = fsmxml.to_product(case.item).value_type
    direction = network.graph["reading_dir"]
    builder = build.AutomatonBuilder(value_type.semiring, value_type.monoid, reading_dir=direction)
    for source, target, edge in network.edges(data=True):
        builder.transition(source, target, build.parse(edge["label"]), edge["weight"])
    for state, node in network.nodes(data=True):
        if node["initial"]:
            builder.initial(state, node["initial_weight"])
        if node["final"]:
            builder.final(state, node["final_weight"])
    case.assert_weights(builder.build())


# Writers


def write(document, options):
    fsmxml.dump(document, file := io.BytesIO(), **options)
    return file.getvalue()


def assert_read_back(case, item):
    """Another format has a tuple as one symbol, and may give weights to a Boolean automaton."""

    def as_symbols(weights):
        return {symbols_of(words): weight for words, weight in weights.items()}

    def symbols_of(words):
        # An automaton over the unit monoid comes back with tapes, all of which are empty.
        if not any(words):
            return ()
        return tuple(tuple(map(symbol_of, word)) for word in words)

    def symbol_of(letter):
        return f"({','.join(letter)})" if isinstance(letter, tuple) else letter

    expected = as_symbols(case.weights)
    one = type_of(item.value_type).numbers.one
    if case.semiring.idempotent and set(expected.values()) <= {case.semiring.one}:
        expected = dict.fromkeys(expected, one)
    assert as_symbols(weights_of(item)) == pytest.approx(expected)


def check_reading_back(options, case):
    data = write(case.document, options)
    if options in ({"format": "json"}, {"format": "xml", "dialect": "vaucanson"}):
        assert fsmxml.loads(data) == case.document
    # These options tell a reader what the file itself cannot.
    known = {"flavour": options.get("flavour")}
    if len(case.type.all_tapes) == 2:
        known["acceptor"] = False
    if options["format"] != "expression":
        known["weights"] = case.semiring.kind
    accepted = format_named(options["format"]).read_options
    reading = {name: known[name] for name in accepted if known.get(name) is not None}
    assert_read_back(case, fsmxml.loads(data, format=options["format"], **reading).items[0])


def check_telling_apart(options, case):
    """What cannot be read back must at least differ from the output for other weights."""
    data = write(case.document, options)
    assert data
    for twin in case.twins:
        if weights_of(twin.items[0]) != case.about(case.weights):
            with suppress(*REFUSALS):
                assert write(twin, options) != data


def _writers():
    (dialects, _) = get_args(WriteOptions.__annotations__["dialect"])
    variants = {
        "xml": [{"dialect": each} for each in get_args(dialects)],
        "att": [{"flavour": each} for each in get_args(Flavour)],
    }
    for format in FORMATS:
        for variant in variants.get(format.name, [{}]):
            options = {"format": format.name, **variant}
            check = partial(check_reading_back if format.read else check_telling_apart, options)
            check.may_refuse = format.name != "json" and variant != {"dialect": "vaucanson"}
            yield " ".join(options.values()), check


CHECKS = OPERATIONS | dict(_writers())
# These only hand what the format dot has, or the positions in it, to and from Graphviz.
WITH_GRAPHVIZ = ("svg", "png", "pdf", "ps", "layout")


@contextmanager
def budget():
    """Fails a check that does not end. Time that the process spends waiting does not count."""

    def give_up(signal_number, frame):
        raise TimeoutError(f"it did not end within {CPU_SECONDS} seconds of work")

    if not hasattr(signal, "setitimer"):  # as on Windows
        yield
        return
    earlier = signal.signal(signal.SIGVTALRM, give_up)
    signal.setitimer(signal.ITIMER_VIRTUAL, CPU_SECONDS)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        signal.signal(signal.SIGVTALRM, earlier)


def run(check, case):
    """Returns False if the check met a refusal that it allows."""
    with budget(), warnings.catch_warnings(action="ignore", category=fsmxml.ConversionWarning):
        try:
            check(case)
        except REFUSALS:
            if not check.may_refuse:
                raise
            return False
    return True


@pytest.mark.parametrize("sample", SAMPLES)
def test_each_result_is_right_or_is_refused(sample):
    case = case_named(sample)
    faults = {}
    for name, check in CHECKS.items():
        if name in WITH_GRAPHVIZ and not has_unknown_meaning(case.item):
            continue
        try:
            run(check, case)
        except fsmxml.UnavailableError:
            continue  # The next test skips for an optional package that is missing.
        except Exception as fault:
            fault.add_note(f"in the check {name}")
            faults[name] = fault
    if faults:
        raise ExceptionGroup(f"wrong for {sample}: {', '.join(faults)}", list(faults.values()))


@pytest.mark.parametrize("name", CHECKS)
def test_no_check_meets_only_refusals(name):
    try:
        assert any(run(CHECKS[name], case_named(seed)) for seed in SEEDS)
    except fsmxml.UnavailableError as error:
        pytest.skip(str(error))


@needs("gcc")
@pytest.mark.parametrize("sample", [name for name in SAMPLES if "from-right" in name])
def test_a_program_computes_the_weights(sample, tmp_path):
    case = case_named(sample)
    if len(case.type.all_tapes) != 1:
        return  # A transducer's program lists outputs, and has tests of its own.
    words = [words for words in case.words if isinstance(as_text(*case.type.tapes, *words), str)]
    lines = [as_text(*case.type.tapes, *each) for each in words]
    answers = Programs("c", {"a": case.item}, tmp_path).answers("a", lines)
    weights = [parse_weight(case.type.numbers, answer) for answer in answers]
    assert weights == list(map(case.weight, words))


def test_every_public_function_has_a_check():
    functions = {name for name in fsmxml.__all__ if inspect.isfunction(getattr(fsmxml, name))}
    checked = {name for check in OPERATIONS.values() for name in check.public_names}
    assert functions - checked == {"validate_many"}  # It only calls validate.


def test_every_feature_has_a_sample():
    elements = [each for sample in SAMPLES.values() for each in elements_in(sample.document)]
    assert [str(each) for each in FEATURES if not any(map(each.is_used_by, elements))] == []


def test_a_new_field_with_meaning_changes_some_weight():
    changes_weights = {}
    for name, sample in SAMPLES.items():
        if has_unknown_meaning(sample.document.items[0]):
            feature = name.partition("-")[0]
            differs = weights_of(sample.twins[0].items[0]) != case_named(name).weights
            changes_weights[feature] = changes_weights.get(feature) or differs
    assert [feature for feature, differs in changes_weights.items() if not differs] == []
