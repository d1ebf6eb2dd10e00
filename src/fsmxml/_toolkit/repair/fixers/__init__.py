"""The fixers, which mend the faults of a well-formed file.

Each is given the place of a diagnostic. It returns a fix if the fault there is the mistake that it
knows, and None if not. ``by_rule`` says which fixers are asked about which rule.
"""
