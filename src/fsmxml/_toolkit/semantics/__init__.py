"""What an automaton means: its weighted graph, algorithms on graphs, and the public operations."""
