"""Reads and writes FSM XML itself."""
