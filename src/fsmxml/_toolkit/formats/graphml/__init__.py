"""GraphML, and NetworkX's graphs."""
