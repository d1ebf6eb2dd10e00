"""Recognises files that are not FSM XML, and says what they are and what to do with them."""

import re
from typing import NamedTuple

from fsmxml._core.base.quoting import shorten
from fsmxml._core.io.source import Source
from fsmxml._generated.tags import VOCABULARY
from fsmxml._toolkit.repair.syntax.names import CHILD_SLOTS_BY_NAME, ROOT_NAMES


class Explanation(NamedTuple):
    message: str
    hint: str


class _UnreadFormat(NamedTuple):
    """A well-known format that is not read."""

    signature: bytes  # a pattern for the first bytes, or empty if there is none
    extensions: tuple[str, ...]
    description: str
    hint: str


def _print_hint(command: str) -> str:
    return f"write it as AT&T text with `{command}`, which can be read"


_UNPACK_HINT = "unpack it first; only gzip is read as it is"
_UNREAD_FORMATS = (
    _UnreadFormat(
        rb"HFST3?\0", (".hfst", ".hfstol"), "an HFST binary", _print_hint("hfst-fst2txt")
    ),
    _UnreadFormat(
        # The magic numbers of its two layouts, STTable and STList, as little-endian integers.
        rb"\x5c\xf3\xb2\x7e|\x5c\x51\x56\x00",
        (".far",),
        "an OpenFst archive",
        "take its machines out with `farextract`; each of them can be read",
    ),
    _UnreadFormat(
        rb"##foma-net", (".foma",), "a foma binary", f"in foma, {_print_hint('write att')}"
    ),
    _UnreadFormat(rb"LTTB", (), "an lttoolbox binary", _print_hint("lt-print")),
    _UnreadFormat(b"", (".a", ".ca"), "an SFST binary", _print_hint("fst-print")),
    _UnreadFormat(
        rb"\s*Multichar_Symbols\b|LEXICON\s",
        (".lexc",),
        "a lexc grammar",
        "compile it with foma or `hfst-lexc`, and write the result as AT&T text",
    ),
    _UnreadFormat(
        b"",
        (".xfst", ".twol", ".twolc", ".grm", ".lexd", ".sfst"),
        "the source of a grammar",
        "compile it with its own tool, and write the result as AT&T text",
    ),
    _UnreadFormat(
        rb"\s*(?:strict\s+)?(?:di)?graph\b[^{\n]*\{",
        (".dot", ".gv"),
        "Graphviz source",
        "pictures are written and not read; use the file that it was drawn from",
    ),
    _UnreadFormat(rb"PK\x03\x04", (), "a zip archive", _UNPACK_HINT),
    _UnreadFormat(
        rb"BZh[1-9]|\xfd7zXZ\0|\x28\xb5\x2f\xfd", (), "compressed, and not by gzip", _UNPACK_HINT
    ),
    _UnreadFormat(rb"(?s:.{257})ustar", (), "a tar archive", _UNPACK_HINT),
    _UnreadFormat(
        rb"version https://git-lfs",
        (),
        "a Git LFS pointer",
        "fetch the file itself with `git lfs pull`",
    ),
    _UnreadFormat(rb"\{\\rtf", (), "rich text", "save it as plain text"),
)


_OUR_NAMESPACES = (VOCABULARY.namespace, *VOCABULARY.deviant_namespaces)


def explain_content(source: Source) -> Explanation | None:
    """What a file is, if it is in a well-known format that is not read."""
    for known in _UNREAD_FORMATS:
        if known.signature and re.match(known.signature, source.head):
            return Explanation(f"the file is {known.description}, which is not read", known.hint)
    if source.head.lstrip().startswith((b"<?xml", b"<fsmxml")):
        return None
    file_name = (source.name or "").lower().removesuffix(".gz")
    for known in _UNREAD_FORMATS:
        if file_name.endswith(known.extensions):
            message = f"by its name, the file is {known.description}, which is not read"
            return Explanation(message, known.hint)
    return None


def explain_root(name: str, namespace: str) -> Explanation | None:
    """What an XML file is, if its root is a part of FSM XML or a dictionary of lttoolbox."""
    if name == "dictionary":
        hint = f"compile it with `lt-comp`, then {_print_hint('lt-print')}"
        return Explanation("the file looks like an lttoolbox dictionary, which is not read", hint)
    if name not in CHILD_SLOTS_BY_NAME or namespace not in (
        *_OUR_NAMESPACES,
        VOCABULARY.namespace_2008,
    ):
        return None
    path = "".join(f"<{ancestor}>" for ancestor in _ancestors(name))
    message = f"the root element is <{shorten(name)}>, so the file is only a fragment of FSM XML"
    return Explanation(message, f"in a whole file, <{name}> stands inside {path}")


