"""What the generated reader, writer and type tests run on.

The generated functions handle what is right, and call this package for all that is wrong. To see
what happens to an unknown or misspelt attribute or element, start in ``schema_reporter``.

The schema as data:
    ``tables``, ``simple_types``, ``facets``: the classes that ``_generated/tags.py`` is made of.
    ``grammar``: those tables, arranged for reading one dialect.
    ``supported_schema``: the part of the schema that the handwritten code understands.
    ``further_meaning``: the fields of that part which only the graph understands.

Reading and writing:
    ``reader``, ``batches``: from lxml's elements to objects.
    ``long_lists``, ``shapes``, ``templates``, ``columns``: the short cut for long lists.
    ``writer``: from objects to text.
    ``foreign``, ``namespaces``, ``typed_extras``: the elements and attributes that editors add.
    ``xml_attributes``: an object's attributes by their XML names.
    ``decoration``: what an object holds that another format may leave out.

Faults against the schema:
    ``schema_reporter`` finds them in a file, and ``checker`` in objects.
    ``schema_rules`` has their codes, ``hints`` the advice, and ``paths`` their places as XPath.
"""
