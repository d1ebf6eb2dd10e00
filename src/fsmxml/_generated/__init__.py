# Written by `make generate` from schema/fsmxml.xsd. Do not edit.
"""The binding classes, with their reader, writer and type checker."""
