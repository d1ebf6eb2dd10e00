"""Reads XML as its author meant it, and says where it breaks the syntax.

A parser reports where it could not go on, which is often far from the slip. This package never
decides a verdict, and is imported only for a file that has a fault.
"""
