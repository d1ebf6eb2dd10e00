"""Reads XML as its author meant it, and says where it breaks the syntax.

A parser reports where it could not go on, which is often far from where the mistake was made. This
package never decides whether a file is valid, and is imported only for a file that has a fault.
"""
