"""The plain weighted graph: its conversion from and to automata, and how it reads words."""
