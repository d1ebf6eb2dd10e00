"""The 0.3 and 0.4 XML formats, which came before FSM XML."""

DIALECT = "0.4"  # of both: nothing in a file says which it is, and real files mix them
NAMESPACE = "http://vaucanson.lrde.epita.fr"  # it stays, whatever becomes of the schema's
