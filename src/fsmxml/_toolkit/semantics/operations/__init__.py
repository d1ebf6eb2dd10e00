"""The public operations. Each checks its arguments, makes a graph and calls an algorithm."""
