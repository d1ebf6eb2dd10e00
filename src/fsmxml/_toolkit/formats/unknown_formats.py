"""Files that are not FSM XML: what they are, and the way forward."""

import re
from typing import NamedTuple

from fsmxml._core.base.quoting import brief
from fsmxml._core.io.source import Source
from fsmxml._generated.tags import VOCABULARY
from fsmxml._toolkit.repair.syntax.names import CONTENTS, ROOT_NAMES


class Explanation(NamedTuple):
    message: str
    hint: str


class _Kind(NamedTuple):
    signature: bytes  # a pattern for the first bytes
    extensions: tuple[str, ...]
    name: str
    way_forward: str


def _printed_by(command: str) -> str:
    return f"write it as AT&T text with `{command}`, which can be read"


_UNPACK = "unpack it first; only gzip is read as it is"
_KINDS = (
    _Kind(rb"HFST3?\0", (".hfst", ".hfstol"), "an HFST binary", _printed_by("hfst-fst2txt")),
    _Kind(
        # The magic numbers of its two layouts, STTable and STList, as little-endian integers.
        rb"\x5c\xf3\xb2\x7e|\x5c\x51\x56\x00",
        (".far",),
        "an OpenFst archive",
        "take its machines out with `farextract`; each of them can be read",
    ),
    _Kind(rb"##foma-net", (".foma",), "a foma binary", f"in foma, {_printed_by('write att')}"),
    _Kind(rb"LTTB", (), "an lttoolbox binary", _printed_by("lt-print")),
    _Kind(b"", (".a", ".ca"), "an SFST binary", _printed_by("fst-print")),
    _Kind(
        rb"\s*Multichar_Symbols\b|LEXICON\s",
        (".lexc",),
        "a lexc grammar",
        "compile it with foma or `hfst-lexc`, and write the result as AT&T text",
    ),
    _Kind(
        b"",
        (".xfst", ".twol", ".twolc", ".grm", ".lexd", ".sfst"),
        "the source of a grammar",
        "compile it with its own tool, and write the result as AT&T text",
    ),
    _Kind(
        rb"\s*(?:strict\s+)?(?:di)?graph\b[^{\n]*\{",
        (".dot", ".gv"),
        "Graphviz source",
        "pictures are written and not read; use the file that it was drawn from",
    ),
    _Kind(rb"PK\x03\x04", (), "a zip archive", _UNPACK),
    _Kind(rb"BZh[1-9]|\xfd7zXZ\0|\x28\xb5\x2f\xfd", (), "compressed, and not by gzip", _UNPACK),
    _Kind(rb"(?s:.{257})ustar", (), "a tar archive", _UNPACK),
    _Kind(
        rb"version https://git-lfs",
        (),
        "a Git LFS pointer",
        "fetch the file itself with `git lfs pull`",
    ),
    _Kind(rb"\{\\rtf", (), "rich text", "save it as plain text"),
)


def explain_content(source: Source) -> Explanation | None:
    """What a file is, if it is of a well-known kind that is not read."""
    name = (source.name or "").lower().removesuffix(".gz")
    by_content = (x for x in _KINDS if x.signature and re.match(x.signature, source.head))
    if kind := next(by_content, None):
        return Explanation(f"the file is {kind.name}, which is not read", kind.way_forward)
    is_xml = source.head.lstrip().startswith((b"<?xml", b"<fsmxml"))
    if not is_xml and (kind := next((x for x in _KINDS if name.endswith(x.extensions)), None)):
        return Explanation(
            f"by its name, the file is {kind.name}, which is not read", kind.way_forward
        )
    return None


def explain_root(name: str, namespace: str) -> Explanation | None:
    """What an XML file is, if its root is a part of FSM XML or a dictionary of lttoolbox."""
    if name == "dictionary":
        hint = f"compile it with `lt-comp`, then {_printed_by('lt-print')}"
        return Explanation("the file looks like an lttoolbox dictionary, which is not read", hint)
    if name not in CONTENTS or namespace not in (*_NAMESPACES, VOCABULARY.namespace_2008):
        return None
    path = "".join(f"<{each}>" for each in _ancestors(name))
    message = f"the root element is <{brief(name)}>, so the file is only a fragment of FSM XML"
    return Explanation(message, f"in a whole file, <{name}> stands inside {path}")


_NAMESPACES = (VOCABULARY.namespace, *VOCABULARY.deviant_namespaces)


def _ancestors(name: str) -> list[str]:
    """The shortest way from the root down to an element."""
    paths = [[VOCABULARY.root.name]]
    for path in paths:
        if name in CONTENTS[path[-1]]:
            return path
        # In reverse, automatonStruct comes before its 2008 spelling.
        inner = sorted(CONTENTS[path[-1]], key=lambda each: (-len(each), each))
        paths += [[*path, each] for each in inner if all(each != known[-1] for known in paths)]
    return paths[0]


_BEFORE_ROOT = re.compile(r"<!--.*?(?:-->|\Z)|<[?!][^<>]*+|<([^\s<>/]++)([^<>]*+)", re.DOTALL)
# A value may well hold braces, as the name of a set of states does, but hardly in these ways.
_PLACEHOLDER = r"\{\{ \w[^{}]* \}\}|\$\{\w+\}"
_TEMPLATE = re.compile(
    rf"""<!--.*?(?:-->|\Z)|(?P<mark>\{{%|<%|<\?php|\{{\{{[#/]?\w+\}}\}}|{_PLACEHOLDER})"""
    rf"""|=\s*"(?:(?!{_PLACEHOLDER})[^"<])*+["]""",
    re.DOTALL,
)
_OLD_CONTENT = re.compile(r"<(?:\w+:)?(?:automaton|transducer|content|label_?[tT]ype)\b")
_MOST_SNIFFED = 2**20  # bytes


def is_foreign(source: Source, other_roots: tuple[str, ...]) -> bool:
    """Whether a file is of another kind, or is a template. A broken FSM XML file is neither.

    ``other_roots`` are those of the old formats.
    """
    head = b""
    for chunk in source.chunks(lenient=True):
        head += chunk
        if len(head) > _MOST_SNIFFED:
            break
    text = head.decode().lstrip()
    root = next((found for found in _BEFORE_ROOT.finditer(text) if found[1]), None)
    if explain_content(source) or any(found["mark"] for found in _TEMPLATE.finditer(text)):
        return True
    if root is None or not text.startswith("<"):
        return False
    prefix, _, name = root[1].rpartition(":")
    own = re.escape(f"xmlns:{prefix}" if prefix else "xmlns")
    declared = re.search(rf"""\s{own}\s*=\s*["']?([^"'\s]*)""", root[2])
    namespace = declared[1] if declared else ""
    # JavaFX's fxml is as near to our root as a typo is, so a typo needs our namespace to count.
    if namespace in _NAMESPACES or name.lower() in ROOT_NAMES:
        return False
    if name in other_roots:
        if namespace:
            return "vaucanson" not in namespace
        return name == "session" and not _OLD_CONTENT.search(text, root.end())
    # A fragment that stands before the real root is a fault of an FSM XML file.
    return not (name in CONTENTS and any(f"<{each}" in text for each in ROOT_NAMES))
