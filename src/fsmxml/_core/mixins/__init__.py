"""Handwritten bases of the generated classes. ``XMixin`` becomes a base of the class X."""
