"""Pictures: ``describing`` says what is drawn, ``placing`` where, and a template writes it."""
