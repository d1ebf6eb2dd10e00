"""The core builds, loads, validates and writes FSM XML, without the toolkit.

``binding`` and ``mixins`` are what the generated code runs on, and ``rules`` adds what XSD cannot
express. ``algebra`` says what a value type means, ``expressions`` prints and parses labels, ``io``
handles files, and ``base`` has what all of them use.
"""
