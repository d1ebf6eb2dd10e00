"""Fixers for dimensions, sorts, alphabets, and the letters of labels."""

from enum import StrEnum
from itertools import islice

from fsmxml import model
from fsmxml._core.algebra.letters import SORTS
from fsmxml._core.base.lexical import InvalidValue
from fsmxml._core.base.quoting import quote
from fsmxml._toolkit.repair.fixers import editing
from fsmxml._toolkit.repair.fixers.label_text import EMPTY_WORD_SIGNS
from fsmxml._toolkit.repair.fixers.tree import Site, Tree, is_plain, parsed
from fsmxml._toolkit.repair.syntax.elements import ASIDE, Element, Written
from fsmxml._toolkit.repair.syntax.splices import Remedy, Splice, remedy

_SAMPLE = 100  # words that show how many tapes there are
_PREFERRED_SORTS = (model.Sort.LETTERS, model.Sort.INTEGERS, model.Sort.SYMBOLS)


def dimension(site: Site) -> Remedy | None:
    """A ``prodDim`` or ``genDim`` that is wrong or absent."""
    tree, monoid, _ = site
    if monoid.type is not model.Monoid or any(child.type is None for child in monoid.children):
        return None
    if parsed(monoid.attribute("type")) is model.MonoidType.PRODUCT:
        field, size, users = (
            "prod_dim",
            len(monoid.all(model.Monoid)),
            list(islice(tree.words_in(monoid), _SAMPLE)),
        )
    elif sorts := monoid.first(model.GenSort):
        field, size, users = "gen_dim", len(sorts.children), monoid.all(model.MonGen)
    else:
        return None
    declared, name = monoid.attribute(field), editing.attribute_name(tree, monoid, field)
    if size < 2 or parsed(declared) == size:
        return None
    change = _with(tree, monoid, field, str(size))
    # If the labels or the generators have another size, a factor or a sort may be what is missing.
    safe = {len(each.children) for each in users} == {size} or not (declared or users)
    return remedy(f'write {name}="{size}"', change, safe=safe)


def _with(tree: Tree, element: Element, field: str, value: str | StrEnum) -> Splice:
    declared = next(each for each in element.tag.attributes if each.field == field)
    text = declared.scalar.format(value, tree.in_2008) if isinstance(value, StrEnum) else value
    if attribute := element.attribute(field):
        return editing.with_value(attribute, text)
    return editing.with_attribute(element, editing.attribute_name(tree, element, field), text)


def implied_attribute(site: Site) -> Remedy | None:
    """An attribute of a free monoid that its generators imply."""
    tree, monoid, _ = site
    generators = monoid.all(model.MonGen)
    if monoid.type is not model.Monoid or not generators or not is_plain(monoid):
        return None
    values = [each.value("value") for each in generators]
    simple = [each for each in values if each is not None]
    implied: dict[str, StrEnum] = {"gen_descrip": model.GenDescrip.ENUM}
    if len(simple) in (0, len(values)):
        implied["gen_kind"] = model.GenKind.SIMPLE if simple else model.GenKind.TUPLE
    absent = {field: token for field, token in implied.items() if not monoid.attribute(field)}
    if not absent:
        return None
    changes = [_with(tree, monoid, field, token) for field, token in absent.items()]
    added = changes[0]._replace(text="".join(each.text for each in changes))
    return remedy(f"add{added.text}", added, safe=True)


def _letter(sort: object, text: str) -> str | int | None:
    try:
        return SORTS[sort](text) if isinstance(sort, model.Sort) else None
    except InvalidValue:
        return None


def _sort_of(texts: list[str]) -> model.Sort | None:
    """The plainest sort under which the texts are distinct letters."""
    for sort in _PREFERRED_SORTS:
        letters = {_letter(sort, text) for text in texts}
        if None not in letters and len(letters) == len(set(texts)):
            return sort
    return None


def contradicted_sort(site: Site) -> Remedy | None:
    tree, element, attribute = site
    monoid = next((each for each in element.ancestors() if each.type is model.Monoid), None)
    if attribute is None or monoid is None or not attribute.value or element.parent is None:
        return None
    index = element.parent.children.index(element) if element.type is model.MonCompGen else None
    declaration = _sort_attribute(monoid, index)
    if declaration is None or declaration.declared is None:
        return None
    sort = tree.once(_fitting_sort, monoid, index)
    if sort is None or sort is parsed(declaration):
        return None
    token = declaration.declared.scalar.format(sort, tree.in_2008)
    message = f"change the sort to {token}, which all the generators have"
    return remedy(message, editing.with_value(declaration, token), safe=False)


def _sort_attribute(monoid: Element, component: int | None) -> Written | None:
    if component is None:
        return monoid.attribute("gen_sort")
    sorts = monoid.first(model.GenSort)
    fits = sorts is not None and component < len(sorts.children)
    return sorts.children[component].attribute("value") if sorts and fits else None


def _fitting_sort(tree: Tree, monoid: Element, component: int | None) -> model.Sort | None:
    parts = monoid.all(model.MonGen)
    if component is not None:
        parts = [each.children[component] for each in parts if component < len(each.children)]
    return _sort_of([text for each in parts if (text := each.value("value"))])


