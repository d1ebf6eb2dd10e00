"""The binding: it builds, loads, validates and writes FSM XML without the toolkit."""
