"""Says where a file breaks the syntax of XML, and what it is if it is not FSM XML at all.

A parser reports where it could not go on, which is often far from the slip. This package reads the
text again as its author meant it. It never decides a verdict, and is imported only after a refusal.
"""
