"""What every layer may use. None of it knows what an automaton is."""
