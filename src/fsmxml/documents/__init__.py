"""XML files: reading, checking and writing them, and finding the line of each fault."""