def empty_generator(site: Site) -> Remedy | None:
    tree, generator, attribute = site
    monoid = generator.parent
    if attribute is None or attribute.value or monoid is None or monoid.type is not model.Monoid:
        return None
    letters = (letter for word in tree.words_in(monoid) for letter in word.all(model.MonGen))
    uses = [each for letter in letters if (each := letter.attribute("value")) and not each.value]
    if len(monoid.all(model.MonGen)) > 1:
        message = "remove the generator" + ", and take it for the empty word in labels" * bool(uses)
        removal = editing.removed(tree, generator)
        return remedy(message, removal, safe=False) if is_plain(generator) else None
    if _letter(parsed(monoid.attribute("gen_sort")), " ") is None:
        return None
    # An alphabet needs a letter, and an editor that trims its fields makes this of a space.
    changes = (editing.with_value(each, " ") for each in (attribute, *uses))
    return remedy("make the letter a space, here and in the labels", *changes, safe=False)


def repeated_generator(site: Site) -> Remedy | None:
    tree, generator, _ = site
    if generator.type is not model.MonGen or not all(
        map(is_plain, (generator, *generator.children))
    ):
        return None
    return remedy("remove the repetition", editing.removed(tree, generator), safe=True)


def _alphabet(tree: Tree, monoid: Element) -> set[str]:
    return {text for each in monoid.all(model.MonGen) if (text := each.value("value")) is not None}


def unknown_letter(site: Site) -> Remedy | None:
    tree, generator, _ = site
    word = generator.parent
    monoid = tree.monoid_of(word) if word and word.type is model.MonElmt else None
    if word is None or monoid is None or not all(map(is_plain, (generator, *generator.children))):
        return None
    value = generator.attribute("value")
    if value is None:
        parts = (model.MonCompGen(value=x.value("value") or "") for x in generator.children)
        return _declared(tree, monoid, model.MonGen(components=tuple(parts)), "the letter")
    text, alphabet = value.value, tree.once(_alphabet, monoid)
    sort = parsed(monoid.attribute("gen_sort"))
    if text in EMPTY_WORD_SIGNS:
        # An empty value may have lost its letter, and among Greek letters the sign may be one.
        safe = bool(text) and not any("α" <= each <= "ω" for each in alphabet)
        return tree.once(_empty_word, word, text, safe)
    if _letter(sort, text) is not None:
        return _declared(tree, monoid, model.MonGen(value=text), quote(text))
    if set(text) <= alphabet:
        letters = (editing.lines_of(tree, word, model.MonGen(value=each))[0] for each in text)
        change = editing.replaced(tree, generator, list(letters))
        return remedy("write one element for each letter", change, safe=False)
    return None


def _declared(tree: Tree, monoid: Element, generator: model.MonGen, shown: str) -> Remedy:
    added = editing.appended(tree, monoid, editing.lines_of(tree, monoid, generator))
    return remedy(f"add {shown} to the alphabet", added, safe=False)


def _empty_word(tree: Tree, word: Element, text: str, safe: bool) -> Remedy | None:
    signs = [each for each in word.children if each.value("value") == text and is_plain(each)]
    if len(signs) < len(word.children):
        removals = (editing.removed(tree, each) for each in signs)
        return remedy(
            "leave out the empty word, as other letters stand by it", *removals, safe=safe
        )
    return _as_one(tree, word, safe)


def _as_one(tree: Tree, word: Element, safe: bool) -> Remedy | None:
    if word.parent is None or not is_plain(word):
        return None
    lines = editing.lines_of(tree, word.parent, model.One())
    return remedy(f"write {lines[0].text}", editing.replaced(tree, word, lines), safe=safe)


def nested_word(site: Site) -> Remedy | None:
    """A word as a ``monElmt`` of ``monElmt`` elements, which is how VGI saves it."""
    tree, element, _ = site
    for word in element, element.parent:
        is_nested = word and word.type is model.MonElmt and word.first(model.MonElmt)
        monoid = tree.monoid_of(word) if word and is_nested else None
        if word and monoid and parsed(monoid.attribute("type")) is model.MonoidType.FREE:
            return tree.once(_flattened, word, monoid)
    return None


def _flattened(tree: Tree, word: Element, monoid: Element) -> Remedy | None:
    letters, pending = [], word.children[::-1]
    while pending:
        part = pending.pop()
        if part.type is model.MonElmt and part.children and is_plain(part):
            pending += part.children[::-1]
        elif part.type is model.MonGen or _is_bare_one(part):
            letters.append(part)
        else:
            return None
    start, end, indent = word.children[0].start, word.children[-1].end, word.children[0].indent
    if ASIDE.search(tree.source, start, end):
        return None
    gap = "" if indent is None else tree.line_end + indent
    # On a tape, parts that are as many as the tapes may be a tuple of words and not a word.
    product = monoid.parent if monoid.parent and monoid.parent.type is model.Monoid else None
    tapes = len(product.all(model.Monoid)) if product else 0
    change = Splice(start, end, gap.join(each.written for each in letters))
    return remedy("write the letters as one word", change, safe=len(word.children) != tapes)


def word_shape(site: Site) -> Remedy | None:
    """``one`` among letters, and letters where a product has words."""
    tree, element, _ = site
    word = element.parent
    if word and _is_bare_one(element):
        if all(map(_is_bare_one, word.children)):
            return _as_one(tree, word, safe=True)
        return remedy("leave out the empty word", editing.removed(tree, element), safe=True)
    monoid = tree.monoid_of(element) if element.type is model.MonElmt else None
    if monoid is None or len(monoid.all(model.Monoid)) != len(element.children):
        return None
    name = tree.child_name(element.type, model.MonElmt)
    changes = [editing.wrapped(tree, [each], name) for each in element.all(model.MonGen)]
    return remedy("give each tape one of the letters", *changes, safe=False) if changes else None


def _is_bare_one(element: Element) -> bool:
    return element.type is model.One and is_plain(element) and not element.children
