"""Fixers for the words in labels: their letters, and how these are nested."""

from fsmxml import model
from fsmxml._core.base.quoting import quote
from fsmxml._toolkit.repair.fixers import editing
from fsmxml._toolkit.repair.fixers.ambiguity import EMPTY_WORD_SIGNS, is_greek
from fsmxml._toolkit.repair.fixers.monoids import is_plain_generator, parse_letter
from fsmxml._toolkit.repair.fixers.tree import (
    FaultSite,
    Tree,
    is_plain,
    is_plain_throughout,
    parse_value,
)
from fsmxml._toolkit.repair.syntax.elements import COMMENT_OR_INSTRUCTION, Element
from fsmxml._toolkit.repair.syntax.splices import PendingFix, Splice, make_fix


def mend_unknown_letter(site: FaultSite) -> PendingFix | None:
    """Takes a letter that is not in the alphabet for ε, for a new letter, or for several."""
    tree, letter, _ = site
    word = letter.parent
    if word is None or word.type is not model.MonElmt:
        return None
    monoid = tree.monoid_of(word)
    if monoid is None or not is_plain_generator(letter):
        return None
    text = letter.value_of("value")
    if text is None:
        components = tuple(
            model.MonCompGen(value=child.value_of("value") or "") for child in letter.children
        )
        return _add_to_alphabet(tree, monoid, model.MonGen(components=components), "the letter")
    alphabet = tree.cached(_read_alphabet, monoid)
    if text in EMPTY_WORD_SIGNS:
        # An empty value may have lost its letter.
        safe = text != "" and not is_greek(alphabet) and tree.cached(_is_alphabet_known, monoid)
        return tree.cached(_remove_empty_word_signs, word, text, safe)
    sort = parse_value(monoid.attribute("gen_sort"))
    if parse_letter(sort, text) is not None:
        return _add_to_alphabet(tree, monoid, model.MonGen(value=text), quote(text))
    if set(text) <= alphabet:
        lines = []
        for character in text:
            lines += editing.serialize(tree, word, model.MonGen(value=character))
        change = editing.replace_element(tree, letter, lines)
        return make_fix("write one element for each letter", change, safe=False)
    return None


def _read_alphabet(tree: Tree, monoid: Element) -> set[str]:
    values = (generator.value_of("value") for generator in monoid.find_all(model.MonGen))
    return {value for value in values if value is not None}


def _is_alphabet_known(tree: Tree, monoid: Element) -> bool:
    """Whether no generator can be hidden by a fault in the declaration of a monoid."""
    return all(map(is_plain_throughout, monoid.children)) and not monoid.text


def _add_to_alphabet(
    tree: Tree, monoid: Element, generator: model.MonGen, description: str
) -> PendingFix:
    addition = editing.append_object(tree, monoid, generator)
    return make_fix(f"add {description} to the alphabet", addition, safe=False)


def _remove_empty_word_signs(tree: Tree, word: Element, sign: str, safe: bool) -> PendingFix | None:
    signs = [each for each in word.children if each.value_of("value") == sign and is_plain(each)]
    if len(signs) == len(word.children):
        return _replace_by_one(tree, word, safe)
    removals = [editing.remove_element(tree, element) for element in signs]
    return make_fix("leave out the empty word, as other letters stand by it", *removals, safe=safe)


def _replace_by_one(tree: Tree, word: Element, safe: bool) -> PendingFix | None:
    if word.parent is None or not is_plain(word):
        return None
    (one,) = editing.serialize(tree, word.parent, model.One())
    return make_fix(f"write {one.text}", editing.replace_element(tree, word, [one]), safe=safe)


def flatten_nested_word(site: FaultSite) -> PendingFix | None:
    """Mends a word that is a ``monElmt`` of ``monElmt`` elements, which is how VGI saves it."""
    tree, element, _ = site
    for word in (element, element.parent):
        if word is None or word.type is not model.MonElmt or word.find(model.MonElmt) is None:
            continue
        monoid = tree.monoid_of(word)
        if monoid and parse_value(monoid.attribute("type")) is model.MonoidType.FREE:
            return tree.cached(_flatten, word, monoid)
    return None


def _flatten(tree: Tree, word: Element, monoid: Element) -> PendingFix | None:
    letters = []
    stack = list(reversed(word.children))
    while stack:
        part = stack.pop()
        if part.type is model.MonElmt and part.children and is_plain(part):
            stack += reversed(part.children)
        elif part.type is model.MonGen or _is_bare_one(part):
            letters.append(part)
        else:
            return None
    first, last = word.children[0], word.children[-1]
    if COMMENT_OR_INSTRUCTION.search(tree.source, first.start, last.end):
        return None
    markup = editing.sibling_separator(tree, first).join(letter.markup for letter in letters)
    change = Splice(first.start, last.end, markup)
    safe = not _may_be_tuple(tree, word, monoid)
    return make_fix("write the letters as one word", change, safe=safe)


def _may_be_tuple(tree: Tree, word: Element, monoid: Element) -> bool:
    """Whether the parts of a word on one tape would also do as one word for each of the tapes."""
    product = monoid.parent
    if product is None or product.type is not model.Monoid:
        return False
    factors = product.find_all(model.Monoid)
    if len(factors) != len(word.children):
        return False
    for part, factor in zip(word.children, factors, strict=True):
        alphabet = tree.cached(_read_alphabet, factor)
        is_known = tree.cached(_is_alphabet_known, factor)
        letters = {letter.value_of("value") for letter in part.find_all(model.MonGen)}
        if alphabet and is_known and not letters <= alphabet:
            return False
    return True


def remove_one_from_word(site: FaultSite) -> PendingFix | None:
    """Mends a ``<one/>`` that stands where a word has its letters."""
    tree, one, _ = site
    word = one.parent
    if word is None or not _is_bare_one(one):
        return None
    if all(_is_bare_one(child) for child in word.children):
        return _replace_by_one(tree, word, safe=True)
    return make_fix("leave out the empty word", editing.remove_element(tree, one), safe=True)


def give_each_tape_a_letter(site: FaultSite) -> PendingFix | None:
    """Mends letters that stand where a product has one word for each tape."""
    tree, word, _ = site
    if word.type is not model.MonElmt:
        return None
    monoid = tree.monoid_of(word)
    if monoid is None or len(monoid.find_all(model.Monoid)) != len(word.children):
        return None
    letters = word.find_all(model.MonGen)
    if not letters:
        return None
    name = tree.child_name(word.type, model.MonElmt)
    wrappings = [editing.wrap_elements(tree, [letter], name) for letter in letters]
    return make_fix("give each tape one of the letters", *wrappings, safe=False)


def _is_bare_one(element: Element) -> bool:
    return element.type is model.One and is_plain(element) and not element.children
