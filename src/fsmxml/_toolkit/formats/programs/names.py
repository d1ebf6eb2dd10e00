"""Checks the name of a program's function or class, the only user's text that is not quoted."""

import re

from fsmxml._core.base.quoting import quote
from fsmxml.errors import UsageError

_C_AND_JAVA = """break case char const continue default do double else enum false float for goto
    if int long return short static switch true void volatile while"""
_C = f"""{_C_AND_JAVA} alignas alignof asm auto bool constexpr extern inline main nullptr register
    restrict signed sizeof static_assert struct thread_local typedef typeof typeof_unqual union
    unsigned"""
_CPP = f"""{_C} and and_eq bitand bitor catch char16_t char32_t char8_t class co_await co_return
    co_yield compl concept const_cast consteval constinit decltype delete dynamic_cast explicit
    export friend mutable namespace new noexcept not not_eq operator or or_eq private protected
    public reinterpret_cast requires static_cast std template this throw try typeid typename using
    virtual wchar_t xor xor_eq"""
# The keywords, and then the names that the class would hide from its own code.
_JAVA = f"""{_C_AND_JAVA} abstract assert boolean byte catch class extends final finally implements
    import instanceof interface native new null package permits private protected public record
    sealed strictfp super synchronized this throw throws transient try var yield
    java ArithmeticException Arrays BigDecimal BigInteger Boolean BufferedOutputStream
    ByteArrayOutputStream ByteBuffer Character CodingErrorAction Complex Double FileDescriptor
    FileOutputStream Fraction HashMap IOException IllegalArgumentException Integer Long Map Math
    MathContext Object Optional OutputStream Override Result RoundingMode StandardCharsets String
    StringBuilder System TreeMap"""
# Built-in predicates with two or three arguments: the standard's, and those that a program calls.
_PROLOG = """arg atom_chars atom_codes atom_concat atom_length atom_number atomic_list_concat
    atomics_to_string bagof between call catch char_code char_conversion clause close compare
    copy_term current_char_conversion current_op current_prolog_flag findall forall format functor
    get get_byte get_char get_code initialization is keysort length memberchk message_queue_create
    message_queue_property mutex_create mutex_property number_chars number_codes numbervars op open
    peek_byte peek_char peek_code phrase predicate_property prolog_load_context prompt put_byte
    put_char put_code rational read read_term set_prolog_flag set_stream set_stream_position setof
    sort stream_property string_chars string_codes subsumes_term term_variables text_to_string
    thread_create thread_get_message thread_peek_message thread_property thread_send_message
    thread_signal unify_with_occurs_check use_module with_mutex write write_canonical write_term
    writeln writeq"""
_RESERVED = {"C": _C, "C++": _CPP, "Java": _JAVA, "Prolog": _PROLOG}


def choose_name(name: str | None, language: str) -> str:
    """The given name, or the default. Raises UsageError."""
    if name is None:
        return "Automaton" if language == "Java" else "evaluate"
    if not isinstance(name, str) or not re.fullmatch(r"[A-Za-z][A-Za-z0-9_]*", name):
        raise UsageError(
            f"the name {quote(str(name))} is not an ASCII letter followed by letters, digits and _"
        )
    if _is_taken(name, language):
        raise UsageError(f"the name {quote(name)} is taken in a {language} program; choose another")
    return name


def java_class_for(stem: str) -> str:
    """The stem of a file's name, changed as little as makes it the name of the class."""
    name = re.sub(r"[^A-Za-z0-9_]", "_", stem)
    if not name[:1].isalpha():
        name = f"Automaton{name}"
    return f"{name}_" if _is_taken(name, "Java") else name


def _is_taken(name: str, language: str) -> bool:
    # Outside Java, a program's own helpers have names that start with fsm_ or fsmxml_.
    if language != "Java" and re.match(r"(?i)fsm(xml)?(_|$)", name):
        return True
    return name in _RESERVED[language].split()
