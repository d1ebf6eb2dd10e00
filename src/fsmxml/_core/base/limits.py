"""How much input is too much. docs/limits.md gives the reasons."""

MAX_DEPTH = 2048
"""How deep elements may nest. libxml2 reads no deeper."""
MAX_STRUCTURE_DEPTH = 64
"""How deep elements may nest outside expressions, where the code uses plain recursion."""
MAX_DIGITS = 4000
"""The most digits in a number, and the largest exponent. Python itself stops at 4,300 digits."""
MAX_UNCOMPRESSED = 512 * 2**20
"""The bytes that compressed input may yield, unless the caller sets another limit."""
MAX_SAME_FINDINGS = 100
"""How many findings with one message are listed. Further ones are only counted."""
MAX_FINDINGS_PER_CODE = 10_000
"""How many findings of one rule are listed. Further ones are only counted."""
MAX_EXPRESSION_SIZE = 5_000_000
"""The most nodes in an expression, once every shared node is written out."""
MAX_STEPS = 500_000
"""The steps that one question may take, for work that is not linear in an automaton's size."""
STEPS_PER_ARC = 20
"""The further steps that each arc allows, so that linear work is never cut short."""
STEP_FACTOR_BEFORE_ERROR = 20
"""Multiplies the steps where giving up is an error, and not just the answer "not decided"."""
MAX_EXPANSION = 2_000_000
"""The most transitions that "any symbol" and the like may be expanded to in one file."""
MAX_MATRIX_ENTRIES = 100_000_000
"""The most entries in the dense matrices of a view. Each takes 8 bytes."""
