"""Work on whole files: many at once, and the table of all rules."""
