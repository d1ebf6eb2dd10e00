"""Textbook algorithms on graphs, one in each module."""
