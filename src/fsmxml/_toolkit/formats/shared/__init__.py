"""What several formats need. A format imports from here, and never from another format."""