def _ancestors(name: str) -> list[str]:
    """The shortest path from the root down to a parent of the element, by breadth-first search."""
    root = VOCABULARY.root.name
    seen = {root}
    paths = [[root]]
    for path in paths:
        children = CHILD_SLOTS_BY_NAME[path[-1]]
        if name in children:
            return path
        # Longer names go first, so that automatonStruct is found before its 2008 spelling.
        for child in sorted(children, key=lambda child: (-len(child), child)):
            if child not in seen:
                seen.add(child)
                paths.append([*path, child])
    return [root]


# The file may not be well-formed, so it is searched with patterns and not parsed. A pattern first
# matches what must be passed over, such as a comment, and only a named group is a real match.
_COMMENT = r"<!--.*?(?:-->|\Z)"
_DECLARATION = r"<[?!][^<>]*+"
_START_TAG = re.compile(
    rf"{_COMMENT}|{_DECLARATION}|<(?P<name>[^\s<>/]++)(?P<attributes>[^<>]*+)", re.DOTALL
)
# A value may well hold braces, as the name of a set of states does, but hardly {{ x }} or ${x}.
_PLACEHOLDER = r"\{\{ \w[^{}]* \}\}|\$\{\w+\}"
_TEMPLATE_TAG = r"\{%|<%|<\?php|\{\{[#/]?\w+\}\}"
_VALUE_WITHOUT_PLACEHOLDER = rf'=\s*"(?:(?!{_PLACEHOLDER})[^"<])*+"'
_TEMPLATE_SYNTAX = re.compile(
    rf"{_COMMENT}|(?P<template>{_TEMPLATE_TAG}|{_PLACEHOLDER})|{_VALUE_WITHOUT_PLACEHOLDER}",
    re.DOTALL,
)
_OLD_FORMAT_TAG = re.compile(r"<(?:\w+:)?(?:automaton|transducer|content|label_?[tT]ype)\b")
_MAX_SNIFFED_BYTES = 2**20


def is_foreign(source: Source, other_roots: tuple[str, ...]) -> bool:
    """Whether a file is of another kind, or is a template. A broken FSM XML file is neither.

    ``other_roots`` are those of the old formats.
    """
    text = _read_start(source).lstrip()
    if explain_content(source) or _is_template(text):
        return True
    root = _first_start_tag(text)
    if root is None or not text.startswith("<"):
        return False
    prefix, _, name = root["name"].rpartition(":")
    namespace = _declared_namespace(root["attributes"], prefix)
    # A misspelt root counts as ours only in our namespace, since JavaFX's fxml looks like one.
    if namespace in _OUR_NAMESPACES or name.lower() in ROOT_NAMES:
        return False
    if name in other_roots:
        if namespace:
            return "vaucanson" not in namespace
        # Many other formats have a <session>, so its content decides.
        return name == "session" and not _OLD_FORMAT_TAG.search(text, root.end())
    # A fragment that stands before the real root is a fault of an FSM XML file.
    is_stray_fragment = name in CHILD_SLOTS_BY_NAME and any(
        f"<{ours}" in text for ours in ROOT_NAMES
    )
    return not is_stray_fragment


def _read_start(source: Source) -> str:
    start = b""
    for chunk in source.chunks(lenient=True):
        start += chunk
        if len(start) > _MAX_SNIFFED_BYTES:
            break
    return start.decode()


def _is_template(text: str) -> bool:
    return any(found["template"] for found in _TEMPLATE_SYNTAX.finditer(text))


def _first_start_tag(text: str) -> re.Match[str] | None:
    for found in _START_TAG.finditer(text):
        if found["name"]:
            return found
    return None


def _declared_namespace(attributes: str, prefix: str) -> str:
    """The namespace that the text of a tag's attributes binds to a prefix, or the empty string."""
    attribute = f"xmlns:{prefix}" if prefix else "xmlns"
    declaration = re.search(rf"""\s{re.escape(attribute)}\s*=\s*["']?([^"'\s]*)""", attributes)
    return declaration[1] if declaration else ""
