"""Decides what the generated functions do, and gives their source. Templates only print it."""
