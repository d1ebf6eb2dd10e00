"""The build step: turns schema/fsmxml.xsd into the binding and its reference pages.

1. ``subset`` parses the schema, and refuses the constructs that are not supported.
2. ``describe``, with ``simple_types`` and ``clashes``, turns it into the records of ``metadata``.
3. ``outputs`` renders each file from ``templates``. ``classes`` has xsdata write the dataclasses,
   and ``emit`` writes the functions of the reader, the writer and the type tests.
4. ``changes`` and ``record`` say what is new, and what would break a released file or program.
5. ``installing`` puts the files in place.
"""
