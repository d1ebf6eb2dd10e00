"""The plain weighted graph: made from labels, turned back, and read a letter at a time."""
