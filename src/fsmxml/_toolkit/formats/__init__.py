"""Every file format: one module for each, and one registry."""
