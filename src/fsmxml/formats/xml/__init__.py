"""FSM XML itself, and its predecessors."""
