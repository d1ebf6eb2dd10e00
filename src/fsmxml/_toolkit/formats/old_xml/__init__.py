"""The 0.3 and 0.4 XML formats, which came before FSM XML.

"The report" in this package is the technical report that defines 0.4.
"""

# One name serves both formats: nothing in a file says which it is in, and real files mix them.
DIALECT = "0.4"
# This does not come from the schema, because it stays the same if a revision changes the schema's.
NAMESPACE = "http://vaucanson.lrde.epita.fr"
