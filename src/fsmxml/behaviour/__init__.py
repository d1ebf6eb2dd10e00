"""What an automaton means: the weights of words, its properties, and its equivalent forms."""
