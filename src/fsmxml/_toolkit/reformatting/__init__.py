"""Rewrites a file in the standard layout and in its own dialect, with its comments."""
