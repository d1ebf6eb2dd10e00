"""How much input is too much. docs/limits.md gives the reasons."""

MAX_DEPTH = 2048  # elements within elements; libxml2 reads no deeper
MAX_STRUCTURE_DEPTH = 64  # the same outside expressions, where plain recursion is used
MAX_DIGITS = 4000  # in a number, and the size of an exponent; Python stops at 4,300
MAX_UNCOMPRESSED = 512 * 2**20  # bytes that compressed input may yield, unless told otherwise
MAX_SAME_FINDINGS = 100  # with one message; further ones are counted
MAX_FINDINGS_PER_CODE = 10_000  # further ones are counted
MAX_EXPRESSION_SIZE = 5_000_000  # nodes, once every shared one is written out
MAX_STEPS = 500_000  # of work that is not linear in an automaton's size, for one question
STEPS_PER_ARC = 20  # on top of those, so that linear work is never cut short
PATIENCE = 20  # times as many, where giving up is an error and not the answer "not decided"
MAX_EXPANSION = 2_000_000  # transitions that stand for "any symbol" and the like, per file
MAX_MATRIX_ENTRIES = 100_000_000  # in the dense matrices of a view, at 8 bytes each
